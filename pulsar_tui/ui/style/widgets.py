"""A scheme for Textual's widgets: a `Theme` for the stylesheet, and a filter for their output."""

from functools import cache, lru_cache

from rich.cells import cell_len
from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from textual.color import Color as TextualColor
from textual.filter import LineFilter
from textual.theme import Theme as TextualTheme

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.style.scheme import Scheme, mix, scheme_for
from pulsar_tui.ui.style.text import fit_glyphs

_DIMMED = 0.66
"""How far toward the paper's colour a screen fades under a dialog."""
_HIGHLIGHT = 0.3
"""How much of the accent is in the background of the chosen row."""
_TEXT_ROLES = ("muted", "faint", "accent", "good", "warn")
_NO_COLOUR = Style.parse("default on default")
_REVERSED = Color.parse("bright_black")
"""With few colours, this background stands for reverse video, which Textual's lists would drop."""
_NOT_BOLD = Style(bold=False)
"""Many terminals show bold black as grey, which would make a reversed row patchy."""
_GREYS = range(232, 256)


@cache
def textual_theme(name: str, depth: Depth) -> TextualTheme:
    """Return one of the game's themes for Textual, in the colours that a terminal has."""
    scheme = scheme_for(name, depth, False)
    roles = scheme.roles
    paper = _css(roles["text"].bgcolor)
    card = _css(roles["bar"].bgcolor)
    ink = _css(roles["text"].color)
    variables = {role: _css(roles[role].color) for role in _TEXT_ROLES}
    accent = variables["accent"]
    if scheme.tinted:
        if depth == Depth.TRUE:
            highlight = mix(card, accent, _HIGHLIGHT)
        else:
            highlight = _css(Color.from_ansi(60 if scheme.theme.dark else 189))
        variables |= {
            "highlight": highlight,
            "button": highlight,
            "chip": accent,
            "chip-ink": paper,
        }
    else:  # With few colours, reverse video is the one highlight that always shows.
        variables |= {
            "muted": ink,
            "highlight": _css(_REVERSED),
            "button": card,
            "chip": _css(_REVERSED),
            "chip-ink": ink,
        }
    variables |= {"card": card, "ansi-background": card, "ansi-foreground": ink}
    return TextualTheme(
        name,
        primary=accent,
        accent=accent,
        success=variables["good"],
        warning=variables["warn"],
        error=variables["warn"],
        foreground=ink,
        background=paper,
        surface=card,
        panel=card,
        dark=scheme.theme.dark,
        ansi=not scheme.tinted,
        variables=variables,
    )


def _css(colour: Color | None) -> str:
    """Return a colour as a stylesheet names it."""
    if colour is None or colour.is_default:
        return "ansi_default"
    if colour.is_system_defined:
        return f"ansi_{colour.name}"
    return colour.get_truecolor().hex


class TerminalFilter(LineFilter):
    """Brings what widgets draw down to the colours and characters that one terminal has."""

    def __init__(self, scheme: Scheme) -> None:
        super().__init__()
        self._scheme = scheme

    def apply(self, segments: list[Segment], background: TextualColor) -> list[Segment]:
        scheme = self._scheme
        return [
            Segment(_fit_text(text, scheme), style and _fit_style(style, scheme))
            for text, style, _ in segments
        ]


@cache
def filter_for(scheme: Scheme) -> TerminalFilter:
    return TerminalFilter(scheme)


def _fit_text(text: str, scheme: Scheme) -> str:
    """Keep to one column a character, and to the width that Textual has laid out."""
    if text.isascii():
        return text
    return "".join(fit_glyphs(char, scheme) * cell_len(char) for char in text)


def _fit_style(style: Style, scheme: Scheme) -> Style:
    if not scheme.tinted and style.bgcolor and style.bgcolor.number == _REVERSED.number:
        style += scheme.roles["chip"] + _NOT_BOLD
    if scheme.depth == Depth.TRUE:
        return style
    if scheme.depth == Depth.NONE:
        return style + _NO_COLOUR
    ink = style.color and scheme.nearest(style.color)
    ground = style.bgcolor and scheme.nearest(style.bgcolor)
    return style + Style.from_color(ink, ground)


@lru_cache(maxsize=2048)
def dimmed(style: Style | None, scheme: Scheme) -> Style:
    """Return a style of the canvas as it looks under a dialog."""
    if scheme.depth == Depth.NONE:
        return scheme.basic("", "dim")
    style = style or scheme.paper
    if not scheme.tinted:
        # One grey for everything. What was filled stays so, or a disc would lose its inside.
        grey = "bright_black" if scheme.theme.dark or scheme.theme.native else "white"
        is_filled = style.reverse or style.bgcolor not in (None, scheme.paper.bgcolor)
        return scheme.basic(grey, "reverse" if is_filled else "")
    return Style(color=_faded(style.color, scheme), bgcolor=_faded(style.bgcolor, scheme))


def _faded(colour: Color | None, scheme: Scheme) -> Color | None:
    paper = scheme.paper.bgcolor
    if colour is None or paper is None:
        return colour
    faded = Color.parse(mix(colour.get_truecolor().hex, paper.get_truecolor().hex, _DIMMED))
    if scheme.depth == Depth.TRUE:
        return faded
    # The dark colours among the 256 are all harsh, so it fades to grey.
    level = sum(faded.get_truecolor()) // 3
    return min(map(Color.from_ansi, _GREYS), key=lambda grey: abs(grey.get_truecolor()[0] - level))
