"""The collection of figures with no givens: a list with ticks, beside the figure itself."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import HorizontalGroup, VerticalGroup
from textual.widgets import OptionList, Static

from pulsar_tui.core.puzzle import NEW_SIZES
from pulsar_tui.logic.no_givens import figures, numbered_puzzle
from pulsar_tui.ui.board.look import Look, Scene
from pulsar_tui.ui.dialogs.base import CHOOSE, Choices, Dialog, labelled
from pulsar_tui.ui.dialogs.game_choices import GameChoices, Progress
from pulsar_tui.ui.dialogs.illustration import Illustration
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back
from pulsar_tui.ui.style.scheme import Scheme

_ABOUT = (
    "Like the spiral, each has one solution. Start by counting the circles: one digit is in none."
)


class NoGivensDialog(Dialog[Launch]):
    """It opens on the first figure that is not yet solved."""

    AUTO_FOCUS = "Choices"
    BINDINGS: ClassVar[KeyTable] = [
        CHOOSE,
        Binding("left,h,minus", "resize(-1)"),
        Binding("right,l,plus", "resize(1)", "Size", key_display="←→"),
        back("n"),
        QUIT,
    ]

    def __init__(self, choices: GameChoices, size: int, scheme: Scheme) -> None:
        super().__init__()
        self._choices = choices
        self._puzzle_size = size
        self._list = Choices(id="choices")
        self._figure = Illustration(scheme)

    def content(self) -> ComposeResult:
        with HorizontalGroup():
            yield VerticalGroup(self._list, Static(_ABOUT, id="about", classes="muted"), id="list")
            yield self._figure

    def on_mount(self) -> None:
        self._list_figures()

    def _list_figures(self) -> None:
        size = self._puzzle_size
        progress = self._choices.collection(size)
        self.query_one("#card").border_title = f"No givens, {size}x{size}"
        self._list.set_options(
            labelled(f"Figure {number}", each.value, column=11)
            for number, each in enumerate(progress, 1)
        )
        unsolved = (index for index, each in enumerate(progress) if each != Progress.SOLVED)
        self._list.highlighted = next(unsolved, 0)
        self._show_figure()

    def _show_figure(self) -> None:
        clues = figures(self._puzzle_size)[self._list.highlighted or 0]
        self._figure.show(Scene(clues.size, lambda cell: Look(clues.circles[cell]), spiral=False))

    def action_resize(self, step: int) -> None:
        if self._puzzle_size + step in NEW_SIZES:
            self._puzzle_size += step
            self._list_figures()

    def on_option_list_option_highlighted(self) -> None:
        self._show_figure()

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        self.dismiss(Launch(numbered_puzzle(self._puzzle_size, selected.option_index + 1)))
