"""One cell's look as characters."""

from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import CellStyles, cell_styles
from pulsar_tui.ui.board.geometry import LARGEST_MARKED, Shape
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.board.marks import mark_places, shortened
from pulsar_tui.ui.style.font import line_digits, pixel_rows
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs
from pulsar_tui.ui.style.themes import CELL_COLOURS

_FLAGS = {Flag.CONFLICT: "!", Flag.WRONG: "×"}
_POINTERS = {Light.CURSOR: "><", Light.TARGET: "**"}
_ODD_PIECE = str.maketrans("()╭╮╰╯·", "[]┌┐└┘:")
_BOLD, _UNDERLINE = Style(bold=True), Style(underline=True)


@lru_cache(maxsize=8192)
def draw_cell(
    look: Look | None, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
) -> list[Row]:
    """The cell's rows. Odd cells are the other squares of a chessboard."""
    if look is None:
        return [[Segment(" " * shape.width, scheme.paper)]] * shape.height
    tile = _Tile(look, size, shape, scheme, cell_styles(look, scheme, spiral=spiral, odd=odd))
    return [
        [
            Segment(fit_glyphs("".join(char for char, _ in run), scheme), style)
            for style, run in groupby(row, itemgetter(1))
        ]
        for row in tile.rows
    ]


class _Tile:
    def __init__(
        self, look: Look, size: int, shape: Shape, scheme: Scheme, styles: CellStyles
    ) -> None:
        self._look, self._size, self._scheme, self._styles = look, size, scheme, styles
        self._width, self._height = shape.width, shape.height
        self._middle = (shape.height - 1) // 2
        self._places = mark_places(size, shape) if size <= LARGEST_MARKED else {}
        self.rows = [[(" ", styles.ring)] * shape.width for _ in range(shape.height)]
        if look.circled:
            self._ring()
        if look.digit:
            self._digit()
        elif look.marks:
            self._placed_marks() if self._places else self._short_marks()
        elif not look.circled:
            self._centre(self._middle, "·".rjust(len(str(size))), styles.faint)
        if not scheme.tinted:
            self._cues()
        self._badges()

    def _put(self, x: int, y: int, text: str, style: Style) -> None:
        self.rows[y][x : x + len(text)] = [(char, style) for char in text]

    def _centre(self, y: int, text: str, style: Style) -> None:
        self._put((self._width - len(text) + 1) // 2, y, text, style)

    def _ring(self) -> None:
        style, marked = self._styles.ring, bool(self._look.marks)
        if self._height == 1:
            inside = self._width - 2 if marked else len(str(self._size))
            self._centre(0, f"({' ' * inside})", style)
            return
        opened = marked and self._height <= 3
        inside = self._width - (2 if opened and self._width < 9 else 4)
        top, side, bottom = "╭─╮", "│ │", "╰─╯"
        if self._scheme.ascii:
            top, side, bottom = ("( )",) * 3 if opened else ("/-\\", "| |", "\\-/")
        style = self._styles.marked_ring if opened else style
        for y, glyphs in enumerate((top, *[side] * (self._height - 2), bottom)):
            self._centre(y, glyphs[0] + glyphs[1] * inside + glyphs[2], style)

    def _digit(self) -> None:
        look, text = self._look, str(self._look.digit)
        # Many terminals show bold black as grey, so the 16 colours keep their blocks plain.
        on_block = self._styles.digit.color and self._styles.digit.color.name == "black"
        style = self._styles.digit + (None if on_block and self._scheme.theme.dark else _BOLD)
        if self._height < 5 or self._scheme.ascii:
            if self._height == 2:
                self._centre(0, "   ", self._styles.ring)
            marked = Style(underline=look.given or None, strike=look.flag == Flag.WRONG or None)
            self._centre(self._middle, text, style + marked)
            return
        strokes = line_digits(text)
        if self._height >= 7:
            widths = (2, 3, 2)  # An odd total, like the cell's.
            strokes = [
                "".join(" █"[on] * width for on, width in zip(row, widths, strict=True))
                for row in pixel_rows(text)
            ]
        for y, row in enumerate(strokes, self._middle - len(strokes) // 2):
            self._centre(y, row, style)
        if look.given:
            self._centre(self._height - 1, "═" * len(strokes[0]), style)

    def _placed_marks(self) -> None:
        look, styles, places = self._look, self._styles, self._places
        in_middle_row = [
            at for d, at in places.items() if look.marks >> d & 1 and at[1] == self._middle
        ]
        like_an_entry = self._height == 2 and in_middle_row == [(self._width // 2, self._middle)]
        alone = like_an_entry or look.marks.bit_count() == 1
        if self._height <= 3:  # The ring gives way, or "1───3" would read as a range.
            for y in {y for _, y in places.values()}:
                self._centre(y, " " * 5, styles.ring)
        for digit, (x, y) in places.items():
            if digit == look.lit_mark:
                self._put(x, y, str(digit), self._lit_mark_style())
            elif look.marks >> digit & 1:
                self._put(x, y, str(digit), styles.marks)
            elif alone:  # A lone mark must not pass for an entry.
                self._put(x, y, "·", styles.faint)
        touches_next = max(y for _, y in places.values()) == self._height - 1
        if touches_next and not (styles.chequered or look.circled or look.light > Light.BLAZE):
            row = self.rows[-1]
            row[1:-1] = [(char, style + _UNDERLINE) for char, style in row[1:-1]]

    def _lit_mark_style(self) -> Style:
        if self._look.light > Light.BLAZE:
            return self._styles.marks + _BOLD + _UNDERLINE
        return self._scheme.roles["chip"]

    def _short_marks(self) -> None:
        look = self._look
        ring = 4 if self._height >= 5 else 2
        text = shortened(look.marks, self._size, self._width - (ring if look.circled else 1))
        x = max(int(look.circled), (self._width - len(text) + 1) // 2)
        self._put(
            x, self._middle, text, self._lit_mark_style() if look.lit_mark else self._styles.marks
        )

    def _cues(self) -> None:
        """Say with glyphs and underlines what there are too few colours to say."""
        look, colourless = self._look, self._scheme.depth == Depth.NONE
        lit = colourless and Light.LIT <= look.light <= Light.BLAZE
        if lit:
            self.rows = [[(c.replace(" ", "░"), style) for c, style in row] for row in self.rows]
        if self._width > 4:
            row = self.rows[self._middle]
            for x, cue in zip((0, -1), _POINTERS.get(look.light, ""), strict=False):
                row[x] = (cue, row[x][1]) if row[x][0] in " │╭╮" or self._look.marks else row[x]
        elif lit or look.light == Light.CURSOR:
            self.rows = [[(c, style + _UNDERLINE) for c, style in row] for row in self.rows]
        if colourless and look.piece % 2:
            if look.digit and not look.circled and look.light < Light.SELECTED:
                self._put(self._width - 1, 0, "'", self.rows[0][-1][1])
            self.rows = [[(c.translate(_ODD_PIECE), s) for c, s in row] for row in self.rows]

    def _badges(self) -> None:
        look, strong = self._look, self._styles.digit
        if look.colour:
            self._put(0, 0, CELL_COLOURS[look.colour - 1].name[0], strong)
        if look.flag:
            self._put(self._width - 1, self._middle, _FLAGS[look.flag], strong)
        if look.ordinal:
            text, style = f"#{look.ordinal}", self._scheme.roles["strong"]
            if self._height == 1 and not look.digit:
                self._put(0, 0, text.center(self._width), strong)
            elif not (look.digit or look.marks):
                self._centre(self._middle, text, strong)
            elif self._height > 1:
                crowded = (self._width - 2, self._height - 1) in self._places.values()
                text = text[1:] if crowded else text
                self._put(self._width - len(text), self._height - 1, text, style)
