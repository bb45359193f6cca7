"""The statements that read or write games, results and settings.

Each function runs inside a transaction that its caller has begun.
"""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from sqlite3 import Connection
from typing import TypeAlias

from pulsar_tui.game.game import Aid, Game
from pulsar_tui.store.records import Header, Summary, checked_header, pack, restore
from pulsar_tui.store.revisions import id_to_write, new_token
from pulsar_tui.store.snapshot import Snapshot, Stored

Write: TypeAlias = Callable[[Connection], None]
"""A change to the store, which can wait until the store will take it."""

_HEADER_COLUMNS = ", ".join(Header._fields)
_HAS_MOVES = "EXISTS (SELECT 1 FROM moves WHERE game = id)"


def write_game(db: Connection, snapshot: Snapshot) -> Stored:
    """Store what is new in a game, with its result if it has just been won."""
    stored = snapshot.stored
    old_id = stored.game_id if stored else new_token()
    base = stored.revision if stored else None
    row = db.execute("SELECT revision, aid FROM games WHERE id = ?", (old_id,)).fetchone()
    current, aid_elsewhere = row or (None, Aid.NONE)

    game_id = id_to_write(old_id, base=base, current=current, moved_here=snapshot.moved)
    if game_id is None:
        assert stored, "a game that was never stored counts as moved"
        return stored

    # Unless the store holds the game as this program left it, every move is written again.
    kept = 0
    revision = new_token()
    if stored and stored.revision == current:
        kept = snapshot.kept
        if not snapshot.moved:
            revision = stored.revision
    header = snapshot.header._replace(aid=max(snapshot.header.aid, aid_elsewhere))
    put_header(db, game_id, revision, header)
    put_moves(db, game_id, map(pack, snapshot.moves[kept:]), first=kept)
    if snapshot.win:
        _add_result(db, snapshot.win, assisted=bool(snapshot.win.aid or aid_elsewhere))
    return Stored(game_id, revision, header.position, len(snapshot.moves), header.aid)


def put_header(db: Connection, game_id: str, revision: str, header: Sequence[object]) -> None:
    """Write a game's own row, and make it the game last played."""
    next_touch = "(SELECT ifnull(max(touched), 0) + 1 FROM games)"
    db.execute(
        f"REPLACE INTO games (id, revision, touched, {_HEADER_COLUMNS}) "
        f"VALUES (?, ?, {next_touch}, {placeholders(header)})",
        (game_id, revision, *header),
    )


def put_moves(db: Connection, game_id: str, packed: Iterable[bytes], first: int = 0) -> None:
    """Replace a game's moves, from the one numbered `first` to the end."""
    db.execute("DELETE FROM moves WHERE game = ? AND number >= ?", (game_id, first))
    rows = ((game_id, number, changes) for number, changes in enumerate(packed, first))
    db.executemany("INSERT INTO moves VALUES (?, ?, ?)", rows)


def _add_result(db: Connection, win: Header, *, assisted: bool) -> None:
    db.execute(
        "INSERT INTO results (size, level, seconds, assisted, daily) VALUES (?, ?, ?, ?, ?)",
        (win.size, win.level, win.seconds, assisted, win.daily),
    )


def read_game(db: Connection, game_id: str) -> tuple[Game, Snapshot] | None:
    """Load a game, together with the snapshot through which it will be saved."""
    row = db.execute(
        f"SELECT revision, {_HEADER_COLUMNS} FROM games WHERE id = ?", (game_id,)
    ).fetchone()
    if not row:
        return None
    revision, *columns = row
    header = checked_header(columns)
    game = restore(header, packed_moves(db, game_id))
    _, moves = game.take_new_moves()
    stored = Stored(game_id, revision, game.position, len(moves), game.aid)
    return game, Snapshot(header, moves, stored, kept=len(moves))


def packed_moves(db: Connection, game_id: str) -> Iterable[bytes]:
    """A game's moves in order, as they are stored."""
    rows = db.execute("SELECT changes FROM moves WHERE game = ? ORDER BY number", (game_id,))
    return (changes for (changes,) in rows)


def last_played(db: Connection, puzzle: str | None = None) -> str | None:
    """The id of the game last played: of the puzzle with this key, or of any."""
    row = db.execute(
        "SELECT id FROM games WHERE puzzle = ifnull(?, puzzle) ORDER BY touched DESC LIMIT 1",
        (puzzle,),
    ).fetchone()
    return str(row[0]) if row else None


def unfinished(db: Connection) -> dict[str, Header]:
    """The games that are begun and not solved, by id, with the last played first."""
    rows = db.execute(
        f"SELECT id, {_HEADER_COLUMNS} FROM games "
        f"WHERE NOT solved AND {_HAS_MOVES} ORDER BY touched DESC"
    )
    return {game_id: checked_header(columns) for game_id, *columns in rows}


def discard(db: Connection, game_id: str) -> None:
    """Delete a game and its moves. Its result stays."""
    db.execute("DELETE FROM moves WHERE game = ?", (game_id,))
    db.execute("DELETE FROM games WHERE id = ?", (game_id,))


def forget_idle(db: Connection) -> None:
    """Discard solved games and those with no move, all but the last played."""
    rows = db.execute(
        f"SELECT id FROM games WHERE (solved OR NOT {_HAS_MOVES}) AND id != ?", (last_played(db),)
    )
    for (game_id,) in rows.fetchall():
        discard(db, game_id)


def mark_answer_seen(db: Connection, puzzle: str) -> None:
    """Make every game of a puzzle assisted, except those that are won already."""
    db.execute("UPDATE games SET aid = ? WHERE puzzle = ? AND NOT won", (Aid.ANSWER_SEEN, puzzle))


def summaries(db: Connection) -> list[Summary]:
    """Sum up the results: the spiral first, then the levels from easy to hard, each by size."""
    # SQLite lets a column hold any type, so the casts keep a tampered file from breaking the table.
    # In the order, "easy" sorts before "medium" by its spelling, but "hard" must be put last.
    rows = db.execute(
        """SELECT
            CAST(size AS INTEGER),
            CAST(level AS TEXT),
            count(*),
            sum(NOT assisted),
            min(CASE WHEN NOT assisted THEN CAST(seconds AS REAL) END)
        FROM results
        GROUP BY level, size
        ORDER BY level IS NOT NULL, level = 'hard', level, size"""
    )
    return [Summary(*row) for row in rows]


def dailies(db: Connection) -> frozenset[date]:
    """The days whose puzzles have been solved."""
    # The comparison leaves out all that is no date, and the years that Python does not have.
    days = db.execute("SELECT DISTINCT date(daily) FROM results WHERE date(daily) >= '0001'")
    return frozenset(date.fromisoformat(day) for (day,) in days)


def settings(db: Connection) -> dict[str, str]:
    return dict(db.execute("SELECT name, value FROM settings"))


def set_setting(db: Connection, name: str, value: str) -> None:
    db.execute("REPLACE INTO settings VALUES (?, ?)", (name, value))


def placeholders(values: Sequence[object]) -> str:
    """A question mark for each value, as a statement needs them: "?, ?, ?"."""
    return ", ".join("?" for _ in values)
