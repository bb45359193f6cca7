"""Explore's layout: tabs on top, then the grid beside the array and the inspector."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture
from pulsar_tui.ui.parts.board_layout import EDGE
from pulsar_tui.ui.screens.explore import inspector
from pulsar_tui.ui.screens.explore.second import TITLE_INDENT, TITLE_ROWS

_TAB_ROWS = 1
_ALL_FORMS_FROM_HEIGHT = 28

# The side is the column that holds the array and the inspector.
_SIDE_NARROWEST = TITLE_INDENT + inspector.WIDTH
_SIDE_WIDEST_BY_PICTURE = 56

# The space between the grid and the side.
_WIDEST_GAP = 6
_WIDEST_GAP_BY_PICTURE = 3

_CAPTION_ROWS_BELOW = 3
_CAPTION_ROWS_BESIDE = 8
_CAPTION_WIDEST = 110

# The height of the array beside a picture. With less room than the shortest, it is left out.
_ARRAY_SHORTEST = 3
_ARRAY_TALLEST = 21


class Arrangement(NamedTuple):
    tabs_y: int
    grid: Geometry | Picture
    grid_corner: Offset
    array: Geometry | None
    """None when there is no room for it."""
    array_corner: Offset
    """The top left of the array's title."""
    inspector: Region
    caption: Region


def _inspector_rows(body: Region) -> int:
    """Return two rows for the cell, and two for each form of the formula that there is room for."""
    return 8 if body.height >= _ALL_FORMS_FROM_HEIGHT else 6


@lru_cache(maxsize=16)
def with_digits(size: int, body: Region) -> Arrangement:
    """Lay out Explore around the largest grid of digits that fits."""
    below = _with_caption_below(size, body)
    tall_grid = fit(size, body.width - _SIDE_NARROWEST - EDGE, body.height - _TAB_ROWS)
    beside = _with_caption_beside(tall_grid, body)
    is_larger = tall_grid.whole and tall_grid.height > below.grid.height
    return beside if is_larger and beside.array and beside.array.whole else below


def _with_caption_below(size: int, body: Region) -> Arrangement:
    room = body.height - _TAB_ROWS - _CAPTION_ROWS_BELOW
    rows = _inspector_rows(body)
    under_array = 1 + rows
    left_by_side = body.width - _SIDE_NARROWEST - 2 * EDGE
    grid = fit(size, left_by_side, room)
    array = fit(size, body.width - grid.width - 2 * EDGE, room - TITLE_ROWS - under_array)

    side_width = max(array.width, _SIDE_NARROWEST)
    spare = body.width - grid.width - side_width - EDGE
    gap = min(_WIDEST_GAP, (spare + 1) // 2)
    grid_x = (spare - gap) // 2
    side_x = grid_x + grid.width + gap

    height = max(grid.height, TITLE_ROWS + array.height + under_array)
    # Of the rows to spare, the first goes above the caption, and the next under the tabs.
    spare_rows = room - height
    tabs_y = body.y + max(spare_rows - 1, 0) // 2
    boards_y = tabs_y + _TAB_ROWS + (spare_rows > 1)
    inspector_y = boards_y + TITLE_ROWS + array.height + 1

    caption_width = min(body.width - 2 * EDGE, _CAPTION_WIDEST)
    caption_x = (body.width - caption_width) // 2
    caption_y = boards_y + height + (spare_rows > 0)
    return Arrangement(
        tabs_y=tabs_y,
        grid=grid,
        grid_corner=Offset(grid_x, boards_y),
        array=array,
        array_corner=Offset(side_x, boards_y),
        inspector=Region(side_x + TITLE_INDENT, inspector_y, inspector.WIDTH, rows),
        caption=Region(caption_x, caption_y, caption_width, _CAPTION_ROWS_BELOW),
    )


@lru_cache(maxsize=16)
def with_picture(size: int, body: Region, *, dots: bool) -> Arrangement:
    """Lay out Explore around a picture, which takes the full height."""
    width = body.width - _SIDE_NARROWEST - EDGE
    return _with_caption_beside(fit_picture(size, width, body.height - _TAB_ROWS, dots=dots), body)


def _with_caption_beside(grid: Geometry | Picture, body: Region) -> Arrangement:
    size = grid.size
    room = body.height - _TAB_ROWS
    side_width = min(body.width - grid.width - EDGE, _SIDE_WIDEST_BY_PICTURE)
    spare = body.width - grid.width - side_width - EDGE
    gap = min(_WIDEST_GAP_BY_PICTURE, spare // 2)
    grid_x = (spare - gap + 1) // 2
    side_x = grid_x + grid.width + gap
    text_x = side_x + TITLE_INDENT

    rows = _inspector_rows(body)
    side_height = _CAPTION_ROWS_BESIDE + 1 + rows
    array_room = min(room - side_height - TITLE_ROWS, _ARRAY_TALLEST)
    array = None
    if array_room >= _ARRAY_SHORTEST:
        array = fit(size, side_width, array_room)
        side_height += TITLE_ROWS + array.height

    under_tabs = body.y + _TAB_ROWS
    grid_y = under_tabs + (room - grid.height + 1) // 2
    side_y = under_tabs + (room - side_height) // 2
    inspector_y = side_y + side_height - rows
    return Arrangement(
        tabs_y=body.y,
        grid=grid,
        grid_corner=Offset(grid_x, grid_y),
        array=array,
        array_corner=Offset(side_x, side_y + _CAPTION_ROWS_BESIDE),
        inspector=Region(text_x, inspector_y, inspector.WIDTH, rows),
        caption=Region(text_x, side_y, side_width - TITLE_INDENT, _CAPTION_ROWS_BESIDE),
    )
