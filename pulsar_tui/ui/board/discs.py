"""A disc in block characters: each is the one that best matches a true circle."""

from functools import cache
from math import sqrt
from typing import NamedTuple

from textual.geometry import clamp

_SAMPLES = 16
"""A character is compared with the circle at this many points across, and as many down."""
_FULL = (1 << _SAMPLES**2) - 1
_CHARACTER_HEIGHT = 2.05
"""How many times taller than it is wide a character is."""
_GAP = 1 / 10
"""The space between a disc and the top or bottom of its cell, in rows."""
_HALF = _SAMPLES // 2
_EIGHTH = _SAMPLES // 8


class Block(NamedTuple):
    """One character of a cell that holds a disc."""

    glyph: str
    """A space where the character is wholly inside the disc, or wholly outside it."""
    inverted: bool
    """Whether the disc is the glyph's background, not its ink."""
    inside: bool
    """Whether most of it is inside, so that text put there should have the disc behind it."""


_OVAL = [
    [Block(glyph, inverted=False, inside=glyph in "▆▇") for glyph in "▗▆▇▇▇▆▖"],
    [Block(glyph, inverted=glyph in "▂▁", inside=glyph in "▂▁") for glyph in "▝▂▁▁▁▂▘"],
]
"""For a cell of 7 by 2, where a true circle would be too narrow for two rows of marks."""


def _rectangle(left: int, right: int, top: int, bottom: int) -> int:
    """Return the sample points of part of a character, as a set of bits."""
    row = (1 << right) - (1 << left)
    return sum(row << (_SAMPLES * y) for y in range(top, bottom))


@cache
def _glyphs() -> dict[str, int]:
    """Return the points that each glyph covers."""
    glyphs = {" ": 0}
    for eighths, (lower, left) in enumerate(zip("▁▂▃▄▅▆▇", "▏▎▍▌▋▊▉", strict=True), 1):
        size = eighths * _EIGHTH
        glyphs[lower] = _rectangle(0, _SAMPLES, _SAMPLES - size, _SAMPLES)
        glyphs[left] = _rectangle(0, size, 0, _SAMPLES)
    corners = {"▘": (0, 0), "▝": (_HALF, 0), "▖": (0, _HALF), "▗": (_HALF, _HALF)}
    for glyph, (x, y) in corners.items():
        glyphs[glyph] = _rectangle(x, x + _HALF, y, y + _HALF)
    return glyphs


@cache
def disc(width: int, height: int, *, snug: bool = False) -> list[list[Block]]:
    """Return the rows of a cell with a disc in it.

    The disc stops just short of the next one, unless it must be `snug` to hold rows of text.
    """
    if (width, height) == (7, 2):
        return _OVAL
    centre_y = height / 2
    radius = centre_y if snug else centre_y - _GAP

    def points_inside(column: int, row: int) -> int:
        points = 0
        for y in range(_SAMPLES):
            from_middle = row + (y + 0.5) / _SAMPLES - centre_y
            reach = _CHARACTER_HEIGHT * sqrt(max(radius**2 - from_middle**2, 0))
            ends = (width / 2 - reach - column, width / 2 + reach - column)
            left, right = (round(clamp(x, 0, 1) * _SAMPLES) for x in ends)
            points |= _rectangle(left, right, y, y + 1)
        return points

    return [[_best(points_inside(x, y)) for x in range(width)] for y in range(height)]


def _best(points: int) -> Block:
    """Return the glyph, plain or inverted, that gets the fewest of the points wrong."""
    inside = 2 * points.bit_count() >= _SAMPLES**2
    blocks = {}
    for glyph, covered in _glyphs().items():
        blocks[covered] = Block(glyph, False, inside)
        blocks[covered ^ _FULL] = Block(glyph, True, inside)

    def misfit(covered: int) -> tuple[int, int]:
        # A tie goes to the smaller, so that opposite sides of a disc match.
        return (points ^ covered).bit_count(), covered.bit_count()

    return blocks[min(blocks, key=misfit)]
