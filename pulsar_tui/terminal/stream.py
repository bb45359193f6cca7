"""A terminal at the end of a stream of bytes, which may be slow."""

import asyncio
from collections import deque
from collections.abc import Callable

from pulsar_tui.terminal import modes
from pulsar_tui.terminal.capabilities import Window
from pulsar_tui.terminal.diff import Frame
from pulsar_tui.terminal.pacing import ANSWER, Pacer
from pulsar_tui.terminal.probes import Findings
from pulsar_tui.terminal.tokens import KeySplitter

_MAX_HELD_TOKENS = 4096
"""How much input is kept while there is no reader."""
_RETRY_WAIT = 0.02
"""Seconds between tries at sending to a terminal that is behind."""
_RESIZE_WAIT = 0.1
"""Seconds that a reader has to draw for a new size, before its last frame is sent again."""


class TerminalStream:
    """One terminal, local or remote, as a source of keys and a place to show frames.

    Its owner gives it bytes with `receive`. One reader at a time, an app or a watcher, gets them as
    tokens by way of `attach`, and draws with `show`.

    A frame is held back while the terminal or the link is behind, and the next one takes its place.
    So a slow terminal skips frames, and never has a queue of old ones to get through.
    """

    def __init__(
        self, size: Window, send: Callable[[bytes], None], backlog: Callable[[], int]
    ) -> None:
        """`send` writes without blocking, and `backlog` counts the bytes that it still holds."""
        self.size = size
        self.mouse = True
        """Whether to ask for the mouse, when the terminal is next set up."""
        self.findings = Findings()
        self.stopped_seconds = 0.0
        """How long the program has been suspended for."""
        self._loop = asyncio.get_running_loop()

        self._splitter = KeySplitter()
        self._held_tokens: deque[str] = deque(maxlen=_MAX_HELD_TOKENS)
        self._on_token: Callable[[str], None] = self._held_tokens.append
        self._on_resize: Callable[[], None] = lambda: None
        self._give_up_timer: asyncio.TimerHandle | None = None

        self._send = send
        self._backlog = backlog
        self._pacer = Pacer(send)
        self._is_set_up = False
        """Whether the terminal is in the game's modes. No frame is sent while it is not."""
        self._wanted: Frame | None = None
        """The latest frame, which the terminal should come to show."""
        self._shown: Frame | None = None
        """The last frame sent, or None if there is no knowing what is on the screen."""
        self._unsent_sequence = b""
        self._needs_repair = False
        self._flush_timer: asyncio.TimerHandle | None = None

    # Taking the terminal, and giving it back.

    def attach(self, on_token: Callable[[str], None], on_resize: Callable[[], None]) -> None:
        """Give the input to a new reader, setting the terminal up if it is the first."""
        self._on_token = on_token
        self._on_resize = on_resize
        if not self._is_set_up:
            self._set_up()
            self._pacer.send_and_ask(b"")  # This finds out whether the terminal answers at all.
        held = list(self._held_tokens)
        self._held_tokens.clear()
        self._deliver(held)

    def detach(self) -> None:
        """Hold the input for the next reader."""
        self._on_token = self._held_tokens.append
        self._on_resize = lambda: None

    def release(self) -> None:
        """Put the terminal's modes back, for good or until `reenter`."""
        if self._is_set_up:
            self._is_set_up = False
            self._send(modes.LEAVE)

    def reenter(self) -> None:
        """Set the terminal up again, after something else has had it."""
        if self._wanted:
            self._set_up()
            self.resize(self.size)

    def close(self) -> None:
        """Let go of the reader and the frames, and put the terminal back for good."""
        self.detach()
        self._wanted = None
        self._shown = None
        self.release()

    async def wait_for_replies(self) -> None:
        """Wait briefly for answers still on their way, which the shell would otherwise get."""
        await self._pacer.wait_for_answers()

    def _set_up(self) -> None:
        self._is_set_up = True
        self._send(modes.ENTER + modes.MOUSE_ON * self.mouse)

    # Input.

    def receive(self, data: bytes, admit: Callable[[int], bool] = lambda keys: True) -> None:
        """Take input. `admit` is told how many keys it holds, and may turn them away."""
        if self._give_up_timer:
            self._give_up_timer.cancel()
        tokens = self._splitter.feed(data)
        keys = sum(token != ANSWER and not self.findings.is_reply(token) for token in tokens)
        if keys == 0 or admit(keys):
            self._deliver(tokens)
        if patience := self._splitter.patience:
            # While a reply is due, even a lone Esc may be the start of it.
            patience = max(patience, self._pacer.answer_due_within())
            self._give_up_timer = self._loop.call_later(patience, self._give_up_waiting)

    def resize(self, size: Window) -> None:
        """Take the window's new size, and tell the reader. The next frame is sent whole."""
        self.size = size
        self._shown = None
        self._on_resize()
        self._flush_in(_RESIZE_WAIT)  # An app does not draw if the size comes back to what it was.

    def ask(self, probe: bytes) -> None:
        """Send a probe, once. Nothing waits for the reply: new `findings` come as a resize."""
        if self.findings.begin(probe):
            self._shown = None
            self._pacer.send_and_ask(probe)

    def _give_up_waiting(self) -> None:
        self._deliver(self._splitter.give_up())

    def _deliver(self, tokens: list[str]) -> None:
        """Pass tokens to the reader, but for the terminal's replies to the stream's questions."""
        for token in tokens:
            if token == ANSWER:
                self._pacer.take_answer()
            elif not self.findings.is_reply(token):
                self._on_token(token)
            elif self.findings.take_reply(token):
                self.resize(self.size)

    # Output.

    @property
    def shown(self) -> Frame | None:
        """The frame on the screen, if that is known."""
        return self._shown

    def show(self, frame: Frame) -> None:
        """Show a frame as soon as the link allows. One smaller than the window is centred."""
        self._wanted = frame
        self.flush()

    def say(self, sequence: str) -> None:
        """Send something besides the picture. On a blocked link only the latest is kept."""
        self._unsent_sequence = sequence.encode()
        self.flush()

    def repaint(self) -> None:
        """Send the whole frame again, to a screen that something else may have written on."""
        self._shown = None
        self._needs_repair = True
        self.flush()

    def flush(self) -> None:
        """Send whatever is waiting or, if the terminal or the link is behind, try again soon."""
        if not self._is_set_up:
            return
        self._pacer.forget_lost_answer()
        if self._backlog() or self._pacer.is_behind():
            self._flush_in(_RETRY_WAIT)
            return
        data = self._take_frame_update() + self._unsent_sequence
        if not data:
            return
        if self._needs_repair:
            data = modes.REPAIR + modes.MOUSE_ON * self.mouse + data
        self._unsent_sequence = b""
        self._needs_repair = False
        self._pacer.send(data)

    def _take_frame_update(self) -> bytes:
        """Give the bytes that show the wanted frame, and count it as shown."""
        frame = self._wanted
        if frame is None or frame is self._shown:
            return b""
        corner = frame.corner_in(self.size)
        if min(corner) < 0:
            return b""  # The window has shrunk, and a frame that fits is on its way.
        update = frame.update_from(self._shown, corner)
        self._shown = frame
        return update

    def _flush_in(self, seconds: float) -> None:
        """Arrange a flush, unless one is arranged already."""
        if self._flush_timer is None:
            self._flush_timer = self._loop.call_later(seconds, self._flush_when_due)

    def _flush_when_due(self) -> None:
        self._flush_timer = None
        self.flush()
