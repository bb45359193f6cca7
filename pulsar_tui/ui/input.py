"""Keys, clicks and pastes, handed to the top screen strictly in order."""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Protocol

from textual import events

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ui.keyboard import in_ascii, is_command, is_other_script, pasted_puzzle
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.renderer import Renderer
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.controller import Controller

_MAX_HELD = 4096
_CANCELS = ("escape", "ctrl+c", "ctrl+q")
_CHEAP, _REST, _LONGEST_REST = 0.002, 4, 0.5
"""In a shared process, a costly command is followed by a rest this many times as long."""


class _App(Controller, Protocol):
    renderer: Renderer

    @property
    def top(self) -> GameScreen: ...


class Dispatcher:
    """Textual would pass input down a chain of queues, where a key can overtake the change of
    screen that the key before it asked for."""

    def __init__(self, app: _App, after_command: Callable[[], Awaitable[None]]) -> None:
        self._app, self._after_command = app, after_command
        self.closed = False
        self.hurrying = False
        """Whether the keys that are left should be applied with no rest, as the app is ending."""
        self.on_cancel: Callable[[], None] | None = None
        """While this is set, input is held, and Esc calls it."""
        self._held: deque[events.InputEvent] = deque(maxlen=_MAX_HELD)

    async def release(self) -> None:
        self.on_cancel = None
        while self._held and not self.on_cancel:
            await self.take(self._held.popleft())

    async def take(self, event: events.InputEvent) -> None:
        if self.closed or not is_command(event):
            return
        if cancel := self.on_cancel:
            if not isinstance(event, events.Key) or event.key not in _CANCELS:
                self._held.append(event)
                return
            self.on_cancel = None
            self._held.clear()
            cancel()
        began = time.monotonic()
        await self._dispatch(event)
        if not self.closed:
            await self._after_command()
        if self._app.environment.shared:
            cost = time.monotonic() - began
            costly = cost > _CHEAP and not self.hurrying
            await asyncio.sleep(min(_REST * cost, _LONGEST_REST) if costly else 0)

    async def _dispatch(self, event: events.InputEvent) -> None:
        screen = self._app.top
        screen.notice = ""
        if isinstance(event, events.MouseDown):
            self._app.renderer.catch_up()
        if not isinstance(event, events.Key):
            await screen.handle(event)
        elif event.key == "ctrl+l":
            self._app.repaint()
        elif is_other_script(key := in_ascii(event)):
            screen.notice = "The keys need a Latin keyboard layout."
        else:
            await screen.handle(key)

    async def take_paste(self, text: str) -> None:
        if self.closed or self.on_cancel:
            return
        app, screen = self._app, self._app.top
        screen.notice = "Pasted text is ignored."
        try:
            if screen.TAKES_IDS and (puzzle := pasted_puzzle(text)):
                screen.notice, kind = "", f"{puzzle.size}x{puzzle.size} {puzzle.level}"
                question = f"Open the pasted puzzle, {kind}? This game is kept."
                await app.confirm("Open", question, lambda: app.start(Launch(puzzle)), wary=False)
        except PulsarError:
            screen.notice = "That puzzle id is mistyped or cut short."
        await self._after_command()
