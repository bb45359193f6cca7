"""What the tour's words claim is what its boards draw, at every size and cursor.

The claims are read from the words, and the facts from the scenes that the painter is given.
"""

import re
from itertools import chain, product
from types import SimpleNamespace

import pytest

from pulsar_tui import Label, Spiral, label, p
from pulsar_tui.core.spiral import locate
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.tour.figure import grid_scene, second_scene
from pulsar_tui.ui.screens.tour.steps import SLIDES
from pulsar_tui.ui.screens.tour.tour import Tour

STEPS = {step.title: step for step in SLIDES}
HOST = SimpleNamespace(animations=False, environment=SimpleNamespace(clock=lambda: 0))


def cursors(size):
    """Every cell up to size 6, and above that the corners, the centre and some between."""
    lines = range(1, size + 1) if size <= 6 else (1, size // 2, size - 1)
    return [label(size, *position) for position in product(lines, lines)]


def looks(scene):
    lines = range(1, scene.size + 1)
    cells = enumerate(product(lines, lines))
    return {position: look for cell, position in cells if (look := scene.look(cell))}


def shown(step, sizes=(1, 2, 3, 4, 5, 6, 7, 11)):
    """Yield what a step draws, for each size that has an example, each cursor and each beat."""
    for size in (size for size in sizes if size >= step.least):
        explorer = Explorer(HOST, size, None)
        last = None
        beats = zip(*(step.figures(size, cursor) for cursor in cursors(size)), strict=True)
        for figure in chain.from_iterable(beats):
            if last == (last := (figure.working, figure.marked)):
                continue
            explorer.slide_to(figure.slide)
            scene = grid_scene(figure, explorer, None, Light.PLAIN)
            second = figure.second and looks(second_scene(figure, figure.second, size))
            yield SimpleNamespace(
                size=size,
                words=figure.working,
                figure=figure,
                grid=looks(scene),
                rulers=scene.rulers,
                second=second,
            )


def lit(board):
    return {position for position, look in board.items() if look.light >= Light.LIT}


def marked(board):
    return {position for position, look in board.items() if look.light == Light.TARGET}


def numbers(pattern, words):
    return [tuple(map(int, match.groups())) for match in re.finditer(pattern, words)]


def circles_in(board, *, row=None, column=None):
    return sum(look.circled for (r, c), look in board.items() if r == row or c == column)


def assert_named_cells_are_marked(view):
    here, _, inner = view.words.partition("At size")
    for position in numbers(r"r(\d+)c(\d+)", here):
        assert position in marked(view.grid)
    for row, column, digit in numbers(r"r(\d+)c(\d+) holds (\d+)", here):
        assert view.grid[row, column].digit == digit
    for side, row, column, digit in numbers(r"(\d+) it is r(\d+)c(\d+), with (\d+)", inner):
        assert len(view.second) == side**2
        assert marked(view.second) == {(row, column)}
        assert view.second[row, column].digit == digit


def assert_named_places_hold_their_values(view):
    array = view.figure.second and view.figure.second.array
    for letter, a, b, sums in re.findall(r"([pd])\((\d+),(\d+)\)((?: = [^=,.]+)*)", view.words):
        place = Label(Spiral.PULSAR if letter == "p" else Spiral.DUAL, int(a), int(b))
        found = []
        if array:
            assert array == place.spiral
            found.append(view.second[place.a, place.b])
        if place.a < view.size or not array:
            found.append(view.grid[locate(view.size, place)])
        value = re.search(r"= (\d+)(?: and| has| is|$)", sums)
        for look in found:
            assert look.light == Light.TARGET
            assert look.circled == (letter == "d")
            if value and f"+ {place}" not in view.words:
                assert look.digit == int(value[1])


def assert_sums_are_right(view):
    for left, sign, right, total in re.findall(r"= (\d+) ([+−]) (\d+) = (\d+)", view.words):
        assert int(left) + int(right) * (1 if sign == "+" else -1) == int(total)


def assert_margins_count_the_circles(view):
    lines = range(1, view.size + 1)
    by_row = [circles_in(view.grid, row=line) for line in lines]
    by_column = [circles_in(view.grid, column=line) for line in lines]
    assert view.rulers == (by_row, by_column)
    for row, column in marked(view.grid):
        assert all(r == by_row[row - 1] for (r,) in numbers(r"R = (\d+)", view.words))
        assert all(c == by_column[column - 1] for (c,) in numbers(r"and C = (\d+)", view.words))


@pytest.mark.parametrize("title", STEPS)
def test_the_example_agrees_with_the_boards(title):
    for view in shown(STEPS[title]):
        assert_named_cells_are_marked(view)
        assert_named_places_hold_their_values(view)
        assert_sums_are_right(view)
        if view.rulers:
            assert_margins_count_the_circles(view)
        if view.figure.second and view.figure.second.array and title != "Arrays":
            assert not any(look.circled for look in view.second.values())


def test_every_step_has_an_example_from_size_4_and_says_so_below_its_least():
    for step in SLIDES:
        assert step.least <= 4
        for size in range(1, step.least):
            assert f"size {step.least}" in step.figures(size, label(size, 1, 1))[0].working


def test_theorem_2_draws_its_bottom_left_cell_as_the_only_plain_one_of_a_lit_row():
    for view in shown(STEPS["Theorem 2"]):
        [(side,)] = numbers(r"at size (\d+)", view.words)
        assert marked(view.second) == {(side, 1)}
        assert lit(view.second) == {(side, column) for column in range(1, side + 1)}
        assert circles_in(view.second, row=side) == side - 1


def test_the_two_largest_lights_column_n_and_the_inner_puzzle():
    for view in shown(STEPS["The two largest"]):
        size = view.size
        (row, _), _ = sorted(marked(view.grid))
        column_n = product(range(1, size + 1), [size])
        inner = product(range(3, size + 1), range(2, size))
        assert lit(view.grid) == {(row, 1), *inner}
        assert {view.grid[position].light for position in column_n} == {Light.LINE}
        assert view.grid[1, 1].light == Light.DIM
        k = size - circles_in(view.grid, row=row)
        assert [view.grid[row, column].digit for column in (1, size - 1)] == [k, k - 1]


@pytest.mark.parametrize(
    ("title", "parity"), [("Proof: from an even n", 0), ("Proof: from an odd n", 1)]
)
def test_each_case_of_the_induction_marks_a_step_of_its_own_kind(title, parity):
    for view in shown(STEPS[title]):
        (a, b), after = sorted(marked(view.second))
        n = min(b - 1, a - b)
        assert after == (a + 2, a + 2 - b)
        assert n % 2 == parity
        assert numbers(r"n = (\d+)", view.words) == [(n,), (n + 1,)]


@pytest.mark.parametrize("size", [2, 4, 7, 9])
def test_the_staircase_fills_one_new_diagonal_at_each_press(size):
    known = set()
    for title in ("The long diagonal", "The other circles", "The plain cells"):
        for view in shown(STEPS[title], [size]):
            filled = {position for position, look in view.grid.items() if look.digit}
            [(total, digit, count)] = numbers(r"= (\d+): the digit (\d+) takes (\d+)", view.words)
            assert filled - known == lit(view.grid)
            assert [(sum(at), view.grid[at].digit) for at in filled - known] == [
                (total, digit)
            ] * count
            known = filled
    assert len(known) == size**2


def test_a_ring_is_lit_and_its_left_side_is_of_the_other_spiral():
    for view in shown(STEPS["Rings"]):
        [(ring,)] = numbers(r"Ring (\d)", view.words)
        assert len(lit(view.grid)) == 4 * (view.size - 2 * ring - 1)
        for row, column in lit(view.grid):
            is_left = column == ring + 1 and row > ring + 1
            side = "left side" if is_left else "rest"
            assert (
                f"{side} is {'circled' if view.grid[row, column].circled else 'plain'}"
                in view.words
            )
            assert is_left or view.grid[row, column].circled == (ring % 2 == 0)


def test_a_row_crosses_n_plus_1_rings_and_has_one_circle_in_each_lit_pair():
    for view in shown(STEPS["A row's pairs"]):
        [(a, b, n, pairs)] = numbers(r"p\((\d+),(\d+)\) has n = (\d+): (\d+)", view.words)
        assert len(lit(view.grid)) == 2 * pairs == 2 * (n + 1) == 2 * min(b, a + 1 - b)
        for row, column in lit(view.grid):
            assert view.grid[row, column].circled != view.grid[row, view.size + 1 - column].circled


def test_every_row_has_its_case_of_what_lies_between_the_pairs():
    signs = set()
    for view in shown(STEPS["Between the pairs"]):
        [(a, b, n, circles, r)] = numbers(r"(\d+),(\d+).*n = (\d+): (\d+) \D+(\d+)", view.words)
        sign = re.search(r"2b (.) a", view.words)[1]
        signs.add(sign)
        cells, is_circled = {
            "<": (a + 1 - 2 * b, n % 2 == 1),
            ">": (2 * b - a - 1, n % 2 == 0),
            "=": (0, False),
        }[sign]
        between = lit(view.grid) - marked(view.grid)
        assert [view.grid[position].circled for position in between] == [is_circled] * cells
        assert len(between) == abs(a + 1 - 2 * b) == cells
        assert circles == cells * is_circled
        assert n + 1 + circles == r == (a + 1 - b if n % 2 else b)
    assert signs == set("<=>")


def test_the_last_step_works_a_cell_in_the_grid_and_in_the_left_column_of_a_smaller_one():
    for view in shown(STEPS["Every other cell"]):
        sums = numbers(r"(\d+)−(\d+)−(\d+) = (\d+)", view.words)
        for board, (start, r, c, digit) in zip((view.grid, view.second), sums, strict=True):
            [(row, column)] = marked(board)
            assert (r, c) == (circles_in(board, row=row), circles_in(board, column=column))
            assert (start - 1) ** 2 == len(board)
            assert start - r - c == digit == board[row, column].digit
        assert column == 1


def test_steps_whose_margins_count_circles_name_no_line_by_its_number():
    for step in SLIDES:
        figure = step.figures(7, label(7, 3, 3))[0]
        if figure.counts:
            assert not re.search(
                r"([Rr]ow|[Cc]olumn) (\d|b\b)|r\dc\d", step.reason + figure.working
            )


def test_the_largest_plain_digit_lights_the_column_that_it_is_about():
    for view in shown(STEPS["The largest plain digit"]):
        assert {(row, 1) for row in range(1, view.size + 1)} <= lit(view.grid)


def test_the_top_row_is_hidden_while_its_digits_are_guessed_and_then_lit():
    for view in shown(STEPS["Guess the next piece"]):
        top = [(1, column) for column in range(1, view.size + 1)]
        digits = [view.grid[position].digit for position in top]
        if "top row" in view.words:
            assert lit(view.grid) == set(top)
            assert digits == [view.second[view.size, b].digit for _, b in top]
        else:
            assert not any(digits)


@pytest.mark.parametrize("size", [7, 8, 9, 12, 40])
def test_the_first_example_has_four_different_numbers_and_a_chain_of_two_links(size):
    _, a, b = Tour(HOST, size, None).explorer.place
    n = min(b - 1, a - b)
    assert len({a, b, n, p(a, b)}) == 4
    assert n >= 2
