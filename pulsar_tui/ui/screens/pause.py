"""A break: the board is hidden, and so the clock is stopped."""

from collections.abc import Sequence

from pulsar_tui.core.phrases import duration
from pulsar_tui.game.game import Game
from pulsar_tui.ui.bindings import Binding
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.font import line_digits
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Row, plain, row_of

_WIDTH = 38


class BreakScreen(Page):
    def __init__(self, controller: Controller, game: Game) -> None:
        super().__init__(controller, "Break")
        self._game = game

    def key_table(self) -> Sequence[Binding]:
        return [self.back_key("b,space,enter"), self.quit_key()]

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        time = duration(self._game.seconds)
        parts = zip(*map(line_digits, time.split(":")), strict=True)
        large = [gap.join(row) for gap, row in zip(("   ", " : ", "   "), parts, strict=True)]
        lines = [plain(row.center(_WIDTH), "accent") for row in ([time] if scheme.ascii else large)]
        lines += BLANK, plain("The clock is stopped.".center(_WIDTH))
        lines.append(plain("b starts it again.".center(_WIDTH), "muted"))
        return [row_of(line, _WIDTH, scheme) for line in lines]
