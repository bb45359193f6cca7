"""Pins on the screen, and in the store."""

import pytest

from pulsar_tui.game.state import Content
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Light, Look
from pulsar_tui.ui.style.scheme import scheme_for
from pulsar_tui.ui.style.themes import THEMES
from tests.support.pilot import playing
from tests.ui.screens.play.test_hints import looks


async def test_a_pin_is_drawn_listed_found_and_saved(home):
    async with playing(path=home / STORE_NAME) as player:
        await player.press("shift+right")
        assert player.shows("+ pins one to them")
        await player.type("+7+2")
        assert player.shows("2 is pinned to 2 cells. Press + to do another.")
    async with playing(path=home / STORE_NAME) as player:
        assert player.shows("Pins 2 7")
        assert {"2", "7"} < set("".join(player.cell(0)))
        await player.type("f7")
        assert (looks(player)[0].light, looks(player)[0].lit_marks) == (Light.LIT, 1 << 7)
        await player.type("u")
        assert player.shows("Pins 7")


async def test_marking_a_selection_and_the_palette_both_lead_to_pins():
    async with playing() as player:
        await player.press("shift+right", "4")
        assert player.shows("press u and then +.")
        await player.press("u")
        await player.command("corner")
        await player.press("4")
        notes = [(content.marks, content.pins) for content in player.session.state.cells[:3]]
        assert notes == [(0, 1 << 4), (0, 1 << 4), (0, 0)]


async def test_equals_pins_as_plus_does():
    async with playing() as player:
        await player.type("=5")
        assert player.session.state.cells[0] == Content(pins=1 << 5)


async def test_above_size_9_the_refusal_stays_until_it_is_put_away():
    async with playing("--size 12") as player:
        await player.type("7+5")
        assert player.shows("Above size 9, a cell has no room for pins. Press Esc to go on.")
        assert player.digits[0] == 7
        await player.press("escape", "5")
        assert player.digits[0] == 5


@pytest.mark.parametrize("window", [(40, 12), (45, 30), (60, 14)])
async def test_a_cell_of_one_row_shows_its_pin_in_place_of_its_marks(window):
    async with playing("--size 9", window) as player:
        await player.type("m+7j+3l")
        assert "+7" in player.text
        assert "+3" in player.text


@pytest.mark.parametrize("depth", Depth)
@pytest.mark.parametrize("theme", THEMES)
def test_a_pin_never_looks_like_a_mark_whether_lit_or_not(theme, depth):
    scheme = scheme_for(theme, depth, False)
    shape = fit(9, 66, 19, marks=True).shape

    def in_place_of_1(look):
        row = draw_cell(look, False, 9, shape, scheme, False)[0]
        cells = [(char, style) for text, style, _ in row for char in text]
        char, style = cells[1]
        return char, style.color, style.bgcolor, bool(style.reverse)

    for circled in (False, True):
        for light in (Light.PLAIN, Light.LIT, Light.SELECTED, Light.CURSOR):
            for lit_marks in (0, 0b10):
                mark = Look(circled, light=light, marks=0b110, lit_marks=lit_marks)
                assert in_place_of_1(mark._replace(pins=0b10)) != in_place_of_1(mark)


@pytest.mark.parametrize("depth", Depth)
@pytest.mark.parametrize("window", [(80, 24), (45, 30), (80, 20), (160, 50)])
@pytest.mark.parametrize("keys", ["", "j"], ids=["circled", "plain"])
async def test_with_no_marks_pins_stand_along_the_top_after_a_plus(window, depth, keys):
    async with playing(window=window, depth=depth) as player:
        await player.type(f"{keys}+5+1")
        rows = player.cell(player.session.cursor)
        assert "+15" in rows[0] + rows[1]
        assert "·" not in "".join(rows)
        assert sum(map(str.isdigit, "".join(rows))) == 2


@pytest.mark.parametrize(("size", "window"), [(7, (70, 14)), (9, (46, 24)), (9, (50, 14))])
@pytest.mark.parametrize(("marks", "shown"), [("123", "+?"), ("135", "+5"), ("", "+5")])
async def test_a_cell_of_one_row_says_that_its_marks_leave_out_its_pin(size, window, marks, shown):
    async with playing(f"--size {size}", window) as player:
        await player.type(f" {marks} +5l")
        assert shown in player.text


@pytest.mark.parametrize("depth", Depth)
async def test_a_pin_does_not_hide_that_its_mark_is_gone(depth):
    async with playing(depth=depth) as player:
        await player.type(" 12 +7+2c")
        shown = "".join(player.cell(0))
        assert (set(filter(str.isdigit, shown)), "?" in shown) == ({"1", "2"}, True)
        assert player.shows("Marks leave out the true digit in r1c1")
        assert player.shows("Pins 2 7")
