"""Lines of text as spans with roles. Text is never parsed, so it can never be taken as markup."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

from rich.cells import cell_len
from rich.segment import Segment

from pulsar_tui.core.phrases import BUTTON_MARK, KEY_TIP_MARK
from pulsar_tui.ui.style.scheme import Scheme

StyledText: TypeAlias = tuple[str, str]
"""Some text, and the name of its role in the scheme."""
Tap: TypeAlias = str | int
"""What a tap gives: a key, by Textual's name for it, or a whole number."""
Span: TypeAlias = StyledText | tuple[str, str, Tap]
"""A span that takes a tap carries it, so nothing depends on its words."""
Line: TypeAlias = tuple[Span, ...]
Row: TypeAlias = list[Segment]
"""A line ready for the screen. Far lighter than a Strip, and never changed once made."""

BLANK: Line = ()

_TIP = "tip "
"""Goes before the role of a span that is part of a key tip."""

_ASCII = str.maketrans(
    "×−·•●○✓…‹›←→↑↓▸░╭╮╰╯─│━┃┸┰–▁▂▃▄▅▆▇",
    "x-.*#.*+<><>^v>:..''-|=|++-       ",
)
"""One character for one, so that nothing moves."""

_ASCII_MATHS = str.maketrans({"≤": "<=", "≥": ">=", "′": "'", "‴": "'''", "ⁿ": "^n"})
"""These change the length of a text, so they are replaced before it is wrapped."""
_FORMULA = re.compile(
    r"\S+(?: [=+−<>≤≥]=? \S+)+|(?:Theorem|Lemma|[Cc]olumn|[Rr]ow|[Ss]ize) [\dN]\S*"
    r"|\d+(?: \d+)+,?"
)
"""What reads badly across a break in the line: a formula, a name with its number, or a piece."""
_NO_BREAK = "\N{NO-BREAK SPACE}"


def plain(text: str, role: str = "text") -> Line:
    """Return text as one line. Each key tip in it is a span of its own, and so is each button."""
    spans: list[Span] = []
    for tip_marks, part in enumerate(text.split(KEY_TIP_MARK)):
        tip = _TIP if tip_marks % 2 else ""
        for button_marks, words in enumerate(part.split(BUTTON_MARK)):
            if button_marks % 2:
                key, _, label = words.partition(" ")
                spans.append((label, f"{tip}key", key))
            elif words:
                spans.append((words, tip + role))
    return tuple(spans)


def tappable(tap: Tap, *spans: StyledText) -> Line:
    """Return spans that all take one tap."""
    return tuple((*span, tap) for span in spans)


def without_key_tips(line: Line) -> Line:
    """Return a line with spaces in place of its key tips, so that nothing else moves."""
    return tuple(
        (" " * len(span[0]), span[1]) if span[1].startswith(_TIP) else span for span in line
    )


def length(line: Iterable[Span]) -> int:
    return sum(len(span[0]) for span in line)


@lru_cache(maxsize=512)
def wrapped(text: str, width: int, role: str = "text") -> tuple[Line, ...]:
    """Return text as lines no wider than the width. A key tip or a button may run over several."""
    spans = plain(text, role)
    words = "".join(span[0] for span in spans)
    # Wrapping changes only the spaces, so the other characters come in the same order as before.
    owners = (span for span in spans for char in span[0] if not char.isspace())
    lines = textwrap.wrap(words, max(width, 1), break_on_hyphens=False)
    return tuple(_in_spans(line, owners, ("", role)) for line in lines)


def _in_spans(text: str, owners: Iterator[Span], owner: Span) -> Line:
    """Give each character the role and tap of the next owner. A space keeps those before it."""
    chars = []
    for char in text:
        if not char.isspace():
            owner = next(owners)
        chars.append((char, owner[1:]))
    runs = groupby(chars, key=lambda char: char[1])
    return tuple(("".join(char for char, _ in run), *rest) for rest, run in runs)  # type: ignore[misc]


@lru_cache(maxsize=512)
def prose_lines(text: str, width: int, *, ascii_only: bool) -> tuple[str, ...]:
    """Wrap text that has mathematics in it. A formula is broken only if it is wider than a line."""

    def unbroken(formula: re.Match[str]) -> str:
        return formula[0].replace(" ", _NO_BREAK) if len(formula[0]) <= width else formula[0]

    if ascii_only:
        text = text.translate(_ASCII_MATHS)
    lines = textwrap.wrap(_FORMULA.sub(unbroken, text), max(width, 1), break_long_words=False)
    return tuple(line.replace(_NO_BREAK, " ") for line in lines)


def prose(text: str, width: int, role: str = "text", *, ascii_only: bool) -> list[Line]:
    return [plain(line, role) for line in prose_lines(text, width, ascii_only=ascii_only)]


def flowed(items: Iterable[Line], width: int) -> tuple[Line, ...]:
    """Put items side by side, as many to a line as fit. None is broken."""
    lines: list[Line] = []
    for item in items:
        if lines and length(lines[-1] + item) <= width:
            lines[-1] += item
        else:
            lines.append(item)
    return tuple(lines)


def spread(left: Line, right: Line, width: int) -> Line:
    """Put one part at each end of a bar. If they do not both fit, the right one is cut."""
    gap = max(width - length(left) - length(right), 1)
    return (*left, (" " * gap, "bar"), *right)


def fit_glyphs(text: str, scheme: Scheme) -> str:
    """Return text that this terminal shows at one column a character."""
    if text.isascii():
        return text
    if scheme.ascii:
        return text.translate(_ASCII).encode("ascii", "replace").decode()
    return "".join(char if cell_len(char) == 1 else "?" for char in text)


@lru_cache(maxsize=1024)
def row_of(line: Line, width: int, scheme: Scheme) -> Row:
    """Return a line in a scheme's styles, cut or padded to the width."""
    segments = [
        Segment(fit_glyphs(text, scheme), scheme.roles[role.removeprefix(_TIP)])
        for text, role, *_ in line
        if text
    ]
    return Segment.adjust_line_length(segments, width, scheme.paper)
