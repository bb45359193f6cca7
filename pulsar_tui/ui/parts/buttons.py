"""Buttons for the digits, and for keys that the key bar has no room for."""

from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.style.text import Line, Tap, plain, tappable

CLEAR = {"del": "delete"}
"""The label and key of the button that clears. A cross would be the sign of a wrong digit."""


def digit_buttons(size: int) -> dict[str, Tap]:
    """Return each digit's label and tap. Above size 9, they are typed one by one, as keys."""
    is_whole_number = size <= LARGEST_ONE_DIGIT
    return {digit: int(digit) if is_whole_number else digit for digit in "1234567890"[:size]}


def keypad(buttons: dict[str, Tap], width: int) -> Line:
    """Return a row of buttons, for a window that has no panel."""
    pitch = min(width // len(buttons), 6)
    line = plain(" " * ((width - pitch * len(buttons)) // 2 + 1))
    for label, tap in buttons.items():
        line += tappable(tap, (label.center(pitch - 1), "button"), (" ", "text"))
    return line
