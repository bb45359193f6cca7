"""What is written on the board, and the moves that change it."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, Marks, all_digits, bit_set, peers
from pulsar_tui.core.puzzle import Puzzle


class Content(NamedTuple):
    digit: int = 0
    marks: Marks = 0


class Change(NamedTuple):
    cell: Cell
    before: Content
    after: Content


Move: TypeAlias = tuple[Change, ...]
Edits: TypeAlias = Mapping[Cell, Content]
"""What some cells should come to hold."""

EMPTY = Content()


class State:
    """The cells, with running counts that make every question about one cell cheap at any size."""

    def __init__(self, puzzle: Puzzle) -> None:
        self.puzzle = puzzle
        self.size = size = puzzle.size
        self.cells = [EMPTY] * size**2
        self.filled = 0
        self.in_circles = [0] * (size + 1)
        """For each digit, how many circles hold it."""
        self._right = 0
        self._in_row = [[0] * (size + 1) for _ in range(size)]
        self._in_column = [[0] * (size + 1) for _ in range(size)]
        for cell, digit in enumerate(puzzle.clues.givens):
            if digit:
                self.write(cell, Content(digit))

    @property
    def solved(self) -> bool:
        return self._right == len(self.cells)

    def write(self, cell: Cell, content: Content) -> None:
        self._count(cell, -1)
        self.cells[cell] = content
        self._count(cell, +1)

    def _count(self, cell: Cell, step: int) -> None:
        if digit := self.cells[cell].digit:
            self.filled += step
            self._right += step * (digit == self.puzzle.solution[cell])
            self._in_row[cell // self.size][digit] += step
            self._in_column[cell % self.size][digit] += step
            self.in_circles[digit] += step * self.puzzle.clues.circles[cell]

    def conflict(self, cell: Cell) -> str:
        """The rule that a cell's digit breaks, in words, or nothing."""
        digit = self.cells[cell].digit
        if self._in_row[cell // self.size][digit] > 1:
            return f"{digit} repeats in row {cell // self.size + 1}"
        if self._in_column[cell % self.size][digit] > 1:
            return f"{digit} repeats in column {cell % self.size + 1}"
        if self.puzzle.clues.circles[cell] and self.in_circles[digit] > digit:
            return f"{digit} is in too many circles"
        return ""

    def is_wrong(self, cell: Cell) -> bool:
        return self.cells[cell].digit not in (0, self.puzzle.solution[cell])

    def move(self, edits: Edits) -> Move:
        """The move that makes these edits. It leaves out givens and cells that stay the same."""
        cells, givens = self.cells, self.puzzle.clues.givens
        return tuple(
            Change(cell, cells[cell], content)
            for cell, content in edits.items()
            if content != cells[cell] and not givens[cell]
        )

    def entering(self, digits: Mapping[Cell, int]) -> Edits:
        """Write digits, and rub each out of the marks in its row and column."""
        edits: dict[Cell, Content] = {}
        for cell, digit in digits.items():
            for peer in peers(self.size, cell):
                marks = edits.get(peer, self.cells[peer]).marks
                if marks >> digit & 1:
                    edits[peer] = Content(0, marks & ~(1 << digit))
        return edits | {cell: Content(digit) for cell, digit in digits.items()}

    def toggling(self, cells: Iterable[Cell], digit: int) -> Edits:
        """Mark a digit in these empty cells, or rub it out if all of them have it."""
        held = {cell: self.cells[cell].marks for cell in cells if not self.cells[cell].digit}
        bit = 1 << digit
        everywhere = all(marks & bit for marks in held.values())
        return {
            c: Content(0, marks ^ bit if everywhere else marks | bit) for c, marks in held.items()
        }

    def marking_all(self) -> Edits:
        """Mark in each empty cell every digit that would break no rule there."""
        size, circles = self.size, self.puzzle.clues.circles
        rows, columns = (
            [all_digits(size) & ~bit_set(d for d, n in enumerate(line) if n) for line in lines]
            for lines in (self._in_row, self._in_column)
        )
        complete = bit_set(d for d, count in enumerate(self.in_circles) if count >= d)
        return {
            cell: Content(
                0, rows[cell // size] & columns[cell % size] & ~(complete * circles[cell])
            )
            for cell, content in enumerate(self.cells)
            if not content.digit
        }
