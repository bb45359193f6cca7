"""The timer behind the game's clock. On a busy server it gives way to keys."""

import asyncio
import time
from collections.abc import Callable

from pulsar_tui.ui.runtime.driver import StreamApp

_SHARED_STEP = 0.05
"""A server's clocks tick only at multiples of this, since ticks cost less together than apart."""
_LATE_SECONDS = 0.01
"""A tick that comes later than this shows that the server has more work than time."""
_MOST_UNDRAWN = 3
"""How many ticks in a row may go undrawn. Any key shows the right time meanwhile."""


class Ticker:
    """Calls `tick` when it is due, and tells it whether there is time to draw."""

    def __init__(self, app: StreamApp, tick: Callable[[bool], None], *, shared: bool) -> None:
        self._app = app
        self._tick = tick
        self._shared = shared
        self._timer: asyncio.Handle | None = None
        self._due_at = 0.0
        self._undrawn = 0

    def schedule(self, wait: float) -> None:
        """Have the next tick come after this many seconds, in place of any that is due."""
        self.cancel()
        now = time.monotonic()
        self._due_at = now + wait
        if self._shared:
            self._due_at += -self._due_at % _SHARED_STEP
        self._timer = self._app.schedule(self._due_at - now, self._fire)

    def cancel(self) -> None:
        if self._timer:
            self._timer.cancel()

    def _fire(self) -> None:
        is_late = self._shared and time.monotonic() - self._due_at > _LATE_SECONDS
        gives_way = is_late and self._undrawn < _MOST_UNDRAWN
        self._undrawn = self._undrawn + 1 if gives_way else 0
        self._tick(not gives_way)
