"""The layout that play and reveal share: a board, a panel beside it, and a message below."""

from collections.abc import Callable, Sequence

from textual.geometry import Offset, Region

from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line
from pulsar_tui.ui.widgets import Board, Panel

_PANEL_NARROWEST, _PANEL_WIDEST, _PANEL_HEIGHT = 20, 31, 19
_MESSAGE_WIDEST, _MESSAGE_HEIGHT = 84, 3
_NEEDED_FOR_PANEL = 56


class BoardLayout:
    def __init__(self) -> None:
        self.board, self.panel, self.message = Board(), Panel(), Panel()
        self.widgets = (self.board, self.panel, self.message)

    def show(
        self,
        body: Region,
        scheme: Scheme,
        scene: Scene,
        panel: Callable[[int, int], Sequence[Line]],
        message: Callable[[int], Sequence[Line]],
    ) -> None:
        """Lay out and fill the three. The two texts are written to the space that they get."""
        beside = body.width >= _NEEDED_FOR_PANEL
        text_width = min(body.width - 2, _MESSAGE_WIDEST)
        lines = message(text_width)
        below = max(min(_MESSAGE_HEIGHT, body.height // 6), min(len(lines), body.height - 3))
        room = body.height - below
        board = fit(scene.size, body.width - (_PANEL_NARROWEST + 3) * beside, room)

        spare = body.width - board.width
        gap = 3 if spare > _PANEL_NARROWEST + 6 else 2
        panel_width = min(spare - gap - 1, _PANEL_WIDEST) * beside
        x = min(spare // 2, spare - (panel_width + gap) * beside - (gap > 2) * beside)
        height = max(board.height, min(room, _PANEL_HEIGHT))
        top = body.y + (room - height) // 2
        y = top + (height - board.height) // 2
        self.board.show(Offset(x, y), scene, board, scheme)

        if beside:
            panel_y = min(y + board.ruler_row, top + max(height - _panel_rows(scene.size), 0))
            area = Region(x + board.width + gap, panel_y, panel_width, top + height - panel_y)
            self.panel.show(area, panel(*area.size), scheme)
        else:
            self.panel.hide()
        left = max(1, min(x + board.margin, body.width - 1 - text_width))
        self.message.show(
            Region(left, top + height + (room > height + 1), text_width, below), lines, scheme
        )


def _panel_rows(size: int) -> int:
    """About how many rows a panel wants: its tally grows with the size."""
    return size + 10 if size < 10 else 17
