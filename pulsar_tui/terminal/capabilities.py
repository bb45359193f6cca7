"""What a terminal can show, as its environment tells."""

import re
from collections.abc import Mapping
from enum import IntEnum

from pulsar_tui.terminal.locales import has_utf8_locale

_BARE_TERMS = re.compile(r"dumb|vt\d")
"""Terminals that have neither colours nor Unicode."""
_MONOCHROME_SUFFIXES = ("-m", "-mono")
_TRUE_COLOUR_TERMS = ("direct", "truecolor", "kitty", "alacritty", "wezterm", "ghostty", "foot")
"""A TERM that holds any of these has 24-bit colour."""
_DEFAULT_WIDTH = 80
_DEFAULT_HEIGHT = 24


class Depth(IntEnum):
    """How many colours a terminal has. The value is the number of bits in a colour."""

    NONE = 0
    SIXTEEN = 4
    INDEXED = 8
    TRUE = 24


def colour_depth(environ: Mapping[str, str]) -> Depth:
    """Work out how many colours to use, from a terminal's environment variables."""
    term = environ.get("TERM", "")
    is_monochrome = _BARE_TERMS.match(term) or term.endswith(_MONOCHROME_SUFFIXES)
    if is_monochrome or environ.get("NO_COLOR"):
        return Depth.NONE
    if term == "linux":
        return Depth.SIXTEEN
    if _claims_true_colour(environ):
        # GNU screen passes the variables on, and garbles the colours.
        return Depth.INDEXED if _is_gnu_screen(environ) else Depth.TRUE
    return Depth.INDEXED if "256" in term else Depth.SIXTEEN


def may_have_true_colour(environ: Mapping[str, str]) -> bool:
    """Say whether to ask a terminal if it has more colours than its variables announce.

    Only the likes of xterm are asked. Any COLORTERM is taken as the user's last word.
    """
    if environ.get("COLORTERM") or _is_gnu_screen(environ):
        return False
    term = environ.get("TERM", "")
    depth = colour_depth(environ)
    if depth == Depth.SIXTEEN:
        return term == "xterm"  # This is what xterm itself sets.
    return depth == Depth.INDEXED and not term.startswith("linux")


def _claims_true_colour(environ: Mapping[str, str]) -> bool:
    if environ.get("COLORTERM") in ("truecolor", "24bit"):
        return True
    term = environ.get("TERM", "")
    return any(name in term for name in _TRUE_COLOUR_TERMS)


def _is_gnu_screen(environ: Mapping[str, str]) -> bool:
    if environ.get("STY"):
        return True
    # tmux may also call itself screen.
    return environ.get("TERM", "").startswith("screen") and not environ.get("TMUX")


def size_or_default(width: int, height: int) -> tuple[int, int]:
    """Give a window's size. A terminal that does not know its own reports zeros."""
    return width or _DEFAULT_WIDTH, height or _DEFAULT_HEIGHT


def can_place_cursor(term: str | None) -> bool:
    """Say whether a terminal with this TERM can move its cursor, as the game needs it to."""
    return term not in ("dumb", "unknown")


def needs_ascii(environ: Mapping[str, str], *, is_local: bool = False) -> bool:
    """Say whether the locale is not UTF-8, or the terminal is one whose font lacks the glyphs."""
    term = environ.get("TERM", "")
    lacks_glyphs = term.startswith("linux") or bool(_BARE_TERMS.match(term))
    return lacks_glyphs or not has_utf8_locale(environ, is_local=is_local)
