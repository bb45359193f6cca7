"""The screens that watchers see too: a board and its words, drawn on a canvas between two bars."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from rich.segment import Segment
from textual import actions, events
from textual.app import App, ComposeResult
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.parts.bars import chip, draw_key_bar, draw_title_bar
from pulsar_tui.ui.parts.canvas import Canvas, Click
from pulsar_tui.ui.parts.key_bar import KeyBar, labelled_keys
from pulsar_tui.ui.runtime.event_filters import RIGHT_BUTTON
from pulsar_tui.ui.runtime.internals import LazyScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.style.text import BLANK, Line, Tap, length, plain, wrapped
from pulsar_tui.ui.style.widgets import dimmed

FRAME_SECONDS = 1 / 20
_SHORTEST_TITLE = len(" Pulsar ")
_CALL_BACK = Binding("", "app.call_back", tooltip="Ask everyone back")


def body_of(canvas: Canvas) -> Region:
    """Return the space between the bars."""
    return canvas.size.region.shrink((1, 0, 1, 0))


class CanvasView(Widget):
    """The canvas as a widget. It is dimmed while a dialog lies over it."""

    def __init__(self, host: Host, on_tap: Callable[[Tap, Click], None]) -> None:
        super().__init__()
        self._host = host
        self._on_tap = on_tap

    def render_lines(self, crop: Region) -> list[Strip]:
        # The lines are final, so Textual's pass for borders, padding and tints is skipped.
        canvas = self._host.canvas
        scheme = canvas.scheme
        rows = [canvas.line(y) for y in crop.line_range]
        if not self.screen.is_active:
            rows = [[Segment(text, dimmed(style, scheme)) for text, style, _ in r] for r in rows]
        return [
            Strip(row, canvas.size.width).crop_extend(crop.x, crop.right, scheme.paper)
            for row in rows
        ]

    def refresh_lines(self, lines: Sequence[int]) -> None:
        if lines:
            self.refresh(*(Region(0, y, self.size.width, 1) for y in lines))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        canvas = self._host.canvas
        click = Click(event.screen_offset, event.shift, event.ctrl, event.button == RIGHT_BUTTON)
        if (tap := canvas.tap_at(click.at)) is None:
            canvas.press(click)
        else:
            self._on_tap(tap, click)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._host.canvas.drag(event.screen_offset)

    def on_mouse_up(self) -> None:
        self._host.canvas.release()


class CanvasScreen(LazyScreen[None], inherit_bindings=False):
    """Actions change a screen's state at once. Drawing only reads it, and may be on any canvas.

    A subclass gives `BINDINGS` with their actions, `heading` and `draw_body`.
    """

    AUTO_FOCUS = ""
    ABOUT: ClassVar[tuple[str, ...]] = ()
    """Paragraphs for help to show in place of the rules."""
    SMALLEST: ClassVar[Size] = Size(40, 12)
    PALETTE_ONLY: ClassVar[tuple[Binding, ...]] = ()
    """Commands that have no key."""

    demo = False
    """Whether the screen is meant to run with nobody at the keys."""

    def __init__(self, host: Host) -> None:
        super().__init__()
        self.host = host
        self.view = CanvasView(host, self.tapped)
        self.answer_drawn: Puzzle | None = None
        """The puzzle whose answer it last drew."""
        self._key_mode: object = None

    def compose(self) -> ComposeResult:
        yield self.view
        is_first_screen = len(self.app.screen_stack) <= 1
        yield KeyBar(self.bar_keys, fill_later=is_first_screen)

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width)] * crop.height  # Its two widgets cover all of it.

    @classmethod
    def fits_in(cls, size: Size) -> bool:
        return size.width >= cls.SMALLEST.width and size.height >= cls.SMALLEST.height

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        """Return the two ends of the title bar."""
        raise NotImplementedError

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        """Fill the space between the bars."""
        raise NotImplementedError

    def puzzle_shown(self) -> Puzzle | None:
        """Return the puzzle that a watcher would play, if the screen has one."""
        return None

    def answer_on_show(self) -> Puzzle | None:
        """Return the puzzle whose answer is on the board, if any. It is seen once it is drawn."""
        return None

    def aid_on_show(self) -> Aid:
        """Return the help that the screen would give to someone else at its puzzle."""
        return Aid.ANSWER_SEEN if self.answer_on_show() else Aid.NONE

    def bookmark(self) -> str:
        """Return the app's action that opens this screen again at this place, if it has one."""
        return ""

    def topic(self) -> object:
        """Return a value that changes when a presenter moves on, as to another step of a talk."""
        return type(self)

    def advance(self) -> None:
        """Bring whatever moves by itself up to the clock, before a frame is drawn."""

    def next_frame(self) -> float | None:
        """Return the seconds until the screen changes with no key pressed, if it will."""
        return None

    def tapped(self, tap: Tap, click: Click) -> None:
        """Take a tap on a span, by pressing its key."""
        self.app.simulate_key(str(tap))

    def wheel(self, down: int) -> None:
        """Take a turn of the mouse wheel."""

    def on_mouse_scroll_down(self) -> None:
        self.wheel(1)

    def on_mouse_scroll_up(self) -> None:
        self.wheel(-1)

    def offers(self, action: str) -> bool:
        """Say whether to list an action just now. One that is not listed can still say why not."""
        return True

    def offered_keys(self) -> list[Binding]:
        """Return the bindings that help, the palette and the key bar may list just now."""
        table = (*self.BINDINGS, *self.PALETTE_ONLY, _CALL_BACK)
        return [key for key in table if isinstance(key, Binding) and self._is_offered(key)]

    def _is_offered(self, binding: Binding) -> bool:
        namespace, name, arguments = actions.parse(binding.action)
        is_possible = namespace != "app" or self.app.check_action(name, arguments)
        return bool(is_possible) and self.offers(binding.action)

    def bar_keys(self) -> list[Binding]:
        return labelled_keys(self.offered_keys())

    def key_mode(self) -> object:
        """Return whatever `bar_keys` depends on. The bar is made again when this changes."""
        return None

    def update_key_bar(self) -> None:
        mode = self.key_mode()
        if mode != self._key_mode:
            self._key_mode = mode
            self.refresh_bindings()

    def draw(self, canvas: Canvas) -> None:
        """Draw the whole screen, but for the key bar of the player's own window."""
        canvas.clear()
        body = body_of(canvas)
        if not self.fits_in(canvas.size):
            self._draw_too_small(canvas)
            return
        self.draw_body(canvas, body)
        answer = self.answer_on_show()
        if answer and answer is not self.answer_drawn:
            self.answer_drawn = answer
            self.host.answer_shown(answer)
        self.draw_title(canvas)
        if canvas.public:
            draw_key_bar(canvas)

    def _draw_too_small(self, canvas: Canvas) -> None:
        width, height = canvas.size
        need = "Need {}x{}: this window is too small".format(*self.SMALLEST)
        need += "." if canvas.public else f" at {width}x{height}."
        canvas.write(canvas.size.region, wrapped(need, width, "warn"))

    def draw_title(self, canvas: Canvas) -> None:
        if not self.fits_in(canvas.size):
            return
        left, right = self.heading(canvas)
        if canvas.cropped:
            left += plain(f"  {canvas.cropped}", "bar key")
        if self.host.store.failure and not canvas.public:
            right = chip("not saving", "alert") + right
        if canvas.public:
            right = chip("live") + right
        else:
            right = _room_chips(self.host.environment, canvas.size.width - length(right)) + right
        draw_title_bar(canvas, left, right)


class ZoomScreen(CanvasScreen):
    """A screen whose board `z` turns into a picture, and back."""

    zoomed_out: bool | None = None
    """The player's choice. Until there is one, each window has the digits if they fit it."""

    def digits_fit(self, body: Region) -> bool:
        """Say whether enough of the digits fit for them to be the better view."""
        return True

    def shows_picture(self, body: Region) -> bool:
        return not self.digits_fit(body) if self.zoomed_out is None else self.zoomed_out

    def action_zoom(self) -> None:
        self.zoomed_out = not self.shows_picture(body_of(self.host.canvas))


def canvas_screens(app: App[Any]) -> list[CanvasScreen]:
    """Return an app's open screens without its dialogs, the topmost last."""
    return [screen for screen in app.screen_stack if isinstance(screen, CanvasScreen)]


def _room_chips(environment: Environment, width: int) -> Line:
    """Return what a presenter or a player is told of the room, shortened if the width needs it."""
    if audience := environment.audience:
        forms = [chip(audience.figures.summary), chip(f"{audience.connected} here")]
    elif player := environment.player:
        name = chip(f"Player {player.number}")
        number = chip(f"#{player.number}")
        forms = [name, number]
        if player.left_behind:
            forms = [
                chip("The presenter has moved on", "alert") + name,
                chip("talk moved on", "alert") + number,
                chip("moved on", "alert"),
            ]
    else:
        return BLANK
    return next((form for form in forms if _SHORTEST_TITLE + length(form) <= width), forms[-1])
