"""Where the two spirals lie.

Each concentric ring of the grid is four whole pieces. Its top, right and bottom belong to one
spiral and its left side to the other, and the two swap from one ring to the next.
"""

from enum import StrEnum
from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError, require
from pulsar_tui.core.formula import index_of, place_of
from pulsar_tui.core.grid import Position


class Spiral(StrEnum):
    """Dual cells are circled; Pulsar cells are not."""

    PULSAR = "Pulsar"
    DUAL = "Dual"


class Label(NamedTuple):
    """Position `b`, counted from the end nearer the centre, in piece `a` of a spiral."""

    spiral: Spiral
    a: int
    b: int

    def __str__(self) -> str:
        return f"{self.spiral[0].lower()}({self.a},{self.b})"


def piece_count(size: int, spiral: Spiral) -> int:
    return size if spiral == Spiral.DUAL else size - 1


def other(spiral: Spiral) -> Spiral:
    return Spiral.PULSAR if spiral == Spiral.DUAL else Spiral.DUAL


def label(size: int, row: int, column: int) -> Label:
    """A cell's spiral, piece and position, in constant time."""
    require("size", size, 1)
    require("row", row, 1, size)
    require("column", column, 1, size)
    ring = min(row - 1, column - 1, size - row, size - column)
    near = ring + 1
    far = size - ring
    side = size - 2 * ring
    spiral = Spiral.PULSAR if ring % 2 else Spiral.DUAL
    if row == near:
        return Label(spiral, side, far + 1 - column)
    if column == far:
        return Label(spiral, side - 1, far + 1 - row)
    if column == near:
        return Label(other(spiral), side - 1, row - near)
    return Label(spiral, side - 2, column - near)


def locate(size: int, place: Label) -> Position:
    """The inverse of `label`."""
    spiral, a, b = place
    require("a", a, 1, piece_count(size, spiral))
    require("b", b, 1, a)
    side = (size - a + (0 if spiral == Spiral.DUAL else 2)) % 4
    ring = (size - a - (0, 1, 2, 1)[side]) // 2
    near = ring + 1
    far = size - ring
    return ((near, far + 1 - b), (far + 1 - b, far), (far, near + b), (near + b, near))[side]


def piece(size: int, spiral: Spiral, a: int) -> list[Position]:
    return [locate(size, Label(spiral, a, b)) for b in range(1, a + 1)]


def pieces(size: int, spiral: Spiral) -> list[list[Position]]:
    """A spiral's cells from the centre outward: `pieces(...)[a - 1][b - 1]` is (row, column)."""
    require("size", size, 1)
    if spiral not in tuple(Spiral):
        raise PulsarError("spiral must be Spiral.PULSAR or Spiral.DUAL")
    return [piece(size, spiral, a) for a in range(1, piece_count(size, spiral) + 1)]


def twin(size: int, place: Label) -> Label | None:
    """The same place in the other spiral. The longest Dual piece has none."""
    return None if place.a == size else place._replace(spiral=other(place.spiral))


def along(size: int, place: Label, steps: int) -> Label | None:
    """The place some steps outward (inward if negative), unless the spiral ends first."""
    index = index_of(place.a, place.b) + steps
    if index < 1:
        return None
    a, b = place_of(index)
    return Label(place.spiral, a, b) if a <= piece_count(size, place.spiral) else None
