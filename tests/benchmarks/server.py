"""The real `serve` with a room of visitors, each with a key and so with a store."""

import asyncio
import random
import re
import time
from contextlib import AsyncExitStack, asynccontextmanager
from statistics import median

import asyncssh
import psutil

from pulsar_tui.ssh.limits import Limits
from tests.benchmarks.game import SIZE_7, start_ms
from tests.benchmarks.relay import slow_link
from tests.benchmarks.rows import limit, percentile, ratio
from tests.support.ssh import connect, new_key, server_process

VISITORS, SECONDS = 100, 30
MOVES = "ljhk"
BELOW_TITLE = re.compile(rb"\x1b\[(?!1;)\d+;\d+H")
"""Tells the paint for a key from a tick of the clock, which stays on the first row."""


class Timer(asyncssh.SSHClientSession):
    """A visitor too light to load the machine: it keeps no screen."""

    def connection_made(self, chan):
        self.channel, self.wanted, self.arrived = chan, b"Quit", asyncio.Event()

    def data_received(self, data, datatype):
        if (asked := data.count(b"\x1b[5n")) and not self.channel.is_closing():
            self.channel.write(b"\x1b[0n" * asked)
        if self.wanted in data and BELOW_TITLE.search(data):
            self.arrived.set()

    async def paint_ms(self, key, wanted=b""):
        self.wanted, began = wanted, time.perf_counter()
        self.arrived.clear()
        self.channel.write(key.encode())
        await asyncio.wait_for(self.arrived.wait(), 20)
        return 1000 * (time.perf_counter() - began)


@asynccontextmanager
async def visitor(port, key, command="--size 7", size=(80, 24)):
    began = time.perf_counter()
    async with connect(port, key) as connection:
        options = {
            "term_type": "xterm-256color",
            "term_size": size,
            "env": {"COLORTERM": "truecolor"},
        }
        _, timer = await connection.create_session(Timer, command, encoding=None, **options)
        timer.wanted = b"Quit"
        await asyncio.wait_for(timer.arrived.wait(), 20)
        timer.connect_ms = 1000 * (time.perf_counter() - began)
        yield timer


async def play(timer, seconds, chance):
    began, times = time.perf_counter() + chance.random() / 2, []
    for turn in range(2 * seconds):
        await asyncio.sleep(began + turn / 2 - time.perf_counter())
        times.append(
            await timer.paint_ms(str(turn // 2 % 7 + 1) if turn % 2 else MOVES[turn // 2 % 4])
        )
    return times


async def pester(timer, keys, each_second, seconds):
    for _ in range(each_second * seconds):
        timer.channel.write(keys.encode())
        await asyncio.sleep(1 / each_second)


async def fidget(timer, seconds):
    width, height = Limits().window
    for turn in range(20 * seconds):
        timer.channel.change_terminal_size(width - turn % 7, height)
        await asyncio.sleep(1 / 20)


def megabytes(server):
    return psutil.Process(server.pid).memory_info().rss / 1e6


async def room(server, local_start):
    chance, port = random.Random(1), server.port
    async with AsyncExitStack() as stack:
        first = await stack.enter_async_context(visitor(port, new_key()))
        alone, before = median(await play(first, 5, chance)), megabytes(server)
        timers = [
            await stack.enter_async_context(visitor(port, new_key())) for _ in range(VISITORS)
        ]
        times = [
            t
            for each in await asyncio.gather(*(play(t, SECONDS, chance) for t in timers))
            for t in each
        ]
        each = (megabytes(server) - before) / VISITORS
    return [
        limit("100 visitors: key to paint, median", median(times), "ms", 25, alone, "one visitor"),
        limit("100 visitors: 99th percentile", percentile(times, 0.99), "ms", 250),
        ratio(
            "Connect to board",
            median(t.connect_ms for t in timers),
            "ms",
            local_start,
            "local start",
            1,
        ),
        limit("Memory for each visitor", each, "MB", 5),
    ]


async def neighbours(port):
    async with (
        visitor(port, new_key()) as calm,
        visitor(port, new_key(), "--size 99 --reveal", Limits().window),
        visitor(port, new_key(), "--size 99") as flooder,
        visitor(port, new_key(), "--random hard --size 9") as maker,
        visitor(port, new_key(), "--size 99 --explore", Limits().window) as resizer,
    ):
        times, *_ = await asyncio.gather(
            play(calm, 15, random.Random(1)),
            pester(flooder, "mu", 50, 15),
            pester(maker, "n\r", 3, 15),
            pester(resizer, "7", 1, 15),
            fidget(resizer, 15),
        )
    return [limit("Slowest key beside four heavy visitors", max(times), "ms", 250)]


async def churn(server):
    key, sizes = new_key(), []
    for _ in range(600):
        async with visitor(server.port, key) as timer:
            timer.channel.get_connection().abort()
        sizes.append(megabytes(server))
        await asyncio.sleep(0.02)
    return [
        ratio(
            "Memory after 500 more connects and drops",
            max(sizes[-50:]),
            "MB",
            max(sizes[50:100]),
            "after 100",
            1.1,
        )
    ]


async def slow(port):
    async with slow_link(port) as near:
        async with visitor(near, new_key()) as timer:
            key = median(await play(timer, 8, random.Random(1)))
        async with visitor(near, new_key(), "--size 99 --reveal") as timer:
            await asyncio.sleep(15)
            back = await timer.paint_ms("r", b"Hint")
    return [
        limit("200 ms, 256 kbit/s link: key to paint", key, "ms", 300, 200, "round trip"),
        limit("Same link: leaving a size-99 reveal", back, "ms", 1000, 200, "round trip"),
    ]


def measure(home):
    local_start = median(start_ms(SIZE_7, home) for _ in range(5))
    with server_process(home) as server:
        yield from asyncio.run(room(server, local_start))
        yield from asyncio.run(neighbours(server.port))
        yield from asyncio.run(slow(server.port))
    with server_process(home) as server:
        yield from asyncio.run(churn(server))
