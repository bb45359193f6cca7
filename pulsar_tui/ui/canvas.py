"""What a screen draws on: the lines of one window, in one terminal's colours."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from rich.segment import Segment
from textual.geometry import Offset, Region, Size

from pulsar_tui.core.grid import Cell
from pulsar_tui.terminal.diff import Frame, Glyphs
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.board.picture import Picture, paint_picture
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line, Row, row_of


class Click(NamedTuple):
    """A press or a drag of the mouse, from the corner of the area that takes it."""

    at: Offset
    dragging: bool
    extend: bool


ClickHandler: TypeAlias = Callable[[Click], Awaitable[None] | None]
_Part: TypeAlias = tuple[int, int, Row]
"""Where a row starts, its width, and the row."""

_MOST_LINES = 1024
_LINES: dict[object, tuple[Glyphs, list[_Part]]] = {}
"""Lines that any canvas has made, by the ids of their rows, which are kept alive with them. A room
full of visitors mostly draws the same ones."""


class Canvas:
    """Parts never overlap, and are mostly the same objects from one frame to the next, so finding
    the lines that have changed costs little."""

    def __init__(self, size: Size, scheme: Scheme, *, public: bool = False) -> None:
        self.size, self.scheme = size, scheme
        self.public = public
        """Whether it is for watchers, who are shown nothing of the presenter's own records."""
        self.parts: dict[int, list[_Part]] = defaultdict(list)
        self._taken: dict[int, list[_Part]] = {}
        self.cursor = Offset()
        self.cropped = ""
        """How much of a picture is in view, if not all. It has no margins to say so."""
        self._frame: Frame | None = None
        self._clickable: list[tuple[Region, ClickHandler]] = []
        self._painters: dict[str, Painter] = defaultdict(Painter)

    def clear(self) -> None:
        self.parts, self._clickable, self.cursor = defaultdict(list), [], Offset()
        self.cropped = ""

    def clear_line(self, y: int) -> None:
        self.parts[y] = []

    def put(self, area: Region, rows: Sequence[Row]) -> None:
        """Place rows that are as wide as the area."""
        x, top, width, height = area
        for y, row in enumerate(rows[:height], top):
            self.parts[y].append((x, width, row))

    def write(self, area: Region, lines: Sequence[Line]) -> None:
        self.put(area, [row_of(line, area.width, self.scheme) for line in lines[: area.height]])

    def board(
        self,
        at: Offset,
        scene: Scene,
        geometry: Geometry | Picture,
        on_cell: Callable[[Cell, Click], None] | None = None,
        name: str = "",
    ) -> None:
        """Draw a board. Boards of different names scroll apart, and the main one has none."""
        area, painter = Region(*at, geometry.width, geometry.height), self._painters[name]
        if isinstance(geometry, Picture):
            self.put(area, paint_picture(painter, scene, geometry, self.scheme))
            if min(geometry.rows, geometry.columns) < scene.size:
                self.cropped = f"{geometry.rows}x{geometry.columns} in view"
        else:
            self.put(area, painter.paint(scene, geometry, self.scheme))

        if scene.focus is not None and not name:
            centre = at + geometry.centre_of(painter.corner, scene.focus)
            self.cursor = centre if area.contains(*centre) else at

        def clicked(click: Click) -> None:
            if on_cell and (cell := geometry.cell_under(painter.corner, *click.at)) is not None:
                on_cell(cell, click)

        self.on_click(area, clicked)

    def on_click(self, area: Region, handler: ClickHandler) -> None:
        self._clickable.append((area, handler))

    def button(self, area: Region, action: Callable[[], Awaitable[None] | None]) -> None:
        self.on_click(area, lambda click: None if click.dragging else action())

    def click(self, click: Click) -> Awaitable[None] | None:
        for area, handler in self._clickable:
            if area.contains(*click.at):
                return handler(click._replace(at=click.at - area.offset))
        return None

    def take_changes(self) -> list[int]:
        """The lines that differ from what they were at the last call."""
        parts, taken = self.parts, self._taken
        changed = [y for y in range(self.size.height) if parts[y] != taken.get(y)]
        self._taken = parts.copy()
        return changed

    def frame(self) -> Frame:
        """The picture for a terminal stream. It is the same object until a line changes."""
        changed = self.take_changes()
        if changed or not self._frame or self._frame.cursor != self.cursor:
            rows = list(self._frame.rows) if self._frame else [Glyphs((), 0)] * self.size.height
            for y in changed:
                rows[y] = self._glyphs(y)
            self._frame = Frame(rows, self.scheme.paper, self.cursor)
        return self._frame

    def _glyphs(self, y: int) -> Glyphs:
        parts, width = self.parts[y], self.size.width
        key = (width, self.scheme, *[(x, id(row)) for x, _, row in parts])
        if key not in _LINES:
            if len(_LINES) >= _MOST_LINES:
                _LINES.clear()
            _LINES[key] = Glyphs(self.line(y), width), parts
        return _LINES[key][0]

    def line(self, y: int) -> Row:
        """A whole line, with the gaps between its parts filled."""
        line, end, paper = list[Segment](), 0, self.scheme.paper
        for x, width, row in sorted(self.parts[y], key=itemgetter(0)):
            if x > end:
                line.append(Segment(" " * (x - end), paper))
            line += row
            end = x + width
        if end < self.size.width:
            line.append(Segment(" " * (self.size.width - end), paper))
        return line
