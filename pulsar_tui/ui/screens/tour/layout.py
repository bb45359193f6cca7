"""The tour's layout: the grid, the words and, with room, an outline."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture

_EDGE, _TITLE, _EXAMPLE_ROWS = 1, 1, 2
_WORDS_NARROWEST, _WORDS_WIDEST = 37, 52
_TALL, _USUAL_WORDS, _SHORTEST_BOARD = 33, 17, 3
_TITLE_WIDTH = 32
_OUTLINE_WIDTH, _NEEDED_FOR_OUTLINE = 25, 150


class TourLayout(NamedTuple):
    grid: Geometry | Picture
    grid_corner: Offset
    beside: Geometry | None
    beside_corner: Offset
    words: Region
    outline: Region
    example: Region


def words_width(body: Region) -> int:
    return max(_WORDS_NARROWEST, min(body.width // 3, _WORDS_WIDEST))


def is_tall(body: Region) -> bool:
    """Whether the example and a second board both go under the words."""
    return body.height >= _TALL


@lru_cache(maxsize=16)
def tour_layout(
    size: int, body: Region, word_rows: int, *, picture: bool, dots: bool
) -> TourLayout:
    """The words keep their place from step to step. Given their height, there is a second board."""
    wide, tall, width = body.width >= _NEEDED_FOR_OUTLINE, is_tall(body), words_width(body)
    outline_width, gap = (_OUTLINE_WIDTH, 4) if wide else (0, 1)
    right = body.width - _EDGE - (outline_width + gap if wide else 0)
    boards = Region(0, body.y, right - width - gap, body.height - (0 if tall else _EXAMPLE_ROWS))
    top = boards.y + (2 if tall else 1)
    words = Region(right - width, top, width, boards.bottom - top)
    outline = Region(right + gap, boards.y, outline_width, boards.height)
    example = Region(_EDGE, boards.bottom, body.width - 2 * _EDGE, _EXAMPLE_ROWS)

    def centred(width: int, height: int) -> Offset:
        return Offset((boards.width - width) // 2, boards.y + (boards.height - height) // 2)

    grid = fit_picture(size, *boards.size, dots=dots) if picture else fit(size, *boards.size)
    alone = TourLayout(
        grid, centred(grid.width, grid.height), None, Offset(), words, outline, example
    )
    if not word_rows:
        return alone
    pair = fit(size, boards.width, (boards.height - _TITLE - 1) // 2)
    if pair.whole and not (tall or picture):
        corner = centred(max(pair.width, _TITLE_WIDTH), 2 * pair.height + _TITLE + 1)
        second = corner + Offset(0, pair.height + 1)
        return alone._replace(grid=pair, grid_corner=corner, beside=pair, beside_corner=second)
    taken = max(word_rows, _USUAL_WORDS if tall else 0) + 1
    if (room := words.height - taken - _TITLE) < _SHORTEST_BOARD:
        return alone
    return alone._replace(
        beside=fit(size, width, room), beside_corner=Offset(words.x - 1, top + taken)
    )
