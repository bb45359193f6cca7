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

from pulsar_tui.terminal.capabilities import Window, size_or_default
from pulsar_tui.terminal.signals import catch
from pulsar_tui.terminal.stream import TerminalStream

_STDIN = 0
_STDOUT = 1
_EXIT_SIGNALS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)
"""On any of these, the game saves and ends."""
_READ_BYTES = 64 << 10
"""The most input that is taken at a time."""
_BACKLOG_ALLOWED = 1024
"""This many unwritten bytes do not count as a backlog, since the thread may not have run yet."""
_LAST_WRITE_WAIT = 1.0
"""How many seconds the last output is waited for, before the game ends or is suspended."""
_END_OF_OUTPUT = b""
"""In the writer's queue, this tells its thread to end."""


class _Writer(threading.Thread):
    """Writes on its own thread, so that a terminal that stops reading does not stop the keys."""

    def __init__(self) -> None:
        super().__init__(name="terminal", daemon=True)
        self._queue: SimpleQueue[bytes] = SimpleQueue()
        # Each count is changed by one thread only, so neither needs a lock.
        self._bytes_queued = 0
        self._bytes_written = 0

    def send(self, data: bytes) -> None:
        self._bytes_queued += len(data)
        self._queue.put(data)

    def backlog(self) -> int:
        """Count the bytes by which the terminal has fallen behind."""
        unwritten = self._bytes_queued - self._bytes_written
        return max(0, unwritten - _BACKLOG_ALLOWED)

    def run(self) -> None:
        with suppress(OSError):  # The terminal has gone, and reading from it will find that too.
            while (data := self._queue.get()) != _END_OF_OUTPUT:
                self._write_all(data)

    def _write_all(self, data: bytes) -> None:
        while data:
            select.select([], [_STDOUT], [])  # Another program may have left it non-blocking.
            with suppress(BlockingIOError):
                count = os.write(_STDOUT, data)
                self._bytes_written += count
                data = data[count:]

    async def drain(self) -> None:
        """Wait briefly for all that is queued to be written."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_LAST_WRITE_WAIT):
                while self._bytes_written < self._bytes_queued:
                    await asyncio.sleep(0.005)

    def finish(self) -> None:
        """End the thread, waiting briefly for it to write what is queued."""
        self._queue.put(_END_OF_OUTPUT)
        self.join(_LAST_WRITE_WAIT)


def _window_size() -> Window:
    try:
        return size_or_default(*os.get_terminal_size(_STDOUT))
    except OSError:
        return size_or_default(0, 0)


def _set_raw() -> None:
    """Have keys arrive as they are pressed, with no echo."""
    with suppress(termios.error):
        tty.setraw(_STDIN, termios.TCSANOW)


class _Tty:
    """Joins a stream to standard input and output, and handles the signals that concern them."""

    def __init__(self, leave: Callable[[], object]) -> None:
        """Take over the terminal's input and signals. The screen waits for a reader to attach."""
        self._loop = asyncio.get_running_loop()
        self._leave = leave
        self._writer = _Writer()
        self._original_settings = termios.tcgetattr(_STDIN)
        self._suspension: asyncio.Task[None] | None = None
        self.stream = TerminalStream(_window_size(), self._writer.send, self._writer.backlog)

        try:
            self._loop.add_reader(_STDIN, self._on_input)
        except OSError as error:  # macOS cannot wait on /dev/tty.
            raise OSError(error.errno, "cannot wait for keys: do not redirect the input") from None
        catch(_EXIT_SIGNALS, self._on_exit_signal)
        self._loop.add_signal_handler(signal.SIGWINCH, self._on_resize)
        self._catch_job_control()
        self._writer.start()
        _set_raw()  # This comes last, so that a failure to start leaves the terminal as it was.

    async def close(self) -> None:
        """Put the terminal back as it was found."""
        self._loop.remove_signal_handler(signal.SIGTSTP)
        self.stream.close()
        await self.stream.wait_for_replies()
        self._loop.remove_reader(_STDIN)
        self._writer.finish()
        self._restore_settings()

    def _catch_job_control(self) -> None:
        self._loop.add_signal_handler(signal.SIGCONT, self._on_continue)
        catch([signal.SIGTSTP], self._on_stop)

    def _restore_settings(self) -> None:
        """Leave raw mode, dropping any unread input so that the shell does not get it."""
        with suppress(termios.error):
            termios.tcflush(_STDIN, termios.TCIFLUSH)
            termios.tcsetattr(_STDIN, termios.TCSANOW, self._original_settings)

    def _on_input(self) -> None:
        """Take whatever has come, without waiting."""
        try:
            readable, _, _ = select.select([_STDIN], [], [], 0)
            if not readable:
                return
            data = os.read(_STDIN, _READ_BYTES)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if data:
            self.stream.receive(data)
        else:  # The terminal has gone.
            self._loop.remove_reader(_STDIN)
            self._leave()

    def _on_resize(self) -> None:
        self.stream.resize(_window_size())

    def _on_exit_signal(self) -> None:
        self._on_input()  # Keys typed before the signal still count.
        self._leave()

    def _on_stop(self) -> None:
        if self._suspension is None:
            self._suspension = self._loop.create_task(self._suspend())

    def _on_continue(self) -> None:
        _set_raw()
        self.stream.size = _window_size()
        self.stream.reenter()

    async def _suspend(self) -> None:
        """Give the terminal back to the shell, stop, and take it again on being continued."""
        self.stream.release()
        await self.stream.wait_for_replies()
        await self._writer.drain()
        self._restore_settings()
        self._stop_process()
        self._suspension = None
        self._on_continue()

    def _stop_process(self) -> None:
        """Stop as any program does on ctrl+z. This returns once the game is in the foreground."""
        for number in (signal.SIGTSTP, signal.SIGCONT):
            self._loop.remove_signal_handler(number)
        began = time.monotonic()
        signal.raise_signal(signal.SIGTSTP)
        _set_raw()  # In the background, this stops again until the game has the terminal.
        self.stream.stopped_seconds += time.monotonic() - began
        self._catch_job_control()


@asynccontextmanager
async def local_stream(leave: Callable[[], object]) -> AsyncIterator[TerminalStream]:
    """Hold the process's terminal for the length of the block, giving its stream.

    `leave` is called when a signal asks the game to end, or the terminal has gone.
    """
    terminal = _Tty(leave)
    try:
        yield terminal.stream
    finally:
        await terminal.close()
