"""The board as a picture: a half block to a cell or, when even that is too large, a braille dot."""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from rich.segment import Segment
from textual.geometry import Offset

from pulsar_tui.core.grid import Cell
from pulsar_tui.ui.board.geometry import follow
from pulsar_tui.ui.board.look import Look, Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.board.pixels import braille, half_blocks
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row

_Looks: TypeAlias = tuple[Look | None, ...]


class Picture(NamedTuple):
    """Its geometry. A character is one pixel across and two down, or two dots by four."""

    size: int
    scale: int
    """Pixels to a cell's side."""
    dotted: bool
    rows: int
    columns: int

    @property
    def across(self) -> int:
        return 2 if self.dotted else 1

    @property
    def down(self) -> int:
        return 4 if self.dotted else 2

    @property
    def width(self) -> int:
        return -(-self.columns * self.scale // self.across)

    @property
    def height(self) -> int:
        return -(-self.rows * self.scale // self.down)

    def cell_under(self, corner: tuple[int, int], x: int, y: int) -> Cell | None:
        row, column = y * self.down // self.scale, x * self.across // self.scale
        return (corner[0] + row) * self.size + corner[1] + column

    def centre_of(self, corner: tuple[int, int], cell: Cell) -> Offset:
        row, column = divmod(cell, self.size)
        x, y = ((n * self.scale + self.scale // 2) for n in (column - corner[1], row - corner[0]))
        return Offset(x // self.across, y // self.down)


def fit_picture(size: int, width: int, height: int, *, dots: bool, needed: int = 0) -> Picture:
    """The largest picture of the whole board. Cells are never merged.

    If half blocks are too large it is drawn in `dots`, unless only the middle `needed` rows
    matter and those fit. What still does not fit scrolls.
    """
    width, height = max(width, 1), max(height, 1)
    side = min(width, 2 * height)
    if size <= side:
        return Picture(size, side // size, False, size, size)
    if dots and (needed or size) > side:
        return Picture(size, 1, True, min(size, 4 * height), min(size, 2 * width))
    return Picture(size, 1, False, min(size, 2 * height), min(size, width))


def paint_picture(painter: Painter, scene: Scene, picture: Picture, scheme: Scheme) -> list[Row]:
    size, scale, shown = scene.size, picture.scale, (picture.rows, picture.columns)
    if not painter.use(picture, scheme, scene.spiral):
        painter.corner = (size - picture.rows) // 2, (size - picture.columns) // 2
    top, left = painter.corner = follow(painter.corner, scene.focus, size, shown)
    starts = range(top * size + left, (top + picture.rows) * size, size)
    cells = [tuple(map(scene.look, range(start, start + picture.columns))) for start in starts]
    pixels = [row for row in cells for _ in range(scale)]
    pixels += [(None,) * picture.columns] * (-len(pixels) % picture.down)

    def line(*rows: _Looks) -> list[Row]:
        if picture.dotted:
            return [_dotted(rows, size, scheme, scene.spiral)]
        pairs = zip(*rows, strict=True)
        return [[_wide(half_blocks(*pair, size, scheme, scene.spiral), scale) for pair in pairs]]

    return [
        painter.reuse(y, line, *pixels[y : y + picture.down])[0]
        for y in range(0, len(pixels), picture.down)
    ]


def _dotted(rows: tuple[_Looks, ...], size: int, scheme: Scheme, spiral: bool) -> Row:
    columns = [*zip(*rows, strict=True), (None,) * len(rows)]
    return [
        braille(columns[x] + columns[x + 1], size, scheme, spiral)
        for x in range(0, len(columns) - 1, 2)
    ]


@lru_cache(maxsize=4096)
def _wide(pixel: Segment, scale: int) -> Segment:
    return Segment(pixel.text * scale, pixel.style)
