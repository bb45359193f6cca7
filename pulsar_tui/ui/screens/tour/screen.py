"""The tour's screen."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.geometry import Region, Size

from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.keys import EVERYWHERE, QUIT, SPIRAL, back
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.explore.explorer import EXPLORER_KEYS, SORTED, ExplorerScreen
from pulsar_tui.ui.screens.explore.scenes import draw_beside, draw_grid
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.tour.layout import is_tall, tour_layout, words_width
from pulsar_tui.ui.screens.tour.steps import SLIDES, Slide
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped


class TourScreen(ExplorerScreen):
    SMALLEST = Size(80, 24)
    ABOUT = (
        'The tour follows R. Liu and V. Ponomarenko, "A Closed Form for the Pulsar Sequence".',
        "N is the size. Piece a has a cells, and b counts them from the inner end. A plain cell "
        "holds p(a,b), and a circle d(a,b).",
        "The line at the foot works the step out at the cursor.",
    )
    BINDINGS: ClassVar[list[BindingType]] = [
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
        *EXPLORER_KEYS,
        *EVERYWHERE,
        back("g"),
        QUIT,
    ]

    def __init__(self, host: Host, size: int, place: Label | None) -> None:
        super().__init__(host, size, place)
        self.index = 0

    def action_turn(self, steps: int) -> None:
        self.action_go_to(max(0, min(self.index + steps, len(SLIDES) - 1)))

    def action_go_to(self, index: int) -> None:
        """The slide is shown only between steps that count circles, where it means something."""
        self.index = index
        explorer = self.explorer
        counts = SLIDES[index].see(explorer.size, explorer.place).counts
        explorer.slide_to(SORTED if SLIDES[index].sorted else 0, at_once=not counts)

    def wheel(self, down: int) -> None:
        self.action_turn(down)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        size = self.explorer.size
        progress = f"{self.index + 1}/{len(SLIDES)} "
        return title(f"{size}x{size}", "Tour"), plain(progress, "bar title")

    def digits_fit(self, body: Region) -> bool:
        size = self.explorer.size
        digits = tour_layout(size, body, 0, picture=False, dots=False).grid
        return digits.rows == digits.columns == size

    def brief(self, width: int) -> Sequence[Line]:
        step, explorer = SLIDES[self.index], self.explorer
        example = wrapped(step.see(explorer.size, explorer.place).working, width, "accent")
        return [*words_of(step, width)[1:], *example]

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        explorer, step = self.explorer, SLIDES[self.index]
        result = step.see(explorer.size, explorer.place)
        words, example = words_of(step, words_width(body)), result.working
        if is_tall(body):
            words, example = [*words, BLANK, *wrapped(example, words_width(body), "accent")], ""
        picture, dots = self.shows_picture(body), not canvas.scheme.ascii
        above = len(words) if step.beside else 0
        at = tour_layout(explorer.size, body, above, picture=picture, dots=dots)
        draw_grid(canvas, at.grid_corner, at.grid, explorer, result)
        if at.beside:
            draw_beside(canvas, at.beside_corner, at.beside, explorer, result)
        canvas.write(at.words, words)
        lines = (line[0][0].center(at.example.width) for line in wrapped(example, at.example.width))
        rows = [BLANK, *(plain(line, "accent") for line in lines)]
        canvas.write(at.example, rows[-at.example.height :] if example else ())
        if at.outline:
            self._draw_outline(canvas, at.outline)

    def _draw_outline(self, canvas: Canvas, area: Region) -> None:
        rows: list[tuple[Line, int]] = []
        for index, step in enumerate(SLIDES):
            if not index or step.part != SLIDES[index - 1].part:
                rows += (BLANK, index), (plain(step.part, "muted"), index)
            role = "chip" if index == self.index else "faint"
            rows.append((plain(f" {step.title} ", role), index))
        here = max(y for y, (_, index) in enumerate(rows) if index == self.index)
        first = max(0, min(here - area.height // 2, len(rows) - area.height))
        top = area.y + max(area.height - len(rows), 0) // 2
        for y, (line, index) in enumerate(rows[first : first + area.height], top):
            canvas.write(Region(area.x, y, area.width, 1), [line])
            canvas.button(Region(area.x, y, area.width, 1), partial(self.action_go_to, index))


def words_of(step: Slide, width: int) -> list[Line]:
    lines = [plain(step.part, "muted"), plain(step.title, "accent"), BLANK]
    for statement in step.statement.split("\n"):
        lines += wrapped(statement, width, "strong")
    for paragraph, role in zip(step.reason.split("\n"), ("text", "muted"), strict=False):
        lines += BLANK, *wrapped(paragraph, width, role)
    return lines
