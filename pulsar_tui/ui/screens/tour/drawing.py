"""One step of the tour, drawn for one window."""

from collections.abc import Callable
from functools import partial

from textual.geometry import Offset, Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.spiral import piece_count
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT, Geometry, fit, fit_labels
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.board.picture import Picture, fit_picture
from pulsar_tui.ui.parts.board_layout import EDGE
from pulsar_tui.ui.parts.canvas import Canvas, Click
from pulsar_tui.ui.parts.formulas import role_of
from pulsar_tui.ui.parts.text_layout import centred, joined, pages
from pulsar_tui.ui.screens.base import body_of
from pulsar_tui.ui.screens.explore.second import TITLE_INDENT, TITLE_ROWS, Second
from pulsar_tui.ui.screens.tour.figure import grid_scene, nowhere, second_scene
from pulsar_tui.ui.screens.tour.layout import Words, tour_layout
from pulsar_tui.ui.screens.tour.steps import SLIDES
from pulsar_tui.ui.screens.tour.tour import Tour
from pulsar_tui.ui.style.text import BLANK, plain, prose_lines, spread


class StepDrawing:
    """The tour's present step, laid out for a canvas."""

    def __init__(self, tour: Tour, canvas: Canvas) -> None:
        self._tour = tour
        self._canvas = canvas
        self._size = tour.explorer.size
        self._figure = figure = tour.figure()
        slide = tour.slide
        hint = "" if canvas.public else slide.hint
        words = Words(slide.statement, slide.reason, figure.working, hint, canvas.scheme.ascii)
        side = self._size
        second_side = figure.second.side if figure.second else 0
        if figure.second_rank == "alone":
            side, second_side = second_side, 0
        self._fit = fit_labels if figure.labels else fit
        tightest = self._fit(min(side, LARGEST_ONE_DIGIT), canvas.size.width, 0)
        self.layout = tour_layout(self._size, body_of(canvas), words, second_side, tightest.width)
        self.pages = pages(self.layout.paragraphs, self.layout.words.height)
        # The later beats of a step change only its example.
        paragraph = self.layout.working_at if tour.beat else tour.paragraph
        followed = sum(page.start <= paragraph for page in self.pages) - 1
        self.page = (followed + canvas.turned) % len(self.pages)
        """Which of the pages of words is on show."""

    @property
    def has_more(self) -> bool:
        return self.page < len(self.pages) - 1 and (self._canvas.public or not self._tour.beat)

    def paragraph_after_turning(self, way: int) -> int | None:
        """Return the first paragraph of the next page, or the one before, if there is one."""
        page = self.page + way
        if self._tour.beat or not 0 <= page < len(self.pages):
            return None
        return self.pages[page].start

    def draw(self, *, picture: bool, go_to: Callable[[int], None]) -> None:
        layout = self.layout
        second = self._figure.second
        if second and self._figure.second_rank != "beside" and not layout.second:
            self._draw_second(layout.board, second)
        else:
            self._draw_grid(picture=picture and not self._figure.labels)
        if second and layout.second:
            self._draw_second(layout.second, second)
        self._canvas.pages = len(self.pages)
        shown = [layout.paragraphs[index] for index in self.pages[self.page]]
        self._canvas.write(layout.words, joined(shown, layout.words.height))
        if layout.banner:
            self._draw_banner(layout.banner)
        if layout.foot:
            self._draw_foot(layout.foot)
        if layout.outline:
            self._draw_outline(layout.outline, go_to)

    def _draw_banner(self, area: Region) -> None:
        slide = self._tour.slide
        name = plain(f" {slide.title} ", "chip")
        has_room_for_part = len(slide.title) + len(slide.part) + 4 <= area.width
        part = plain(f"{slide.part} ", "bar") if has_room_for_part else BLANK
        statement = self.layout.statement
        spare = area.height - TITLE_ROWS - len(statement)
        rows = [""] * (spare // 2) + statement + [""] * (spare - spare // 2)
        lines = [plain(row.center(area.width), "bar title") for row in rows]
        self._canvas.write(area, [spread(name, part, area.width), *lines])

    def _draw_foot(self, area: Region) -> None:
        width = area.width - 2 * EDGE
        rows = prose_lines(self._figure.working, width, ascii_only=self._canvas.scheme.ascii)
        lines = [BLANK, *(plain(row.center(area.width), "accent") for row in rows)]
        self._canvas.write(area, lines[-area.height :])

    def _draw_grid(self, *, picture: bool) -> None:
        area = self.layout.board
        explorer = self._tour.explorer
        board: Geometry | Picture = self._fit(self._size, *area.size)
        if picture:
            board = fit_picture(self._size, *area.size, dots=not self._canvas.scheme.ascii)
        # In a picture brightness is the digit, so a few lit cells show only if the rest are dim.
        dim_the_rest = picture and self._figure.lit is not nowhere and not self._figure.counts
        unlit = Light.DIM if dim_the_rest else Light.PLAIN
        scene = grid_scene(self._figure, explorer, self._tour.cursor, unlit)
        corner = centred(area, board.width, board.height)
        self._canvas.board(corner, scene, board, explorer.clicked_grid)

    def _draw_second(self, area: Region, second: Second) -> None:
        def clicked(cell: Cell, click: Click) -> None:
            place = second.place_at(cell)
            if place and place.a <= piece_count(self._size, place.spiral):
                self._tour.explorer.go(place)

        board = self._fit(second.side, area.width, area.height - TITLE_ROWS)
        width = max(board.width, TITLE_INDENT + len(second.title))
        x, y = centred(area, width, TITLE_ROWS + board.height)
        role = role_of(second.array) if second.array else "muted"
        title_area = Region(x + TITLE_INDENT, y, len(second.title), TITLE_ROWS)
        self._canvas.write(title_area, [plain(second.title, role)])
        scene = second_scene(self._figure, second, self._size)
        self._canvas.board(Offset(x, y + TITLE_ROWS), scene, board, clicked, "beside")

    def _draw_outline(self, area: Region, go_to: Callable[[int], None]) -> None:
        area = area.shrink((1, 0, 0, 1))
        here = self._tour.index
        first = max(0, min(here - area.height // 2, len(SLIDES) - area.height))
        for y, index in enumerate(range(first, len(SLIDES))[: area.height], area.y):
            line = plain(f" {SLIDES[index].title} ", "chip" if index == here else "faint")
            row = Region(area.x, y, area.width, 1)
            self._canvas.write(row, [line])
            self._canvas.button(row, partial(go_to, index))
