"""After a check, the wrong digits are what the eye finds first."""

import pytest

from pulsar_tui import solution
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import scheme_for
from pulsar_tui.ui.style.themes import THEMES
from tests.support.pilot import playing
from tests.ui.screens.play.test_hints import looks

R3C4 = 13
SHAPES = {fit(5, 2 * rows + 4, rows, marks=True).shape for rows in range(6, 60)}


async def fill_with_one_mistake(player):
    rows = solution(5)
    rows[2][3] = 2
    await player.fill(rows)


def ground_of(look, shape, scheme):
    """The style behind the middle of a cell."""
    row = draw_cell(look, False, 5, shape, scheme, True)[shape.middle]
    return [style for text, style, _ in row for _ in text][shape.width // 2]


def distance(one, two):
    return sum(abs(a - b) for a, b in zip(one.get_truecolor(), two.get_truecolor(), strict=True))


@pytest.mark.parametrize("key", ["c", "C"])
async def test_only_the_wrong_digit_is_coloured_and_nothing_else_is_lit(key):
    async with playing("--size 5") as player:
        await fill_with_one_mistake(player)
        assert sum(look.flag == Flag.CONFLICT for look in looks(player)) == 3
        await player.type("kkh" + key)
        flags = {cell: look.flag for cell, look in enumerate(looks(player)) if look.flag}
        assert flags == {10: Flag.QUIET_CONFLICT, R3C4: Flag.WRONG, 18: Flag.QUIET_CONFLICT}
        assert Light.LIT not in {look.light for look in looks(player)}


async def test_the_message_names_what_is_drawn_in_digits_and_in_the_picture():
    async with playing("--size 5") as player:
        await fill_with_one_mistake(player)
        await player.type("c")
        assert player.shows("1 wrong digit, marked ×: r3c4.")
        assert ["×" in "".join(rows) for rows in player.board] == [c == R3C4 for c in range(25)]
        await player.type("z")
        assert player.text.count("×") > 1


@pytest.mark.parametrize("depth", [Depth.TRUE, Depth.INDEXED])
@pytest.mark.parametrize("theme", ["dark", "light", "colorblind"])
def test_a_wrong_cell_stands_further_from_the_paper_than_a_right_one(theme, depth):
    scheme = scheme_for(theme, depth, False)

    def strength(look, shape):
        return distance(ground_of(look, shape, scheme).bgcolor, scheme.paper.bgcolor)

    for shape in SHAPES:
        wrong = [Look(c, 2, light, flag=Flag.WRONG) for c in (0, 1) for light in Light]
        right = [Look(c, 2, Light.LINE, flag=Flag.QUIET_CONFLICT) for c in (0, 1)]
        assert min(strength(w, shape) for w in wrong) > max(strength(r, shape) for r in right)


@pytest.mark.parametrize("depth", Depth)
@pytest.mark.parametrize("theme", THEMES)
def test_a_wrong_cell_has_its_cross_and_its_own_ground_under_the_cursor_too(theme, depth):
    scheme = scheme_for(theme, depth, False)
    for shape in SHAPES:
        for circled in (False, True):
            right = Look(circled, 2, flag=Flag.QUIET_CONFLICT)
            wrong = right._replace(flag=Flag.WRONG)
            under_cursor = wrong._replace(light=Light.CURSOR)
            drawn = [draw_cell(w, False, 5, shape, scheme, True) for w in (wrong, under_cursor)]
            assert drawn[0] != drawn[1]
            for look, rows in zip((wrong, under_cursor), drawn, strict=True):
                assert "×" in "".join(segment.text for row in rows for segment in row)
                mine, other = (ground_of(each, shape, scheme) for each in (look, right))
                assert (mine.bgcolor, mine.reverse) != (other.bgcolor, other.reverse)


def wrong_cells(player):
    return [cell for cell, look in enumerate(looks(player)) if look.flag == Flag.WRONG]


async def test_it_shows_marks_that_leave_out_the_true_digit_and_costs_no_record():
    async with playing("--random hard --size 7 --seed 1") as player:
        game = player.session.game
        cell = game.puzzle.clues.givens.index(0)
        truth = game.puzzle.solution[cell]
        await player.click(*player.centre_of(cell))
        await player.type(f"Cm-{truth}")
        assert wrong_cells(player) == [], "checking as you type stays with entries"
        await player.type("c")
        assert wrong_cells(player) == [cell]
        assert player.shows(f"Marks leave out the true digit in r1c{cell + 1}, shown by ×.")
        assert "×" in "".join(player.cell(cell))
        assert game.has_its_one_chance
        await player.type("u")
        assert wrong_cells(player) == []


async def test_marks_that_a_wrong_entry_took_are_not_blamed():
    """That would also tell where the digit belongs."""
    async with playing("--size 5") as player:
        await player.type("m2c")
        assert wrong_cells(player) == [0]


async def test_wrong_marks_keep_their_cross_when_an_entry_only_prunes_them():
    async with playing() as player:
        await player.type("m-7cl2")
        assert wrong_cells(player) == [0]


async def test_wrong_marks_in_a_small_cell_do_not_read_as_a_wrong_digit():
    async with playing("--size 9", (45, 30)) as player:
        await player.type("mj-8c")
        assert "…×" in player.text
