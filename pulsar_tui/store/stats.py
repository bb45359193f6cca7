"""Results as a table and a streak, for the shell and for the game alike."""

from datetime import UTC, date, datetime, timedelta

from pulsar_tui.core.errors import printable
from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.game.game import Game
from pulsar_tui.store.records import Summary, kind_name

_DAY = timedelta(days=1)
COLUMNS = ("Puzzle", "Size", "Solves", "Unassisted", "Best time")
NO_RESULTS = "No puzzles solved yet."
_ROW_FORMAT = "{:<9}{:>5}{:>9}{:>13}{:>11}"


def utc_today() -> date:
    """The day of the daily puzzle, which is the same all over the world."""
    return datetime.now(UTC).date()


def streak(dailies: frozenset[date], today: date) -> int:
    """Count the days in a row with the daily solved. Today does not break them until it is over."""
    last = today if today in dailies else today - _DAY
    return _streak_ending_on(dailies, last)


def is_daily_due(game: Game, dailies: frozenset[date], today: date) -> bool:
    """Say whether a game is another day's daily and is solved, while today's is not."""
    return game.daily not in (None, today) and game.state.solved and today not in dailies


def _streak_ending_on(dailies: frozenset[date], last: date) -> int:
    days = 0
    while last - days * _DAY in dailies:
        days += 1
    return days


def streak_line(dailies: frozenset[date], today: date) -> str:
    """Give the current streak, the longest one and the number of dailies solved, in one line."""
    current = count_of(streak(dailies, today), "day")
    last_days = [day for day in dailies if day + _DAY not in dailies]
    longest = max((_streak_ending_on(dailies, day) for day in last_days), default=0)
    return f"Daily streak: {current} (longest {longest}, {len(dailies)} solved)"


def stats_table(summaries: list[Summary]) -> list[str]:
    """A heading and a row for each kind and size, or one line if nothing has been solved."""
    if not summaries:
        return [NO_RESULTS]
    return [_ROW_FORMAT.format(*row) for row in (COLUMNS, *map(stats_row, summaries))]


def stats_row(summary: Summary) -> tuple[str, ...]:
    kind = printable(kind_name(summary.level))
    best = "-" if summary.best is None else duration(summary.best)
    return kind, str(summary.size), str(summary.solves), str(summary.unassisted), best
