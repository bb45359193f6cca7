"""The stats command."""

import asyncio
from argparse import Namespace
from datetime import date

from pulsar_tui.cli.output import tell
from pulsar_tui.core.errors import PulsarError
from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import stats_table, streak_line, utc_today
from pulsar_tui.store.store import STORE_NAME, Store, data_folder


def stats(_: Namespace) -> None:
    summaries, dailies = asyncio.run(_results())
    print(*stats_table(summaries), sep="\n")
    if dailies:
        print(streak_line(dailies, utc_today()))


async def _results() -> tuple[list[Summary], frozenset[date]]:
    path = data_folder() / STORE_NAME
    try:
        path.stat()  # From Python 3.14, `exists` would hide a folder that cannot be read.
    except (FileNotFoundError, NotADirectoryError):
        return [], frozenset()
    async with Store(path, tell=tell) as store:
        summaries = await store.summaries()
        dailies = await store.dailies()
        failure = store.failure
    tell_of_damage(store)
    if failure and not summaries:
        raise PulsarError(f"cannot read {path}: {failure}")
    return summaries, dailies


def tell_of_damage(store: Store) -> None:
    for path in store.set_aside:
        tell(f"the saved games were damaged, and are set aside as {path}")
