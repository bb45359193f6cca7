"""How large the cells are, and which of them are in view."""

from functools import lru_cache
from typing import NamedTuple

from pulsar_tui.core.grid import Cell

_LINED = ((11, 5), (7, 3), (7, 1), (5, 1), (3, 1))
"""Cell widths and heights for one-digit numbers, roomiest first."""


class Geometry(NamedTuple):
    size: int
    cell_width: int
    cell_height: int
    lined: bool
    """A lined board always fits whole. A tight one has no lines, and may scroll."""
    rows: int
    columns: int
    ruler_row: bool
    """Whether the column numbers have a row to themselves, or sit in the frame."""

    @property
    def margin(self) -> int:
        """The width of the row numbers."""
        return len(str(self.size)) + 1

    @property
    def line(self) -> int:
        """The thickness of the grid's lines."""
        return 1 if self.lined else 0

    @property
    def header(self) -> int:
        """The height of the column numbers."""
        return 1 if self.ruler_row else 0

    @property
    def width(self) -> int:
        return self.margin + self.columns * (self.cell_width + self.line) + self.line

    @property
    def height(self) -> int:
        return self.header + self.rows * (self.cell_height + self.line) + self.line

    def cell_under(self, corner: tuple[int, int], x: int, y: int) -> Cell | None:
        row = (y - self.header - self.line) // (self.cell_height + self.line)
        column = (x - self.margin - self.line) // (self.cell_width + self.line)
        if 0 <= row < self.rows and 0 <= column < self.columns:
            return (corner[0] + row) * self.size + corner[1] + column
        return None

    def follow(self, corner: tuple[int, int], focus: Cell) -> tuple[int, int]:
        """The first row and column in view, moved if need be to keep the focus inside."""
        row, column = divmod(focus, self.size)
        return self._scroll(corner[0], row, self.rows), self._scroll(
            corner[1], column, self.columns
        )

    def _scroll(self, first: int, focus: int, shown: int) -> int:
        # A scroll repaints every cell, so go half a view at once rather than a line a key.
        if not first <= focus < first + shown:
            first = focus - shown // 2
        return max(0, min(first, self.size - shown))


@lru_cache(maxsize=256)
def fit(size: int, width: int, height: int, *, tight: bool = False) -> Geometry:
    """The roomiest board that fits the space."""
    extra = len(str(size)) - 1
    for cell_width, cell_height in () if tight else _LINED:
        if (cell_width, cell_height) == (7, 1) and size > 5:
            continue  # So flat a cell is worth it only when it gives each mark a fixed place.
        board = Geometry(size, cell_width + extra, cell_height, True, size, size, False)
        if board.width <= width and board.height <= height:
            return board._replace(ruler_row=board.height < height)
    columns = (width - extra - 2) // (3 + extra)
    rows = max(1, min(size, height - 1))
    return Geometry(size, 3 + extra, 1, False, rows, max(1, min(size, columns)), True)
