"""The tour's screen."""

from typing import ClassVar

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT, fit
from pulsar_tui.ui.parts.bars import title
from pulsar_tui.ui.parts.bindings import EVERYWHERE, QUIT, SPIRAL, KeyTable, back
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.explore.explorer import EXPLORER_KEYS, ExplorerScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.tour.drawing import StepDrawing
from pulsar_tui.ui.screens.tour.layout import grid_area
from pulsar_tui.ui.screens.tour.steps import SLIDES
from pulsar_tui.ui.screens.tour.tour import Tour
from pulsar_tui.ui.style.text import Line, plain


class TourScreen(ExplorerScreen):
    ABOUT = (
        'The tour follows R. Liu and V. Ponomarenko, "A Closed Form for the Pulsar Sequence".',
        "N is the size. Piece a has a cells, and b counts them from the inner end. A plain cell "
        "holds p(a,b), and a circle d(a,b). The paper gives d a subscript N, as it depends on N.",
        "r2c5 is the cell in row 2, column 5. Each step is worked out at the cursor, or at the "
        "nearest cell that it applies to.",
    )
    BINDINGS: ClassVar[KeyTable] = [
        Binding("space,right,pagedown,enter", "turn(1)", "Next", tooltip="Next step"),
        Binding(
            "left,pageup,backspace", "turn(-1)", "Before", tooltip="Step before", key_display="←"
        ),
        Binding("home", "go_to(0)", tooltip="First step"),
        Binding("end", f"go_to({len(SLIDES) - 1})", tooltip="Last step"),
        Binding(
            "h,shift+left",
            "move(0, -1)",
            tooltip="Move (or shift+arrows)",
            key_display="hjkl",
            system=True,
        ),
        Binding("j,shift+down", "move(1, 0)"),
        Binding("k,shift+up", "move(-1, 0)"),
        Binding("l,shift+right", "move(0, 1)"),
        Binding(
            "up",
            "follow(-1)",
            tooltip="Walk along the spiral",
            key_display="↑ ↓",
            group=SPIRAL,
            system=True,
        ),
        Binding("down", "follow(1)"),
        Binding("o", "outline", "Outline", tooltip="Outline: jump to a step"),
        Binding("r", "reveal", tooltip="Visit the reveal"),
        Binding("e", "explore", tooltip="Visit Explore"),
        *EXPLORER_KEYS,
        *EVERYWHERE,
        back("g"),
        QUIT,
    ]
    PALETTE_ONLY = tuple(
        Binding("", f"go_to({index})", tooltip=slide.title, key_display=f"step {index + 1}")
        for index, slide in enumerate(SLIDES)
    )

    def __init__(self, host: Host, tour: Tour) -> None:
        super().__init__(host, tour.explorer)
        self.tour = tour

    async def action_turn(self, way: int) -> None:
        """Turn a page of the words, if this window has another that way, or else a step."""
        tour = self.tour
        paragraph = None
        if self.fits_in(self.app.size):
            paragraph = StepDrawing(tour, self.host.canvas).paragraph_after_turning(way)
        if paragraph is not None:
            tour.paragraph = paragraph
        else:
            await self.action_go_to(*tour.neighbour(way))

    async def action_go_to(self, index: int, beat: int = 0) -> None:
        """Go to a step, but ask first if its digits would be the first to spoil a game."""
        puzzle = self.explorer.puzzle

        async def show() -> None:
            self.tour.go_to(index, beat)

        if puzzle is not self.answer_drawn and self.tour.shows_digits(index, puzzle.size):
            await self.host.before_showing("This step", [puzzle], show)
        else:
            await show()

    def _go_soon(self, index: int) -> None:
        self.call_next(self.action_go_to, index)

    def shows_digits(self, size: int) -> bool:
        return self.tour.shows_digits(self.tour.index, size)

    async def action_outline(self) -> None:
        steps = [(slide.title, slide.part) for slide in SLIDES]
        await self.host.offer_steps(steps, self.tour.index, self._go_soon)

    async def action_reveal(self) -> None:
        await self.host.open_reveal(self.explorer.puzzle)

    async def action_explore(self) -> None:
        await self.host.open_explore(self.explorer.size, self.explorer.place)

    def set_size(self, size: int) -> None:
        super().set_size(size)
        self.tour.slide_grid(at_once=True)

    def bookmark(self) -> str:
        return f"tour({self.explorer.size}, {self.tour.index})"

    def topic(self) -> object:
        return type(self), self.tour.index

    def wheel(self, down: int) -> None:
        self.call_next(self.action_turn, down)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        size = self.explorer.size
        drawing = StepDrawing(self.tour, canvas)
        progress = plain(f"{self.tour.index + 1}/{len(SLIDES)} ", "bar title")
        if drawing.has_more:
            progress = plain("more ", "bar key") + progress
        if drawing.layout.banner:
            return title(f"{size}x{size}", "Tour"), progress
        return plain(f" {self.tour.slide.title}", "bar key"), progress

    def digits_fit(self, body: Region) -> bool:
        size = self.explorer.size
        return size <= LARGEST_ONE_DIGIT or fit(size, *grid_area(size, body).size).whole

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        drawing = StepDrawing(self.tour, canvas)
        drawing.draw(picture=self.shows_picture(body), go_to=self._go_soon)
