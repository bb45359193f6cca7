"""The limits that a session can break once it has begun."""

import time

from asyncssh import SSHServerChannel

from pulsar_tui.ssh import reasons
from pulsar_tui.ssh.limits import Limits, TokenBucket

_MAX_ENVIRONMENT_BYTES = 64 << 10
"""The most that a client's environment variables may hold, names and values together."""
_MAX_CHECK_INTERVAL = 5
"""The most seconds between two checks."""
_CHECKS_PER_LIMIT = 4
"""A short time limit is checked this many times before it runs out."""


class Guard:
    """Keeps account of one session's input and output, and says when they break a limit."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._keys = TokenBucket(limits.keys_per_second, limits.burst_seconds)
        now = time.monotonic()
        self._active_at = now
        self._drained_at = now

    @property
    def check_interval(self) -> float:
        """The seconds to leave between calls of `broken_limit`."""
        shortest_limit = min(self._limits.idle_seconds, self._limits.stalled_seconds)
        return min(_MAX_CHECK_INTERVAL, shortest_limit / _CHECKS_PER_LIMIT)

    def admit_keys(self, count: int, queued: int) -> bool:
        """Count keys that have arrived, and say whether they and those queued are few enough."""
        self._active_at = time.monotonic()
        return self._keys.spend(count) and queued <= self._keys.capacity

    def broken_limit(
        self, channel: SSHServerChannel[bytes], *, backlog: int, is_spectating: bool
    ) -> str | None:
        """Give the reason to end the session, if any. A spectator needs no keys, so is not idle."""
        now = time.monotonic()
        if is_spectating:
            self._active_at = now
        if not backlog:
            self._drained_at = now
        if now - self._active_at > self._limits.idle_seconds:
            return reasons.IDLE
        if now - self._drained_at > self._limits.stalled_seconds:
            return reasons.STALLED
        variables = channel.get_environment_bytes().items()
        if sum(len(name) + len(value) for name, value in variables) > _MAX_ENVIRONMENT_BYTES:
            return reasons.TOO_MANY_VARIABLES
        return None
