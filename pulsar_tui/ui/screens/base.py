"""What all screens share: a table of keys, and a body between two bars."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.bindings import Binding, Group, grouped, perform
from pulsar_tui.ui.canvas import Canvas, Click
from pulsar_tui.ui.screens.bars import draw_key_bar, draw_title_bar
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.style.text import Line, plain, wrapped

FRAME_SECONDS = 1 / 20
_WATCHING = (Binding("enter", lambda: None, "Play it yourself"), Binding("q", lambda: None, "Quit"))
"""Only for the key bar: a watcher's keys never reach the app."""


def body_of(canvas: Canvas) -> Region:
    """The space between the bars."""
    return canvas.size.region.shrink((1, 0, 1, 0))


class CanvasView(Widget):
    """The canvas as a widget, for Textual's own drivers."""

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self._controller = controller

    def render_lines(self, crop: Region) -> list[Strip]:
        # The lines are final, so Textual's pass for borders, padding and tints is skipped.
        canvas = self._controller.canvas
        return [
            Strip(canvas.line(y)).crop_extend(crop.x, crop.right, canvas.scheme.paper)
            for y in crop.line_range
        ]


class GameScreen(Screen[None]):
    """Keys change a screen's state at once. Drawing only reads it, and may be on any canvas."""

    GUIDE: ClassVar[tuple[tuple[str, str, Group], ...]] = ()
    """Lines of help that each stand for several keys."""
    ABOUT: ClassVar[tuple[str, ...]] = ()
    """Paragraphs for the help to show in place of the rules."""
    SMALLEST: ClassVar[Size] = Size(40, 12)
    PRIVATE: ClassVar[bool] = False
    """Whether watchers are shown the screen under it instead."""
    TAKES_IDS: ClassVar[bool] = False
    """Whether a puzzle's id may be pasted here."""
    AUTO_FOCUS = ""

    demo = False
    """Whether the screen is meant to run with nobody at the keys."""

    def __init__(self, controller: Controller) -> None:
        super().__init__()
        self.controller = controller
        self.notice = ""
        """Shown in place of the key bar, until the next key."""
        self._view = CanvasView(controller)
        self._keys: Sequence[Binding] = ()
        self._key_mode: object = None

    @classmethod
    def fits_in(cls, size: Size) -> bool:
        return size.width >= cls.SMALLEST.width and size.height >= cls.SMALLEST.height

    def key_table(self) -> Sequence[Binding]:
        raise NotImplementedError

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        """The two ends of the title bar."""
        raise NotImplementedError

    def draw(self, canvas: Canvas, body: Region) -> None:
        """Fill the space between the bars."""
        raise NotImplementedError

    def puzzle_shown(self) -> Puzzle | None:
        return None

    def brief(self, width: int) -> Sequence[Line]:
        """Its words alone, for a watcher whose window is too small for the rest."""
        return ()

    def advance(self) -> None:
        """Bring whatever moves by itself up to the clock, before a frame is drawn."""

    def next_frame(self) -> float | None:
        """The seconds until the screen changes with no key pressed, if it will."""
        return None

    def wheel(self, down: int) -> None:
        """Take a turn of the mouse wheel."""

    def type_text(self, text: str) -> None:
        """Take a printable key that has no binding."""

    def key_mode(self) -> object:
        """Whatever the table of keys depends on. It is made again when this changes."""
        return None

    @property
    def keys(self) -> Sequence[Binding]:
        if not self._keys or self._key_mode != self.key_mode():
            self._keys, self._key_mode = self.key_table(), self.key_mode()
        return self._keys

    def common_keys(self) -> list[Binding]:
        controller, keys = self.controller, []
        if controller.environment.audience:
            keys.append(Binding("v", controller.open_invitation, "", "Show how to join"))
        elif controller.environment.can_watch:
            keys.append(Binding("v", controller.watch_again, "Presenter", "View the presenter"))
        return grouped(
            Group.ANYWHERE,
            *keys,
            Binding("t", controller.next_theme, "", "Next theme"),
            Binding("ctrl+p", controller.open_commands, "", "Command palette"),
            Binding("ctrl+l", controller.repaint, "", "Repaint the screen"),
            Binding("question_mark,f1", controller.open_help, "Help", "Help", "?"),
        )

    def back_key(self, key: str, shown_as: str = "") -> Binding:
        """Esc can be lost on the way, so the key that opened a screen also closes it."""
        return Binding(f"{key},escape", self.controller.close_screen, "Back", "Go back", shown_as)

    def quit_key(self) -> Binding:
        return Binding("q,ctrl+c,ctrl+q", self.controller.quit_game, "Quit", "Quit")

    def _binding(self, key: str) -> Binding | None:
        return next((binding for binding in self.keys if key in binding.keys.split(",")), None)

    async def handle(self, event: events.InputEvent) -> None:
        if isinstance(event, events.Key):
            if binding := self._binding(event.key) or self._binding(event.key.lower()):
                await perform(binding.action)
            elif event.character and event.is_printable:
                self.type_text(event.character)
        elif isinstance(event, events.MouseScrollDown | events.MouseScrollUp):
            self.wheel(1 if isinstance(event, events.MouseScrollDown) else -1)
        elif isinstance(event, events.MouseDown | events.MouseMove):
            dragging = isinstance(event, events.MouseMove)
            click = Click(event.screen_offset, dragging, extend=event.shift or event.ctrl)
            await perform(partial(self.controller.canvas.click, click))

    def paint(self, canvas: Canvas) -> None:
        canvas.clear()
        width, height = canvas.size
        if self.fits_in(canvas.size):
            self.draw(canvas, body_of(canvas))
            self.draw_title(canvas)
            if canvas.public:
                draw_key_bar(canvas, _WATCHING)
            elif self.notice:
                canvas.write(Region(0, height - 1, width, 1), [plain(f" {self.notice} ", "alert")])
            else:
                draw_key_bar(canvas, [key for key in self.keys if key.label])
        elif canvas.public and GameScreen.fits_in(canvas.size) and (lines := self.brief(width - 2)):
            canvas.write(body_of(canvas).shrink((0, 1, 0, 1)), [line for line in lines if line])
            draw_title_bar(canvas, *self.heading(canvas))
            draw_key_bar(canvas, _WATCHING)
        else:
            need = "Need {}x{}: this window is too small".format(*self.SMALLEST)
            need += "." if canvas.public else f" at {width}x{height}."
            canvas.write(canvas.size.region, wrapped(need, width, "warn"))

    def draw_title(self, canvas: Canvas) -> None:
        if self.fits_in(canvas.size):
            left, right = self.heading(canvas)
            left += plain(f"  {canvas.cropped}", "bar key") if canvas.cropped else ()
            audience = self.controller.environment.audience
            if canvas.public:
                right = ((" live ", "chip"), (" ", "bar"), *right)
            elif audience:
                right = ((f" {audience.watching} watching ", "chip"), (" ", "bar"), *right)
            if self.controller.store.failure and not canvas.public:
                right = ((" not saving ", "alert"), (" ", "bar"), *right)
            draw_title_bar(canvas, left, right)

    def compose(self) -> ComposeResult:
        yield self._view

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width)] * crop.height

    def refresh_lines(self, lines: Sequence[int]) -> None:
        if lines:
            width = self.controller.canvas.size.width
            self._view.refresh(*(Region(0, y, width, 1) for y in lines))
