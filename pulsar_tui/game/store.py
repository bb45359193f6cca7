"""The store as its own thread sees it: work waiting to be written, and recovery from failure."""

import sqlite3
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import TypeVar

from pulsar_tui.game import database, queries
from pulsar_tui.game.queries import Draft
from pulsar_tui.game.records import DamageError

T = TypeVar("T")

_FAILURES = (sqlite3.Error, OSError, DamageError, UnicodeDecodeError)


class Store:
    """No failure of the disk raises. It sets `trouble`, and the work is kept for the next try."""

    def __init__(self, path: Path | None, max_bytes: int | None, unsaved: str) -> None:
        self.trouble = "" if path else unsaved
        """Why nothing is being saved, or nothing."""
        self.set_aside: list[Path] = []
        self.forks = 0
        self.drafts: dict[Draft, None] = {}
        self.chores: dict[Hashable, Callable[[sqlite3.Connection], None]] = {}
        self._path, self._max_bytes = path, max_bytes
        self._inode: int | None = None
        self._db: sqlite3.Connection

    def open(self, *, retry: bool = True) -> None:
        path, readable = self._path, True
        if path:
            try:
                self._inode = _inode(path)
                self._db = database.connect(path, self._max_bytes)
                self._inode = _inode(path)
                return
            except database.NewerStoreError:
                self.trouble, readable = "the saved games are from a newer version", False
            except _FAILURES as error:
                if retry and database.is_damage(error):
                    self._replace()
                    return
                self.trouble = _cause(error)
        self._path = None
        self._db = database.in_memory(self._max_bytes, path if readable else None)

    def close(self) -> None:
        self.flush()
        self._db.close()

    def flush(self, *, retry: bool = True) -> None:
        if not (self.drafts or self.chores):
            return
        try:
            with self._db as db:
                db.execute("BEGIN IMMEDIATE")
                written = [(draft, queries.write(db, draft)) for draft in self.drafts]
                for chore in self.chores.values():
                    chore(db)
        except _FAILURES as error:
            if retry and database.is_damage(error):
                self._db.close()
                self._replace()
                self.flush(retry=False)
            elif self._path:
                self.trouble = _cause(error)
            return
        for draft, stored in written:
            self.forks += bool(draft.stored and draft.stored.game_id != stored.game_id)
            draft.stored, draft.kept = stored, len(draft.moves)
        self.drafts, self.chores = {}, {}
        self.trouble = "" if self._path else self.trouble

    def read(self, query: Callable[[sqlite3.Connection], T], otherwise: T) -> T:
        self.flush()
        try:
            with self._db as db:
                db.execute("BEGIN")
                return query(db)
        except _FAILURES as error:
            if database.is_damage(error):
                self._db.close()
                self._replace()
            return otherwise

    def _replace(self) -> None:
        """Set a damaged file aside and start a new one."""
        try:
            # Another copy of the program may have done so already.
            if self._path and _inode(self._path) == self._inode:
                self.set_aside.append(database.set_aside(self._path))
        except OSError as error:
            self._path, self.trouble = None, _cause(error)
        for draft in self.drafts:
            draft.stored = None
        self.open(retry=False)


def _inode(path: Path) -> int | None:
    return path.stat().st_ino if path.exists() else None


def _cause(error: Exception) -> str:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code == sqlite3.SQLITE_FULL:
        return "there is no room left for saved games"
    if code == sqlite3.SQLITE_BUSY:
        return "another program has locked the saved games"
    return "the data folder cannot be written"
