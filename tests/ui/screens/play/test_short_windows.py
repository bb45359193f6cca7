"""A short window, such as the terminal that VS Code opens with."""

import pytest

from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing

VS_CODE = (130, 14)
RULES = "Every row and column holds 1-"
TIP = "A taller window draws the board larger."


@pytest.mark.parametrize("window", [VS_CODE, (200, 14), (80, 14), (80, 20), (60, 20), (45, 30)])
@pytest.mark.parametrize("options", ["--size 7", "--random easy --size 9 --seed 1"])
async def test_a_first_game_shows_the_rules_wherever_they_have_room(window, options):
    async with playing(options, window) as player:
        assert player.words.count(RULES) == 1
        await player.press("m", "right")
        has_panel = window[0] >= 56
        assert player.words.count(RULES) == has_panel


@pytest.mark.parametrize("window", [(85, 13), (85, 12), (72, 14), (60, 12), (40, 12)])
async def test_the_rules_come_before_the_welcome(window):
    async with playing(window=window) as player:
        assert f"{RULES}7. A circled digit says how many circles hold it." in player.words


async def test_a_window_that_is_too_small_is_told_only_that():
    async with playing(window=(74, 11)) as player:
        assert player.text.startswith("Need 40x12: this window is too small at 74x11.\n")
        assert TIP not in player.text


async def test_a_taller_window_is_suggested_once(home):
    for window, is_told in (((80, 24), False), (VS_CODE, True), (VS_CODE, False)):
        async with playing(window=window, path=home / STORE_NAME) as player:
            assert (TIP in player.text) == is_told
            await player.press("right")
            assert TIP not in player.text
