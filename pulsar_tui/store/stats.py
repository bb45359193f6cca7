"""Results as a table, for the shell and for the game alike."""

from pulsar_tui.core.errors import printable
from pulsar_tui.core.phrases import duration
from pulsar_tui.store.records import Summary, kind_name

_ROW = "{:<8}{:>6}{:>9}{:>13}{:>11}"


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
