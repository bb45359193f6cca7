"""When to draw, and how the result reaches the terminal.

A stream is sent Textual's composited screen. While nothing lies over the canvas, a change to the
canvas alone takes a short path: its lines replace their own in the last composited frame.
"""

import asyncio
import time
from collections.abc import Callable
from functools import lru_cache

from rich.segment import Segment
from textual.app import App
from textual.geometry import Offset, Size
from textual.widgets import Input, OptionList

from pulsar_tui.terminal.diff import Frame, Glyphs
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.runtime.driver import StreamApp
from pulsar_tui.ui.runtime.input_queue import InputQueue
from pulsar_tui.ui.runtime.internals import composite, is_covered
from pulsar_tui.ui.screens.base import CanvasScreen, canvas_screens
from pulsar_tui.ui.style.scheme import Scheme

_REST_FACTOR = 6
"""In a shared process, drawing waits this many times as long as it last took."""


class Renderer:
    """Draws once for each burst of input, and whenever the screen is due to change."""

    def __init__(
        self,
        app: StreamApp,
        keys: InputQueue,
        scheme: Callable[[], Scheme],
        environment: Environment,
    ) -> None:
        self._app = app
        self._keys = keys
        self._scheme = scheme
        self._environment = environment
        self._canvas = Canvas(Size(), scheme())
        self._drawn: CanvasScreen | None = None
        """The screen that the canvas is up to date with, if any."""
        self._widgets_changed = False
        self._composited: object = None
        """The screen that the last composited frame was of."""
        self._covered = False
        """Whether anything lay over the canvas in that frame."""
        self._frame: Frame | None = None
        self._due: asyncio.Handle | None = None
        self._next_frame: asyncio.Handle | None = None
        self._rested_at = 0.0
        self.is_open = False

    @property
    def canvas(self) -> Canvas:
        """The canvas, drawn afresh if anything has changed."""
        size = self._app.size
        scheme = self._scheme()
        if self._canvas.size != size or self._canvas.scheme is not scheme:
            self._canvas = Canvas(size, scheme)
            self._drawn = None
        screen = canvas_screens(self._app)[-1]
        if screen is not self._drawn:
            screen.advance()
            screen.draw(self._canvas)
            self._drawn = screen
        return self._canvas

    @property
    def pending(self) -> bool:
        """Whether a frame has been asked for, and not yet sent."""
        return self._due is not None

    def redraw(self, *, at_once: bool = False) -> None:
        """Draw the canvas again: soon, or at once if it is not time to rest."""
        self._drawn = None
        if at_once and self.is_open and self._rested_at <= time.monotonic():
            self._send()
        else:
            self._send_soon()

    def redraw_title(self) -> None:
        """Draw the title bar alone, which is all that a tick of the clock changes."""
        if self._drawn:
            self._drawn.draw_title(self._canvas)
            self._send_soon()

    def widgets_changed(self) -> None:
        """Take note that Textual has a new picture, so the next frame must be composited."""
        self._widgets_changed = True
        if self._app.stream:
            self._send_soon()
        else:
            self._app.cursor_position = self._cursor()

    def open(self) -> None:
        """Send the first frame at once, without waiting for Textual to lay out the key bar."""
        self.is_open = True
        if isinstance(self._app.screen, CanvasScreen):
            self._composited = self._app.screen
            self._widgets_changed = False
        self._send()

    def close(self) -> None:
        self.is_open = False
        self._cancel()

    def _send_soon(self) -> None:
        if self.is_open and not self._due:
            self._due = self._app.schedule(self._rested_at - time.monotonic(), self._send)

    def _cancel(self) -> None:
        for handle in (self._due, self._next_frame):
            if handle:
                handle.cancel()
        self._due = None
        self._next_frame = None

    def _send(self) -> None:
        self._cancel()
        if self._keys.busy:  # The screen is half made. The end of the command asks again.
            return
        began = time.monotonic()
        screen = canvas_screens(self._app)[-1]
        self._show(screen)
        screen.update_key_bar()
        if audience := self._environment.audience:
            audience.changed()
        if self._environment.shared:
            now = time.monotonic()
            self._rested_at = now + _REST_FACTOR * (now - began)
        if screen.is_active and (wait := screen.next_frame()) is not None:
            self._next_frame = self._app.schedule(wait, self.redraw)

    def _show(self, screen: CanvasScreen) -> None:
        app = self._app
        canvas = self.canvas
        changed = canvas.take_changes()
        if changed and not screen.is_active:
            app.screen.refresh()  # A dialog keeps a copy of what shows through it.
        if not app.stream:
            app.cursor_position = self._cursor()
            screen.view.refresh_lines(changed)
            return
        if app.screen is not self._composited:
            self._widgets_changed = True
        if self._widgets_changed:
            self._composited = app.screen
            self._covered = not screen.is_active or is_covered(screen.view)
        needs_compositing = self._widgets_changed or self._covered
        frame = self.composited_frame() if needs_compositing else self._short_frame(changed)
        self._widgets_changed = False
        if frame:
            self._frame = frame
            app.stream.show(frame)

    def composited_frame(self) -> Frame | None:
        """Return Textual's picture of the screen, unless it is still laid out for another size."""
        size = self._app.size
        if self._app.screen.outer_size != size:
            return None
        rows = [_glyphs(tuple(strip), size.width) for strip in composite(self._app)]
        return Frame(rows, self._scheme().paper, self._cursor())

    def _short_frame(self, changed: list[int]) -> Frame:
        """Return the last frame with these lines of the canvas put in, all but the key bar's."""
        canvas = self._canvas
        last = self._frame
        if not last or last.size != canvas.size:
            rows = [canvas.glyphs(y) for y in range(canvas.size.height)]
            return Frame(rows, canvas.scheme.paper, canvas.cursor)
        rows = list(last.rows)
        key_bar = canvas.size.height - 1
        for y in changed:
            if y != key_bar:
                rows[y] = canvas.glyphs(y)
        return Frame(rows, canvas.scheme.paper, canvas.cursor)

    def _cursor(self) -> Offset:
        if isinstance(self._app.screen, CanvasScreen) and not self._app.focused:
            return self._canvas.cursor
        return self._app.size.clamp_offset(_focus_position(self._app))


def _focus_position(app: App[None]) -> Offset:
    """Return where the terminal's own cursor should rest, for a screen reader to follow."""
    focused = app.focused
    if focused is None:
        return Offset()
    if isinstance(focused, Input):
        # At the end of the text, Textual's offset is one past its own cursor.
        return focused.cursor_screen_offset - Offset(int(focused.cursor_at_end), 0)
    corner = focused.content_region.offset
    if isinstance(focused, OptionList):  # Every option in the game is one line.
        return corner + Offset(0, (focused.highlighted or 0) - focused.scroll_offset.y)
    return corner


@lru_cache(maxsize=512)
def _glyphs(segments: tuple[Segment, ...], width: int) -> Glyphs:
    """Return a line for the stream, which compares equal lines fastest if they are one object."""
    return Glyphs(segments, width)
