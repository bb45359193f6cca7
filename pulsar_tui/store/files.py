"""A store's files, apart from what SQLite keeps in them.

"The log" is SQLite's write-ahead log: a file beside the store that holds its latest commits.
"""

import time
from contextlib import suppress
from pathlib import Path


def log_of(path: Path) -> Path:
    return Path(f"{path}-wal")


def files_of(path: Path) -> list[Path]:
    """A store's log, the log's index, and the store itself."""
    return [log_of(path), Path(f"{path}-shm"), path]


def set_aside(path: Path) -> Path:
    """Rename a damaged store, with its log, to a name that nothing has, and return that."""
    stem = f"{path.stem}.damaged-{time.strftime('%Y%m%d-%H%M%S')}"
    count = 1
    while (aside := path.with_name(f"{stem}-{count}{path.suffix}")).exists():
        count += 1
    for file, new_name in zip(files_of(path), files_of(aside), strict=True):
        with suppress(FileNotFoundError):
            file.rename(new_name)
    return aside
