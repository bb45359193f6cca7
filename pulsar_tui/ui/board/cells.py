"""One cell's look as characters."""

from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import CellStyles, cell_styles
from pulsar_tui.ui.board.geometry import Shape, number_width
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.board.marks import mark_places, shortened
from pulsar_tui.ui.style.font import line_digits, pixel_rows
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs
from pulsar_tui.ui.style.themes import CELL_COLOURS

_BOLD = Style(bold=True)
_UNDERLINE = Style(underline=True)

_FLAGS = {Flag.CONFLICT: "!", Flag.WRONG: "×"}
_POINTERS = {Light.CURSOR: "><", Light.TARGET: "**"}
"""What goes at the left and right edges of a cell, where there are too few colours to light it."""
_UNDER_POINTER = " │╭╮"
"""The characters that a pointer may cover."""
_ODD_PIECE = str.maketrans("()╭╮╰╯·", "[]┌┐└┘:")
"""With no colour, odd pieces have square rings and a different dot."""

# The top, the side and the bottom of a ring, each as its left end, its filling and its right end.
_RING = ("╭─╮", "│ │", "╰─╯")
_ASCII_RING = ("/-\\", "| |", "\\-/")
_ASCII_OPEN_RING = ("( )", "( )", "( )")

_CRAMPED_HEIGHT = 3
"""Up to this height, marks use the same rows as the ring."""
_LINE_DIGIT_HEIGHT = 5
"""From this height, a digit is drawn large, in box-drawing lines."""
_PIXEL_DIGIT_HEIGHT = 7
"""From this height, a digit is drawn larger still, in blocks."""
_PIXEL_WIDTHS = (2, 3, 2)
"""The widths of a block digit's three columns. Their total is odd, like the cell's width."""
_PADDED_RING_WIDTH = 9
"""From this width, a ring around marks still leaves a blank column on each side."""
_POINTER_WIDTH = 5
"""From this width, a cell has room for pointers."""
_MARKS_WIDTH = 5
"""The columns that a row of marks takes in a cramped cell."""


@lru_cache(maxsize=8192)
def draw_cell(
    look: Look | None, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
) -> list[Row]:
    """Return the rows of one cell. Odd and even cells alternate as on a chessboard."""
    if look is None:
        return [[Segment(" " * shape.width, scheme.paper)]] * shape.height
    styles = cell_styles(look, scheme, spiral=spiral, odd=odd)
    return _Tile(look, size, shape, scheme, styles).draw()


class _Tile:
    """One cell as a grid of styled characters, drawn in layers that cover each other."""

    def __init__(
        self, look: Look, size: int, shape: Shape, scheme: Scheme, styles: CellStyles
    ) -> None:
        self._look = look
        self._size = size
        self._scheme = scheme
        self._styles = styles
        self._width = shape.width
        self._height = shape.height
        self._middle = shape.middle
        self._bottom = shape.height - 1
        self._places = mark_places(size, shape)
        self._rows = [[(" ", styles.ring)] * shape.width for _ in range(shape.height)]

    def draw(self) -> list[Row]:
        """Draw the ring, the contents, the cues and the badges, and return the finished rows."""
        if self._look.circled:
            self._draw_ring()
        self._draw_contents()
        if not self._scheme.tinted:
            self._draw_light_cues()
        if self._scheme.depth == Depth.NONE and self._look.piece % 2:
            self._draw_odd_piece_cues()
        self._draw_badges()
        return [self._segments(row) for row in self._rows]

    def _segments(self, row: list[tuple[str, Style]]) -> Row:
        """Join neighbouring characters of one style."""
        segments = []
        for style, run in groupby(row, itemgetter(1)):
            text = "".join(char for char, _ in run)
            segments.append(Segment(fit_glyphs(text, self._scheme), style))
        return segments

    def _put(self, x: int, y: int, text: str, style: Style) -> None:
        self._rows[y][x : x + len(text)] = [(char, style) for char in text]

    def _centred_x(self, text: str) -> int:
        return (self._width - len(text) + 1) // 2

    def _put_centred(self, y: int, text: str, style: Style) -> None:
        self._put(self._centred_x(text), y, text, style)

    def _translate(self, table: dict[int, int]) -> None:
        self._rows = [[(char.translate(table), style) for char, style in row] for row in self._rows]

    def _underline(self, y: int, columns: slice) -> None:
        row = self._rows[y]
        row[columns] = [(char, style + _UNDERLINE) for char, style in row[columns]]

    def _draw_ring(self) -> None:
        """Draw the circle: brackets in a cell of one row, and otherwise a box."""
        has_marks = bool(self._look.marks)
        if self._height == 1:
            inside = self._width - 2 if has_marks else number_width(self._size)
            self._put_centred(0, f"({' ' * inside})", self._styles.ring)
            return

        is_open = has_marks and self._height <= _CRAMPED_HEIGHT
        padding = 0 if is_open and self._width < _PADDED_RING_WIDTH else 1
        inside = self._width - 2 * (padding + 1)
        style = self._styles.marked_ring if is_open else self._styles.ring
        top, side, bottom = _RING
        if self._scheme.ascii:
            top, side, bottom = _ASCII_OPEN_RING if is_open else _ASCII_RING
        sides = [side] * (self._height - 2)
        for y, glyphs in enumerate([top, *sides, bottom]):
            left, filling, right = list(glyphs)
            self._put_centred(y, left + filling * inside + right, style)

    def _draw_contents(self) -> None:
        """Draw the digit, or else the marks, or else a dot in a plain cell."""
        look = self._look
        has_large_digits = self._height >= _LINE_DIGIT_HEIGHT and not self._scheme.ascii
        if look.digit and has_large_digits:
            self._draw_large_digit()
        elif look.digit:
            self._draw_small_digit()
        elif look.marks and self._places:
            self._draw_placed_marks()
        elif look.marks:
            self._draw_short_marks()
        elif not look.circled:
            dot = "·".rjust(number_width(self._size))
            self._put_centred(self._middle, dot, self._styles.faint)

    def _digit_style(self) -> Style:
        style = self._styles.digit
        is_black = style.color is not None and style.color.name == "black"
        if is_black and self._scheme.theme.dark:
            return style  # Many terminals show bold black as grey.
        return style + _BOLD

    def _draw_small_digit(self) -> None:
        """Draw the digit as text, underlined if it is given and struck out if it is wrong."""
        look = self._look
        if self._height == 2:  # The digit sits in a gap in the top of the ring.
            self._put_centred(0, "   ", self._styles.ring)
        style = self._digit_style()
        if look.given:
            style += _UNDERLINE
        if look.flag == Flag.WRONG:
            style += Style(strike=True)
        self._put_centred(self._middle, str(look.digit), style)

    def _draw_large_digit(self) -> None:
        """Draw the digit over several rows, with a double line under it if it is given."""
        text = str(self._look.digit)
        style = self._digit_style()
        strokes = _block_digit(text) if self._height >= _PIXEL_DIGIT_HEIGHT else line_digits(text)
        top = self._middle - len(strokes) // 2
        for y, stroke in enumerate(strokes, top):
            self._put_centred(y, stroke, style)
        if self._look.given:
            self._put_centred(self._bottom, "═" * len(strokes[0]), style)

    def _draw_placed_marks(self) -> None:
        """Draw each mark in its own fixed place."""
        look = self._look
        styles = self._styles
        rows_used = {y for _, y in self._places.values()}
        if self._height <= _CRAMPED_HEIGHT:  # The ring gives way, or "1───3" would read as a range.
            for y in rows_used:
                self._put_centred(y, " " * _MARKS_WIDTH, styles.ring)

        dot_the_gaps = self._marks_resemble_an_entry()
        for digit, (x, y) in self._places.items():
            if digit == look.lit_mark:
                self._put(x, y, str(digit), self._lit_mark_style())
            elif self._has_mark(digit):
                self._put(x, y, str(digit), styles.marks)
            elif dot_the_gaps:
                self._put(x, y, "·", styles.faint)

        # With no visible edge, these marks would run into those of the cell below.
        has_edge = styles.chequered or look.circled or look.light.is_solid
        if self._bottom in rows_used and not has_edge:
            self._underline(self._bottom, slice(1, -1))

    def _has_mark(self, digit: int) -> bool:
        return bool(self._look.marks >> digit & 1)

    def _marks_resemble_an_entry(self) -> bool:
        """Return whether there is only one mark, or one stands alone just where an entry would."""
        if self._look.marks.bit_count() == 1:
            return True
        taken = [place for digit, place in self._places.items() if self._has_mark(digit)]
        columns_in_entry_row = [x for x, y in taken if y == self._middle]
        return self._height == 2 and columns_in_entry_row == [self._width // 2]

    def _lit_mark_style(self) -> Style:
        if self._look.light.is_solid:
            return self._styles.marks + _BOLD + _UNDERLINE
        return self._scheme.roles["chip"]

    def _draw_short_marks(self) -> None:
        """Draw the marks as one short line of text."""
        look = self._look
        if not look.circled:
            reserved = 1  # A space parts them from the next cell's marks.
        elif self._height >= _LINE_DIGIT_HEIGHT:
            reserved = 4  # The ring and the padding around it.
        else:
            reserved = 2  # The ring alone.
        text = shortened(look.marks, self._size, self._width - reserved)
        leftmost = 1 if look.circled else 0
        style = self._lit_mark_style() if look.lit_mark else self._styles.marks
        self._put(max(leftmost, self._centred_x(text)), self._middle, text, style)

    def _draw_light_cues(self) -> None:
        """Show the light with shading, pointers or an underline, where colours are too few."""
        light = self._look.light
        is_shaded = self._scheme.depth == Depth.NONE and Light.LIT <= light <= Light.BLAZE
        if is_shaded:
            self._translate(str.maketrans(" ", "░"))
        if self._width >= _POINTER_WIDTH:
            self._draw_pointers()
        elif is_shaded or light == Light.CURSOR:
            for y in range(self._height):
                self._underline(y, slice(None))

    def _draw_pointers(self) -> None:
        pointers = _POINTERS.get(self._look.light)
        if pointers is None:
            return
        row = self._rows[self._middle]
        for x, pointer in zip((0, -1), pointers, strict=True):
            covered, style = row[x]
            if covered in _UNDER_POINTER or self._look.marks:
                row[x] = (pointer, style)

    def _draw_odd_piece_cues(self) -> None:
        """Tell an odd piece from an even one without colour."""
        look = self._look
        has_no_ring_or_dot = look.digit and not look.circled
        if has_no_ring_or_dot and not look.light.is_solid:
            _, style = self._rows[0][-1]
            self._put(self._width - 1, 0, "'", style)
        self._translate(_ODD_PIECE)

    def _draw_badges(self) -> None:
        """Draw the initial of the player's colour, the sign of a fault, and the ordinal."""
        look = self._look
        style = self._styles.digit
        if look.colour:
            initial = CELL_COLOURS[look.colour - 1].name[0]
            self._put(0, 0, initial, style)
        if look.flag:
            self._put(self._width - 1, self._middle, _FLAGS[look.flag], style)
        if look.ordinal:
            self._draw_ordinal()

    def _draw_ordinal(self) -> None:
        """Draw the ordinal in the middle if that is free, or else at the bottom right."""
        look = self._look
        text = f"#{look.ordinal}"
        if self._height == 1:
            if not look.digit:
                self._put(0, 0, text.center(self._width), self._styles.digit)
        elif not (look.digit or look.marks):
            self._put_centred(self._middle, text, self._styles.digit)
        else:
            would_cover_a_mark = (self._width - 2, self._bottom) in self._places.values()
            if would_cover_a_mark:
                text = str(look.ordinal)
            self._put(self._width - len(text), self._bottom, text, self._scheme.roles["strong"])


def _block_digit(digit: str) -> list[str]:
    """Return the rows of one digit drawn in full blocks."""
    rows = []
    for pixels in pixel_rows(digit):
        columns = zip(pixels, _PIXEL_WIDTHS, strict=True)
        rows.append("".join(("█" if is_on else " ") * width for is_on, width in columns))
    return rows
