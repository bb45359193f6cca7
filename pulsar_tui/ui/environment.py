"""All that an app knows of where it runs. It is handed this, since a server runs many apps."""

import asyncio
import time
from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import NamedTuple

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.launch import PuzzleExecutor, PuzzleFactory

_TRUE_COLOUR_TERMS = ("direct", "truecolor", "kitty", "alacritty", "wezterm", "ghostty", "foot")


class Depth(IntEnum):
    NONE = 0
    SIXTEEN = 4
    INDEXED = 8
    TRUE = 24


async def in_thread(factory: PuzzleFactory) -> Puzzle:
    return await asyncio.to_thread(factory)


class Environment(NamedTuple):
    depth: Depth = Depth.TRUE
    ascii: bool = False
    clock: Callable[[], float] = time.monotonic
    executor: PuzzleExecutor = in_thread
    shared: bool = False
    """Whether other apps share the process, and must not be kept waiting."""
    max_changes: int | None = None
    """The most cell changes that one game's history may hold."""


def colour_depth(environ: Mapping[str, str]) -> Depth:
    term = environ.get("TERM", "")
    if environ.get("NO_COLOR") or term.startswith(("dumb", "vt")) or term.endswith(("-m", "-mono")):
        return Depth.NONE
    if term == "linux":
        return Depth.SIXTEEN
    if environ.get("COLORTERM") in ("truecolor", "24bit") or any(
        t in term for t in _TRUE_COLOUR_TERMS
    ):
        return Depth.TRUE
    return Depth.INDEXED if "256" in term else Depth.SIXTEEN


def needs_ascii(environ: Mapping[str, str]) -> bool:
    """Whether the locale is not UTF-8, or the terminal is one whose font lacks the glyphs."""
    locale = environ.get("LC_ALL") or environ.get("LC_CTYPE") or environ.get("LANG") or "utf8"
    bare = environ.get("TERM", "").startswith(("linux", "dumb", "vt"))
    return bare or "utf8" not in locale.lower().replace("-", "")
