"""Listening, and letting people in. Forwarding of every kind stays at asyncssh's refusal."""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from typing import NamedTuple

import asyncssh
from asyncssh import SSHKey, SSHServerConnection

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.log import record
from pulsar_tui.ssh.throttle import Throttle, ThrottledListener
from pulsar_tui.ssh.visitor import TALK_OVER, TOO_FAST, VisitorSession

_GUEST = "guest"
"""This user name skips authentication, for a client that has no key and cannot be asked."""
_STOPPING = "The server is stopping."
_LINGER, _SHUTDOWN_WAIT = 5.0, 10.0


class _Claim(NamedTuple):
    """Who a client says it is. Once it has logged in, the last claim is the one that it proved."""

    identity: bytes | None
    """What names the visitor's store."""
    fingerprint: str


class _Authorities(asyncssh.SSHAuthorizedKeys):
    """asyncssh's one way to show us a certificate's principals."""

    def __init__(self, keys: AuthorizedKeys, user: str, on_claim: Callable[[_Claim], None]) -> None:
        super().__init__()
        self._keys, self._user, self._on_claim = keys, user, on_claim

    def validate(
        self,
        key: SSHKey,
        client_host: str,
        client_addr: str,
        cert_principals: Sequence[str] | None = None,
        ca: bool = False,
    ) -> Mapping[str, object] | None:
        if not ca:
            return None
        names = sorted(cert_principals or ())
        identity = key.public_data + "\0".join(["", self._user, *names]).encode() if names else None
        self._on_claim(_Claim(identity, f"signed-by:{key.get_fingerprint()}"))
        entry = self._keys.find(key.public_data, client_addr, names)
        # With none listed, asyncssh wants the user name among the certificate's, as sshd does.
        return {"principals": entry.principals} if entry else None


class _Connection(asyncssh.SSHServer):
    """One connection. It may hold one session at a time."""

    def __init__(self, context: ServerContext, connections: set["_Connection"]) -> None:
        self._context, self._connections = context, connections
        self._open_to_all = context.authorized_keys is None
        self._claim: _Claim | None = None
        self._logging_in: str | None = None
        """The user name, from the first attempt until one succeeds."""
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
        if self._logging_in is not None:
            record("refused", self._who(self._logging_in), "The login failed.")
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
                    self._logging_in = None
                self._ssh.disconnect(asyncssh.DISC_CONNECTION_LOST, reason)

        if self._deadline:
            self._deadline.cancel()
        if not self.gone.is_set():
            self._deadline = asyncio.get_running_loop().call_later(seconds, hang_up)

    def begin_auth(self, username: str) -> bool:
        if self._refusal:
            record("refused", self._address, self._refusal)
            raise asyncssh.DisconnectError(asyncssh.DISC_TOO_MANY_CONNECTIONS, self._refusal)
        self._logging_in = username
        if listed := self._context.authorized_keys:
            self._ssh.set_authorized_keys(_Authorities(listed, username, self._note))
        return not (username == _GUEST and self._enter_without_key())

    def public_key_auth_supported(self) -> bool:
        return True

    def validate_public_key(self, username: str, key: SSHKey) -> bool:
        # This is also asked about keys that are only offered, and never proved.
        self._note(_Claim(key.public_data, key.get_fingerprint()))
        listed = self._context.authorized_keys
        return listed is None or listed.find(key.public_data, self._address, None) is not None

    def _note(self, claim: _Claim) -> None:
        self._claim = claim

    def _who(self, user: str) -> str:
        key = self._claim.fingerprint if self._claim else "none"
        return f"{self._address} key={key} user={user[:32]!r}"

    def kbdint_auth_supported(self) -> bool:
        return self._open_to_all

    def get_kbdint_challenge(self, username: str, lang: str, submethods: str) -> bool:
        return self._enter_without_key()

    def password_auth_supported(self) -> bool:
        return self._open_to_all

    def validate_password(self, username: str, password: str) -> bool:
        return self._enter_without_key()

    def _enter_without_key(self) -> bool:
        if self._open_to_all:
            self._claim = None
        return self._open_to_all

    def auth_completed(self) -> None:
        self._proved, self._logging_in = self._claim, None

    def session_requested(self) -> VisitorSession:
        if self.session:
            raise asyncssh.ChannelOpenError(
                asyncssh.OPEN_RESOURCE_SHORTAGE, "One session a connection."
            )
        identity = self._proved.identity if self._proved else None
        who = self._who(self._ssh.get_extra_info("username"))
        self.session = VisitorSession(
            self._context, identity, who, lambda: self._hang_up_in(_LINGER, "Goodbye.")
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
            # Dropbear 2022.83 guesses this one, and cannot recover when the first is another.
            kex_algs="^curve25519-sha256",
            # Clients would choose ChaCha20, for which asyncssh sets up three ciphers a packet.
            encryption_algs=[
                "aes128-gcm@openssh.com",
                "aes256-gcm@openssh.com",
                "aes128-ctr",
                "aes256-ctr",
            ],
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
        await _disconnect_all(list(connections), TALK_OVER if context.broadcast else _STOPPING)
        context.executor.close()


async def _disconnect_all(connections: list[_Connection], reason: str) -> None:
    for connection in connections:
        connection.dismiss(reason)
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
        connection.dismiss(reason)
    await asyncio.sleep(0)
