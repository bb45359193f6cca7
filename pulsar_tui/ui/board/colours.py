"""The styles of a cell, for each look and each scheme."""

from functools import lru_cache, partial
from typing import NamedTuple

from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import ALERT, ON_ALERT, Scheme, mix
from pulsar_tui.ui.style.themes import CELL_COLOURS, Hue

_PALE_ALERT = "#fff6c2"
_CHEQUER = 0.05
"""How much stronger every other cell's tint is. That, and no line, tells cells apart."""
_NEUTRAL_STRENGTH = 2.4
"""A grey needs larger steps than a hue for the same difference to the eye."""
_COLOURED = 0.42
_FIRST_GREY = 232
_GREY_MARKS = {True: "color(250)", False: "color(239)"}


class CellStyles(NamedTuple):
    ring: Style
    digit: Style
    marks: Style
    faint: Style
    marked_ring: Style
    """Quieter, so as not to crowd the marks."""
    chequered: bool = False
    """Whether its background differs from that of the like cells beside it."""


def hue_of(look: Look, scheme: Scheme, *, spiral: bool) -> Hue:
    theme = scheme.theme
    if not (look.circled or spiral):
        return theme.neutral
    return (theme.dual if look.circled else theme.pulsar)[look.piece % 2]


def cell_styles(look: Look, scheme: Scheme, *, spiral: bool, odd: bool) -> CellStyles:
    hue = hue_of(look, scheme, spiral=spiral)
    if scheme.tinted:
        return _tinted(scheme, hue, look.light, look.flag, look.colour, odd)
    return _basic(scheme, hue, look.light, look.flag, look.colour)


@lru_cache(maxsize=1024)
def _tinted(
    scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int, odd: bool
) -> CellStyles:
    theme = scheme.theme
    if light == Light.CURSOR:
        ink, ground = theme.paper, theme.ink
    elif flag and light != Light.SELECTED:
        wrong = (ALERT, ON_ALERT) if theme.dark else (theme.warn, _PALE_ALERT)
        ink, ground = (ON_ALERT, ALERT) if flag == Flag.CONFLICT else wrong
    elif light > Light.BLAZE:
        ink, ground = theme.paper, theme.accent if light == Light.SELECTED else theme.good
    else:
        return _on_own_hue(scheme, hue, light, colour, odd)
    solid = scheme.style(ink, ground)
    return CellStyles(solid, solid, solid, scheme.style(mix(ink, ground, 0.5), ground), solid)


def _on_own_hue(scheme: Scheme, hue: Hue, light: Light, colour: int, odd: bool) -> CellStyles:
    theme, index = scheme.theme, hue.indexed[light]
    full, tint = hue.full, theme.tints[light]
    bright = light >= Light.LIT or colour > 0
    if colour:
        chosen = CELL_COLOURS[colour - 1]
        full, tint = chosen.full, _COLOURED + (tint - theme.tints[Light.PLAIN]) / 2
        index = chosen.dark_index if theme.dark else chosen.light_index
    if scheme.depth == Depth.TRUE:
        plain = theme.tints[Light.PLAIN]
        strength = _NEUTRAL_STRENGTH if full == theme.neutral.full else 1
        step = tint - plain + (_CHEQUER if odd else 0)
        ground = mix(theme.paper, full, max(0, min(plain + strength * step, 1)))
        chequered = True
        marks = theme.ink if bright else mix(hue.text, theme.ink, 0.15)
    else:
        chequered = index > _FIRST_GREY  # Only the greys are close enough to each other.
        lighter = 1 if theme.dark else -1
        ground = f"color({index + lighter if chequered and odd else index})"
        marks = _GREY_MARKS[theme.dark] if chequered and not bright else theme.ink
    ring = mix(hue.text, theme.ink, 0.6 if bright else 0 if chequered else 0.3)
    digit = theme.ink
    if light == Light.DIM:
        ring, digit, marks = mix(ground, hue.text, 0.6), theme.faint, theme.faint
    faint = mix(ground, ring, 0.45) if chequered else ring
    quiet = mix(ground, ring, 0.7) if scheme.depth == Depth.TRUE else ring
    style = partial(scheme.style, ground=ground)
    return CellStyles(
        style(ring), style(digit), style(marks), style(faint), style(quiet), chequered
    )


@lru_cache(maxsize=1024)
def _basic(scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int) -> CellStyles:
    """16 colours, or none. Digits keep the ink's colour, since any hue may be hard to read."""
    theme, has_colour = scheme.theme, scheme.depth != Depth.NONE
    is_dual = hue in theme.dual
    if light in (Light.CURSOR, Light.SELECTED):
        whole = scheme.basic("", "reverse")
    elif light == Light.TARGET:
        whole = scheme.block("green")
    elif flag and has_colour:
        whole = scheme.block("magenta" if theme.pulsar[0].basic == "yellow" else "bright_yellow")
    elif colour and has_colour:
        whole = scheme.block(CELL_COLOURS[colour - 1].basic)
    elif light >= Light.LIT and has_colour:
        ribbon = theme.dark and not theme.native and is_dual
        whole = scheme.block("bright_cyan" if ribbon else hue.basic or "white")
    elif is_dual and light != Light.DIM and has_colour and theme.dark and not theme.native:
        whole = scheme.block(hue.basic)
    else:
        too_pale = theme.native and hue.basic == "cyan"
        ring = scheme.basic("" if too_pale else scheme.bright(hue.basic))
        digit = scheme.basic("", "dim" if light == Light.DIM else "")
        return CellStyles(ring, digit, scheme.roles["muted"], ring, ring)
    return CellStyles(whole, whole, whole, whole, whole)
