"""The board as a picture: a half block to a cell or, when even that is too large, a braille dot."""

from functools import lru_cache
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from rich.segment import Segment
from textual.geometry import Offset

from pulsar_tui.core.grid import Cell
from pulsar_tui.ui.board.geometry import Corner, follow
from pulsar_tui.ui.board.look import Looks, Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.board.pixels import braille, half_blocks
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row


class Picture(NamedTuple):
    """The measurements of a picture, of which `rows` by `columns` cells are in view."""

    size: int
    scale: int
    """How many pixels make a cell's side."""
    dotted: bool
    """Whether the pixels are braille dots rather than half blocks."""
    rows: int
    columns: int

    @property
    def across(self) -> int:
        """How many pixels wide a character is."""
        return 2 if self.dotted else 1

    @property
    def down(self) -> int:
        """How many pixels high a character is."""
        return 4 if self.dotted else 2

    @property
    def width(self) -> int:
        return ceil(self.columns * self.scale / self.across)

    @property
    def height(self) -> int:
        return ceil(self.rows * self.scale / self.down)

    def cell_under(self, corner: Corner, x: int, y: int) -> Cell | None:
        """Return the cell of the first pixel of the character at an offset in the picture."""
        top, left = corner
        row = top + y * self.down // self.scale
        column = left + x * self.across // self.scale
        return row * self.size + column

    def centre_of(self, corner: Corner, cell: Cell) -> Offset:
        """Return the offset of the character that holds the middle of a cell."""
        top, left = corner
        row, column = divmod(cell, self.size)
        pixel_x = (column - left) * self.scale + self.scale // 2
        pixel_y = (row - top) * self.scale + self.scale // 2
        return Offset(pixel_x // self.across, pixel_y // self.down)


def side_in_half_blocks(width: int, height: int) -> int:
    """Return the side of the largest square of half blocks that fits a space."""
    return min(width, 2 * height)


def fit_picture(size: int, width: int, height: int, *, dots: bool, needed: int = 0) -> Picture:
    """Return the largest picture that fits the space. Cells are never merged.

    Half blocks are used if the board fits in them, or if only a middle square of side `needed`
    matters and that fits. Otherwise dots are used, if `dots` allows. What does not fit scrolls.
    """
    width = max(width, 1)
    height = max(height, 1)
    side = side_in_half_blocks(width, height)
    if size <= side:
        return Picture(size, scale=side // size, dotted=False, rows=size, columns=size)
    dotted = dots and (needed or size) > side
    whole = Picture(size, scale=1, dotted=dotted, rows=size, columns=size)
    rows = min(size, height * whole.down)
    columns = min(size, width * whole.across)
    return whole._replace(rows=rows, columns=columns)


def paint_picture(painter: Painter, scene: Scene, picture: Picture, scheme: Scheme) -> list[Row]:
    """Scroll to follow the scene, and return the picture's rows. A new picture starts centred."""
    size = scene.size
    if painter.change_setting(picture, scheme, scene.spiral):
        painter.corner = ((size - picture.rows) // 2, (size - picture.columns) // 2)
    painter.corner = follow(painter.corner, scene.focus, size, picture.rows, picture.columns)

    def make_row(*looks: Looks) -> list[Row]:
        columns = list(zip(*looks, strict=True))
        if picture.dotted:
            pairs = zip_longest(columns[::2], columns[1::2], fillvalue=(None,) * picture.down)
            return [[braille(left + right, size, scheme, scene.spiral) for left, right in pairs]]
        blocks = [half_blocks(upper, lower, size, scheme, scene.spiral) for upper, lower in columns]
        return [[_widened(block, picture.scale) for block in blocks]]

    pixel_rows = _pixel_rows(scene, picture, painter.corner)
    rows: list[Row] = []
    for y in range(0, len(pixel_rows), picture.down):
        rows += painter.reuse(y, make_row, *pixel_rows[y : y + picture.down])
    return rows


def _pixel_rows(scene: Scene, picture: Picture, corner: Corner) -> list[Looks]:
    """Return the cells in view on each row of pixels, with gaps to fill the last characters."""
    top, left = corner
    rows: list[Looks] = []
    for row in range(top, top + picture.rows):
        first_cell = row * scene.size + left
        looks = tuple(map(scene.look, range(first_cell, first_cell + picture.columns)))
        rows += [looks] * picture.scale
    gaps = (None,) * picture.columns
    missing = picture.height * picture.down - len(rows)
    return rows + [gaps] * missing


@lru_cache(maxsize=4096)
def _widened(pixel: Segment, scale: int) -> Segment:
    return Segment(pixel.text * scale, pixel.style)
