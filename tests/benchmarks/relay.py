"""A slow link on loopback."""

import asyncio
from contextlib import asynccontextmanager, suppress

from tests.support.ssh import LOOPBACK


@asynccontextmanager
async def slow_link(port, round_trip=0.2, bits_per_second=256_000):
    """Relay to a port, giving the port to connect to. It buffers without limit, as bad links do."""
    loop = asyncio.get_running_loop()

    async def carry(reader, writer):
        free_at = 0
        with suppress(ConnectionError):
            while data := await reader.read(512):
                free_at = max(free_at, loop.time()) + 8 * len(data) / bits_per_second
                loop.call_at(free_at + round_trip / 2, writer.write, data)
        loop.call_at(max(free_at, loop.time()) + round_trip, writer.close)

    async def join(near_reader, near_writer):
        far_reader, far_writer = await asyncio.open_connection(LOOPBACK, port)
        with suppress(asyncio.CancelledError):
            await asyncio.gather(carry(near_reader, far_writer), carry(far_reader, near_writer))

    relay = await asyncio.start_server(join, LOOPBACK, 0)
    try:
        yield relay.sockets[0].getsockname()[1]
    finally:
        relay.close()
