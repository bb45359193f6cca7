"""A scene as lines of the screen. Lines whose cells have not changed are not made again."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVarTuple

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.ui.board.cells import draw_cell, needs_gaps
from pulsar_tui.ui.board.colours import CellStyles, cell_styles
from pulsar_tui.ui.board.drawing import drawn_piece, has_disc
from pulsar_tui.ui.board.geometry import Corner, Geometry, Shape, follow
from pulsar_tui.ui.board.lines import DOWN
from pulsar_tui.ui.board.look import Flight, Look, Looks, Scene, Side
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs

_Args = TypeVarTuple("_Args")

_NO_FOCUS = (-1, -1)
"""A row and a column that match no line of the board."""


class Painter:
    """One board on one canvas. It keeps where it is scrolled to, and the rows that it last made."""

    def __init__(self) -> None:
        self.corner: Corner = (0, 0)
        self._setting: object = None
        self._made: dict[object, tuple[object, list[Row]]] = {}
        """For each slot, the arguments that its rows were made from, and the rows."""

    def change_setting(self, *setting: object) -> bool:
        """Record what all the rows depend on, and return whether it changed.

        After a change, every row is made afresh.
        """
        if setting == self._setting:
            return False
        self._setting = setting
        self._made = {}
        return True

    def reuse(self, slot: object, make: Callable[[*_Args], list[Row]], *args: *_Args) -> list[Row]:
        """Return `make(*args)`, without calling it if this slot last had the same arguments."""
        if made := self._made.get(slot):
            last_args, rows = made
            if last_args == args:
                return rows
        rows = make(*args)
        self._made[slot] = (args, rows)
        return rows

    def paint(self, scene: Scene, geometry: Geometry, scheme: Scheme) -> list[Row]:
        """Scroll to follow the scene, and return the column numbers and the cells in view."""
        size = scene.size
        columns = geometry.columns
        followed = scene.focus if scene.shown is None else scene.shown
        self.corner = follow(self.corner, followed, size, geometry.rows, columns)
        is_counts = scene.rulers is not None
        self.change_setting(geometry, scheme, scene.spiral, is_counts, self.corner)

        top, left = self.corner
        bottom = top + geometry.rows
        right = left + columns
        focus_row, focus_column = _NO_FOCUS if scene.focus is None else divmod(scene.focus, size)
        lit_rows, lit_columns = scene.named or ({focus_row}, {focus_column})
        counting = range(1, size + 1)
        row_numbers, column_numbers = scene.rulers or (counting, counting)
        pen = _Pen(geometry, scheme, scene.spiral, is_counts)

        numbers = tuple(column_numbers[left:right])
        lit = tuple(column - left for column in lit_columns)
        rows = list(self.reuse("ruler", pen.ruler, numbers, lit, left > 0, right < size))
        arrows = {top: "↑" * (top > 0), bottom - 1: "↓" * (bottom < size)}

        gaps: Looks = (None,) * columns
        above = gaps
        for row in range(top, bottom):
            first_cell = row * size + left
            looks = tuple(map(scene.look, range(first_cell, first_cell + columns)))
            diagonal = row + left
            if geometry.shape.seam:
                rows += self.reuse(("seam", row), pen.seam, above, looks, diagonal)
            label = _Label(row_numbers[row], row in lit_rows, arrows.get(row, ""))
            rows += self.reuse(row, pen.cells, looks, diagonal, label)
            above = looks
        if geometry.shape.seam:
            rows += self.reuse("last seam", pen.seam, above, gaps, bottom + left)
        return rows


class _Label(NamedTuple):
    """A number in a margin, with any arrow toward the cells that are out of view beyond it."""

    number: int
    is_lit: bool
    before: str = ""
    after: str = ""


class _Pen(NamedTuple):
    """Makes the rows of a board. They are cached by value, so that canvases share equal rows.

    A cell's diagonal is its row plus its column. Cells on odd diagonals are the odd ones.
    """

    geometry: Geometry
    scheme: Scheme
    spiral: bool
    is_counts: bool
    """Whether the margins count circles. A count is in brackets, so as not to pass for a number."""

    def _segment(self, label: _Label) -> Segment:
        number, is_lit, before, after = label
        text = (f"[{number}]" if self.is_counts else f" {number} ").rjust(self.geometry.margin)
        text = before + text[len(before) : len(text) - len(after)] + after
        role = "dual" if self.is_counts else "faint"
        if before or after:
            role = "key"
        return Segment(fit_glyphs(text, self.scheme), self.scheme.roles["chip" if is_lit else role])

    def _gap(self, width: int) -> Segment:
        return Segment(" " * width, self.scheme.paper)

    @lru_cache(maxsize=128)  # noqa: B019
    def ruler(
        self, numbers: tuple[int, ...], lit: tuple[int, ...], more_left: bool, more_right: bool
    ) -> list[Row]:
        """Return the row of column numbers. Counts are named: R down the side, C along the top."""
        margin = self.geometry.margin
        spare = self.geometry.shape.width - margin
        corner = "R\\C" if self.is_counts else ""
        segments = [Segment(corner.rjust(margin), self.scheme.roles["accent"])]
        for index, number in enumerate(numbers):
            before = "‹" if more_left and index == 0 else ""
            after = "›" if more_right and index == len(numbers) - 1 else ""
            label = self._segment(_Label(number, index in lit, before, after))
            segments += [self._gap(spare - spare // 2), label, self._gap(spare // 2)]
        return [[segment for segment in segments if segment.text]]

    @lru_cache(maxsize=512)  # noqa: B019
    def cells(self, looks: Looks, first_diagonal: int, label: _Label) -> list[Row]:
        """Return the screen rows of one row of cells, with its number in the margin."""
        size = self.geometry.size
        shape = self.geometry.shape
        rows = [[self._gap(self.geometry.margin)] for _ in range(shape.height)]
        rows[shape.middle] = [self._segment(label)]
        for diagonal, look in enumerate(looks, first_diagonal):
            cell = draw_cell(
                look, _is_odd(look, diagonal, shape), size, shape, self.scheme, self.spiral
            )
            for row, part in zip(rows, cell, strict=True):
                row += part
        return rows

    @lru_cache(maxsize=512)  # noqa: B019
    def seam(self, above: Looks, below: Looks, first_diagonal: int) -> list[Row]:
        """Return the row that two rows of cells share. The diagonal is that of the lower row."""
        shape = self.geometry.shape
        row = [self._gap(self.geometry.margin)]
        for diagonal, (upper, lower) in enumerate(zip(above, below, strict=True), first_diagonal):
            row += _seam(upper, lower, diagonal % 2, shape, self.scheme, self.spiral)
        return [row]


def _is_odd(look: Look | None, diagonal: int, shape: Shape) -> bool:
    """Choose between a cell's two shades. Cells too small for lines have one to a piece."""
    return look.piece.odd if look and look.piece and shape.height == 1 else diagonal % 2 == 1


@lru_cache(maxsize=4096)
def _seam(
    above: Look | None,
    below: Look | None,
    diagonal: int,
    shape: Shape,
    scheme: Scheme,
    spiral: bool,
) -> Row:
    """Return the bottom edge of one cell over the top edge of the next, which is on `diagonal`."""

    def styles(look: Look, its_diagonal: int) -> CellStyles:
        odd = _is_odd(look, its_diagonal, shape)
        around_disc = has_disc(look, shape, scheme)
        return cell_styles(look, scheme, spiral=spiral, odd=odd, around_disc=around_disc)

    upper = styles(above, diagonal - 1).background if above else scheme.paper.bgcolor
    lower = styles(below, diagonal).background if below else scheme.paper.bgcolor
    needs_rule = above and not above.piece and needs_gaps(styles(above, diagonal - 1), scheme)
    if scheme.theme.native:  # The terminal's own background cannot be used to colour a block.
        glyph, style = " ", scheme.paper
    elif upper == lower and needs_rule:
        glyph, style = "─", Style(color=scheme.paper.bgcolor, bgcolor=upper)
    elif scheme.ascii or upper == lower:
        glyph, style = " ", Style(bgcolor=upper)
    else:
        glyph, style = "▄", Style(color=lower, bgcolor=upper)
    piece = drawn_piece(above, shape) if above else None
    if not (above and piece and Side.BOTTOM in piece.sides):
        return [Segment(glyph * shape.width, style)]

    # The line of a piece crosses it, on the background of the cell that is less lit.
    line = styles(above, diagonal - 1).line
    if below and below.light < above.light:
        line = styles(below, diagonal).line
    before = shape.width // 2
    after = shape.width - before - 1
    crossing = Segment(fit_glyphs(DOWN, scheme), line)
    return [Segment(glyph * before, style), crossing, Segment(glyph * after, style)]


def with_flight(
    rows: list[Row], flight: Flight, geometry: Geometry, corner: Corner, scheme: Scheme
) -> list[Row]:
    """Return the rows with the text where it has got to, unless that is out of view."""
    start = geometry.centre_of(corner, flight.start)
    end = geometry.centre_of(corner, flight.end)
    centre, y = (round(a + (b - a) * flight.progress) for a, b in zip(start, end, strict=True))
    text = fit_glyphs(f" {flight.text} ", scheme)
    left = min(centre - len(text) // 2, geometry.width - len(text))
    if left < 0 or not 0 <= y < len(rows):
        return rows
    before, _, after = Segment.divide(rows[y], (left, left + len(text), geometry.width))
    row = [*before, Segment(text, scheme.roles["chip"]), *after]
    return [*rows[:y], row, *rows[y + 1 :]]
