"""Cells as parts of one character. The hue is the spiral, and the brightness the digit."""

from functools import lru_cache

from rich.color import Color
from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import hue_of
from pulsar_tui.ui.board.look import Light, Look
from pulsar_tui.ui.style.scheme import ALERT, Scheme, mix
from pulsar_tui.ui.style.themes import CELL_COLOURS, Hue

_EMPTY, _PLAIN, _CIRCLE = range(3)
_SHAPES = {False: ("·.▄", "'░▄", "▀▀█"), True: (".,o", "':o", '""#')}
"""With no colour to tell the halves apart: by ASCII or not, then the upper kind, then the lower."""
_MARKERS = {Light.CURSOR: "@", Light.SELECTED: "@", Light.TARGET: "X"}
_DOTS = (0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80)
"""Down the left column, then down the right."""
_NO_DOTS = 0x2800
_DARKEST, _PUREST = 0.36, 0.62
"""The share of its hue that digit 1 has, and the brightness at which the hue is at its full."""


@lru_cache(maxsize=8192)
def half_blocks(
    upper: Look | None, lower: Look | None, size: int, scheme: Scheme, spiral: bool
) -> Segment:
    top, bottom = (_colour(look, size, scheme, spiral) for look in (upper, lower))
    paper = scheme.paper
    if scheme.ascii or scheme.depth == Depth.NONE:
        looks = [look for look in (upper, lower) if look]
        strongest = max(looks, key=lambda look: (look.light, _kind(look)), default=None)
        glyph = _SHAPES[scheme.ascii][_kind(upper)][_kind(lower)] if looks else " "
        if strongest and strongest.light >= Light.GLOW:
            glyph = _MARKERS.get(strongest.light, "*")
        ink = top if strongest is upper else bottom
        return Segment(glyph, paper + Style(color=ink))
    if top == bottom:
        return Segment(" ", paper + Style(bgcolor=top))
    if top is None:  # The terminal's own ground can only be a background.
        return Segment("▄", paper + Style(color=bottom))
    return Segment("▀", paper + Style(color=top, bgcolor=bottom))


@lru_cache(maxsize=8192)
def braille(looks: tuple[Look | None, ...], size: int, scheme: Scheme, spiral: bool) -> Segment:
    """Dots have one colour, so they are the filled circles or, where there are none, the rest."""
    kinds = [_kind(look) for look in looks]
    shown = max(kinds)
    dots = sum(dot for dot, kind in zip(_DOTS, kinds, strict=True) if kind == shown != _EMPTY)
    cells = [look for look in looks if look]
    brightest = max(cells, key=lambda look: look.light)
    if brightest.light > Light.BLAZE:
        return Segment(chr(_NO_DOTS + dots), scheme.roles["chip"])
    digits = [look.digit for look in cells if _kind(look) == shown]
    light = Light.GLOW if brightest.light >= Light.GLOW else Light.LIT
    ink = Look(shown == _CIRCLE, max(sum(digits) // len(digits), 1), light)
    # Only true colour has a red that is quiet enough to lie under the dots.
    red = _PLAIN in kinds and scheme.tinted and scheme.depth == Depth.TRUE
    under = Look(False, 1, Light.DIM) if red else Look(False)
    color, bgcolor = (_colour(look, size, scheme, spiral) for look in (ink, under))
    glyph = chr(_NO_DOTS + dots) if dots else " " if scheme.tinted else "·"
    return Segment(glyph, scheme.paper + Style(color=color, bgcolor=bgcolor))


def _kind(look: Look | None) -> int:
    if not look or not look.digit:
        return _EMPTY
    return _CIRCLE if look.circled else _PLAIN


@lru_cache(maxsize=4096)
def _colour(look: Look | None, size: int, scheme: Scheme, spiral: bool) -> Color | None:
    """None is the paper."""
    if look is None or scheme.depth == Depth.NONE:
        return None
    hue, level = hue_of(look, scheme, spiral=spiral), (look.digit - 1) / max(size - 1, 1)
    if look.light >= Light.LIT:
        level = 0.55 + 0.45 * max(level, 0)
    if not scheme.tinted:
        name = _basic(look, hue, level, scheme)
        return Color.parse(name) if name else None
    theme = scheme.theme
    solid = {Light.CURSOR: theme.ink, Light.SELECTED: theme.accent, Light.TARGET: theme.good}
    if look.light in solid or look.flag:
        return scheme.colour(solid.get(look.light, ALERT))
    if look.colour:
        return scheme.colour(CELL_COLOURS[look.colour - 1].full)
    if look.light >= Light.GLOW:
        return scheme.colour(mix(hue.text, theme.ink, 0.3 if look.light == Light.GLOW else 0.6))
    own = _true if scheme.depth == Depth.TRUE else _indexed
    return scheme.colour(own(look, hue, level, scheme))


def _true(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    paper = scheme.theme.paper
    if not look.digit and look.light < Light.LIT:
        return mix(paper, hue.full, 0.28 if look.light == Light.LINE or look.marks else 0.13)
    if level < _PUREST:
        colour = mix(paper, hue.full, _DARKEST + (1 - _DARKEST) * level / _PUREST)
    else:
        palest = 0.9 if look.circled else 0.35  # One spiral stays the lighter, so the eye follows.
        colour = mix(hue.full, hue.text, palest * (level - _PUREST) / (1 - _PUREST))
    return mix(paper, colour, 0.36) if look.light == Light.DIM else colour


def _indexed(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    ramp = hue.ramp or hue.indexed[Light.PLAIN :]
    if not look.digit and look.light < Light.LIT:
        grey = hue.indexed[Light.DIM]
        lifted = 3 if look.light == Light.LINE or look.marks else 0
        return f"color({grey - 2 + lifted if scheme.theme.dark else grey - lifted})"
    level = 0 if look.light == Light.DIM else level
    return f"color({ramp[round(level * (len(ramp) - 1))]})"


def _basic(look: Look, hue: Hue, level: float, scheme: Scheme) -> str:
    if look.light > Light.BLAZE:
        usual = "bright_white" if scheme.theme.dark and not scheme.theme.native else "magenta"
        return "bright_green" if look.light == Light.TARGET else usual
    if look.flag or look.light >= Light.GLOW:
        return "bright_yellow"
    if not look.digit and look.light < Light.LIT:
        return "bright_black" if look.circled or look.light == Light.LINE else ""
    return f"{'bright_' if level > 0.5 and look.light != Light.DIM else ''}{hue.basic or 'white'}"
