"""What Explore and the tour both hold: a solved spiral, a cursor in it, and the staircase's slide.

The cursor is one place in a spiral, which the grid and the array both show.
"""

from collections.abc import Callable

from textual.binding import Binding
from textual.geometry import clamp

from pulsar_tui.core.grid import Cell, Position, position_of, stepped
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, circle_counts, spiral_puzzle
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece_count, twin
from pulsar_tui.ui.board.look import Look, Scene
from pulsar_tui.ui.parts.bindings import ALONG_THE_SPIRAL
from pulsar_tui.ui.parts.canvas import Click
from pulsar_tui.ui.screens.base import FRAME_SECONDS, ZoomScreen
from pulsar_tui.ui.screens.explore.lenses import nearest_place
from pulsar_tui.ui.screens.host import Host

SORTED = 2
"""The staircase's progress: up to 1 the rows slide, and from there the columns."""
_SLIDE_SECONDS = 1.2
_EXTRA_SECONDS_A_SIZE = 0.05
_LONGEST_SLIDE = 3.5

EXPLORER_KEYS = (
    Binding(
        "plus,equals_sign", "grow(1)", "Size", tooltip="Larger size; - smaller", key_display="+/-"
    ),
    Binding("minus", "grow(-1)", tooltip="Smaller size", key_display="-"),
    Binding("z", "zoom", "Zoom", tooltip="Zoom: digits or picture"),
    *ALONG_THE_SPIRAL,
)


class Explorer:
    """The state that the reader changes. It knows nothing of lenses or steps."""

    def __init__(self, host: Host, size: int, place: Label | None) -> None:
        """With no place, start inside a long piece, where every lens has something to show."""
        self._host = host
        self.place = place or Label(Spiral.PULSAR, max(size - 2, 3), max(size // 2 - 1, 2))
        self.in_array = False
        self.goal = 0
        """The progress that the staircase is sliding to."""
        self._progress = 0.0
        self._clock_read = 0.0
        self.set_size(size)

    def set_size(self, size: int) -> None:
        self.size = size
        self.puzzle = spiral_puzzle(size)
        self.counts = circle_counts(size)
        self.place = nearest_place(size, self.place)

    def go(self, place: Label | None) -> None:
        self.place = place or self.place

    def _go_in_array(self, a: int, b: int) -> None:
        self.place = nearest_place(self.size, Label(self.place.spiral, a, b))

    def _go_in_grid(self, shown: Cell) -> None:
        rows, columns = self._order()
        row, column = divmod(shown, self.size)
        self.go(label(self.size, rows[row] + 1, columns[column] + 1))

    def move(self, down: int, right: int) -> None:
        if self.in_array:
            self._go_in_array(self.place.a + down, self.place.b + right)
        else:
            self._go_in_grid(stepped(self.size, self.on_screen(self.place), down, right))

    def clicked_grid(self, cell: Cell, click: Click) -> None:
        self.in_array = False
        self._go_in_grid(cell)

    def clicked_array(self, cell: Cell, click: Click) -> None:
        self._go_in_array(*position_of(piece_count(self.size, self.place.spiral), cell))

    def slide_to(self, goal: int, *, at_once: bool = False) -> None:
        self.advance()
        self.goal = goal
        if at_once or not self._host.animations:
            self._progress = goal

    def advance(self) -> None:
        """Move the slide toward its goal, as far as the clock allows."""
        now = self._host.environment.clock()
        seconds = min(_SLIDE_SECONDS + _EXTRA_SECONDS_A_SIZE * self.size, _LONGEST_SLIDE)
        reach = (now - self._clock_read) / seconds
        self._clock_read = now
        self._progress = max(self._progress - reach, min(self.goal, self._progress + reach))

    def next_frame(self) -> float | None:
        return None if self._progress == self.goal else FRAME_SECONDS

    def _order(self) -> tuple[list[int], list[int]]:
        """Return the rows and the columns as they now stand on screen."""
        by_row, by_column = self.counts
        return _slid(by_row, self._progress), _slid(by_column, self._progress - 1)

    def scene(
        self, look_at: Callable[[Position], Look], focus: Label | None, *, counts: bool
    ) -> Scene:
        """Return the grid as far sorted as it now is. `counts` puts R and C in its margins."""
        size = self.size
        rows, columns = self._order()

        def look(cell: Cell) -> Look:
            row, column = divmod(cell, size)
            return look_at((rows[row] + 1, columns[column] + 1))

        by_row, by_column = self.counts
        rulers = [by_row[row] for row in rows], [by_column[column] for column in columns]
        return Scene(
            size, look, self.on_screen(focus) if focus else None, rulers if counts else None
        )

    def on_screen(self, place: Label) -> Cell:
        """Return where a place is now drawn."""
        row, column = locate(self.size, place)
        rows, columns = self._order()
        return rows.index(row - 1) * self.size + columns.index(column - 1)


class ExplorerScreen(ZoomScreen):
    """A screen with an explorer, and the actions that move its cursor and change its size."""

    def __init__(self, host: Host, explorer: Explorer) -> None:
        super().__init__(host)
        self.explorer = explorer

    def set_size(self, size: int) -> None:
        self.explorer.set_size(size)

    def action_move(self, down: int, right: int) -> None:
        self.explorer.move(down, right)

    def action_follow(self, steps: int) -> None:
        self.explorer.go(along(self.explorer.size, self.explorer.place, steps))

    def action_twin(self) -> None:
        self.explorer.go(twin(self.explorer.size, self.explorer.place))

    async def action_grow(self, step: int) -> None:
        await self.show_size(clamp(self.explorer.size + step, 1, MAX_PLAY_SIZE))

    async def show_size(self, size: int, place: Label | None = None) -> None:
        """Change the size and move to any place, asking first if that would spoil a game."""

        async def show() -> None:
            self.set_size(size)
            self.explorer.go(place)

        is_new_answer = size != self.explorer.size and self.shows_digits(size)
        puzzles = [spiral_puzzle(size)] if is_new_answer else []
        await self.host.before_showing(f"Size {size}", puzzles, show)

    def shows_digits(self, size: int) -> bool:
        """Say whether the screen, as it is, would draw digits of the answer at a size."""
        return True

    def answer_on_show(self) -> Puzzle | None:
        return self.explorer.puzzle if self.shows_digits(self.explorer.size) else None

    def advance(self) -> None:
        self.explorer.advance()

    def next_frame(self) -> float | None:
        return self.explorer.next_frame()

    def puzzle_shown(self) -> Puzzle:
        return self.explorer.puzzle


def _slid(counts: list[int], progress: float) -> list[int]:
    """Return line indices, part of the way from their own order to the order of their counts.

    Lines join the sorted block one at a time, fewest circles first, so that every frame is orderly.
    """
    joined = round(clamp(progress, 0, 1) * len(counts))
    return sorted(range(len(counts)), key=lambda line: (min(counts[line], joined + 1), line))
