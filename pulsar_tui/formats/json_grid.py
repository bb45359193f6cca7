"""Grids in JSON, or in the same as Python prints it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import TypeVar

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import transposed
from pulsar_tui.formats.cells import BLANK_SIGNS
from pulsar_tui.formats.sheet import MAX_CELLS, MAX_PARTS, MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.spans import Span

T = TypeVar("T")

_LIST_OF_LISTS = re.compile(r"\s*+\[\s*+\[")
_OBJECT = re.compile(r"""(?:\[\s*+)?\{\s*+(["'])[^"'\n]{1,30}\1\s*+:""")
"""The start of an object, or of a list of objects."""
_PYTHON_WORDS = {"'": '"', "True": "true", "False": "false", "None": "null"}
"""Each is as long as its JSON, so that places in the file stay the same."""
_TRUTHS: dict[object, bool] = {True: True, False: False}
_MOST_VALUES = 3 * MAX_CELLS
"""A grid, its circles and its solution."""
_MOST_OBJECTS = 10
"""Any more are left as text."""
_DECODER = json.JSONDecoder(parse_constant=lambda _: None)


def read_json(text: str) -> tuple[tuple[Sheet, Span] | None, PulsarError | None, str]:
    """The grid with its place, why the first value without one has none, and the text left over.

    The error is not raised, since that value may only be part of a note.
    """
    grid = None
    first_error = None
    rest = text
    for start, end, value in islice(_values(text), _MOST_OBJECTS):
        place = Span(text, start, text[start:end])
        rest = rest[:start] + " " * (end - start) + rest[end:]
        try:
            sheet = _read_value(value)
        except PulsarError as error:
            first_error = first_error or error
            continue
        if grid:
            raise PulsarError(f"line {place.line}: more than one JSON value")
        grid = sheet, place
    return grid, first_error, rest


def _values(text: str) -> Iterator[tuple[int, int, object]]:
    """The file if it is a list of lists, else each object in it: start, end, and value or error."""
    if _LIST_OF_LISTS.match(text):
        _require_within_limits(text)
        with suppress(ValueError, RecursionError):  # It may be a list in some other language.
            yield 0, len(text), _DECODER.decode(text)
            return
    end = 0
    while found := _OBJECT.search(text, end):
        _require_within_limits(text)
        start = found.start()
        try:
            value, end = _DECODER.raw_decode(_as_json(text) if found[1] == "'" else text, start)
        except (ValueError, RecursionError) as error:
            # The lists in a broken grid must not be read without its circles. A note is one line.
            line = text[start:].partition("\n")[0]
            has_grid = text.find(f"{found[1]}grid{found[1]}", start) >= 0
            is_note = line.count("{") == line.count("}") or not has_grid
            end = start + len(line) if is_note else len(text)
            value = error
        yield start, end, value


def _as_json(text: str) -> str:
    for python, word in _PYTHON_WORDS.items():
        text = text.replace(python, word)
    return text


def _require_within_limits(text: str) -> None:
    """Refuse by counting signs, since decoding can take fifty times the file's size."""
    if text.count("[") + text.count("{") > MAX_PARTS:
        raise PulsarError("the file is nested too deeply or has too many lists to be a grid")
    strings = text.count('"') // 2
    if text.count(",") > _MOST_VALUES or strings > MAX_CELLS:
        raise too_large()


def _rows_in(fields: dict[str, object]) -> list[object]:
    """The rows under "grid", or in any of the shapes in which a data frame writes itself."""
    columns = [list(column.values()) for column in fields.values() if isinstance(column, dict)]
    if len(columns) == len(fields) > 1 and all(len(column) == len(columns) for column in columns):
        return [*transposed(columns)]
    rows = fields.get("grid", fields.get("data"))
    if not isinstance(rows, list) or not rows:
        raise PulsarError('the JSON needs a "grid": a list of rows')
    return [list(row.values()) if isinstance(row, dict) else row for row in rows]


def _read_value(value: object) -> Sheet:
    if isinstance(value, json.JSONDecodeError):
        raise PulsarError(f"line {value.lineno}: bad JSON: {value.msg}")
    if isinstance(value, Exception):
        raise PulsarError("the JSON is nested too deeply or has a huge number")
    fields = value if isinstance(value, dict) else {"grid": value}
    rows = _rows_in(fields)
    size = len(rows)
    if size > MAX_SIZE:
        raise too_large()
    if fields.get("size", size) not in (size, str(size)):
        raise PulsarError(f'the JSON "size" is not {size}, the number of rows in "grid"')
    digits: dict[object, int] = {key: d for d in range(size + 1) for key in (d, str(d))}
    digits |= dict.fromkeys((None, "", *BLANK_SIGNS), 0)
    grid = _square("grid", rows, size, digits, f"a whole number from 0 to {size}")
    marked = fields.get("circles")
    circles = [] if marked is None else _square("circles", marked, size, _TRUTHS, "true or false")
    puzzle_id = fields.get("id")
    return Sheet(
        grid,
        circles if any(map(any, circles)) else None,
        puzzle_id if isinstance(puzzle_id, str) and "solution" in fields else None,
        has_zeros=any(0 in row or "0" in row for row in rows if isinstance(row, list)),
    )


def _square(
    field: str, rows: object, size: int, meanings: dict[object, T], wanted: str
) -> list[list[T]]:
    if not isinstance(rows, list) or len(rows) != size:
        raise PulsarError(f'the JSON "{field}" must be a list of {size} rows')
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != size:
            raise PulsarError(f'row {number} of the JSON "{field}" must be a list of {size} cells')
        for column, raw in enumerate(row, 1):
            misfit = isinstance(raw, list | dict) or (field == "grid" and isinstance(raw, bool))
            if misfit or raw not in meanings:
                raise PulsarError(f'r{number}c{column} of the JSON "{field}" must be {wanted}')
    return [[meanings[raw] for raw in row] for row in rows]
