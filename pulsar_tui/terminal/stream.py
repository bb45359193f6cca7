"""A terminal at the end of a stream of bytes, which may be slow.

Buffers along an SSH link hide how far behind the terminal is. So the link asks it for a status
report every few kilobytes, and holds frames back while too much is unanswered. Held frames merge
into one. A terminal that never answers is paced by the sender's own backlog alone.
"""

import asyncio
import re
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from pulsar_tui.terminal.diff import Frame
from pulsar_tui.terminal.keys import KeySplitter

_MODES = ("?1049", "?1002", "?1006", "?1004", "?2004")
"""Alternate screen, clicks and drags in SGR form, focus reports, bracketed paste."""
ENTER = "".join(f"\x1b[{mode}h" for mode in _MODES) + "\x1b[?25l\x1b[?7l"
LEAVE = "\x1b[0m\x1b[?7h\x1b[?25h" + "".join(f"\x1b[{mode}l" for mode in reversed(_MODES))

_RESTORE = "\x1b[r\x1b(B\x1b[?25l\x1b[?7l"
"""What another program's output may have changed: margins, character set, cursor and wrap."""
_MEASURE = "\x1b[H─\x1b[6n"
_MEASURED = re.compile(r"\x1b\[1;(\d+)R")

_ASK, _ANSWER = "\x1b[5n", "\x1b[0n"
_ASK_EVERY, _MAX_UNANSWERED = 3072, 9216
_MAX_EARLY = 4096
_ANSWER_WAIT, _FIRST_ANSWER_WAIT, _RETRY = 2.0, 0.5, 0.02


class TerminalStream:
    def __init__(
        self, size: tuple[int, int], send: Callable[[bytes], None], backlog: Callable[[], int]
    ) -> None:
        self.size = size
        self.double_width = False
        """Whether the terminal has been seen to give box lines two columns."""
        self.stopped_seconds = 0.0
        """How long the program has been suspended for."""
        self._measuring: bool | None = None
        self._wanted: Frame | None = None
        self._shown: Frame | None = None
        self._send, self._backlog = send, backlog
        self._loop = asyncio.get_running_loop()
        self._splitter = KeySplitter()
        self._early: deque[str] = deque(maxlen=_MAX_EARLY)
        self._on_token: Callable[[str], None] = self._early.append
        self._on_resize: Callable[[], None] = lambda: None
        self._open = False
        self._aside, self._restore = "", False
        self._sent = self._answered = 0
        self._asked: deque[tuple[int, float]] = deque()
        self._answers = False
        self._quiet = asyncio.Event()
        self._retry: asyncio.TimerHandle | None = None
        self._give_up: asyncio.TimerHandle | None = None

    def attach(self, on_token: Callable[[str], None], on_resize: Callable[[], None]) -> None:
        """Give the input to a new reader, setting the terminal up if it is the first."""
        self._on_token, self._on_resize = on_token, on_resize
        if not self._open:
            self._open = True
            self._send(ENTER.encode())
            self._transmit(b"", ask=True)
        early = list(self._early)
        self._early.clear()
        self._deliver(early)

    def detach(self) -> None:
        """Hold the input for the next reader."""
        self._on_token, self._on_resize = self._early.append, lambda: None

    def measure_width(self) -> None:
        """Draw one box line and ask where the cursor is. Nothing waits for the answer."""
        if self._measuring is None:
            self._measuring, self._shown = True, None
            self._transmit(_MEASURE.encode(), ask=True)

    def close(self) -> None:
        self.detach()
        self._wanted = self._shown = None
        self.release()

    def release(self) -> None:
        """Put the terminal's modes back, for good or until `reenter`."""
        if self._open:
            self._open = False
            self._send(LEAVE.encode())

    async def wait_for_replies(self) -> None:
        """Wait briefly for answers still on their way, which the shell would otherwise get."""
        if self._asked:
            deadline = self._asked[-1][1] + (
                _ANSWER_WAIT / 2 if self._answers else _FIRST_ANSWER_WAIT
            )
            with suppress(TimeoutError):
                async with asyncio.timeout_at(deadline):
                    await self._quiet.wait()

    def resize(self, size: tuple[int, int]) -> None:
        self.size, self._shown = size, None
        self._on_resize()
        self._flush_in(0.1)  # The app does not repaint if the size comes back to what it was.

    def reenter(self) -> None:
        """Set the terminal up again, after something else has had it."""
        if self._wanted:
            self._open = True
            self._send(ENTER.encode())
            self.resize(self.size)

    def repaint(self) -> None:
        self._shown, self._restore = None, True
        self.flush()

    def receive(self, data: bytes, admit: Callable[[int], bool] = bool) -> None:
        """Take input. `admit` is told how many keys it holds, and may turn them away."""
        if self._give_up:
            self._give_up.cancel()
        tokens = self._splitter.feed(data)
        keys = len(tokens) - tokens.count(_ANSWER)
        if not keys or admit(keys):
            self._deliver(tokens)
        if patience := self._splitter.patience:
            self._give_up = self._loop.call_later(
                patience, lambda: self._deliver(self._splitter.give_up())
            )

    def _deliver(self, tokens: list[str]) -> None:
        for token in tokens:
            if self._measuring and (measured := _MEASURED.fullmatch(token)):
                self._measuring, self.double_width = False, measured[1] == "3"
                if self.double_width:
                    self.resize(self.size)
            elif token != _ANSWER:
                self._on_token(token)
            elif self._asked:
                self._answers, self._answered = True, self._asked.popleft()[0]
                if not self._asked:
                    self._quiet.set()

    def show(self, frame: Frame) -> None:
        """A frame smaller than the window goes in its middle."""
        self._wanted = frame
        self.flush()

    def say(self, sequence: str) -> None:
        """Send something besides the picture. On a blocked link only the latest is kept."""
        self._aside = sequence
        self.flush()

    def flush(self) -> None:
        if not self._open:
            return
        if self._answers and self._asked and self._loop.time() - self._asked[0][1] > _ANSWER_WAIT:
            self._answered = self._asked.popleft()[0]  # An answer may have been lost.
        if self._backlog() or (
            self._answers and self._asked and self._sent - self._answered > _MAX_UNANSWERED
        ):
            self._flush_in(_RETRY)
        elif data := self._update() + self._aside.encode():
            data = _RESTORE.encode() + data if self._restore else data
            self._aside, self._restore = "", False
            last_asked = self._asked[-1][0] if self._asked else self._answered
            self._transmit(
                data, ask=self._answers and self._sent + len(data) - last_asked >= _ASK_EVERY
            )

    def _update(self) -> bytes:
        frame, (width, height) = self._wanted, self.size
        if frame is None or frame is self._shown or frame.size[0] > width or frame.size[1] > height:
            return b""
        shown, self._shown = self._shown, frame
        return frame.update_from(
            shown, ((width - frame.size[0]) // 2, (height - frame.size[1]) // 2)
        )

    def _transmit(self, data: bytes, *, ask: bool) -> None:
        data += _ASK.encode() if ask else b""
        self._sent += len(data)
        if ask:
            self._asked.append((self._sent, self._loop.time()))
            self._quiet.clear()
        self._send(data)

    def _flush_in(self, delay: float) -> None:
        def retry() -> None:
            self._retry = None
            self.flush()

        self._retry = self._retry or self._loop.call_later(delay, retry)
