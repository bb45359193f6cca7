"""One client's connection: who it is, whether it may log in, and when to hang up on it.

Forwarding of every kind stays at asyncssh's refusal.
"""

import asyncio

import asyncssh
from asyncssh import SSHKey, SSHServerConnection

from pulsar_tui.ssh import reasons
from pulsar_tui.ssh.claims import Claim, ListedKeys, key_claim
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.log import record, record_crash
from pulsar_tui.ssh.strength import weakness_of
from pulsar_tui.ssh.throttle import Throttle
from pulsar_tui.ssh.visitor import VisitorSession

_GUEST = "guest"
"""This user name skips authentication, for a client that has no key and cannot be asked."""
_LINGER = 5.0
"""How many seconds a client has to hang up by itself, once its session is over."""
_ALGORITHM_LISTS = ", sent "
"""Where asyncssh's reason for a failed key exchange goes on to list both sides' algorithms."""


class Connection(asyncssh.SSHServer):
    """One client's connection, which may hold one session. asyncssh calls most of its methods."""

    def __init__(self, context: ServerContext, connections: set["Connection"]) -> None:
        """It stays in `connections` until it has closed and its session has saved."""
        self._context = context
        self._connections = connections
        self._open_to_all = context.authorized_keys is None
        self._claim: Claim | None = None
        self._proved_claim: Claim | None = None
        self._pending_user: str | None = None
        """The user name, from the first attempt to log in."""
        self._login_failure = "The login failed."
        self._is_settled = False
        """Whether the client has logged in, or the log already says why it did not."""
        self._hang_up_timer: asyncio.TimerHandle | None = None
        self._session: VisitorSession | None = None
        self.closed = asyncio.Event()

    @property
    def running_task(self) -> asyncio.Task[None] | None:
        """The session's task, if it has started and not yet finished."""
        task = self._session.task if self._session else None
        return task if task and not task.done() else None

    def dismiss(self, reason: str) -> None:
        """End the session if one is running, and otherwise hang up."""
        if self._session and self.running_task:
            self._session.end(reason)
        else:
            self._hang_up_in(0, reason)

    def connection_made(self, conn: SSHServerConnection) -> None:
        self._ssh = conn
        self._address: str = conn.get_extra_info("peername")[0]
        throttle: Throttle = conn.get_extra_info("throttle")
        throttle.on_flood = lambda: self.dismiss(reasons.TOO_FAST)
        self._connections.add(self)
        # A refusal waits for `begin_auth`, by when the client is able to show it.
        self._refusal = self._context.admission.connect(self._address)
        if self._context.admission.is_overloaded(self._address):
            self._hang_up_in(0, "Too many connections.")
        else:
            self._hang_up_in(self._context.limits.login_seconds, "Logging in took too long.")

    def connection_lost(self, exc: Exception | None) -> None:
        """Log why. asyncssh catches what any of our methods raises, and tells of it only here."""
        if self._hang_up_timer:
            self._hang_up_timer.cancel()
        if exc and not isinstance(exc, asyncssh.DisconnectError):
            record_crash(self._who(self._pending_user or ""), exc)
        elif not self._is_settled:
            self._record_failure(exc)
        self._context.admission.disconnect(self._address)
        self.closed.set()
        if task := self.running_task:
            task.add_done_callback(lambda _: self._connections.discard(self))
        else:
            self._connections.discard(self)

    def begin_auth(self, username: str) -> bool:
        """Say whether this user has to authenticate."""
        if self._refusal:
            self._record_refusal(self._refusal)
            raise asyncssh.DisconnectError(asyncssh.DISC_TOO_MANY_CONNECTIONS, self._refusal)
        self._pending_user = username
        if listed := self._context.authorized_keys:
            self._ssh.set_authorized_keys(ListedKeys(listed, username, self._set_claim))
        if username == _GUEST:
            return not self._enter_without_key()
        return True

    def public_key_auth_supported(self) -> bool:
        return True

    def validate_public_key(self, username: str, key: SSHKey) -> bool:
        """Say whether to admit a key that is in no list. It may be offered, and never proved."""
        self._set_claim(key_claim(key))
        if weakness := weakness_of(key):
            self._login_failure = f"The login failed: {weakness}."
            return False
        return self._open_to_all

    def kbdint_auth_supported(self) -> bool:
        return self._open_to_all

    def get_kbdint_challenge(self, username: str, lang: str, submethods: str) -> bool:
        return self._enter_without_key()

    def password_auth_supported(self) -> bool:
        return self._open_to_all

    def validate_password(self, username: str, password: str) -> bool:
        return self._enter_without_key()

    def auth_completed(self) -> None:
        # As in the list of keys, this option is not taken. No earlier call is shown it.
        if self._ssh.get_certificate_option("verify-required"):
            raise asyncssh.PermissionDenied("A certificate may not have verify-required")
        self._proved_claim = self._claim
        self._is_settled = True

    def session_requested(self) -> VisitorSession:
        if self._session:
            raise asyncssh.ChannelOpenError(
                asyncssh.OPEN_RESOURCE_SHORTAGE, "One session a connection."
            )
        identity = self._proved_claim.identity if self._proved_claim else None
        who = self._who(self._ssh.get_extra_info("username"))
        self._session = VisitorSession(
            self._context, identity, who, on_close=lambda: self._hang_up_in(_LINGER, "Goodbye.")
        )
        return self._session

    def _set_claim(self, claim: Claim) -> None:
        self._claim = claim

    def _enter_without_key(self) -> bool:
        """Say whether a client may enter with no key. If so, a key that it offered is forgotten."""
        if self._open_to_all:
            self._claim = None
        return self._open_to_all

    def _record_refusal(self, reason: str) -> None:
        record("refused", self._address, reason)
        self._is_settled = True

    def _record_failure(self, error: Exception | None) -> None:
        """Log why a client did not log in. One that never spoke SSH, as in a port scan, is not."""
        if self._pending_user is not None:
            was_cut_off = isinstance(error, asyncssh.PermissionDenied)
            reason = f"{error}." if was_cut_off else self._login_failure
            record("refused", self._who(self._pending_user), reason)
        elif client := self._ssh.get_extra_info("client_version"):
            reason, _, _ = str(error or "The client left").partition(_ALGORITHM_LISTS)
            record("refused", f"{self._address} client={client!r}", f"{reason}.")

    def _who(self, user: str) -> str:
        """Describe the client for the log."""
        key = self._claim.fingerprint if self._claim else "none"
        return f"{self._address} key={key} user={user[:32]!r}"

    def _hang_up_in(self, seconds: float, reason: str) -> None:
        """Set the time to hang up, in place of any that was set before."""
        if self._hang_up_timer:
            self._hang_up_timer.cancel()
        if not self.closed.is_set():
            loop = asyncio.get_running_loop()
            self._hang_up_timer = loop.call_later(seconds, self._hang_up, reason)

    def _hang_up(self, reason: str) -> None:
        """Disconnect, unless a session is running: it sets a new time when it ends."""
        if self.running_task:
            return
        if not self._session:
            self._record_refusal(reason)
        self._ssh.disconnect(asyncssh.DISC_CONNECTION_LOST, reason)
