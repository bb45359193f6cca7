"""How large the cells are, and which of them are in view."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset

from pulsar_tui.core.grid import Cell

LARGEST_MARKED = 9
"""Up to this size, a cell of two rows or more has a fixed place for each mark."""
HEADER = 1
"""The height of the column numbers."""


class Shape(NamedTuple):
    width: int
    height: int
    seam: int = 0
    """1 if cells also share a row of half blocks, which centres a digit in an even height."""

    @property
    def pitch(self) -> int:
        return self.height + self.seam


_ONE_DIGIT_ONLY = (Shape(19, 9), Shape(17, 7, 1), Shape(15, 7))
_ROOMY = (Shape(13, 5, 1), Shape(11, 5), Shape(9, 3, 1), Shape(7, 3))
_FOR_MARKS = Shape(7, 2)
_SMALL = (Shape(5, 1, 1), Shape(3, 1, 1), Shape(5, 1))
_TIGHT = Shape(3, 1)


class Geometry(NamedTuple):
    size: int
    shape: Shape
    rows: int
    columns: int

    @property
    def whole(self) -> bool:
        return self.rows == self.columns == self.size

    @property
    def margin(self) -> int:
        """The width of the row numbers, with a space on each side."""
        return len(str(self.size)) + 2

    @property
    def width(self) -> int:
        return self.margin + self.columns * self.shape.width

    @property
    def height(self) -> int:
        return HEADER + self.rows * self.shape.pitch + self.shape.seam

    def cell_under(self, corner: tuple[int, int], x: int, y: int) -> Cell | None:
        row = (y - HEADER - self.shape.seam) // self.shape.pitch
        column = (x - self.margin) // self.shape.width
        if 0 <= row < self.rows and 0 <= column < self.columns:
            return (corner[0] + row) * self.size + corner[1] + column
        return None

    def centre_of(self, corner: tuple[int, int], cell: Cell) -> Offset:
        (row, column), shape = divmod(cell, self.size), self.shape
        return Offset(
            self.margin + (column - corner[1]) * shape.width + shape.width // 2,
            HEADER + shape.seam + (row - corner[0]) * shape.pitch + (shape.height - 1) // 2,
        )


def follow(
    corner: tuple[int, int], focus: Cell | None, size: int, shown: tuple[int, int]
) -> tuple[int, int]:
    """The first row and column in view, moved if need be to keep the focus inside."""

    def scroll(first: int, wanted: int, count: int) -> int:
        # A scroll repaints every cell, so go half a view at once rather than a line a key.
        if not first <= wanted < first + count:
            first = wanted - count // 2
        return max(0, min(first, size - count))

    row, column = corner if focus is None else divmod(focus, size)
    return scroll(corner[0], row, shown[0]), scroll(corner[1], column, shown[1])


@lru_cache(maxsize=256)
def fit(size: int, width: int, height: int, *, marks: bool = False) -> Geometry:
    """The roomiest board that fits the space. If none does, the tightest, which scrolls."""
    extra = len(str(size)) - 1
    for_marks = (_FOR_MARKS,) if marks and size <= LARGEST_MARKED else ()
    for shape in (*(() if extra else _ONE_DIGIT_ONLY), *_ROOMY, *for_marks, *_SMALL):
        board = Geometry(size, shape._replace(width=shape.width + extra), size, size)
        if board.width <= width and board.height <= height:
            return board
    board = Geometry(size, _TIGHT._replace(width=_TIGHT.width + extra), size, size)
    rows, columns = height - HEADER, (width - board.margin) // board.shape.width
    return board._replace(rows=max(1, min(size, rows)), columns=max(1, min(size, columns)))
