"""Putting a game in play back into a store that has lost some of it, such as a restored backup."""

from sqlite3 import Connection

from pulsar_tui.store import queries
from pulsar_tui.store.records import Header, restore
from pulsar_tui.store.revisions import is_later
from pulsar_tui.store.snapshot import Snapshot, Stored


def rebase(db: Connection, snapshot: Snapshot) -> bool:
    """Make a snapshot's next write restore whatever the store has lost of it, if anything.

    Return whether there is such a loss. No move that the store holds is given up for it.
    """
    stored = snapshot.stored
    if not stored:
        return False
    found = queries.find_game(db, stored.game_id)
    if found:
        revision, header = found
        if not _is_behind(revision, header, stored):
            return False
        _start_from(db, snapshot, stored._replace(revision=revision, header=header))
    if stored.header.won and not queries.has_result(db, stored.header):
        snapshot.needs_result = True
    return True


def _is_behind(revision: str, header: Header, stored: Stored) -> bool:
    """Whether the store's game is older than this program left it. Another window's is newer."""
    if revision == stored.revision:
        return header.seconds < stored.header.seconds
    return not is_later(revision, stored.revision)


def _start_from(db: Connection, snapshot: Snapshot, older: Stored) -> None:
    """Carry on the store's older game if it led to this one, and otherwise fork."""
    moves = restore(older.header, queries.packed_moves(db, older.game_id)).moves
    if snapshot.moves[: len(moves)] == moves:
        snapshot.stored = older._replace(move_count=len(moves))
        snapshot.kept = len(moves)
    else:
        snapshot.kept = 0  # It has now moved both here and there.
