"""The layout that play and reveal share: a board, a panel beside it, and a message.

It follows from the size and the window alone, so nothing moves while a game goes on.
"""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import HEADER, LARGEST_MARKED, Geometry, fit
from pulsar_tui.ui.board.picture import Picture, fit_picture

_EDGE, _NARROW_GAP, _WIDE_GAP = 1, 2, 4
_PANEL_BESIDE_MARKS, _PANEL_NARROWEST, _PANEL_WIDEST = 11, 20, 38
_SIDEBAR_NARROWEST, _SIDEBAR_SHORTEST = 25, 21
"""The least panel that holds the longest hint as well as the count of circles."""
_PANEL_TALLEST, _PANEL_BESIDE_PICTURE = 26, 25
_MESSAGE_WIDEST, _MESSAGE_ROWS = 100, 3
NEEDED_FOR_PANEL = 56


class BoardLayout(NamedTuple):
    board: Geometry | Picture
    corner: Offset
    panel: Region
    """Empty in a narrow window."""
    message: Region
    """Empty when the message goes in the panel."""


@lru_cache(maxsize=64)
def play_layout(size: int, body: Region, message_rows: int = _MESSAGE_ROWS) -> BoardLayout:
    """The message goes in the panel, unless the board would be larger with it below."""
    narrowest = _PANEL_BESIDE_MARKS if size <= LARGEST_MARKED else _PANEL_NARROWEST
    board = fit(size, board_width(body, narrowest), body.height - message_rows, marks=True)
    if body.height >= HEADER + _SIDEBAR_SHORTEST and body.width >= NEEDED_FOR_PANEL:
        tall = fit(size, board_width(body, _SIDEBAR_NARROWEST), body.height, marks=True)
        if _roominess(tall) >= _roominess(board):
            return arrange(tall, body, 0)
    return arrange(board, body, message_rows)


@lru_cache(maxsize=64)
def reveal_layout(size: int, body: Region) -> BoardLayout:
    rows = min(_MESSAGE_ROWS, body.height // 5)
    return arrange(fit(size, board_width(body, _PANEL_NARROWEST), body.height - rows), body, rows)


def picture_layout(
    size: int, body: Region, message_rows: int, *, dots: bool, needed: int = 0
) -> BoardLayout:
    """The picture comes before the panel: that is left out if only so would half blocks fit."""
    height, beside = body.height - message_rows, board_width(body, _PANEL_BESIDE_PICTURE) - _EDGE
    alone = beside < size <= min(body.width, 2 * height)
    picture = fit_picture(size, body.width if alone else beside, height, dots=dots, needed=needed)
    layout = arrange(picture, body, message_rows)
    if alone:
        corner = Offset((body.width - picture.width) // 2, layout.corner.y)
        return layout._replace(corner=corner, panel=Region())
    return layout


def message_width(body: Region) -> int:
    return min(body.width - 2 * _EDGE, _MESSAGE_WIDEST)


def board_width(body: Region, panel_width: int) -> int:
    """What is left for the board beside a panel."""
    has_panel = body.width >= NEEDED_FOR_PANEL
    return body.width - _EDGE - (_NARROW_GAP + panel_width if has_panel else 0)


def _roominess(board: Geometry) -> tuple[int, int]:
    return board.rows * board.columns, board.shape.width * board.shape.pitch


def arrange(board: Geometry | Picture, body: Region, message_rows: int) -> BoardLayout:
    """Centre the board and the panel together, with the message under them."""
    # Digits bring a margin of their own, in the row and column numbers.
    indent, header = (_EDGE, 0) if isinstance(board, Picture) else (0, HEADER)
    spare = body.width - _EDGE - board.width - indent
    gap = _WIDE_GAP if spare >= _WIDE_GAP + _PANEL_WIDEST else _NARROW_GAP
    panel_width = min(spare - gap, _PANEL_WIDEST)
    has_panel = body.width >= NEEDED_FOR_PANEL
    x = indent + (spare - gap - panel_width if has_panel else spare) // 2

    room = body.height - message_rows
    height = max(board.height, min(room, HEADER + _SIDEBAR_SHORTEST))
    top = body.y + (room - height) // 2
    panel_height = min(height - header, _PANEL_TALLEST)
    panel_y = top + header + (height - header - panel_height) // 2
    panel = Region(x + board.width + gap, panel_y, panel_width, panel_height)

    width = message_width(body)
    left = max(_EDGE, min(x, body.width - _EDGE - width))
    below = top + height + (1 if room > height else 0)
    return BoardLayout(
        board,
        Offset(x, top + (height - board.height) // 2),
        panel if has_panel else Region(),
        Region(left, below, width, message_rows),
    )
