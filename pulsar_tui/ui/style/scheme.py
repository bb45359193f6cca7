"""A theme as one terminal can show it: a style for each role in text."""

from functools import cache

from rich.color import Color, ColorSystem, blend_rgb
from rich.color_triplet import ColorTriplet
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.style.themes import CELL_COLOURS, THEMES, Theme

ALERT = "#ffd24a"
ON_ALERT = "#1a1400"
_DARK_GROUNDS = ("red", "blue", "magenta", "bright_black")
_SYSTEMS = {Depth.TRUE: ColorSystem.TRUECOLOR, Depth.INDEXED: ColorSystem.EIGHT_BIT}


class Scheme:
    """A theme at one colour depth, in Unicode or in ASCII. `scheme_for` makes each one once."""

    def __init__(self, theme: Theme, depth: Depth, ascii_only: bool) -> None:
        self.theme = theme
        self.depth = depth
        self.ascii = ascii_only
        self.tinted = depth >= Depth.INDEXED and not theme.native
        """Whether there are enough colours to tell light by the background. If not, glyphs help."""
        self.roles = self._tinted_roles() if self.tinted else self._basic_roles()
        """The style for each kind of text."""
        for number, colour in enumerate(CELL_COLOURS, 1):
            self.roles[f"colour {number}"] = (
                self.style(ON_ALERT, colour.full) if self.tinted else self.block(colour.basic)
            )
        self.roles["key"] = self.roles["accent"]
        self.paper = self.roles["text"]

    def colour(self, name: str) -> Color:
        return self.nearest(Color.parse(name))

    def nearest(self, colour: Color) -> Color:
        if self.depth == Depth.INDEXED and colour.triplet in _indexed_colours():
            return _indexed_colours()[colour.triplet]  # Rich would move some greys by a step.
        return colour.downgrade(_SYSTEMS.get(self.depth, ColorSystem.STANDARD))

    def style(self, ink: str, ground: str, *, bold: bool | None = None) -> Style:
        return Style(color=self.colour(ink), bgcolor=self.colour(ground), bold=bold)

    def basic(self, ink: str = "", attributes: str = "", ground: str = "") -> Style:
        """Return a style in the 16 colours, or in none."""
        if self.depth == Depth.NONE:
            return Style.parse(attributes or "none")
        usual = ("bright_white", "black") if self.theme.dark else ("black", "bright_white")
        usual_ink, usual_ground = ("default", "default") if self.theme.native else usual
        return Style.parse(f"{attributes} {ink or usual_ink} on {ground or usual_ground}")

    def block(self, colour: str) -> Style:
        """Return the style for text on one of the 16 colours."""
        if self.depth == Depth.NONE:
            return Style(reverse=True)
        return self.basic("bright_white" if colour in _DARK_GROUNDS else "black", "", colour)

    def bright(self, name: str) -> str:
        return f"bright_{name}" if name and self.theme.dark else name

    def _tinted_roles(self) -> dict[str, Style]:
        theme = self.theme
        style = self.style
        paper = theme.paper
        bar = theme.bar
        if self.depth == Depth.INDEXED:
            paper = "color(233)" if theme.dark else "color(231)"
            bar = "color(236)" if theme.dark else "color(254)"
        return {
            "text": style(theme.ink, paper),
            "strong": style(theme.ink, paper, bold=True),
            "muted": style(theme.muted, paper),
            "faint": style(theme.faint, paper),
            "accent": style(theme.accent, paper, bold=True),
            "good": style(theme.good, paper, bold=True),
            "warn": style(theme.warn, paper, bold=True),
            "pulsar": style(theme.pulsar.text, paper),
            "dual": style(theme.dual.text, paper),
            "bar": style(theme.muted, bar),
            "bar title": style(theme.ink, bar, bold=True),
            "bar key": style(theme.accent, bar, bold=True),
            "button": style(theme.ink, bar, bold=True),
            "chip": style(theme.paper, theme.accent, bold=True),
            "alert": style(ON_ALERT, ALERT, bold=True),
            "pin": style(theme.paper, theme.pin, bold=True),
        }

    def _basic_roles(self) -> dict[str, Style]:
        theme = self.theme
        style = self.basic
        grey = "white" if theme.dark and not theme.native else ""
        accent = "cyan" if theme.dark else "magenta"
        good = "green"
        pulsar = self.bright(theme.pulsar.basic)
        dual = self.bright(theme.dual.basic)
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
            "button": style("", "bold"),
            "chip": style("", "reverse"),
            "alert": self.block("bright_yellow"),
            "pin": Style(reverse=False) + self.block("bright_green"),
        }


@cache
def scheme_for(theme_name: str, depth: Depth, ascii_only: bool) -> Scheme:
    return Scheme(THEMES[theme_name], depth, ascii_only)


@cache
def _indexed_colours() -> dict[ColorTriplet | None, Color]:
    """Return those of the 256 colours that are the same on every terminal, by their values."""
    return {colour.get_truecolor(): colour for colour in map(Color.from_ansi, range(16, 256))}


def mix(one: str, two: str, share: float) -> str:
    """Return the first colour with a share of the second mixed in."""
    return blend_rgb(Color.parse(one).get_truecolor(), Color.parse(two).get_truecolor(), share).hex
