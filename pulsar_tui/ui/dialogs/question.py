"""A question before something that cannot be taken back."""

from collections.abc import Awaitable, Callable
from typing import Any, ClassVar

from textual.app import App, ComposeResult
from textual.binding import Binding
from textual.containers import HorizontalGroup
from textual.widgets import Button, Static

from pulsar_tui.ui.dialogs.base import Dialog
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable


class QuestionDialog(Dialog[bool]):
    BINDINGS: ClassVar[KeyTable] = [
        Binding("y", "dismiss(True)", "Yes"),
        Binding("n,e,r,escape", "dismiss(False)", "No"),
        Binding("left,up,shift+tab,pageup", "focus('#yes')"),
        Binding("right,down,tab,pagedown", "focus('#no')"),
        QUIT,
    ]

    def __init__(self, title: str, question: str, *, default: bool) -> None:
        super().__init__()
        self.title = title
        self._question = question
        self._default = default

    def content(self) -> ComposeResult:
        yield Static(self._question, markup=False)
        with HorizontalGroup(id="answers"):
            yield Button("Yes", id="yes", compact=True)
            yield Button("No, go back", id="no", compact=True)

    def on_mount(self) -> None:
        self.query_one("#yes" if self._default else "#no").focus()

    def on_button_pressed(self, pressed: Button.Pressed) -> None:
        self.dismiss(pressed.button.id == "yes")


class EndOfTalkDialog(QuestionDialog):
    """The presenter's question before quitting. Quitting again answers it."""


async def ask(
    app: App[Any],
    title: str,
    question: str,
    agreed: Callable[[], Awaitable[None]],
    *,
    default: bool = True,
    dialog: type[QuestionDialog] = QuestionDialog,
) -> None:
    """Ask a question, and call `agreed` on a yes. `default` is the answer that Enter gives."""

    async def answered(yes: bool | None) -> None:
        if yes:
            await agreed()

    await app.push_screen(dialog(title, question, default=default), answered)


async def confirm_end(app: App[Any], connected: int, end: Callable[[], Awaitable[None]]) -> None:
    """Call `end` if nobody is connected, or if the presenter agrees or quits a second time."""
    if not connected or isinstance(app.screen, EndOfTalkDialog):
        await end()
    else:
        people = "1 person is" if connected == 1 else f"{connected} people are"
        question = f"{people} connected. End the talk for everyone?"
        await ask(app, "Quit", question, end, default=False, dialog=EndOfTalkDialog)
