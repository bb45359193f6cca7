"""A break: the board is hidden, and the clock is stopped."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.events import Click
from textual.widgets import Digits, Static

from pulsar_tui.core.phrases import duration
from pulsar_tui.ui.dialogs.base import Dialog
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back


class BreakDialog(Dialog[None]):
    TITLE = "Break"
    BINDINGS: ClassVar[KeyTable] = [back("b,space,enter"), QUIT]

    def __init__(self, seconds: float, *, ascii_only: bool) -> None:
        super().__init__()
        self._time = duration(seconds)
        self._ascii_only = ascii_only

    def content(self) -> ComposeResult:
        yield Static(self._time, id="time") if self._ascii_only else Digits(self._time, id="time")
        yield Static("The clock is stopped.")
        yield Static("b starts it again.", classes="muted")

    @on(Click, "#card, #card *")
    def _resume(self) -> None:
        self.dismiss()
