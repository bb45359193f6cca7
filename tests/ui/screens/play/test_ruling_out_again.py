"""`-` straight after ruling out takes the same cells again. Only Enter and u keep them."""

import pytest

from pulsar_tui.ui.board.look import Light
from tests.support.pilot import playing
from tests.ui.screens.play.test_hints import looks


def lacking(player, digit):
    """How many cells have marks, but none for this digit."""
    return sum(
        bool(cell.marks) and not cell.marks >> digit & 1 for cell in player.session.state.cells
    )


def selected(player):
    return sum(look.light == Light.SELECTED for look in looks(player))


async def test_several_digits_leave_the_same_cells_one_move_each():
    async with playing() as player:
        await player.type("a-1")
        assert player.shows("Press - to do another.")
        assert selected(player) == 0
        await player.type("-")
        assert selected(player) == 27, "all the circles are lit, but for the cursor's"
        await player.type("2-3")
        assert [lacking(player, digit) for digit in (1, 2, 3, 4)] == [28, 28, 28, 0]
        await player.type("u")
        assert [lacking(player, digit) for digit in (2, 3)] == [28, 0]


@pytest.mark.parametrize("keys", ["", "\r", "-\r", "-\x7f", "-\x1b[27u", "-??", "-  ", "-ff"])
async def test_a_plain_digit_is_still_an_entry(keys):
    async with playing() as player:
        await player.type(f"a-1{keys}7")
        assert player.digits == [7] + [0] * 48


@pytest.mark.parametrize("keys", ["lh", "c", "  ", "-\r", "-\x7f", "\x1b[27u", "uU"])
async def test_after_any_other_key_only_the_cursors_cell_is_taken(keys):
    async with playing() as player:
        await player.type(f"a-1{keys}")
        assert not player.shows("to do another")
        await player.type("-2")
        assert (lacking(player, 1), lacking(player, 2)) == (28, 1)


@pytest.mark.parametrize("keys", ["??", ":\x1b[27u", "?:\x1b[27u"])
async def test_help_and_the_palette_keep_the_selection_and_the_cells(keys):
    async with playing() as player:
        await player.type(f"a{keys}-1{keys}")
        assert player.shows("to do another")
        await player.command("rule a digit out")
        await player.type("2")
        assert (lacking(player, 1), lacking(player, 2)) == (28, 28)


async def test_a_mistyped_digit_and_a_click_on_one_keep_the_cells():
    async with playing() as player:
        await player.type("a-1-92-")
        await player.click_on("3  ○")
        await player.type("-4")
        assert [lacking(player, digit) for digit in (1, 2, 3, 4, 5)] == [28, 28, 28, 28, 0]


async def test_numbers_of_two_digits_go_on_in_the_same_way():
    async with playing("--size 12") as player:
        await player.type("a-1-12-11-2")
        assert [lacking(player, digit) for digit in (1, 2, 3, 11, 12)] == [78, 78, 0, 78, 78]
        assert len(player.session.game.moves) == 4


@pytest.mark.parametrize(("size", "circles"), [(7, 28), (12, 78)])
async def test_enter_ends_the_number_and_keeps_the_cells(size, circles):
    async with playing(f"--size {size}") as player:
        await player.type("a-1\r-2\r3")
        assert (lacking(player, 1), lacking(player, 2)) == (circles - 1, circles - 1)
        assert player.digits[0] == 3


@pytest.mark.parametrize("keys", ["a-9-7", "a--7", "a-6u-7", "a-6-5uu-7", "a-6--7u-7"])
async def test_a_slip_or_an_undo_does_not_change_what_is_ruled_out_of_which_cells(keys):
    async with playing() as player:
        await player.type("j" + keys)
        assert lacking(player, 7) == 21
        assert player.shows("7 is ruled out of 21 cells.")
        assert not any(player.digits)


async def test_undoing_an_earlier_move_forgets_the_cells():
    async with playing() as player:
        await player.type("1ja-6uu-7")
        assert lacking(player, 7) == 1


async def test_backspace_takes_back_the_first_digit_and_asks_again():
    async with playing("--size 12") as player:
        await player.type("a-1\x7f")
        assert player.shows("Rule out which digit?")
        assert not player.session.game.moves
        await player.type("2")
        assert (lacking(player, 1), lacking(player, 2)) == (0, 78)
        await player.type("5f1\x7f")
        assert (player.digits[0], player.session.found) == (5, 0)
