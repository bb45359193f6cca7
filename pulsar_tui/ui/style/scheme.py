"""A theme as one terminal can show it: a style for each role in text."""

from abc import ABC, abstractmethod
from functools import cache

from rich.color import Color, ColorSystem, blend_rgb
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.style.themes import THEMES, Theme

ALERT, ON_ALERT, PALE_ALERT = "#ffd24a", "#1a1400", "#fff6c2"


class Scheme(ABC):
    tinted: bool
    """Whether ribbons and light are told by the background. If not, glyphs must help."""

    def __init__(self, theme: Theme, depth: Depth, ascii_only: bool) -> None:
        self.theme, self.depth, self.ascii = theme, depth, ascii_only
        self.roles = self._roles()
        self.paper = self.roles["text"]

    @abstractmethod
    def _roles(self) -> dict[str, Style]: ...


class Tinted(Scheme):
    """True colour, or 256."""

    tinted = True

    def style(self, ink: str, ground: str, *, bold: bool | None = None) -> Style:
        system = ColorSystem.TRUECOLOR if self.depth == Depth.TRUE else ColorSystem.EIGHT_BIT
        color, bgcolor = (Color.parse(name).downgrade(system) for name in (ink, ground))
        return Style(color=color, bgcolor=bgcolor, bold=bold)

    def _roles(self) -> dict[str, Style]:
        theme, style = self.theme, self.style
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
            "wall": style(mix(theme.faint, theme.muted, 0.5), paper),
            "accent": style(theme.accent, paper, bold=True),
            "good": style(theme.good, paper, bold=True),
            "warn": style(theme.warn, paper, bold=True),
            "pulsar": style(theme.pulsar[0].text, paper),
            "dual": style(theme.dual[0].text, paper),
            "bar": style(theme.muted, bar),
            "bar title": style(theme.ink, bar, bold=True),
            "bar key": style(theme.accent, bar, bold=True),
            "chip": style(theme.paper, theme.accent, bold=True),
            "alert": style(ON_ALERT, ALERT, bold=True),
        }


class Basic(Scheme):
    """16 colours, or none. Digits keep the ink's colour, since any hue may be hard to read."""

    tinted = False

    def style(self, ink: str = "", attributes: str = "", ground: str = "") -> Style:
        theme = self.theme
        if self.depth == Depth.NONE:
            return Style.parse(attributes or "none")
        usual = ("bright_white", "black") if theme.dark else ("black", "bright_white")
        usual_ink, usual_ground = ("default", "default") if theme.native else usual
        return Style.parse(f"{attributes} {ink or usual_ink} on {ground or usual_ground}")

    def bright(self, name: str) -> str:
        return f"bright_{name}" if self.theme.dark else name

    def _roles(self) -> dict[str, Style]:
        theme, style = self.theme, self.style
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
            "pulsar": style(self.bright(theme.pulsar[0].basic)),
            "dual": style(self.bright(theme.dual[0].basic)),
            "bar": style(grey),
            "bar title": style("", "bold"),
            "bar key": style(accent, "bold"),
            "chip": style("", "reverse"),
            "alert": self.block("yellow"),
        }

    def block(self, colour: str) -> Style:
        if self.depth == Depth.NONE:
            return Style(reverse=True)
        return self.style(
            "bright_white" if colour in ("red", "blue", "magenta") else "black", "", colour
        )


@cache
def scheme_for(theme_name: str, depth: Depth, ascii_only: bool) -> Scheme:
    theme = THEMES[theme_name]
    kind = Basic if theme.native or depth <= Depth.SIXTEEN else Tinted
    return kind(theme, depth, ascii_only)


def mix(one: str, two: str, share: float) -> str:
    return blend_rgb(Color.parse(one).get_truecolor(), Color.parse(two).get_truecolor(), share).hex
