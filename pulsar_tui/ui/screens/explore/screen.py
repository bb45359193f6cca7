"""Explore's screen."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.bindings import Binding, Group, moves
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import body_of
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.explore import inspector
from pulsar_tui.ui.screens.explore.explorer import SORTED, ExplorerScreen
from pulsar_tui.ui.screens.explore.layout import with_digits, with_picture
from pulsar_tui.ui.screens.explore.lenses import LENSES, RECURRENCE, STAIRCASE, Lens
from pulsar_tui.ui.screens.explore.scenes import draw_beside, draw_grid, draw_legend
from pulsar_tui.ui.style.text import Line, length, plain, wrapped


class ExploreScreen(ExplorerScreen):
    SMALLEST = Size(80, 20)
    ABOUT = (
        "Plain cells are the Pulsar spiral, and circles the Dual. Piece a has a cells, and b "
        "counts them from the inner end. The array stacks the pieces, one to a row.",
        "Closed form: n is the number of steps from b to the nearer end. If n is even, p(a,b) is "
        "a+1−b; if not, it is b.",
        "Parity form: q is that nearer end, 1 or a. If b−q is even, p(a,b) is a+1−b; if not, b.",
        "A Dual cell holds N+1−p(a,b).",
    )
    GUIDE = (("arrows hjkl", "Move (or click)", Group.FIRST), ("1-7", "Choose a lens", Group.FIRST))

    def __init__(self, controller: Controller, size: int, place: Label | None) -> None:
        super().__init__(controller, size, place)
        self.lens = LENSES[0]
        self._steps, self._stepped_at = 0, self.explorer.place

    def key_mode(self) -> Lens:
        return self.lens

    def key_table(self) -> Sequence[Binding]:
        explorer = self.explorer
        return [
            *moves(explorer.move),
            *(Binding(str(n), partial(self._use, lens)) for n, lens in enumerate(LENSES, 1)),
            Binding("space,enter", self._step, self.lens.step_name, self.lens.step_name),
            Binding("g", self._tour, "Tour", "The tour of the paper"),
            *explorer.keys(lambda: self._shows_picture(body_of(self.controller.canvas))),
            Binding("tab,shift+tab", self._other_side, "Array", "Move in the grid or array"),
            *self.common_keys(),
            self.back_key("e"),
            self.quit_key(),
        ]

    async def _tour(self) -> None:
        await self.controller.open_tour(self.explorer.size, self.explorer.place)

    def _other_side(self) -> None:
        self.explorer.in_array = not self.explorer.in_array

    def _use(self, lens: Lens) -> None:
        self.lens, self._steps = lens, 0
        self.explorer.slide_to(0, at_once=True)

    def _steps_taken(self) -> int:
        moved = self.lens is RECURRENCE and self._stepped_at != self.explorer.place
        return 0 if moved else self._steps

    def _step(self) -> None:
        explorer = self.explorer
        self._steps, self._stepped_at = self._steps_taken() + 1, explorer.place
        if self.lens.walk:
            explorer.go(self.lens.walk(explorer.size, explorer.place))
        elif self.lens is STAIRCASE:
            stride = SORTED if self.controller.animations else 1
            explorer.slide_to(0 if explorer.goal == SORTED else explorer.goal + stride)

    def wheel(self, down: int) -> None:
        self.explorer.move(down, 0)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        size, side = self.explorer.size, "array" if self.explorer.in_array else "grid"
        right = f"? explains the letters   tab: in the {side} "
        return title(f"{size}x{size}", "Explore"), plain(right, "bar")

    def _shows_picture(self, body: Region) -> bool:
        size, chosen = self.explorer.size, self.explorer.zoomed_out
        digits = with_digits(size, body).grid
        return 2 * digits.rows * digits.columns < size**2 if chosen is None else chosen

    def draw(self, canvas: Canvas, body: Region) -> None:
        explorer = self.explorer
        size, place = explorer.size, explorer.place
        result = self.lens.see(size, place, self._steps_taken())
        at = with_digits(size, body)
        if self._shows_picture(body):
            at = with_picture(size, body, dots=not canvas.scheme.ascii)
        self._draw_tabs(canvas, at.tabs_y)
        draw_grid(canvas, at.grid_corner, at.grid, explorer, result)
        if at.array:
            draw_beside(canvas, at.array_corner, at.array, explorer, result)
        if result.pieces:
            draw_legend(canvas, at.legend)
        canvas.write(at.inspector, inspector.inspect(size, place))
        width = at.caption.width
        caption = [*wrapped(result.sentence, width), *wrapped(result.working, width, "accent")]
        canvas.write(at.caption, caption)

    def brief(self, width: int) -> Sequence[Line]:
        size, place = self.explorer.size, self.explorer.place
        result = self.lens.see(size, place, self._steps_taken())
        lines = [*wrapped(result.sentence, width), *wrapped(result.working, width, "accent")]
        return [plain(self.lens.name, "strong"), *lines, *inspector.inspect(size, place)]

    def _draw_tabs(self, canvas: Canvas, y: int) -> None:
        tabs = tuple(
            (f" {number} {lens.name} ", "chip" if lens is self.lens else "muted")
            for number, lens in enumerate(LENSES, 1)
        )
        left = (canvas.size.width - length(tabs)) // 2
        canvas.write(Region(left, y, length(tabs), 1), [tabs])
        for index, lens in enumerate(LENSES):
            tab = Region(left + length(tabs[:index]), y, len(tabs[index][0]), 1)
            canvas.button(tab, partial(self._use, lens))
