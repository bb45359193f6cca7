"""Explore's layout: tabs on top, the grid beside the array and inspector, a caption below."""

from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.screens.explore import inspector

_SIDE_NARROWEST, _CAPTION_HEIGHT, _CAPTION_WIDEST = 39, 3, 110


class Arrangement(NamedTuple):
    top: int
    grid: Geometry
    grid_corner: Offset
    array: Geometry
    array_title: Region
    inspector: Region
    caption: Region


def arrange(size: int, body: Region) -> Arrangement:
    room = body.height - _CAPTION_HEIGHT - 2
    side = max(_SIDE_NARROWEST, min(4 * size + 4, body.width // 2))
    grid = fit(size, body.width - side - 3, room)
    array = fit(size, side, min(size + 1, room - inspector.HEIGHT - 2))
    height = max(grid.height, array.height + inspector.HEIGHT + 2)
    gap = min(6, (body.width - grid.width - side) // 2 + 1)
    left, top = (body.width - grid.width - gap - side) // 2, body.y + (room - height) // 2
    right, middle = left + grid.width + gap, top + (2 if room > height else 1)
    width = min(body.width - 2, _CAPTION_WIDEST)
    return Arrangement(
        top,
        grid,
        Offset(left, middle),
        array,
        Region(right, middle, side, 1),
        Region(right, middle + array.height + 2, side, inspector.HEIGHT),
        Region((body.width - width) // 2, middle + height + 1, width, _CAPTION_HEIGHT),
    )
