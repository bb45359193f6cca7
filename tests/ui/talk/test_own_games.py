"""A presenter has played before. Only what is drawn for the room can assist it."""

import pytest

from pulsar_tui import solution
from pulsar_tui.game.game import Aid
from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing
from tests.support.terminal import keys_to_fill
from tests.ui.talk.test_presenter import talk

TO_THE_ANSWER = ["ctrl+p", *"the answer", "enter"]


def aid_shown(broadcast):
    with broadcast.room.seat() as seat:
        return seat.aid_shown(broadcast.launch().puzzle)


@pytest.fixture
async def path(home):
    """A store with a move in the spirals of sizes 6 and 7."""
    for size in (6, 7):
        async with playing(f"--size {size}", path=home / STORE_NAME) as player:
            await player.press("3")
    return home / STORE_NAME


async def test_a_saved_game_assists_nobody_until_it_is_on_the_screen(path):
    async with talk("--tour", path=path) as (presenter, broadcast):
        await presenter.press("space", "space")
        assert aid_shown(broadcast) == Aid.NONE
        await presenter.press("escape")
        assert aid_shown(broadcast) == Aid.HINTED


async def test_a_board_that_was_cleared_before_the_talk_assists_nobody(path):
    async with playing(path=path) as player:
        await player.press("x")
    async with talk(path=path) as (presenter, broadcast):
        await presenter.press("space")
        assert aid_shown(broadcast) == Aid.NONE


async def test_moves_and_a_win_count_even_once_they_are_off_the_screen():
    async with talk("--size 2") as (presenter, broadcast):
        await presenter.press("space", "2", "u")
        assert aid_shown(broadcast) == Aid.HINTED
        await presenter.type(keys_to_fill(solution(2)) + "x")
        assert aid_shown(broadcast) == Aid.ANSWER_SEEN


@pytest.mark.parametrize(
    ("keys", "screen"),
    [("", "Tour"), ("-", "Tour"), ("-r", "Reveal"), ("e-", "Explore"), ("gg", "Tour")],
)
async def test_a_presenters_tour_never_asks_and_their_game_is_assisted(path, keys, screen):
    async with talk("--tour", path=path) as (presenter, _):
        await presenter.press("space", *TO_THE_ANSWER)
        await presenter.press(*keys)
        assert presenter.screen_name == f"{screen}Screen"
    async with playing("--size 7", path=path) as player:
        assert player.session.game.aid == Aid.ANSWER_SEEN


async def test_a_presenters_reveal_from_a_game_in_play_still_asks(path):
    async with talk(path=path) as (presenter, _):
        await presenter.press("space", "r")
        assert presenter.screen_name == "QuestionDialog"
