"""The layout that play and reveal share: a board, a panel beside it, and a message.

It follows from the size and the window alone, so nothing moves while a game goes on.
"""

from functools import lru_cache
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import HEADER, LARGEST_MARKED, Geometry, fit
from pulsar_tui.ui.board.marks import has_mark_places
from pulsar_tui.ui.board.picture import Picture, fit_picture, side_in_half_blocks

EDGE = 1
"""The blank columns at the side of the window."""
MESSAGE_ROWS = 3
"""The usual height of a message under the board."""
NEEDED_FOR_PANEL = 56
"""A window narrower than this has no panel."""

# The space between the board and the panel.
_NARROW_GAP = 2
_WIDE_GAP = 4

_PANEL_NARROWEST = 20
_PANEL_WIDEST = 38
_PANEL_TALLEST = 26
_PANEL_BESIDE_MARKS = 11
"""The panel may be as narrow as this, to give the cells room for their marks."""
_NARROW_PANEL_SPARE_ROWS = 6
"""It then needs a row for each digit, and these besides, to list a cell's marks and pins."""
_ROWS_FOR_TWO_COLUMNS = 10
"""In fewer rows than this, the tally is a table of three columns."""
_PANEL_BESIDE_PICTURE = 25
"""The width that a picture leaves for the panel."""

# A sidebar is a panel with room for the longest hint as well as the count of circles.
_SIDEBAR_NARROWEST = 25
_SIDEBAR_SHORTEST = 21

_MESSAGE_WIDEST = 100
_BODY_ROWS_PER_MESSAGE_ROW = 6
"""In a short window, the usual message takes no more than one row in so many."""
_NARROW_TOOL_ROWS = 2
_BODY_ROWS_PER_TOOL_ROW = 14
"""With no panel, the tools have rows besides the message's, if the window is tall enough."""


class BoardLayout(NamedTuple):
    """Where the parts of the screen go. An empty region means that the part is left out."""

    board: Geometry | Picture
    corner: Offset
    """The top left of the board."""
    panel: Region
    """Empty in a narrow window."""
    message: Region
    """Empty when the message goes in the panel."""

    @property
    def bottom(self) -> int:
        """The first row under the board and the panel."""
        return max(self.corner.y + self.board.height, self.panel.bottom)

    @property
    def shows_marks(self) -> bool:
        """Whether every mark has its own place in its cell."""
        board = self.board
        return isinstance(board, Geometry) and has_mark_places(board.size, board.shape)


@lru_cache(maxsize=64)
def play_layout(size: int, body: Region, message_rows: int = MESSAGE_ROWS) -> BoardLayout:
    """Lay out a game. The message goes in the panel, unless that would make the board smaller."""
    height = body.height - message_rows
    above_message = fit(size, _board_width(body, _least_panel(size, height)), height, marks=True)
    sidebar_fits = has_panel(body) and body.height >= HEADER + _SIDEBAR_SHORTEST
    if sidebar_fits:
        by_sidebar = fit(size, _board_width(body, _SIDEBAR_NARROWEST), body.height, marks=True)
        if _roominess(by_sidebar) >= _roominess(above_message):
            return _arrange(by_sidebar, body, message_rows=0)
    return _arrange(above_message, body, message_rows)


def _least_panel(size: int, height: int) -> int:
    """Return the least width in which a panel has the tally, and the cursor's marks and pins."""
    if size > LARGEST_MARKED or height < _ROWS_FOR_TWO_COLUMNS:
        return _PANEL_NARROWEST
    if height < size + _NARROW_PANEL_SPARE_ROWS:
        return len("Marks ") + size
    return _PANEL_BESIDE_MARKS


def usual_message_rows(body: Region) -> int:
    """Return the rows that play keeps for its message and tools, even when it says nothing."""
    tool_rows = (
        0 if has_panel(body) else min(_NARROW_TOOL_ROWS, body.height // _BODY_ROWS_PER_TOOL_ROW)
    )
    return min(MESSAGE_ROWS, body.height // _BODY_ROWS_PER_MESSAGE_ROW) + tool_rows


def above_keypad(body: Region) -> Region:
    """Return the body without the row of digits that play has in place of a panel."""
    return body if has_panel(body) else body.shrink((0, 0, 1, 0))


def resting_layout(size: int, body: Region) -> BoardLayout:
    """Return play's layout when it has little to say. A reveal is drawn on this same board."""
    return play_layout(size, above_keypad(body), usual_message_rows(body))


def picture_layout(
    size: int, body: Region, message_rows: int, *, dots: bool, needed: int = 0
) -> BoardLayout:
    """Lay out the board as a picture. `dots` and `needed` are as for `fit_picture`.

    The panel is left out when the whole board fits in half blocks only without it.
    """
    height = body.height - message_rows
    width_beside_panel = _board_width(body, _PANEL_BESIDE_PICTURE) - EDGE
    fits_alone = size <= side_in_half_blocks(body.width, height)
    drop_panel = fits_alone and size > width_beside_panel
    width = body.width if drop_panel else width_beside_panel
    picture = fit_picture(size, width, height, dots=dots, needed=needed)
    layout = _arrange(picture, body, message_rows)
    if drop_panel:
        centred = Offset((body.width - picture.width) // 2, layout.corner.y)
        return layout._replace(corner=centred, panel=Region())
    return layout


def has_panel(body: Region) -> bool:
    """Return whether the window is wide enough for a panel beside the board."""
    return body.width >= NEEDED_FOR_PANEL


def message_width(body: Region) -> int:
    return min(body.width - 2 * EDGE, _MESSAGE_WIDEST)


def _board_width(body: Region, panel_width: int) -> int:
    """Return the width left for the board beside a panel, if the window has one."""
    taken = _NARROW_GAP + panel_width if has_panel(body) else 0
    return body.width - EDGE - taken


def _roominess(board: Geometry) -> tuple[int, int]:
    """Rank a board by how many cells it shows, and then by how large they are."""
    cells_in_view = board.rows * board.columns
    cell_area = board.shape.width * board.shape.pitch
    return cells_in_view, cell_area


def _arrange(board: Geometry | Picture, body: Region, message_rows: int) -> BoardLayout:
    """Centre the board and the panel together, with the message under them."""
    # Digits bring margins of their own, in the row and column numbers.
    is_picture = isinstance(board, Picture)
    indent = EDGE if is_picture else 0
    header = 0 if is_picture else HEADER

    # The board and the panel are each centred in one band of rows.
    room = body.height - message_rows
    band_height = max(board.height, min(room, HEADER + _SIDEBAR_SHORTEST))
    band_top = body.y + (room - band_height) // 2
    board_y = band_top + (band_height - board.height) // 2

    spare = body.width - EDGE - board.width - indent
    if has_panel(body):
        gap = _WIDE_GAP if spare >= _WIDE_GAP + _PANEL_WIDEST else _NARROW_GAP
        panel_width = min(spare - gap, _PANEL_WIDEST)
        board_x = indent + (spare - gap - panel_width) // 2
        beside_cells = band_height - header
        panel_height = min(beside_cells, _PANEL_TALLEST)
        panel_y = band_top + header + (beside_cells - panel_height) // 2
        panel = Region(board_x + board.width + gap, panel_y, panel_width, panel_height)
    else:
        board_x = indent + spare // 2
        panel = Region()

    width = message_width(body)
    message_x = max(EDGE, min(board_x, body.width - EDGE - width))
    blank_rows = 1 if room > band_height else 0
    message = Region(message_x, band_top + band_height + blank_rows, width, message_rows)
    return BoardLayout(board, Offset(board_x, board_y), panel, message)
