"""A theme as one terminal can show it: a style for each role in text, and for each look of cell."""

from abc import ABC, abstractmethod
from functools import cache
from typing import NamedTuple

from rich.color import Color, ColorSystem, blend_rgb
from rich.style import Style

from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.environment import Depth
from pulsar_tui.ui.style.themes import THEMES, Hue, Theme

_ALERT, _ON_ALERT, _PALE_ALERT = "#ffd24a", "#1a1400", "#fff6c2"


class CellStyles(NamedTuple):
    ring: Style
    digit: Style
    marks: Style
    rule: Style


class Scheme(ABC):
    tinted: bool
    """Whether ribbons and light are told by the background. If not, glyphs must help."""

    def __init__(self, theme: Theme, depth: Depth, ascii_only: bool) -> None:
        self.theme, self.depth, self.ascii = theme, depth, ascii_only
        self.roles = self._roles()
        self.paper = self.roles["text"]

    def cell(self, look: Look) -> CellStyles:
        hue = (self.theme.dual if look.circled else self.theme.pulsar)[look.piece % 2]
        ring, digit, marks, rule = self._cell(hue, look.light, look.flag)
        digit += Style(bold=True, underline=look.given or None, strike=look.flag == Flag.WRONG)
        return CellStyles(ring, digit, marks + Style(italic=True), rule)

    @abstractmethod
    def _roles(self) -> dict[str, Style]: ...

    @abstractmethod
    def _cell(self, hue: Hue, light: Light, flag: Flag) -> CellStyles: ...


class _Tinted(Scheme):
    """True colour, or 256."""

    tinted = True

    def _style(self, ink: str, ground: str, *, bold: bool | None = None) -> Style:
        system = ColorSystem.TRUECOLOR if self.depth == Depth.TRUE else ColorSystem.EIGHT_BIT
        color, bgcolor = (Color.parse(name).downgrade(system) for name in (ink, ground))
        return Style(color=color, bgcolor=bgcolor, bold=bold)

    def _roles(self) -> dict[str, Style]:
        theme, style = self.theme, self._style
        paper, bar = theme.paper, theme.bar
        if self.depth == Depth.INDEXED:
            paper, bar = (
                ("color(233)", "color(236)") if theme.dark else ("color(231)", "color(254)")
            )
        return {
            "text": style(theme.ink, paper),
            "strong": style(theme.ink, paper, bold=True),
            "muted": style(theme.muted, paper),
            "faint": style(theme.faint, paper),
            "wall": style(_mix(theme.faint, theme.muted, 0.5), paper),
            "accent": style(theme.accent, paper, bold=True),
            "good": style(theme.good, paper, bold=True),
            "warn": style(theme.warn, paper, bold=True),
            "pulsar": style(theme.pulsar[0].text, paper),
            "dual": style(theme.dual[0].text, paper),
            "bar": style(theme.muted, bar),
            "bar title": style(theme.ink, bar, bold=True),
            "bar key": style(theme.accent, bar, bold=True),
            "chip": style(theme.paper, theme.accent, bold=True),
            "alert": style(_ON_ALERT, _ALERT, bold=True),
        }

    def _cell(self, hue: Hue, light: Light, flag: Flag) -> CellStyles:
        theme = self.theme
        if light == Light.CURSOR:
            ink, ground = theme.paper, theme.ink
        elif flag and light != Light.SELECTED:
            wrong = (_ALERT, _ON_ALERT) if theme.dark else (theme.warn, _PALE_ALERT)
            ink, ground = (_ON_ALERT, _ALERT) if flag == Flag.CONFLICT else wrong
        elif light > Light.BLAZE:
            ink, ground = theme.paper, theme.accent if light == Light.SELECTED else theme.good
        else:
            tint = _mix(theme.paper, hue.full, theme.tints[light])
            ground = tint if self.depth == Depth.TRUE else f"color({hue.indexed[light]})"
            inks = (
                hue.text,
                theme.ink,
                _mix(theme.muted, hue.text, 0.5),
                _mix(tint, hue.text, 0.42),
            )
            if light == Light.DIM:
                inks = (_mix(tint, hue.text, 0.5), theme.faint, theme.faint, inks[3])
            elif light >= Light.LIT:
                inks = (_mix(theme.ink, hue.text, 0.4), theme.ink, theme.ink, inks[3])
            return CellStyles(*(self._style(ink, ground) for ink in inks))
        return CellStyles(*[self._style(ink, ground)] * 4)


class _Basic(Scheme):
    """16 colours, or none. Digits keep the ink's colour, since any hue may be hard to read."""

    tinted = False

    def _style(self, ink: str = "", attributes: str = "", ground: str = "") -> Style:
        theme = self.theme
        if self.depth == Depth.NONE:
            return Style.parse(attributes or "none")
        usual = ("bright_white", "black") if theme.dark else ("black", "bright_white")
        usual_ink, usual_ground = ("default", "default") if theme.native else usual
        return Style.parse(f"{attributes} {ink or usual_ink} on {ground or usual_ground}")

    def _bright(self, name: str) -> str:
        return f"bright_{name}" if self.theme.dark else name

    def _roles(self) -> dict[str, Style]:
        theme, style = self.theme, self._style
        grey = "white" if theme.dark and not theme.native else ""
        accent = "cyan" if theme.dark else "magenta"
        return {
            "text": style(),
            "strong": style("", "bold"),
            "muted": style(grey),
            "faint": style(grey),
            "wall": style(grey),
            "accent": style(accent, "bold"),
            "good": style("green", "bold"),
            "warn": style("yellow" if grey else "", "bold"),
            "pulsar": style(self._bright(theme.pulsar[0].basic)),
            "dual": style(self._bright(theme.dual[0].basic)),
            "bar": style(grey),
            "bar title": style("", "bold"),
            "bar key": style(accent, "bold"),
            "chip": style("", "reverse"),
            "alert": self._block("yellow"),
        }

    def _block(self, colour: str) -> Style:
        if self.depth == Depth.NONE:
            return Style(reverse=True)
        return self._style(
            "bright_white" if colour in ("red", "blue", "magenta") else "black", "", colour
        )

    def _cell(self, hue: Hue, light: Light, flag: Flag) -> CellStyles:
        ring = self._style(self._bright(hue.basic))
        if light in (Light.CURSOR, Light.SELECTED):
            whole = self._style("", "reverse")
        elif light == Light.TARGET:
            whole = self._block("green")
        elif flag and self.depth:
            whole = self._block("magenta" if self.theme.pulsar[0].basic == "yellow" else "yellow")
        elif light >= Light.LIT and self.depth:
            whole = self._block(hue.basic)
        else:
            digit = self._style("", "dim" if light == Light.DIM else "")
            return CellStyles(ring, digit, self.roles["muted"], self._style(hue.basic))
        return CellStyles(whole, whole, whole, self._style(hue.basic))


@cache
def scheme_for(theme_name: str, depth: Depth, ascii_only: bool) -> Scheme:
    theme = THEMES[theme_name]
    kind = _Basic if theme.native or depth <= Depth.SIXTEEN else _Tinted
    return kind(theme, depth, ascii_only)


def _mix(one: str, two: str, share: float) -> str:
    return blend_rgb(Color.parse(one).get_truecolor(), Color.parse(two).get_truecolor(), share).hex
