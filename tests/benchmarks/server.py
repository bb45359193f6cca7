"""The real `serve` with a room of visitors, each with a key and so with a store."""

import asyncio
import random
import sqlite3
import time
from contextlib import AsyncExitStack, closing
from hashlib import sha256
from itertools import cycle, islice
from statistics import median

import psutil

from pulsar_tui.ssh.limits import Limits
from tests.benchmarks.clients import megabytes, play, visitor
from tests.benchmarks.game import SIZE_7, start_ms
from tests.benchmarks.relay import slow_link
from tests.benchmarks.rows import limit, percentile, ratio
from tests.support.ssh import new_key, server_process
from tests.support.terminal import ESC

VISITORS, SECONDS = 300, 30


async def pester(timer, keys, each_second, seconds):
    for _ in range(each_second * seconds):
        timer.channel.write(keys.encode())
        await asyncio.sleep(1 / each_second)


async def open_dialogs(timer, seconds):
    """Open a dialog every second, and close it half a second later."""
    for key in islice(cycle("n?s\x10"), seconds):
        for keys in (key, ESC):
            timer.channel.write(keys.encode())
            await asyncio.sleep(0.5)


async def fidget(timer, seconds):
    width, height = Limits().window
    for turn in range(20 * seconds):
        timer.channel.change_terminal_size(width - turn % 7, height)
        await asyncio.sleep(1 / 20)


async def time_commits(timer, store, seconds):
    """Enter a digit four times a second, and time each until another process can read it."""
    times = []
    with closing(sqlite3.connect(store)) as db:
        for turn in range(4 * seconds):
            began = time.perf_counter()
            timer.channel.write(b"%d" % (turn % 7 + 1))
            while db.execute("SELECT count(*) FROM history").fetchone()[0] <= turn:
                assert time.perf_counter() < began + 20, "a move was never saved"
                await asyncio.sleep(0.005)
            times.append(1000 * (time.perf_counter() - began))
            await asyncio.sleep(began + 0.25 - time.perf_counter())
    return times


async def room(server, home, local_start):
    chance, port = random.Random(1), server.port
    async with AsyncExitStack() as stack:
        async with visitor(port, new_key()) as first:
            alone, before = median(await play(first, 5, chance)), megabytes(server)
        keys = [new_key() for _ in range(VISITORS)]
        timers = [await stack.enter_async_context(visitor(port, key)) for key in keys]
        store = home / "ssh" / "visitors" / f"{sha256(keys[1].public_data).hexdigest()}.sqlite3"
        process = psutil.Process(server.pid)
        process.cpu_percent()
        browser, saver, *players = timers
        _, commits, *played = await asyncio.gather(
            open_dialogs(browser, SECONDS),
            time_commits(saver, store, SECONDS),
            *(play(t, SECONDS, chance) for t in players),
        )
        times = [took for each in played for took in each]
        busy = process.cpu_percent()
        each = (megabytes(server) - before) / VISITORS
    return [
        limit("300 players: key to paint, median", median(times), "ms", 25, alone, "one visitor"),
        limit("300 players: 99th percentile", percentile(times, 0.99), "ms", 150),
        limit("300 players: move to commit, slowest", max(commits), "ms", 250),
        limit("300 players: processor", busy, "%", 100),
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


async def demos(server):
    async with AsyncExitStack() as stack:
        for _ in range(100):
            await stack.enter_async_context(visitor(server.port, new_key(), "--demo --size 7"))
        process = psutil.Process(server.pid)
        process.cpu_percent()
        await asyncio.sleep(10)
        return [limit("100 visitors in a size-7 demo: processor", process.cpu_percent(), "%", 33)]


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
        yield from asyncio.run(room(server, home, local_start))
    with server_process(home / "second") as server:
        yield from asyncio.run(demos(server))
        yield from asyncio.run(neighbours(server.port))
        yield from asyncio.run(slow(server.port))
    with server_process(home / "third") as server:
        yield from asyncio.run(churn(server))
