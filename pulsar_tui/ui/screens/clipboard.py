"""Text that has been offered to the clipboard, shown bare so that it can be selected too."""

from collections.abc import Sequence

from pulsar_tui.ui.bindings import Binding, moves
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Row, plain, row_of, wrapped

_ADVICE = (
    "Your terminal was asked to copy this. Not every terminal will, nor tmux or screen as they "
    "come. If it has not, select the text with shift and the mouse."
)
_WIDEST = 76


class CopyScreen(Page):
    PRIVATE = True

    def __init__(self, controller: Controller, name: str, text: str) -> None:
        super().__init__(controller, name)
        self._text = text

    def key_table(self) -> Sequence[Binding]:
        return [*moves(self.move), self.back_key("y,enter"), self.quit_key()]

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        text = self._text
        if " " in text or len(text) < width - 2:
            width = min(width - 2, max(_WIDEST, len(text)))
            lines = list(wrapped(text, width, "accent"))
        else:  # With margins, a selection of a long link would have spaces in it.
            lines = [plain(text[at : at + width], "accent") for at in range(0, len(text), width)]
        lines += BLANK, *wrapped(_ADVICE, width, "muted")
        return [row_of(line, width, scheme) for line in lines]
