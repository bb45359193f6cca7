"""Results to standard output, and messages to standard error."""

import errno
import os
import re
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from pulsar_tui.core.errors import printable

T = TypeVar("T")

_CHUNK = 1 << 16
_LONG_WORK = 0.5
"""Seconds of work after which a progress bar is shown."""
_BAR_EVERY = 0.1
_BAR_WIDTH = 30


def tell(message: str) -> None:
    with suppress(OSError):
        if sys.stderr:
            print(f"pulsar-tui: {printable(message)}", file=sys.stderr)


def emit(pieces: Iterable[str]) -> None:
    """Write in large chunks, whatever buffering Python was started with."""
    chunk = []
    length = 0
    for piece in pieces:
        chunk.append(piece)
        if (length := length + len(piece)) >= _CHUNK:
            sys.stdout.write("".join(chunk))
            chunk = []
            length = 0
    sys.stdout.write("".join(chunk))


def is_closed_pipe(error: OSError) -> bool:
    """Say whether an error means only that whatever was reading the results has gone."""
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        # Windows gives this code for a closed pipe, and for a bad file name too.
        return error.filename is None and stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


@contextmanager
def ignoring_closed_pipe() -> Iterator[None]:
    """End a block quietly if its results are no longer being read."""
    try:
        yield
    except OSError as error:
        if not is_closed_pipe(error):
            raise


def wants_colour() -> bool:
    """Say whether to colour the results. If so, a Windows console is made ready for it."""
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    if is_refused or not sys.stdout.isatty():
        return False
    if sys.platform == "win32":
        from colorama import just_fix_windows_console

        just_fix_windows_console()
    return True


def coloured(line: str) -> str:
    """A line of a text grid, with circles in blue and the rest in red."""
    return re.sub(r"\S+", lambda m: f"\x1b[{94 if m[0][0] == '(' else 91}m{m[0]}\x1b[0m", line)


def with_progress(items: Iterable[T], total: int) -> Iterator[T]:
    """Show a bar once the work proves long, unless the results are going to the terminal too."""
    if not os.isatty(2) or sys.stdout.isatty():
        yield from items
        return
    due = time.monotonic() + _LONG_WORK
    shown = ""
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= due:
                due = time.monotonic() + _BAR_EVERY
                bar = "#" * (_BAR_WIDTH * done // total)
                shown = f"[{bar:.<{_BAR_WIDTH}}] {done / total:4.0%}"
                print(f"\r{shown}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        if shown:  # Spaces wipe it even on a console that has no escape codes.
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)
