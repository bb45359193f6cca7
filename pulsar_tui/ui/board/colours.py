"""The styles of a cell, for each look and each scheme."""

from functools import lru_cache
from typing import NamedTuple

from rich.color import Color
from rich.style import Style
from textual.geometry import clamp

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import ALERT, ON_ALERT, Scheme, mix
from pulsar_tui.ui.style.themes import CELL_COLOURS, Hue, Theme

_CHOSEN = (Light.CURSOR, Light.SELECTED)

# Tints: the share of a hue in a cell's background, in true colour.
_CHEQUER = 0.05
"""How much stronger every other cell's tint is. No lines are drawn, so this tells cells apart."""
_NEUTRAL_STRENGTH = 2.4
"""A grey needs larger steps than a hue for the same difference to the eye."""
_PLAYER_TINT = 0.42
"""The tint of a cell that the player has coloured, before any light is added."""
_AROUND_DISC = 0.55
"""How much of its usual tint a cell keeps around a disc."""
_DISC_TINTS = (0.26, 0.58, 0.68, 0.98, 1.0, 1.0)
"""A disc's tint at each strength of light."""
_DISC_PALENESS = (0, 0, 0, 0, 0.08, 0.16)
"""How much white is in it besides."""
_PLAYER_DISC_TINT = 0.62

# How far a hue's text colour is mixed toward the theme's ink.
_MARKS_INK = 0.15
_BRIGHT_INK = 0.6
_CHOSEN_WRONG_INK = 0.35
"""The same for a wrong cell under the cursor."""

# How much of a colour is left when it is faded into the background.
_DIM_RING_SHARE = 0.6
_FAINT_SHARE = 0.45


class CellStyles(NamedTuple):
    """The style of each part of a cell, or of its disc. They all have the same background."""

    ring: Style
    digit: Style
    marks: Style
    faint: Style
    """For the dots that stand for an empty cell or a missing mark."""
    line: Style
    """For the line through a piece."""
    chequered: bool = False
    """Whether its background differs from that of the like cells beside it."""

    @property
    def background(self) -> Color | None:
        return self.ring.color if self.ring.reverse else self.ring.bgcolor


def is_alarming(light: Light, flag: Flag) -> bool:
    """Say whether a cell has the colour of a fault. Only a wrong one has it under the cursor."""
    return flag == Flag.WRONG or (flag == Flag.CONFLICT and light not in _CHOSEN)


def hue_of(look: Look, scheme: Scheme, *, spiral: bool) -> Hue:
    """Return a cell's hue. Plain cells are neutral unless they form the Pulsar `spiral`."""
    theme = scheme.theme
    if look.circled:
        return theme.dual
    return theme.pulsar if spiral else theme.neutral


def cell_styles(
    look: Look, scheme: Scheme, *, spiral: bool, odd: bool, around_disc: bool = False
) -> CellStyles:
    """Return the styles of a cell or, if it has a disc, of the corners around that."""
    hue = hue_of(look, scheme, spiral=spiral)
    if not scheme.tinted:
        block = _basic_block(scheme, hue, look.light, look.flag, look.colour)
        if around_disc or block is None:
            return _on_paper(scheme, hue, look.light)
        return _one_style(block)
    if not around_disc:
        return _tinted_styles(scheme, hue, look.light, look.flag, look.colour, odd)
    light = Light.PLAIN if look.light.is_solid else look.light
    if spiral and not look.colour and scheme.depth == Depth.TRUE:
        return _ribbon_styles(scheme, light, odd)
    light = min(light, Light.PLAIN if spiral else Light.LINE)  # The disc shows the rest.
    return _tinted_styles(scheme, scheme.theme.neutral, light, Flag.NONE, look.colour, odd)


def disc_edge_styles(face: CellStyles, ground: CellStyles) -> tuple[Style, Style]:
    """Return the styles for a glyph that is the disc, and for one that is the ground around it."""
    as_ink = Style(color=face.background, bgcolor=ground.background)
    colours = (face.background, ground.background)
    if any(colour and colour.is_default for colour in colours):
        return as_ink, as_ink + Style(reverse=True)  # The terminal's own colours have no names.
    return as_ink, Style(color=ground.background, bgcolor=face.background)


def piece_number_style(look: Look, scheme: Scheme) -> Style:
    """Return the style of a piece's number, which must not pass for a digit or a mark."""
    hue = hue_of(look, scheme, spiral=True)
    if scheme.tinted:
        return scheme.style(scheme.theme.paper, hue.text, bold=True)
    return Style(reverse=False) + scheme.block("white" if look.circled else hue.basic)


@lru_cache(maxsize=1024)
def _tinted_styles(
    scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int, odd: bool
) -> CellStyles:
    """Return a cell's styles in 256 colours or more."""
    if solid := _solid_styles(scheme, light, flag):
        return solid
    theme = scheme.theme
    if scheme.depth == Depth.TRUE:
        ground = _true_ground(theme, hue, light, colour, odd)
    elif colour:
        chosen = CELL_COLOURS[colour - 1]
        ground = f"color({chosen.dark_index if theme.dark else chosen.light_index})"
    else:
        ground = f"color({hue.indexed.tint(light, odd=odd)})"
    styles = _styles_on(scheme, ground, hue, light, is_bright=light >= Light.LIT or colour > 0)
    has_two_shades = scheme.depth == Depth.TRUE or bool(hue.indexed.odd and not colour)
    return styles._replace(chequered=has_two_shades)


@lru_cache(maxsize=256)
def _ribbon_styles(scheme: Scheme, light: Light, odd: bool) -> CellStyles:
    """Return the styles around a disc of the spiral, which join the discs into one ribbon."""
    theme = scheme.theme
    tint = _AROUND_DISC * (theme.tints[light] + (_CHEQUER if odd else 0))
    ground = mix(theme.paper, theme.dual.full, tint)
    return _styles_on(scheme, ground, theme.dual, light, is_bright=False)


@lru_cache(maxsize=1024)
def disc_styles(scheme: Scheme, light: Light, flag: Flag, colour: int, odd: bool) -> CellStyles:
    theme = scheme.theme
    if not scheme.tinted:
        block = _basic_block(scheme, theme.dual, light, flag, colour)
        unlit = "bright_black" if light == Light.DIM else theme.dual.basic
        if light >= Light.LIT and not (light.is_solid or is_alarming(light, flag) or colour):
            block = scheme.block("bright_cyan")
        return _one_style(block or scheme.block(unlit))
    if solid := _solid_styles(scheme, light, flag):
        return solid
    if colour and scheme.depth == Depth.TRUE:
        tint = _PLAYER_DISC_TINT + (_DISC_TINTS[light] - _DISC_TINTS[Light.PLAIN]) / 3
        ground = mix(theme.paper, CELL_COLOURS[colour - 1].full, tint)
    elif colour:
        chosen = CELL_COLOURS[colour - 1]
        ground = f"color({chosen.dark_disc if theme.dark else chosen.light_disc})"
    elif scheme.depth == Depth.TRUE:
        tint = _DISC_TINTS[light] * theme.disc_strength + (_CHEQUER if odd else 0)
        ground = mix(theme.paper, theme.dual.full, min(tint, 1))
        ground = mix(ground, theme.ink, _DISC_PALENESS[light])
    else:
        ground = f"color({theme.discs.tint(light)})"
    return _styles_on(scheme, ground, theme.dual, light, is_bright=True)


def _solid_styles(scheme: Scheme, light: Light, flag: Flag) -> CellStyles | None:
    """Return the styles of a cell whose own hue is replaced. The first case that applies wins."""
    theme = scheme.theme
    if flag == Flag.WRONG:
        ground = mix(theme.wrong, theme.ink, _CHOSEN_WRONG_INK if light in _CHOSEN else 0)
        return _solid(scheme, theme.paper, ground)
    if is_alarming(light, flag):
        return _solid(scheme, ON_ALERT, ALERT)
    if light == Light.CURSOR:
        return _solid(scheme, theme.paper, theme.ink)
    if light == Light.SELECTED:
        return _solid(scheme, theme.paper, theme.accent)
    if light == Light.TARGET:
        return _solid(scheme, theme.paper, theme.good)
    return None


def _solid(scheme: Scheme, ink: str, ground: str) -> CellStyles:
    faint = scheme.style(mix(ground, ink, _FAINT_SHARE), ground)
    return _one_style(scheme.style(ink, ground))._replace(faint=faint, chequered=True)


def _one_style(style: Style) -> CellStyles:
    return CellStyles(ring=style, digit=style, marks=style, faint=style, line=style)


def _styles_on(
    scheme: Scheme, ground: str, hue: Hue, light: Light, *, is_bright: bool
) -> CellStyles:
    """Return a hue's styles on a background. On a bright one, they are nearer to the ink."""
    theme = scheme.theme
    digit = theme.ink
    if light == Light.DIM:
        ring = mix(ground, hue.text, _DIM_RING_SHARE)
        digit = theme.faint
        marks = theme.faint
    elif is_bright:
        ring = mix(hue.text, theme.ink, _BRIGHT_INK)
        marks = theme.ink if light >= Light.LIT else ring
    else:
        ring = hue.text
        marks = mix(hue.text, theme.ink, _MARKS_INK)
    faint = mix(ground, ring, _FAINT_SHARE)
    line = hue.text if light == Light.PLAIN else ring
    return CellStyles(
        ring=scheme.style(ring, ground),
        digit=scheme.style(digit, ground),
        marks=scheme.style(marks, ground),
        faint=scheme.style(faint, ground),
        line=scheme.style(line, ground),
    )


def _true_ground(theme: Theme, hue: Hue, light: Light, colour: int, odd: bool) -> str:
    plain_tint = theme.tints[Light.PLAIN]
    full = hue.full
    tint = theme.tints[light]
    if colour:  # The player's colour starts stronger, so light adds only half as much to it.
        full = CELL_COLOURS[colour - 1].full
        tint = _PLAYER_TINT + (tint - plain_tint) / 2
    strength = _NEUTRAL_STRENGTH if full == theme.neutral.full else 1
    above_plain = tint - plain_tint + (_CHEQUER if odd else 0)
    share = plain_tint + strength * above_plain
    return mix(theme.paper, full, clamp(share, 0, 1))


@lru_cache(maxsize=256)
def _on_paper(scheme: Scheme, hue: Hue, light: Light) -> CellStyles:
    ring = scheme.basic(scheme.bright(hue.basic))
    # Digits keep the ink's colour, since any hue may be hard to read.
    digit = scheme.basic("", "dim" if light == Light.DIM else "")
    return CellStyles(ring=ring, digit=digit, marks=scheme.roles["muted"], faint=ring, line=ring)


def _basic_block(scheme: Scheme, hue: Hue, light: Light, flag: Flag, colour: int) -> Style | None:
    """Return the one style of a cell that is a block of colour, or None for a cell on the paper."""
    theme = scheme.theme
    if is_alarming(light, flag) and scheme.depth != Depth.NONE:
        yellow_is_taken = theme.pulsar.basic == "yellow"
        return scheme.block("bright_magenta" if yellow_is_taken else "bright_yellow")
    if light in _CHOSEN or flag == Flag.WRONG:
        return scheme.basic("", "reverse")
    if light == Light.TARGET:
        return scheme.block("green")
    if scheme.depth == Depth.NONE:
        return None
    if colour:
        return scheme.block(CELL_COLOURS[colour - 1].basic)
    # On black, circles are blocks even when unlit, so lighting one takes another colour.
    is_circle_on_black = hue == theme.dual and has_black_paper(theme)
    if light >= Light.LIT:
        return scheme.block("bright_cyan" if is_circle_on_black else hue.basic or "white")
    if is_circle_on_black and light != Light.DIM:
        return scheme.block(hue.basic)
    return None


def has_black_paper(theme: Theme) -> bool:
    """Say whether the background is known to be black in 16 colours."""
    return theme.dark and not theme.native
