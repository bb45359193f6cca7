"""The ways to split a row into cells. Each gives none for text that is not written its way."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from itertools import dropwhile, islice
from typing import TypeAlias

from pulsar_tui.formats.cells import EMPTY, WrittenCell, read_cell, read_latex_cell
from pulsar_tui.formats.sheet import MAX_CELLS, TOO_LARGE, at_most

Splitter: TypeAlias = Callable[[str], Iterable[WrittenCell]]

_LARGEST_PACKED = 9
_LONGEST_LABEL = 100

_WORD = re.compile(r"\([^()]{0,12}\)|[\d.]++(?=\()|[^\s,;|]+")
_CHARACTER = re.compile(r"\([^()]{0,12}\)|[^\s,;|]")
_ROW_NAME = re.compile(
    r"\s*+(?:row *\d+(?: *[:=])?|r?\d+ *[:=]|[a-z] *:|(?:#[>#] +)?\[\d+,\])(?:[,;\t]|(?= ))",
    re.IGNORECASE,
)
"""A label that the row's own separator may not set apart: `Row 1:`, `A:`, or R's `#> [1,]`."""


def _fields(separator: str, read: Callable[[str], WrittenCell], text: str) -> Iterable[WrittenCell]:
    if separator not in text:
        return ()
    return map(read, at_most(text.split(separator, MAX_CELLS), MAX_CELLS, TOO_LARGE))


by_semicolons = partial(_fields, ";", read_cell)
by_tabs = partial(_fields, "\t", read_cell)
by_bars = partial(_fields, "|", read_cell)
by_ampersands = partial(_fields, "&", read_latex_cell)


def by_commas(text: str) -> Iterable[WrittenCell]:
    return _fields(",", read_cell, text.rstrip().removesuffix(";"))


def by_bars_in_frame(text: str) -> Iterable[WrittenCell]:
    text = text.strip()
    return by_bars(text[1:].removesuffix("|")) if text.startswith("|") else ()


def by_words(text: str) -> Iterable[WrittenCell]:
    """Cells between spaces, or any mixture of spaces, commas, semicolons and bars."""
    has_decimal_commas = "," in text and (";" in text or "\t" in text)
    words = at_most((word[0] for word in _WORD.finditer(text)), MAX_CELLS, TOO_LARGE)
    return map(read_cell, words) if len(words) > 1 and not has_decimal_commas else ()


def by_characters(text: str, most: int = _LARGEST_PACKED**2) -> Iterable[WrittenCell]:
    """Cells of one character each, with or without gaps."""
    characters = [match[0] for match in islice(_CHARACTER.finditer(text), most + 1)]
    return map(read_cell, characters) if 1 < len(characters) <= most else ()


def packed(text: str) -> Iterable[WrittenCell]:
    """One row of characters, with nothing between them but spaces or bars around boxes."""
    is_separated = any(sign in text.strip("\t ;") for sign in ",;\t")
    return () if is_separated else by_characters(text, _LARGEST_PACKED)


def as_one_cell(text: str) -> Iterable[WrittenCell]:
    text = text.strip().strip("|")
    return [read_cell(text)] if text.strip() else ()


def after_row_name(split: Splitter, text: str) -> Iterable[WrittenCell]:
    name = _ROW_NAME.match(text, 0, _LONGEST_LABEL)
    return split(text[name.end() :]) if name else ()


def after_label(split: Splitter, text: str) -> Iterable[WrittenCell]:
    """The cells of a row whose first is a word. Numbers as labels are left to `readings`."""
    label = next((cell for cell in split(text[:_LONGEST_LABEL]) if cell.text), EMPTY)
    is_name = label.text.isalpha() if label.readable else open_brackets(label.text) <= 0
    if not is_name or split is packed or _ROW_NAME.match(text, 0, _LONGEST_LABEL):
        return ()
    return islice(dropwhile(lambda cell: not cell.text, split(text)), 1, None)


def open_brackets(text: str) -> int:
    """How many more brackets the text opens than it closes."""
    return sum(map(text.count, "[{(")) - sum(map(text.count, "]})"))
