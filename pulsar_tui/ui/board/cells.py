"""One cell's look as characters."""

from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import CellStyles, cell_styles
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.board.marks import shortened
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import fit_glyphs

_LARGE_DIGITS = (
    "┏━┓╺┓ ╺━┓╺━┓╻ ╻┏━╸┏━╸╺━┓┏━┓┏━┓",
    "┃ ┃ ┃ ┏━┛ ━┫┗━┫┗━┓┣━┓  ┃┣━┫┗━┫",
    "┗━┛╺┻╸┗━╸╺━┛  ╹╺━┛┗━┛  ╹┗━┛╺━┛",
)
_FLAGS = {Flag.CONFLICT: "!", Flag.WRONG: "×"}
_POINTERS = {Light.CURSOR: "><", Light.TARGET: "**"}


class _Canvas:
    def __init__(self, geometry: Geometry, style: Style) -> None:
        self.width, self.height = geometry.cell_width, geometry.cell_height
        self.middle = self.height // 2
        self.rows = [[(" ", style)] * self.width for _ in range(self.height)]

    def put(self, x: int, y: int, text: str, style: Style) -> None:
        self.rows[y][x : x + len(text)] = [(char, style) for char in text]

    def centre(self, y: int, text: str, style: Style) -> None:
        self.put((self.width - len(text) + 1) // 2, y, text, style)


@lru_cache(maxsize=4096)
def draw_cell(look: Look | None, geometry: Geometry, scheme: Scheme) -> list[list[Segment]]:
    """The cell's rows."""
    if look is None:
        return [[Segment(" " * geometry.cell_width, scheme.paper)]] * geometry.cell_height
    styles = cell_styles(look, scheme)
    canvas = _Canvas(geometry, styles.ring)
    if look.circled:
        _ring(canvas, look, geometry, styles.ring)
    if look.digit:
        _digit(canvas, look, geometry, styles.digit, large=canvas.height == 5 and not scheme.ascii)
    elif look.marks:
        _marks(canvas, look, geometry, styles)
    elif not look.circled and (scheme.ascii or not scheme.tinted or not geometry.lined):
        canvas.centre(canvas.middle, "·".rjust(len(str(geometry.size))), styles.ring)
    if not scheme.tinted:
        _cues(canvas, look, geometry, scheme)
    if look.flag:
        canvas.put(
            canvas.width - 1, canvas.middle, _FLAGS[look.flag], styles.ring + Style(bold=True)
        )
    return [
        [
            Segment(fit_glyphs("".join(char for char, _ in run), scheme), style)
            for style, run in groupby(row, itemgetter(1))
        ]
        for row in canvas.rows
    ]


def _ring(canvas: _Canvas, look: Look, geometry: Geometry, style: Style) -> None:
    if canvas.height == 1:
        inside = canvas.width - 2 if look.marks else len(str(geometry.size))
        canvas.centre(0, f"({' ' * inside})", style)
        return
    inside = canvas.width - (2 if look.marks and canvas.height == 3 else 4)
    canvas.centre(0, f"╭{'─' * inside}╮", style)
    for y in range(1, canvas.height - 1):
        canvas.centre(y, f"│{' ' * inside}│", style)
    canvas.centre(canvas.height - 1, f"╰{'─' * inside}╯", style)


def _digit(canvas: _Canvas, look: Look, geometry: Geometry, style: Style, *, large: bool) -> None:
    text = str(look.digit)
    if not large:
        canvas.centre(canvas.middle, text, style)
        return
    for y, font in enumerate(_LARGE_DIGITS, 1):
        strokes = "".join(font[3 * int(char) :][:3] for char in text)
        canvas.centre(y, strokes, style + Style(underline=False, strike=False))
    if look.given:
        canvas.centre(4, "═" * 3, style + Style(underline=False))


def _marks(canvas: _Canvas, look: Look, geometry: Geometry, styles: CellStyles) -> None:
    """Each mark in a place of its own where the cell has room, else as few characters as fit."""
    size, digits = geometry.size, range(1, geometry.size + 1)
    if canvas.height == 1 and size <= canvas.width - 2:
        canvas.centre(
            0, "".join(str(d) if look.marks >> d & 1 else "·" for d in digits), styles.marks
        )
    elif canvas.height > 1 and size <= 9:
        for digit in digits:
            y, x = divmod(digit - 1, 3)
            x, y = canvas.width // 2 + 2 * (x - 1), canvas.middle + y - (size > 3)
            row_is_marked = look.marks >> (digit - (digit - 1) % 3) & 0b111
            if row_is_marked and canvas.rows[y][x][0] == "─":
                canvas.centre(y, " " * 5, styles.ring)  # Else "1───3" would read as a range.
            if look.marks >> digit & 1:
                canvas.put(x, y, str(digit), styles.marks)
            elif look.marks.bit_count() == 1 and canvas.rows[y][x][0] == " ":
                canvas.put(x, y, "·", styles.marks)
    else:
        ring = 4 if canvas.height == 5 else 2
        room = canvas.width - (ring if look.circled else not geometry.lined)
        text = shortened(look.marks, size, room)
        x = max(look.circled, (canvas.width - len(text) + 1) // 2)
        canvas.put(x, canvas.middle, text, styles.marks)


def _cues(canvas: _Canvas, look: Look, geometry: Geometry, scheme: Scheme) -> None:
    """Say with glyphs and underlines what there are too few colours to say."""
    colourless = scheme.depth == Depth.NONE
    lit = colourless and Light.LIT <= look.light <= Light.BLAZE
    if lit:
        canvas.rows = [[(c.replace(" ", "░"), style) for c, style in row] for row in canvas.rows]
    if geometry.cell_width > 4:
        row = canvas.rows[canvas.middle]
        for x, cue in zip((0, -1), _POINTERS.get(look.light, ""), strict=False):
            row[x] = (cue, row[x][1]) if row[x][0] in " │" else row[x]
    elif lit or look.light == Light.CURSOR:
        canvas.rows = [
            [(c, style + Style(underline=True)) for c, style in row] for row in canvas.rows
        ]
    if colourless and look.piece % 2 and not geometry.lined:
        swap = {"(": "[", ")": "]", "·": ":"}
        if look.digit and not look.circled:
            canvas.put(canvas.width - 1, 0, "'", canvas.rows[0][-1][1])
        canvas.rows = [[(swap.get(c, c), style) for c, style in row] for row in canvas.rows]
