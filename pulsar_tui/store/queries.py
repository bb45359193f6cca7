"""Every statement that reads or writes games, results and settings."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from sqlite3 import Connection
from typing import NamedTuple

from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.state import Move
from pulsar_tui.store.records import DamageError, Header, Summary, pack, restore

_HEADER = ", ".join(Header._fields)


def token() -> str:
    return os.urandom(8).hex()


class Stored(NamedTuple):
    """What the store held of a game when this copy last read or wrote it."""

    game_id: str
    revision: str
    position: int
    length: int
    aid: int


@dataclass(eq=False)
class Snapshot:
    """The saving thread's own copy of a game, from which all of it can be written again."""

    header: Header
    moves: list[Move] = field(default_factory=list)
    stored: Stored | None = None
    kept: int = 0
    """How many of the stored moves are still the game's first moves."""
    win: Header | None = None
    """The game as it was when won, until its result is stored."""

    @property
    def moved(self) -> bool:
        stored = self.stored
        return not (
            stored
            and stored.position == self.header.position
            and stored.length == self.kept == len(self.moves)
        )


def write(db: Connection, snapshot: Snapshot) -> Stored:
    """Store what is new in a game.

    If another copy of the program has moved in it since, this one's history is stored as a game
    of its own, so that neither is lost and the two are never mixed.
    """
    stored, kept = snapshot.stored, snapshot.kept
    game_id = stored.game_id if stored else token()
    row = db.execute("SELECT revision, aid FROM games WHERE id = ?", (game_id,)).fetchone()
    revision, aid_elsewhere = row or (None, Aid.NONE)
    if not stored or revision != stored.revision:
        if stored and row and not snapshot.moved:
            return stored
        game_id, revision, kept = token() if row else game_id, token(), 0
    elif snapshot.moved:
        revision = token()
    header = snapshot.header._replace(aid=max(snapshot.header.aid, aid_elsewhere))
    put_game(db, game_id, revision, header)
    db.execute("DELETE FROM moves WHERE game = ? AND number >= ?", (game_id, kept))
    db.executemany(
        "INSERT INTO moves VALUES (?, ?, ?)",
        ((game_id, number, pack(move)) for number, move in enumerate(snapshot.moves[kept:], kept)),
    )
    if win := snapshot.win:
        db.execute(
            "INSERT INTO results (size, level, seconds, assisted, daily) VALUES (?, ?, ?, ?, ?)",
            (win.size, win.level, win.seconds, bool(win.aid or aid_elsewhere), win.daily),
        )
    return Stored(game_id, revision, header.position, len(snapshot.moves), header.aid)


def put_game(db: Connection, game_id: str, revision: str, header: Sequence[object]) -> None:
    db.execute(
        f"REPLACE INTO games (id, revision, touched, {_HEADER}) VALUES "
        f"(?, ?, (SELECT ifnull(max(touched), 0) + 1 FROM games){', ?' * len(header)})",
        (game_id, revision, *header),
    )


def read(db: Connection, game_id: str) -> tuple[Game, Snapshot] | None:
    row = db.execute(f"SELECT revision, {_HEADER} FROM games WHERE id = ?", (game_id,)).fetchone()
    if not row:
        return None
    header = _header(row[1:])
    packed = db.execute("SELECT changes FROM moves WHERE game = ? ORDER BY number", (game_id,))
    game = restore(header, (data for (data,) in packed))
    _, moves = game.take_new_moves()
    stored = Stored(game_id, row[0], game.position, len(moves), game.aid)
    return game, Snapshot(header, moves, stored, len(moves))


def latest(db: Connection, puzzle: str | None) -> str | None:
    """The game last played: of one puzzle, or of any."""
    row = db.execute(
        "SELECT id FROM games WHERE puzzle = ifnull(?, puzzle) ORDER BY touched DESC LIMIT 1",
        (puzzle,),
    ).fetchone()
    return str(row[0]) if row else None


def unfinished(db: Connection) -> dict[str, Header]:
    rows = db.execute(
        f"SELECT id, {_HEADER} FROM games WHERE NOT solved "
        "AND EXISTS (SELECT 1 FROM moves WHERE game = id) ORDER BY touched DESC"
    )
    return {row[0]: _header(row[1:]) for row in rows}


def discard(db: Connection, game_id: str) -> None:
    db.execute("DELETE FROM moves WHERE game = ?", (game_id,))
    db.execute("DELETE FROM games WHERE id = ?", (game_id,))


def forget_idle(db: Connection) -> None:
    """Drop solved games and those with no move, all but the last played. Results stay."""
    idle = "solved OR NOT EXISTS (SELECT 1 FROM moves WHERE game = id)"
    rows = db.execute(f"SELECT id FROM games WHERE ({idle}) AND id != ?", (latest(db, None),))
    for (game_id,) in rows.fetchall():
        discard(db, game_id)


def mark_answer_seen(db: Connection, puzzle: str) -> None:
    db.execute("UPDATE games SET aid = ? WHERE puzzle = ? AND NOT won", (Aid.ANSWER_SEEN, puzzle))


def summaries(db: Connection) -> list[Summary]:
    rows = db.execute(
        "SELECT CAST(size AS INTEGER), CAST(level AS TEXT), count(*), sum(NOT assisted), "
        "min(CASE WHEN NOT assisted THEN CAST(seconds AS REAL) END) FROM results "
        "GROUP BY level, size ORDER BY level IS NOT NULL, level = 'hard', level, size"
    )
    return [Summary(*row) for row in rows]


def dailies(db: Connection) -> frozenset[date]:
    days = db.execute("SELECT DISTINCT date(daily) FROM results WHERE date(daily) >= '0001'")
    return frozenset(date.fromisoformat(day) for (day,) in days)


def settings(db: Connection) -> dict[str, str]:
    return dict(db.execute("SELECT name, value FROM settings"))


def set_setting(db: Connection, name: str, value: str) -> None:
    db.execute("REPLACE INTO settings VALUES (?, ?)", (name, value))


def _header(row: tuple[object, ...]) -> Header:
    kinds = (str, int, str | None, int, int, int, int, float, int, int, int, str | None)
    if not all(map(isinstance, row, kinds)):
        raise DamageError
    return Header._make(row)
