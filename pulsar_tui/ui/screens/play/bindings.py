"""The keys of play, and which of them are listed at each point of a game."""

from typing import NamedTuple

from textual.binding import Binding

from pulsar_tui.ui.parts.bindings import (
    ALONG_THE_SPIRAL,
    EVERYWHERE,
    GAMES,
    MOVES,
    QUIT,
    SOLVING,
    SPIRAL,
)

PLAY_BINDINGS = [
    *MOVES,
    Binding("1", "digit(1)", tooltip="Enter a digit; clear", key_display="1-9  0 del", system=True),
    *(Binding(str(digit), f"digit({digit})") for digit in (0, *range(2, 10))),
    Binding("delete", "clear"),
    Binding("backspace,ctrl+h", "backspace"),
    Binding("enter", "end_number"),
    Binding("escape", "deselect"),
    Binding(
        "shift+left",
        "select(0, -1)",
        tooltip="Select cells (or drag)",
        key_display="shift+arrows",
        group=SOLVING,
        system=True,
    ),
    Binding("shift+down", "select(1, 0)"),
    Binding("shift+up", "select(-1, 0)"),
    Binding("shift+right", "select(0, 1)"),
    Binding("space", "pencil", "Pencil", tooltip="Pencil mode on or off"),
    Binding("u,ctrl+z", "undo", "Undo", tooltip="Undo"),
    Binding("c", "check", "Check", tooltip="Check entries and marks"),
    Binding("i", "hint", "Hint", tooltip="Hint; again for more"),
    Binding("m", "mark_all", "Marks", tooltip="Fill in and prune marks", group=SOLVING),
    Binding(
        "minus", "rule_out", "Rule out", tooltip="Rule a digit out", key_display="-", group=SOLVING
    ),
    Binding(
        "plus,equals_sign",
        "pin",
        "Pin",
        tooltip="Pin a digit to cells",
        key_display="+",
        group=SOLVING,
    ),
    Binding("a", "select_same_kind", "Same kind", tooltip="Select all of this kind", group=SOLVING),
    Binding(
        "number_sign",
        "line_counts",
        "Count",
        tooltip="Count circles by line",
        key_display="#",
        group=SOLVING,
    ),
    Binding("f", "find", "Find", tooltip="Find a digit", group=SOLVING),
    Binding("o", "colour", "Colour", tooltip="Colour cells", group=SOLVING),
    Binding("U,ctrl+y", "redo", tooltip="Redo", group=SOLVING),
    Binding("C", "check_as_i_type", tooltip="Check as I type", group=SOLVING),
    Binding("b", "app.take_break", tooltip="Take a break", group=SOLVING),
    Binding("z", "zoom", "Zoom", tooltip="Zoom: digits or picture", group=SOLVING),
    Binding("w", "app.replay", "Watch", tooltip="Watch your solve again", group=GAMES),
    Binding("y", "share", "Share", tooltip="Copy a line to share", group=GAMES),
    Binding("p", "pieces", "Pieces", tooltip="Show pieces", group=SPIRAL),
    *ALONG_THE_SPIRAL,
    Binding("r", "app.reveal", "Reveal", tooltip="Reveal the answer", group=GAMES),
    Binding("e", "app.explore", "Explore", tooltip="Explore the mathematics", group=SPIRAL),
    Binding("g", "app.tour", tooltip="Tour (from the board)", group=SPIRAL, system=True),
    Binding("n", "app.new_game", "New", tooltip="New game, or resume one"),
    Binding("x", "restart", tooltip="Clear the board", group=GAMES),
    Binding("s", "app.stats", "Stats", tooltip="Stats and streak", group=GAMES),
    Binding("y", "copy_id", tooltip="Copy the puzzle's id", group=GAMES),
    *EVERYWHERE,
    QUIT,
]
COPY_LINK = Binding("", "copy_link", tooltip="Copy a SudokuPad link")

# Bindings are picked out by their actions, exactly as the table above writes them.
_FOR_THE_SPIRAL = ("pieces", "follow(-1)", "follow(1)", "twin", "app.explore")
_ONCE_SOLVED = ("app.replay", "share")
_WHILE_SOLVING = ("pencil", "undo", "check", "hint", "mark_all", "find", "zoom", "pieces")
_TOOLS = ("select_same_kind", "rule_out", "pin", "line_counts", "colour")
"""These are named beside the board, and never on the key bar."""


class Stage(NamedTuple):
    """All that decides which keys are listed."""

    spiral: bool
    solved: bool
    large: bool
    """Whether the board is larger than 9x9."""
    in_room: bool
    """Whether there is a presenter to go back to."""

    def offers(self, action: str) -> bool:
        """Say whether help and the palette list an action."""
        if action in _FOR_THE_SPIRAL:
            return self.spiral
        if action in _ONCE_SOLVED:
            return self.solved
        if action == "app.watch_presenter":
            return self.in_room
        if action == "copy_id":
            return not (self.solved or self.spiral)
        if action in ("copy_link", "pin"):
            return not self.large
        return True

    def has_on_bar(self, action: str) -> bool:
        """Say whether an action that is offered is worth its room on the key bar."""
        if action in _WHILE_SOLVING and self.solved:
            return False
        if action in ("mark_all", "find"):
            return not self.spiral
        if action == "zoom":
            return self.large
        if action == "app.stats":
            return self.solved
        return action not in _TOOLS

    def has_tool(self, action: str) -> bool:
        return action in _TOOLS and not self.solved
