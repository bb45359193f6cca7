"""Waiting with a deadline. Every loop of the tests that waits for something goes through here."""

import asyncio
import time

PATIENCE = 20
"""Waits end as soon as they are met. This only bounds a failure, on however slow a machine."""


def turns_until(met, describe=lambda: "gave up waiting"):
    """`while not met()` for a `for` loop, which fails the test when its patience runs out."""
    deadline = time.monotonic() + PATIENCE
    while not met():
        assert time.monotonic() < deadline, describe()
        yield


async def eventually(met, describe=lambda: "gave up waiting", every=0.02):
    for _ in turns_until(met, describe):
        await asyncio.sleep(every)
