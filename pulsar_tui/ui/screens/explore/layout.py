"""Explore's layout: tabs on top, then the grid beside the array and the inspector."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture
from pulsar_tui.ui.screens.explore import inspector

_SIDE_NARROWEST, _SIDE_BY_PICTURE = inspector.WIDTH + 1, 56
_TABS, _TITLE, _LEGEND, _EDGE = 1, 1, 1, 1
_CAPTION_BELOW, _CAPTION_BESIDE, _CAPTION_WIDEST = 3, 8, 110
_ARRAY_SHORTEST, _ARRAY_TALLEST = 3, 21
_UNDER_ARRAY = _LEGEND + inspector.HEIGHT


class Arrangement(NamedTuple):
    tabs_y: int
    grid: Geometry | Picture
    grid_corner: Offset
    array: Geometry | None
    array_corner: Offset
    """Of its title."""
    legend: Offset
    inspector: Region
    caption: Region


@lru_cache(maxsize=16)
def with_digits(size: int, body: Region) -> Arrangement:
    """The caption runs along the foot."""
    room = body.height - _TABS - _CAPTION_BELOW - 1
    for_grid = min(body.width * 11 // 20, body.width - _SIDE_NARROWEST - _EDGE - 1)
    grid = fit(size, for_grid, room)
    array = fit(size, body.width - grid.width - 2 * _EDGE, room - _TITLE - _UNDER_ARRAY)
    side = max(array.width, _SIDE_NARROWEST)
    height = max(grid.height, _TITLE + array.height + _UNDER_ARRAY)
    spare = body.width - grid.width - side - _EDGE
    gap = min(6, (spare + 1) // 2)
    left, top = (spare - gap) // 2, body.y + (room - height) // 2
    right, middle = left + grid.width + gap, top + _TABS + (1 if room > height else 0)
    under = middle + _TITLE + array.height
    width = min(body.width - 2 * _EDGE, _CAPTION_WIDEST)
    return Arrangement(
        top,
        grid,
        Offset(left, middle),
        array,
        Offset(right, middle),
        Offset(right + 1, under),
        Region(right + 1, under + _LEGEND, inspector.WIDTH, inspector.HEIGHT),
        Region((body.width - width) // 2, middle + height + 1, width, _CAPTION_BELOW),
    )


@lru_cache(maxsize=16)
def with_picture(size: int, body: Region, *, dots: bool) -> Arrangement:
    """The picture has the full height, so the caption goes beside it."""
    room = body.height - _TABS
    grid = fit_picture(size, body.width - _SIDE_NARROWEST - _EDGE, room, dots=dots)
    side = min(body.width - grid.width - _EDGE, _SIDE_BY_PICTURE)
    spare = body.width - grid.width - side - _EDGE
    gap = min(3, spare // 2)
    left = (spare - gap + 1) // 2
    right = left + grid.width + gap
    for_array = min(room - _CAPTION_BESIDE - _TITLE - _UNDER_ARRAY, _ARRAY_TALLEST)
    array = fit(size, side, for_array) if for_array >= _ARRAY_SHORTEST else None
    height = _CAPTION_BESIDE + (_TITLE + array.height if array else 0) + _UNDER_ARRAY
    top = body.y + _TABS + (room - height) // 2
    under = top + height - _UNDER_ARRAY
    return Arrangement(
        body.y,
        grid,
        Offset(left, body.y + _TABS + (room - grid.height + 1) // 2),
        array,
        Offset(right, top + _CAPTION_BESIDE),
        Offset(right + 1, under),
        Region(right + 1, under + _LEGEND, inspector.WIDTH, inspector.HEIGHT),
        Region(right + 1, top, side - 1, _CAPTION_BESIDE),
    )
