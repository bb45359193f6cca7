"""Messages for the player."""

from typing import Literal, NamedTuple


class Note(NamedTuple):
    """A message for the player. One with no text is not shown."""

    text: str = ""
    tone: Literal["info", "good", "warn", "welcome"] = "info"
    """A welcome gives way to the rules, where there is no room for both."""
    private: bool = False
    """Whether it is about the saved games, and so not for watchers."""
    asks_to_confirm: Literal["hint"] | None = None
    """The command that goes ahead only if it is given again while this note shows."""


def digit_range_text(size: int) -> str:
    """What to tell a player who types a digit that the puzzle does not have."""
    return f"The digits here go from 1 to {size}."
