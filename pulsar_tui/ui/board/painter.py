"""A scene as lines of the screen. Lines whose cells have not changed are not made again."""

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import TypeAlias

from rich.segment import Segment

from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.colours import cell_styles
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs

_Looks: TypeAlias = tuple[Look | None, ...]
_Ground: TypeAlias = tuple[bool, int, int] | None
"""All that the lines around a cell depend on: whether it is circled, its piece and its light."""

_CORNERS = " ╸╻┓╺━┏┳╹┛┃┫┗┻┣╋"
"""By which arms are walls: up 8, right 4, down 2, left 1."""
_ASCII_CORNERS = " -|+--++|+|+++++"
_LINES = {False: (("┃", "│"), ("━", "─")), True: (("|", " "), ("-", " "))}
"""Wall and thin line, upright then across. ASCII has no line thin enough to leave walls clear."""


class Painter:
    def __init__(self) -> None:
        self.corner = (0, 0)
        self._setting: Hashable = None
        self._made: dict[Hashable, list[Row]] = {}

    def paint(self, scene: Scene, geometry: Geometry, scheme: Scheme) -> list[Row]:
        size, wall = scene.size, "good" if scene.triumphant else "wall"
        if self._setting != (geometry, scheme, wall):
            self._setting, self._made = (geometry, scheme, wall), {}
        top, left = self.corner
        focus = (
            min(top, size - 1) * size + min(left, size - 1) if scene.focus is None else scene.focus
        )
        top, left = self.corner = geometry.follow(self.corner, focus)
        here = (-1, -1) if scene.focus is None else divmod(scene.focus, size)
        row_numbers, column_numbers = scene.rulers or (range(1, size + 1),) * 2
        pen, before, self._made = _Pen(geometry, scheme, wall), self._made, {}
        rows: list[Row] = []

        def add(draw: Callable[..., list[Row]], *args: Hashable) -> None:
            key = (draw.__name__, *args)
            self._made[key] = before.get(key) or draw(*args)
            rows.extend(self._made[key])

        shown = tuple(column_numbers[left : left + geometry.columns])
        more = (left > 0, left + geometry.columns < size, top > 0, top + geometry.rows < size)
        if geometry.ruler_row:
            add(pen.ruler, shown, here[1] - left, more)
        above: tuple[_Ground, ...] = (None,) * geometry.columns
        for row in range(top, top + geometry.rows):
            start = row * size + left
            looks = tuple(map(scene.look, range(start, start + geometry.columns)))
            if geometry.lined:
                below = tuple(map(_ground, looks))
                if row or geometry.ruler_row:
                    add(pen.between, above, below)
                else:
                    add(pen.numbered_frame, above, below, shown, here[1])
                above = below
            add(pen.cells, looks, row_numbers[row], row == here[0])
        if geometry.lined:
            add(pen.between, above, (None,) * geometry.columns)
        return rows


class _Pen:
    def __init__(self, geometry: Geometry, scheme: Scheme, wall: str) -> None:
        self._geometry, self._scheme = geometry, scheme
        self._edge = partial(_edge, scheme, wall)
        self._corner = partial(_corner, scheme, wall)
        self._indent = Segment(" " * geometry.margin, scheme.paper)

    def _number(self, text: str, current: bool) -> Segment:
        return Segment(text, self._scheme.roles["accent" if current else "faint"])

    def ruler(self, numbers: Sequence[int], current: int, more: tuple[bool, ...]) -> list[Row]:
        geometry, roles = self._geometry, self._scheme.roles
        width, digits = geometry.cell_width + geometry.line, len(str(geometry.size))
        labels = [f"{n:>{digits}}".center(geometry.cell_width).ljust(width) for n in numbers]
        arrows = "".join(
            arrow for arrow, shown in zip("‹↑↓", (more[0], *more[2:]), strict=True) if shown
        )
        corner = arrows[: geometry.margin].ljust(geometry.margin + geometry.line)
        segments = [Segment(fit_glyphs(corner, self._scheme), roles["muted"])]
        segments += [self._number(label, i == current) for i, label in enumerate(labels)]
        if more[1]:
            last = self._number(labels[-1][:-1], current == len(labels) - 1)
            segments[-1:] = last, Segment(fit_glyphs("›", self._scheme), roles["muted"])
        return [segments]

    def cells(self, looks: _Looks, number: int, current: bool) -> list[Row]:
        geometry, rows = self._geometry, []
        drawn = [draw_cell(look, geometry, self._scheme) for look in looks]
        grounds = (None, *map(_ground, looks), None) if geometry.lined else ()
        edges = [self._edge(one, two, 0) for one, two in pairwise(grounds)]
        label = self._number(f"{number:>{geometry.margin - 1}} ", current)
        for y in range(geometry.cell_height):
            segments = [label if y == geometry.cell_height // 2 else self._indent, *edges[:1]]
            for column, cell in enumerate(drawn, 1):
                segments += cell[y]
                segments += edges[column : column + 1]
            rows.append(segments)
        return rows

    def between(self, above: tuple[_Ground, ...], below: tuple[_Ground, ...]) -> list[Row]:
        return [self._rule(above, below)]

    def numbered_frame(
        self,
        above: tuple[_Ground, ...],
        below: tuple[_Ground, ...],
        numbers: Sequence[int],
        current: int,
    ) -> list[Row]:
        segments = self._rule(above, below)
        for column in reversed(range(len(numbers))):
            at, number = 2 + 2 * column, str(numbers[column])
            text, style, _ = segments[at]
            side = Segment(text[: (len(text) - len(number)) // 2], style)
            rest = Segment(text[len(side.text) + len(number) :], style)
            segments[at : at + 1] = side, self._number(number, column == current), rest
        return [segments]

    def _rule(self, above: tuple[_Ground, ...], below: tuple[_Ground, ...]) -> list[Segment]:
        segments, width = [self._indent], self._geometry.cell_width
        last: tuple[_Ground, _Ground] = (None, None)
        for pair in zip(above, below, strict=True):
            segments += self._corner(*last, *pair), self._edge(*pair, width)
            last = pair
        return [*segments, self._corner(*last, None, None)]


def _ground(look: Look | None) -> _Ground:
    return look and (look.circled, look.piece, look.light)


def _is_wall(one: _Ground, two: _Ground) -> bool:
    return (one and one[:2]) != (two and two[:2])


def _inside(scheme: Scheme, text: str, *grounds: _Ground) -> Segment:
    """A thin line within a ribbon, lit as much as the least lit cell beside it."""
    cells = [ground for ground in grounds if ground]
    if not cells:
        return Segment(" " * len(text), scheme.paper)
    light = min(light for _, _, light in cells)
    light = Light.LINE if light > Light.BLAZE else Light(light)
    return Segment(
        text, cell_styles(Look(cells[0][0], light=light, piece=cells[0][1]), scheme).rule
    )


@lru_cache(maxsize=4096)
def _edge(scheme: Scheme, wall: str, one: _Ground, two: _Ground, width: int) -> Segment:
    """The line between two cells: across the given width, or upright if that is 0."""
    heavy, thin = _LINES[scheme.ascii][width > 0]
    if _is_wall(one, two):
        return Segment(heavy * (width or 1), scheme.roles[wall])
    return _inside(scheme, thin * (width or 1), one, two)


@lru_cache(maxsize=4096)
def _corner(
    scheme: Scheme, wall: str, nw: _Ground, sw: _Ground, ne: _Ground, se: _Ground
) -> Segment:
    arms = 8 * _is_wall(nw, ne) + 4 * _is_wall(ne, se) + 2 * _is_wall(sw, se) + _is_wall(nw, sw)
    if arms:
        return Segment((_ASCII_CORNERS if scheme.ascii else _CORNERS)[arms], scheme.roles[wall])
    return _inside(scheme, " " if scheme.ascii else "┼", nw, sw, ne, se)
