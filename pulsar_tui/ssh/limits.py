"""What a visitor may use, and the counting that holds them to it."""

import time
from collections import Counter
from ipaddress import IPv6Address, IPv6Network, ip_address
from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.terminal.capabilities import Window

ACCEPT_BATCH = 4
"""Connections accepted at a time. A few batches are open before any can be turned away."""
_RESERVED_FILES = 32 + 6 * ACCEPT_BATCH
"""Open files kept for the server itself, and for the batches that it has yet to turn away."""
_STORE_FILES = 3
"""The files that a store keeps open."""
_SOCKETS_PER_SESSION = 2
"""Each session has a connection, and leaves room for one more that is still logging in."""
_SPARE_CONNECTIONS = 100
"""Connections allowed beyond those of the sessions, so that a full server can say that it is."""
_SPARE_CONNECTIONS_PER_ADDRESS = 10
"""The same allowance, for one address."""
_MINUTE = 60
_IPV6_PREFIX = 64
"""One machine can take any address in its IPv6 network of this size."""


class Limits(NamedTuple):
    sessions: int = 300
    """Visitors playing or watching at once."""
    sessions_per_address: int = 200
    """This is high because a whole room may share one address."""
    connections: int = 700
    """Connections open at once, counting those that are logging in or being refused."""
    connections_per_minute: int = 600
    """New connections from one address."""
    login_seconds: float = 30
    """The time from connecting until the game is asked for."""
    login_tries: int = 256
    """How many keys a client may offer. It tries each one in its agent, and agents hold dozens."""
    keepalive_seconds: float = 30
    """How long a client may be silent before it is asked whether it is still there."""
    keepalives: int = 3
    """How many such questions may go unanswered."""
    rekey_bytes: int = 1 << 30
    """How much may pass, either way, before the server asks for a new key exchange."""
    idle_seconds: float = 30 * _MINUTE
    """How long a player may go without pressing a key."""
    window: Window = (250, 70)
    """The most columns and rows that are drawn."""
    keys_per_second: int = 200
    bytes_per_second: int = 32 << 10
    """This counts all that a client sends, keys or not."""
    burst_seconds: float = 10
    """How many seconds' worth of input may arrive at once, as after a stall."""
    held_bytes: int = 512 << 10
    """How much output may wait for the network before the connection is dropped."""
    stalled_seconds: float = 60
    """How long output may wait for a terminal that has stopped reading."""
    stores: int = 500
    """How many visitors can have saved games."""
    store_bytes: int = 2 << 20
    """The size of one visitor's store."""
    game_changes: int = 100_000
    """How many changed cells one game's history may hold."""


def fitted(sessions: int, descriptors: int) -> Limits:
    """Fit the limits to this many sessions, or to as many as the open-file limit allows."""
    free_files = descriptors - _RESERVED_FILES
    sessions = min(sessions, free_files // (_STORE_FILES + _SOCKETS_PER_SESSION))
    if sessions < 1:
        raise PulsarError(f"{descriptors} open files are too few to serve with: raise ulimit -n")
    wanted_connections = _SOCKETS_PER_SESSION * sessions + _SPARE_CONNECTIONS
    possible_connections = free_files - _STORE_FILES * sessions
    connections = min(wanted_connections, possible_connections)
    return Limits(sessions=sessions, connections=connections)


class TokenBucket:
    """An allowance that refills at a steady rate, up to so many seconds' worth."""

    def __init__(self, per_second: float, burst_seconds: float) -> None:
        self._per_second = per_second
        self.capacity = per_second * burst_seconds
        self._tokens = self.capacity
        self._refilled_at = time.monotonic()

    @property
    def is_full(self) -> bool:
        self._refill()
        return self._tokens == self.capacity

    def spend(self, amount: float) -> bool:
        """Take the whole amount or none of it, and say whether it was there to take."""
        self._refill()
        if amount > self._tokens:
            return False
        self._tokens -= amount
        return True

    def _refill(self) -> None:
        now = time.monotonic()
        earned = (now - self._refilled_at) * self._per_second
        self._tokens = min(self.capacity, self._tokens + earned)
        self._refilled_at = now


def _source_of(address: str) -> str:
    """Give what an address counts as: itself or, for IPv6, its network."""
    ip = ip_address(address)
    if not isinstance(ip, IPv6Address):
        return address
    return str(ip.ipv4_mapped or IPv6Network((int(ip), _IPV6_PREFIX), strict=False))


class Admission:
    """Counts the connections and sessions of each source, and says when there are too many."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self.departures = 0
        """How many sessions have ended."""
        self._buckets: dict[str, TokenBucket] = {}
        self._connections: Counter[str] = Counter()
        self._sessions: Counter[str] = Counter()

    @property
    def sessions(self) -> int:
        return self._sessions.total()

    def connect(self, address: str) -> str | None:
        """Count a connection until `disconnect`, and give the reason to refuse it, if any."""
        source = _source_of(address)
        self._connections[source] += 1
        if source not in self._buckets:
            # A full bucket is the same as a new one, so there is no need to keep it.
            self._buckets = {
                known: bucket for known, bucket in self._buckets.items() if not bucket.is_full
            }
            per_second = self._limits.connections_per_minute / _MINUTE
            self._buckets[source] = TokenBucket(per_second, burst_seconds=_MINUTE)
        if not self._buckets[source].spend(1):
            return "Too many new connections from your address. Try again in a minute."
        return None

    def is_overloaded(self, address: str) -> bool:
        """Say whether so many connections are open that even a refusal would cost too much."""
        for_sessions = _SOCKETS_PER_SESSION * self._limits.sessions_per_address
        if self._connections[_source_of(address)] > for_sessions + _SPARE_CONNECTIONS_PER_ADDRESS:
            return True
        return self._connections.total() > self._limits.connections

    def disconnect(self, address: str) -> None:
        # Unlike `-= 1`, this forgets a source at zero.
        self._connections -= Counter([_source_of(address)])

    def enter(self, address: str) -> None:
        """Count a session until `leave`, or raise a PulsarError that says why there is no room."""
        if self.sessions >= self._limits.sessions:
            raise PulsarError("The server is full. Try again later.")
        source = _source_of(address)
        if self._sessions[source] >= self._limits.sessions_per_address:
            raise PulsarError("Too many sessions from your address. Close one and try again.")
        self._sessions[source] += 1

    def leave(self, address: str) -> None:
        self.departures += 1
        self._sessions -= Counter([_source_of(address)])
