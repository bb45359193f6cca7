"""The process's own terminal as a TerminalStream, put back as it was however the game ends."""

import asyncio
import os
import select
import signal
import termios
import threading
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


@asynccontextmanager
async def local_stream(leave: Callable[[], object]) -> AsyncIterator[TerminalStream]:
    """`leave` is called when a signal asks the game to end, or the terminal has gone."""
    loop, writer, before = asyncio.get_running_loop(), _Writer(), termios.tcgetattr(_IN)
    stream = TerminalStream(_size(), writer.send, writer.backlog)

    def read() -> None:
        try:
            data = os.read(_IN, 65536) if select.select([_IN], [], [], 0)[0] else None
        except BlockingIOError:
            data = None
        except OSError:
            data = b""
        if data:
            stream.receive(data)
        elif data is not None:
            loop.remove_reader(_IN)
            leave()

    def goodbye() -> None:
        read()
        leave()

    def come_back() -> None:
        _set_raw()
        stream.reenter()

    for number in _GOODBYES:
        loop.add_signal_handler(number, goodbye)
    loop.add_signal_handler(signal.SIGWINCH, lambda: stream.resize(_size()))
    loop.add_signal_handler(signal.SIGCONT, come_back)
    _set_raw()
    writer.start()
    loop.add_reader(_IN, read)
    try:
        yield stream
    finally:
        stream.close()
        await stream.wait_for_replies()
        loop.remove_reader(_IN)
        writer.finish()
        with suppress(termios.error):
            termios.tcflush(_IN, termios.TCIFLUSH)
            termios.tcsetattr(_IN, termios.TCSANOW, before)
