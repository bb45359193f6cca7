"""What the board can say about its cells."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui import broken_rules
from pulsar_tui.core.grid import bit_set, cell_at, rows_of
from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.state import EMPTY, Content, State

FIVE = spiral_puzzle(5)


def board(puzzle, entries):
    state = State(puzzle)
    for position, digit in entries.items():
        state.write(cell_at(puzzle.size, position), Content(digit))
    return state


def circled_diagonal(count):
    """An empty 4x4 board with circles down its diagonal. No test here looks at its solution."""
    circles = tuple(cell in (0, 5, 10, 15)[:count] for cell in range(16))
    return Puzzle(Clues(4, circles, (0,) * 16), spiral_puzzle(4).solution, Level.EASY)


@pytest.mark.parametrize(
    ("positions", "digit", "conflict"),
    [
        ([(2, 1), (2, 3)], 4, "4 repeats in row 2"),
        ([(2, 1), (4, 1)], 4, "4 repeats in column 1"),
        ([(1, 1), (2, 5)], 1, "1 is in too many circles"),
        ([(1, 1), (2, 5)], 2, ""),
        ([(1, 1), (2, 2)], 1, ""),
    ],
)
def test_both_cells_of_a_conflict_name_the_rule(positions, digit, conflict):
    state = board(FIVE, dict.fromkeys(positions, digit))
    for position in positions:
        assert state.conflict(cell_at(5, position)) == conflict


def test_a_conflict_ends_when_the_other_digit_goes():
    state = board(FIVE, {(2, 1): 4, (4, 1): 4})
    state.write(cell_at(5, (4, 1)), EMPTY)
    assert state.conflict(cell_at(5, (2, 1))) == ""


@given(st.lists(st.integers(0, 5), min_size=25, max_size=25))
def test_conflicts_on_a_crowded_board_are_the_checkers(digits):
    state = State(FIVE)
    for cell, digit in enumerate(digits):
        state.write(cell, Content(digit))
    broken = broken_rules(rows_of(5, digits), rows_of(5, FIVE.clues.circles))
    excess = [v for v in broken if v.rule != "circles" or len(v.cells) > v.digit]
    expected = {cell_at(5, position) for violation in excess for position in violation.cells}
    assert {cell for cell in range(25) if state.conflict(cell)} == expected


@pytest.mark.parametrize(
    ("circles", "entries", "never"),
    [(4, {}, []), (3, {}, [4]), (4, {(1, 1): 3}, [2, 4]), (4, {(1, 2): 4}, [4])],
)
def test_a_digit_is_never_circled_once_too_few_circles_are_left(circles, entries, never):
    assert board(circled_diagonal(circles), entries).never_circled() == bit_set(never)


def test_supposed_edits_last_only_for_their_block():
    state = State(FIVE)
    with state.supposing({0: Content(5)}):
        assert state.allowed(1) == bit_set([1, 2, 3, 4])
    assert state.cells[0] == EMPTY
    assert state.allowed(1) == bit_set([1, 2, 3, 4, 5])
