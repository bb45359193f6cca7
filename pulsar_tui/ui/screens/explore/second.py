"""The board beside the grid, in Explore and in the tour."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pulsar_tui.core.grid import Cell, cell_at, position_of
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.look import Look, Scene

TITLE_ROWS = 1
"""The height of the title over it."""
TITLE_INDENT = 1
"""How far text is set in from a board's left edge, to line up with its row numbers."""


class Second(NamedTuple):
    """A spiral's array, with one piece to a row, or else a smaller puzzle the right way up."""

    side: int
    array: Spiral | None = None

    @property
    def title(self) -> str:
        return f"{self.array} array: a ↓, b →" if self.array else f"The puzzle of size {self.side}"

    def place_at(self, cell: Cell) -> Label | None:
        """Return the place that a cell shows, or None above an array's diagonal."""
        row, column = position_of(self.side, cell)
        if self.array is None:
            return label(self.side, row, column)
        return Label(self.array, row, column) if column <= row else None

    def scene(self, look_of: Callable[[Label], Look], followed: Iterable[Label]) -> Scene:
        """Keep in view the first of `followed` that it has, or else an array's last piece."""
        side = self.side

        def look(cell: Cell) -> Look | None:
            place = self.place_at(cell)
            return look_of(place) if place else None

        if self.array:
            positions = ((a, b) for spiral, a, b in followed if spiral == self.array)
            return Scene(side, look, cell_at(side, next(positions, (side, 1))))
        place = first_within(side, followed)
        return Scene(side, look, cell_at(side, locate(side, place)) if place else None)


def first_within(size: int, places: Iterable[Label]) -> Label | None:
    """Return the first of the places that a puzzle of this size has."""
    return next((place for place in places if place.a <= piece_count(size, place.spiral)), None)
