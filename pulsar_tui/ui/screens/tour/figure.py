"""What a step of the tour shows on its boards, and the scenes that draw it."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from pulsar_tui.core.grid import Position
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.pieces import piece_mark
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.explore.second import Second, first_within

Places: TypeAlias = Callable[[Label], bool]
"""A set of places, as a test. A place is the same on the grid, an array and an inner puzzle."""


def nowhere(place: Label) -> bool:
    return False


def everywhere(place: Label) -> bool:
    return True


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
    second_rank: Literal["beside", "leads", "alone"] = "beside"
    """One that leads takes the grid's place where only one board fits, and one alone always."""
    second_lit: Places | None = None
    """What is lit on it, if that differs from the grid."""
    pieces: bool = False
    """Whether each piece has its line and its number."""
    labels: bool = False
    """Whether each cell shows its a and b. Such a figure has no picture."""
    counts: bool = False
    """Whether the margins show R and C."""
    slide: int = 0
    """How far the grid is sorted: 1 for its rows, and 2 for its columns too."""


def grid_scene(figure: Figure, explorer: Explorer, cursor: Label | None, unlit: Light) -> Scene:
    """Return the grid, with its lines as far sorted as the explorer has them."""
    size = explorer.size

    def look_at(position: Position) -> Look:
        place = label(size, *position)
        shown = _look(figure, size, place, Light.DIM if figure.dim(place) else unlit)
        if place == cursor:
            shown = shown._replace(light=Light.CURSOR)
        return shown._replace(piece=piece_mark(size, position)) if figure.pieces else shown

    followed = cursor or first_within(size, figure.marked)
    return explorer.scene(look_at, followed, counts=figure.counts)


def second_scene(figure: Figure, second: Second, size: int) -> Scene:
    """Return the second board of a figure whose grid has this size."""
    figure = figure._replace(lit=figure.second_lit or figure.lit)
    its_size = size if second.array else second.side
    return second.scene(lambda place: _look(figure, its_size, place, Light.PLAIN), figure.marked)


def _look(figure: Figure, size: int, place: Label, unlit: Light) -> Look:
    light = unlit
    if place in figure.marked:
        light = Light.TARGET
    elif figure.lit(place):
        light = Light.GLOW
    elif figure.tinted(place):
        light = Light.LINE
    digit = 0 if figure.hidden(place) else digit_at(size, place)
    text = f"{place.a},{place.b}" if figure.labels else ""
    return Look(place.spiral == Spiral.DUAL, digit, light, label=text)
