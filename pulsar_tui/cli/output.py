"""Results to standard output, and messages to standard error."""

import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TypeVar

from pulsar_tui.core.errors import printable

T = TypeVar("T")

_CHUNK = 1 << 16
_LONG_WORK, _BAR_EVERY, _BAR_WIDTH = 0.5, 0.1, 30


def tell(message: str) -> None:
    with suppress(OSError):
        if sys.stderr:
            print(f"pulsar-tui: {printable(message)}", file=sys.stderr)


def emit(pieces: Iterable[str]) -> None:
    """Write in large chunks, whatever buffering Python was started with."""
    chunk, length = [], 0
    for piece in pieces:
        chunk.append(piece)
        if (length := length + len(piece)) >= _CHUNK:
            sys.stdout.write("".join(chunk))
            chunk, length = [], 0
    sys.stdout.write("".join(chunk))


def wants_colour() -> bool:
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def coloured(line: str) -> str:
    """A line of a text grid, with circles in blue and the rest in red."""
    return re.sub(r"\S+", lambda m: f"\x1b[{94 if m[0][0] == '(' else 91}m{m[0]}\x1b[0m", line)


def with_progress(items: Iterable[T], total: int) -> Iterator[T]:
    """Show a bar once the work proves long, unless the results are going to the terminal too."""
    if not os.isatty(2) or sys.stdout.isatty():
        yield from items
        return
    due, shown = time.monotonic() + _LONG_WORK, False
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= due:
                due, shown = time.monotonic() + _BAR_EVERY, True
                bar = "#" * (_BAR_WIDTH * done // total)
                print(
                    f"\r[{bar:.<{_BAR_WIDTH}}] {done / total:4.0%}",
                    end="",
                    file=sys.stderr,
                    flush=True,
                )
            yield item
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
