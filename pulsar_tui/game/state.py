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
        self.circle_count = sum(puzzle.clues.circles)
        self._right = 0
        self._in_row = [[0] * (size + 1) for _ in range(size)]
        self._in_column = [[0] * (size + 1) for _ in range(size)]
        self._rows, self._columns = [0] * size, [0] * size
        """The digits in each."""
        self._complete: Marks = 0
        """The digits that are in as many circles as they can be."""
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
            row, column = divmod(cell, self.size)
            self._in_row[row][digit] += step
            self._in_column[column][digit] += step
            self.in_circles[digit] += step * self.puzzle.clues.circles[cell]
            self._rows[row] = _with(self._rows[row], digit, self._in_row[row][digit] > 0)
            self._columns[column] = _with(
                self._columns[column], digit, self._in_column[column][digit] > 0
            )
            self._complete = _with(self._complete, digit, self.in_circles[digit] >= digit)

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

    def never_circled(self) -> Marks:
        """The digits in no circle that too few circles are now left for.

        It goes by the placed digits and the marks, and leaves any deeper reason to the player.
        """
        if self.puzzle.is_spiral:
            return 0
        counts, digits = self.in_circles, range(1, self.size + 1)
        unclaimed = self.circle_count - sum(max(d, counts[d]) for d in digits if counts[d])
        circles = [c for c, circled in enumerate(self.puzzle.clues.circles) if circled]
        choices = [
            (self.cells[cell].marks or all_digits(self.size)) & self.allowed(cell)
            for cell in circles
            if not self.cells[cell].digit
        ]
        return bit_set(
            d
            for d in digits
            if not counts[d] and min(unclaimed, sum(held >> d & 1 for held in choices)) < d
        )

    def allowed(self, cell: Cell) -> Marks:
        """The digits that would break no rule in an empty cell."""
        used = self._rows[cell // self.size] | self._columns[cell % self.size]
        if self.puzzle.clues.circles[cell]:
            used |= self._complete
        return all_digits(self.size) & ~used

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
        return {
            cell: Content(0, self.allowed(cell))
            for cell, content in enumerate(self.cells)
            if not content.digit
        }


def _with(digits: Marks, digit: int, present: bool) -> Marks:
    return digits | 1 << digit if present else digits & ~(1 << digit)
