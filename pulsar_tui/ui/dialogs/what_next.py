"""What to play after the lesson."""

from datetime import date
from typing import ClassVar

from textual.app import ComposeResult
from textual.widgets import OptionList, Static

from pulsar_tui.core.puzzle import Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.questions import SIZE
from pulsar_tui.ui.dialogs.base import CHOOSE, Choices, Dialog, labelled
from pulsar_tui.ui.launch import DEFAULT_SIZE, Launch, daily_launch, random_factory
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back

_LESSONS = (
    ("Lesson 1", "the rules", "lesson_part(0)"),
    ("Lesson 2", "left-out digits", "lesson_part(1)"),
)


class WhatNextDialog(Dialog[Launch | str]):
    """Its result is how to start a game, or an action of the app."""

    TITLE = "What next?"
    BINDINGS: ClassVar[KeyTable] = [CHOOSE, back("g"), QUIT]

    def __init__(self, today: date, first_part: int) -> None:
        """The lesson's parts are offered from the one with the index `first_part`."""
        super().__init__()
        spiral = Launch(spiral_puzzle(DEFAULT_SIZE))
        easy = Launch(random_factory(SIZE, Level.EASY))
        self._choices: list[tuple[str, str, Launch | str]] = [
            *_LESSONS[first_part:],
            ("The spiral, 7x7", "on your own", spiral),
            ("An easy 5x5", "a new puzzle", easy),
            ("The daily", "new each day", daily_launch(today)),
            ("The tour", "the mathematics", f"tour({DEFAULT_SIZE})"),
        ]

    def content(self) -> ComposeResult:
        yield Static("In a real game, i gives a hint, u undoes and Space takes notes.")
        rows = (labelled(label, detail, column=18) for label, detail, _ in self._choices)
        yield Choices(*rows, id="choices")

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        _, _, choice = self._choices[selected.option_index]
        self.dismiss(choice)
