"""The styles of a cell, for each look and each scheme."""

from functools import lru_cache
from typing import NamedTuple

from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import ALERT, ON_ALERT, Scheme, mix
from pulsar_tui.ui.style.themes import CELL_COLOURS, Hue, Theme

_PALE_ALERT = "#fff6c2"
"""The background of a wrong entry in a light theme."""

# Tints: the share of a hue in a cell's background, in true colour.
_CHEQUER = 0.05
"""How much stronger every other cell's tint is. No lines are drawn, so this tells cells apart."""
_NEUTRAL_STRENGTH = 2.4
"""A grey needs larger steps than a hue for the same difference to the eye."""
_PLAYER_TINT = 0.42
"""The tint of a cell that the player has coloured, before any light is added."""

# How far a hue's text colour is mixed toward the theme's ink.
_MARKS_INK = 0.15
_BRIGHT_RING_INK = 0.6
_INDEXED_RING_INK = 0.3
"""For a ring on one of the 256 colours that is not a grey."""

# How much of a colour is left when it is faded into the background.
_DIM_RING_SHARE = 0.6
_MARKED_RING_SHARE = 0.7
_FAINT_SHARE = 0.45
_SOLID_FAINT_SHARE = 0.5

# The greys among the 256 colours.
_DARKEST_GREY = 232
_GREY_MARKS_ON_DARK = "color(250)"
_GREY_MARKS_ON_LIGHT = "color(239)"


class CellStyles(NamedTuple):
    """The style of each part of a cell. They all have the same background."""

    ring: Style
    digit: Style
    marks: Style
    faint: Style
    """For the dots that stand for an empty cell or a missing mark."""
    marked_ring: Style
    """A quieter ring, which does not crowd the marks."""
    chequered: bool = False
    """Whether its background differs from that of the like cells beside it."""


def hue_of(look: Look, scheme: Scheme, *, spiral: bool) -> Hue:
    """Return a cell's hue. Plain cells are neutral unless they form the Pulsar `spiral`."""
    theme = scheme.theme
    if look.circled:
        return theme.dual[look.piece % 2]
    if spiral:
        return theme.pulsar[look.piece % 2]
    return theme.neutral


def cell_styles(look: Look, scheme: Scheme, *, spiral: bool, odd: bool) -> CellStyles:
    """Return a cell's styles. Odd and even cells alternate as on a chessboard."""
    hue = hue_of(look, scheme, spiral=spiral)
    if scheme.tinted:
        return _tinted_styles(scheme, hue, look.light, look.flag, look.colour, odd)
    return _basic_styles(scheme, hue, look.light, look.flag, look.colour)


@lru_cache(maxsize=1024)
def _tinted_styles(
    scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int, odd: bool
) -> CellStyles:
    """Return a cell's styles in 256 colours or more. The first case that applies wins."""
    theme = scheme.theme
    if light == Light.CURSOR:
        return _solid_styles(scheme, theme.paper, theme.ink)
    if light == Light.SELECTED:
        return _solid_styles(scheme, theme.paper, theme.accent)
    if flag == Flag.CONFLICT:
        return _solid_styles(scheme, ON_ALERT, ALERT)
    if flag == Flag.WRONG and theme.dark:
        return _solid_styles(scheme, ALERT, ON_ALERT)
    if flag == Flag.WRONG:
        return _solid_styles(scheme, theme.warn, _PALE_ALERT)
    if light == Light.TARGET:
        return _solid_styles(scheme, theme.paper, theme.good)
    return _styles_on_own_hue(scheme, hue, light, colour, odd)


def _solid_styles(scheme: Scheme, ink: str, ground: str) -> CellStyles:
    solid = scheme.style(ink, ground)
    faint = scheme.style(mix(ink, ground, _SOLID_FAINT_SHARE), ground)
    return CellStyles(ring=solid, digit=solid, marks=solid, faint=faint, marked_ring=solid)


def _styles_on_own_hue(
    scheme: Scheme, hue: Hue, light: Light, colour: int, odd: bool
) -> CellStyles:
    """Return the styles of a cell whose background is a tint of its hue or the player's colour."""
    theme = scheme.theme
    is_true_colour = scheme.depth == Depth.TRUE
    if is_true_colour:
        ground = _true_ground(theme, hue, light, colour, odd)
        chequered = True
    else:
        ground, chequered = _indexed_ground(theme, hue, light, colour, odd)

    digit = theme.ink
    is_bright = light >= Light.LIT or colour > 0
    if light == Light.DIM:
        ring = mix(ground, hue.text, _DIM_RING_SHARE)
        digit = theme.faint
        marks = theme.faint
    elif is_bright:
        ring = mix(hue.text, theme.ink, _BRIGHT_RING_INK)
        marks = theme.ink
    elif is_true_colour:
        ring = hue.text
        marks = mix(hue.text, theme.ink, _MARKS_INK)
    elif chequered:
        ring = hue.text
        marks = _GREY_MARKS_ON_DARK if theme.dark else _GREY_MARKS_ON_LIGHT
    else:
        ring = mix(hue.text, theme.ink, _INDEXED_RING_INK)
        marks = theme.ink

    faint = mix(ground, ring, _FAINT_SHARE) if chequered else ring
    marked_ring = mix(ground, ring, _MARKED_RING_SHARE) if is_true_colour else ring
    return CellStyles(
        ring=scheme.style(ring, ground),
        digit=scheme.style(digit, ground),
        marks=scheme.style(marks, ground),
        faint=scheme.style(faint, ground),
        marked_ring=scheme.style(marked_ring, ground),
        chequered=chequered,
    )


def _true_ground(theme: Theme, hue: Hue, light: Light, colour: int, odd: bool) -> str:
    """Return a cell's background in true colour."""
    plain_tint = theme.tints[Light.PLAIN]
    full = hue.full
    tint = theme.tints[light]
    if colour:  # The player's colour starts stronger, so light adds only half as much to it.
        full = CELL_COLOURS[colour - 1].full
        tint = _PLAYER_TINT + (tint - plain_tint) / 2
    strength = _NEUTRAL_STRENGTH if full == theme.neutral.full else 1
    above_plain = tint - plain_tint + (_CHEQUER if odd else 0)
    share = plain_tint + strength * above_plain
    return mix(theme.paper, full, max(0, min(share, 1)))


def _indexed_ground(
    theme: Theme, hue: Hue, light: Light, colour: int, odd: bool
) -> tuple[str, bool]:
    """Return a cell's background in 256 colours, and whether it is chequered."""
    index = hue.indexed[light]
    if colour:
        chosen = CELL_COLOURS[colour - 1]
        index = chosen.dark_index if theme.dark else chosen.light_index
    chequered = index > _DARKEST_GREY  # Only the greys are close enough to each other.
    if chequered and odd:
        index += 1 if theme.dark else -1
    return f"color({index})", chequered


@lru_cache(maxsize=1024)
def _basic_styles(scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int) -> CellStyles:
    """Return a cell's styles in 16 colours, or in none."""
    block = _basic_block(scheme, hue, light, flag, colour)
    if block is not None:
        return CellStyles(ring=block, digit=block, marks=block, faint=block, marked_ring=block)
    too_pale = scheme.theme.native and hue.basic == "cyan"
    ring = scheme.basic("" if too_pale else scheme.bright(hue.basic))
    # Digits keep the ink's colour, since any hue may be hard to read.
    digit = scheme.basic("", "dim" if light == Light.DIM else "")
    marks = scheme.roles["muted"]
    return CellStyles(ring=ring, digit=digit, marks=marks, faint=ring, marked_ring=ring)


def _basic_block(scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int) -> Style | None:
    """Return the one style of a cell that is a block of colour, or None for a cell on the paper."""
    theme = scheme.theme
    if light in (Light.CURSOR, Light.SELECTED):
        return scheme.basic("", "reverse")
    if light == Light.TARGET:
        return scheme.block("green")
    if scheme.depth == Depth.NONE:
        return None
    if flag:
        yellow_is_taken = theme.pulsar[0].basic == "yellow"
        return scheme.block("magenta" if yellow_is_taken else "bright_yellow")
    if colour:
        return scheme.block(CELL_COLOURS[colour - 1].basic)
    # On black, circles are blocks even when unlit, so lighting one takes another colour.
    is_circle_on_black = hue in theme.dual and has_black_paper(theme)
    if light >= Light.LIT:
        return scheme.block("bright_cyan" if is_circle_on_black else hue.basic or "white")
    if is_circle_on_black and light != Light.DIM:
        return scheme.block(hue.basic)
    return None


def has_black_paper(theme: Theme) -> bool:
    """Return whether the background is known to be black in 16 colours."""
    return theme.dark and not theme.native
