"""The stats command."""

import asyncio
from argparse import Namespace

from pulsar_tui.cli.output import tell
from pulsar_tui.core.errors import PulsarError
from pulsar_tui.store.records import Tally
from pulsar_tui.store.stats import stats_table
from pulsar_tui.store.store import STORE_NAME, Library, data_folder


def stats(_: Namespace) -> int:
    print(*stats_table(asyncio.run(_tallies())), sep="\n")
    return 0


async def _tallies() -> list[Tally]:
    path = data_folder() / STORE_NAME
    async with Library(path if path.exists() else None) as library:
        tallies = await library.tallies()
    tell_of_damage(library)
    if library.trouble and not tallies:
        raise PulsarError(f"cannot read {path}: {library.trouble}")
    return tallies


def tell_of_damage(library: Library) -> None:
    for path in library.set_aside:
        tell(f"the saved games were damaged, and are set aside as {path}")
