"""The tour's layout: the statement across the top, and under it the boards and the argument."""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Region

from pulsar_tui.ui.board.geometry import HEADER, LARGEST_ONE_DIGIT, fit
from pulsar_tui.ui.parts.board_layout import EDGE
from pulsar_tui.ui.parts.text_layout import Paragraph, is_wide, share
from pulsar_tui.ui.screens.explore.second import TITLE_ROWS
from pulsar_tui.ui.style.maths import typeset
from pulsar_tui.ui.style.text import plain, prose

# The statement's rows, under the step's title, in a body of at least so many rows and columns.
_LARGE_STATEMENT_ROWS = 11
_LARGE_FROM_HEIGHT = 34
_LARGE_FROM_WIDTH = 110
_STATEMENT_ROWS = 3
_BANNER_FROM_HEIGHT = 16
"""In a shorter body the statement has no banner, and is the first paragraph."""

_FOOT_ROWS = 2
"""The height of the example when it runs along the foot."""
_FOOT_FROM_WIDTH = 78
_NEEDED_FOR_OUTLINE = 170
_OUTLINE_WIDTH = 27
_NARROWEST_WORDS = 20

_SHORTEST_SECOND = 7
"""A second board too large ever to be whole may scroll in so many rows, with its title."""


class Words(NamedTuple):
    """What a step says to one window."""

    statement: str
    reason: str
    working: str
    hint: str
    ascii_only: bool


class TourLayout(NamedTuple):
    """Where the parts of the tour go. An empty region means that the part is left out."""

    banner: Region
    statement: list[str]
    """The lines for the banner."""
    board: Region
    """For the grid, or else for the second board if that leads and has no area of its own."""
    second: Region
    words: Region
    paragraphs: list[Paragraph]
    working_at: int
    """The index of the example among the paragraphs, unless it runs along the foot."""
    foot: Region
    outline: Region


@lru_cache(maxsize=32)
def tour_layout(
    size: int, body: Region, words: Words, second_side: int = 0, board_width: int = 0
) -> TourLayout:
    """Lay out one step, given the side of any second board and the least width of the first."""
    statement, banner_rows = _banner(body, words)
    banner, area = body.split_horizontal(banner_rows)
    outline = Region()
    if area.width >= _NEEDED_FOR_OUTLINE:
        area, outline = area.split_vertical(-_OUTLINE_WIDTH)
    foot = Region()
    if _has_foot(size, area):
        area, foot = area.split_horizontal(-_FOOT_ROWS)

    def paragraphs(width: int) -> list[Paragraph]:
        return _paragraphs(words, width, with_statement=not banner, with_working=not foot)

    board, text = share(area, size, lambda width: _rows_for(paragraphs(width), size, area))
    if is_wide(area):
        board, text = _widened(board, text, board_width)
    written = paragraphs(text.width)
    second = Region()
    if is_wide(area):
        text, second = _under_words(text, second_side, written)
        if sum(map(len, written)) + len(written) <= text.height:
            text = text.shrink((1, 0, 0, 0))
    elif second_side:
        board, second, text = _under_grid(board, text, size, second_side, written)

    working_at = len(written) - 1
    if not foot and sum(map(len, written)) > text.height:
        # The example says what the board shows, so it goes on the first page.
        working_at = 0 if banner else 1
        written.insert(working_at, written.pop())

    # A hint is not worth a page of its own.
    hint = prose(words.hint, text.width, "muted", ascii_only=words.ascii_only)
    if hint and sum(map(len, written)) + len(hint) <= text.height:
        written.append(hint)
    return TourLayout(banner, statement, board, second, text, written, working_at, foot, outline)


def _widened(board: Region, text: Region, width: int) -> tuple[Region, Region]:
    """Give a board the width that it needs, if the words beside it can spare so much."""
    lacking = width - board.width
    if not 0 < lacking <= text.width - _NARROWEST_WORDS:
        return board, text
    return board.grow((0, lacking, 0, 0)), text.shrink((0, 0, 0, lacking))


def _rows_for(paragraphs: list[Paragraph], size: int, area: Region) -> int:
    """Return the rows for words under a board: all that they need, short of making it scroll."""
    heights = list(map(len, paragraphs))
    beyond_board = area.height - TITLE_ROWS - HEADER - min(size, LARGEST_ONE_DIGIT)
    return max(*heights, min(sum(heights), beyond_board))


def grid_area(size: int, body: Region) -> Region:
    """Return the room that the grid has in a step with little to say."""
    return tour_layout(size, body, Words("N", "", "", "", ascii_only=False)).board


def _statement(words: Words, width: int, height: int) -> list[str]:
    return typeset(tuple(words.statement.split("\n")), width, height, ascii_only=words.ascii_only)


def _banner(body: Region, words: Words) -> tuple[list[str], int]:
    """Return the statement's lines and the height of its banner, which is 0 if it has none."""
    if body.height < _BANNER_FROM_HEIGHT:
        return [], 0
    is_large = body.height >= _LARGE_FROM_HEIGHT and body.width >= _LARGE_FROM_WIDTH
    rows = _LARGE_STATEMENT_ROWS if is_large and not words.ascii_only else _STATEMENT_ROWS
    lines = _statement(words, body.width - 2 * EDGE, rows)
    return lines, TITLE_ROWS + max(rows, len(lines))


def _has_foot(size: int, area: Region) -> bool:
    """Return whether the example can run along the foot without making the grid smaller."""
    if area.width < _FOOT_FROM_WIDTH or not is_wide(area) or area.height < _BANNER_FROM_HEIGHT:
        return False
    width, height = share(area, size, lambda _: 0).board.size
    return fit(size, width, height - _FOOT_ROWS) == fit(size, width, height)


def _paragraphs(
    words: Words, width: int, *, with_statement: bool, with_working: bool
) -> list[Paragraph]:
    paragraphs: list[Paragraph] = []
    if with_statement:
        paragraphs.append([plain(line, "strong") for line in _statement(words, width, 0)])
    for text in words.reason.split("\n"):
        paragraphs.append(prose(text, width, ascii_only=words.ascii_only))
    if with_working:
        paragraphs.append(prose(words.working, width, "accent", ascii_only=words.ascii_only))
    return paragraphs


def _under_words(column: Region, side: int, paragraphs: list[Paragraph]) -> tuple[Region, Region]:
    """Divide a column between the words and a second board, which takes what they can spare."""
    whole = TITLE_ROWS + HEADER + side
    most = column.height - sum(map(len, paragraphs))
    is_whole = side and most >= whole and fit(side, column.width, most).whole
    may_scroll = side > LARGEST_ONE_DIGIT and most >= _SHORTEST_SECOND
    if not (is_whole or may_scroll):
        return column, Region()
    beyond_gaps = most - len(paragraphs) - 1
    return column.split_horizontal(-max(beyond_gaps, min(whole, most)))


def _under_grid(
    board: Region, text: Region, size: int, side: int, paragraphs: list[Paragraph]
) -> tuple[Region, Region, Region]:
    """Put a second board between the grid and the words, if the words can spare what it lacks."""
    whole = TITLE_ROWS + HEADER + side
    lacking = max(HEADER + size + whole - board.height, 0)
    if lacking and lacking + sum(map(len, paragraphs)) > text.height:
        return board, Region(), text
    grid, second = board.grow((0, 0, lacking, 0)).split_horizontal(-whole)
    return grid, second, text.shrink((lacking, 0, 0, 0))
