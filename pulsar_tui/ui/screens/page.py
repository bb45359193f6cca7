"""A page to read, which scrolls if it must."""

from collections.abc import Sequence

from rich.segment import Segment
from textual.geometry import Region

from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import GameScreen, body_of
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line, Row, plain


class Page(GameScreen):
    def __init__(self, controller: Controller, name: str) -> None:
        super().__init__(controller)
        self._name_shown, self._top = name, 0

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        """The page, in lines of one length and no wider than this."""
        raise NotImplementedError

    def _hidden(self, canvas: Canvas) -> int:
        """How many lines do not fit."""
        body = body_of(canvas)
        return max(0, len(self.lines(body.width, canvas.scheme)) - body.height)

    def move(self, down: int, right: int) -> None:
        self._top = max(0, min(self._top + down, self._hidden(self.controller.canvas)))

    def wheel(self, down: int) -> None:
        self.move(down, 0)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        more = "↓ more " if self._top < self._hidden(canvas) else ""
        return title(self._name_shown), plain(more, "bar key")

    def draw(self, canvas: Canvas, body: Region) -> None:
        lines = self.lines(body.width, canvas.scheme)
        shown = lines[min(self._top, self._hidden(canvas)) :][: body.height]
        width = Segment.get_line_length(lines[0])
        top = body.y + (body.height - len(shown) + 1) // 3
        canvas.put(Region((body.width - width) // 2, top, width, len(shown)), shown)
