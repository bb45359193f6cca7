"""Text too long for a toast, which has been offered to the clipboard."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.widgets import Static

from pulsar_tui.ui.dialogs.base import Dialog, Page
from pulsar_tui.ui.parts.bindings import QUIT, back

_ADVICE = (
    "Your terminal was asked to copy this. Not every terminal will, nor tmux or screen as they "
    "come. If it has not, select the text with shift and the mouse."
)


class CopyDialog(Dialog[None]):
    """The card has no sides, so that a selection of the text has nothing else in it."""

    BINDINGS: ClassVar[list[BindingType]] = [back("y,enter"), QUIT]

    def __init__(self, title: str, text: str) -> None:
        super().__init__()
        self.title = title
        self._text = text

    def content(self) -> ComposeResult:
        with Page():
            yield Static(_ADVICE, id="advice", classes="muted")
            yield Static(self._text, id="text", markup=False)
