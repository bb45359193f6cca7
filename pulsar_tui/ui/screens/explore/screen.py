"""Explore's screen."""

from dataclasses import replace
from typing import ClassVar

from textual.binding import Binding
from textual.geometry import Region, Size

from pulsar_tui.core.solution import MAX_PLAY_SIZE
from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT, fit
from pulsar_tui.ui.board.picture import fit_picture
from pulsar_tui.ui.parts.bars import title
from pulsar_tui.ui.parts.bindings import EVERYWHERE, MOVES, QUIT, KeyTable, back
from pulsar_tui.ui.parts.board_layout import EDGE
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.parts.text_layout import Paragraph, Shares, centred, first_page, share
from pulsar_tui.ui.screens.base import body_of
from pulsar_tui.ui.screens.explore import inspector
from pulsar_tui.ui.screens.explore.explorer import EXPLORER_KEYS, SORTED, Explorer, ExplorerScreen
from pulsar_tui.ui.screens.explore.layout import with_digits, with_picture
from pulsar_tui.ui.screens.explore.lenses import LENSES, RECURRENCE, STAIRCASE, Lens, LensResult
from pulsar_tui.ui.screens.explore.scenes import draw_beside, draw_grid
from pulsar_tui.ui.screens.explore.second import TITLE_ROWS
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.style.text import Line, length, plain, wrapped

_ROOMY = Size(80, 18)
"""A smaller body than this has one board at a time, and as many of the words as fit."""
_TABS_FROM_HEIGHT = 14
"""In a shorter body, the title bar names the lens."""
_SHORTEST_BOARD = 3
_ROWS_PER_PARAGRAPH = 12
"""Under a board, the words get one more paragraph for so many rows of the body."""

_STEP = Binding("space,enter", "step", "Step")
"""Each lens has its own words for this."""


class ExploreScreen(ExplorerScreen):
    ABOUT = (
        "Plain cells are the Pulsar spiral, and circles the Dual. Piece a has a cells, and b "
        "counts them from the inner end. The array stacks the pieces, one to a row.",
        "Theorem 5 is the paper's result: p(a,b) = (a+1)(1+(−1)^n)/2 − b(−1)^n, where "
        "n = (a−1)/2 − |b − (a+1)/2| counts the steps from b to the nearer end.",
        "The parity form is its Corollary: q is that nearer end, 1 or a. If b−q is even, p(a,b) is "
        "a+1−b; if not, it is b.",
        "The short form is ours: p(a,b) is a+1−b if n is even, and b if not.",
        "A Dual cell holds d(a,b) = N+1−p(a,b), so the paper gives d a subscript N. r2c5 is the "
        "cell in row 2, column 5.",
    )
    BINDINGS: ClassVar[KeyTable] = [
        *MOVES,
        Binding(
            "1", "lens(1)", tooltip="Choose a lens", key_display=f"1-{len(LENSES)}", system=True
        ),
        *(Binding(str(number), f"lens({number})") for number in range(2, len(LENSES) + 1)),
        _STEP,
        Binding("g", "tour", "Tour", tooltip="The tour of the paper"),
        Binding("slash", "go_to", "Go to", tooltip="Go to a size or place", key_display="/"),
        *EXPLORER_KEYS,
        Binding("tab,shift+tab", "other_side", "Array", tooltip="Go to array or grid"),
        *EVERYWHERE,
        back("e"),
        QUIT,
    ]
    PALETTE_ONLY = tuple(
        Binding("", f"lens({number})", tooltip=f"Lens: {lens.name}", key_display=str(number))
        for number, lens in enumerate(LENSES, 1)
    )

    def __init__(self, host: Host, size: int, place: Label | None) -> None:
        super().__init__(host, Explorer(host, size, place))
        self.lens = LENSES[0]
        self._steps = 0
        self._stepped_at = self.explorer.place
        self._beyond: tuple[int, Label] | None = None
        """A size too large to draw and a place in it, whose working is up until the next move."""
        self._asked_from: object = None

    def key_mode(self) -> Lens:
        return self.lens

    def offered_keys(self) -> list[Binding]:
        step = replace(_STEP, description=self.lens.step_name, tooltip=self.lens.step_name)
        return [step if binding is _STEP else binding for binding in super().offered_keys()]

    async def action_tour(self) -> None:
        await self.host.open_tour(self.explorer.size, self.explorer.place)

    async def action_go_to(self) -> None:
        await self.host.ask_where(self.explorer.size, self._arrive)

    async def _arrive(self, size: int, place: Label | None) -> None:
        if place and size > MAX_PLAY_SIZE:
            self._beyond = size, place
            self._asked_from = self._view()
        else:
            self._beyond = None
            await self.show_size(size, place)

    def _view(self) -> object:
        """Return a value that any move changes."""
        explorer = self.explorer
        return (
            explorer.size,
            explorer.place,
            explorer.in_array,
            self.lens,
            self._steps,
            self.zoomed_out,
        )

    def advance(self) -> None:
        super().advance()
        if self._asked_from != self._view():
            self._beyond = None

    def action_other_side(self) -> None:
        self.explorer.in_array = not self.explorer.in_array

    def action_lens(self, number: int) -> None:
        self.lens = LENSES[number - 1]
        self._beyond = None
        self._steps = 0
        self.explorer.slide_to(0, at_once=True)

    def _steps_taken(self) -> int:
        """Return how often Space has been pressed. The recurrence starts again at each place."""
        moved = self.lens is RECURRENCE and self._stepped_at != self.explorer.place
        return 0 if moved else self._steps

    def action_step(self) -> None:
        explorer = self.explorer
        self._steps = self._steps_taken() + 1
        self._stepped_at = explorer.place
        if self.lens.walk:
            explorer.go(self.lens.walk(explorer.size, explorer.place))
        elif self.lens is STAIRCASE:
            stride = SORTED if self.host.animations else 1
            explorer.slide_to(0 if explorer.goal == SORTED else explorer.goal + stride)

    def wheel(self, down: int) -> None:
        self.explorer.move(down, 0)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        size = self.explorer.size
        left = title(f"{size}x{size}", "Explore")
        if not _is_roomy(body_of(canvas)):
            return left, plain(f"{LENSES.index(self.lens) + 1} {self.lens.name} ", "bar title")
        side = "array" if self.explorer.in_array else "grid"
        tips = (
            ("? explains the letters   ", "bar", "question_mark"),
            (f"tab: in the {side} ", "bar", "tab"),
        )
        return left, () if canvas.public else tips

    def digits_fit(self, body: Region) -> bool:
        size = self.explorer.size
        if not _is_roomy(body):
            return size <= LARGEST_ONE_DIGIT or fit(size, *self._shares(body).board.size).whole
        digits = with_digits(size, body).grid
        return digits.rows * digits.columns >= size**2 / 2

    def _result(self) -> LensResult:
        return self.lens.see(self.explorer.size, self.explorer.place, self._steps_taken())

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        if self._beyond:
            area = body.shrink((0, EDGE, 0, EDGE))
            ascii_only = canvas.scheme.ascii
            answer = inspector.beyond_the_grid(*self._beyond, area.size, ascii_only=ascii_only)
            canvas.write_centred(area, first_page(answer, area.height))
            return
        if not _is_roomy(body):
            self._draw_compact(canvas, body)
            return
        explorer = self.explorer
        result = self._result()
        layout = with_digits(explorer.size, body)
        if self.shows_picture(body):
            layout = with_picture(explorer.size, body, dots=not canvas.scheme.ascii)
        self._draw_tabs(canvas, layout.tabs_y)
        draw_grid(canvas, layout.grid_corner, layout.grid, explorer, result)
        if layout.array:
            draw_beside(canvas, layout.array_corner, layout.array, explorer, result)
        canvas.write(layout.inspector, inspector.inspect(explorer.size, explorer.place))
        canvas.write(layout.caption, _caption(result, layout.caption.width))

    def _shares(self, body: Region) -> Shares:
        tab_rows = 1 if body.height >= _TABS_FROM_HEIGHT else 0

        def rows_needed(width: int) -> int:
            # The digit and the lens's sentence are always needed.
            needed = self._paragraphs(width)[: 2 + body.height // _ROWS_PER_PARAGRAPH]
            return min(sum(map(len, needed)), body.height - tab_rows - _SHORTEST_BOARD)

        return share(body.shrink((tab_rows, 0, 0, 0)), self.explorer.size, rows_needed)

    def _draw_compact(self, canvas: Canvas, body: Region) -> None:
        """Draw the board that has the cursor, and the words in order of their importance."""
        explorer = self.explorer
        result = self._result()
        area, words = self._shares(body)
        if body.height >= _TABS_FROM_HEIGHT:
            self._draw_tabs(canvas, body.y)
        if explorer.in_array:
            array = fit(explorer.size, area.width, area.height - TITLE_ROWS)
            draw_beside(canvas, area.offset, array, explorer, result)
        else:
            picture = fit_picture(explorer.size, *area.size, dots=not canvas.scheme.ascii)
            grid = picture if self.shows_picture(body) else fit(explorer.size, *area.size)
            draw_grid(canvas, centred(area, grid.width, grid.height), grid, explorer, result)
        canvas.write(words, first_page(self._paragraphs(words.width), words.height))

    def _paragraphs(self, width: int) -> list[Paragraph]:
        result = self._result()
        value, *forms = inspector.in_brief(self.explorer.size, self.explorer.place, width)
        sentence = wrapped(result.sentence, width)
        return [value, sentence, wrapped(result.working, width, "accent"), *forms]

    def _draw_tabs(self, canvas: Canvas, y: int) -> None:
        has_names = canvas.size.width >= sum(len(f" 1 {lens.name} ") for lens in LENSES)
        tabs = tuple(
            (
                f" {number} {lens.name} " if has_names else f"  {number}  ",
                "chip" if lens is self.lens else "muted",
                number,
            )
            for number, lens in enumerate(LENSES, 1)
        )
        x = (canvas.size.width - length(tabs)) // 2
        canvas.write(Region(x, y, length(tabs), 1), [tabs])


def _is_roomy(body: Region) -> bool:
    return body.width >= _ROOMY.width and body.height >= _ROOMY.height


def _caption(result: LensResult, width: int) -> list[Line]:
    return [*wrapped(result.sentence, width), *wrapped(result.working, width, "accent")]
