"""A plain description of how a board looks, apart from any colour or glyph."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from pulsar_tui.core.grid import Cell, Marks


class Light(IntEnum):
    """Up to BLAZE these are ever stronger tints of the cell's own hue."""

    DIM = 0
    PLAIN = 1
    LINE = 2
    LIT = 3
    GLOW = 4
    BLAZE = 5
    SELECTED = 6
    TARGET = 7
    CURSOR = 8


class Flag(IntEnum):
    NONE = 0
    CONFLICT = 1
    WRONG = 2


class Look(NamedTuple):
    circled: bool
    digit: int = 0
    light: Light = Light.PLAIN
    piece: int = 0
    """The number of its piece, when pieces are to be told apart."""
    marks: Marks = 0
    given: bool = False
    flag: Flag = Flag.NONE
    colour: int = 0
    """The player's own colour for it, from 1."""
    lit_mark: int = 0
    ordinal: int = 0
    """Its turn in a run of steps, from 1."""


@cache
def bare_look(circled: bool, digit: int, light: Light) -> Look:
    """Most cells are no more than this, and one shared object is quicker to make and compare."""
    return Look(circled, digit, light)


class Scene(NamedTuple):
    size: int
    look: Callable[[Cell], Look | None]
    """Asked only about cells in view. None leaves a gap."""
    focus: Cell | None = None
    """The cell to keep in view."""
    rulers: tuple[Sequence[int], Sequence[int]] | None = None
    """Numbers for the rows and the columns, in place of 1, 2, 3..."""
    spiral: bool = True
    """Whether the plain cells are the Pulsar spiral, and so have its hue."""
    shown: Cell | None = None
    """A cell to keep in view instead of the focus."""
