"""The tables, as the migrations that build them. A released migration is never edited."""

from sqlite3 import Connection

from pulsar_tui.store.records import DamageError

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


class NewerStoreError(Exception):
    """The store was written by a later version of the program."""


def version_of(db: Connection) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > VERSION:
        raise NewerStoreError
    return version


def migrate(db: Connection) -> None:
    """Bring a store, or an empty file, up to date in one transaction."""
    if version_of(db) == VERSION:
        return
    with db:
        db.execute("BEGIN IMMEDIATE")
        version = version_of(db)  # Another copy may have got there first.
        if version < 0 or (not version and db.execute("SELECT 1 FROM sqlite_master").fetchone()):
            raise DamageError
        for statements in _MIGRATIONS[version:]:
            for statement in statements:
                db.execute(statement)
        db.execute(f"PRAGMA user_version = {VERSION}")
