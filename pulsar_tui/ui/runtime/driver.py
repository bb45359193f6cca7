"""A Textual app on a terminal stream, in place of Textual's own drivers."""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from typing import Any

from rich.console import RenderableType
from textual import events
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.driver import Driver
from textual.geometry import Size
from textual.message import Message
from textual.screen import Screen

from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.terminal.tokens import PASTE
from pulsar_tui.ui.runtime.event_filters import LEFT_BUTTON, MIDDLE_BUTTON

_CLIPBOARD = "\x1b]52;"
_FOCUS_IN = "\x1b[I"
_FOCUS_OUT = "\x1b[O"
_MOUSE = "\x1b[<"
_EXTRA_BUTTON = 128
"""This bit of a mouse report marks Back, Forward and the like, which Textual takes for clicks."""
_BROWSERS_MOUSE_OFF = "\x1b[?1000l\x1b[?1003l\x1b[?1015l\x1b[?1006l"
_PARSER = XTermParser()
_OTHER_SPELLINGS = {
    "\x1bOM": "\r",
    "\n": "\r",
    **{f"\x1bO{code}": char for code, char in zip("pqrstuvwxyklmn", "0123456789+,-.", strict=True)},
}
"""The keypad in application mode, and Enter as a line feed."""


def events_for(token: str) -> list[Message]:
    """Return the events that a token of input stands for. One that means nothing gives none."""
    if token.startswith(PASTE):
        return [events.Paste(token.removeprefix(PASTE))]
    if token == _FOCUS_IN:
        return [events.AppFocus()]
    if token == _FOCUS_OUT:
        return [events.AppBlur()]
    try:
        if token.startswith(_MOUSE):
            return _mouse_events(token)
        return list(_PARSER._sequence_to_key_events(_OTHER_SPELLINGS.get(token, token)))
    except (ValueError, OverflowError):
        return []


def _mouse_events(report: str) -> list[Message]:
    buttons, _, _ = report.removeprefix(_MOUSE).partition(";")
    if int(buttons) & _EXTRA_BUTTON:
        return []
    event = _PARSER.parse_mouse_code(report)
    if isinstance(event, events.MouseEvent) and event.button == MIDDLE_BUTTON:
        event.button = LEFT_BUTTON  # Some phones send a tap as the middle button.
    return [event] if event else []


class StreamApp(App[None]):
    """An app that draws on a stream if it has one, and otherwise as any Textual app does."""

    def __init__(self, stream: TerminalStream | None, *, shared: bool) -> None:
        super().__init__(driver_class=_StreamDriver if stream else None, ansi_color=True)
        self.stream = stream
        self._disable_tooltips = True
        if shared:
            # Each app swaps these in as it runs; apps that end out of turn swap them back wrongly.
            self._capture_stdout = sys.stdout  # type: ignore[assignment]
            self._capture_stderr = sys.stderr  # type: ignore[assignment]

    def on_load(self) -> None:
        """Keep one order of events on every Python.

        From 3.12 Textual makes the whole loop's tasks eager. That mounts a dialog
        before its stylesheet is read.
        """
        asyncio.get_running_loop().set_task_factory(None)

    def on_idle(self) -> None:
        """Pass any new size on to the screens.

        Textual leaves that to a timer of 8 ms. If the process is held up for so long as the timer
        starts, it never fires, and no later size is passed on either.
        """
        self._check_resize()

    @property
    def failure(self) -> Exception | None:
        return self._exception

    def action_repaint(self) -> None:
        """Send the whole screen again, in case something else has written over it."""
        if self.stream:
            self.stream.repaint()
        else:
            self.screen.refresh(layout=True)

    def release_browsers_mouse(self) -> None:
        """Turn off the mouse modes, which Textual's web driver sets even when told not to."""
        if self._driver and self._driver.is_web:
            self._driver.write(_BROWSERS_MOUSE_OFF)

    def schedule(self, delay: float, work: Callable[[], None]) -> asyncio.Handle:
        """Like `set_timer`, with no task or message. An error ends this app and no other."""

        def guarded() -> None:
            try:
                if self._running and not self._exception:
                    with self._context():  # The caller may be the server, or another app.
                        work()
            except Exception as error:
                self._handle_exception(error)

        loop = asyncio.get_running_loop()
        return loop.call_later(delay, guarded) if delay > 0 else loop.call_soon(guarded)

    def spawn(self, work: Callable[[], Awaitable[None]]) -> asyncio.Task[None]:
        """Like `run_worker`, for work that lasts as long as the app and that nobody waits for."""

        async def guarded() -> None:
            try:
                await work()
            except Exception as error:
                self._handle_exception(error)

        return asyncio.create_task(guarded())

    def _fatal_error(self) -> None:
        # Textual's own prints every local variable, on whichever terminal the process has.
        self._close_messages_no_wait()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if renderable is not None:
            self.widgets_changed()
        if not self.stream:
            super()._display(screen, renderable)

    def receive(self, event: Message) -> None:
        """Take an event from the stream."""
        self.post_message(event)

    def widgets_changed(self) -> None:
        """Take note that Textual has a new picture of the screen. A stream is not sent it yet."""


class _StreamDriver(Driver):
    """Turns a stream's input into Textual's events. Frames go to the stream from the renderer."""

    @property
    def _stream_app(self) -> StreamApp:
        assert isinstance(self._app, StreamApp)
        return self._app

    @property
    def _stream(self) -> TerminalStream:
        assert self._stream_app.stream
        return self._stream_app.stream

    def start_application_mode(self) -> None:
        self._size = self._stream.size
        self._resized()
        self._stream.attach(self._received, self._resized)

    def _received(self, token: str) -> None:
        with self._app._context():
            for event in events_for(token):
                self._stream_app.receive(event)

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
