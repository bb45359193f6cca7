"""What Explore and the tour both hold: a solved spiral, a cursor in it, and the staircase's slide.

The cursor is one place in a spiral, which the grid and the array both show.
"""

from collections.abc import Callable
from functools import partial

from pulsar_tui.core.grid import Cell, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, circle_counts, spiral_puzzle
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece_count, twin
from pulsar_tui.game.session import stepped
from pulsar_tui.ui.bindings import Binding, along_the_spiral
from pulsar_tui.ui.canvas import Click
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen
from pulsar_tui.ui.screens.controller import Controller

SORTED = 2
"""The staircase's progress: up to 1 the rows slide, and from there the columns."""
_SLIDE_SECONDS, _SLOWER_A_SIZE, _SLOWEST = 1.2, 0.05, 3.5


class Explorer:
    def __init__(self, controller: Controller, size: int, place: Label | None) -> None:
        """With no place, start inside a long piece, where every lens has something to show."""
        self._controller = controller
        self.place = place or Label(Spiral.PULSAR, size - 2, size // 2 - 1)
        self.in_array = False
        self.zoomed_out: bool | None = None
        """Until the reader chooses, each window has the digits if enough of them fit."""
        self.goal = 0
        self._progress = self._slid_at = 0.0
        self._set_size(size)

    def keys(self, shows_picture: Callable[[], bool]) -> list[Binding]:
        def zoom() -> None:
            self.zoomed_out = not shows_picture()

        return [
            Binding(
                "plus,equals_sign", partial(self._grow, 1), "Size", "Larger size; - smaller", "+/-"
            ),
            Binding("minus", partial(self._grow, -1)),
            Binding("z", zoom, "Zoom", "Zoom: digits or picture"),
            *along_the_spiral(self.follow, lambda: self.go(twin(self.size, self.place))),
        ]

    def _set_size(self, size: int) -> None:
        self.size, self.puzzle, self.counts = size, spiral_puzzle(size), circle_counts(size)
        self._controller.answer_shown(self.puzzle)
        self._go_in_array(self.place.spiral if size > 1 else Spiral.DUAL, *self.place[1:])

    def _grow(self, step: int) -> None:
        self._set_size(max(1, min(self.size + step, MAX_PLAY_SIZE)))

    def go(self, place: Label | None) -> None:
        self.place = place or self.place

    def _go_in_array(self, spiral: Spiral, a: int, b: int) -> None:
        a = max(1, min(a, piece_count(self.size, spiral)))
        self.go(Label(spiral, a, max(1, min(b, a))))

    def _go_in_grid(self, shown: Cell) -> None:
        size, (rows, columns) = self.size, self.order()
        self.go(label(size, rows[shown // size] + 1, columns[shown % size] + 1))

    def move(self, down: int, right: int) -> None:
        if self.in_array:
            self._go_in_array(self.place.spiral, self.place.a + down, self.place.b + right)
        else:
            self._go_in_grid(stepped(self.size, self.on_screen(self.place), down, right))

    def follow(self, steps: int) -> None:
        self.go(along(self.size, self.place, steps))

    def clicked_grid(self, cell: Cell, click: Click) -> None:
        self.in_array = False
        self._go_in_grid(cell)

    def clicked_array(self, cell: Cell, click: Click) -> None:
        spiral = self.place.spiral
        self._go_in_array(spiral, *position_of(piece_count(self.size, spiral), cell))

    def slide_to(self, goal: int, *, at_once: bool = False) -> None:
        self.advance()
        self.goal = goal
        if at_once or not self._controller.animations:
            self._progress = goal

    def advance(self) -> None:
        now = self._controller.environment.clock()
        seconds = min(_SLIDE_SECONDS + _SLOWER_A_SIZE * self.size, _SLOWEST)
        most, self._slid_at = (now - self._slid_at) / seconds, now
        left = self.goal - self._progress
        self._progress = (
            self.goal if abs(left) <= most else self._progress + most * left / abs(left)
        )

    def next_frame(self) -> float | None:
        return None if self._progress == self.goal else FRAME_SECONDS

    def order(self) -> tuple[list[int], list[int]]:
        """The rows and the columns as they now stand on screen."""
        return _slid(self.counts[0], self._progress), _slid(self.counts[1], self._progress - 1)

    def on_screen(self, place: Label) -> Cell:
        (row, column), (rows, columns) = locate(self.size, place), self.order()
        return rows.index(row - 1) * self.size + columns.index(column - 1)


class ExplorerScreen(GameScreen):
    def __init__(self, controller: Controller, size: int, place: Label | None) -> None:
        super().__init__(controller)
        self.explorer = Explorer(controller, size, place)

    def advance(self) -> None:
        self.explorer.advance()

    def next_frame(self) -> float | None:
        return self.explorer.next_frame()

    def puzzle_shown(self) -> Puzzle:
        return self.explorer.puzzle


def _slid(counts: list[int], progress: float) -> list[int]:
    """Line indices, part of the way from their own order to the order of their counts.

    Lines join the sorted block one at a time, fewest circles first, so that every frame is orderly.
    """
    joined = round(max(0.0, min(progress, 1.0)) * len(counts))
    return sorted(range(len(counts)), key=lambda i: (min(counts[i], joined + 1), i))
