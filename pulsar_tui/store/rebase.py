"""Putting a game in play back into a store that has lost some of it, such as a restored backup."""

from sqlite3 import Connection

from pulsar_tui.store import queries
from pulsar_tui.store.queries import Found
from pulsar_tui.store.records import restore
from pulsar_tui.store.revisions import includes, merged
from pulsar_tui.store.snapshot import Snapshot, Stored


def rebase(db: Connection, snapshot: Snapshot, found: Found | None) -> bool:
    """Make a snapshot's next write restore whatever the store has lost of it, if anything.

    Return whether there is such a loss. No move that the store holds is given up for it.
    """
    snapshot.needs_fork = False
    stored = snapshot.stored
    if not stored:
        return False
    if found:
        revision, header = found
        has_lost_moves = not includes(revision, stored.revision)
        has_lost_time = revision == stored.revision and header.seconds < stored.header.seconds
        if has_lost_moves:
            _carry_on_or_fork(db, snapshot, stored, found)
        elif not has_lost_time:
            return False
    if stored.header.won and not queries.has_result(db, stored.header):
        snapshot.needs_result = True
    return True


def _carry_on_or_fork(db: Connection, snapshot: Snapshot, stored: Stored, found: Found) -> None:
    """Write over the store's version of the game if it led to this one, and otherwise keep both."""
    moves = restore(found.header, queries.packed_moves(db, stored.game_id)).moves
    if snapshot.moves[: len(moves)] == moves:
        snapshot.stored = stored._replace(revision=merged(stored.revision, found.revision))
    else:
        snapshot.needs_fork = True
