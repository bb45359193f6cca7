import asyncio
import time

from tests.support.terminal import PATIENCE


async def eventually(met, describe=lambda: "gave up waiting", every=0.02):
    deadline = time.monotonic() + PATIENCE
    while not met():
        assert time.monotonic() < deadline, describe()
        await asyncio.sleep(every)
