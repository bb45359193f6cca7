"""How to reach each of the game's dialogs, and a dialog that knows nothing of the game."""

from typing import NamedTuple

import pytest
from textual.screen import ModalScreen
from textual.widgets import Button, Checkbox, Input, Label

LESSON_ANSWERS = [
    ["3"],
    ["5"],
    ["5"],
    ["left", "5"],
    ["2"],
    ["right", "right", "4"],
    ["left", "left", "4"],
    ["3"],
    ["right", "right", "right", "right", "2"],
    ["1"],
]


def lesson_keys(questions):
    """The keys that answer the lesson's first questions, and go on from each."""
    return [key for answer in LESSON_ANSWERS[:questions] for key in (*answer, "space")]


class Route(NamedTuple):
    screen_name: str
    keys: list[str]
    """The keys that open the dialog from an empty 7x7 spiral."""
    words: str
    """Something that only this dialog says."""


ROUTES = [
    Route("NewGameDialog", ["n"], "Random, easy"),
    Route("QuestionDialog", ["e"], "No, go back"),
    Route("HelpDialog", ["?"], "Fill the grid"),
    Route("StatsDialog", ["s"], "Mo  Tu"),
    Route("BreakDialog", ["b"], "The clock is stopped."),
    Route("Palette", ["ctrl+p"], "Type to search"),
    Route("CopyDialog", ["ctrl+p", *"sudokupad", "enter"], "Your terminal was asked"),
    Route("WhatNextDialog", ["?", "g", *lesson_keys(len(LESSON_ANSWERS))], "An easy 5x5"),
]
every_dialog = pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.screen_name)


class StockDialog(ModalScreen):
    """Textual's own parts, with its own styles. The result is the text and the tick."""

    def compose(self):
        yield Label("A stock dialog")
        yield Input()
        yield Checkbox("Tick this")
        yield Button("Finish")

    def on_button_pressed(self):
        self.dismiss((self.query_one(Input).value, self.query_one(Checkbox).value))


def open_stock_dialog(app):
    """Push the dialog from the app's own task, and give a list that will hold its result."""
    results = []
    app.call_later(app.push_screen, StockDialog(), results.append)
    return results
