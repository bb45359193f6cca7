"""What the dialogs share: a card with a title, a key bar, and rows to choose from."""

from pathlib import Path
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalGroup, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from pulsar_tui.ui.parts.bindings import KeyTable
from pulsar_tui.ui.parts.key_bar import KeyBar, labelled_keys
from pulsar_tui.ui.runtime.internals import LazyScreen

Result = TypeVar("Result")

STYLESHEET = Path(__file__).with_name("dialogs.tcss")

_USUAL_WIDTH = 80
_USUAL_HEIGHT = 20
"""In a window smaller than these, the stylesheet makes a card tighter."""

LONGEST_TEXT = 400
"""The most characters that a field takes."""

CHOOSE = Binding("enter", "focus('#choices')", "Choose")
"""For the key bar. The list takes Enter itself when it has the focus."""


class Dialog(ModalScreen[Result], LazyScreen[Result], inherit_bindings=False):
    """A card in the middle of the window. A subclass gives `TITLE`, `BINDINGS` and `content`."""

    CSS_PATH = STYLESHEET
    BINDINGS: ClassVar[KeyTable] = [
        Binding("tab", "app.focus_next"),
        Binding("shift+tab", "app.focus_previous"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._set_size_classes()  # Textual's breakpoints would lay the card out twice.

    def on_mount(self) -> None:
        for field in self.query(Input):
            field.cursor_blink = False  # A blink is sent for as long as the dialog is open.

    def on_resize(self) -> None:
        self._set_size_classes()

    def on_click(self, click: events.Click) -> None:
        if click.widget is self:  # It is outside the card and the key bar.
            self.dismiss()

    def _set_size_classes(self) -> None:
        width, height = self.app.size
        self.set_class(width < _USUAL_WIDTH, "-narrow")
        self.set_class(height < _USUAL_HEIGHT, "-short")

    def content(self) -> ComposeResult:
        """Yield the widgets that go on the card."""
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with VerticalGroup(id="card") as card:
            card.border_title = Content(self.title or "")
            yield from self.content()
        yield KeyBar(self.bar_keys)

    def bar_keys(self) -> list[Binding]:
        return [key for key in labelled_keys(self.BINDINGS) if self.check_action(key.action, ())]


class ScrollingText(VerticalScroll):
    """Text that scrolls, by the game's letters as well as by Textual's keys."""

    BINDINGS: ClassVar[KeyTable] = [
        Binding("k", "scroll_up"),
        Binding("j", "scroll_down"),
    ]


class Choices(OptionList):
    """A list that stops at its ends, so that keys typed ahead always land on the same row."""

    BINDINGS: ClassVar[KeyTable] = [
        Binding("up,k,shift+tab", "step(-1)"),
        Binding("down,j,tab", "step(1)"),
    ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return can_do(self, action)

    def action_step(self, down: int) -> None:
        index = (self.highlighted or 0) + down
        while 0 <= index < self.option_count:
            if not self.options[index].disabled:
                self.highlighted = index
                return
            index += down


def can_do(options: OptionList, action: str) -> bool:
    """Say whether a list can take an action. Textual fails to page one that has no room."""
    is_paging = action in ("page_up", "page_down")
    return not is_paging or bool(options.scrollable_content_region)


def labelled(label: str, detail: str, column: int) -> Content:
    """Return a row's text: a label, and a quieter detail that starts at a column."""
    return Content.assemble(f"{label}  ".ljust(column), (detail, "$muted not bold"))


def heading(text: str) -> Option:
    """Return a row that cannot be chosen."""
    return Option(Content(text), disabled=True)
