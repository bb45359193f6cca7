"""A game played with the mouse or a finger alone."""

import pytest

from pulsar_tui.core.grid import bit_set
from tests.support.pilot import CTRL, RIGHT_BUTTON, playing

PHONE = (44, 30)
WINDOWS = pytest.mark.parametrize("window", [(80, 24), PHONE], ids=["panel", "keypad"])


def button(player, label):
    """Where the panel or the keypad has a button."""
    style = player.app.canvas.scheme.roles["button"]
    for y, row in enumerate(player.cells):
        text = "".join(c if s.bgcolor == style.bgcolor else " " for c, s in row)
        is_off_the_board = y == player.app.size.height - 2 or player.app.size != PHONE
        x = f" {text} ".rfind(f" {label} ")
        if x >= 0 and is_off_the_board and 0 < y < player.app.size.height - 1:
            return x, y
    raise AssertionError(f"no button for {label} in\n{player.text}")


def row_number(player, row):
    x, y = player.centre_of(7 * (row - 1))
    return x - 5, y


def column_number(player, column):
    x, y = player.centre_of(column - 1)
    return x, y - 2


@WINDOWS
async def test_a_click_on_a_digit_enters_it(window):
    async with playing(window=window) as player:
        await player.click(*player.centre_of(9))
        await player.click(*button(player, 4))
        assert player.digits[9] == 4


@WINDOWS
@pytest.mark.parametrize("label", [4, "del"])
async def test_a_click_on_the_entered_digit_or_on_del_clears(label, window):
    async with playing(window=window) as player:
        await player.press("4")
        await player.click(*button(player, label))
        assert not any(player.digits)


@WINDOWS
async def test_a_right_click_on_a_digit_marks_it_and_then_unmarks_it(window):
    async with playing(window=window) as player:
        for digit in (2, 4, 5, 2):
            await player.click(*button(player, digit), RIGHT_BUTTON)
        assert player.session.state.cells[0].marks == bit_set([4, 5])
        assert not player.session.game.pencil


async def test_the_panel_enters_a_long_number_in_one_click():
    async with playing("--size 12") as player:
        await player.click(*button(player, 11))
        assert player.digits[0] == 11


async def test_the_keypad_types_a_long_number_digit_by_digit():
    async with playing("--size 12", PHONE) as player:
        await player.click(*button(player, 1))
        await player.click(*button(player, 0))
        assert player.digits[0] == 10


async def test_a_click_on_a_digit_answers_find():
    async with playing() as player:
        await player.press("f")
        await player.click(*button(player, 4))
        assert player.session.found == 4
        assert not any(player.digits)


@pytest.mark.parametrize("label", [11, 1])
async def test_a_click_on_a_long_number_answers_find(label):
    async with playing("--size 12") as player:
        await player.press("f")
        await player.click(*button(player, label))
        assert player.session.found == label
        assert not player.session.typing.prompt


async def test_ctrl_click_toggles_a_cell():
    async with playing() as player:
        for cell in (9, 20):
            await player.click(*player.centre_of(cell), CTRL)
        assert player.session.selection == {0, 9, 20}
        await player.click(*player.centre_of(9), CTRL)
        assert player.session.selection == {0, 20}


async def test_a_click_on_a_row_number_selects_the_row():
    async with playing() as player:
        await player.click(*row_number(player, 3))
        assert player.session.selection == set(range(14, 21))


async def test_a_click_on_a_column_number_selects_the_column():
    async with playing() as player:
        await player.click(*column_number(player, 3))
        assert player.session.selection == set(range(2, 49, 7))


async def test_ctrl_click_on_a_number_adds_its_line():
    async with playing() as player:
        await player.click(*row_number(player, 1))
        await player.click(*column_number(player, 1), CTRL)
        assert player.session.selection == {*range(7), *range(0, 49, 7)}


@pytest.mark.parametrize("start", [(70, 8), (30, 0), (1, 1)], ids=["panel", "title", "margin"])
async def test_a_drag_that_starts_off_the_board_is_ignored(start):
    async with playing() as player:
        await player.drag(start, player.centre_of(10), player.centre_of(11))
        assert player.session.cursor == 0
        assert not player.session.selection


async def test_a_drag_from_the_board_over_a_digit_enters_nothing():
    async with playing() as player:
        await player.drag(player.centre_of(10), button(player, 4))
        assert not player.session.game.moves


async def test_a_right_click_on_the_board_does_nothing():
    async with playing() as player:
        await player.click(*player.centre_of(10), RIGHT_BUTTON)
        assert player.session.cursor == 0


async def test_a_tap_sent_as_the_middle_button_is_a_left_click():
    middle = 1
    async with playing() as player:
        await player.click(*player.centre_of(9), middle)
        await player.click(*button(player, 4), middle)
        assert player.digits[9] == 4
        await player.click(*player.where("? Help"), middle)
        assert player.screen_name == "HelpDialog"
