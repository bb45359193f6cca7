"""What is known about a grid, as one set of cells for each digit.

A set of cells is an integer with one bit a cell, so a question about a whole line or a whole
digit is a single `&`.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, Marks, bit_set
from pulsar_tui.core.puzzle import Clues

Cells: TypeAlias = int


class GridLine(NamedTuple):
    kind: str
    """Either "row" or "column"."""
    number: int
    cells: Cells

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"


class Technique(Enum):
    ONLY_PLACE = auto()
    """A line has one cell left for a digit."""
    ONLY_DIGIT = auto()
    """A cell has one digit left."""
    CIRCLES_COMPLETE = auto()
    """d circles hold d, so no other does."""
    CIRCLE_TOTAL = auto()
    """The circled digits add up to the number of circles, and no such sum has these."""
    TOO_FEW_LINES = auto()
    """Fewer than d lines can circle d, so none does."""
    LINES_NEEDED = auto()
    """Just d lines can circle d, so each of them does."""
    LINES_USED = auto()
    """d lines must circle d, so no other does."""
    NAKED_SET = auto()
    """k cells of a line share k digits, which leave its other cells."""
    HIDDEN_SET = auto()
    """k digits fit only k cells of a line, which hold no others."""
    CIRCLE_COVER = auto()
    """m lines have every place for a digit's m missing circled copies, so each takes one."""
    PLAIN_COVER = auto()
    """The same, for its missing plain copies."""
    FULL_BAND = auto()
    """Parallel lines have as many circles as the digits can fill, so each fills all it can."""
    SPARSE_BAND = auto()
    """The same from the other side: the lines have only as many as the digits must fill."""


class Step(NamedTuple):
    """One deduction."""

    technique: Technique
    digits: tuple[int, ...]
    lines: tuple[GridLine, ...]
    evidence: Cells
    places: Cell | None = None
    """Where the step's one digit goes."""
    rules_out: tuple[tuple[int, Cells], ...] = ()
    """Digits, each with the cells that cannot hold it."""


@cache
def lines_of(size: int) -> tuple[tuple[GridLine, ...], tuple[GridLine, ...]]:
    row = bit_set(range(size))
    column = bit_set(range(0, size * size, size))
    return (
        tuple(GridLine("row", i + 1, row << i * size) for i in range(size)),
        tuple(GridLine("column", i + 1, column << i) for i in range(size)),
    )


def cells_of(lines: Iterable[GridLine]) -> Cells:
    cells = 0
    for line in lines:
        cells |= line.cells
    return cells


class Candidates:
    def __init__(self, clues: Clues, marks: Sequence[Marks] = ()) -> None:
        """Start from the given digits. A cell with pencil marks holds one of its marks."""
        self.size = size = clues.size
        self.digits = range(size, 0, -1)
        """Largest first: the circles say most about the large digits."""
        self.rows, self.columns = lines_of(size)
        self.circles = bit_set(cell for cell, circled in enumerate(clues.circles) if circled)
        self.empty: Cells = (1 << size * size) - 1
        self.grid = [0] * size**2
        self.placed: list[Cells] = [0] * (size + 1)
        self.fits: list[Cells] = [0] + [self.empty] * size
        """For each digit, the empty cells that may still hold it."""
        for cell, digit in enumerate(clues.givens):
            if digit:
                self.place(cell, digit)
        if any(marks):
            for digit in self.digits:
                self.fits[digit] &= bit_set(
                    cell for cell, held in enumerate(marks) if not held or held >> digit & 1
                )

    def cross(self, cell: Cell) -> Cells:
        """A cell's row and column."""
        return self.rows[cell // self.size].cells | self.columns[cell % self.size].cells

    def parallel(self, line: GridLine) -> tuple[GridLine, ...]:
        """All the rows, or all the columns, as the line is one or the other."""
        return self.rows if line.kind == "row" else self.columns

    def options(self, cell: Cell) -> Marks:
        return bit_set(digit for digit in self.digits if self.fits[digit] >> cell & 1)

    def place(self, cell: Cell, digit: int) -> None:
        self.grid[cell] = digit
        self.placed[digit] |= 1 << cell
        self.empty = empty = self.empty & ~(1 << cell)
        self.fits[:] = [cells & empty for cells in self.fits]
        self.fits[digit] &= ~self.cross(cell)

    def apply(self, step: Step) -> None:
        if step.places is not None:
            self.place(step.places, step.digits[0])
        for digit, cells in step.rules_out:
            self.fits[digit] &= ~cells
