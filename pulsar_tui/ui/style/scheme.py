"""A theme as one terminal can show it: a style for each role in text."""

from functools import cache

from rich.color import Color, ColorSystem, blend_rgb
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.style.themes import CELL_COLOURS, THEMES, Theme

ALERT, ON_ALERT = "#ffd24a", "#1a1400"
_DARK_GROUNDS = ("red", "blue", "magenta")


class Scheme:
    def __init__(self, theme: Theme, depth: Depth, ascii_only: bool) -> None:
        self.theme, self.depth, self.ascii = theme, depth, ascii_only
        self.tinted = depth >= Depth.INDEXED and not theme.native
        """Whether there are enough colours to tell light by the background. If not, glyphs help."""
        self.roles = self._tinted_roles() if self.tinted else self._basic_roles()
        for number, colour in enumerate(CELL_COLOURS, 1):
            self.roles[f"colour {number}"] = (
                self.style(ON_ALERT, colour.full) if self.tinted else self.block(colour.basic)
            )
        self.paper = self.roles["text"]

    def colour(self, name: str) -> Color:
        """The nearest that the terminal has."""
        system = ColorSystem.TRUECOLOR if self.depth == Depth.TRUE else ColorSystem.EIGHT_BIT
        return Color.parse(name).downgrade(system)

    def style(self, ink: str, ground: str, *, bold: bool | None = None) -> Style:
        return Style(color=self.colour(ink), bgcolor=self.colour(ground), bold=bold)

    def basic(self, ink: str = "", attributes: str = "", ground: str = "") -> Style:
        """A style in the 16 colours, or in none."""
        if self.depth == Depth.NONE:
            return Style.parse(attributes or "none")
        usual = ("bright_white", "black") if self.theme.dark else ("black", "bright_white")
        usual_ink, usual_ground = ("default", "default") if self.theme.native else usual
        return Style.parse(f"{attributes} {ink or usual_ink} on {ground or usual_ground}")

    def block(self, colour: str) -> Style:
        """Text on one of the 16 colours."""
        if self.depth == Depth.NONE:
            return Style(reverse=True)
        return self.basic("bright_white" if colour in _DARK_GROUNDS else "black", "", colour)

    def bright(self, name: str) -> str:
        return f"bright_{name}" if name and self.theme.dark else name

    def _tinted_roles(self) -> dict[str, Style]:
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

    def _basic_roles(self) -> dict[str, Style]:
        theme, style = self.theme, self.basic
        grey = "white" if theme.dark and not theme.native else ""
        accent, good = "cyan" if theme.dark else "magenta", "green"
        pulsar, dual = (self.bright(hues[0].basic) for hues in (theme.pulsar, theme.dual))
        if theme.native:  # No one of the 16 colours is easy to read on both black and white.
            accent = good = pulsar = dual = ""
        return {
            "text": style(),
            "strong": style("", "bold"),
            "muted": style(grey),
            "faint": style(grey),
            "accent": style(accent, "bold"),
            "good": style(good, "bold"),
            "warn": style("yellow" if grey else "", "bold"),
            "pulsar": style(pulsar),
            "dual": style(dual),
            "bar": style(grey),
            "bar title": style("", "bold"),
            "bar key": style(accent, "bold"),
            "chip": style("", "reverse"),
            "alert": self.block("bright_yellow"),
        }


@cache
def scheme_for(theme_name: str, depth: Depth, ascii_only: bool) -> Scheme:
    return Scheme(THEMES[theme_name], depth, ascii_only)


def mix(one: str, two: str, share: float) -> str:
    return blend_rgb(Color.parse(one).get_truecolor(), Color.parse(two).get_truecolor(), share).hex
