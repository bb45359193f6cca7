"""Listening, and letting people in. Forwarding of every kind stays at asyncssh's refusal."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import asyncssh
from asyncssh import SSHKey, SSHServerConnection

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.context import ServerContext, record
from pulsar_tui.ssh.throttle import Throttle, ThrottledListener
from pulsar_tui.ssh.visitor import TOO_FAST, VisitorSession

_GUEST = "guest"
"""This user name skips authentication, for a client that has no key and cannot be asked."""
_LINGER, _SHUTDOWN_WAIT = 5.0, 10.0


class _Connection(asyncssh.SSHServer):
    """One connection. It may hold one session at a time."""

    def __init__(self, context: ServerContext, connections: set["_Connection"]) -> None:
        self._context, self._connections = context, connections
        self._open_to_all = context.authorized_keys is None
        self._key: SSHKey | None = None
        self._deadline: asyncio.TimerHandle | None = None
        self.session: VisitorSession | None = None
        self.gone = asyncio.Event()

    def connection_made(self, conn: SSHServerConnection) -> None:
        self._ssh = conn
        self._address: str = conn.get_extra_info("peername")[0]
        throttle: Throttle = conn.get_extra_info("throttle")
        throttle.on_flood = lambda: self.dismiss(TOO_FAST)
        self._connections.add(self)
        self._refusal = self._context.admission.connect(self._address)
        if self._context.admission.is_overloaded(self._address):
            self._hang_up_in(0, "Too many connections.")
        else:
            self._hang_up_in(self._context.limits.login_seconds, "Logging in took too long.")

    def connection_lost(self, exc: Exception | None) -> None:
        if self._deadline:
            self._deadline.cancel()
        self._context.admission.disconnect(self._address)
        self.gone.set()
        if self.session and self.session.task and not self.session.task.done():
            self.session.task.add_done_callback(lambda _: self._connections.discard(self))
        else:
            self._connections.discard(self)

    def dismiss(self, reason: str) -> None:
        if self._playing and self.session:
            self.session.end(reason)
        else:
            self._hang_up_in(0, reason)

    @property
    def _playing(self) -> bool:
        return bool(self.session and self.session.task and not self.session.task.done())

    def _hang_up_in(self, seconds: float, reason: str) -> None:
        def hang_up() -> None:
            if not self._playing:
                if not self.session:
                    record("refused", self._address, reason)
                self._ssh.disconnect(asyncssh.DISC_CONNECTION_LOST, reason)

        if self._deadline:
            self._deadline.cancel()
        if not self.gone.is_set():
            self._deadline = asyncio.get_running_loop().call_later(seconds, hang_up)

    def begin_auth(self, username: str) -> bool:
        if self._refusal:
            record("refused", self._address, self._refusal)
            raise asyncssh.DisconnectError(asyncssh.DISC_TOO_MANY_CONNECTIONS, self._refusal)
        return not (username == _GUEST and self._enter_without_key())

    def public_key_auth_supported(self) -> bool:
        return True

    def validate_public_key(self, username: str, key: SSHKey) -> bool:
        # This is also asked about keys that are only offered. The last one asked about is the one
        # proved, unless the visitor then comes in another way, which forgets it.
        self._key, listed = key, self._context.authorized_keys
        return listed is None or listed.validate(key, self._address, self._address) is not None

    def kbdint_auth_supported(self) -> bool:
        return self._open_to_all

    def get_kbdint_challenge(self, username: str, lang: str, submethods: str) -> bool:
        return self._enter_without_key()

    def password_auth_supported(self) -> bool:
        return self._open_to_all

    def validate_password(self, username: str, password: str) -> bool:
        return self._enter_without_key()

    def _enter_without_key(self) -> bool:
        self._key = None
        return self._open_to_all

    def auth_completed(self) -> None:
        self._proved = self._key

    def session_requested(self) -> VisitorSession:
        if self.session:
            raise asyncssh.ChannelOpenError(
                asyncssh.OPEN_RESOURCE_SHORTAGE, "One session a connection."
            )
        key, user = self._proved, self._ssh.get_extra_info("username")
        who = f"{self._address} key={key.get_fingerprint() if key else 'none'} user={user[:32]!r}"
        self.session = VisitorSession(
            self._context, key, who, lambda: self._hang_up_in(_LINGER, "Goodbye.")
        )
        return self.session


@asynccontextmanager
async def listening(
    context: ServerContext, key: SSHKey, host: str, port: int
) -> AsyncIterator[int]:
    """Serve for the length of the block, giving the port. At its end every game is saved."""
    connections: set[_Connection] = set()
    try:
        acceptor = await asyncssh.listen(
            host,
            port,
            tunnel=ThrottledListener(context.limits),
            config=None,
            server_factory=lambda: _Connection(context, connections),
            server_host_keys=[key],
            encoding=None,
            line_editor=False,
            agent_forwarding=False,
            x11_forwarding=False,
            gss_host=None,
            compression_algs=["none"],
            login_timeout=0,
            keepalive_interval=30,
        )
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise PulsarError(f"cannot listen on {host} port {port}: {cause}") from None
    try:
        yield acceptor.get_port()
    finally:
        acceptor.close()
        await _disconnect_all(list(connections))
        context.executor.close()


async def _disconnect_all(connections: list[_Connection]) -> None:
    for connection in connections:
        connection.dismiss("The server is stopping.")
    if sessions := [
        connection.session.task
        for connection in connections
        if connection.session and connection.session.task
    ]:
        await asyncio.wait(sessions, timeout=_SHUTDOWN_WAIT)
    if connections:  # Give the last bytes a moment to reach each terminal.
        await asyncio.wait(
            [asyncio.create_task(connection.gone.wait()) for connection in connections], timeout=1
        )
    for connection in connections:
        connection.dismiss("The server is stopping.")
    await asyncio.sleep(0)
