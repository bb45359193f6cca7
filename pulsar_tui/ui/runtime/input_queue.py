"""Keys, clicks and pastes, given to Textual strictly in order.

Textual passes input along a chain of message queues, where a key can overtake the change of screen
or of focus that the key before it asked for. So each event is held here until the one before has
taken effect.
"""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from typing import TypeAlias

from textual import events
from textual.app import App
from textual.command import CommandPalette

from pulsar_tui.ui.runtime.event_filters import in_ascii, is_other_script
from pulsar_tui.ui.runtime.internals import is_settled, lay_out_now, run_binding

Job: TypeAlias = Callable[[], Awaitable[None]]
"""Work that must wait its turn among the keys, such as quitting."""

_CANCEL_KEYS = ("escape", "ctrl+c", "ctrl+q")

_CHEAP_SECONDS = 0.002
"""In a shared process, a command that takes longer than this is followed by a rest."""
_REST_FACTOR = 4
_LONGEST_REST = 0.5

_EAGER_TURNS = 200
"""How many turns of the event loop widgets get before they are taken to be waiting for the disk."""
_POLL_SECONDS = 0.001
_MOST_LAYOUTS = 8
"""A widget that repaints itself without end must not hold the keys up."""


class InputQueue:
    """Input that waits its turn. `run` delivers it."""

    def __init__(self, app: App[None], after_each: Job, *, shared: bool) -> None:
        self._app = app
        self._after_each = after_each
        self._shared = shared
        self._waiting: deque[events.Event | Job] = deque()
        self._arrived = asyncio.Event()
        self._held: deque[events.Event] = deque(maxlen=4096)
        self._cancel: Callable[[], None] | None = None
        self.busy = False
        """Whether an event is part of the way to taking effect, so the screen is half made."""
        self.hurrying = False
        """Whether the app is ending, so what is left is delivered with no rests."""
        self.closed = False

    def __len__(self) -> int:
        return len(self._waiting)

    def add(self, item: events.Event | Job) -> None:
        self._waiting.append(item)
        self._arrived.set()

    def add_first(self, event: events.Event) -> None:
        """Add an event that is an effect of the one being delivered, ahead of those that wait."""
        self._waiting.appendleft(event)
        self._arrived.set()

    def hold(self, cancel: Callable[[], None]) -> None:
        """Set input aside until `release`. Esc drops what was set aside, and calls `cancel`."""
        self._cancel = cancel

    def release(self) -> None:
        self._cancel = None
        self._waiting.extendleft(reversed(self._held))
        self._held.clear()
        self._arrived.set()

    async def run(self) -> None:
        while not self.closed:
            if self._waiting:
                await self._take(self._waiting.popleft())
            else:
                self._arrived.clear()
                await self._arrived.wait()

    async def _take(self, item: events.Event | Job) -> None:
        if isinstance(item, events.Event) and self._set_aside(item):
            return
        began = time.monotonic()
        self.busy = True
        if isinstance(item, events.Event):
            await self._deliver(item)
        else:
            await item()
        await self._settle()
        self.busy = False
        if not self.closed:
            await self._after_each()
        if self._shared:
            await self._rest(time.monotonic() - began)

    def _set_aside(self, event: events.Event) -> bool:
        if not self._cancel:
            return False
        if isinstance(event, events.Key) and event.key in _CANCEL_KEYS:
            self._cancel()
            self._held.clear()
            self.release()
            return False
        self._held.append(event)
        return True

    async def _deliver(self, event: events.Event) -> None:
        app = self._app
        typing = app.focused and app.focused.check_consume_key("a", "a")
        if isinstance(event, events.Key):
            app.clear_notifications()
        if isinstance(app.screen, CommandPalette) and not _edits_text(event):
            await self._finish_search()
        if isinstance(event, events.Key) and not typing:
            event = self._as_meant(event)
            if is_other_script(event):
                app.notify("The keys need a Latin keyboard layout.", severity="warning")
                return
        if isinstance(event, events.Key) and app.focused is None:
            await run_binding(app, event.key)  # No widget can want it, so the queues are skipped.
        else:
            await App.on_event(app, event)

    def _as_meant(self, key: events.Key) -> events.Key:
        """Undo what an input method or Caps Lock has done to a key."""
        key = in_ascii(key)
        is_capital = len(key.key) == 1 and key.key.isupper()
        if is_capital and key.key not in self._app.screen.active_bindings:
            return events.Key(key.key.lower(), key.key.lower())
        return key

    async def _finish_search(self) -> None:
        """Wait for the palette to list what has been typed, which it does in the background."""
        app = self._app
        while any(worker.node is app.screen and not worker.is_finished for worker in app.workers):
            await asyncio.sleep(_POLL_SECONDS)
        await self._settle()

    async def _settle(self) -> None:
        """Wait until every widget has handled its messages, and the screen is laid out."""
        for _ in range(_MOST_LAYOUTS):
            turns = 0
            while not (self.closed or is_settled(self._app)):
                turns += 1
                await asyncio.sleep(0 if turns < _EAGER_TURNS else _POLL_SECONDS)
            if self.closed or not lay_out_now(self._app):
                return

    async def _rest(self, cost: float) -> None:
        """Leave time for the other apps of the process."""
        costly = cost > _CHEAP_SECONDS and not self.hurrying
        if costly:
            await asyncio.sleep(min(_REST_FACTOR * cost, _LONGEST_REST))
        elif self._waiting:
            await asyncio.sleep(0)


def _edits_text(event: events.Event) -> bool:
    return isinstance(event, events.Key) and (event.is_printable or event.key == "backspace")
