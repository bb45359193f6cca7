"""How large the cells are, and which of them are in view."""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from textual.geometry import Offset, Region, clamp

from pulsar_tui.core.grid import Cell

LARGEST_ONE_DIGIT = 9
"""The largest number that is written with one character."""
LARGEST_MARKED = LARGEST_ONE_DIGIT
"""Up to this size, a cell of two rows or more has a fixed place for each mark."""
HEADER = 1
"""The height of the column numbers."""

Corner: TypeAlias = tuple[int, int]
"""The first row and the first column in view, counted from 0."""


def number_width(size: int) -> int:
    """Return how many characters the largest number on a board of this size takes."""
    return len(str(size))


class Shape(NamedTuple):
    """The size of one cell, in characters."""

    width: int
    height: int
    seam: int = 0
    """1 if cells also share a row of half blocks, which centres a digit in an even height."""

    @property
    def pitch(self) -> int:
        """The distance from the top of one cell to the top of the next."""
        return self.height + self.seam

    @property
    def middle(self) -> int:
        """The row of the cell that holds its digit."""
        return (self.height - 1) // 2


# The shapes, largest first. Their widths are for numbers of one digit.
_ONE_DIGIT_ONLY = (Shape(19, 9), Shape(17, 7, 1), Shape(15, 7))
_ROOMY = (Shape(13, 5, 1), Shape(11, 5), Shape(9, 3, 1), Shape(7, 3))
_TWO_ROWS = Shape(7, 2)
"""The shortest cell with a place for each mark. It is wide, and its digit is off centre."""
_NARROW = Shape(5, 3)
"""The narrowest such cell. Neighbouring discs touch."""
_DISC_ONLY = Shape(5, 2)
"""The smallest cell with a round disc. A digit would be off centre in it."""
_SMALL = (Shape(5, 1, 1), Shape(3, 1, 1))
_FLAT = Shape(5, 1)
"""It has room for a few marks, but it is far from square."""
_TIGHT = Shape(3, 1)


class Geometry(NamedTuple):
    """The measurements of a board of digits, of which `rows` by `columns` cells are in view."""

    size: int
    shape: Shape
    rows: int
    columns: int

    @property
    def whole(self) -> bool:
        """Whether every cell is in view."""
        return self.rows == self.columns == self.size

    @property
    def margin(self) -> int:
        """The width of the row numbers, with a space on each side."""
        return number_width(self.size) + 2

    @property
    def width(self) -> int:
        return self.margin + self.columns * self.shape.width

    @property
    def height(self) -> int:
        return HEADER + self.rows * self.shape.pitch + self.shape.seam

    def cell_under(self, corner: Corner, x: int, y: int) -> Cell | None:
        """Return the cell at an offset from the board's top left, or None in the margins."""
        top, left = corner
        row = (y - HEADER - self.shape.seam) // self.shape.pitch
        column = (x - self.margin) // self.shape.width
        if 0 <= row < self.rows and 0 <= column < self.columns:
            return (top + row) * self.size + left + column
        return None

    def line_under(self, corner: Corner, x: int, y: int) -> range:
        """Return the cells of the row or column whose number is at an offset, if one is."""
        size = self.size
        if y < HEADER:
            cell = self.cell_under(corner, x, HEADER + self.shape.seam)
            return range(0) if cell is None else range(cell % size, size * size, size)
        cell = self.cell_under(corner, self.margin, y)
        return range(0) if cell is None else range(cell - cell % size, cell - cell % size + size)

    def arrows(self, corner: Corner, focus: Cell) -> dict[Region, Cell]:
        """Return the place of each arrow in the margins, with the hidden cell that it leads to."""
        top, left = corner
        row, column = divmod(focus, self.size)
        width = self.shape.width
        beyond = {
            Region(0, HEADER, self.margin, 1): (top - 1, column),
            Region(0, self.height - 1, self.margin, 1): (top + self.rows, column),
            Region(self.margin, 0, width, 1): (row, left - 1),
            Region(self.width - width, 0, width, 1): (row, left + self.columns),
        }
        return {
            place: row * self.size + column
            for place, (row, column) in beyond.items()
            if 0 <= row < self.size and 0 <= column < self.size
        }

    def centre_of(self, corner: Corner, cell: Cell) -> Offset:
        """Return the offset of a cell's digit from the board's top left."""
        top, left = corner
        row, column = divmod(cell, self.size)
        shape = self.shape
        x = self.margin + (column - left) * shape.width + shape.width // 2
        y = HEADER + shape.seam + (row - top) * shape.pitch + shape.middle
        return Offset(x, y)


def follow(corner: Corner, focus: Cell | None, size: int, rows: int, columns: int) -> Corner:
    """Return the corner of a view of `rows` by `columns`, moved if the focus has left it."""

    def scroll(first: int, wanted: int, count: int) -> int:
        # A scroll repaints every cell, so go half a view at once rather than a line a key.
        if not first <= wanted < first + count:
            first = wanted - count // 2
        return clamp(first, 0, size - count)

    top, left = corner
    row, column = corner if focus is None else divmod(focus, size)
    return scroll(top, row, rows), scroll(left, column, columns)


@lru_cache(maxsize=256)
def fit(
    size: int, width: int, height: int, *, marks: bool = False, empty: bool = False
) -> Geometry:
    """Return the roomiest board that fits the space, or else the tightest, which scrolls.

    `marks` says that the board will show pencil marks, and so would rather be wide than square.
    `empty` says that it will show nothing but its circles.
    """
    for shape in _shapes(size, marks=marks, empty=empty):
        board = _whole_board(size, shape)
        if board.width <= width and board.height <= height:
            return board
    board = _whole_board(size, _FLAT)
    if board.width > width or not marks:
        board = _whole_board(size, _TIGHT)
    rows = height - HEADER
    columns = (width - board.margin) // board.shape.width
    return board._replace(rows=clamp(rows, 1, size), columns=clamp(columns, 1, size))


def fit_labels(size: int, width: int, height: int) -> Geometry:
    """Return a board whose cells have room for a label in brackets, even if it then scrolls."""
    board = fit(size, width, height)
    if board.shape.width >= _FLAT.width:
        return board
    columns = (width - board.margin) // _FLAT.width
    return Geometry(size, _FLAT, clamp(height - HEADER, 1, size), clamp(columns, 1, size))


def _shapes(size: int, *, marks: bool, empty: bool) -> list[Shape]:
    """Return the shapes that suit a board of this size, best first."""
    shapes: list[Shape] = []
    if size <= LARGEST_ONE_DIGIT:
        shapes += _ONE_DIGIT_ONLY
    shapes += _ROOMY
    if marks and size <= LARGEST_MARKED:
        shapes += _TWO_ROWS, _NARROW
    if empty:
        shapes.append(_DISC_ONLY)
    shapes += _SMALL
    if marks:
        shapes.append(_FLAT)
    return shapes


def _whole_board(size: int, shape: Shape) -> Geometry:
    """Return a board with every cell in view, and its cells widened for its longest number."""
    width = shape.width + number_width(size) - 1
    return Geometry(size, shape._replace(width=width), size, size)
