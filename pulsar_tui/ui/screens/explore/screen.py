"""Explore's screen. The cursor is one place in a spiral, which both boards show."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.grid import Cell, position_of
from pulsar_tui.core.solution import MAX_PLAY_SIZE, circle_counts, spiral_puzzle
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece_count, twin
from pulsar_tui.game.session import stepped
from pulsar_tui.ui.bindings import Binding, along_the_spiral, moves
from pulsar_tui.ui.canvas import Canvas, Click
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.explore import inspector
from pulsar_tui.ui.screens.explore.layout import arrange
from pulsar_tui.ui.screens.explore.lenses import LENSES, PIECES, RECURRENCE, STAIRCASE, slid
from pulsar_tui.ui.screens.explore.scenes import Scenes
from pulsar_tui.ui.screens.formulas import role_of
from pulsar_tui.ui.style.text import Line, length, plain, wrapped

_SLIDE_SECONDS = 1.5
_SORTED = 2
"""The staircase's progress: up to 1 the rows slide, and from there the columns."""


class ExploreScreen(GameScreen):
    SMALLEST = Size(80, 20)
    ABOUT = (
        "Plain cells are the Pulsar spiral, and circles the Dual. Piece a has a cells, "
        "and b counts them from the "
        "inner end. The array stacks the pieces, one to a row.",
        "Closed form: n is the number of steps from b to the nearer end. If n is even, p(a,b) is "
        "a+1−b; if not, it is b.",
        "Parity form: q is that nearer end, 1 or a. If b−q is even, p(a,b) is a+1−b; if not, b.",
        "A Dual cell holds N+1−p(a,b).",
    )
    GUIDE = (("arrows hjkl", "Move (or click)"), ("1-7", "Choose a lens"))

    def __init__(self, controller: Controller, size: int, place: Label | None) -> None:
        """With no place, start inside a long piece, where every lens has something to show."""
        place = place or Label(Spiral.PULSAR, size - 2, size // 2 - 1)
        super().__init__(controller)
        self.place, self.lens, self.in_array = place, PIECES, False
        self._steps = 0
        self._slide = (0.0, 0, 0.0)
        """The staircase's slide: where from, where to, and when it began."""
        self._sliding = False
        self._set_size(size)

    def key_table(self) -> Sequence[Binding]:
        return [
            *moves(self._move),
            *(Binding(str(n + 1), partial(self._lens, n)) for n in range(len(LENSES))),
            Binding("tab,shift+tab", self._other_side, "Grid/array", "Move in the grid or array"),
            Binding("space,enter", self._step, "Step", "Step the lens"),
            Binding("plus,equals_sign", partial(self._grow, 1), "Larger", "Larger size", "+"),
            Binding("minus", partial(self._grow, -1), "Smaller", "Smaller size", "-"),
            *along_the_spiral(self._follow, self._twin),
            *self.common_keys(),
            self.back_key("e"),
            self.quit_key(),
        ]

    def _set_size(self, size: int) -> None:
        self.puzzle, self._counts = spiral_puzzle(size), circle_counts(size)
        self.controller.answer_shown(self.puzzle)
        self._go_in_array(self.place.spiral if size > 1 else Spiral.DUAL, *self.place[1:])

    def _go(self, place: Label | None) -> None:
        if place and place != self.place:
            self.place = place
            self._steps *= self.lens is not RECURRENCE

    def _go_in_array(self, spiral: Spiral, a: int, b: int) -> None:
        a = max(1, min(a, piece_count(self.puzzle.size, spiral)))
        self._go(Label(spiral, a, max(1, min(b, a))))

    def _go_in_grid(self, shown: Cell) -> None:
        size, (rows, columns) = self.puzzle.size, self._order()
        self._go(label(size, rows[shown // size] + 1, columns[shown % size] + 1))

    def _progress(self) -> float:
        start, goal, began = self._slide
        travelled = (self.controller.environment.clock() - began) / _SLIDE_SECONDS
        if not self.controller.animations or travelled >= abs(goal - start):
            return goal
        return start + travelled if goal > start else start - travelled

    def _order(self) -> tuple[list[int], list[int]]:
        """The rows and the columns as they now stand on screen."""
        progress = self._progress()
        return slid(self._counts[0], progress), slid(self._counts[1], progress - 1)

    def _on_screen(self, place: Label) -> Cell:
        (row, column), (rows, columns) = locate(self.puzzle.size, place), self._order()
        return rows.index(row - 1) * self.puzzle.size + columns.index(column - 1)

    def _move(self, down: int, right: int) -> None:
        if self.in_array:
            self._go_in_array(self.place.spiral, self.place.a + down, self.place.b + right)
        else:
            self._go_in_grid(stepped(self.puzzle.size, self._on_screen(self.place), down, right))

    def _follow(self, steps: int) -> None:
        self._go(along(self.puzzle.size, self.place, steps))

    def _twin(self) -> None:
        self._go(twin(self.puzzle.size, self.place))

    def _other_side(self) -> None:
        self.in_array = not self.in_array

    def _grow(self, step: int) -> None:
        self._set_size(max(1, min(self.puzzle.size + step, MAX_PLAY_SIZE)))

    def _lens(self, index: int) -> None:
        self.lens, self._steps, self._slide = LENSES[index], 0, (0, 0, 0)
        if self.lens is STAIRCASE and self.controller.animations:
            self._step()

    def _step(self) -> None:
        self._steps += 1
        if self.lens is STAIRCASE:
            goal = (
                self._steps % 2 * _SORTED
                if self.controller.animations
                else self._steps % (_SORTED + 1)
            )
            self._slide = self._progress(), goal, self.controller.environment.clock()

    def _clicked_grid(self, cell: Cell, click: Click) -> None:
        self.in_array = False
        self._go_in_grid(cell)

    def _clicked_array(self, cell: Cell, click: Click) -> None:
        self.in_array = True
        self._go_in_array(self.place.spiral, *position_of(self.puzzle.size, cell))

    def wheel(self, down: int) -> None:
        self._move(down, 0)

    def advance(self) -> None:
        self._sliding = self._progress() != self._slide[1]

    def next_frame(self) -> float | None:
        return FRAME_SECONDS if self._sliding else None

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        size, side = self.puzzle.size, "array" if self.in_array else "grid"
        return title(f"{size}x{size}", "Explore"), plain(
            f"? explains the letters   arrows: {side} ", "bar"
        )

    def _tab_line(self) -> Line:
        return tuple(
            (f" {number} {lens.name} ", "chip" if lens is self.lens else "muted")
            for number, lens in enumerate(LENSES, 1)
        )

    def draw(self, canvas: Canvas, body: Region) -> None:
        size, place = self.puzzle.size, self.place
        result = self.lens.see(size, place, self._steps)
        inset = 0 if self.in_array else result.inset
        scenes = Scenes(
            self.puzzle, place, result, pieces=self.lens is PIECES, in_array=self.in_array
        )
        focus, counts = result.focus or place, self._counts if self.lens is STAIRCASE else None
        grid = scenes.grid(*self._order(), self._on_screen(focus), counts)
        side = scenes.inset(inset) if inset else scenes.array(focus)
        kind = "circled" if place.spiral == Spiral.DUAL else "plain"
        words = f"Size {inset} itself" if inset else f"{place.spiral} array ({kind}): a ↓, b →"
        at, tabs = arrange(size, body), self._tab_line()
        tabs_area = Region((body.width - length(tabs)) // 2, at.top, length(tabs), 1)
        canvas.write(tabs_area, [tabs])
        for index, (text, _) in enumerate(tabs):
            tab = Region(tabs_area.x + length(tabs[:index]), at.top, len(text), 1)
            canvas.button(tab, partial(self._lens, index))
        canvas.board(at.grid_corner, grid, at.grid, self._clicked_grid)
        canvas.write(at.array_title, [plain(words, role_of(place.spiral))])
        on_cell = None if inset else self._clicked_array
        canvas.board(at.array_title.bottom_left, side, at.array, on_cell, "array")
        canvas.write(at.inspector, inspector.inspect(size, place))
        caption = [*wrapped(result.sentence, at.caption.width), plain(result.working, "accent")]
        canvas.write(at.caption, caption)
