"""Setting a statement: in large letters, with stacked fractions, or as plain text, as room allows.

A statement is a few clauses. In a clause, `{a−1}/{2}` is a fraction, and `ⁿ` an exponent.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from pulsar_tui.ui.style.font import ON, in_half_blocks
from pulsar_tui.ui.style.lettering import can_letter, lettered
from pulsar_tui.ui.style.text import prose_lines

_FRACTION = re.compile(r"\{(.*?)\}/\{(.*?)\}")
_WHERE_SENSE_BREAKS = re.compile(r" (?=if )|(?<=,) ")
"""Before a condition, or after a comma."""
_FEWEST_ROWS_FOR_LARGE = 4
"""In fewer rows, large letters would touch whatever is above and below them."""
_CLAUSE_GAP = " " * 6


def inline(clause: str) -> str:
    """Return a clause on one line, with brackets round a numerator that needs them."""

    def fraction(match: re.Match[str]) -> str:
        top, bottom = match.groups()
        return f"{top}/{bottom}" if top.isalnum() else f"({top})/{bottom}"

    return _FRACTION.sub(fraction, clause).replace(") (", ")(")


@lru_cache(maxsize=256)
def typeset(clauses: tuple[str, ...], width: int, height: int, *, ascii_only: bool) -> list[str]:
    """Return the grandest setting that fits. Plain text is the last resort, and may be too tall."""
    if not ascii_only:
        for lines in _settings(clauses, width, large=height >= _FEWEST_ROWS_FOR_LARGE):
            if len(lines) <= height and max(map(len, lines)) <= width:
                return lines
    return _plain(clauses, width, ascii_only=ascii_only)


def _settings(clauses: Sequence[str], width: int, *, large: bool) -> Iterator[list[str]]:
    """Yield the ways to set a statement, grandest first."""
    first, *rest = clauses
    if large and can_letter(inline(" ".join(clauses)).replace("/", "")):
        yield _large(clauses, width)
        if rest:
            yield _large([first], width) + _stacked(_CLAUSE_GAP.join(rest))
            yield _large([first], width) + _plain(rest, width, ascii_only=False)
    if any(map(_FRACTION.search, clauses)):
        yield _stacked(_CLAUSE_GAP.join(clauses))
        yield [line for clause in clauses for line in _stacked(clause)]


def _plain(clauses: Sequence[str], width: int, *, ascii_only: bool) -> list[str]:
    return [
        line
        for clause in clauses
        for line in prose_lines(inline(clause), width, ascii_only=ascii_only)
    ]


def _stacked(clause: str) -> list[str]:
    """Return a clause with each numerator over its denominator."""
    if not _FRACTION.search(clause):
        return [clause]
    top, middle, bottom = _with_fractions(clause, lambda text: [text], "─")
    # The bars of an absolute value are as tall as the fraction between them.
    for x, char in enumerate(middle):
        if char == "|":
            top, middle, bottom = (f"{row[:x]}│{row[x + 1 :]}" for row in (top, middle, bottom))
    return [top, middle, bottom]


def _with_fractions(clause: str, draw: Callable[[str], list[str]], rule: str) -> list[str]:
    """Return the rows of a clause, whose runs of text `draw` turns into rows."""
    blocks = []
    parts = _FRACTION.split(clause)
    for index in range(0, len(parts), 3):
        blocks.append(draw(parts[index]))
        if fraction := parts[index + 1 : index + 3]:
            top, bottom = map(draw, fraction)
            width = max(len(top[0]), len(bottom[0]))
            clearance = [""] if len(top) > 1 else []
            rows = [*top, rule * width, *clearance, *bottom]
            blocks.append([row.center(width) for row in rows])

    height = max(map(len, blocks))
    lines = [""] * height
    for block in blocks:
        above = (height - len(block)) // 2
        for y in range(height):
            is_inside = above <= y < above + len(block)
            lines[y] += block[y - above] if is_inside else " " * len(block[0])
    return lines


def _large(clauses: Sequence[str], width: int) -> list[str]:
    """Return clauses in large letters. Those without fractions are wrapped."""
    pixels: list[str] = []
    for clause in clauses:
        for line in [clause] if _FRACTION.search(clause) else _wrapped_large(clause, width):
            pixels += [*_with_fractions(line, lettered, ON), ""]
    widest = max(map(len, pixels))
    return in_half_blocks([row.center(widest) for row in pixels[:-1]])


def _wrapped_large(clause: str, width: int) -> list[str]:
    """Wrap a clause into the fewest lines of large letters, as evenly as may be."""

    def fit(lines: Sequence[str]) -> bool:
        return all(len(lettered(line)[0]) <= width for line in lines)

    halves = _WHERE_SENSE_BREAKS.split(clause, maxsplit=1)
    if not fit([clause]) and fit(halves):
        return halves
    for count in range(1, len(clause.split()) + 1):
        for columns in range(len(clause) // count, len(clause) + 1):
            lines = prose_lines(clause, columns, ascii_only=False)
            if len(lines) <= count:
                break
        if fit(lines):
            break
    return list(lines)
