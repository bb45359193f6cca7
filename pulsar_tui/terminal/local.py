"""The process's own terminal as a TerminalStream, put back as it was however the game ends."""

import asyncio
import os
import select
import signal
import termios
import threading
import time
import tty
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from queue import SimpleQueue

from pulsar_tui.terminal.stream import TerminalStream

_IN, _OUT = 0, 1
_GOODBYES = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)
_LAST_WRITE_WAIT = 1.0
_BACKLOG_ALLOWED = 1024


class _Writer(threading.Thread):
    """Writes on its own thread, so that a terminal that stops reading does not stop the keys."""

    def __init__(self) -> None:
        super().__init__(name="terminal", daemon=True)
        self._queue: SimpleQueue[bytes] = SimpleQueue()
        self._queued = self._written = 0

    def send(self, data: bytes) -> None:
        self._queued += len(data)
        self._queue.put(data)

    def backlog(self) -> int:
        return max(0, self._queued - self._written - _BACKLOG_ALLOWED)

    def run(self) -> None:
        with suppress(OSError):
            while data := self._queue.get():
                while data:
                    select.select([], [_OUT], [])
                    with suppress(BlockingIOError):
                        count = os.write(_OUT, data)
                        data, self._written = data[count:], self._written + count

    async def drained(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(_LAST_WRITE_WAIT):
                while self._written < self._queued:
                    await asyncio.sleep(0.005)

    def finish(self) -> None:
        self._queue.put(b"")
        self.join(_LAST_WRITE_WAIT)


def _size() -> tuple[int, int]:
    try:
        width, height = os.get_terminal_size(_OUT)
    except OSError:
        width = height = 0
    return width or 80, height or 24


def _set_raw() -> None:
    with suppress(termios.error):
        tty.setraw(_IN, termios.TCSANOW)


class _Tty:
    def __init__(self, leave: Callable[[], object]) -> None:
        self._loop, self._leave = asyncio.get_running_loop(), leave
        self._writer, self._modes = _Writer(), termios.tcgetattr(_IN)
        self.stream = TerminalStream(_size(), self._writer.send, self._writer.backlog)
        self._suspending: asyncio.Task[None] | None = None

    def open(self) -> None:
        for number in _GOODBYES:
            self._loop.add_signal_handler(number, self._goodbye)
        self._loop.add_signal_handler(signal.SIGWINCH, lambda: self.stream.resize(_size()))
        self._loop.add_signal_handler(signal.SIGCONT, self._come_back)
        self._loop.add_signal_handler(signal.SIGTSTP, self._on_stop)
        _set_raw()
        self._writer.start()
        self._loop.add_reader(_IN, self._read)

    async def close(self) -> None:
        self._loop.remove_signal_handler(signal.SIGTSTP)
        self.stream.close()
        await self.stream.wait_for_replies()
        self._loop.remove_reader(_IN)
        self._writer.finish()
        self._restore_modes()

    def _restore_modes(self) -> None:
        with suppress(termios.error):
            termios.tcflush(_IN, termios.TCIFLUSH)
            termios.tcsetattr(_IN, termios.TCSANOW, self._modes)

    def _read(self) -> None:
        try:
            data = os.read(_IN, 65536) if select.select([_IN], [], [], 0)[0] else None
        except BlockingIOError:
            data = None
        except OSError:
            data = b""
        if data:
            self.stream.receive(data)
        elif data is not None:
            self._loop.remove_reader(_IN)
            self._leave()

    def _goodbye(self) -> None:
        self._read()
        self._leave()

    def _on_stop(self) -> None:
        self._suspending = self._suspending or self._loop.create_task(self._suspend())

    async def _suspend(self) -> None:
        self.stream.release()
        await self.stream.wait_for_replies()
        await self._writer.drained()
        self._restore_modes()
        for number in (signal.SIGTSTP, signal.SIGCONT):
            self._loop.remove_signal_handler(number)
        began = time.monotonic()
        signal.raise_signal(signal.SIGTSTP)
        _set_raw()  # In the background, this stops again until the game has the terminal.
        self.stream.stopped_seconds += time.monotonic() - began
        self._loop.add_signal_handler(signal.SIGCONT, self._come_back)
        self._loop.add_signal_handler(signal.SIGTSTP, self._on_stop)
        self._suspending = None
        self._come_back()

    def _come_back(self) -> None:
        _set_raw()
        self.stream.size = _size()
        self.stream.reenter()


@asynccontextmanager
async def local_stream(leave: Callable[[], object]) -> AsyncIterator[TerminalStream]:
    """`leave` is called when a signal asks the game to end, or the terminal has gone."""
    terminal = _Tty(leave)
    terminal.open()
    try:
        yield terminal.stream
    finally:
        await terminal.close()
