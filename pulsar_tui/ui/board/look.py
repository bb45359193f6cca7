"""A plain description of how a board looks, apart from any colour or glyph."""

from collections.abc import Callable, Collection, Sequence
from enum import IntEnum, IntFlag
from functools import cache
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, Marks


class Light(IntEnum):
    """How strongly a cell is highlighted.

    DIM to BLAZE are ever stronger tints of the cell's own hue. The rest are solid colours.
    """

    DIM = 0
    PLAIN = 1
    LINE = 2
    """A slight tint, as on the cursor's row and column."""
    LIT = 3
    GLOW = 4
    BLAZE = 5
    SELECTED = 6
    TARGET = 7
    """The cell that a hint or an explanation is about."""
    CURSOR = 8

    @property
    def is_solid(self) -> bool:
        """Whether this light replaces the cell's hue instead of tinting it."""
        return self > Light.BLAZE


class Flag(IntEnum):
    """What is amiss with a cell: it breaks a rule, or it differs from the solution."""

    NONE = 0
    QUIET_CONFLICT = 1
    """It has the sign but no colour, so as not to outshine the cells that are known to be wrong."""
    CONFLICT = 2
    WRONG = 3


class Side(IntFlag):
    TOP = 1
    BOTTOM = 2
    LEFT = 4
    RIGHT = 8
    UPRIGHT = TOP | BOTTOM


class PieceMark(NamedTuple):
    """A cell's part of the line through its piece."""

    sides: Side
    """Where the line goes on into the next cell."""
    number: int
    """The piece's number, in the cell at its inner end."""
    odd: bool
    """Whether the piece has an odd length, unlike the two that it joins."""


class Flight(NamedTuple):
    """Some text on its way across the board, from one cell to another."""

    start: Cell
    end: Cell
    progress: float
    """From 0 to 1."""
    text: str


class Look(NamedTuple):
    """All that one cell shows. A number is 0 where the cell has no such thing."""

    circled: bool
    digit: int = 0
    light: Light = Light.PLAIN
    piece: PieceMark | None = None
    """Its part of its piece, when pieces are shown."""
    marks: Marks = 0
    given: bool = False
    flag: Flag = Flag.NONE
    colour: int = 0
    """The player's own colour for it, from 1."""
    lit_marks: Marks = 0
    """Those of its marks to highlight."""
    struck_marks: Marks = 0
    """Those that a hint is about to rule out."""
    ordinal: int = 0
    """Its turn in a run of steps, from 1."""
    label: str = ""
    """Three characters that stand in place of its digit."""
    pins: Marks = 0
    """Those of its marks that are drawn as pins."""
    bare_pins: Marks = 0
    """Those of its pins that have no pencil mark under them."""

    @property
    def has_only_pins(self) -> bool:
        return 0 < self.bare_pins == self.marks


Looks: TypeAlias = tuple[Look | None, ...]
"""Several cells, with None for a gap."""


@cache
def bare_look(circled: bool, digit: int, light: Light) -> Look:
    """Return a shared look for a cell with no extras, which is quick to make and compare."""
    return Look(circled, digit, light)


class Scene(NamedTuple):
    """A whole board, as a screen describes it to the painter."""

    size: int
    look: Callable[[Cell], Look | None]
    """Gives a cell's look, or None for a gap. It is called only for cells in view."""
    focus: Cell | None = None
    """The cell to keep in view. Its row and column numbers are highlighted."""
    rulers: tuple[Sequence[int], Sequence[int]] | None = None
    """The circles of each row and of each column, to show in place of 1, 2, 3..."""
    spiral: bool = True
    """Whether the plain cells are the Pulsar spiral, and so have its hue."""
    shown: Cell | None = None
    """A cell to keep in view instead of the focus."""
    flight: Flight | None = None
    named: tuple[Collection[int], Collection[int]] | None = None
    """Rows and columns, from 0, whose numbers are highlighted in place of the focus's."""
