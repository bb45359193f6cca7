"""Explore's screen. The cursor is one place in a spiral, which both boards show."""

from textual.binding import Binding
from textual.geometry import Offset, Region, Size

from pulsar_tui.core.grid import Cell, position_of
from pulsar_tui.core.solution import MAX_PLAY_SIZE, circle_counts, spiral_puzzle
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece_count, twin
from pulsar_tui.game.session import stepped
from pulsar_tui.ui import bindings
from pulsar_tui.ui.screens.base import GameScreen, title
from pulsar_tui.ui.screens.explore import inspector
from pulsar_tui.ui.screens.explore.layout import arrange
from pulsar_tui.ui.screens.explore.lenses import LENSES, PIECES, RECURRENCE, STAIRCASE, slid
from pulsar_tui.ui.screens.explore.scenes import Scenes
from pulsar_tui.ui.screens.formulas import role_of
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line, length, plain, wrapped
from pulsar_tui.ui.widgets import Board, Panel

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
    KEYS = (
        *bindings.MOVES,
        *(Binding(str(n), f"lens({n - 1})", show=False) for n in range(1, len(LENSES) + 1)),
        Binding("tab,shift+tab", "other_side", "Grid/array", tooltip="Move in the grid or array"),
        Binding("space,enter", "step", "Step", tooltip="Step the lens"),
        Binding("plus,equals_sign", "grow(1)", "Larger", key_display="+", tooltip="Larger size"),
        Binding("minus", "grow(-1)", "Smaller", key_display="-", tooltip="Smaller size"),
        *bindings.ALONG_THE_SPIRAL,
        *bindings.EVERYWHERE,
        bindings.back("e"),
        bindings.QUIT,
    )

    def __init__(self, size: int, place: Label | None) -> None:
        """With no place, start inside a long piece, where every lens has something to show."""
        place = place or Label(Spiral.PULSAR, size - 2, size // 2 - 1)
        self._grid, self._array = Board(), Board()
        self._tabs, self._array_title, self._inspector, self._caption = (Panel() for _ in range(4))
        super().__init__(
            self._grid, self._array, self._tabs, self._array_title, self._inspector, self._caption
        )
        self.place, self.lens, self.in_array = place, PIECES, False
        self._steps = self._inset = 0
        self._slide = (0.0, 0, 0.0)
        """The staircase's slide: where from, where to, and when it began."""
        self._sliding = False
        self._set_size(size)

    def _set_size(self, size: int) -> None:
        self.puzzle, self._counts = spiral_puzzle(size), circle_counts(size)
        self.shell.answer_shown(self.puzzle)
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
        travelled = (self.shell.environment.clock() - began) / _SLIDE_SECONDS
        if not self.shell.animations or travelled >= abs(goal - start):
            return goal
        return start + travelled if goal > start else start - travelled

    def _order(self) -> tuple[list[int], list[int]]:
        """The rows and the columns as they now stand on screen."""
        progress = self._progress()
        return slid(self._counts[0], progress), slid(self._counts[1], progress - 1)

    def _on_screen(self, place: Label) -> Cell:
        (row, column), (rows, columns) = locate(self.puzzle.size, place), self._order()
        return rows.index(row - 1) * self.puzzle.size + columns.index(column - 1)

    def action_move(self, down: int, right: int) -> None:
        if self.in_array:
            self._go_in_array(self.place.spiral, self.place.a + down, self.place.b + right)
        else:
            self._go_in_grid(stepped(self.puzzle.size, self._on_screen(self.place), down, right))

    def action_follow(self, steps: int) -> None:
        self._go(along(self.puzzle.size, self.place, steps))

    def action_twin(self) -> None:
        self._go(twin(self.puzzle.size, self.place))

    def action_other_side(self) -> None:
        self.in_array = not self.in_array

    def action_grow(self, step: int) -> None:
        self._set_size(max(1, min(self.puzzle.size + step, MAX_PLAY_SIZE)))

    def action_lens(self, index: int) -> None:
        self.lens, self._steps, self._slide = LENSES[index], 0, (0, 0, 0)
        if self.lens is STAIRCASE and self.shell.animations:
            self.action_step()

    def action_step(self) -> None:
        self._steps += 1
        if self.lens is STAIRCASE:
            goal = (
                self._steps % 2 * _SORTED if self.shell.animations else self._steps % (_SORTED + 1)
            )
            self._slide = self._progress(), goal, self.shell.environment.clock()

    def point(self, at: Offset, *, dragging: bool, extend: bool) -> str | None:
        size = self.puzzle.size
        if (cell := self._grid.cell_at(at, size)) is not None:
            self.in_array = False
            self._go_in_grid(cell)
        elif (cell := self._array.cell_at(at, size)) is not None and not self._inset:
            self.in_array = True
            self._go_in_array(self.place.spiral, *position_of(size, cell))
        elif self._tabs.area.contains(*at) and not dragging:
            x = at.x - self._tabs.area.x
            for index, (text, _) in enumerate(self._tab_line()):
                if (x := x - len(text)) < 0:
                    return f"lens({index})"
        return None

    def wheel(self, down: int) -> None:
        self.action_move(down, 0)

    def animating(self) -> bool:
        return self._sliding

    def heading(self) -> tuple[Line, Line]:
        size, side = self.puzzle.size, "array" if self.in_array else "grid"
        return title(f"{size}x{size}", "Explore"), plain(
            f"? explains the letters   arrows: {side} ", "bar"
        )

    def _tab_line(self) -> Line:
        return tuple(
            (f" {number} {lens.name} ", "chip" if lens is self.lens else "muted")
            for number, lens in enumerate(LENSES, 1)
        )

    def draw(self, body: Region, scheme: Scheme) -> None:
        size, place = self.puzzle.size, self.place
        self._sliding = self._progress() != self._slide[1]
        result = self.lens.see(size, place, self._steps)
        self._inset = 0 if self.in_array else result.inset
        scenes = Scenes(
            self.puzzle, place, result, pieces=self.lens is PIECES, in_array=self.in_array
        )
        focus, counts = result.focus or place, self._counts if self.lens is STAIRCASE else None
        grid = scenes.grid(*self._order(), self._on_screen(focus), counts)
        side = scenes.inset(self._inset) if self._inset else scenes.array(focus)
        kind = "circled" if place.spiral == Spiral.DUAL else "plain"
        words = (
            f"Size {self._inset} itself"
            if self._inset
            else f"{place.spiral} array ({kind}): a ↓, b →"
        )
        at, tabs = arrange(size, body), self._tab_line()
        tabs_area = Region((body.width - length(tabs)) // 2, at.top, length(tabs), 1)
        self._tabs.show(tabs_area, [tabs], scheme)
        self._grid.show(at.grid_corner, grid, at.grid, scheme)
        self._array_title.show(at.array_title, [plain(words, role_of(place.spiral))], scheme)
        self._array.show(at.array_title.bottom_left, side, at.array, scheme)
        self._inspector.show(at.inspector, inspector.inspect(size, place), scheme)
        caption = [*wrapped(result.sentence, at.caption.width), plain(result.working, "accent")]
        self._caption.show(at.caption, caption, scheme)
