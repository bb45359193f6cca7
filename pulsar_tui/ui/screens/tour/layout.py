"""The tour's layout: the grid, the words and, with room, an outline."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture
from pulsar_tui.ui.screens.board_layout import EDGE
from pulsar_tui.ui.screens.explore.scenes import TITLE_INDENT, TITLE_ROWS

_TALL = 33
"""From this height, the example and the second board both go under the words."""
_EXAMPLE_ROWS = 2
"""The height of the example when it runs along the foot."""

_WORDS_NARROWEST = 37
_WORDS_WIDEST = 52
_USUAL_WORD_ROWS = 17
"""A tall window keeps this many rows for the words, so that the board under them seldom moves."""

_SHORTEST_BOARD = 3
"""With fewer rows than this, the second board is left out."""
_TITLE_WIDTH = 32
"""The width kept for the title of a second board, which may be wider than the board."""
_ABOVE_TITLE = 1
"""The blank rows over that title."""

_NEEDED_FOR_OUTLINE = 150
"""A window narrower than this has no outline."""
_OUTLINE_WIDTH = 25

# The space between columns, without an outline and with one.
_NARROW_GAP = 1
_WIDE_GAP = 4


class TourLayout(NamedTuple):
    """Where the parts of the tour go."""

    grid: Geometry | Picture
    grid_corner: Offset
    beside: Geometry | None
    """The second board, if it is wanted and there is room for it."""
    beside_corner: Offset
    """The top left of the second board's title."""
    words: Region
    outline: Region
    """Empty unless the window is wide."""
    example: Region


def words_width(body: Region) -> int:
    """Return the width of the words: a third of the window, within limits."""
    return max(_WORDS_NARROWEST, min(body.width // 3, _WORDS_WIDEST))


def is_tall(body: Region) -> bool:
    """Return whether the example and a second board both go under the words."""
    return body.height >= _TALL


@lru_cache(maxsize=16)
def tour_layout(
    size: int, body: Region, word_rows: int, *, picture: bool, dots: bool
) -> TourLayout:
    """Lay out one page of the tour. The words are in the same place on every page.

    For a page with a second board, `word_rows` is the height of the words. Otherwise it is 0.
    """
    tall = is_tall(body)
    area, words, outline = _columns(body)
    grid = fit_picture(size, *area.size, dots=dots) if picture else fit(size, *area.size)
    layout = TourLayout(
        grid=grid,
        grid_corner=_centred(area, grid.width, grid.height),
        beside=None,
        beside_corner=Offset(),
        words=words,
        outline=outline,
        example=Region(EDGE, area.bottom, body.width - 2 * EDGE, _EXAMPLE_ROWS),
    )
    if not word_rows:
        return layout

    # In a short window the second board goes under the grid, if both then fit whole.
    between = _ABOVE_TITLE + TITLE_ROWS
    half = fit(size, area.width, (area.height - between) // 2)
    if half.whole and not tall and not picture:
        upper = _centred(area, max(half.width, _TITLE_WIDTH), 2 * half.height + between)
        lower = upper + Offset(0, half.height + _ABOVE_TITLE)
        return layout._replace(grid=half, grid_corner=upper, beside=half, beside_corner=lower)

    # Otherwise it goes under the words.
    kept_for_words = max(word_rows, _USUAL_WORD_ROWS) if tall else word_rows
    room = words.height - kept_for_words - between
    if room < _SHORTEST_BOARD:
        return layout
    corner = Offset(words.x - TITLE_INDENT, words.y + kept_for_words + _ABOVE_TITLE)
    return layout._replace(beside=fit(size, words.width, room), beside_corner=corner)


def _columns(body: Region) -> tuple[Region, Region, Region]:
    """Return the areas of the grid, the words and the outline, from left to right."""
    tall = is_tall(body)
    height = body.height if tall else body.height - _EXAMPLE_ROWS
    has_outline = body.width >= _NEEDED_FOR_OUTLINE
    gap = _WIDE_GAP if has_outline else _NARROW_GAP
    outline_width = _OUTLINE_WIDTH if has_outline else 0

    words_right = body.width - EDGE
    if has_outline:
        words_right -= outline_width + gap
    width = words_width(body)
    above_words = 2 if tall else 1
    words = Region(words_right - width, body.y + above_words, width, height - above_words)
    grid = Region(0, body.y, words.x - gap, height)
    outline = Region(words_right + gap, body.y, outline_width, height)
    return grid, words, outline


def _centred(area: Region, width: int, height: int) -> Offset:
    """Return the top left of something of this size in the middle of an area."""
    return area.offset + Offset((area.width - width) // 2, (area.height - height) // 2)
