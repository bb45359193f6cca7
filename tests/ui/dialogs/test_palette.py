"""The command palette."""

import asyncio

import pytest

from pulsar_tui.ui.dialogs.palette import _OTHER_WORDS, GameCommands
from pulsar_tui.ui.screens.play.bindings import PLAY_BINDINGS
from tests.support.pilot import playing


async def test_a_pasted_command_runs():
    async with playing() as player:
        async with player.burst():
            await player.press("ctrl+p")
            await player.paste("theme light")
            await player.press("enter")
        assert player.app.theme == "light"


async def test_left_goes_back_in_the_text():
    async with playing() as player:
        await player.press("ctrl+p", *"ligt", "left", "h", "enter")
        assert player.app.theme == "light"


async def test_ctrl_u_clears_the_text():
    async with playing() as player:
        await player.press("ctrl+p", *"nonsense", "ctrl+u", *"light", "enter")
        assert player.app.theme == "light"


async def test_a_click_runs_the_command_of_its_own_row():
    async with playing() as player:
        await player.press("ctrl+p", *"theme:")
        await player.click_on("light")
        assert player.app.theme == "light"


async def test_down_and_enter_typed_ahead_run_the_second_command():
    async with playing() as player:
        await player.press("ctrl+p", *"check", "down", "enter")
        assert player.session.checker.as_typed


async def test_a_digit_typed_ahead_comes_after_the_command():
    async with playing() as player:
        await player.press("ctrl+p", *"pencil", "enter", "5")
        assert player.session.state.cells[0].marks == 1 << 5


async def test_keys_typed_ahead_reach_the_dialog_that_a_command_opens():
    async with playing() as player:
        await player.press("ctrl+p", *"new game", "enter", "4", "enter", "3")
        assert player.session.size == 4
        assert player.digits[0] == 3


async def test_enter_with_no_match_runs_nothing():
    async with playing() as player:
        await player.press("ctrl+p", *"zzz", "enter", "escape", "5")
        assert player.digits[0] == 5


async def test_a_command_must_have_every_word_that_is_typed():
    async with playing() as player:
        await player.press("ctrl+p", *"type check")
        assert "Check as I type" in player.text
        assert "Check entries" not in player.text


async def test_it_lists_the_commands_of_the_screen_under_it():
    async with playing("--reveal --no-animation") as player:
        await player.command("skip")
        assert " 49/49" in player.text


async def test_it_leaves_out_what_does_not_apply_to_the_puzzle():
    async with playing("--random easy --size 4 --seed 1") as player:
        await player.press("ctrl+p", *"ex")
        assert "Next theme" in player.text
        assert "Explore" not in player.text


async def test_enter_typed_ahead_waits_for_a_slow_search(monkeypatch):
    search = GameCommands.search

    async def slow_search(provider, query):
        await asyncio.sleep(0.05)
        async for hit in search(provider, query):
            yield hit

    monkeypatch.setattr(GameCommands, "search", slow_search)
    async with playing() as player:
        await player.press("ctrl+p", *"light", "enter", "5")
        assert player.app.theme == "light"
        assert player.digits[0] == 5


@pytest.mark.parametrize("window", [(4, 23), (1, 1)])
async def test_paging_through_matches_that_have_no_room_breaks_nothing(window):
    async with playing(window=window) as player:
        await player.press("ctrl+p", "c", "l", "pagedown", "pageup")
        assert player.screen_name == "Palette"


async def test_the_usual_words_find_their_commands_first():
    commands = {
        "rules": "Help",
        "lesson": "Guided first game",
        "tutorial": "Guided first game",
        "notes": "Pencil mode on or off",
        "candidates": "Pencil mode on or off",
        "solution": "Reveal the answer",
        "pause": "Take a break",
        "restart": "Clear the board",
        "exit": "Quit",
        "color": "Colour cells",
        "marks": "Fill in and prune marks",
        "play": "Help",
    }
    async with playing() as player:
        await player.press("ctrl+p")
        for word, command in commands.items():
            await player.press("ctrl+u", *word)
            first = player.app.screen.query_one("CommandList").options[0]
            assert first.hit.text == command, word


def test_every_other_word_is_for_an_action_that_exists():
    assert set(_OTHER_WORDS) <= {"app.lesson", *(key.action for key in PLAY_BINDINGS)}


@pytest.mark.parametrize("options", ["--size 7", "--tour", "--explore", "--reveal", "--lesson"])
async def test_a_colon_opens_it_too_and_help_says_so(options):
    async with playing(options, (100, 50)) as player:
        await player.press("?")
        assert ": ctrl+p Command palette" in player.words
        await player.press("?", ":")
        assert "Type to search" in player.text
