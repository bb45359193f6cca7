"""A throttle between each socket and asyncssh, which itself bounds neither direction."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import cast

from asyncssh import ConnectionLost, SSHServerConnection

from pulsar_tui.ssh.limits import ACCEPT_BATCH, Limits, TokenBucket
from pulsar_tui.ssh.log import cause_of

_LISTEN_QUEUE = 1024
"""How many connections the kernel holds until they are accepted, as when a room joins at once."""


class _Corked:
    """A transport whose writes can be gathered. asyncssh makes two for each frame."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self._transport = transport
        self.held: list[bytes] | None = None
        """While this is a list, writes go into it and are not sent."""

    def write(self, data: bytes) -> None:
        if self.held is None:
            self._transport.write(data)
        else:
            self.held.append(data)

    def __getattr__(self, name: str) -> object:
        return getattr(self._transport, name)


class Throttle(asyncio.Protocol):
    """Passes a socket's bytes to and from asyncssh, and stops if either way has too many."""

    def __init__(self, connection: SSHServerConnection, limits: Limits) -> None:
        self._connection = connection
        self._limits = limits
        self._bucket = TokenBucket(limits.bytes_per_second, limits.burst_seconds)
        self.on_flood: Callable[[], None] = connection.abort
        """Called when the client has sent too much. Nothing more is read from it."""
        connection.set_extra_info(throttle=self)

    def backlog(self) -> int:
        """Count the bytes that the network has not yet taken."""
        return self._transport.get_write_buffer_size()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)
        self._transport.set_write_buffer_limits(self._limits.held_bytes)
        self._corked = _Corked(self._transport)
        self._connection.connection_made(cast("asyncio.Transport", self._corked))

    def in_one_write(self, send: Callable[[bytes], None], data: bytes) -> None:
        """Call `send` with the data, and put all that it writes on the socket at once."""
        self._corked.held = []
        try:
            send(data)
        finally:
            gathered = b"".join(self._corked.held)
            self._corked.held = None
            self._transport.write(gathered)

    def data_received(self, data: bytes) -> None:
        if self._bucket.spend(len(data)):
            self._connection.data_received(data)
        else:
            self._transport.pause_reading()
            self.on_flood()

    def pause_writing(self) -> None:
        """Drop the client. asyncio calls this when more than `held_bytes` wait to be sent."""
        self._transport.abort()

    def connection_lost(self, exc: Exception | None) -> None:
        if isinstance(exc, OSError):  # Any that comes by another way is then known to be ours.
            exc = ConnectionLost(cause_of(exc))
        self._connection.connection_lost(exc)
        del self.on_flood  # It closes a cycle of references, which would keep the connection alive.


@dataclass
class ThrottledListener:
    """Puts a throttle on every connection. asyncssh is given this as its tunnel."""

    limits: Limits

    async def create_server(
        self, factory: Callable[[str, int], SSHServerConnection], host: str, port: int
    ) -> asyncio.Server:
        """Listen on every address of the host, with the same port for all of them."""

        def new_throttle() -> Throttle:
            connection = factory("", 0)  # It learns its peer's address from the socket.
            return Throttle(connection, self.limits)

        def listen(port: int) -> Awaitable[asyncio.Server]:
            loop = asyncio.get_running_loop()
            return loop.create_server(new_throttle, host, port, backlog=ACCEPT_BATCH)

        server = await listen(port)
        ports = {listener.getsockname()[1] for listener in server.sockets}
        if len(ports) > 1:  # Port 0 gave each of the name's addresses a port of its own.
            server.close()
            server = await listen(max(ports))
        for listener in server.sockets:
            # asyncio has one number for the kernel's queue and for how many it accepts at once.
            with listener.dup() as same:
                same.listen(_LISTEN_QUEUE)
        return server
