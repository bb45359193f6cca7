"""Every statement that reads or writes games, results and settings."""

import os
from dataclasses import dataclass, field
from sqlite3 import Connection
from typing import NamedTuple

from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.records import DamageError, Header, Result, Tally, pack, restore
from pulsar_tui.game.state import Move

_HEADER = ", ".join(Header._fields)


def _token() -> str:
    return os.urandom(8).hex()


class Stored(NamedTuple):
    """What the store held of a game when this copy last read or wrote it."""

    game_id: str
    revision: str
    position: int
    length: int


@dataclass(eq=False)
class Draft:
    """The saving thread's own copy of a game, from which all of it can be written again."""

    header: Header
    moves: list[Move] = field(default_factory=list)
    stored: Stored | None = None
    kept: int = 0
    """How many of the stored moves are still the game's first moves."""


def write(db: Connection, draft: Draft) -> Stored:
    """Store what is new in a game.

    If another copy of the program has moved in it since, this one's history is stored as a game
    of its own, so that neither is lost and the two are never mixed.
    """
    header, stored, kept = draft.header, draft.stored, draft.kept
    row = (
        stored and db.execute("SELECT revision, aid FROM games WHERE id = ?", stored[:1]).fetchone()
    )
    if row:
        header = header._replace(aid=max(header.aid, row[1]))
    moved = not stored or (header.position, len(draft.moves), kept) != (*stored[2:], stored.length)
    if not stored or not row or row[0] != stored.revision:
        if stored and not moved:
            return stored
        stored, kept = Stored(_token(), "", 0, 0), 0
    now = Stored(
        stored.game_id, _token() if moved else stored.revision, header.position, len(draft.moves)
    )
    db.execute(
        f"REPLACE INTO games (id, revision, touched, {_HEADER}) VALUES "
        f"(?, ?, (SELECT ifnull(max(touched), 0) + 1 FROM games){', ?' * len(header)})",
        (*now[:2], *header),
    )
    db.execute("DELETE FROM moves WHERE game = ? AND number >= ?", (now.game_id, kept))
    db.executemany(
        "INSERT INTO moves VALUES (?, ?, ?)",
        ((now.game_id, n, pack(move)) for n, move in enumerate(draft.moves[kept:], kept)),
    )
    return now


def read(db: Connection, game_id: str) -> tuple[Game, Draft] | None:
    row = db.execute(f"SELECT revision, {_HEADER} FROM games WHERE id = ?", (game_id,)).fetchone()
    if not row:
        return None
    header = _header(row[1:])
    packed = db.execute("SELECT changes FROM moves WHERE game = ? ORDER BY number", (game_id,))
    game = restore(header, (data for (data,) in packed))
    _, moves = game.take_news()
    return game, Draft(
        header, moves, Stored(game_id, row[0], game.position, len(moves)), len(moves)
    )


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


def forget_solved(db: Connection) -> None:
    """Drop the histories of solved games, all but the last played. Their results stay."""
    last = latest(db, None)
    for (game_id,) in db.execute(
        "SELECT id FROM games WHERE solved AND id != ?", (last,)
    ).fetchall():
        discard(db, game_id)


def spoil(db: Connection, puzzle: str) -> None:
    db.execute("UPDATE games SET aid = ? WHERE puzzle = ? AND NOT won", (Aid.ANSWER_SEEN, puzzle))


def add_result(db: Connection, result: Result) -> None:
    db.execute("INSERT INTO results (size, level, seconds, assisted) VALUES (?, ?, ?, ?)", result)


def tallies(db: Connection) -> list[Tally]:
    rows = db.execute(
        "SELECT CAST(size AS INTEGER), CAST(level AS TEXT), count(*), sum(NOT assisted), "
        "min(CASE WHEN NOT assisted THEN CAST(seconds AS REAL) END) FROM results "
        "GROUP BY level, size ORDER BY level IS NOT NULL, level = 'hard', level, size"
    )
    return [Tally(*row) for row in rows]


def settings(db: Connection) -> dict[str, str]:
    return dict(db.execute("SELECT name, value FROM settings"))


def set_setting(db: Connection, name: str, value: str) -> None:
    db.execute("REPLACE INTO settings VALUES (?, ?)", (name, value))


def _header(row: tuple[object, ...]) -> Header:
    kinds = (str, int, str | None, int, int, int, int, float, int)
    if not all(map(isinstance, row, kinds)):
        raise DamageError
    return Header._make(row)
