"""What a screen draws on: the lines of one window, in one terminal's colours."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from rich.segment import Segment
from textual.geometry import Offset, Region, Size

from pulsar_tui.core.grid import Cell
from pulsar_tui.terminal.diff import Frame, Glyphs
from pulsar_tui.ui.board.geometry import HEADER, Corner, Geometry
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.board.painter import Painter, with_flight
from pulsar_tui.ui.board.picture import Picture, paint_picture
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line, Row, Tap, length, plain, row_of, without_key_tips


class Click(NamedTuple):
    """A press or a drag of the mouse, from the corner of the area that takes it."""

    at: Offset
    shift: bool = False
    ctrl: bool = False
    secondary: bool = False
    """Whether it is of the right button."""
    dragging: bool = False


ClickHandler: TypeAlias = Callable[[Click], None]
_LineHandler: TypeAlias = Callable[[range, Click], None]
_Part: TypeAlias = tuple[int, int, Row]
"""Where a row starts, its width, and the row."""

_MOST_LINES = 1024
_LINES: dict[object, tuple[Glyphs, list[_Part]]] = {}
"""Lines that any canvas has made, by the ids of their rows, which are kept alive with them. A room
full of visitors mostly draws the same ones."""


class Canvas:
    """The lines of one window, made of parts that a screen has put there.

    Parts never overlap, and are mostly the same objects from one frame to the next, so finding
    the lines that have changed costs little.
    """

    def __init__(self, size: Size, scheme: Scheme, *, public: bool = False) -> None:
        self.size = size
        self.scheme = scheme
        self.public = public
        """Whether it is for watchers, who are shown no key tips, and no records of games."""
        self.turned = 0
        """How many pages its watchers have turned, of words too long for it."""
        self.pages = 1
        """How many pages the screen's words take."""
        self.parts: dict[int, list[_Part]] = defaultdict(list)
        self._taken: dict[int, list[_Part]] = {}
        self.cursor = Offset()
        self.cropped = ""
        """How much of a picture is in view, if not all. It has no margins to say so."""
        self._frame: Frame | None = None
        self._clickable: list[tuple[Region, ClickHandler]] = []
        self._written: dict[Region, Sequence[Line]] = {}
        self._pressed: Region | None = None
        """The area in which the button went down, while it is held."""
        self._painters: dict[str, Painter] = defaultdict(Painter)

    def clear(self) -> None:
        self.parts = defaultdict(list)
        self.cursor = Offset()
        self.cropped = ""
        self.pages = 1
        self._clickable = []
        self._written = {}

    def clear_line(self, y: int) -> None:
        self.parts[y] = []

    def put(self, area: Region, rows: Sequence[Row]) -> None:
        """Place rows that are as wide as the area."""
        x, top, width, height = area
        for y, row in enumerate(rows[:height], top):
            self.parts[y].append((x, width, row))

    def write(self, area: Region, lines: Sequence[Line]) -> None:
        if self.public:
            lines = [without_key_tips(line) for line in lines]
        self._written[area] = lines
        self.put(area, [row_of(line, area.width, self.scheme) for line in lines[: area.height]])

    def write_centred(self, area: Region, lines: Sequence[Line]) -> None:
        """Write lines in the middle of an area, each of them centred."""
        top = (area.height - len(lines)) // 2
        padded = [plain(" " * ((area.width - length(line)) // 2)) + line for line in lines]
        self.write(area.shrink((top, 0, 0, 0)), padded)

    def board(
        self,
        at: Offset,
        scene: Scene,
        geometry: Geometry | Picture,
        on_cell: Callable[[Cell, Click], None] | None = None,
        name: str = "",
        on_line: _LineHandler | None = None,
    ) -> None:
        """Draw a board. Boards of different names scroll apart, and the main one has none.

        `on_line` is given the cells of a row or a column whose number is clicked. A number
        with an arrow scrolls instead, as a click on the next cell that way would.
        """
        area = Region(*at, geometry.width, geometry.height)
        painter = self._painters[name]
        if isinstance(geometry, Picture):
            self.put(area, paint_picture(painter, scene, geometry, self.scheme))
            if min(geometry.rows, geometry.columns) < scene.size:
                self.cropped = f"{geometry.rows}x{geometry.columns} in view"
        else:
            rows = painter.paint(scene, geometry, self.scheme)
            if scene.flight:
                rows = with_flight(rows, scene.flight, geometry, painter.corner, self.scheme)
            self.put(area, rows)

        if scene.focus is not None and not name:
            centre = at + geometry.centre_of(painter.corner, scene.focus)
            self.cursor = centre if area.contains(*centre) else at

        def clicked(click: Click) -> None:
            cell = geometry.cell_under(painter.corner, *click.at)
            if on_cell and cell is not None:
                on_cell(cell, click)

        if isinstance(geometry, Geometry):  # These come first, so a drag from them selects nothing.
            if on_cell and not geometry.whole:
                for place, cell in geometry.arrows(painter.corner, scene.focus or 0).items():
                    self.button(place + at, partial(on_cell, cell, Click(at)))
            self._take_clicks_on_numbers(at, geometry, painter.corner, on_line)
        self.on_click(area, clicked)

    def _take_clicks_on_numbers(
        self, at: Offset, geometry: Geometry, corner: Corner, on_line: _LineHandler | None
    ) -> None:
        def clicked(click: Click) -> None:
            if on_line and (cells := geometry.line_under(corner, *click.at)):
                on_line(cells, click)

        self.on_click(Region(*at, geometry.width, HEADER), clicked)
        self.on_click(Region(*at, geometry.margin, geometry.height), clicked)

    def on_click(self, area: Region, handler: ClickHandler) -> None:
        self._clickable.append((area, handler))

    def button(self, area: Region, action: Callable[[], None]) -> None:
        self.on_click(area, lambda click: None if click.dragging else action())

    def tap_at(self, at: Offset) -> Tap | None:
        """Return the key or number of the span at a place or, since a finger is wide, beside it."""
        for area, lines in self._written.items():
            x, y = at - area.offset
            if area.contains(*at) and y < len(lines):
                taps = dict(enumerate(span[2:] for span in lines[y] for _ in span[0]))
                for tap in taps.get(x) or taps.get(x + 1) or taps.get(x - 1, ()):
                    return tap
        return None

    def press(self, click: Click) -> None:
        """Give a press of a button to whatever was drawn under it."""
        self._pressed = None
        for area, handler in self._clickable:
            if area.contains(*click.at):
                self._pressed = area
                handler(click._replace(at=click.at - area.offset))
                return

    def drag(self, at: Offset) -> None:
        """Give a drag to whatever took the press, while the mouse stays over that."""
        for area, handler in self._clickable:
            if area == self._pressed and area.contains(*at):
                handler(Click(at - area.offset, dragging=True))

    def release(self) -> None:
        self._pressed = None

    def take_changes(self) -> list[int]:
        """Return the lines that differ from what they were at the last call."""
        changed = [y for y in range(self.size.height) if self.parts[y] != self._taken.get(y)]
        self._taken = self.parts.copy()
        return changed

    def frame(self) -> Frame:
        """Return the whole canvas for a stream. It is the same object until something changes."""
        changed = self.take_changes()
        last = self._frame
        if last and not changed and last.cursor == self.cursor:
            return last
        rows = list(last.rows) if last else [Glyphs((), 0)] * self.size.height
        for y in changed:
            rows[y] = self.glyphs(y)
        self._frame = Frame(rows, self.scheme.paper, self.cursor)
        return self._frame

    def glyphs(self, y: int) -> Glyphs:
        """Return a line in the form that a stream compares."""
        parts = self.parts[y]
        key = (self.size.width, self.scheme, *[(x, id(row)) for x, _, row in parts])
        if key not in _LINES:
            if len(_LINES) >= _MOST_LINES:
                _LINES.clear()
            _LINES[key] = Glyphs(self.line(y), self.size.width), parts
        return _LINES[key][0]

    def line(self, y: int) -> Row:
        """Return a whole line, with the gaps between its parts filled."""
        paper = self.scheme.paper
        line: Row = []
        end = 0
        for x, width, row in sorted(self.parts[y], key=itemgetter(0)):
            if x > end:
                line.append(Segment(" " * (x - end), paper))
            line += row
            end = x + width
        if end < self.size.width:
            line.append(Segment(" " * (self.size.width - end), paper))
        return line
