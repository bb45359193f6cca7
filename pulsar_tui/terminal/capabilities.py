"""What a terminal can show, as its environment tells."""

import locale
import re
from collections.abc import Mapping
from enum import IntEnum
from typing import TypeAlias

Window: TypeAlias = tuple[int, int]
"""A terminal's size, in columns and rows."""

_BARE_TERMS = re.compile(r"dumb|vt\d")
"""Terminals that have neither colours nor Unicode."""
_MONOCHROME_SUFFIXES = ("-m", "-mono")
_TRUE_COLOUR_TERMS = ("direct", "truecolor", "kitty", "alacritty", "wezterm", "ghostty", "foot")
"""A TERM that holds any of these has 24-bit colour."""

_PLAIN_LOCALES = ("C", "POSIX")
# Going by the GNU C library, some Python's table of locales has the wrong encoding for these.
_ALSO_UTF8 = (
    *("az_AZ", "en_IL", "en_IN", "eo", "es_CU", "hi_IN", "iu_CA", "lo_LA", "nr_ZA"),
    *("nso_ZA", "rw_RW", "ss_ZA", "ta_IN", "tn_ZA", "ts_ZA", "tt_RU", "ur_PK", "vi_VN"),
)
_NOT_UTF8 = ("de_IT", "ru_RU", "uz_UZ")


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
    is_announced = environ.get("COLORTERM") in ("truecolor", "24bit")
    if is_announced or any(name in term for name in _TRUE_COLOUR_TERMS):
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


def _is_gnu_screen(environ: Mapping[str, str]) -> bool:
    if environ.get("STY"):
        return True
    # tmux may also call itself screen.
    return environ.get("TERM", "").startswith("screen") and not environ.get("TMUX")


def size_or_default(width: int, height: int) -> Window:
    """Give a window's size. A terminal that does not know its own reports zeros."""
    return width or 80, height or 24


def can_place_cursor(term: str | None) -> bool:
    """Say whether a terminal with this TERM can move its cursor, as the game needs it to."""
    return term not in ("dumb", "unknown")


def needs_ascii(environ: Mapping[str, str], *, is_local: bool = False) -> bool:
    """Say whether the locale is not UTF-8, or the terminal is one whose font lacks the glyphs."""
    term = environ.get("TERM", "")
    lacks_glyphs = term.startswith("linux") or bool(_BARE_TERMS.match(term))
    return lacks_glyphs or not _has_utf8_locale(environ, is_local=is_local)


def _has_utf8_locale(environ: Mapping[str, str], *, is_local: bool) -> bool:
    """Say whether these variables name a UTF-8 locale. Naming none counts as UTF-8.

    If they are this machine's own, and it has that locale, its C library is asked.
    """
    name = environ.get("LC_ALL") or environ.get("LC_CTYPE") or environ.get("LANG")
    if not name or _says_utf8(name):
        return True
    if "." in name or name in _PLAIN_LOCALES:
        return False
    if is_local and name == locale.setlocale(locale.LC_CTYPE):
        return _says_utf8(locale.getencoding())
    return _is_usually_utf8(name)


def _is_usually_utf8(name: str) -> bool:
    if name in _ALSO_UTF8:
        return True
    if name in _NOT_UTF8:
        return False
    full_name = locale.normalize(name)
    is_unknown = "." not in full_name  # Then it is a recent locale, and those are all UTF-8.
    return is_unknown or _says_utf8(full_name)


def _says_utf8(name: str) -> bool:
    return "utf8" in name.lower().replace("-", "")
