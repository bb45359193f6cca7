"""A store in memory that stands in for a file that cannot be written, until it can."""

from collections.abc import Callable, Hashable
from pathlib import Path
from sqlite3 import Connection

from pulsar_tui.store import database, queries

_REVISIONS = "SELECT id, revision FROM games"


class Fallback:
    """It starts from what can be read of the file, and knows what has been added since."""

    def __init__(self, path: Path, max_bytes: int | None) -> None:
        self.db = db = database.in_memory(max_bytes, path)
        self.writes: dict[Hashable, Callable[[Connection], None]] = {}
        """Those done in memory, to do again in the file."""
        self._revisions = dict(db.execute(_REVISIONS))
        self._touched = dict(db.execute("SELECT id, touched FROM games"))
        self._results = db.execute("SELECT ifnull(max(rowid), 0) FROM results").fetchone()

    def copy_into(self, file: Connection) -> dict[str, str]:
        """Write what has been added, in one transaction.

        A game that has moved in the file too is written as a copy. This gives each copy's id, by
        the revision that it holds.
        """
        copies: dict[str, str] = {}
        with file:
            file.execute("BEGIN IMMEDIATE")
            theirs = dict(file.execute(_REVISIONS))
            games = self.db.execute("SELECT * FROM games ORDER BY touched").fetchall()
            for game_id, revision, touched, *header in games:
                first = self._revisions.get(game_id)
                moved_there = theirs.get(game_id, first) != first
                if touched == self._touched.get(game_id) and revision == first:
                    continue
                if not (moved_there and revision == first):
                    new_id = queries.token() if moved_there else game_id
                    copies |= {revision: new_id} if moved_there else {}
                    queries.put_game(file, new_id, revision, header)
                    self._copy_moves(file, game_id, new_id)
            for row in self.db.execute("SELECT * FROM results WHERE rowid > ?", self._results):
                file.execute(f"INSERT INTO results VALUES ({', '.join('?' * len(row))})", row)
            for write in self.writes.values():
                write(file)
        return copies

    def _copy_moves(self, file: Connection, game_id: str, new_id: str) -> None:
        moves = "SELECT ?, number, changes FROM moves WHERE game = ?"
        file.execute("DELETE FROM moves WHERE game = ?", (new_id,))
        file.executemany(
            "INSERT INTO moves VALUES (?, ?, ?)", self.db.execute(moves, (new_id, game_id))
        )
