"""A throttle between each socket and asyncssh, which itself bounds neither direction."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import cast

from asyncssh import SSHServerConnection

from pulsar_tui.ssh.limits import ACCEPT_BATCH, Limits, TokenBucket

_QUEUE = 1024


class _Corked:
    """A transport whose writes can be gathered. asyncssh makes two for each frame."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self._transport = transport
        self.held: list[bytes] | None = None

    def write(self, data: bytes) -> None:
        if self.held is None:
            self._transport.write(data)
        else:
            self.held.append(data)

    def __getattr__(self, name: str) -> object:
        return getattr(self._transport, name)


class Throttle(asyncio.Protocol):
    def __init__(self, connection: SSHServerConnection, limits: Limits) -> None:
        self._connection, self._limits = connection, limits
        self._bucket = TokenBucket(limits.bytes_per_second, limits.burst_seconds)
        self.on_flood: Callable[[], None] = connection.abort
        connection.set_extra_info(throttle=self)

    def backlog(self) -> int:
        """Bytes that the network has not yet taken."""
        return self._transport.get_write_buffer_size()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)
        self._transport.set_write_buffer_limits(self._limits.held_bytes)
        self._corked = _Corked(self._transport)
        self._connection.connection_made(cast("asyncio.Transport", self._corked))

    def in_one_write(self, send: Callable[[bytes], None], data: bytes) -> None:
        held = self._corked.held = []
        try:
            send(data)
        finally:
            self._corked.held = None
            self._transport.write(b"".join(held))

    def data_received(self, data: bytes) -> None:
        if self._bucket.spend(len(data)):
            self._connection.data_received(data)
        else:
            self._transport.pause_reading()
            self.on_flood()

    def pause_writing(self) -> None:
        self._transport.abort()

    def connection_lost(self, exc: Exception | None) -> None:
        self._connection.connection_lost(exc)
        del self.on_flood


class ThrottledListener:
    """Given to asyncssh as its tunnel, to have it listen through throttles."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits

    async def create_server(
        self, factory: Callable[[str, int], SSHServerConnection], host: str, port: int
    ) -> asyncio.Server:
        def listen(port: int) -> Awaitable[asyncio.Server]:
            return asyncio.get_running_loop().create_server(
                lambda: Throttle(factory("", 0), self._limits), host, port, backlog=ACCEPT_BATCH
            )

        server = await listen(port)
        ports = {listener.getsockname()[1] for listener in server.sockets}
        if len(ports) > 1:  # Port 0 gave each of the name's addresses a port of its own.
            server.close()
            server = await listen(max(ports))
        for listener in server.sockets:
            # asyncio has one number for the kernel's queue and for how many it accepts at once.
            with listener.dup() as same:
                same.listen(_QUEUE)
        return server
