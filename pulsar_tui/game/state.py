"""What is written on the board, and the moves that change it.

A command reaches the board in three steps. A method whose name ends in "ing", such as `entering`,
works out the `Edits`. `State.move` compares those with the board and gives a `Move`. `Game.play`
then writes the move and keeps it for undo.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import compress
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, Marks, all_digits, bit_set, peers
from pulsar_tui.core.puzzle import Puzzle


class Content(NamedTuple):
    """What one cell holds. In every field, 0 means none."""

    digit: int = 0
    marks: Marks = 0
    colour: int = 0
    taken: Marks = 0
    """Marks that entries have removed, and will give back when they go."""
    pins: Marks = 0
    """The digits noted as being in this cell or one of a few others. No deduction reads them."""


class Change(NamedTuple):
    """What a move does to one cell."""

    cell: Cell
    before: Content
    after: Content


Move: TypeAlias = tuple[Change, ...]
"""The changes that one undo takes back."""
Edits: TypeAlias = Mapping[Cell, Content]
"""What some cells should come to hold."""

EMPTY = Content()
COLOURS = 6
"""How many colours a player can give to cells. They are numbered from 1."""


class State:
    """The cells, with running counts that make every question about one cell cheap at any size."""

    def __init__(self, puzzle: Puzzle) -> None:
        size = puzzle.size
        self.puzzle = puzzle
        self.size = size
        self.cells = [EMPTY] * size**2
        """Change these only through `write`, which keeps the counts true."""
        self.circle_count = sum(puzzle.clues.circles)
        self.given_count = sum(map(bool, puzzle.clues.givens))
        self.filled = 0
        """How many cells hold a digit."""
        self.in_circles = [0] * (size + 1)
        """For each digit, how many circles hold it."""
        self._correct = 0
        """How many cells hold the solution's digit."""
        self._in_row = [[0] * (size + 1) for _ in range(size)]
        """For each row and digit, how many of the row's cells hold the digit."""
        self._in_column = [[0] * (size + 1) for _ in range(size)]
        self._repeats = [0] * (size + 1)
        """For each digit, how many copies too many its rows and columns have."""
        self._row_digits: list[Marks] = [0] * size
        """For each row, the set of digits that it holds."""
        self._column_digits: list[Marks] = [0] * size
        self._fully_circled: Marks = 0
        """The digits that are in as many circles as they can be."""
        for cell, digit in enumerate(puzzle.clues.givens):
            if digit:
                self.write(cell, Content(digit))

    # Writing

    def write(self, cell: Cell, content: Content) -> None:
        """Put something in a cell, outside any history."""
        self._count(cell, -1)
        self.cells[cell] = content
        self._count(cell, +1)

    @contextmanager
    def supposing(self, edits: Edits) -> Iterator[None]:
        """Make some edits for the length of a `with` block, to ask about the board they give."""
        originals = {cell: self.cells[cell] for cell in edits}
        for cell, content in edits.items():
            self.write(cell, content)
        try:
            yield
        finally:
            for cell, content in originals.items():
                self.write(cell, content)

    def _count(self, cell: Cell, amount: int) -> None:
        """Add a cell's digit to the running counts with +1, or take it from them with -1."""
        digit = self.cells[cell].digit
        if not digit:
            return
        self.filled += amount
        if digit == self.puzzle.solution[cell]:
            self._correct += amount

        row, column = divmod(cell, self.size)
        for copies in (self._in_row[row][digit], self._in_column[column][digit]):
            changes_a_repeat = max(copies, copies + amount) > 1
            if changes_a_repeat:
                self._repeats[digit] += amount

        self._in_row[row][digit] += amount
        row_has_it = self._in_row[row][digit] > 0
        self._row_digits[row] = _with_digit(self._row_digits[row], digit, row_has_it)

        self._in_column[column][digit] += amount
        column_has_it = self._in_column[column][digit] > 0
        self._column_digits[column] = _with_digit(self._column_digits[column], digit, column_has_it)

        if self.puzzle.clues.circles[cell]:
            self.in_circles[digit] += amount
            fully_circled = self.in_circles[digit] >= digit
            self._fully_circled = _with_digit(self._fully_circled, digit, fully_circled)

    # Questions about the board

    @property
    def solved(self) -> bool:
        return self._correct == len(self.cells)

    @property
    def wrong_count(self) -> int:
        return self.filled - self._correct

    @property
    def has_a_right_entry(self) -> bool:
        return self._correct > self.given_count

    def is_wrong(self, cell: Cell) -> bool:
        return self.cells[cell].digit not in (0, self.puzzle.solution[cell])

    def rules_out_the_truth(self, cell: Cell) -> bool:
        """Whether a cell's marks lack its true digit, unless it is a wrong entry that took it."""
        content = self.cells[cell]
        kept = content.marks | content.taken
        return content.marks > 0 and not kept >> self.puzzle.solution[cell] & 1

    def clashing(self) -> Marks:
        """The digits that repeat in the row or the column of one of their circles."""
        if not any(self._repeats):
            return 0
        suspects = {d for d, count in enumerate(self.in_circles) if count and self._repeats[d]}
        circles = compress(range(len(self.cells)), self.puzzle.clues.circles) if suspects else ()
        cells = self.cells
        return bit_set(
            cells[c].digit for c in circles if cells[c].digit in suspects and self.conflict(c)
        )

    def conflict(self, cell: Cell) -> str:
        """Name the rule that a cell's digit breaks. The text is empty if it breaks none."""
        digit = self.cells[cell].digit
        row = cell // self.size
        column = cell % self.size
        if self._in_row[row][digit] > 1:
            return f"{digit} repeats in row {row + 1}"
        if self._in_column[column][digit] > 1:
            return f"{digit} repeats in column {column + 1}"
        if self.puzzle.clues.circles[cell] and self.in_circles[digit] > digit:
            return f"{digit} is in too many circles"
        return ""

    def allowed(self, cell: Cell) -> Marks:
        """The digits that would break no rule in an empty cell."""
        used = self._in_lines_of(cell)
        if self.puzzle.clues.circles[cell]:
            used |= self._fully_circled
        return all_digits(self.size) & ~used

    def pins_in_force(self, cell: Cell) -> Marks:
        """A cell's pins, but for those that an entry in it or in its lines has settled."""
        content = self.cells[cell]
        return 0 if content.digit else content.pins & ~self._in_lines_of(cell)

    def _in_lines_of(self, cell: Cell) -> Marks:
        return self._row_digits[cell // self.size] | self._column_digits[cell % self.size]

    def never_circled(self) -> Marks:
        """The digits that are in no circle, and for which too few circles are left.

        It goes by the placed digits and the marks, and leaves any deeper reason to the player.
        """
        if self.puzzle.is_spiral:
            return 0
        digits = range(1, self.size + 1)
        # Once a digit d is in one circle, it lays claim to d of them.
        claimed = sum(max(d, self.in_circles[d]) for d in digits if self.in_circles[d])
        unclaimed = self.circle_count - claimed
        choices = [self._choices(cell) for cell in self._circles() if not self.cells[cell].digit]

        def has_room(digit: int) -> bool:
            open_to_it = sum(choice >> digit & 1 for choice in choices)
            return min(unclaimed, open_to_it) >= digit

        return bit_set(d for d in digits if not self.in_circles[d] and not has_room(d))

    def _circles(self) -> list[Cell]:
        return [cell for cell, circled in enumerate(self.puzzle.clues.circles) if circled]

    def _choices(self, cell: Cell) -> Marks:
        """The digits that both the rules and the player's marks leave for an empty cell."""
        marks = self.cells[cell].marks or all_digits(self.size)
        return marks & self.allowed(cell)

    # Edits and moves. None of these leaves the board changed.

    def move(self, edits: Edits) -> Move:
        """The move that makes these edits. A given keeps its digit, and may only take a colour."""
        givens = self.puzzle.clues.givens
        changes = []
        for cell, after in edits.items():
            before = self.cells[cell]
            if givens[cell]:
                after = Content(givens[cell], colour=after.colour)
            if after != before:
                changes.append(Change(cell, before, after))
        return tuple(changes)

    def entering(self, digits: Mapping[Cell, int]) -> Edits:
        """Write digits, or clear them with 0.

        Each takes its own cell's marks, and its digit from the marks in its row and column. What
        it replaces gives back the marks that nothing else now forbids.
        """
        givens = self.puzzle.clues.givens
        changing = {
            cell: self.cells[cell]
            for cell, digit in digits.items()
            if digit != self.cells[cell].digit and not givens[cell]
        }
        edits = {
            cell: old._replace(digit=digits[cell], marks=0, taken=old.marks | old.taken)
            for cell, old in changing.items()
        }
        for cell in changing:
            if digits[cell]:
                self._take_from_peers(cell, digits[cell], edits)
        removed = {cell: old.digit for cell, old in changing.items() if old.digit}
        if removed:
            edits |= self._giving_back(removed, edits)
        return edits

    def _take_from_peers(self, cell: Cell, digit: int, edits: dict[Cell, Content]) -> None:
        """Extend the edits, so that they take a digit from the marks in a cell's row and column."""
        mark = 1 << digit
        for peer in peers(self.size, cell):
            content = edits.get(peer, self.cells[peer])
            if content.marks & mark:
                edits[peer] = _keep_marks(content, ~mark)

    def _giving_back(self, removed: Mapping[Cell, int], edits: Edits) -> Edits:
        """Give back the marks that are allowed again once the edits have removed these digits."""
        affected = self._restricted_by(removed)
        restored = {}
        with self.supposing(edits):
            for cell in affected:
                content = self.cells[cell]
                if content.digit or not content.taken:
                    continue
                if back := content.taken & self.allowed(cell):
                    restored[cell] = content._replace(
                        marks=content.marks | back, taken=content.taken & ~back
                    )
        return restored

    def _restricted_by(self, entries: Mapping[Cell, int]) -> set[Cell]:
        """The cells from which these entries may have taken marks."""
        cells = set(entries)
        for cell in entries:
            cells |= peers(self.size, cell)
        closes_the_circles = any(
            self.puzzle.clues.circles[cell] and self._fully_circled >> digit & 1
            for cell, digit in entries.items()
        )
        if closes_the_circles:
            cells.update(self._circles())
        return cells

    def clearing(self, cells: Iterable[Cell]) -> Edits:
        """Clear the entries among these cells, and the marks and pins of the others."""
        no_digits = dict.fromkeys(cells, 0)
        empty = [cell for cell in no_digits if not self.cells[cell].digit]
        no_notes = {cell: Content(colour=self.cells[cell].colour) for cell in empty}
        return {**self.entering(no_digits), **no_notes}

    def toggling(self, cells: Iterable[Cell], digit: int) -> Edits:
        """Mark a digit in these empty cells, or rub it out, with its pin, if all have it."""
        empty = {cell: self.cells[cell] for cell in cells if not self.cells[cell].digit}
        mark = 1 << digit
        all_have_it = all(old.marks & mark for old in empty.values())
        # The player has now decided about this mark, so no entry may give it back later.
        return {
            cell: old._replace(
                marks=_with_digit(old.marks, digit, not all_have_it),
                taken=old.taken & ~mark,
                pins=old.pins & ~mark if all_have_it else old.pins,
            )
            for cell, old in empty.items()
        }

    def pinning(self, cells: Iterable[Cell], digit: int) -> Edits:
        """Pin a digit to these empty cells, or unpin it if all of them have it."""
        contents = {cell: self.cells[cell] for cell in cells}
        all_have_it = all(old.pins >> digit & 1 for old in contents.values())
        return {
            cell: old._replace(pins=_with_digit(old.pins, digit, not all_have_it))
            for cell, old in contents.items()
        }

    def ruling_out(self, cells: Iterable[Cell], digit: int) -> Edits:
        """Take a digit from these empty cells' marks and pins, marking first those with no marks.

        A cell that would be left with no marks is not edited, since no marks count as all of them.
        """
        mark = 1 << digit
        edits = {}
        for cell in cells:
            content = self._marked(cell)
            if kept := content.marks & ~mark:
                # It leaves the taken marks too, so that no entry gives it back later.
                edits[cell] = content._replace(
                    marks=kept, taken=content.taken & ~mark, pins=content.pins & ~mark
                )
        return edits

    def colouring(self, cells: Iterable[Cell], colour: int) -> Edits:
        """Give these cells a colour, or clear it with 0."""
        return {cell: self.cells[cell]._replace(colour=colour) for cell in cells}

    def marking_all(self) -> Edits:
        """Mark the cells that have no marks, and drop from the rest what would break a rule."""
        return {cell: self._pruned(cell) for cell, old in enumerate(self.cells) if not old.digit}

    def narrowing(self, marks: Mapping[Cell, Marks]) -> Edits:
        """Leave only these marks, as deduction finds them. An empty set clears the cell's marks."""
        return {
            cell: self._pruned(cell)._replace(marks=kept) if kept else self._unmarked(cell)
            for cell, kept in marks.items()
        }

    def _unmarked(self, cell: Cell) -> Content:
        return self.cells[cell]._replace(marks=0, taken=0)

    def _marked(self, cell: Cell) -> Content:
        """An empty cell's content, with the allowed marks if it has none of its own."""
        content = self.cells[cell]
        return content if content.marks else self._pruned(cell)

    def _pruned(self, cell: Cell) -> Content:
        """An empty cell's content with only its allowed marks. No marks count as all of them."""
        content = self.cells[cell]
        if not content.marks:
            content = content._replace(marks=all_digits(self.size), taken=0)
        return _keep_marks(content, self.allowed(cell))


def _keep_marks(content: Content, kept: Marks) -> Content:
    """Keep only some of a cell's marks, and record the others as taken."""
    lost = content.marks & ~kept
    return content._replace(marks=content.marks & kept, taken=content.taken | lost)


def _with_digit(digits: Marks, digit: int, present: bool) -> Marks:
    """A set of digits with one digit put in or left out."""
    bit = 1 << digit
    return digits | bit if present else digits & ~bit
