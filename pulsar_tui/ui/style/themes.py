"""The colours of each theme. Nothing here imports Textual, so the command line can name them."""

from typing import NamedTuple


class Hue(NamedTuple):
    """The colour of a kind of cell."""

    full: str
    text: str
    indexed: tuple[int, ...]
    """Its six tints in 256 colours, picked by eye: rounding gives greys and harsh primaries."""
    basic: str
    """Its name among the 16 colours, or nothing for no colour."""
    ramp: tuple[int, ...] = ()
    """In 256 colours, its shades in a picture, if it has more than its tints."""


class Theme(NamedTuple):
    title: str
    pulsar: tuple[Hue, Hue]
    """With pieces shown, neighbours alternate between the two."""
    dual: tuple[Hue, Hue]
    neutral: Hue = Hue("#474f70", "#aab2cf", (234, 235, 237, 241, 243, 245), "")
    """For plain cells that are no spiral."""
    paper: str = "#0f1220"
    bar: str = "#1c2136"
    ink: str = "#f2f4fc"
    muted: str = "#a3abc7"
    faint: str = "#737c9f"
    accent: str = "#c4a7ff"
    good: str = "#5fe3a1"
    warn: str = "#ffd24a"
    tints: tuple[float, ...] = (0.10, 0.26, 0.39, 0.62, 0.76, 0.95)
    """How much of a hue shows through at each strength of light."""
    dark: bool = True
    native: bool = False
    """Whether it keeps to the terminal's own background and 16 colours."""


class CellColour(NamedTuple):
    """A colour that a player can give to cells. Its initial is drawn in them too."""

    name: str
    full: str
    dark_index: int
    light_index: int
    basic: str


CELL_COLOURS = (
    CellColour("green", "#22b45a", 22, 157, "green"),
    CellColour("yellow", "#d8c81e", 58, 229, "yellow"),
    CellColour("orange", "#ff7a1a", 130, 216, "red"),
    CellColour("pink", "#ff5cb0", 125, 218, "bright_magenta"),
    CellColour("violet", "#9a5cff", 55, 183, "magenta"),
    CellColour("cyan", "#12c4c4", 30, 123, "cyan"),
)

_RED = Hue(
    "#f0395a",
    "#ff9aa8",
    (236, 95, 95, 131, 167, 174),
    "red",
    (52, 88, 124, 131, 167),
)
_PLUM = Hue("#c44fd6", "#eba6f5", (236, 96, 96, 132, 133, 176), "magenta")
_BLUE = Hue(
    "#2f7bff", "#8fbcff", (238, 24, 25, 31, 32, 74), "blue", (24, 25, 26, 32, 33, 75, 111, 153)
)
_TEAL = Hue("#0fa8b8", "#7fe0ea", (238, 23, 23, 30, 37, 73), "cyan")

THEMES = {
    "dark": Theme("Dark", (_RED, _PLUM), (_BLUE, _TEAL)),
    "light": Theme(
        "Light",
        (
            Hue("#f4506a", "#b3122f", (255, 224, 224, 217, 210, 203), "red"),
            Hue("#cf6be0", "#8a1f9c", (255, 225, 225, 219, 213, 177), "magenta"),
        ),
        (
            Hue("#4a90ff", "#1450b8", (253, 189, 153, 117, 111, 75), "blue"),
            Hue("#19b5c2", "#066a75", (253, 195, 159, 116, 80, 44), "cyan"),
        ),
        Hue("#b9bdcb", "#4c546e", (255, 255, 253, 250, 248, 246), ""),
        paper="#fcfcfc",
        bar="#e8e8ec",
        ink="#161a2b",
        muted="#4c546e",
        faint="#767d96",
        accent="#6a35c9",
        good="#0b7a47",
        warn="#8f5a00",
        tints=(0.08, 0.21, 0.36, 0.62, 0.76, 0.95),
        dark=False,
    ),
    "colorblind": Theme(
        "Colour-blind safe",
        (
            Hue("#e07b00", "#ffc27a", (236, 94, 94, 130, 166, 172), "yellow"),
            Hue("#9a9488", "#e0dacd", (236, 239, 240, 242, 244, 246), "white"),
        ),
        (_BLUE, Hue("#56b4e9", "#b9e3fb", (238, 60, 60, 67, 68, 110), "cyan")),
        accent="#e39ac4",
        good="#8fd3ff",
        warn="#f7ec59",
    ),
    "terminal": Theme("Terminal's own colours", (_RED, _PLUM), (_BLUE, _TEAL), native=True),
}
DEFAULT_THEME = "dark"
