"""A store's files, apart from what SQLite keeps in them.

Between commits a player's store is one file, so that a backup can take its place. During a commit
SQLite keeps a journal beside it. A server's stores, and those of releases 1.0 and 1.1, have "the
log" there instead: SQLite's write-ahead log, which holds the latest commits. SQLite applies a log
to whatever file has the store's name.
"""

import time
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

_HEADER_BYTES = 100
"""The length of SQLite's header, of which the constants below describe four fields."""
_MAGIC = b"SQLite format 3\0"
_PAGE_SIZE = slice(16, 18)
_FORMAT = slice(18, 19)
_PAGE_COUNT = slice(28, 32)
_FORMAT_WITH_LOG = b"\x02"


class Stamp(NamedTuple):
    """What shows, without opening a file, that it has been replaced or written."""

    inode: int
    size: int
    changed_ns: int


def stamp_of(file: Path) -> Stamp | None:
    """A file's stamp, or None if it cannot be found."""
    try:
        status = file.stat()
    except OSError:
        return None
    return Stamp(status.st_ino, status.st_size, max(status.st_mtime_ns, status.st_ctime_ns))


def log_of(path: Path) -> Path:
    return Path(f"{path}-wal")


def _index_of(path: Path) -> Path:
    return Path(f"{path}-shm")


def journal_of(path: Path) -> Path:
    return Path(f"{path}-journal")


def files_of(path: Path) -> list[Path]:
    """A store's journal, its log, the log's index, and the store itself."""
    return [journal_of(path), log_of(path), _index_of(path), path]


def has_content(file: Path) -> bool:
    stamp = stamp_of(file)
    return stamp is not None and stamp.size > 0


def takes_log(path: Path) -> bool:
    """Whether a store's header says that it is kept with a log."""
    return _header(path)[_FORMAT] == _FORMAT_WITH_LOG


def has_stray_log(path: Path) -> bool:
    """Whether a log lies here that can only be another store's, and would ruin this one."""
    return has_content(log_of(path)) and not takes_log(path)


def is_cut_short(path: Path) -> bool:
    """Whether a store is shorter than its header says, as it is while it is being copied."""
    header = _header(path)
    if not _MAGIC.startswith(header[: len(_MAGIC)]):
        return False
    whole_size = int.from_bytes(header[_PAGE_SIZE]) * int.from_bytes(header[_PAGE_COUNT])
    stamp = stamp_of(path)
    return stamp is not None and stamp.size < max(whole_size, _HEADER_BYTES)


def _header(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_HEADER_BYTES)
    except (FileNotFoundError, NotADirectoryError):
        return b""


def set_aside(path: Path) -> Path:
    """Rename a damaged store, with the files beside it, and return its new name."""
    aside = _unused_name(path, "damaged")
    for file, new_name in zip(files_of(path), files_of(aside), strict=True):
        with suppress(FileNotFoundError):
            file.rename(new_name)
    return aside


def set_log_aside(path: Path) -> Path:
    """Rename a log that is not this store's, delete its index, and return its new name."""
    _index_of(path).unlink(missing_ok=True)
    return log_of(path).rename(log_of(_unused_name(path, "stray")))


def _unused_name(path: Path, label: str) -> Path:
    stem = f"{path.stem}.{label}-{time.strftime('%Y%m%d-%H%M%S')}"
    names = (path.with_name(f"{stem}-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not any(file.exists() for file in files_of(name)))
