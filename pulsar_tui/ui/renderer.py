"""When to draw, and where the result goes."""

import asyncio
import time
from collections.abc import Callable

from textual.geometry import Size

from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.driver import StreamApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.style.scheme import Scheme

_REST = 6
"""In a shared process, drawing waits this many times as long as it last took."""


class Renderer:
    """Draws the top screen once for each burst of input, and whenever it is due to change."""

    def __init__(
        self,
        app: StreamApp,
        top: Callable[[], GameScreen],
        scheme: Callable[[], Scheme],
        environment: Environment,
    ) -> None:
        self._scheme = scheme
        self.canvas = Canvas(Size(), scheme())
        self._app, self._top, self._environment = app, top, environment
        self._due: asyncio.Handle | None = None
        self._next_frame: asyncio.Handle | None = None
        self._rested_at = 0.0
        self._closed = False

    def request(self) -> None:
        if not self._due and not self._closed:
            self._due = self._app.schedule(self._rested_at - time.monotonic(), self._draw)

    def catch_up(self) -> None:
        """Draw now what is waiting, as a click must land on what the keys before it made."""
        if self._due:
            self._draw()

    def draw_title(self) -> None:
        if not self._due and not self._closed:
            self._top().draw_title(self.canvas)
            self._send()

    def close(self) -> None:
        self._closed = True
        self._cancel()

    def _cancel(self) -> None:
        for handle in (self._due, self._next_frame):
            if handle:
                handle.cancel()
        self._due = self._next_frame = None

    def _draw(self) -> None:
        self._cancel()
        began, screen, size = time.monotonic(), self._top(), self._app.size
        if (self.canvas.size, self.canvas.scheme) != (size, scheme := self._scheme()):
            self.canvas = Canvas(size, scheme)
        screen.advance()
        screen.paint(self.canvas)
        self._send()
        if self._environment.shared:
            self._rested_at = time.monotonic() + _REST * (time.monotonic() - began)
        if (wait := screen.next_frame()) is not None:
            rest = self._rested_at - time.monotonic()
            self._next_frame = self._app.schedule(max(wait, rest), self._draw)

    def _send(self) -> None:
        if stream := self._app.stream:
            stream.show(self.canvas.frame())
        else:
            self._app.cursor_position = self.canvas.cursor
            self._top().refresh_lines(self.canvas.take_changes())
        if audience := self._environment.audience:
            audience.changed()
