"""Solves, best times, and a calendar of the dailies."""

from datetime import date, timedelta
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import DataTable, Static

from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import COLUMNS, NO_RESULTS, stats_row, streak_line
from pulsar_tui.ui.dialogs.base import Dialog, ScrollingText
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back

_WEEKS = 5
_DAY_NAMES = "     Mo  Tu  We  Th  Fr  Sa  Su"
_NARROW_COLUMNS = ("Puzzle", "N", "Won", "Alone", "Best")
_NEEDED_FOR_FULL_NAMES = 56


class StatsDialog(Dialog[None]):
    TITLE = "Stats"
    BINDINGS: ClassVar[KeyTable] = [back("s"), QUIT]

    def __init__(self, summaries: list[Summary], dailies: frozenset[date], today: date) -> None:
        super().__init__()
        self._summaries = summaries
        self._dailies = dailies
        self._today = today

    def content(self) -> ComposeResult:
        with ScrollingText():
            yield Static(streak_line(self._dailies, self._today), id="streak")
            yield Static(self._calendar(), id="calendar")
            yield self._table() if self._summaries else Static(NO_RESULTS)
            yield Static(
                "A best time needs a game with no hint and no look at the answer.",
                id="small-print",
                classes="muted",
            )

    def _table(self) -> DataTable[Text]:
        table = DataTable[Text](cursor_type="none")
        table.can_focus = False  # The page scrolls as a whole.
        has_room = self.app.size.width >= _NEEDED_FOR_FULL_NAMES
        table.add_columns(*_aligned(COLUMNS if has_room else _NARROW_COLUMNS))
        table.add_rows(_aligned(stats_row(summary)) for summary in self._summaries)
        return table

    def _calendar(self) -> Content:
        this_monday = self._today - timedelta(self._today.weekday())
        lines = [Content.styled(_DAY_NAMES, "$muted")]
        for weeks_ago in reversed(range(_WEEKS)):
            monday = this_monday - timedelta(weeks=weeks_ago)
            starts_a_month = weeks_ago == _WEEKS - 1 or monday.day <= 7
            month = f"{monday:%b}" if starts_a_month else ""
            days = (self._day(monday + timedelta(day)) for day in range(7))
            lines.append(Content.assemble((f"{month:<4}", "$muted"), *days))
        return Content("\n").join(lines)

    def _day(self, day: date) -> Content:
        if day > self._today:
            return Content()
        solved = day in self._dailies
        style = "bold $good" if solved else "$muted"
        if day == self._today:
            style = "bold reverse $good" if solved else "bold reverse"
        return Content.styled(f"{day.day:>3}{'✓' if solved else ' '}", style)


def _aligned(cells: tuple[str, ...]) -> list[Text]:
    """Return a row with its name at the left, and its numbers at the right."""
    name, *numbers = cells
    return [Text(name), *(Text(number, justify="right") for number in numbers)]
