"""Explore's field for a size, a cell, a place or a term, with the answer under it."""

from contextlib import suppress
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Input, Static

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.solution import MAX_PLAY_SIZE
from pulsar_tui.ui.dialogs.base import LONGEST_TEXT, Dialog
from pulsar_tui.ui.parts.bindings import KeyTable
from pulsar_tui.ui.screens.explore.destinations import FORMS, Destination, destination

_EXAMPLES = f"A size, a cell, a place or a term:\n{FORMS}"
_OUT_OF_REACH = f"\nEnter shows the working: the grid stops at size {MAX_PLAY_SIZE}."


class _Field(Input):
    def on_paste(self, paste: events.Paste) -> None:
        if not paste.text:  # A long paste arrives without its text.
            self.screen.query_one("#answer", Static).update("That is too long to paste.")


class GoToDialog(Dialog[Destination]):
    TITLE = "Go to"
    BINDINGS: ClassVar[KeyTable] = [
        Binding("enter", "go", "Go", priority=True),
        Binding("slash,escape", "dismiss", "Back", key_display="esc", priority=True),
    ]

    def __init__(self, grid_size: int) -> None:
        super().__init__()
        self._grid_size = grid_size
        self._field = _Field(max_length=LONGEST_TEXT)
        self._answer = Static(_EXAMPLES, id="answer", classes="muted")

    def content(self) -> ComposeResult:
        yield self._field
        yield self._answer

    def on_input_changed(self) -> None:
        self._answer.update(self._words())

    def _words(self) -> Content:
        if not self._field.value.strip():
            return Content(_EXAMPLES)
        try:
            found = destination(self._field.value, self._grid_size)
        except PulsarError as refusal:
            return Content(str(refusal))
        remark = _OUT_OF_REACH if found.size > MAX_PLAY_SIZE else ""
        return Content.assemble((found.answer, "$accent bold"), remark)

    def action_go(self) -> None:
        with suppress(PulsarError):  # The line under the field says why.
            self.dismiss(destination(self._field.value, self._grid_size))
