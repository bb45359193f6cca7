"""The words for places and digits on a square grid."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

T = TypeVar("T")

Position: TypeAlias = tuple[int, int]
"""Row and column, each from 1."""
Cell: TypeAlias = int
"""An index in reading order, from 0."""
Marks: TypeAlias = int
"""A set of digits: bit d stands for digit d."""
Grid: TypeAlias = list[list[int]]
"""Rows of digits, with 0 for an empty cell."""
Layout: TypeAlias = list[list[bool]]
"""Rows that say which cells are circled."""


def cell_at(size: int, position: Position) -> Cell:
    return (position[0] - 1) * size + position[1] - 1


def position_of(size: int, cell: Cell) -> Position:
    return cell // size + 1, cell % size + 1


def name(position: Position) -> str:
    return f"r{position[0]}c{position[1]}"


def cell_name(size: int, cell: Cell) -> str:
    return name(position_of(size, cell))


def peers(size: int, cell: Cell) -> set[Cell]:
    """The other cells of a cell's row and column."""
    column = cell % size
    row = range(cell - column, cell - column + size)
    return {*row, *range(column, size * size, size)} - {cell}


def stepped(size: int, cell: Cell, down: int, right: int) -> Cell:
    """The cell some rows down and columns right, stopping at the edge."""
    row, column = divmod(cell, size)
    last = size - 1
    row = min(max(row + down, 0), last)
    column = min(max(column + right, 0), last)
    return row * size + column


def distance(size: int, one: Cell, other: Cell) -> int:
    """How many steps along rows and columns lie between two cells."""
    rows_apart = abs(one // size - other // size)
    columns_apart = abs(one % size - other % size)
    return rows_apart + columns_apart


def rows_of(size: int, cells: Sequence[T]) -> list[list[T]]:
    return [list(cells[start : start + size]) for start in range(0, size * size, size)]


def flatten(rows: Iterable[Iterable[T]]) -> tuple[T, ...]:
    return tuple(value for row in rows for value in row)


def transposed(rows: Iterable[Iterable[T]]) -> list[list[T]]:
    return [list(column) for column in zip(*rows, strict=True)]


def all_digits(size: int) -> Marks:
    return (2 << size) - 2


def members(bits: int) -> Iterator[int]:
    """The members of a set of bits, in rising order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def bit_set(values: Iterable[int]) -> int:
    bits = 0
    for value in values:
        bits |= 1 << value
    return bits
