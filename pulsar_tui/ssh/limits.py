"""What a visitor may use, and the counting that holds them to it."""

import time
from collections import Counter
from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError

ACCEPT_BATCH = 4
"""Connections accepted at a time. A few batches are open before any can be turned away."""
_STORE_FILES = 3
_RESERVED_FILES = 32 + 6 * ACCEPT_BATCH


class Limits(NamedTuple):
    sessions: int = 300
    sessions_per_address: int = 200
    connections: int = 700
    """Open at once, with those that are logging in or being refused."""
    connections_per_minute: int = 600
    """For each address."""
    login_seconds: float = 30
    """From connecting until the game is asked for."""
    idle_seconds: float = 30 * 60
    window: tuple[int, int] = (250, 70)
    keys_per_second: int = 200
    bytes_per_second: int = 32 << 10
    burst_seconds: float = 10
    """How many seconds' worth of input may arrive at once, as after a stall."""
    held_bytes: int = 512 << 10
    stalled_seconds: float = 60
    stores: int = 500
    store_bytes: int = 2 << 20
    game_changes: int = 100_000


def fitted(limits: Limits, sessions: int, descriptors: int) -> Limits:
    """The limits for this many sessions, or for as many as the open-file limit allows."""
    spare = descriptors - _RESERVED_FILES
    # Each session also leaves room for one connection that is still logging in.
    sessions = min(sessions, spare // (_STORE_FILES + 2))
    if sessions < 1:
        raise PulsarError(f"{descriptors} open files are too few to serve with: raise ulimit -n")
    connections = min(2 * sessions + 100, spare - _STORE_FILES * sessions)
    return limits._replace(sessions=sessions, connections=connections)


class TokenBucket:
    def __init__(self, per_second: float, burst_seconds: float) -> None:
        self._rate, self._most = per_second, per_second * burst_seconds
        self._left, self._at = self._most, time.monotonic()

    @property
    def is_full(self) -> bool:
        return self.spend(0) and self._left == self._most

    def spend(self, amount: float) -> bool:
        now = time.monotonic()
        self._left, self._at = min(self._most, self._left + (now - self._at) * self._rate), now
        if enough := amount <= self._left:
            self._left -= amount
        return enough


class Admission:
    """Counts sessions and connections. A refusal is its reason; an empty one admits."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self.departures = 0
        self._buckets: dict[str, TokenBucket] = {}
        self._connections: Counter[str] = Counter()
        self._sessions: Counter[str] = Counter()

    @property
    def sessions(self) -> int:
        return self._sessions.total()

    def connect(self, address: str) -> str:
        limits = self._limits
        self._connections[address] += 1
        if address not in self._buckets:
            self._buckets = {
                known: left for known, left in self._buckets.items() if not left.is_full
            }
            self._buckets[address] = TokenBucket(limits.connections_per_minute / 60, 60)
        if not self._buckets[address].spend(1):
            return "Too many new connections from your address. Try again in a minute."
        return ""

    def is_overloaded(self, address: str) -> bool:
        """Whether so many connections are open that even a refusal would cost too much."""
        limits, connections = self._limits, self._connections
        return (
            connections[address] > 2 * limits.sessions_per_address + 10
            or connections.total() > limits.connections
        )

    def disconnect(self, address: str) -> None:
        self._connections -= Counter([address])

    def enter(self, address: str) -> str:
        if self.sessions >= self._limits.sessions:
            return "The server is full. Try again later."
        if self._sessions[address] >= self._limits.sessions_per_address:
            return "Too many sessions from your address. Close one and try again."
        self._sessions[address] += 1
        return ""

    def leave(self, address: str) -> None:
        self.departures += 1
        self._sessions -= Counter([address])
