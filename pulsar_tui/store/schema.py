"""The tables, as the migrations that build them. A released migration is never edited."""

from collections.abc import Callable
from sqlite3 import Connection

from pulsar_tui.store.failures import DamageError, NewerStoreError
from pulsar_tui.store.old_dailies import date_old_dailies

# Most columns of `attempts` are the fields of `records.Header`. `revision` is explained in
# `revisions.py`, and `touched` is a counter that is highest for the game last played.
_MIGRATIONS: tuple[tuple[str | Callable[[Connection], None], ...], ...] = (
    (
        """CREATE TABLE games (
        id TEXT PRIMARY KEY, revision TEXT NOT NULL, touched INTEGER NOT NULL,
        puzzle TEXT NOT NULL, size INTEGER NOT NULL, level TEXT,
        position INTEGER NOT NULL, filled INTEGER NOT NULL, solved INTEGER NOT NULL,
        won INTEGER NOT NULL, seconds REAL NOT NULL, aid INTEGER NOT NULL) WITHOUT ROWID""",
        "CREATE INDEX games_by_touch ON games (touched)",
        """CREATE TABLE moves (
        game TEXT NOT NULL, number INTEGER NOT NULL, changes BLOB NOT NULL,
        PRIMARY KEY (game, number)) WITHOUT ROWID""",
        """CREATE TABLE results (
        size INTEGER NOT NULL, level TEXT, seconds REAL NOT NULL, assisted INTEGER NOT NULL,
        solved_at TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP)""",
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID",
    ),
    (
        "ALTER TABLE games ADD COLUMN cursor INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE games ADD COLUMN pencil INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE games ADD COLUMN daily TEXT",
        "ALTER TABLE results ADD COLUMN daily TEXT",
    ),
    (
        # A running copy of 1.0 or 1.1 takes a game that it cannot read, or a missing table, for
        # damage. So the games move out of its sight, and it is left two tables that take no row.
        "ALTER TABLE games RENAME TO attempts",
        "ALTER TABLE moves RENAME TO history",
        """CREATE TABLE games (
        id, revision, touched, puzzle, size, level, position, filled, solved, won, seconds, aid,
        cursor, pencil, daily, CHECK (0))""",
        "CREATE TABLE moves (game, number, changes, CHECK (0))",
        "ALTER TABLE attempts ADD COLUMN repeat INTEGER NOT NULL DEFAULT 0",
        "ALTER TABLE results ADD COLUMN puzzle TEXT",
        "ALTER TABLE results ADD COLUMN repeat INTEGER NOT NULL DEFAULT 0",
        # A game's clock stops at its win, so its time tells which result is its own.
        """UPDATE results SET puzzle = CASE WHEN level IS NULL THEN 'spiral ' || size ELSE (
        SELECT puzzle FROM attempts WHERE won AND seconds = results.seconds
        AND size = results.size AND level = results.level) END""",
        """CREATE TABLE puzzles (
        puzzle TEXT PRIMARY KEY, first_game TEXT, aid INTEGER NOT NULL) WITHOUT ROWID""",
        # The first attempt is taken to be the oldest game that is won, or else the only one begun.
        """INSERT INTO puzzles
        SELECT puzzle, CASE WHEN won OR games_begun <= 1 THEN id ELSE '' END, most_aid FROM (
            SELECT puzzle, id, won,
            sum(begun) OVER same AS games_begun, max(aid) OVER same AS most_aid,
            row_number() OVER (PARTITION BY puzzle ORDER BY won DESC, begun DESC, touched) AS place
            FROM (SELECT *, EXISTS (SELECT 1 FROM history WHERE game = id) AS begun FROM attempts)
            WHERE level IS NOT NULL WINDOW same AS (PARTITION BY puzzle))
        WHERE place = 1""",
        """UPDATE attempts SET repeat = 1
        WHERE id != (SELECT first_game FROM puzzles WHERE puzzle = attempts.puzzle)""",
        date_old_dailies,
    ),
    # Moves now hold pins, which 1.2 to 1.4 would take for damage. The tables stay as they are:
    # those releases read the version in every transaction, and leave a newer store alone.
    (),
)
VERSION = len(_MIGRATIONS)


def supported_version(db: Connection) -> int:
    """Read a store's version, and refuse one that is newer than this program."""
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > VERSION:
        raise NewerStoreError
    return version


def migrate(db: Connection) -> None:
    """Bring a store, or an empty file, up to date in one transaction."""
    if supported_version(db) == VERSION:
        return
    with db:
        db.execute("BEGIN IMMEDIATE")
        version = supported_version(db)  # Another program may have got there first.
        is_foreign = version == 0 and db.execute("SELECT 1 FROM sqlite_master").fetchone()
        if version < 0 or is_foreign:
            raise DamageError
        for steps in _MIGRATIONS[version:]:
            for step in steps:
                if isinstance(step, str):
                    db.execute(step)
                else:
                    step(db)
        db.execute(f"PRAGMA user_version = {VERSION}")
