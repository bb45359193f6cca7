"""Pieces as the paper draws them: a line through each, with its number at its inner end."""

from functools import lru_cache

from pulsar_tui.core.grid import Position
from pulsar_tui.core.spiral import Label, label, locate
from pulsar_tui.ui.board.look import PieceMark, Side

_SIDES = {(-1, 0): Side.TOP, (1, 0): Side.BOTTOM, (0, -1): Side.LEFT, (0, 1): Side.RIGHT}


@lru_cache(maxsize=16384)
def piece_mark(size: int, position: Position, *, ends_here: bool = False) -> PieceMark:
    """Return a cell's part of its piece. `ends_here` stops a line that is still growing."""
    place = label(size, *position)
    sides = Side(0)
    if place.b > 1:
        sides |= _side_toward(size, position, place._replace(b=place.b - 1))
    if place.b < place.a and not ends_here:
        sides |= _side_toward(size, position, place._replace(b=place.b + 1))
    return PieceMark(sides, place.a if place.b == 1 else 0, place.a % 2 == 1)


def _side_toward(size: int, position: Position, neighbour: Label) -> Side:
    row, column = position
    next_row, next_column = locate(size, neighbour)
    return _SIDES[next_row - row, next_column - column]
