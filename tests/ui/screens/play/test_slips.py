"""No key silently does harm: a mode shows while it lasts, and ends when a player would think."""

import pytest

from pulsar_tui.game.game import Aid
from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing


async def test_f_and_a_digit_always_finds_and_f_alone_stops():
    async with playing() as player:
        await player.type("f6lf5")
        assert player.session.found == 5
        await player.type("f")
        assert player.session.found == 0
        assert not player.session.game.moves


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ("-2", "2 is ruled out of 28 cells."),
        ("o2", "Changed the colour of 28 cells."),
        ("20", "Clearing changed 28 cells."),
    ],
)
async def test_a_command_on_many_cells_says_so_and_ends_the_selection(keys, told):
    async with playing() as player:
        await player.type("a" + keys)
        assert player.shows(f"{told} u takes it back.")
        await player.type("7")
        assert player.digits == [7] + [0] * 48


async def test_a_selection_and_its_marks_are_counted_aloud():
    async with playing() as player:
        await player.press("shift+right", "shift+right")
        assert player.shows("3 cells are selected. A digit marks them,")
        await player.type("4")
        assert player.shows("Marked 4 in 3 cells. u takes it back.")
        await player.type("4")
        assert player.shows("Rubbed out 4 in 3 cells.")


async def test_a_number_of_two_digits_is_ruled_out_of_the_whole_selection():
    async with playing("--size 12") as player:
        await player.type("a-12")
        assert player.shows("12 is ruled out of 78 cells.")
        assert len(player.session.game.moves) == 1


@pytest.mark.parametrize("prompt", "f-o")
async def test_backspace_at_a_prompt_only_ends_it(prompt):
    async with playing() as player:
        await player.press("7", prompt, "backspace")
        assert (player.digits[0], player.session.typing.prompt) == (7, None)


async def test_a_number_that_may_grow_is_shown_and_ends_with_a_dialog():
    async with playing("--size 12") as player:
        await player.type("1")
        assert " 1_ " in player.text
        await player.type("bb2")
        assert player.digits[0] == 2
        assert "_" not in player.text


async def test_applying_a_hint_ends_the_selection_and_says_what_it_changed():
    async with playing() as player:
        await player.type("iii")
        assert player.shows("Marked 21 cells. u takes it back.")
        await player.press("shift+right", "i", "i")
        assert player.digits[13] == 7
        await player.press("delete")
        assert not any(player.digits)


async def test_only_a_new_digit_removes_a_cells_cross():
    async with playing() as player:
        await player.type("3co2")
        assert "×" in "".join(player.cell(0))
        await player.type("4")
        assert "×" not in "".join(player.cell(0))


async def test_a_warning_about_saving_waits_for_a_prompt_and_is_not_lost():
    async with playing() as player:
        await player.type("f")
        player.app.store._worker.failure = "the disk is on fire"
        await player.wait(1)
        assert player.shows("Find which digit?")
        await player.type("3")
        assert player.shows("not being saved: the disk is on fire")


@pytest.mark.parametrize("mistyped", ["f8", "f0", "-9", "o7"])
async def test_a_prompt_asks_again_so_that_the_corrected_digit_is_no_entry(mistyped):
    async with playing() as player:
        await player.type(mistyped)
        assert player.shows("hich digit?") or player.shows("Which colour?")
        await player.type("3")
        assert not any(player.digits)


async def test_a_selection_is_named_in_the_title_while_a_hint_has_the_panel():
    async with playing() as player:
        await player.type("iia")
        assert " selection " in player.text.splitlines()[0]


@pytest.mark.parametrize("options", ["--daily", "--random easy", "--no-givens 1"])
async def test_one_slip_onto_the_hint_key_costs_no_record_that_cannot_be_had_again(options):
    async with playing(options) as player:
        for slip in ("i", "ui", "li", "\x1b[27ui"):
            await player.type(slip)
            assert player.shows("Press i again")
            assert (player.session.game.aid, player.session.hint) == (Aid.NONE, None)
        await player.type("i")
        assert player.session.game.aid == Aid.HINTED
        await player.press("escape", "i")
        assert player.shows("[i: why]")


async def test_a_hint_starts_at_once_on_the_spiral_and_on_a_repeat_attempt(home):
    async with playing() as player:
        await player.press("i")
        assert player.shows("[i: why]")
    puzzle = "--random easy --seed 1"
    async with playing(puzzle, path=home / STORE_NAME) as player:
        await player.press("m")
    async with playing(f"{puzzle} --new", path=home / STORE_NAME) as player:
        await player.press("i")
        assert player.shows("[i: why]")


async def test_pencil_mode_says_what_marks_mean_until_the_board_has_some():
    async with playing() as player:
        await player.press("space")
        assert player.shows("Mark every digit that a cell may hold.")
        await player.press("5", "space", "space")
        assert not player.shows("Mark every digit")
