"""When a server collects garbage.

A collection stops every visitor: a full one for half a second, when the server is full. Play makes
next to no cyclic garbage, and Python's own schedule would spend those pauses finding none.
"""

import asyncio
import gc

from pulsar_tui.ssh.limits import Admission

_YOUNG_OBJECTS, _YOUNG_PER_FULL = 100_000, 40
_FEWEST_DEPARTURES = 10


async def collect_garbage(admission: Admission) -> None:
    """Collect young objects when there are many, and all when enough visitors have left."""
    gc.freeze()
    gc.set_threshold(0)
    departures = young = 0
    while True:
        await asyncio.sleep(0.5)
        left = admission.departures - departures
        if left > _FEWEST_DEPARTURES + admission.sessions // 2 or young >= _YOUNG_PER_FULL:
            departures, young = admission.departures, 0
            gc.collect()
        elif gc.get_count()[0] > _YOUNG_OBJECTS:
            young += 1
            gc.collect(1)
