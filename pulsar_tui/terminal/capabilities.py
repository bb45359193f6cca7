"""What a terminal can show, as its environment tells."""

import re
from collections.abc import Mapping
from enum import IntEnum

_BARE = re.compile(r"dumb|vt\d")
_TRUE_COLOUR_TERMS = ("direct", "truecolor", "kitty", "alacritty", "wezterm", "ghostty", "foot")
_DEFAULT_WIDTH = 80
_DEFAULT_HEIGHT = 24


class Depth(IntEnum):
    NONE = 0
    SIXTEEN = 4
    INDEXED = 8
    TRUE = 24


def colour_depth(environ: Mapping[str, str]) -> Depth:
    term = environ.get("TERM", "")
    if environ.get("NO_COLOR") or _BARE.match(term) or term.endswith(("-m", "-mono")):
        return Depth.NONE
    if term == "linux":
        return Depth.SIXTEEN
    if environ.get("COLORTERM") in ("truecolor", "24bit") or any(
        t in term for t in _TRUE_COLOUR_TERMS
    ):
        # GNU screen passes the variables on, and garbles the colours.
        in_screen = environ.get("STY") or (term.startswith("screen") and not environ.get("TMUX"))
        return Depth.INDEXED if in_screen else Depth.TRUE
    return Depth.INDEXED if "256" in term else Depth.SIXTEEN


def size_or_default(width: int, height: int) -> tuple[int, int]:
    """Give a window's size. A terminal that does not know its own reports zeros."""
    return width or _DEFAULT_WIDTH, height or _DEFAULT_HEIGHT


def can_place_cursor(term: str | None) -> bool:
    return term not in ("dumb", "unknown")


def needs_ascii(environ: Mapping[str, str]) -> bool:
    """Whether the locale is not UTF-8, or the terminal is one whose font lacks the glyphs."""
    locale = environ.get("LC_ALL") or environ.get("LC_CTYPE") or environ.get("LANG") or "utf8"
    term = environ.get("TERM", "")
    bare = term.startswith("linux") or bool(_BARE.match(term))
    return bare or "utf8" not in locale.lower().replace("-", "")
