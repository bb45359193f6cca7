"""Which game of a new puzzle is its first attempt, the only one that can set a record.

The `puzzles` table outlasts the games. For each new puzzle that has been opened or revealed it
holds the most help that the player has had with it, and the id of its first attempt. That id is
null until there is a game. The spiral has no row, because it may be raced again.
"""

from sqlite3 import Connection

from pulsar_tui.game.game import Aid
from pulsar_tui.store.failures import DamageError
from pulsar_tui.store.records import Header, is_spiral_key

_NO_GAME = ""
"""The first attempt's id, once the player has worked on the puzzle in another game too."""


def judged(db: Connection, game_id: str | None, header: Header) -> Header:
    """Give a game that has no result yet all that the store knows against its puzzle."""
    if is_spiral_key(header.puzzle):
        return header
    row = db.execute("SELECT first_game, aid FROM puzzles WHERE puzzle = ?", (header.puzzle,))
    first_game, aid = row.fetchone() or (None, Aid.NONE)
    if aid not in tuple(Aid):
        raise DamageError
    another_is_first = first_game not in (None, game_id)
    # The results are long to search, and matter only when a game begins and when it is won.
    solved_before = (first_game is None or header.won) and _has_result(db, header)
    repeat = bool(header.repeat or another_is_first or solved_before)
    return header._replace(aid=max(header.aid, aid), repeat=repeat)


def record_attempt(db: Connection, game_id: str, header: Header) -> None:
    """Remember that a judged game has been played, and the help that it has had."""
    if is_spiral_key(header.puzzle):
        return
    record_aid(db, header.puzzle, header.aid)
    db.execute(
        "UPDATE puzzles SET first_game = ? WHERE puzzle = ? AND first_game IS NULL",
        (_NO_GAME if header.repeat else game_id, header.puzzle),
    )
    # Otherwise the puzzle could be worked out here, and typed into the first on its stopped clock.
    if header.repeat and header.position:
        db.execute(
            "UPDATE puzzles SET first_game = ? WHERE puzzle = ? AND first_game != ?",
            (_NO_GAME, header.puzzle, _NO_GAME),
        )


def record_aid(db: Connection, puzzle: str, aid: int) -> None:
    """Remember help with a new puzzle. It counts for all of its games that are not yet won."""
    if not is_spiral_key(puzzle):
        db.execute(
            "INSERT INTO puzzles (puzzle, aid) VALUES (?, ?) "
            "ON CONFLICT (puzzle) DO UPDATE SET aid = excluded.aid WHERE aid < excluded.aid",
            (puzzle, aid),
        )


def _has_result(db: Connection, header: Header) -> bool:
    """Whether the puzzle has been solved. A result from version 2 may know only its date."""
    rows = db.execute(
        "SELECT 1 FROM results WHERE puzzle = ? OR (puzzle IS NULL AND daily = ?)",
        (header.puzzle, header.daily),
    )
    return rows.fetchone() is not None
