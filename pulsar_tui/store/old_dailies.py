"""Finding the dailies in a store from release 1.0, which did not record that a game was one."""

from datetime import date, timedelta
from sqlite3 import Connection

from pulsar_tui.logic.generator import daily, daily_kind
from pulsar_tui.store.records import puzzle_key
from pulsar_tui.store.stats import utc_today

_WEEK = [timedelta(days) for days in range(7)]


def date_old_dailies(db: Connection) -> None:
    """Give its date to each game and win whose puzzle was a daily in the week before it."""
    for day in _likely_days(db):
        names = {"day": day.isoformat(), "puzzle": puzzle_key(daily(day))}
        for table in ("attempts", "results"):
            db.execute(
                f"UPDATE {table} SET daily = :day WHERE puzzle = :puzzle AND daily IS NULL", names
            )


def _likely_days(db: Connection) -> set[date]:
    """The days whose dailies are worth making. A game that is not won has no time of its own."""
    wins = db.execute(
        "SELECT DISTINCT date(solved_at), size, level FROM results "
        "WHERE daily IS NULL AND puzzle IS NOT NULL AND date(solved_at) >= '2000'"
    )
    played = {(date.fromisoformat(day), (size, level)) for day, size, level in wins}
    last_win = max((day for day, _ in played), default=utc_today())
    for kind in db.execute("SELECT size, level FROM attempts WHERE daily IS NULL AND NOT won"):
        played |= {(last_win, kind), (utc_today(), kind)}
    return {day - ago for day, kind in played for ago in _WEEK if daily_kind(day - ago) == kind}
