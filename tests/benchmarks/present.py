"""The real `present` on a pseudo-terminal, with a room of watchers in mixed windows."""

import asyncio
import random
import re
import time
from contextlib import AsyncExitStack, asynccontextmanager
from statistics import median

import psutil

from tests.benchmarks.clients import BELOW_TITLE, MOVES, SEVERAL_ROWS, megabytes, visitor
from tests.benchmarks.rows import at_least, limit, percentile, ratio
from tests.support.ssh import presenting

WATCHERS, KEYS = 300, 100
PLAYERS = 30
"""Where there are players, they are as well as the watchers."""
SECONDS_AT_THE_INVITATION = 15
WINDOWS = (
    (80, 24),
    (80, 24),
    (91, 27),
    (100, 31),
    (120, 40),
    (132, 43),
    (167, 52),
    (211, 63),
    (70, 20),
)
TITLE_ROW = re.compile(rb"\x1b\[1;\d+H(?!\Z|\x1b\[5n)")


class Presenter:
    """Reads the presenter's terminal beside the clients, and keeps no screen."""

    def __init__(self, term):
        self.term, self.frames, self.painted = term, 0, asyncio.Event()
        self.updates = 0
        """How often the screen has changed below the title."""
        asyncio.get_running_loop().add_reader(term.master, self._read)

    def _read(self):
        data = self.term.read(0)
        self.term.send(b"\x1b[0n" * data.count(b"\x1b[5n"))
        self.frames += len(TITLE_ROW.findall(data))
        self.updates += bool(BELOW_TITLE.search(data))
        if SEVERAL_ROWS.search(data) and not self.painted.is_set():
            self.painted_at = time.perf_counter()
            self.painted.set()

    async def keys(self, count, watchers=()):
        """For each key, the milliseconds to its own paint and to the last watcher's."""
        own, last = [], []
        for turn in range(count):
            await asyncio.sleep(0.31)
            self.painted.clear()
            for watcher in watchers:
                watcher.wanted, watcher.pattern = b"", SEVERAL_ROWS
                watcher.arrived.clear()
            began = time.perf_counter()
            self.term.send(MOVES[turn % 4])
            async with asyncio.timeout(20):
                for arrived in (self.painted, *(watcher.arrived for watcher in watchers)):
                    await arrived.wait()
            own.append(1000 * (self.painted_at - began))
            last.append(1000 * (max((w.painted_at for w in watchers), default=began) - began))
        return own, last


@asynccontextmanager
async def room(port):
    async with AsyncExitStack() as stack:
        arriving = (
            visitor(port, None, None, WINDOWS[n % len(WINDOWS)], true_colour=n % 4 == 0)
            for n in range(WATCHERS)
        )
        yield await asyncio.gather(*map(stack.enter_async_context, arriving))


async def reveal(term):
    presenter, before = Presenter(term), megabytes(term.process)
    term.send(" ")
    began = time.perf_counter()
    async with room(term.port) as watchers:
        joined = time.perf_counter() - began
        await asyncio.sleep(1)
        presenter.frames = 0
        for watcher in watchers:
            watcher.packets = 0
        await asyncio.sleep(20)
        share = min(min(watcher.packets for watcher in watchers) / presenter.frames, 1)
        each = (megabytes(term.process) - before) / WATCHERS
    return [
        limit("300 watchers of a size-20 reveal: all are in", joined, "s", 15),
        at_least("The fewest frames that one of them gets", 100 * share, "%", 90),
        limit("Memory for each watcher", each, "MB", 0.4),
    ]


async def play(term):
    presenter = Presenter(term)
    term.send(" ")
    alone, _ = await presenter.keys(KEYS // 2)
    async with room(term.port) as watchers:
        await asyncio.sleep(1)
        own, last = await presenter.keys(KEYS, watchers)
    return [
        limit(
            "Key to the last of 300 watchers, 99th percentile", percentile(last, 0.99), "ms", 150
        ),
        ratio("The presenter's own paint, median", median(own), "ms", median(alone), "alone", 2),
    ]


async def make_progress(player, chance):
    """Fill the board in reading order, a cell a second, and start again when it is full."""
    await asyncio.sleep(chance.random())
    while True:
        for cell in range(49):
            onward = "l" if cell % 7 < 6 else "hhhhhhj"
            player.channel.write(f"{chance.randint(1, 7)}{onward}".encode())
            await asyncio.sleep(1)
        player.channel.write(b"xkkkkkk")


@asynccontextmanager
async def players_at_work(port):
    chance = random.Random(1)
    async with AsyncExitStack() as stack:
        for _ in range(PLAYERS):
            player = await stack.enter_async_context(visitor(port, None))
            stack.callback(asyncio.create_task(make_progress(player, chance)).cancel)
        yield


async def joining_in(term):
    """Players make progress, first under the room's bars and then under the presenter's keys."""
    presenter = Presenter(term)
    process = psutil.Process(term.process.pid)
    term.send(" ")
    alone, _ = await presenter.keys(KEYS // 2)
    term.send("v")
    async with room(term.port) as watchers, players_at_work(term.port):
        await asyncio.sleep(1)
        presenter.updates = 0
        for watcher in watchers:
            watcher.packets = 0
        process.cpu_percent()
        await asyncio.sleep(SECONDS_AT_THE_INVITATION)
        processor = process.cpu_percent()
        rate = presenter.updates / SECONDS_AT_THE_INVITATION
        # A smaller window has coarser bars, which change less often than the presenter's.
        same_window = watchers[:: len(WINDOWS)]
        share = min(min(watcher.packets for watcher in same_window) / presenter.updates, 1)
        term.send(" ")
        await asyncio.sleep(1)
        own, last = await presenter.keys(KEYS, watchers)
    return [
        limit("300 watchers and 30 players: updates of the room's bars", rate, "a second", 2.1),
        at_least("The fewest of those that an 80×24 watcher gets", 100 * share, "%", 90),
        limit("Processor time meanwhile", processor, "%", 50),
        limit(
            "Key to the last watcher as they play, 99th percentile",
            percentile(last, 0.99),
            "ms",
            150,
        ),
        ratio(
            "The presenter's own paint as they play, median",
            median(own),
            "ms",
            median(alone),
            "alone",
            2,
        ),
    ]


def measure(home):
    with presenting(home, "--size", "20", "--reveal") as term:
        yield from asyncio.run(reveal(term))
    with presenting(home, "--size", "7") as term:
        yield from asyncio.run(play(term))
    with presenting(home, "--size", "7", "--max-sessions", str(WATCHERS + PLAYERS)) as term:
        yield from asyncio.run(joining_in(term))
