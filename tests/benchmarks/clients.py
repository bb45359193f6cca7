"""SSH clients too light to load the machine, from several loopback addresses."""

import asyncio
import re
import time
from contextlib import asynccontextmanager
from itertools import cycle

import asyncssh
import psutil

from tests.support.ssh import connect

SOURCES = cycle(f"127.0.0.{n}" for n in range(2, 7))
MOVES = "ljhk"
BELOW_TITLE = re.compile(rb"\x1b\[(?!1;)\d+;\d+H(?!\Z|\x1b\[5n)")
SEVERAL_ROWS = re.compile(rb"(?s)\x1b\[\d+;\d+H.*?\x1b\[\d+;\d+H(?!\Z|\x1b\[5n)")
"""Each tells a key's paint from a tick of the clock: the second, wherever the title bar is."""


class Timer(asyncssh.SSHClientSession):
    """A visitor too light to load the machine: it keeps no screen."""

    def connection_made(self, chan):
        self.channel, self.wanted, self.arrived = chan, b"Quit", asyncio.Event()
        self.packets, self.painted_at, self.pattern = 0, 0.0, BELOW_TITLE

    def data_received(self, data, datatype):
        if (asked := data.count(b"\x1b[5n")) and not self.channel.is_closing():
            self.channel.write(b"\x1b[0n" * asked)
        self.packets += 1
        awaited = self.wanted in data if self.wanted else self.pattern.search(data)
        if awaited and not self.arrived.is_set():
            self.painted_at = time.perf_counter()
            self.arrived.set()

    async def paint_ms(self, key, wanted=b""):
        self.wanted, began = wanted, time.perf_counter()
        self.arrived.clear()
        self.channel.write(key.encode())
        await asyncio.wait_for(self.arrived.wait(), 20)
        return 1000 * (self.painted_at - began)


@asynccontextmanager
async def visitor(port, key, command="--size 7", size=(80, 24), true_colour=True):
    began = time.perf_counter()
    async with connect(port, key, local_addr=(next(SOURCES), 0)) as connection:
        options = {
            "term_type": "xterm-256color",
            "term_size": size,
            "env": {"COLORTERM": "truecolor"} if true_colour else {},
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


def megabytes(process):
    return psutil.Process(process.pid).memory_info().rss / 1e6
