"""What a step of the tour shows on its boards, and the scenes that draw it."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, cell_at, position_of
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.pieces import piece_mark
from pulsar_tui.ui.screens.explore.explorer import Explorer

Places: TypeAlias = Callable[[Label], bool]
"""A set of places, as a test. A place is the same on the grid, an array and an inner puzzle."""


def nowhere(place: Label) -> bool:
    return False


def everywhere(place: Label) -> bool:
    return True


class Second(NamedTuple):
    """A second board: a spiral's array, or a smaller puzzle."""

    side: int
    array: Spiral | None = None
    leads: bool = False
    """Whether the words are about it, so that it is the one drawn where only one board fits."""
    lit: Places | None = None
    """What is lit on it, if that differs from the grid."""

    @property
    def title(self) -> str:
        return f"{self.array} array: a ↓, b →" if self.array else f"The puzzle of size {self.side}"


class Figure(NamedTuple):
    """One example, in words and on the boards."""

    working: str
    marked: tuple[Label, ...] = ()
    """The cells that the working names. The first is kept in view."""
    lit: Places = nowhere
    tinted: Places = nowhere
    """What is lit more faintly, so that it stands apart from what is lit."""
    dim: Places = nowhere
    hidden: Places = nowhere
    """The digits that are not yet known."""
    second: Second | None = None
    pieces: bool = False
    """Whether each piece has its line and its number."""
    counts: bool = False
    """Whether the margins show R and C."""
    slide: int = 0
    """How far the grid is sorted: 1 for its rows, and 2 for its columns too."""


def grid_scene(figure: Figure, explorer: Explorer, cursor: Label | None, unlit: Light) -> Scene:
    """Return the grid, with its lines as far sorted as the explorer has them."""
    size = explorer.size
    rows, columns = explorer.order()

    def look(cell: Cell) -> Look:
        row, column = divmod(cell, size)
        position = (rows[row] + 1, columns[column] + 1)
        place = label(size, *position)
        shown = _look(figure, size, place, Light.DIM if figure.dim(place) else unlit)
        if place == cursor:
            shown = shown._replace(light=Light.CURSOR)
        return shown._replace(piece=piece_mark(size, position)) if figure.pieces else shown

    followed = cursor or _first_within(figure, size)
    focus = explorer.on_screen(followed) if followed else None
    return Scene(size, look, focus, explorer.rulers() if figure.counts else None)


def second_scene(figure: Figure, second: Second, size: int) -> Scene:
    """Return the second board of a figure whose grid has this size."""
    figure = figure._replace(lit=second.lit or figure.lit)
    side = second.side
    spiral = second.array

    def look(cell: Cell) -> Look | None:
        row, column = position_of(side, cell)
        if spiral is None:
            return _look(figure, side, label(side, row, column), Light.PLAIN)
        if column > row:
            return None
        return _look(figure, size, Label(spiral, row, column), Light.PLAIN)

    if spiral is None:
        place = _first_within(figure, side)
        return Scene(side, look, cell_at(side, locate(side, place)) if place else None)
    marked = (cell_at(side, (a, b)) for kind, a, b in figure.marked if kind == spiral)
    return Scene(side, look, next(marked, cell_at(side, (side, 1))))


def _first_within(figure: Figure, size: int) -> Label | None:
    return next((at for at in figure.marked if at.a <= piece_count(size, at.spiral)), None)


def _look(figure: Figure, size: int, place: Label, unlit: Light) -> Look:
    light = unlit
    if place in figure.marked:
        light = Light.TARGET
    elif figure.lit(place):
        light = Light.GLOW
    elif figure.tinted(place):
        light = Light.LINE
    digit = 0 if figure.hidden(place) else digit_at(size, place)
    return Look(place.spiral == Spiral.DUAL, digit, light)
