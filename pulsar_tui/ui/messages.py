"""Messages that join the app's queue behind the keys that came before them."""

from dataclasses import dataclass

from textual.message import Message

from pulsar_tui.game.game import Game
from pulsar_tui.ui.launch import Launch


class Quit(Message):
    """Save and quit."""


@dataclass
class Notice(Message):
    """Something for the player to read."""

    text: str


@dataclass
class PuzzleReady(Message):
    """The puzzle that a launch asked for is ready."""

    launch: Launch
    game: Game
