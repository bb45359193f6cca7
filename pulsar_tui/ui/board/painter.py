"""A scene as lines of the screen. Lines whose cells have not changed are not made again."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypeVarTuple

from rich.color import Color
from rich.segment import Segment
from rich.style import Style

from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.colours import cell_styles
from pulsar_tui.ui.board.geometry import Geometry, follow
from pulsar_tui.ui.board.look import Look, Scene
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs

_Looks: TypeAlias = tuple[Look | None, ...]
_Args = TypeVarTuple("_Args")


class Painter:
    """One board on one canvas: where it is scrolled to, and the lines that it last made."""

    def __init__(self) -> None:
        self.corner = (0, 0)
        self._setting: object = None
        self._made: dict[object, tuple[object, list[Row]]] = {}

    def use(self, *setting: object) -> bool:
        """Whether all that the lines so far depend on is the same. If not, they are forgotten."""
        if not (same := setting == self._setting):
            self._setting, self._made = setting, {}
        return same

    def reuse(self, slot: object, make: Callable[[*_Args], list[Row]], *args: *_Args) -> list[Row]:
        made = self._made.get(slot)
        if made is None or made[0] != args:
            made = self._made[slot] = args, make(*args)
        return made[1]

    def paint(self, scene: Scene, geometry: Geometry, scheme: Scheme) -> list[Row]:
        size, shown = scene.size, (geometry.rows, geometry.columns)
        top, left = self.corner = follow(
            self.corner, scene.focus if scene.shown is None else scene.shown, size, shown
        )
        self.use(geometry, scheme, scene.spiral, self.corner)
        here = (-1, -1) if scene.focus is None else divmod(scene.focus, size)
        row_numbers, column_numbers = scene.rulers or (range(1, size + 1),) * 2
        pen, columns = _Pen(geometry, scheme, scene.spiral), geometry.columns
        more = (left > 0, left + columns < size, top > 0, top + geometry.rows < size)
        numbers = tuple(column_numbers[left : left + columns])
        rows = [*self.reuse("ruler", pen.ruler, numbers, here[1] - left, more)]
        nothing: _Looks = (None,) * columns
        above = nothing
        for row in range(top, top + geometry.rows):
            start = row * size + left
            looks = tuple(map(scene.look, range(start, start + columns)))
            if geometry.shape.seam:
                rows += self.reuse(("seam", row), pen.seam, above, looks, row + left)
            rows += self.reuse(row, pen.cells, looks, row + left, row_numbers[row], row == here[0])
            above = looks
        if geometry.shape.seam:
            rows += self.reuse("last seam", pen.seam, above, nothing, top + geometry.rows + left)
        return rows


class _Pen(NamedTuple):
    """Each method's `start` is the sum of the row and column of its first cell.

    Rows are cached by value, so that canvases which show the same thing share them.
    """

    geometry: Geometry
    scheme: Scheme
    spiral: bool

    def _number(self, number: int, current: bool) -> Segment:
        text = f" {number:>{self.geometry.margin - 2}} "
        return Segment(text, self.scheme.roles["chip" if current else "faint"])

    def _gap(self, width: int) -> Segment:
        return Segment(" " * width, self.scheme.paper)

    @lru_cache(maxsize=128)  # noqa: B019
    def ruler(self, numbers: tuple[int, ...], current: int, more: tuple[bool, ...]) -> list[Row]:
        geometry, scheme = self.geometry, self.scheme
        arrows = "".join(a for a, shown in zip("‹↑↓", (more[0], *more[2:]), strict=True) if shown)
        corner = fit_glyphs(f" {arrows}".ljust(geometry.margin)[: geometry.margin], scheme)
        segments = [Segment(corner, scheme.roles["muted"])]
        spare = geometry.shape.width - geometry.margin
        before, after = self._gap(spare - spare // 2), self._gap(spare // 2)
        for index, number in enumerate(numbers):
            segments += before, self._number(number, index == current), after
        if more[1]:
            text, style, _ = segments[-2]
            segments[-2] = Segment(text[:-1] + fit_glyphs("›", scheme), style)
        return [[segment for segment in segments if segment.text]]

    @lru_cache(maxsize=512)  # noqa: B019
    def cells(self, looks: _Looks, start: int, number: int, current: bool) -> list[Row]:
        size, shape, *_ = self.geometry
        drawn = [
            draw_cell(look, bool(place % 2), size, shape, self.scheme, self.spiral)
            for place, look in enumerate(looks, start)
        ]
        rows = [[self._gap(self.geometry.margin)] for _ in range(shape.height)]
        rows[(shape.height - 1) // 2] = [self._number(number, current)]
        for cell in drawn:
            for row, part in zip(rows, cell, strict=True):
                row += part
        return rows

    @lru_cache(maxsize=512)  # noqa: B019
    def seam(self, above: _Looks, below: _Looks, start: int) -> list[Row]:
        width, scheme, spiral = self.geometry.shape.width, self.scheme, self.spiral
        halves = (
            _seam(upper, lower, bool(place % 2), width, scheme, spiral)
            for place, (upper, lower) in enumerate(zip(above, below, strict=True), start)
        )
        return [[self._gap(self.geometry.margin), *halves]]


@lru_cache(maxsize=4096)
def _seam(
    above: Look | None, below: Look | None, odd: bool, width: int, scheme: Scheme, spiral: bool
) -> Segment:
    """The lower half of one cell, over the upper half of the next."""

    def ground(look: Look | None, odd: bool) -> Color | None:
        style = cell_styles(look, scheme, spiral=spiral, odd=odd).ring if look else scheme.paper
        return style.color if style.reverse else style.bgcolor

    if scheme.theme.native:  # The terminal's own ground has no name as an ink.
        return Segment(" " * width, scheme.paper)
    upper, lower = ground(above, not odd), ground(below, odd)
    if scheme.ascii or upper == lower:
        return Segment(" " * width, Style(bgcolor=upper))
    return Segment("▄" * width, Style(color=lower, bgcolor=upper))
