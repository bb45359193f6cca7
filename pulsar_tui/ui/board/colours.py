"""The styles of a cell, for each look and each scheme."""

from typing import NamedTuple

from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import ALERT, ON_ALERT, PALE_ALERT, Basic, Scheme, Tinted, mix
from pulsar_tui.ui.style.themes import Hue


class CellStyles(NamedTuple):
    ring: Style
    digit: Style
    marks: Style
    rule: Style


def cell_styles(look: Look, scheme: Scheme) -> CellStyles:
    hue = (scheme.theme.dual if look.circled else scheme.theme.pulsar)[look.piece % 2]
    if isinstance(scheme, Tinted):
        ring, digit, marks, rule = _tinted(scheme, hue, look.light, look.flag)
    else:
        assert isinstance(scheme, Basic)
        ring, digit, marks, rule = _basic(scheme, hue, look.light, look.flag)
    digit += Style(bold=True, underline=look.given or None, strike=look.flag == Flag.WRONG)
    return CellStyles(ring, digit, marks + Style(italic=True), rule)


def _tinted(scheme: Tinted, hue: Hue, light: Light, flag: Flag) -> CellStyles:
    theme = scheme.theme
    if light == Light.CURSOR:
        ink, ground = theme.paper, theme.ink
    elif flag and light != Light.SELECTED:
        wrong = (ALERT, ON_ALERT) if theme.dark else (theme.warn, PALE_ALERT)
        ink, ground = (ON_ALERT, ALERT) if flag == Flag.CONFLICT else wrong
    elif light > Light.BLAZE:
        ink, ground = theme.paper, theme.accent if light == Light.SELECTED else theme.good
    else:
        tint = mix(theme.paper, hue.full, theme.tints[light])
        ground = tint if scheme.depth == Depth.TRUE else f"color({hue.indexed[light]})"
        inks = (
            hue.text,
            theme.ink,
            mix(theme.muted, hue.text, 0.5),
            mix(tint, hue.text, 0.42),
        )
        if light == Light.DIM:
            inks = (mix(tint, hue.text, 0.5), theme.faint, theme.faint, inks[3])
        elif light >= Light.LIT:
            inks = (mix(theme.ink, hue.text, 0.4), theme.ink, theme.ink, inks[3])
        return CellStyles(*(scheme.style(ink, ground) for ink in inks))
    return CellStyles(*[scheme.style(ink, ground)] * 4)


def _basic(scheme: Basic, hue: Hue, light: Light, flag: Flag) -> CellStyles:
    ring = scheme.style(scheme.bright(hue.basic))
    if light in (Light.CURSOR, Light.SELECTED):
        whole = scheme.style("", "reverse")
    elif light == Light.TARGET:
        whole = scheme.block("green")
    elif flag and scheme.depth:
        whole = scheme.block("magenta" if scheme.theme.pulsar[0].basic == "yellow" else "yellow")
    elif light >= Light.LIT and scheme.depth:
        whole = scheme.block(hue.basic)
    else:
        digit = scheme.style("", "dim" if light == Light.DIM else "")
        return CellStyles(ring, digit, scheme.roles["muted"], scheme.style(hue.basic))
    return CellStyles(whole, whole, whole, scheme.style(hue.basic))
