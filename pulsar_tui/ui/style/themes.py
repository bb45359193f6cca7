"""The colours of each theme. Nothing here imports Textual, so the command line can name them."""

from typing import NamedTuple


class Hue(NamedTuple):
    """The colour of a ribbon."""

    full: str
    text: str
    indexed: tuple[int, ...]
    """Its six tints in 256 colours, picked by eye: rounding would turn the dark ones grey."""
    basic: str
    """Its name among the 16 colours."""


class Theme(NamedTuple):
    title: str
    pulsar: tuple[Hue, Hue]
    """With pieces shown, neighbours alternate between the two."""
    dual: tuple[Hue, Hue]
    paper: str = "#0f1220"
    bar: str = "#1c2136"
    ink: str = "#f2f4fc"
    muted: str = "#a3abc7"
    faint: str = "#656e90"
    accent: str = "#c4a7ff"
    good: str = "#5fe3a1"
    warn: str = "#ffd24a"
    tints: tuple[float, ...] = (0.10, 0.27, 0.40, 0.60, 0.76, 0.95)
    """How much of a hue shows through at each strength of light."""
    dark: bool = True
    native: bool = False
    """Whether it keeps to the terminal's own background and 16 colours."""


_RED = Hue("#f0395a", "#ff9aa8", (234, 52, 88, 124, 160, 197), "red")
_PLUM = Hue("#c44fd6", "#eba6f5", (234, 53, 90, 127, 128, 165), "magenta")
_BLUE = Hue("#2f7bff", "#8fbcff", (234, 17, 19, 26, 27, 33), "blue")
_TEAL = Hue("#0fa8b8", "#7fe0ea", (234, 23, 24, 30, 31, 38), "cyan")

THEMES = {
    "dark": Theme("Dark", (_RED, _PLUM), (_BLUE, _TEAL)),
    "light": Theme(
        "Light",
        (
            Hue("#f4506a", "#b3122f", (255, 224, 217, 210, 210, 203), "red"),
            Hue("#cf6be0", "#8a1f9c", (255, 225, 219, 213, 177, 171), "magenta"),
        ),
        (
            Hue("#4a90ff", "#1450b8", (255, 189, 153, 117, 111, 75), "blue"),
            Hue("#19b5c2", "#066a75", (255, 195, 159, 116, 80, 44), "cyan"),
        ),
        paper="#fcfcfc",
        bar="#e8e8ec",
        ink="#161a2b",
        muted="#4c546e",
        faint="#858ca3",
        accent="#6a35c9",
        good="#0b7a47",
        warn="#8f5a00",
        tints=(0.08, 0.22, 0.36, 0.58, 0.74, 0.95),
        dark=False,
    ),
    "colorblind": Theme(
        "Colour-blind safe",
        (
            Hue("#e07b00", "#ffc27a", (234, 94, 130, 166, 172, 208), "yellow"),
            Hue("#9a9488", "#e0dacd", (234, 239, 241, 243, 244, 246), "white"),
        ),
        (_BLUE, Hue("#56b4e9", "#b9e3fb", (234, 24, 25, 31, 32, 39), "cyan")),
        accent="#e39ac4",
        good="#8fd3ff",
        warn="#f7ec59",
    ),
    "terminal": Theme("Terminal's own colours", (_RED, _PLUM), (_BLUE, _TEAL), native=True),
}
DEFAULT_THEME = "dark"
