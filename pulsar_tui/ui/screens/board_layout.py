"""The layout that play and reveal share: a board, a panel beside it, and a message below."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.style.text import Line

_PANEL_NARROWEST, _PANEL_WIDEST, _PANEL_HEIGHT = 20, 31, 19
_MESSAGE_WIDEST, _MESSAGE_HEIGHT = 84, 3
_NARROW_GAP, _WIDE_GAP, _EDGE = 2, 3, 1
NEEDED_FOR_PANEL = 56


class BoardLayout(NamedTuple):
    board: Geometry
    corner: Offset
    panel: Region
    """Empty in a narrow window."""
    message: Region


def lay_out(size: int, body: Region, message: Callable[[int], Sequence[Line]]) -> BoardLayout:
    has_panel = body.width >= NEEDED_FOR_PANEL
    text_width = min(body.width - 2 * _EDGE, _MESSAGE_WIDEST)
    usual_rows = min(_MESSAGE_HEIGHT, body.height // 6)
    message_rows = max(usual_rows, min(len(message(text_width)), body.height - 3))
    room = body.height - message_rows
    kept_for_panel = _NARROW_GAP + _PANEL_NARROWEST + _EDGE if has_panel else 0
    board = fit(size, body.width - kept_for_panel, room)

    spare = body.width - board.width
    roomy = spare > _PANEL_NARROWEST + 2 * _WIDE_GAP
    gap, right_edge = (_WIDE_GAP, _EDGE) if roomy else (_NARROW_GAP, 0)
    panel_width = min(spare - gap - _EDGE, _PANEL_WIDEST)
    beside = gap + panel_width + right_edge if has_panel else 0
    x = min(spare // 2, spare - beside)
    height = max(board.height, min(room, _PANEL_HEIGHT))
    top = body.y + (room - height) // 2
    y, bottom = top + (height - board.height) // 2, top + height

    panel_rows = size + 10 if size < 10 else 17
    panel_y = min(y + board.header, max(bottom - panel_rows, top))
    panel = Region(x + board.width + gap, panel_y, panel_width, bottom - panel_y)
    left = max(_EDGE, min(x + board.margin, body.width - _EDGE - text_width))
    message_y = bottom + 1 if room > height + 1 else bottom
    return BoardLayout(
        board,
        Offset(x, y),
        panel if has_panel else Region(),
        Region(left, message_y, text_width, message_rows),
    )
