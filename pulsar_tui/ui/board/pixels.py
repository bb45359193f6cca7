"""Cells as parts of one character. The hue is the spiral, and the brightness the digit."""

from enum import IntEnum
from functools import lru_cache

from rich.color import Color
from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import has_black_paper, hue_of, is_alarming
from pulsar_tui.ui.board.look import Flag, Light, Look, Looks
from pulsar_tui.ui.style.scheme import ALERT, Scheme, mix
from pulsar_tui.ui.style.text import fit_glyphs
from pulsar_tui.ui.style.themes import CELL_COLOURS, Hue


class _Kind(IntEnum):
    """What a cell holds. Where only one kind can be shown, the greatest wins."""

    EMPTY = 0
    PLAIN = 1
    CIRCLE = 2


# The character for two cells when colour cannot tell them apart. The upper cell's kind chooses
# the string, and the lower cell's kind the character in it.
_GLYPHS = ("·.▄", "'░▄", "▀▀█")
_ASCII_GLYPHS = (".,o", "':o", '""#')
_MARKERS = {
    Light.GLOW: "*",
    Light.BLAZE: "*",
    Light.SELECTED: "@",
    Light.TARGET: "X",
    Light.CURSOR: "@",
}
"""The characters that replace those when a cell is strongly lit."""

_BLANK_BRAILLE = 0x2800
_DOT_BITS = (0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80)
"""What each dot adds to the blank character: down the left column, then down the right."""

# A cell's level is its brightness, from 0 for the digit 1 to 1 for the largest digit.
_LIT_FLOOR = 0.55
_LIT_RANGE = 0.45
"""Lit cells have their levels squeezed into this range above the floor."""
_FULL_HUE_LEVEL = 0.62
"""Below this level a hue is mixed with the paper, and above it with its paler text colour."""

# The share of a hue that is mixed into the paper, in true colour.
_EMPTY_SHARE = 0.13
_RAISED_SHARE = 0.28
_DARKEST_SHARE = 0.36
_DIM_SHARE = 0.36

# How far the largest digit goes toward the text colour. The circles are paler, so that the eye
# can follow one spiral.
_PALEST_CIRCLE = 0.9
_PALEST_PLAIN = 0.35

_GLOW_INK = {Light.GLOW: 0.3, Light.BLAZE: 0.6}
"""How far a glowing cell's text colour is mixed toward the theme's ink."""

# Steps along the greys of the 256 colours, for empty cells.
_EMPTY_GREY_STEPS = 2
_RAISED_GREY_STEPS = 3


@lru_cache(maxsize=8192)
def half_blocks(
    upper: Look | None, lower: Look | None, size: int, scheme: Scheme, spiral: bool
) -> Segment:
    """Return one character that shows two cells, one above the other."""
    if cross := _cross((upper, lower), scheme):
        return cross
    if scheme.ascii or scheme.depth == Depth.NONE:
        return _glyph_for_pair(upper, lower, size, scheme, spiral)
    top = _colour(upper, size, scheme, spiral)
    bottom = _colour(lower, size, scheme, spiral)
    if top == bottom:
        return Segment(" ", scheme.paper + Style(bgcolor=top))
    if top is None:  # The terminal's own background cannot be used to colour a block.
        return Segment("▄", scheme.paper + Style(color=bottom))
    return Segment("▀", scheme.paper + Style(color=top, bgcolor=bottom))


def _glyph_for_pair(
    upper: Look | None, lower: Look | None, size: int, scheme: Scheme, spiral: bool
) -> Segment:
    """Show two cells by the shape of one character, in the colour of the stronger cell."""
    cells = [look for look in (upper, lower) if look]
    if not cells:
        return Segment(" ", scheme.paper)
    strongest = max(cells, key=lambda look: (look.light, _kind(look)))
    glyphs = _ASCII_GLYPHS if scheme.ascii else _GLYPHS
    glyph = _MARKERS.get(strongest.light) or glyphs[_kind(upper)][_kind(lower)]
    ink = _colour(strongest, size, scheme, spiral)
    return Segment(glyph, scheme.paper + Style(color=ink))


@lru_cache(maxsize=8192)
def braille(looks: Looks, size: int, scheme: Scheme, spiral: bool) -> Segment:
    """Return one character that shows eight cells.

    Its dots share one colour, so they show one kind of cell: the filled circles if there are
    any, and otherwise the filled plain cells.
    """
    if cross := _cross(looks, scheme):
        return cross
    kinds = [_kind(look) for look in looks]
    shown = max(kinds)
    dots = 0
    if shown != _Kind.EMPTY:
        dots = sum(bit for bit, kind in zip(_DOT_BITS, kinds, strict=True) if kind == shown)
    glyph = chr(_BLANK_BRAILLE + dots)
    cells = [look for look in looks if look]
    brightest = max(look.light for look in cells)
    if brightest.is_solid:
        return Segment(glyph, scheme.roles["chip"])
    if not dots:
        glyph = " " if scheme.tinted else "·"

    # The dots and the background each take the colour of an imagined cell.
    digits = [look.digit for look in cells if _kind(look) == shown]
    mean_digit = max(sum(digits) // len(digits), 1)
    light = Light.GLOW if brightest >= Light.GLOW else Light.LIT
    dot_look = Look(circled=shown == _Kind.CIRCLE, digit=mean_digit, light=light)
    ground_look = Look(circled=False)
    # Only true colour has a shade of the plain cells' hue that is quiet enough to lie under dots.
    has_quiet_shade = scheme.tinted and scheme.depth == Depth.TRUE
    if _Kind.PLAIN in kinds and has_quiet_shade:
        ground_look = Look(circled=False, digit=1, light=Light.DIM)
    ink = _colour(dot_look, size, scheme, spiral)
    ground = _colour(ground_look, size, scheme, spiral)
    return Segment(glyph, scheme.paper + Style(color=ink, bgcolor=ground))


def _cross(looks: Looks, scheme: Scheme) -> Segment | None:
    """Return the character for these cells, if one of them is known to be wrong."""
    has_wrong = any(look and look.flag == Flag.WRONG for look in looks)
    return Segment(fit_glyphs("×", scheme), scheme.roles["alert"]) if has_wrong else None


def _kind(look: Look | None) -> _Kind:
    if not look or not look.digit:
        return _Kind.EMPTY
    return _Kind.CIRCLE if look.circled else _Kind.PLAIN


def _is_empty_and_unlit(look: Look) -> bool:
    return not look.digit and look.light < Light.LIT


def _is_raised(look: Look) -> bool:
    """Return whether an empty cell stands out a little from the other empty cells."""
    return look.light == Light.LINE or bool(look.marks)


def _level(look: Look, size: int) -> float:
    """Return a cell's brightness, which grows with its digit and its light."""
    level = (look.digit - 1) / max(size - 1, 1)
    if look.light >= Light.LIT:
        return _LIT_FLOOR + _LIT_RANGE * max(level, 0)
    return level


@lru_cache(maxsize=4096)
def _colour(look: Look | None, size: int, scheme: Scheme, spiral: bool) -> Color | None:
    """Return the colour of a cell's pixel, or None to leave it the colour of the paper."""
    if look is None or scheme.depth == Depth.NONE:
        return None
    hue = hue_of(look, scheme, spiral=spiral)
    level = _level(look, size)
    if scheme.tinted:
        return scheme.colour(_tinted_colour(look, hue, level, scheme))
    name = _basic_colour(look, hue, level, scheme)
    return Color.parse(name) if name else None


def _tinted_colour(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    """Return a pixel's colour in 256 colours or more. The first case that applies wins."""
    theme = scheme.theme
    solid = {Light.CURSOR: theme.ink, Light.SELECTED: theme.accent, Light.TARGET: theme.good}
    if is_alarming(look.light, look.flag):
        return ALERT
    if look.light in solid:
        return solid[look.light]
    if look.colour:
        return CELL_COLOURS[look.colour - 1].full
    if look.light in _GLOW_INK:
        return mix(hue.text, theme.ink, _GLOW_INK[look.light])
    if scheme.depth == Depth.TRUE:
        return _true_shade(look, hue, level, scheme)
    return _indexed_shade(look, hue, level, scheme)


def _true_shade(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    paper = scheme.theme.paper
    if _is_empty_and_unlit(look):
        return mix(paper, hue.full, _RAISED_SHARE if _is_raised(look) else _EMPTY_SHARE)
    if level < _FULL_HUE_LEVEL:
        share = _DARKEST_SHARE + (1 - _DARKEST_SHARE) * level / _FULL_HUE_LEVEL
        shade = mix(paper, hue.full, share)
    else:
        palest = _PALEST_CIRCLE if look.circled else _PALEST_PLAIN
        paleness = palest * (level - _FULL_HUE_LEVEL) / (1 - _FULL_HUE_LEVEL)
        shade = mix(hue.full, hue.text, paleness)
    return mix(paper, shade, _DIM_SHARE) if look.light == Light.DIM else shade


def _indexed_shade(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    if _is_empty_and_unlit(look):
        grey = hue.indexed.tint(Light.DIM)
        raised = _RAISED_GREY_STEPS if _is_raised(look) else 0
        index = grey - _EMPTY_GREY_STEPS + raised if scheme.theme.dark else grey - raised
    else:
        ramp = hue.ramp or hue.indexed.even[Light.PLAIN :]
        step = 0 if look.light == Light.DIM else round(level * (len(ramp) - 1))
        index = ramp[step]
    return f"color({index})"


def _basic_colour(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    """Return a pixel's name among the 16 colours, or an empty name for the paper."""
    if is_alarming(look.light, look.flag):
        return "bright_yellow"
    if look.light == Light.TARGET:
        return "bright_green"
    if look.light.is_solid:
        return "bright_white" if has_black_paper(scheme.theme) else "magenta"
    if look.light >= Light.GLOW:
        return "bright_yellow"
    if _is_empty_and_unlit(look):
        return "bright_black" if look.circled or look.light == Light.LINE else ""
    name = hue.basic or "white"
    is_bright = level > 0.5 and look.light != Light.DIM
    return f"bright_{name}" if is_bright else name
