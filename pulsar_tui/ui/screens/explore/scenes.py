"""Explore's boards, as one lens lights them."""

from dataclasses import dataclass

from pulsar_tui.core.grid import Cell, Position, cell_at, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.screens.explore.lenses import LensResult


@dataclass
class Scenes:
    puzzle: Puzzle
    place: Label
    result: LensResult
    pieces: bool
    in_array: bool

    def __post_init__(self) -> None:
        self._size = self.puzzle.size
        self._cursor = locate(self._size, self.place)

    def _look(self, at: Position, *, in_array: bool) -> Look:
        cell, light = cell_at(self._size, at), self.result.light(at)
        if at == self._cursor:
            light = Light.CURSOR if in_array == self.in_array else Light.SELECTED
        return Look(
            self.puzzle.clues.circles[cell],
            self.puzzle.solution[cell],
            Light.PLAIN if light is None else light,
            label(self._size, *at).a if self.pieces else 0,
        )

    def grid(
        self,
        rows: list[int],
        columns: list[int],
        focus: Cell,
        counts: tuple[list[int], list[int]] | None,
    ) -> Scene:
        """The solution with its lines in this order, headed by their circle counts if given."""
        size = self._size

        def look(cell: Cell) -> Look:
            return self._look((rows[cell // size] + 1, columns[cell % size] + 1), in_array=False)

        rulers = counts and ([counts[0][row] for row in rows], [counts[1][c] for c in columns])
        return Scene(size, look, focus, rulers)

    def array(self, focus: Label) -> Scene:
        size, spiral = self._size, self.place.spiral

        def look(cell: Cell) -> Look | None:
            a, b = position_of(size, cell)
            within = b <= a <= piece_count(size, spiral)
            return self._look(locate(size, Label(spiral, a, b)), in_array=True) if within else None

        return Scene(size, look, cell_at(size, (focus.a, focus.b)))

    def inset(self, small: int) -> Scene:
        """A smaller puzzle the right way up, with the cursor's place in it."""

        def look(cell: Cell) -> Look | None:
            at = position_of(self._size, cell)
            if max(at) > small:
                return None
            place = label(small, *at)
            light = Light.SELECTED if place == self.place else Light.PLAIN
            return Look(place.spiral == Spiral.DUAL, digit_at(small, place), light)

        inside = self.place.a <= piece_count(small, self.place.spiral)
        return Scene(
            self._size, look, cell_at(self._size, locate(small, self.place)) if inside else None
        )
