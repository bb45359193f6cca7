"""How a board and its words share a window. Words are left out by the paragraph, and never cut."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import HEADER
from pulsar_tui.ui.parts.board_layout import EDGE, NEEDED_FOR_PANEL
from pulsar_tui.ui.style.text import BLANK, Line

Paragraph: TypeAlias = Sequence[Line]

_USUAL_WORDS_WIDTH = 39
_SHARE_OF_WIDTH = 0.4
"""How much of a wide window the words take."""
_FEWEST_BOARD_ROWS = 3
_USUAL_WORD_ROWS = 8
"""Words under a board keep this many rows if they can, so that the board seldom moves."""


class Shares(NamedTuple):
    board: Region
    words: Region


def is_wide(area: Region) -> bool:
    """Return whether the words go beside the board. A character is twice as high as it is wide."""
    return area.width >= NEEDED_FOR_PANEL and area.width >= 2 * area.height


def share(area: Region, size: int, rows_needed: Callable[[int], int]) -> Shares:
    """Divide an area. `rows_needed` gives the height that the words must have, at a width."""
    if is_wide(area):
        half = area.width // 2 - EDGE
        width = min(half, max(_USUAL_WORDS_WIDTH, int(area.width * _SHARE_OF_WIDTH)))
        board, words = area.shrink((0, EDGE, 0, 0)).split_vertical(-width)
        return Shares(board.shrink((0, 1, 0, 0)), words)
    beyond_whole_board = area.height - HEADER - max(size, _FEWEST_BOARD_ROWS)
    rows = max(rows_needed(area.width - 2 * EDGE), min(_USUAL_WORD_ROWS, beyond_whole_board))
    board, words = area.split_horizontal(area.height - rows)
    return Shares(board, words.shrink((0, EDGE, 0, EDGE)))


def centred(area: Region, width: int, height: int) -> Offset:
    """Return the top left of something of this size in the middle of an area."""
    return area.offset + Offset((area.width - width) // 2, (area.height - height) // 2)


def joined(paragraphs: Sequence[Paragraph], height: int) -> list[Line]:
    """Return the lines of paragraphs, with a blank one between them if there is room."""
    spaced = [line for paragraph in paragraphs if paragraph for line in (BLANK, *paragraph)][1:]
    if len(spaced) <= height:
        return spaced
    return [line for paragraph in paragraphs for line in paragraph]


def pages(paragraphs: Sequence[Paragraph], height: int) -> list[range]:
    """Return the indices of the paragraphs on each page of this height."""
    starts = [0]
    used = 0
    for index, paragraph in enumerate(paragraphs):
        if used and used + len(paragraph) > height:
            starts.append(index)
            used = 0
        used += len(paragraph)
    return list(map(range, starts, [*starts[1:], len(paragraphs)]))


def first_page(paragraphs: Sequence[Paragraph], height: int) -> list[Line]:
    """Return as many whole paragraphs as fit, from the first."""
    return joined(paragraphs[: pages(paragraphs, height)[0].stop], height)
