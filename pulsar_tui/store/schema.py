"""The tables, as the migrations that build them. A released migration is never edited."""

from sqlite3 import Connection

from pulsar_tui.store.failures import DamageError, NewerStoreError

# Most columns of `games` are the fields of `records.Header`. `revision` is explained in
# `revisions.py`, and `touched` is a counter that is highest for the game last played.
_MIGRATIONS = (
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
        is_foreign = version == 0 and _has_tables(db)
        if version < 0 or is_foreign:
            raise DamageError
        for statements in _MIGRATIONS[version:]:
            for statement in statements:
                db.execute(statement)
        db.execute(f"PRAGMA user_version = {VERSION}")


def _has_tables(db: Connection) -> bool:
    return db.execute("SELECT 1 FROM sqlite_master").fetchone() is not None
