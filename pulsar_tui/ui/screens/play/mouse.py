"""What clicks do in play: on the board, on its row and column numbers, and on the buttons."""

from collections.abc import Callable, Sequence

from pulsar_tui.core.grid import Cell
from pulsar_tui.game.session import Session
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.parts.bindings import first_key, key_name
from pulsar_tui.ui.parts.canvas import Click
from pulsar_tui.ui.screens.play.bindings import PLAY_BINDINGS
from pulsar_tui.ui.style.text import Line, StyledText, length

CLEAR = "del"
"""The label of the button that clears. A cross would be the sign of a wrong digit."""


def click_cell(session: Session, cell: Cell, click: Click) -> None:
    """Move to a cell. A drag or shift adds it to the selection, and ctrl toggles it."""
    if click.secondary:
        return
    if click.dragging:
        if cell != session.cursor:
            session.go(cell, select=True)
    elif click.ctrl:
        session.toggle_selected(cell)
    else:
        session.go(cell, select=click.shift)


def click_line(session: Session, cells: range, click: Click) -> None:
    """Select a row or a column. With shift or ctrl, add it to the selection."""
    if not (click.dragging or click.secondary):
        session.select(cells, add=click.shift or click.ctrl)


def click_button(session: Session, press: Callable[[str], None], label: str, click: Click) -> None:
    """Act on a whole number, on `del`, or on a key, which is named alone or as in "[i: why]"."""
    if label.isdigit():
        session.press_number(int(label), as_mark=click.secondary)
    elif label == CLEAR:
        session.clear()
    else:
        name, _, _ = label.lstrip("[").partition(":")
        press(next(first_key(key) for key in PLAY_BINDINGS if key_name(key) == name))


def click_keypad(session: Session, label: str, click: Click) -> None:
    """Act on a button of the keypad. Above size 9, its digits are typed one by one."""
    if label == CLEAR:
        session.clear()
    elif session.size > LARGEST_ONE_DIGIT and not click.secondary:
        session.type_digit(int(label))
    elif label != "0":
        session.press_number(int(label), as_mark=click.secondary)


def keypad(labels: Sequence[str], width: int) -> Line:
    """Return a row of buttons, for a window that has no panel."""
    pitch = min(width // len(labels), 6)
    spans: list[StyledText] = []
    for label in labels:
        spans += (" ", "text"), (label.center(pitch - 1), "button")
    indent = " " * ((width - length(spans)) // 2)
    return ((indent, "text"), *spans)
