"""What is written on the board, and the moves that change it."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, Marks, all_digits, bit_set, peers
from pulsar_tui.core.puzzle import Puzzle


class Content(NamedTuple):
    digit: int = 0
    marks: Marks = 0
    colour: int = 0
    taken: Marks = 0
    """Marks that entries have removed, and will give back when they go."""


class Change(NamedTuple):
    cell: Cell
    before: Content
    after: Content


Move: TypeAlias = tuple[Change, ...]
Edits: TypeAlias = Mapping[Cell, Content]
"""What some cells should come to hold."""

EMPTY = Content()
COLOURS = 6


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
        """The move that makes these edits. A given keeps its digit, and may only take a colour."""
        cells, givens = self.cells, self.puzzle.clues.givens
        wanted = (
            (cell, Content(givens[cell], 0, content.colour) if givens[cell] else content)
            for cell, content in edits.items()
        )
        return tuple(Change(c, cells[c], content) for c, content in wanted if content != cells[c])

    def entering(self, digits: Mapping[Cell, int]) -> Edits:
        """Write digits, or clear them with 0.

        Each takes its own cell's marks, and its digit from the marks in its row and column. What
        it replaces gives back the marks that nothing else now forbids.
        """
        givens = self.puzzle.clues.givens
        before = {
            cell: self.cells[cell]
            for cell, digit in digits.items()
            if digit != self.cells[cell].digit and not givens[cell]
        }
        edits = {
            cell: Content(digits[cell], 0, old.colour, old.marks | old.taken)
            for cell, old in before.items()
        }
        for cell in before:
            for peer in peers(self.size, cell) if digits[cell] else ():
                content = edits.get(peer, self.cells[peer])
                if content.marks >> digits[cell] & 1:
                    edits[peer] = _keeping(content, ~(1 << digits[cell]))
        if freed := {cell: old for cell, old in before.items() if old.digit}:
            edits |= self._giving_back(freed, edits)
        return edits

    def _giving_back(self, freed: Edits, edits: Edits) -> Edits:
        circles, near = self.puzzle.clues.circles, set(freed)
        for cell in freed:
            near |= peers(self.size, cell)
        if any(circles[cell] and self._complete >> old.digit & 1 for cell, old in freed.items()):
            near.update(cell for cell, circled in enumerate(circles) if circled)
        now = {cell: self.cells[cell] for cell in edits}
        for cell, content in edits.items():
            self.write(cell, content)
        returned = {
            cell: content._replace(marks=content.marks | back, taken=content.taken & ~back)
            for cell in near
            if (content := self.cells[cell]).taken
            and not content.digit
            and (back := content.taken & self.allowed(cell))
        }
        for cell, content in now.items():
            self.write(cell, content)
        return returned

    def clearing(self, cells: Iterable[Cell]) -> Edits:
        """Clear the entries among these cells, and the marks of the others."""
        held = {cell: self.cells[cell] for cell in cells}
        unmarked = {c: Content(colour=old.colour) for c, old in held.items() if not old.digit}
        return {**self.entering(dict.fromkeys(held, 0)), **unmarked}

    def toggling(self, cells: Iterable[Cell], digit: int) -> Edits:
        """Mark a digit in these empty cells, or rub it out if all of them have it."""
        held = {cell: self.cells[cell] for cell in cells if not self.cells[cell].digit}
        bit = 1 << digit
        everywhere = all(old.marks & bit for old in held.values())
        return {
            cell: Content(0, _with(old.marks, digit, not everywhere), old.colour, old.taken & ~bit)
            for cell, old in held.items()
        }

    def colouring(self, cells: Iterable[Cell], colour: int) -> Edits:
        return {cell: self.cells[cell]._replace(colour=colour) for cell in cells}

    def marking_all(self) -> Edits:
        """Mark the cells that have no marks, and drop from the rest what would break a rule."""
        return {cell: self._pruned(cell) for cell, old in enumerate(self.cells) if not old.digit}

    def narrowing(self, marks: Mapping[Cell, Marks]) -> Edits:
        """Leave only these marks, as deduction finds them. An empty set clears the cell's marks."""
        return {
            cell: self._pruned(cell)._replace(marks=kept)
            if kept
            else Content(colour=self.cells[cell].colour)
            for cell, kept in marks.items()
        }

    def _pruned(self, cell: Cell) -> Content:
        old = self.cells[cell]
        full = old if old.marks else Content(0, all_digits(self.size), old.colour)
        return _keeping(full, self.allowed(cell))


def _keeping(content: Content, kept: Marks) -> Content:
    """The content with its other marks taken."""
    digit, marks, colour, taken = content
    return Content(digit, marks & kept, colour, taken | marks & ~kept)


def _with(digits: Marks, digit: int, present: bool) -> Marks:
    return digits | 1 << digit if present else digits & ~(1 << digit)
