"""The tally: how many circles hold each digit. Play, the lesson and the reveal all show it."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from pulsar_tui.core.grid import Marks
from pulsar_tui.core.phrases import count_of
from pulsar_tui.game.state import State
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.style.text import Line, plain, tappable

_BESIDE_BEADS = len(" 1   1/1 ✓")
"""The width of a line of the tally without its beads."""
_TABLE_COLUMN_WIDTH = 7
_TABLE_MOST_ROWS = 7
"""The tally is a table of at most this height when it cannot have a line for each digit."""


class Tally(NamedTuple):
    counts: Sequence[int]
    """For each digit, how many circles hold it. The first item is not used."""
    circles: int
    never_circled: Marks = 0
    clashing: Marks = 0
    """The digits that repeat in the line of one of their circles."""

    @classmethod
    def of(cls, state: State) -> "Tally":
        return cls(state.in_circles, state.circle_count, state.never_circled(), state.clashing())

    def lines(self, width: int, rows: int, *, near: int = 0, role: str = "strong") -> list[Line]:
        """Return a heading, and the counts under it, with each digit in the `role`.

        Each digit has a line if `rows` allows. Otherwise the counts are a table, and if that does
        not fit either, the page of it that has the digit `near`.
        """
        size = len(self.counts) - 1
        heading = plain(count_of(self.circles, "circle"), "strong")
        if size > min(rows, LARGEST_ONE_DIGIT):
            table = self._table(size, width, rows - 1, near, role)
            return [heading, plain("digit:count", "faint"), *table]
        bead_columns = size if width >= size + _BESIDE_BEADS else 0
        return [heading, *(_line(self._count(d), bead_columns, role) for d in range(1, size + 1))]

    def _count(self, digit: int) -> "_Count":
        never_circled = bool(self.never_circled >> digit & 1)
        return _Count(digit, self.counts[digit], never_circled, bool(self.clashing >> digit & 1))

    def _table(self, size: int, width: int, room: int, near: int, role: str) -> list[Line]:
        """Return the page of counts that has the digit `near`. The digits run down the columns."""
        columns = max((width + 1) // _TABLE_COLUMN_WIDTH, 1)  # The last needs no space after it.
        rows = min(max(room, 1), _TABLE_MOST_ROWS, ceil(size / columns))
        per_page = rows * columns
        first = max(near - 1, 0) // per_page * per_page + 1
        page = range(first, size + 1)[:per_page]
        entries = [_entry(self._count(digit), role) for digit in page]
        return [
            tuple(span for entry in entries[row::rows] for span in entry) for row in range(rows)
        ]


class _Count(NamedTuple):
    digit: int
    circles: int
    never_circled: bool
    clashes: bool

    def sign_and_role(self) -> tuple[str, str]:
        """Return how to show that the digit's circles are complete, at fault, or still too few."""
        if self.clashes or self.circles > self.digit:
            return "!", "warn"
        if self.circles == self.digit:
            return "✓", "good"
        return " ", "muted"


@lru_cache(maxsize=512)
def _line(count: _Count, bead_columns: int, digit_role: str) -> Line:
    """Return a digit's line, such as "3 ●●○ 2/3". A bead stands for each circle that it needs."""
    digit = count.digit
    spans = [(f" {digit} ", digit_role)]
    if count.never_circled:
        return tappable(digit, *spans, (" in none", "faint"))
    sign, role = count.sign_and_role()
    if bead_columns:
        filled = "●" * min(count.circles, digit)
        missing = "○" * (digit - count.circles)
        spans.append((f" {filled}", "dual" if role == "muted" else role))
        spans.append((missing + " " * (bead_columns - digit), "faint"))
    spans.append((f" {count.circles}/{digit} {sign}", role))
    return tappable(digit, *spans)


@lru_cache(maxsize=512)
def _entry(count: _Count, digit_role: str) -> Line:
    """Return a digit's entry in the table, such as "12:4"."""
    sign, role = count.sign_and_role()
    rest = f":{count.circles}{sign}"
    if count.never_circled:
        rest = ":–"
        role = "faint"
    return tappable(
        count.digit, (f"{count.digit:>2}", digit_role), (rest.ljust(_TABLE_COLUMN_WIDTH - 2), role)
    )
