"""Results as a table and a streak, for the shell and for the game alike."""

from datetime import UTC, date, datetime, timedelta

from pulsar_tui.core.errors import printable
from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.store.records import Summary, kind_name

_ROW = "{:<8}{:>6}{:>9}{:>13}{:>11}"


def utc_today() -> date:
    return datetime.now(UTC).date()


def streak(dailies: frozenset[date], today: date) -> int:
    """Days in a row with the daily solved. Today does not break it until today is over."""
    return _run_to(dailies, today) or _run_to(dailies, today - timedelta(1))


def _run_to(dailies: frozenset[date], last: date) -> int:
    days = 0
    while last - timedelta(days) in dailies:
        days += 1
    return days


def streak_line(dailies: frozenset[date], today: date) -> str:
    ends = (day for day in dailies if day + timedelta(1) not in dailies)
    longest = max((_run_to(dailies, day) for day in ends), default=0)
    now = count_of(streak(dailies, today), "day")
    return f"Daily streak: {now} (longest {longest}, {len(dailies)} solved)"


def stats_table(summaries: list[Summary]) -> list[str]:
    """A heading and a row for each kind and size, or one line if nothing has been solved."""
    if not summaries:
        return ["No puzzles solved yet."]
    return [_ROW.format("Puzzle", "Size", "Solves", "Unassisted", "Best time")] + [
        _ROW.format(
            printable(kind_name(level)),
            size,
            solves,
            unassisted,
            "-" if best is None else duration(best),
        )
        for size, level, solves, unassisted, best in summaries
    ]
