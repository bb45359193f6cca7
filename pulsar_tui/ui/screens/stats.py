"""Solves and best times."""

from collections.abc import Sequence

from textual.geometry import Size

from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import stats_table
from pulsar_tui.ui.bindings import Binding, moves
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Row, plain, row_of, wrapped

_WIDTH = 47


class StatsScreen(Page):
    SMALLEST = Size(_WIDTH + 1, 12)

    def __init__(self, controller: Controller, summaries: list[Summary]) -> None:
        super().__init__(controller, "Stats")
        self._table = stats_table(summaries)

    def key_table(self) -> Sequence[Binding]:
        return [*moves(self.move), self.back_key("s"), self.quit_key()]

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        head, *rows = self._table
        lines = [plain(head, "accent"), *map(plain, rows), BLANK]
        lines += wrapped(
            "A best time needs a game with no hint and no look at the answer.", _WIDTH, "faint"
        )
        return [row_of(line, _WIDTH, scheme) for line in lines]
