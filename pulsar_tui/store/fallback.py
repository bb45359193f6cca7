"""A store in memory that stands in for a file that cannot be written, until it can."""

from collections.abc import Hashable
from pathlib import Path
from sqlite3 import Connection

from pulsar_tui.store import database, queries, standing
from pulsar_tui.store.queries import Write
from pulsar_tui.store.records import Header, checked_header
from pulsar_tui.store.revisions import id_to_write


class Fallback:
    """A copy in memory of what can be read of the file, which knows what has been added since."""

    def __init__(self, path: Path, max_bytes: int | None) -> None:
        self.db = database.in_memory(max_bytes, copy_of=path)
        self.writes: dict[Hashable, Write] = {}
        """The writes that were done in memory, to do again in the file."""
        self._base_revisions = _revisions(self.db)
        self._base_touches = dict(self.db.execute("SELECT id, touched FROM attempts"))
        self._base_wins = _won_ids(self.db)
        last_result = self.db.execute("SELECT ifnull(max(rowid), 0) FROM results")
        self._base_result: int = last_result.fetchone()[0]

    def copy_into(self, file: Connection) -> dict[str, str]:
        """Write all that has been added to the file, in one transaction.

        Return the new id of each game that had to be forked, by the revision that it holds.
        """
        with database.writing(file):
            fork_ids, wins = self._copy_games(file)
            self._copy_puzzles(file)
            self._copy_results(file, wins)
            for write in self.writes.values():
                write(file)
        return fork_ids

    def _copy_games(self, file: Connection) -> tuple[dict[str, str], list[Header]]:
        """Return the ids of the forks, and the new wins as they stand beside the file's games."""
        fork_ids = {}
        wins = []
        in_file = _revisions(file)
        won_in_file = _won_ids(file)
        games = self.db.execute("SELECT * FROM attempts ORDER BY touched").fetchall()
        for old_id, revision, touched, *columns in games:
            moved = revision != self._base_revisions.get(old_id)
            saved_here = moved or touched != self._base_touches.get(old_id)
            if not saved_here:
                continue
            game_id = id_to_write(old_id, revision, in_store=in_file.get(old_id))
            if game_id is None:
                continue
            if game_id != old_id:
                fork_ids[revision] = game_id
            header = checked_header(columns)
            was_won = old_id in self._base_wins or game_id in won_in_file
            if not was_won:
                header = standing.judged(file, game_id, header)
                standing.record_attempt(file, game_id, header)
                if header.won:
                    wins.append(header)
            queries.put_header(file, game_id, revision, header)
            queries.put_moves(file, game_id, queries.packed_moves(self.db, old_id))
        return fork_ids, wins

    def _copy_puzzles(self, file: Connection) -> None:
        """Remember the puzzles whose games were discarded before they reached the file."""
        rows = self.db.execute("SELECT * FROM puzzles")
        file.executemany("INSERT OR IGNORE INTO puzzles VALUES (?, ?, ?)", rows)

    def _copy_results(self, file: Connection, wins: list[Header]) -> None:
        """Add the new results. Memory also has the game in play's, which the file may have too."""
        in_file = set(file.execute("SELECT puzzle, seconds FROM results"))
        added = self.db.execute(
            "SELECT puzzle, seconds, * FROM results WHERE rowid > ?", (self._base_result,)
        )
        for puzzle, seconds, *row in added:
            if (puzzle, seconds) in in_file:
                continue
            new = file.execute(f"INSERT INTO results VALUES ({queries.placeholders(row)})", row)
            file.executemany(
                "UPDATE results SET assisted = max(assisted, ?), repeat = max(repeat, ?) "
                "WHERE rowid = ? AND puzzle = ? AND seconds = ?",
                [(bool(w.aid), w.repeat, new.lastrowid, w.puzzle, w.seconds) for w in wins],
            )


def _revisions(db: Connection) -> dict[str, str]:
    """The revision of each game, by its id."""
    return dict(db.execute("SELECT id, CAST(revision AS TEXT) FROM attempts"))


def _won_ids(db: Connection) -> set[str]:
    return {game_id for (game_id,) in db.execute("SELECT id FROM attempts WHERE won")}
