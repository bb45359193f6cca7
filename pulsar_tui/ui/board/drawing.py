"""One cell as a grid of styled characters, which each layer writes over."""

from itertools import groupby
from operator import itemgetter
from typing import Literal, TypeAlias

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import CellStyles, cell_styles, disc_edge_styles, disc_styles
from pulsar_tui.ui.board.discs import disc
from pulsar_tui.ui.board.geometry import Shape
from pulsar_tui.ui.board.look import Look, PieceMark
from pulsar_tui.ui.board.marks import mark_places
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs

Part: TypeAlias = Literal["ring", "digit", "marks", "faint", "line"]
"""A field of `CellStyles`."""

UNDERLINE = Style(underline=True)

CRAMPED_HEIGHT = 3
"""Up to this height, marks use the same rows as a ring."""
ROOMY_WIDTH = 5
"""From this width, a cell has a spare column at each side, for pointers or a piece's number."""


def has_disc(look: Look, shape: Shape, scheme: Scheme) -> bool:
    """Say whether a cell's circle is a filled disc. If not, it is a ring or a pair of brackets."""
    can_fill = scheme.depth != Depth.NONE and not scheme.ascii
    return look.circled and can_fill and shape.height > 1


def drawn_piece(look: Look, shape: Shape) -> PieceMark | None:
    """Return a cell's part of its piece, if there is room to draw it.

    Beside marks, or a digit in one row, a line would read as a minus and a number as a power.
    """
    is_crowded = look.marks or (shape.height == 1 and look.digit)
    return None if is_crowded else look.piece


class Drawing:
    """Text that is put on it takes the background that is there: the cell's, or its disc's."""

    def __init__(
        self, look: Look, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
    ) -> None:
        self.look = look
        self.piece = drawn_piece(look, shape)
        self.size = size
        self.scheme = scheme
        self.width = shape.width
        self.height = shape.height
        self.middle = shape.middle
        self.bottom = shape.height - 1
        self.has_disc = has_disc(look, shape, scheme)
        self.places = mark_places(size, shape, compact=self.has_disc or shape.width == ROOMY_WIDTH)
        """The column and row of each mark, if marks have fixed places."""
        ground = cell_styles(look, scheme, spiral=spiral, odd=odd, around_disc=self.has_disc)
        self.face = ground
        """The styles of the disc or, if there is none, of the whole cell."""
        self._styles = [[ground] * shape.width for _ in range(shape.height)]
        self._rows = [[(" ", ground.ring)] * shape.width for _ in range(shape.height)]
        self.disc_edge: set[tuple[int, int]] = set()
        if self.has_disc:
            self.face = disc_styles(scheme, look.light, look.flag, look.colour, odd)
            self._fill_disc(ground)

    def _fill_disc(self, ground: CellStyles) -> None:
        as_ink, as_background = disc_edge_styles(self.face, ground)
        marks_fill_it = self.height == CRAMPED_HEIGHT and bool(self.look.marks)
        blocks = disc(self.width, self.height, snug=marks_fill_it or self.height == 2)
        for y, row in enumerate(blocks):
            for x, (glyph, inverted, inside) in enumerate(row):
                if inside:
                    self._styles[y][x] = self.face
                if glyph == " ":
                    self.put(x, y, " ", "ring")
                else:
                    self._rows[y][x] = (glyph, as_background if inverted else as_ink)
                    self.disc_edge.add((x, y))

    def put(self, x: int, y: int, text: str, part: Part, extra: Style | None = None) -> None:
        """Write text in the style of one part of a cell, with `extra` added to that."""
        for column, char in enumerate(text, x):
            if 0 <= column < self.width:
                self._rows[y][column] = (char, getattr(self._styles[y][column], part) + extra)

    def centred_x(self, text: str) -> int:
        return (self.width - len(text) + 1) // 2

    def put_centred(self, y: int, text: str, part: Part, extra: Style | None = None) -> None:
        self.put(self.centred_x(text), y, text, part, extra)

    def char_at(self, x: int, y: int) -> str:
        return self._rows[y][x][0]

    def fill_blanks(self, glyph: str) -> None:
        self._rows = [[(char.replace(" ", glyph), style) for char, style in r] for r in self._rows]

    def underline(self, y: int, columns: slice) -> None:
        row = self._rows[y]
        row[columns] = [(char, style + UNDERLINE) for char, style in row[columns]]

    def rows(self) -> list[Row]:
        """Return the finished rows, with neighbouring characters of one style joined."""
        return [
            [
                Segment(fit_glyphs("".join(char for char, _ in run), self.scheme), style)
                for style, run in groupby(row, itemgetter(1))
            ]
            for row in self._rows
        ]
