"""Noticing that a store's file has changed under a running game, as when a backup is restored."""

import time
from pathlib import Path
from sqlite3 import Connection, Error

from pulsar_tui.store import files
from pulsar_tui.store.files import Stamp, log_of, stamp_of

_POLL_SECONDS = 0.05
_STALLED_POLLS = 40
"""How many looks at a part of a file, with no growth, show that no more of it is coming."""
_PAIRING_SECONDS = 30
"""A store and a log that arrive further apart than this are not taken for one backup."""


class Watch:
    """Remembers how this program left a store's file, and readies another that takes its place.

    A backup from 1.0 or 1.1 may be two files, the store and its log, and they may arrive some time
    apart. Whichever comes first is kept as it came, in case the other soon follows.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._log = log_of(path)
        self._inode: int | None = None
        self._stamps: list[Stamp | None] = []
        self._data_version: int | None = None
        self._early_store: bytes | None = None
        self._early_log: Path | None = None
        self._early_until = 0.0

    @property
    def is_same_file(self) -> bool:
        """Whether the path leads to the file that was there at the last `note_file`."""
        stamp = stamp_of(self._path)
        return stamp is not None and stamp.inode == self._inode

    def note_file(self) -> None:
        """Remember which file the path leads to."""
        stamp = stamp_of(self._path)
        self._inode = stamp.inode if stamp else None

    def note_connection(self, db: Connection) -> None:
        """Start to watch the file that has just been opened."""
        self.note_file()
        self.note_write()
        self._data_version = _data_version(db)

    def note_write(self) -> None:
        """Remember how the file looks after this program's own write."""
        self._stamps = self._read_stamps()

    def has_changed(self, db: Connection) -> bool:
        """Whether anything else has replaced, deleted, written or locked the file."""
        # SQLite is asked last, because asking makes it take up any log that has appeared.
        if not self.is_same_file or self._read_stamps() != self._stamps:
            return True
        version = _data_version(db)
        return version is None or version != self._data_version

    def prepare(self) -> None:
        """Make a changed file fit to open: wait until it is all there, and give it its own log."""
        self._wait_for_copy()
        path = self._path
        if self._has_left_own_log():
            files.set_log_aside(path)
        if time.monotonic() >= self._early_until:
            self._early_store = None
            self._early_log = None
        if files.has_stray_log(path):
            self._receive_log()
        elif files.takes_log(path) and not self._log.exists():
            self._receive_store()

    def _receive_log(self) -> None:
        """Put back the store that this log belongs to, or keep the log until that comes."""
        if self._early_store:
            self._path.write_bytes(self._early_store)
            self._early_store = None
        else:
            self._early_log = files.set_log_aside(self._path)
            self._early_until = time.monotonic() + _PAIRING_SECONDS

    def _receive_store(self) -> None:
        """Give this store the log that came before it, or keep a copy in case one follows."""
        if self._early_log:
            self._early_log.rename(self._log)
            self._early_log = None
        else:
            self._early_store = self._path.read_bytes()
            self._early_until = time.monotonic() + _PAIRING_SECONDS

    def _has_left_own_log(self) -> bool:
        """Whether the store was replaced, and the log beside it is still that of the old one."""
        log = stamp_of(self._log)
        return log is not None and log in self._stamps and not self.is_same_file

    def _wait_for_copy(self) -> None:
        still_polls = 0
        while still_polls < self._polls_needed():
            before = self._read_stamps()
            time.sleep(_POLL_SECONDS)
            still_polls = still_polls + 1 if self._read_stamps() == before else 0

    def _polls_needed(self) -> int:
        """For how long the files must stay as they are. Nothing says how long a whole log is."""
        if files.is_cut_short(self._path):
            return _STALLED_POLLS
        return 1 if self._log.exists() else 0

    def _read_stamps(self) -> list[Stamp | None]:
        return [stamp_of(self._path), stamp_of(self._log)]


def _data_version(db: Connection) -> int | None:
    """A number that another connection's commit changes, or None if the store cannot be read."""
    try:
        version: int = db.execute("PRAGMA data_version").fetchone()[0]
    except Error:
        return None
    return version
