"""Text that has been offered to the clipboard. No terminal says whether it arrived."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.widgets import Static

from pulsar_tui.ui.dialogs.base import Dialog, ScrollingText
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back

_ADVICE = (
    "Your terminal was asked to copy this, but not every terminal will. To select it, drag with "
    "shift held: Option in iTerm2, Fn in Terminal.app."
)
_CUT_OFF = "There is more below"


class CopyDialog(Dialog[None]):
    """The card has no sides, so that a selection of the text has nothing else in it."""

    BINDINGS: ClassVar[KeyTable] = [back("y,enter"), QUIT]

    def __init__(self, title: str, text: str, command: str) -> None:
        """`command` prints the same text. It is for one that may be too long to select."""
        super().__init__()
        self.title = title
        self._text = text
        self._command = command

    def content(self) -> ComposeResult:
        with ScrollingText():
            yield Static(_ADVICE, classes="advice muted")
            if self._command:
                yield Static(f"This prints it whole:\n{self._command}", classes="advice")
            yield Static(self._text, id="text", markup=False)

    def on_mount(self) -> None:
        page = self.query_one(ScrollingText)
        for measure in ("scroll_y", "show_vertical_scrollbar"):
            self.watch(page, measure, self._say_if_cut_off)

    def _say_if_cut_off(self) -> None:
        page = self.query_one(ScrollingText)
        has_more = page.show_vertical_scrollbar and not page.is_vertical_scroll_end
        self.query_one("#card").border_subtitle = _CUT_OFF if has_more else ""
