"""The one solution of the spiral puzzle: by the cell, by the row, or whole."""

from collections.abc import Iterator

from pulsar_tui.core.errors import require
from pulsar_tui.core.formula import d, p
from pulsar_tui.core.grid import flatten
from pulsar_tui.core.puzzle import Clues, Puzzle
from pulsar_tui.core.spiral import Label, Spiral, label

MAX_PLAY_SIZE = 99


def digit_at(size: int, place: Label) -> int:
    return d(size, place.a, place.b) if place.spiral == Spiral.DUAL else p(place.a, place.b)


def digit(size: int, row: int, column: int) -> int:
    """A cell's digit in the solution, in constant time."""
    return digit_at(size, label(size, row, column))


def circle_counts(size: int) -> tuple[list[int], list[int]]:
    """The number of circles in each row, and in each column.

    The last column and the first row are all circles, so the staircase (see `digit_rows`) reads
    each count off a digit there.
    """
    require("size", size, 1)
    lines = range(1, size + 1)
    return (
        [size + 1 - digit(size, row, size) for row in lines],
        [size + 1 - digit(size, 1, column) for column in lines],
    )


def digit_rows(size: int) -> Iterator[list[int]]:
    """The solution a row at a time, in memory proportional to the size.

    With R and C circles in its row and column, a cell holds (-R - C) mod N + 1 and is circled
    when R + C > N. That is one look-up a cell; the tests hold it equal to the closed form.
    """
    rows, columns = circle_counts(size)
    by_sum = [-total % size + 1 for total in range(2 * size + 1)]
    for count in rows:
        shifted = by_sum[count:]
        yield [shifted[column] for column in columns]


def circle_rows(size: int) -> Iterator[list[bool]]:
    rows, columns = circle_counts(size)
    for count in rows:
        rest = size - count
        yield [column > rest for column in columns]


def solution(size: int) -> list[list[int]]:
    """The solved grid, as a list of rows."""
    return list(digit_rows(size))


def circles(size: int) -> list[list[bool]]:
    """Which cells are circled, as a list of rows."""
    return list(circle_rows(size))


def spiral_puzzle(size: int) -> Puzzle:
    require("size", size, 1, MAX_PLAY_SIZE)
    clues = Clues(size, flatten(circle_rows(size)), (0,) * size**2)
    return Puzzle(clues, flatten(digit_rows(size)), None)
