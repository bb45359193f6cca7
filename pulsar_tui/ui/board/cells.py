"""One cell's look as characters."""

from functools import lru_cache

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import CellStyles, cell_styles, disc_styles, piece_number_style
from pulsar_tui.ui.board.discs import disc
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT, Shape, number_width
from pulsar_tui.ui.board.look import Flag, Light, Look, PieceMark, Side
from pulsar_tui.ui.board.marks import mark_places, shortened
from pulsar_tui.ui.board.tile import Tile
from pulsar_tui.ui.style.font import large_digit, middle_digit
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row
from pulsar_tui.ui.style.themes import CELL_COLOURS

_BOLD = Style(bold=True)
_UNDERLINE = Style(underline=True)
_STRIKE = Style(strike=True)

_FLAGS = {Flag.CONFLICT: "!", Flag.WRONG: "×"}
_POINTERS = {Light.CURSOR: "><", Light.TARGET: "**"}
"""What goes at the left and right edges of a cell, where there are too few colours to light it."""

# The top, the side and the bottom of a ring, each as its left end, its filling and its right end.
_RING = ("╭─╮", "│ │", "╰─╯")
_ASCII_RING = ("/-\\", "| |", "\\-/")
_ASCII_OPEN_RING = ("( )", "( )", "( )")
_TALL_BRACKETS = ("⎛ ⎞", "", "⎝ ⎠")
_ASCII_TALL_BRACKETS = ("/ \\", "", "\\_/")

_ACROSS = "━"
DOWN = "┃"
_BEAD = "●"
"""An empty plain cell on the line of a piece."""

_CRAMPED_HEIGHT = 3
"""Up to this height, marks use the same rows as a ring."""
_MIDDLE_DIGIT_HEIGHT = 5
"""From this height, a digit is drawn in blocks, three rows high."""
_LARGE_DIGIT_HEIGHT = 7
"""From this height, a digit is five rows high."""
_ROOMY_WIDTH = 5
"""From this width, a cell has a spare column at each side, for pointers or a piece's number."""
_MARKS_WIDTH = 5
"""The columns that a row of marks takes in a cramped cell."""
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def has_disc(look: Look, shape: Shape, scheme: Scheme) -> bool:
    """Say whether a cell's circle is a filled disc. If not, it is a ring or a pair of brackets."""
    can_fill = scheme.depth != Depth.NONE and not scheme.ascii
    rows_needed = _CRAMPED_HEIGHT if look.marks else 2
    return look.circled and can_fill and shape.height >= rows_needed


def needs_gaps(styles: CellStyles, scheme: Scheme) -> bool:
    """Say whether thin gaps must tell a cell from its neighbours, since its shade cannot."""
    return scheme.tinted and not (styles.chequered or scheme.ascii)


@lru_cache(maxsize=8192)
def draw_cell(
    look: Look | None, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
) -> list[Row]:
    """Return the rows of one cell. Odd and even cells alternate as on a chessboard."""
    if look is None:
        return [[Segment(" " * shape.width, scheme.paper)]] * shape.height
    return _CellDrawing(look, odd, size, shape, scheme, spiral).draw()


class _CellDrawing:
    """Draws one cell, in layers that cover each other."""

    def __init__(
        self, look: Look, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
    ) -> None:
        self._look = look
        self._size = size
        self._scheme = scheme
        self._spiral = spiral
        self._width = shape.width
        self._height = shape.height
        self._middle = shape.middle
        self._bottom = shape.height - 1
        self._has_seam = bool(shape.seam)
        self._has_disc = has_disc(look, shape, scheme)
        self._places = mark_places(size, shape, compact=self._has_disc)
        ground = cell_styles(look, scheme, spiral=spiral, odd=odd, around_disc=self._has_disc)
        self._face = disc_styles(look, scheme, odd=odd) if self._has_disc else ground
        self._tile = Tile(shape, ground, scheme)

    def draw(self) -> list[Row]:
        look = self._look
        if self._has_disc:
            self._draw_disc()
        elif needs_gaps(self._face, self._scheme) and not look.piece:
            self._draw_gaps()
        if look.piece:
            self._draw_piece_line(look.piece)
        if look.circled and not self._has_disc:
            self._draw_ring()
        self._draw_contents()
        if not self._scheme.tinted:
            self._draw_light_cues()
        self._draw_badges()
        return self._tile.rows()

    def _draw_disc(self) -> None:
        text_fills_it = self._height <= (_CRAMPED_HEIGHT if self._look.marks else 2)
        self._tile.fill_disc(disc(self._width, self._height, snug=text_fills_it), self._face)

    def _draw_gaps(self) -> None:
        """Part the cell from those above it and to its right, which have the very same colour."""
        gap = Style(color=self._face.background, bgcolor=self._scheme.paper.bgcolor)
        if self._height > 1 and not self._has_seam:
            self._tile.put(0, 0, "▇" * self._width, "ring", gap)
        for y in range(self._height):
            self._tile.put(self._width - 1, y, "▊", "ring", gap)

    def _draw_piece_line(self, piece: PieceMark) -> None:
        """Draw the line from the middle of the cell to the sides where its piece goes on."""
        tile = self._tile
        centre = self._width // 2
        if Side.LEFT in piece.sides:
            tile.put(0, self._middle, _ACROSS * centre, "line")
        if Side.RIGHT in piece.sides:
            tile.put(centre + 1, self._middle, _ACROSS * centre, "line")
        above = range(self._middle) if Side.TOP in piece.sides else ()
        below = range(self._middle + 1, self._height) if Side.BOTTOM in piece.sides else ()
        for y in (*above, *below):
            tile.put(centre, y, DOWN, "line")
        has_no_row_for_it = self._height == 1 and not self._has_seam
        if has_no_row_for_it and piece.sides & Side.UPRIGHT and self._width >= _ROOMY_WIDTH:
            ends = {Side.TOP: "╹", Side.BOTTOM: "╻"}
            tile.put(self._width - 1, 0, ends.get(piece.sides, DOWN), "line")

    def _draw_ring(self) -> None:
        """Draw the circle in outline: brackets in a cell of one row, and otherwise a box."""
        look = self._look
        if self._height == 1:
            inside = self._width - 2 if look.marks else number_width(self._size)
            self._tile.put_centred(0, f"({' ' * inside})", "ring")
            return
        is_open = bool(look.marks) and self._height <= _CRAMPED_HEIGHT
        inside = _MARKS_WIDTH if is_open else self._width - 4
        top, side, bottom = _RING
        if self._height == 2:
            top, side, bottom = _ASCII_TALL_BRACKETS if self._scheme.ascii else _TALL_BRACKETS
        elif self._scheme.ascii:
            top, side, bottom = _ASCII_OPEN_RING if is_open else _ASCII_RING
        for y, glyphs in enumerate([top, *[side] * (self._height - 2), bottom]):
            left, filling, right = list(glyphs)
            self._tile.put_centred(y, left + filling * inside + right, "ring")
        if look.piece and not is_open and self._height > 2:
            self._join_ring(look.piece)
        elif look.piece and not is_open and Side.BOTTOM in look.piece.sides:
            self._tile.put(self._width // 2, self._bottom, DOWN, "line")

    def _join_ring(self, piece: PieceMark) -> None:
        """Show where an upright piece meets the ring, which has covered its line."""
        if Side.TOP in piece.sides:
            self._tile.put(self._width // 2, 0, "┸", "line")
        if Side.BOTTOM in piece.sides:
            self._tile.put(self._width // 2, self._bottom, "┰", "line")

    def _draw_contents(self) -> None:
        """Draw the digit, or else the marks, or else a dot or the middle of a piece's line."""
        look = self._look
        can_be_large = self._size <= LARGEST_ONE_DIGIT and not self._scheme.ascii
        if look.digit and can_be_large and self._height >= _MIDDLE_DIGIT_HEIGHT:
            self._draw_large_digit()
        elif look.digit:
            self._draw_small_digit()
        elif look.marks and self._places:
            self._draw_placed_marks()
        elif look.marks:
            self._draw_short_marks()
        elif look.piece and self._height == 1 and self._width < _ROOMY_WIDTH:
            self._draw_piece_in_tight_cell(look.piece)
        elif look.piece and (self._has_disc or not look.circled):
            self._tile.put(self._width // 2, self._middle, _BEAD, "line")
        elif not look.circled:
            self._tile.put_centred(self._middle, "·".rjust(number_width(self._size)), "faint")

    def _draw_piece_in_tight_cell(self, piece: PieceMark) -> None:
        """Put the piece's number or its line where the digit would be, for want of other room."""
        room = number_width(self._size)
        if piece.number and not self._scheme.ascii:
            text = str(piece.number).translate(_RAISED)
        else:
            text = DOWN if piece.sides & Side.UPRIGHT else _ACROSS * room
        self._tile.put_centred(0, text.rjust(room), "line")

    def _digit_weight(self) -> Style:
        ink = self._face.digit.color
        is_black = ink is not None and ink.name == "black"
        # Many terminals show bold black as grey.
        return Style() if is_black and self._scheme.theme.dark else _BOLD

    def _draw_small_digit(self) -> None:
        """Draw the digit as text, underlined if it is given and struck out if it is wrong."""
        look = self._look
        text = str(look.digit)
        if look.piece and self._height > 1:
            self._tile.put_centred(self._middle, f" {text} ", "ring")
        style = self._digit_weight()
        if look.given:
            style += _UNDERLINE
        if look.flag == Flag.WRONG:
            style += _STRIKE
        self._tile.put_centred(self._middle, text, "digit", style)

    def _draw_large_digit(self) -> None:
        """Draw the digit over several rows, with a line under it if it is given."""
        digit = self._look.digit
        rows = large_digit(digit) if self._height >= _LARGE_DIGIT_HEIGHT else middle_digit(digit)
        top = self._middle - len(rows) // 2
        for y, row in enumerate(rows, top):
            self._tile.put_centred(y, row, "digit")
        if self._look.given:
            self._tile.put_centred(top + len(rows), "═" * len(rows), "digit")

    def _draw_placed_marks(self) -> None:
        """Draw each mark in its own fixed place."""
        look = self._look
        tile = self._tile
        rows_used = {y for _, y in self._places.values()}
        if self._height <= _CRAMPED_HEIGHT and look.circled and not self._has_disc:
            for y in rows_used:  # The ring gives way, or "1───3" would read as a range.
                tile.put_centred(y, " " * _MARKS_WIDTH, "ring")

        dot_the_gaps = self._marks_resemble_an_entry()
        for digit, (x, y) in self._places.items():
            if digit == look.lit_mark:
                tile.put(x, y, str(digit), "marks", self._lit_mark_style())
            elif self._has_mark(digit):
                tile.put(x, y, str(digit), "marks")
            elif dot_the_gaps:
                tile.put(x, y, "·", "faint")
            elif look.piece and y == self._middle:
                tile.put(x, y, " ", "ring")

        # With no visible edge, these marks would run into those of the cell below.
        has_edge = self._scheme.tinted or look.circled or look.light.is_solid
        if self._bottom in rows_used and not has_edge:
            tile.underline(self._bottom, slice(1, -1))

    def _has_mark(self, digit: int) -> bool:
        return bool(self._look.marks >> digit & 1)

    def _marks_resemble_an_entry(self) -> bool:
        """Say whether there is only one mark, or one stands alone just where an entry would."""
        if self._look.marks.bit_count() == 1:
            return True
        taken = [place for digit, place in self._places.items() if self._has_mark(digit)]
        columns_in_entry_row = [x for x, y in taken if y == self._middle]
        return self._height == 2 and columns_in_entry_row == [self._width // 2]

    def _lit_mark_style(self) -> Style:
        return _BOLD + _UNDERLINE if self._look.light.is_solid else self._scheme.roles["chip"]

    def _draw_short_marks(self) -> None:
        """Draw the marks as one short line of text."""
        look = self._look
        if not look.circled:
            reserved = 1  # A space parts them from the next cell's marks.
        elif self._height >= _MIDDLE_DIGIT_HEIGHT:
            reserved = 4  # The circle's edge, and the space around it.
        else:
            reserved = 2  # The edge alone.
        text = shortened(look.marks, self._size, self._width - reserved)
        x = max(1 if look.circled else 0, self._tile.centred_x(text))
        extra = self._lit_mark_style() if look.lit_mark else None
        self._tile.put(x, self._middle, text, "marks", extra)

    def _draw_light_cues(self) -> None:
        """Show the light with shading, pointers or an underline, where colours are too few."""
        light = self._look.light
        is_shaded = self._scheme.depth == Depth.NONE and Light.LIT <= light <= Light.BLAZE
        if is_shaded:
            self._tile.shade("░")
        if self._width >= _ROOMY_WIDTH:
            self._draw_pointers()
        elif is_shaded or light == Light.CURSOR:
            self._tile.underline(0, slice(None))

    def _draw_pointers(self) -> None:
        pointers = _POINTERS.get(self._look.light, "")
        for x, pointer in zip((0, self._width - 1), pointers, strict=False):
            is_a_bracket = self._tile.char_at(x, self._middle) in "()"
            if self._look.marks or not is_a_bracket:
                self._tile.put(x, self._middle, pointer, "ring")

    def _draw_badges(self) -> None:
        """Draw the piece's number, the initial of a colour, the sign of a fault, the ordinal."""
        look = self._look
        if look.piece and look.piece.number:
            self._draw_piece_number(look.piece)
        if look.colour:
            x = self._width - 1 if look.piece and look.piece.number else 0
            self._tile.put(x, 0, CELL_COLOURS[look.colour - 1].name[0], "digit")
        if look.flag:
            self._tile.put(self._width - 1, self._middle, _FLAGS[look.flag], "digit")
        if look.ordinal:
            self._draw_ordinal()

    def _draw_piece_number(self, piece: PieceMark) -> None:
        """Draw the number in a top corner, away from the line, if it hides no digit there."""
        text = str(piece.number)
        beside_the_digit = (self._width - number_width(self._size)) // 2
        room = beside_the_digit - (1 if self._look.circled else 0)
        is_in_the_middle = self._width < _ROOMY_WIDTH and not self._look.digit
        if self._height == 1 and (len(text) > room or self._look.marks or is_in_the_middle):
            return
        x = self._width - len(text) if Side.LEFT in piece.sides else 0
        if self._height == 1 and not self._scheme.ascii:  # It is right beside the digit.
            self._tile.put(x, 0, text.translate(_RAISED), "digit", _BOLD)
        else:
            self._tile.put(x, 0, text, "digit", piece_number_style(self._look, self._scheme))

    def _draw_ordinal(self) -> None:
        """Draw the ordinal in the middle if that is free, or else at the bottom right."""
        look = self._look
        text = f"#{look.ordinal}"
        if self._height == 1:
            if not look.digit:
                self._tile.put(0, 0, text.center(self._width), "digit")
        elif not (look.digit or look.marks):
            self._tile.put_centred(self._middle, text, "digit")
        else:
            would_cover_a_mark = (self._width - 2, self._bottom) in self._places.values()
            if would_cover_a_mark:
                text = str(look.ordinal)
            strong = self._scheme.roles["strong"]
            self._tile.put(self._width - len(text), self._bottom, text, "digit", strong)
