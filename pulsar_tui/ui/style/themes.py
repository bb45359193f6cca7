"""The colours of each theme. Nothing here imports Textual, so the command line can name them."""

from typing import NamedTuple


class Tints(NamedTuple):
    """A background in 256 colours, at each of the six strengths of light.

    They are chosen one by one, since rounding a true colour gives only greys and primaries.
    """

    even: tuple[int, ...]
    odd: tuple[int, ...] = ()
    """For every other cell. Only the greys have shades close enough for a chessboard."""

    def tint(self, light: int, *, odd: bool = False) -> int:
        return self.odd[light] if odd and self.odd else self.even[light]


class Hue(NamedTuple):
    """The colour of a kind of cell."""

    full: str
    text: str
    indexed: Tints
    basic: str
    """Its name among the 16 colours, or nothing for no colour."""
    ramp: tuple[int, ...] = ()
    """In 256 colours, its shades in a picture, if it has more than its tints."""


_RED = Hue(
    "#f0395a",
    "#ff9aa8",
    Tints((235, 52, 88, 124, 160, 167)),
    "red",
    (52, 88, 124, 131, 167),
)
_BLUE = Hue(
    "#2f7bff",
    "#8fbcff",
    Tints((237, 25, 26, 33, 33, 69)),
    "blue",
    (24, 25, 26, 32, 33, 75, 111, 153),
)
_GREY = Hue(
    "#474f70",
    "#aab2cf",
    Tints((234, 235, 237, 241, 243, 245), (235, 236, 238, 242, 244, 246)),
    "",
)


class Theme(NamedTuple):
    title: str
    pulsar: Hue = _RED
    dual: Hue = _BLUE
    neutral: Hue = _GREY
    """For plain cells that are no spiral."""
    discs: Tints = Tints((238, 25, 26, 33, 33, 69))
    """In 256 colours, the inside of a disc."""
    paper: str = "#0f1220"
    bar: str = "#1c2136"
    ink: str = "#f2f4fc"
    muted: str = "#a3abc7"
    faint: str = "#737c9f"
    accent: str = "#c4a7ff"
    good: str = "#5fe3a1"
    warn: str = "#ffd24a"
    pin: str = "#5fff5f"
    wrong: str = "#ffd700"
    """Behind a wrong digit. It must stand out from the paper more than any cell's own hue."""
    tints: tuple[float, ...] = (0.10, 0.26, 0.39, 0.62, 0.76, 0.95)
    """How much of a hue shows through at each strength of light."""
    disc_strength: float = 1
    """Discs are paler than usual by this factor."""
    dark: bool = True
    native: bool = False
    """Whether it keeps to the terminal's own background and 16 colours."""


class CellColour(NamedTuple):
    """A colour that a player can give to cells. Its initial is drawn in them too."""

    name: str
    full: str
    basic: str
    dark_index: int
    """This and the rest are in 256 colours: for a cell and for its disc, in each kind of theme."""
    dark_disc: int
    light_index: int
    light_disc: int


CELL_COLOURS = (
    CellColour("green", "#22b45a", "green", 22, 28, 157, 77),
    CellColour("yellow", "#d8c81e", "yellow", 58, 100, 229, 220),
    CellColour("orange", "#ff7a1a", "red", 130, 166, 216, 208),
    CellColour("pink", "#ff5cb0", "bright_magenta", 126, 163, 218, 212),
    CellColour("violet", "#9a5cff", "magenta", 55, 93, 183, 141),
    CellColour("cyan", "#12c4c4", "cyan", 23, 30, 123, 44),
)

THEMES = {
    "dark": Theme("Dark"),
    "light": Theme(
        "Light",
        pulsar=Hue(
            "#f4506a",
            "#b3122f",
            Tints((255, 224, 217, 210, 203, 203)),
            "red",
        ),
        dual=Hue(
            "#4a90ff",
            "#1450b8",
            Tints((253, 153, 117, 75, 69, 69)),
            "blue",
        ),
        neutral=Hue(
            "#b9bdcb",
            "#4c546e",
            Tints((255, 255, 253, 250, 248, 246), (254, 254, 252, 249, 247, 245)),
            "",
        ),
        discs=Tints((252, 153, 117, 75, 69, 69)),
        paper="#fcfcfc",
        bar="#e8e8ec",
        ink="#161a2b",
        muted="#4c546e",
        faint="#767d96",
        accent="#6a35c9",
        good="#0b7a47",
        warn="#8f5a00",
        pin="#008700",
        wrong="#d7005f",
        tints=(0.08, 0.21, 0.36, 0.62, 0.76, 0.95),
        disc_strength=0.82,
        dark=False,
    ),
    "colorblind": Theme(
        "Colour-blind safe",
        pulsar=Hue(
            "#e07b00",
            "#ffc27a",
            Tints((235, 94, 130, 166, 166, 172)),
            "yellow",
        ),
        accent="#e39ac4",
        good="#8fd3ff",
        warn="#f7ec59",
        pin="#ffff00",
    ),
    "terminal": Theme("Terminal's own colours", native=True),
}
DEFAULT_THEME = "dark"
