"""One visitor's session: a stream to their terminal, with an app or the presenter on it."""

import asyncio
import math
import operator
import time
from collections.abc import Callable
from contextlib import suppress

from asyncssh import SSHServerChannel, SSHServerSession

from pulsar_tui.core.errors import PulsarError, printable
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.files import store_for
from pulsar_tui.ssh.limits import TokenBucket
from pulsar_tui.ssh.log import record, record_crash
from pulsar_tui.ssh.request import environment_for, launch_for
from pulsar_tui.ssh.throttle import Throttle
from pulsar_tui.ssh.watcher import Watcher
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch, open_game
from pulsar_tui.ui.messages import Notice

TOO_FAST, TALK_OVER = "Input came too fast.", "The presenter has finished."
_LARGEST_ENVIRONMENT = 64 << 10
_GRACE = 6.0
"""How long keys already received may take to apply, once a visit is ending."""
_BETWEEN_GAMES = 0.5
"""Starting an app is costly, so a watcher cannot start one more often."""
_CELLS_A_SECOND = 20_000
"""A resize repaints everything, so the larger the window, the less often one is acted on."""


class VisitorSession(SSHServerSession[bytes]):
    """File transfer is refused because no subsystem is ever accepted."""

    def __init__(
        self, context: ServerContext, identity: bytes | None, who: str, on_close: Callable[[], None]
    ) -> None:
        self._context, self._limits = context, context.limits
        self._identity, self._who, self._on_close = identity, who, on_close
        self._keys = TokenBucket(self._limits.keys_per_second, self._limits.burst_seconds)
        self._app: PulsarApp | None = None
        self._watcher: Watcher | None = None
        self._reason = ""
        self._ending, self._app_made = asyncio.Event(), asyncio.Event()
        self._resizing: asyncio.TimerHandle | None = None
        self._last_key = self._last_drained = time.monotonic()
        self._stream: TerminalStream | None = None
        self.task: asyncio.Task[None] | None = None

    def connection_made(self, chan: SSHServerChannel[bytes]) -> None:
        self._channel = chan
        self._throttle: Throttle = chan.get_extra_info("throttle")
        self._address: str = chan.get_extra_info("peername")[0]

    def shell_requested(self) -> bool:
        return True

    def exec_requested(self, command: str) -> bool:
        return True

    def session_started(self) -> None:
        self._stream = TerminalStream(self._window(), self._send, self._backlog)
        self.task = asyncio.create_task(self._run(self._stream))

    def data_received(self, data: bytes, datatype: int | None) -> None:
        if not self._stream or self._ending.is_set():
            return
        self._stream.receive(data, self._admit)

    def _admit(self, keys: int) -> bool:
        self._last_key = time.monotonic()
        waiting = self._app.message_queue_size if self._app else 0
        most = self._limits.keys_per_second * self._limits.burst_seconds
        if not self._keys.spend(keys) or waiting > most:
            self.end(TOO_FAST)
        return not self._ending.is_set()

    def terminal_size_changed(self, width: int, height: int, pixwidth: int, pixheight: int) -> None:
        def resize() -> None:
            self._resizing = None
            if self._stream:
                self._stream.resize(self._window())
                self._mention_window()

        loop = asyncio.get_running_loop()
        cells = max(math.prod(self._window()), math.prod(self._stream.size if self._stream else ()))
        self._resizing = self._resizing or loop.call_later(cells / _CELLS_A_SECOND, resize)

    def eof_received(self) -> bool:
        self.end("")
        return True

    def connection_lost(self, exc: Exception | None) -> None:
        self.end("The connection closed.")
        self._on_close()

    def end(self, reason: str) -> None:
        """Save and leave, telling the visitor why."""
        if not self._ending.is_set():
            self._reason = reason
            self._ending.set()

    def _window(self) -> tuple[int, int]:
        width, height, *_ = self._channel.get_terminal_size()
        widest, tallest = self._limits.window
        return min(width or 80, widest), min(height or 24, tallest)

    def _mention_window(self) -> None:
        asked = self._channel.get_terminal_size()
        if self._app and any(map(operator.gt, asked, self._limits.window)):
            self._app.post_message(
                Notice("This server draws at most {}x{}.".format(*self._limits.window))
            )

    def _send(self, data: bytes) -> None:
        with suppress(OSError):
            self._throttle.in_one_write(self._channel.write, data)

    def _backlog(self) -> int:
        return self._channel.get_write_buffer_size() + self._throttle.backlog()

    async def _run(self, stream: TerminalStream) -> None:
        began, admission = time.monotonic(), self._context.admission
        record("arrived", self._who, f"command={self._channel.get_command() or ''}")
        status = 1
        try:
            launch = launch_for(self._channel, self._context)
            if refusal := admission.enter(self._address):
                raise PulsarError(refusal)
            try:
                await self._stay(launch, stream)
            finally:
                admission.leave(self._address)
            status = int(self._reason not in ("", TALK_OVER))
        except PulsarError as error:
            self._reason, status = str(error), 2
        except Exception as error:
            record_crash(self._who, error)
            self._reason = "Sorry, the game has crashed."
        stream.close()
        await stream.wait_for_replies()
        self._app = self._stream = None
        record(
            "left", self._who, f"after {time.monotonic() - began:.0f}s: {self._reason or 'Quit.'}"
        )
        with suppress(OSError):
            if self._reason:
                self._channel.write_stderr(
                    f"pulsar-tui: {printable(self._reason)}\r\n".encode("ascii", "replace")
                )
            self._channel.exit(status)
        self._on_close()

    async def _stay(self, launch: Launch, stream: TerminalStream) -> None:
        environment, broadcast = (
            environment_for(self._channel, self._context),
            self._context.broadcast,
        )
        guard = asyncio.create_task(self._enforce_limits())
        try:
            if not broadcast:
                await self._play(launch, environment, stream)
            while broadcast and not self._ending.is_set():
                self._watcher = Watcher(broadcast, stream, environment, launch)
                chosen, self._watcher = await self._watcher.watch(), None
                soonest = time.monotonic() + _BETWEEN_GAMES
                if not chosen or not await self._play(chosen, environment, stream):
                    break
                await asyncio.sleep(soonest - time.monotonic())
        finally:
            guard.cancel()

    async def _play(self, launch: Launch, environment: Environment, stream: TerminalStream) -> bool:
        """Whether they left the game in order to watch."""
        async with store_for(self._identity, self._context.folder, self._limits) as store:
            store.forget_idle()
            game = await open_game(launch, store, environment.executor)
            self._app = app = PulsarApp(game, store, launch, environment, stream)
            self._app_made.set()
            self._mention_window()
            await app.run_async()
        self._app = None
        self._app_made.clear()
        if app.failure:
            raise app.failure
        return app.left_to_watch

    async def _enforce_limits(self) -> None:
        """Hold the visitor to the limits that take time to break, and end their stay when due."""
        limits = self._limits
        while not self._ending.is_set():
            with suppress(TimeoutError):
                await asyncio.wait_for(
                    self._ending.wait(), min(5, limits.idle_seconds / 4, limits.stalled_seconds / 4)
                )
            now = time.monotonic()
            if self._watcher or (self._app and self._app.in_demo):
                self._last_key = now
            self._last_drained = self._last_drained if self._backlog() else now
            sent = self._channel.get_environment_bytes()
            if now - self._last_key > limits.idle_seconds:
                self.end("You were idle too long.")
            elif now - self._last_drained > limits.stalled_seconds:
                self.end("Your terminal stopped reading.")
            elif sum(len(name) + len(value) for name, value in sent.items()) > _LARGEST_ENVIRONMENT:
                self.end("Your client sent too many environment variables.")
        if self._watcher:
            self._watcher.leave()
        await self._app_made.wait()  # It may be that a puzzle is still being made.
        if app := self._app:
            app.leave()
            await asyncio.sleep(_GRACE)
            await app.quit_game()
