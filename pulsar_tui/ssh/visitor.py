"""One visitor's session: a stream to their terminal, with an app or the presenter on it."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

from asyncssh import SSHServerChannel, SSHServerSession

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh import reasons
from pulsar_tui.ssh.broadcast import Broadcast
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.files import store_for
from pulsar_tui.ssh.guard import Guard
from pulsar_tui.ssh.link import Link
from pulsar_tui.ssh.log import record, record_crash
from pulsar_tui.ssh.request import environment_for, launch_for
from pulsar_tui.ssh.room import Seat
from pulsar_tui.ssh.watcher import Watcher
from pulsar_tui.store.store import Store
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch, open_game

_GRACE = 6.0
"""How many seconds keys already received may take to apply, once a session is ending."""
_BETWEEN_GAMES = 0.5
"""Starting an app is costly, so a watcher can start only one in this many seconds."""

# The exit status of the visitor's ssh command, unless all went well.
_EXIT_CUT_SHORT = 1
_EXIT_REFUSED = 2


class VisitorSession(SSHServerSession[bytes]):
    """A visitor's session, from their request for the game to its exit status.

    asyncssh calls the methods from `connection_made` to `connection_lost`, and `_run` is the task
    that they feed. File transfer is refused because no subsystem is ever accepted.
    """

    def __init__(
        self, context: ServerContext, identity: bytes | None, who: str, on_close: Callable[[], None]
    ) -> None:
        """`identity` names the visitor's store, and `who` names them in the log."""
        self._context = context
        self._identity = identity
        self._who = who
        self._on_close = on_close
        self._guard = Guard(context.limits)
        self._stream: TerminalStream | None = None
        self._watcher: Watcher | None = None
        self._app: PulsarApp | None = None
        self._app_made = asyncio.Event()
        self._ending = asyncio.Event()
        self._reason = reasons.QUIT
        self.task: asyncio.Task[None] | None = None
        """The task that runs the session. Once it is done, the visitor's game has been saved."""

    def connection_made(self, chan: SSHServerChannel[bytes]) -> None:
        self._channel = chan
        self._link = Link(chan, self._context.limits.window)
        self._address: str = chan.get_extra_info("peername")[0]

    def shell_requested(self) -> bool:
        return True

    def exec_requested(self, command: str) -> bool:
        """Accept any command for now. It is never run, only read as the game's options."""
        return True

    def session_started(self) -> None:
        self._stream = TerminalStream(self._link.window, self._link.send, self._link.backlog)
        self.task = asyncio.create_task(self._run(self._stream))

    def data_received(self, data: bytes, datatype: int | None) -> None:
        if self._stream and not self._ending.is_set():
            self._stream.receive(data, self._admit_keys)

    def terminal_size_changed(self, width: int, height: int, pixwidth: int, pixheight: int) -> None:
        old_window = self._stream.size if self._stream else (0, 0)
        self._link.schedule_resize(old_window, self._resize)

    def eof_received(self) -> bool:
        self.end(reasons.QUIT)
        return True  # The channel stays open, so that the terminal can be restored.

    def connection_lost(self, exc: Exception | None) -> None:
        self.end(reasons.CONNECTION_CLOSED)
        self._on_close()

    def end(self, reason: str) -> None:
        """Have the session save and close. The visitor is told the first reason given."""
        if not self._ending.is_set():
            self._reason = reason
            self._ending.set()

    def _admit_keys(self, count: int) -> bool:
        queued = self._app.message_queue_size + len(self._app.input) if self._app else 0
        if not self._guard.admit_keys(count, queued):
            self.end(reasons.TOO_FAST)
        return not self._ending.is_set()

    def _resize(self) -> None:
        if self._stream:
            self._stream.resize(self._link.window)
            self._mention_window_cap()

    def _mention_window_cap(self) -> None:
        if self._app and self._link.is_window_capped:
            width, height = self._context.limits.window
            self._app.notify(f"This server draws at most {width}x{height}.")

    async def _run(self, stream: TerminalStream) -> None:
        """Serve the visitor and then, however that ends, restore their terminal and say why."""
        began = time.monotonic()
        command = self._channel.get_command() or ""
        record("arrived", self._who, f"command={command}")
        status = await self._serve(stream)
        stream.close()
        await stream.wait_for_replies()
        self._app = None
        self._stream = None
        seconds = time.monotonic() - began
        record("left", self._who, f"after {seconds:.0f}s: {self._reason or 'Quit.'}")
        self._link.exit(status, self._reason)
        self._on_close()

    async def _serve(self, stream: TerminalStream) -> int:
        """Admit the visitor for as long as they stay, and give their exit status."""
        admission = self._context.admission
        try:
            launch = launch_for(self._channel, self._context)
            admission.enter(self._address)
            try:
                await self._stay(launch, stream)
            finally:
                admission.leave(self._address)
        except PulsarError as error:
            self._reason = str(error)
            return _EXIT_REFUSED
        except Exception as error:
            record_crash(self._who, error)
            self._reason = reasons.CRASHED
            return _EXIT_CUT_SHORT
        return 0 if self._reason in reasons.NORMAL_ENDINGS else _EXIT_CUT_SHORT

    async def _stay(self, launch: Launch, stream: TerminalStream) -> None:
        """Let the visitor play, or watch if there is a presenter, within the limits."""
        environment = environment_for(self._channel, self._context)
        broadcast = self._context.broadcast
        supervisor = asyncio.create_task(self._supervise())
        try:
            if broadcast:
                with broadcast.room.seat(self._identity) as seat:
                    await self._watch_and_play(broadcast, seat, launch, environment, stream)
            else:
                async with self._open_store() as store:
                    game = await open_game(launch, store, environment.executor)
                    await self._play(PulsarApp(game, store, launch, environment, stream))
        finally:
            supervisor.cancel()

    async def _watch_and_play(
        self,
        broadcast: Broadcast,
        seat: Seat,
        launch: Launch,
        environment: Environment,
        stream: TerminalStream,
    ) -> None:
        """Move the visitor between the presenter's screen and a game of their own, as they ask."""
        environment = environment._replace(player=seat)

        async def watch() -> Launch | None:
            if self._ending.is_set():
                return None
            self._watcher = Watcher(broadcast, stream, environment, launch, seat)
            chosen = await self._watcher.watch()
            self._watcher = None
            return chosen

        chosen = launch if launch.asks_to_play else await watch()
        if not chosen:
            return
        # The store stays open from now on. Without a key, it is the only copy of their games.
        async with self._open_store() as store:
            while chosen:
                next_game_at = time.monotonic() + _BETWEEN_GAMES
                left_to_watch = await self._play_in_seat(seat, chosen, store, environment, stream)
                if not left_to_watch:
                    break
                await asyncio.sleep(next_game_at - time.monotonic())
                chosen = await watch()
            seat.save_aid(store)

    async def _play_in_seat(
        self,
        seat: Seat,
        launch: Launch,
        store: Store,
        environment: Environment,
        stream: TerminalStream,
    ) -> bool:
        """Play the seat's game of a puzzle, and say whether the visitor left it to watch."""
        with seat.playing():
            kept = seat.game_of(launch.puzzle)
            game = kept or await open_game(launch, store, environment.executor)
            app = PulsarApp(game, store, launch, environment, stream)
            leaving = asyncio.create_task(_leave_when_called(seat, app))
            try:
                await self._play(app)
            finally:
                leaving.cancel()
        seat.bookmark = app.bookmark
        return app.left_to_watch

    @asynccontextmanager
    async def _open_store(self) -> AsyncIterator[Store]:
        async with store_for(self._identity, self._context.folder, self._context.limits) as store:
            store.forget_idle()
            yield store

    async def _play(self, app: PulsarApp) -> None:
        self._app = app
        self._app_made.set()
        self._mention_window_cap()
        await app.run_async()
        self._app = None
        self._app_made.clear()
        if app.failure:
            raise app.failure

    async def _supervise(self) -> None:
        """Check the limits until the session is to end, and then stop whatever it is showing."""
        while not self._ending.is_set():
            with suppress(TimeoutError):
                await asyncio.wait_for(self._ending.wait(), self._guard.check_interval)
            self._check_limits()
        if self._watcher:
            self._watcher.leave()
        await self._app_made.wait()  # It may be that a puzzle is still being made.
        if app := self._app:
            app.leave()
            await asyncio.sleep(_GRACE)
            await app.quit_game()

    def _check_limits(self) -> None:
        in_demo = self._app is not None and self._app.in_demo
        is_spectating = self._watcher is not None or in_demo
        reason = self._guard.broken_limit(
            self._channel, backlog=self._link.backlog(), is_spectating=is_spectating
        )
        if reason:
            self.end(reason)


async def _leave_when_called(seat: Seat, app: PulsarApp) -> None:
    """Take a player back to the presenter, when the presenter asks."""
    await seat.called_back.wait()
    app.left_to_watch = True
    app.leave()
