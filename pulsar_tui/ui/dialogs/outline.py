"""The tour's outline, to jump to a step."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.widgets import OptionList

from pulsar_tui.ui.dialogs.base import CHOOSE, Choices, Dialog, labelled
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back


class OutlineDialog(Dialog[int]):
    """It is given each step's title and part, and gives back the index of the one chosen."""

    TITLE = "Outline"
    BINDINGS: ClassVar[KeyTable] = [CHOOSE, back("o"), QUIT]

    def __init__(self, steps: Sequence[tuple[str, str]], here: int) -> None:
        super().__init__()
        self._steps = steps
        self._here = here

    def content(self) -> ComposeResult:
        has_room_for_parts = not self.has_class("-narrow")
        rows = (
            labelled(f"{number:2} {title}", part if has_room_for_parts else "", column=29)
            for number, (title, part) in enumerate(self._steps, 1)
        )
        yield Choices(*rows, id="choices")

    def on_mount(self) -> None:
        choices = self.query_one(Choices)
        choices.highlighted = self._here
        self.call_after_refresh(choices.scroll_to_highlight)

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        self.dismiss(selected.option_index)
