"""When a server collects garbage.

A collection stops every visitor: a full one for a second or so, when the server is full. Play makes
next to no cyclic garbage, and Python's own schedule would spend those pauses finding none.
"""

import asyncio
import gc

from pulsar_tui.ssh.limits import Admission

_CHECK_EVERY = 0.5
"""Seconds between looks at whether a collection is due."""
_MAX_YOUNG_OBJECTS = 20_000
"""With more new objects than this, the young generations are collected.

The pause grows with the number. Under 300 players it is about 60 ms.
"""
_YOUNG_PER_FULL = 200
"""After this many collections of young objects, a full one is due even if nobody has left."""
_MIN_DEPARTURES = 10
"""A full collection waits for more visitors to leave than this, plus half of those who remain."""


async def collect_garbage(admission: Admission) -> None:
    """Collect young objects when there are many, and all when enough visitors have left."""
    gc.freeze()
    gc.set_threshold(0)  # This turns Python's own schedule off.
    departures_collected = 0
    young_collections = 0
    while True:
        await asyncio.sleep(_CHECK_EVERY)
        departures = admission.departures - departures_collected
        many_have_left = departures > _MIN_DEPARTURES + admission.sessions // 2
        if many_have_left or young_collections >= _YOUNG_PER_FULL:
            departures_collected = admission.departures
            young_collections = 0
            gc.collect()
        elif gc.get_count()[0] > _MAX_YOUNG_OBJECTS:
            young_collections += 1
            gc.collect(generation=1)
