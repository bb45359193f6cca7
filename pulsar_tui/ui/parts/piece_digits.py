"""A piece spelled out in digits, with its twin piece under it."""

from collections.abc import Callable

from pulsar_tui.core.grid import Cell, cell_at
from pulsar_tui.core.spiral import Label, Spiral, locate, piece_count
from pulsar_tui.ui.board.geometry import number_width
from pulsar_tui.ui.parts.formulas import role_of
from pulsar_tui.ui.style.text import Line, StyledText

_NAME_WIDTH = len("Pulsar ")
_TERMS_BEFORE_NAME = 9
"""The spiral is named only if that leaves room for the whole piece, or for so many terms."""


def spelled_pieces(
    size: int, place: Label, digit_of: Callable[[Cell], int], width: int
) -> list[Line]:
    """Return a line for the place's piece in each spiral that has one, from its inner end.

    An empty cell is a dot. A piece too long for the width shows the part around the place.
    """
    step = number_width(size) + 1
    named = _NAME_WIDTH + min(place.a, _TERMS_BEFORE_NAME) * step - 1 <= width
    room = (width + 1 - (_NAME_WIDTH if named else 0)) // step
    first = max(1, min(place.b - room // 2, place.a - room + 1))
    lines: list[Line] = []
    for spiral in Spiral:
        if place.a > piece_count(size, spiral):
            continue
        spans: list[StyledText] = [(spiral.ljust(_NAME_WIDTH), "muted")] if named else []
        for b in range(first, place.a + 1)[:room]:
            here = Label(spiral, place.a, b)
            digit = digit_of(cell_at(size, locate(size, here)))
            text = str(digit or "·").rjust(number_width(size))
            spans += (text, "chip" if here == place else role_of(spiral)), (" ", "text")
        lines.append(tuple(spans))
    return lines
