"""Solves, best times, and a calendar of the dailies."""

from collections.abc import Sequence
from datetime import date, timedelta

from textual.geometry import Size

from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import stats_table, streak_line
from pulsar_tui.ui.bindings import Binding, moves
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, Row, Span, plain, row_of, wrapped

_WIDTH, _WEEKS = 47, 5


class StatsScreen(Page):
    PRIVATE = True
    SMALLEST = Size(_WIDTH + 1, 12)

    def __init__(
        self, controller: Controller, summaries: list[Summary], dailies: frozenset[date]
    ) -> None:
        super().__init__(controller, "Stats")
        self._table, self._dailies = stats_table(summaries), dailies
        self._today = controller.environment.today()

    def key_table(self) -> Sequence[Binding]:
        return [*moves(self.move), self.back_key("s"), self.quit_key()]

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        head, *rows = self._table
        lines = [plain(streak_line(self._dailies, self._today), "accent"), *self._calendar(), BLANK]
        lines += [plain(head, "accent"), *map(plain, rows), BLANK]
        lines += wrapped(
            "A best time needs a game with no hint and no look at the answer.", _WIDTH, "faint"
        )
        return [row_of(line, _WIDTH, scheme) for line in lines]

    def _calendar(self) -> list[Line]:
        first = self._today - timedelta(self._today.weekday() + 7 * (_WEEKS - 1))
        lines = [plain("      Mon   Tue   Wed   Thu   Fri   Sat   Sun", "faint")]
        for week in range(_WEEKS):
            days = [first + timedelta(7 * week + day) for day in range(7)]
            month = f"{days[0]:%b}" if not week or days[0].day <= 7 else ""
            lines.append(((f"{month:<5}", "muted"), *map(self._day, days)))
        return lines

    def _day(self, day: date) -> Span:
        if day > self._today:
            return "", "text"
        done = day in self._dailies
        text = f"{day.day:>2}{'✓' if done else ' '}"
        role = "good" if done else "strong" if day == self._today else "faint"
        return f"[{text.rstrip()}]".ljust(6) if day == self._today else f" {text}  ", role
