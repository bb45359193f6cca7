"""The paper's tables and results, against the core."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pulsar_tui as pulsar
from pulsar_tui import Label, PulsarError, Spiral, d, p
from pulsar_tui.core.formula import closed_form, descent, index_of, parity_form, place_of, theorem_5
from pulsar_tui.core.grid import flatten
from pulsar_tui.core.solution import circle_rows, digit_rows
from pulsar_tui.core.spiral import along, locate, twin
from tests.support.effort import examples
from tests.support.sat import solutions

# The figures in these three tables are Liu and Ponomarenko's.
PAPER_GRIDS = {
    5: ("52341 41235 24513 35124 13452", "ooooo ....o .oo.o .o..o .oooo"),
    6: ("624351 513246 246513 351624 462135 135462", "oooooo .....o .ooo.o .o.o.o .o...o .ooooo"),
    7: (
        "7254361 6143257 2476513 4621735 3517624 5732146 1365472",
        "ooooooo ......o .oooo.o .o..o.o .o.oo.o .o....o .oooooo",
    ),
}
PAPER_PIECES = "1 21 321 4231 52341 624351 7254361 82645371"
PAPER_LABELS = """
    d55 d54 d53 d52 d51
    p41 p33 p32 p31 d44
    p42 d21 d11 p22 d43
    p43 d22 p11 p21 d42
    p44 d31 d32 d33 d41
"""

places = st.integers(1, 10**30).flatmap(lambda a: st.tuples(st.just(a), st.integers(1, a)))
SMALL_PLACES = [(a, b) for a in range(1, 80) for b in range(1, a + 1)]


@pytest.mark.parametrize("size", PAPER_GRIDS)
def test_solutions_are_the_papers(size):
    digits, circles = (table.split() for table in PAPER_GRIDS[size])
    assert pulsar.solution(size) == [list(map(int, row)) for row in digits]
    assert pulsar.circles(size) == [[char == "o" for char in row] for row in circles]


def test_pieces_are_the_papers():
    for a, piece in enumerate(PAPER_PIECES.split(), 1):
        assert "".join(str(p(a, b)) for b in range(1, a + 1)) == piece
    assert "".join(str(pulsar.term(i)) for i in range(1, 37)) == PAPER_PIECES.replace(" ", "")


def test_labels_are_the_papers():
    labels = [str(pulsar.label(5, row, column)) for row in range(1, 6) for column in range(1, 6)]
    assert labels == [f"{s}({a},{b})" for s, a, b in PAPER_LABELS.split()]


def test_the_recurrence_from_the_ends_gives_both_forms():
    table = {}
    for a, b in SMALL_PLACES:
        table[a, b] = a if b == 1 else 1 if b == a else table[a - 2, a - b] + 1
        assert p(a, b) == table[a, b]
        assert parity_form(a, b).value == table[a, b]
        *steps, end = descent(a, b)
        assert end[1] in (1, end[0])
        assert table[end] + len(steps) == table[a, b]


@given(places)
def test_the_results_hold_for_huge_pieces(place):
    a, b = place
    assert p(a, b) == parity_form(a, b).value
    assert p(a, 1) == a
    assert p(a, a) == 1
    assert p(a, b) + p(a, a + 1 - b) == a + 1
    assert b in (1, a) or p(a, b) == p(a - 2, a - b) + 1
    assert d(a + 3, a, b) + p(a, b) == a + 4
    assert place_of(index_of(a, b)) == place


@pytest.mark.parametrize("size", range(1, examples(16, 31)))
def test_the_spirals_are_the_walks_that_the_paper_describes(size):
    headings = [(0, 1), (1, 0), (0, -1), (-1, 0)]
    for spiral, (row, column), heading, longest in (
        (Spiral.DUAL, (1, 0), 0, size),
        (Spiral.PULSAR, (size + 1, 1), 3, size - 1),
    ):
        pieces = pulsar.pieces(size, spiral)
        assert len(pieces) == longest
        for a in range(longest, 0, -1):
            for b in range(a, 0, -1):
                row, column = row + headings[heading % 4][0], column + headings[heading % 4][1]
                assert pulsar.label(size, row, column) == (spiral, a, b)
                assert pieces[a - 1][b - 1] == (row, column)
                assert pulsar.circles(size)[row - 1][column - 1] == (spiral == Spiral.DUAL)
            heading += 1


def test_twins_and_steps_stop_where_the_spirals_do():
    assert twin(5, Label(Spiral.DUAL, 5, 2)) is None
    assert twin(5, Label(Spiral.DUAL, 4, 2)) == (Spiral.PULSAR, 4, 2)
    assert along(5, Label(Spiral.PULSAR, 3, 3), 1) == (Spiral.PULSAR, 4, 1)
    assert along(5, Label(Spiral.PULSAR, 4, 4), 1) is None
    assert along(5, Label(Spiral.DUAL, 1, 1), -1) is None


@pytest.mark.parametrize("sizes", [range(first, 201, 4) for first in range(1, 5)], ids=str)
def test_the_solution_obeys_the_rules_and_is_the_closed_form(sizes):
    for size in examples([*sizes[:10], sizes[-1]], sizes):
        grid = pulsar.solution(size)
        circles = pulsar.circles(size)
        assert all(map(all, grid))
        assert pulsar.broken_rules(grid, circles) == []
        for row in range(1, size + 1, 1 if size < 60 else 17):
            assert grid[row - 1] == [pulsar.digit(size, row, c) for c in range(1, size + 1)]


@pytest.mark.parametrize("size", [999, 1000, 2001, 2002])
def test_streamed_rows_are_the_closed_form_at_large_sizes(size):
    for row, (digits, circles) in enumerate(
        zip(digit_rows(size), circle_rows(size), strict=True), 1
    ):
        for column in (row, size + 1 - row, row * 37 % size + 1):
            assert digits[column - 1] == pulsar.digit(size, row, column)
            assert circles[column - 1] == (pulsar.label(size, row, column).spiral == Spiral.DUAL)


@given(st.integers(1, 10**40), st.integers(0, 10**40), st.integers(0, 10**40))
def test_a_cell_needs_no_grid(size, row, column):
    position = row % size + 1, column % size + 1
    assert locate(size, pulsar.label(size, *position)) == position
    assert 1 <= pulsar.digit(size, *position) <= size


@pytest.mark.parametrize("size", range(3, 31))
def test_edge_columns_and_nesting(size):
    grid = pulsar.solution(size)
    circles = pulsar.circles(size)
    assert all(row[-1] == row[0] + 1 for row in grid[1:])
    assert all(row[0] == row[-2] + 1 for row in grid[2:-1])
    for less, columns in ((1, slice(1, None)), (2, slice(1, -1))):
        digits = pulsar.solution(size - less)
        rings = pulsar.circles(size - less)
        for _ in range(less):
            digits, rings = ([list(r) for r in zip(*g[::-1], strict=True)] for g in (digits, rings))
        assert [row[columns] for row in circles[less:]] == rings
        raised = tuple(
            x + less * ring for x, ring in zip(flatten(digits), flatten(rings), strict=True)
        )
        assert flatten(row[columns] for row in grid[less:]) == raised


@pytest.mark.parametrize("size", range(1, 60, 3))
def test_the_staircase(size):
    lines = range(1, size + 1)
    ringed = {(r, c): pulsar.label(size, r, c).spiral == Spiral.DUAL for r in lines for c in lines}
    rows = {r: sum(ringed[r, c] for c in lines) for r in lines}
    columns = {c: sum(ringed[r, c] for r in lines) for c in lines}
    assert sorted(rows.values()) == list(lines)
    assert sorted(columns.values()) == list(lines)
    for (r, c), circled in ringed.items():
        assert circled == (rows[r] + columns[c] > size)
        assert pulsar.digit(size, r, c) == (-rows[r] - columns[c]) % size + 1
        assert not circled or pulsar.digit(size, r, c) > size - min(rows[r], columns[c])


@pytest.mark.parametrize("size", range(1, 11))
def test_a_sat_solver_finds_no_second_solution(size):
    assert solutions(size, flatten(pulsar.circles(size))) == [flatten(pulsar.solution(size))]


def test_the_checker_names_each_kind_of_broken_rule():
    circles = pulsar.circles(3)
    assert [str(v) for v in pulsar.broken_rules([[1, 1, 0], [1, 0, 0], [0, 0, 0]], circles)] == [
        "row 1 repeats 1: r1c1 and r1c2",
        "column 1 repeats 1: r1c1 and r2c1",
        "1 is in 2 circles, not 1: r1c1 and r1c2",
    ]


def test_a_digit_is_in_too_few_circles_only_when_the_empty_ones_cannot_make_it_up():
    circles = pulsar.circles(3)
    lone = [[True, False], [False, False]]
    assert pulsar.broken_rules([[2, 1], [1, 2]], lone) == [("circles", 2, ((1, 1),))]
    assert pulsar.broken_rules([[1, 2], [2, 1]], lone) == []
    assert pulsar.broken_rules([[3, 0, 0], [0, 0, 0], [0, 0, 0]], circles) == []


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (p, (0, 1), "a must be a whole number of at least 1"),
        (p, (3, 4), "b must be a whole number from 1 to 3"),
        (p, (3.0, 1), "a must be"),
        (p, (True, 1), "a must be"),
        (d, (3, 4, 1), "a must be a whole number from 1 to 3"),
        (pulsar.term, (0,), "index must be"),
        (pulsar.label, (5, 6, 1), "row must be a whole number from 1 to 5"),
        (pulsar.digit, (5, 1, 0), "column must be"),
        (pulsar.solution, ("7",), "size must be"),
        (pulsar.circles, (0,), "size must be"),
        (pulsar.pieces, (3, "red"), "spiral must be"),
        (pulsar.broken_rules, ([[1, 2]], [[True]]), "squares of the same size"),
        (pulsar.broken_rules, ([[2]], [[True]]), "r1c1 must be a whole number from 0 to 1"),
    ],
)
def test_an_argument_out_of_range_is_named(function, arguments, message):
    with pytest.raises(PulsarError, match=message):
        function(*arguments)


@given(st.integers(1, 10**6).flatmap(lambda a: st.tuples(st.just(a), st.integers(1, a))))
def test_theorem_5_as_the_paper_writes_it_is_the_short_form(place):
    a, b = place
    n = Fraction(a - 1, 2) - abs(b - Fraction(a + 1, 2))
    value = (a + 1) * Fraction(1 + (-1) ** n, 2) - b * (-1) ** n
    working = (n, n % 2 == 0, value)
    assert theorem_5(a, b) == working
    assert closed_form(a, b) == working
