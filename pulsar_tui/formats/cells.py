"""A line as cells, and a cell as a digit."""

import re
from functools import lru_cache
from math import isqrt
from typing import NamedTuple

from pulsar_tui.formats.notation import TextLine
from pulsar_tui.formats.sheet import MAX_SIZE, SPARE, too_large

BLANKS = "._-*?xX"
_SPACED = re.compile(r"\([^()]{0,12}\)|[^\s()]+|[()]")
_PACKED = re.compile(r"\([^()]{0,12}\)|\S")
_VALUE = re.compile(r"\+?[0-9]{1,9}(?:[.,][0-9]{0,30})?(?:[eE]\+0?[0-3])?")
_LARGEST_PACKED, _SURELY_NO_ROW = 9, 4


class TextRow(NamedTuple):
    number: int
    """The line of the file."""
    cells: list[str]


@lru_cache(maxsize=4 * MAX_SIZE)
def read_cell(text: str) -> tuple[int, bool]:
    """The digit (0 for none, -1 for nonsense) and whether it is circled."""
    circled = text.startswith("(") and text.endswith(")")
    inside = text[1:-1].strip() if circled else text
    if inside in ("", *BLANKS, "..", "__", "--"):
        return 0, circled
    value = float(inside.replace(",", ".")) if _VALUE.fullmatch(inside) else -1.0
    return int(value) if value.is_integer() else -1, circled


def split_rows(lines: list[TextLine]) -> list[TextRow]:
    inked = [line for line in lines if line.text.strip()]
    tabs_first = not any(",\t" in text for _, text in inked)
    for separator in ";|\t," if tabs_first else ";|,":
        # Tabs around typed rows are only white space.
        probe = [t.strip() if separator == "\t" and " " in t.strip() else t for _, t in inked]
        if 2 * sum(separator in text for text in probe) >= len(inked) > 0:
            if separator == "|" and (boxed := _across_boxes(inked)):
                return boxed
            kept = lines if separator == "\t" else inked
            if separator == "|" and _is_framed(kept):
                kept = [TextLine(n, text.strip()[1:].removesuffix("|")) for n, text in kept]
            return [TextRow(n, _bounded(text.split(separator))) for n, text in kept]
    return _by_words(inked)


def _is_framed(lines: list[TextLine]) -> bool:
    """Whether the outer bars are a frame, and not the edges of blank columns."""
    square = all(text.startswith(" ") and text.count("|") == len(lines) - 1 for _, text in lines)
    return not square and all(text.lstrip().startswith("|") for _, text in lines)


def _across_boxes(lines: list[TextLine]) -> list[TextRow] | None:
    """The rows, if bars come between groups of cells and not between all cells."""
    if max(text.strip(" |").count("|") for _, text in lines) + 2 >= len(lines):
        return None
    rows = _by_words([TextLine(number, text.replace("|", " ")) for number, text in lines])
    return rows if len(rows[-1].cells) >= len(rows) - 1 else None


def _by_words(lines: list[TextLine]) -> list[TextRow]:
    return [TextRow(number, _bounded(_words(text, len(lines)))) for number, text in lines]


def _words(text: str, size: int) -> list[str]:
    """Cells between spaces or, where that does not make a row, single characters run together."""
    words = _SPACED.findall(text)
    if len(words) == size:
        return words
    packed = _PACKED.findall(text) if size <= _LARGEST_PACKED or len(words) == 1 else []
    together = len(words) == 1 < len(packed) and (size <= _LARGEST_PACKED or len(packed) <= 9)
    return packed if together or len(packed) == size <= _LARGEST_PACKED else words


def _bounded(cells: list[str]) -> list[str]:
    if len(cells) > MAX_SIZE + SPARE:
        raise too_large()
    return [cell.strip() for cell in cells]


def folded(line: TextLine) -> list[TextRow] | None:
    """A whole grid on one line as its rows, unless it could be one row of a larger grid."""
    text = line.text.strip()
    spaced = re.sub(r"[,;|/]", " ", text)
    for cells in (re.split(r"[,;\t]", text), _SPACED.findall(spaced), _PACKED.findall(spaced)):
        size = isqrt(len(cells))
        digits = [read_cell(cell.strip())[0] for cell in cells]
        if size > 1 and size**2 == len(cells) and 0 <= min(digits) <= max(digits) <= size:
            in_rows = size - 1 in map(text.strip(";").count, ";/")
            if size >= _SURELY_NO_ROW or all(digits) or in_rows:
                starts = range(0, len(cells), size)
                return [TextRow(line.number, _bounded(cells[at : at + size])) for at in starts]
    return None
