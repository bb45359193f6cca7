"""How two copies of the program share a store without mixing their moves.

A stored game has a revision: a token that is replaced whenever the game moves. A writer remembers
the revision that it started from, and so can tell whether another has moved since. A revision
begins with its time, which tells another window's newer game from a backup's older one.
"""

import os
import time

_TOKEN_BYTES = 8


def new_token() -> str:
    """Make a game id that no other copy of the program will make."""
    return os.urandom(_TOKEN_BYTES).hex()


def new_revision() -> str:
    return f"{time.time_ns():016x}-{new_token()}"


def is_later(revision: str, other: str) -> bool:
    """Whether one revision was made after another. Those of 1.0 and 1.1 have no time: none is."""
    made, _, _ = revision.rpartition("-")
    other_made, _, _ = other.rpartition("-")
    return made > other_made


def id_to_write(
    game_id: str, *, base: str | None, current: str | None, moved_here: bool
) -> str | None:
    """Choose the id under which to write a game, or None if it must not be written.

    `base` is the revision that the writer started from, and `current` is the one in the store now.
    Each is None if the store had no such game at the time.

    A game that has moved both here and elsewhere is forked: this history gets a new id, so that
    neither is lost. A game that has moved only elsewhere is left as the other writer stored it.
    """
    moved_elsewhere = current is not None and current != base
    if not moved_elsewhere:
        return game_id
    return new_token() if moved_here else None
