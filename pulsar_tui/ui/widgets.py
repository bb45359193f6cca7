"""The widgets. A view tells each where to sit and what to show; each repaints only what changed."""

from collections.abc import Sequence

from textual.binding import Binding
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widget import Widget

from pulsar_tui.core.grid import Cell
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.driver import StreamApp
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, Row, Span, length, row_of, spread

_ALWAYS_SHOWN = 2
"""The last keys of a key bar stay however narrow it is: they say how to get help and get out."""


class Surface(Widget):
    """A rectangle of ready-made lines."""

    def __init__(self) -> None:
        super().__init__()
        self.area = Region()
        self._lines: Sequence[Row] = ()

    def put(self, area: Region, lines: Sequence[Row]) -> None:
        before, self._lines = self._lines, lines
        if area != self.area:
            self.area = area
            self.styles.offset = area.offset
            self.styles.width, self.styles.height = area.size
            self.display = bool(area)
            self.refresh()
            return
        pairs = enumerate(zip(before, lines, strict=True))
        changed = [y for y, (old, new) in pairs if old is not new]
        app = self.app
        if isinstance(app, StreamApp) and app.stream:
            # Surfaces never overlap, so there is nothing to composite. That halves a key's cost.
            for y in changed:
                app.stream.diff.put(area.x, area.y + y, lines[y])
        elif changed:
            self.refresh(*(Region(0, y, area.width, 1) for y in changed))

    def hide(self) -> None:
        self.put(Region(), ())

    def render_lines(self, crop: Region) -> list[Strip]:
        # The lines are final, so Textual's pass for borders, padding and tints is skipped.
        lines = self._lines
        return [
            Strip(lines[y] if y < len(lines) else []).crop_extend(crop.x, crop.right, None)
            for y in crop.line_range
        ]


class Panel(Surface):
    def show(self, area: Region, lines: Sequence[Line], scheme: Scheme) -> None:
        padded = [*lines[: area.height], *[BLANK] * (area.height - len(lines))]
        self.put(area, [row_of(line, area.width, scheme) for line in padded])


class Board(Surface):
    def __init__(self) -> None:
        super().__init__()
        self._painter = Painter()
        self._geometry: Geometry | None = None

    def show(self, at: Offset, scene: Scene, geometry: Geometry, scheme: Scheme) -> None:
        self._geometry = geometry
        area = Region(*at, geometry.width, geometry.height)
        self.put(area, self._painter.paint(scene, geometry, scheme))

    def cell_at(self, point: Offset, size: int) -> Cell | None:
        """The cell under a point of the screen, if the board still shows this size."""
        if not self._geometry or self._geometry.size != size or not self.area.contains(*point):
            return None
        return self._geometry.cell_under(self._painter.corner, *(point - self.area.offset))


class KeyBar(Panel):
    def __init__(self) -> None:
        super().__init__()
        self._buttons: list[tuple[int, Binding]] = []
        self._shown: object = None

    def show_keys(self, area: Region, keys: Sequence[Binding], scheme: Scheme) -> None:
        if self.area == area and self._shown == (keys, scheme):
            return
        self._shown, self._buttons = (keys, scheme), []
        shown = [key for key in keys if key.show]
        while len(shown) > _ALWAYS_SHOWN and sum(length(_button(k)) for k in shown) > area.width:
            del shown[-_ALWAYS_SHOWN - 1]
        spans: list[Span] = []
        for key in shown:
            spans += _button(key)
            self._buttons.append((length(spans), key))
        self.show(area, [spread(tuple(spans), BLANK, area.width, "bar")], scheme)

    def key_at(self, point: Offset) -> Binding | None:
        buttons = self._buttons if self.area.contains(*point) else ()
        return next((key for end, key in buttons if point.x < end), None)


def key_name(binding: Binding) -> str:
    return binding.key_display or binding.key.partition(",")[0]


def _button(key: Binding) -> Line:
    return ((f" {key_name(key)} ", "bar key"), (f"{key.description} ", "bar"))
