"""Every use of Textual's private parts. pyproject.toml bounds the version for this file's sake."""

import asyncio
import sys
from collections.abc import Callable
from typing import Any

from rich.console import RenderableType
from textual import events
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.driver import Driver
from textual.geometry import Size
from textual.message import Message
from textual.screen import Screen

from pulsar_tui.terminal.keys import PASTE
from pulsar_tui.terminal.stream import TerminalStream

_CLIPBOARD = "\x1b]52;"
_PARSER = XTermParser()
_OTHER_SPELLINGS = {
    "\x1bOM": "\r",
    "\n": "\r",
    **{f"\x1bO{code}": char for code, char in zip("pqrstuvwxyklmn", "0123456789+,-.", strict=True)},
}
"""The keypad in application mode, and Enter as a line feed."""


def events_for(token: str) -> list[Message]:
    """What a token means. One that means nothing is dropped."""
    if token.startswith(PASTE):
        return [events.Paste(token.removeprefix(PASTE))]
    if token in ("\x1b[I", "\x1b[O"):
        return [events.AppFocus() if token == "\x1b[I" else events.AppBlur()]
    try:
        if token.startswith("\x1b[<"):
            return [event] if (event := _PARSER.parse_mouse_code(token)) else []
        return list(_PARSER._sequence_to_key_events(_OTHER_SPELLINGS.get(token, token)))
    except (ValueError, OverflowError):
        return []


def key_names(token: str) -> list[str]:
    return [event.key for event in events_for(token) if isinstance(event, events.Key)]


class StreamApp(App[None]):
    """An app that draws on a stream if it has one, and otherwise as any Textual app does."""

    def __init__(self, stream: TerminalStream | None, *, shared: bool) -> None:
        super().__init__(driver_class=_StreamDriver if stream else None, ansi_color=True)
        self.stream, self._shared = stream, shared
        if shared:
            # Each app swaps these in as it runs; apps that end out of turn swap them back wrongly.
            self._capture_stdout, self._capture_stderr = sys.stdout, sys.stderr  # type: ignore[assignment]

    def on_load(self) -> None:
        # From Python 3.12 Textual makes the whole loop's tasks eager, which hangs SSH logins.
        if self._shared:
            asyncio.get_running_loop().set_task_factory(None)

    @property
    def failure(self) -> Exception | None:
        """The exception that ended the app."""
        return self._exception

    def repaint(self) -> None:
        if self.stream:
            self.stream.repaint()
        else:
            self.screen.refresh(layout=True)

    def schedule(self, delay: float, work: Callable[[], None]) -> asyncio.Handle:
        """Like `set_timer`, with no task or message. An error ends this app and no other."""

        def guarded() -> None:
            try:
                if self._running and not self._exception:
                    work()
            except Exception as error:
                self._handle_exception(error)

        loop = asyncio.get_running_loop()
        return loop.call_later(delay, guarded) if delay > 0 else loop.call_soon(guarded)

    def _fatal_error(self) -> None:
        # Textual's own prints every local variable, on whichever terminal the process has.
        self._close_messages_no_wait()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if not self.stream:  # A stream is sent the canvas itself, with no compositing.
            super()._display(screen, renderable)


class _StreamDriver(Driver):
    @property
    def _stream(self) -> TerminalStream:
        assert isinstance(self._app, StreamApp)
        assert self._app.stream
        return self._app.stream

    def start_application_mode(self) -> None:
        self._size = self._stream.size
        self._resized()
        self._stream.attach(self._received, self._resized)

    def _received(self, token: str) -> None:
        with self._app._context():
            for event in events_for(token):
                self._app.post_message(event)

    def _resized(self) -> None:
        size = Size(*self._stream.size)
        with self._app._context():
            self._app.post_message(events.Resize(size, size))

    def write(self, data: str) -> None:
        # Besides frames Textual writes pointer shapes and bells, which old terminals print.
        if data.startswith(_CLIPBOARD):
            self._stream.say(data)

    def disable_input(self) -> None:
        pass

    def stop_application_mode(self) -> None:
        self._stream.detach()
