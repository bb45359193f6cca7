"""The tour's layout: boards, words and, with room, an outline. The example runs below."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture

_EDGE, _TITLE, _EXAMPLE_ROWS = 1, 1, 2
_WORDS_NARROWEST, _WORDS_WIDEST, _WORDS_ROWS = 37, 52, 22
_WORDS_ROWS_WHEN_WIDE, _BOARD_UNDER_WORDS = 17, 14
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


@lru_cache(maxsize=16)
def tour_layout(size: int, body: Region, *, beside: bool, picture: bool, dots: bool) -> TourLayout:
    """The words keep their place from step to step; the boards share what is left."""
    wide = body.width >= _NEEDED_FOR_OUTLINE
    outline_width, gap = (_OUTLINE_WIDTH, 4) if wide else (0, 1)
    words_width = max(_WORDS_NARROWEST, min(body.width // 3, _WORDS_WIDEST))
    right = body.width - _EDGE - (outline_width + gap if wide else 0)
    boards = Region(0, body.y, right - words_width - gap, body.height - _EXAMPLE_ROWS)
    rows = min(boards.height - 1, _WORDS_ROWS)
    # A tall window has the second board under the words, so the grid can keep its size.
    tall = boards.height >= _WORDS_ROWS_WHEN_WIDE + _BOARD_UNDER_WORDS and words_width >= 40
    rows = _WORDS_ROWS_WHEN_WIDE if tall else rows
    top = boards.y + (2 if tall else (boards.height - rows + 1) // 2)
    words = Region(right - words_width, top, words_width, rows)
    outline = Region(right + gap, boards.y, outline_width, boards.height)
    example = Region(_EDGE, boards.bottom, body.width - 2 * _EDGE, _EXAMPLE_ROWS)

    def centred(width: int, height: int) -> Offset:
        return Offset((boards.width - width) // 2, boards.y + (boards.height - height) // 2)

    grid = fit_picture(size, *boards.size, dots=dots) if picture else fit(size, *boards.size)
    if tall and beside:
        under = fit(size, words_width, boards.bottom - words.bottom - _TITLE - 1)
        corner, second = centred(grid.width, grid.height), words.bottom_left - Offset(1, 0)
        return TourLayout(grid, corner, under, second, words, outline, example)
    across = fit(size, (boards.width - gap) // 2, boards.height - _TITLE)
    down = fit(size, boards.width, (boards.height - _TITLE - 1) // 2)
    pair = max(across, down, key=lambda g: (g.rows * g.columns, g.shape.width * g.shape.pitch))
    pair = pair if across.width >= _TITLE_WIDTH else down
    if picture or not beside or not pair.whole:
        corner = centred(grid.width, grid.height)
        return TourLayout(grid, corner, None, Offset(), words, outline, example)
    if pair != down:
        corner = centred(2 * pair.width + gap, _TITLE + pair.height) + Offset(0, _TITLE)
        second = corner + Offset(pair.width + gap, -_TITLE)
    else:
        corner = centred(
            max(pair.width, min(_TITLE_WIDTH, boards.width)), 2 * pair.height + _TITLE + 1
        )
        second = corner + Offset(0, pair.height + 1)
    return TourLayout(pair, corner, pair, second, words, outline, example)
