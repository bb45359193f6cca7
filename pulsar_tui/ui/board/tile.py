"""One cell as a grid of styled characters, which later layers write over."""

from itertools import groupby
from operator import itemgetter
from typing import Literal, TypeAlias

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.ui.board.colours import CellStyles, disc_edge_styles
from pulsar_tui.ui.board.discs import Block
from pulsar_tui.ui.board.geometry import Shape
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs

Part: TypeAlias = Literal["ring", "digit", "marks", "faint", "line"]
"""A field of `CellStyles`."""

_UNDERLINE = Style(underline=True)


class Tile:
    """Text that is put on it takes the background that is there: the cell's, or its disc's."""

    def __init__(self, shape: Shape, styles: CellStyles, scheme: Scheme) -> None:
        self.width = shape.width
        self.height = shape.height
        self._scheme = scheme
        self._styles = [[styles] * shape.width for _ in range(shape.height)]
        self._rows = [[(" ", styles.ring)] * shape.width for _ in range(shape.height)]
        self._disc_edge: set[tuple[int, int]] = set()

    def fill_disc(self, blocks: list[list[Block]], face: CellStyles) -> None:
        ground = self._styles[0][0]
        as_ink, as_background = disc_edge_styles(face, ground)
        for y, row in enumerate(blocks):
            for x, (glyph, inverted, inside) in enumerate(row):
                self._styles[y][x] = face if inside else ground
                if glyph == " ":
                    self.put(x, y, " ", "ring")
                else:
                    self._rows[y][x] = (glyph, as_background if inverted else as_ink)
                    self._disc_edge.add((x, y))

    def is_disc_edge(self, x: int, y: int) -> bool:
        return (x, y) in self._disc_edge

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

    def shade(self, glyph: str) -> None:
        """Fill every blank with a glyph."""
        self._rows = [[(char.replace(" ", glyph), style) for char, style in r] for r in self._rows]

    def underline(self, y: int, columns: slice) -> None:
        row = self._rows[y]
        row[columns] = [(char, style + _UNDERLINE) for char, style in row[columns]]

    def rows(self) -> list[Row]:
        """Return the finished rows, with neighbouring characters of one style joined."""
        return [
            [
                Segment(fit_glyphs("".join(char for char, _ in run), self._scheme), style)
                for style, run in groupby(row, itemgetter(1))
            ]
            for row in self._rows
        ]
