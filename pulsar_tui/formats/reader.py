"""The way in for every grid file: bytes to text, then JSON or a table of any other kind."""

import codecs
import json
import re
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, TypeVar

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.formats.cells import BLANKS
from pulsar_tui.formats.notation import plain_lines
from pulsar_tui.formats.sheet import MAX_BYTES, MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.table import read_table, require_no_rows

T = TypeVar("T")

_OBJECT = re.compile(r"""\{\s*+(?:"\w{1,30}"|'\w{1,30}')\s*+:""")
_ARRAY = re.compile(r"""\s*+\[\s*+(?:\[|\{\s*+")""")
_GRID_KEY = re.compile(r"""["'](?:grid|data)["']""")
_AS_JSON = {"'": '"', "True": "true", "False": "false", "None": "null"}
_PYTHON = re.compile("|".join(_AS_JSON))
_DEEPEST, _TOO_DEEP = 50, "the JSON is nested too deeply or has a huge number"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_sheet(file: BinaryIO) -> Sheet:
    """Read a grid, or raise a PulsarError that says where and why it cannot be read."""
    data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise PulsarError(f"the file is larger than the limit of {MAX_BYTES >> 20} MB")
    text = _decode(data).replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        raise PulsarError("this is not a text file; save the grid as text or CSV")
    if text.lstrip().startswith("<"):
        raise PulsarError("SVG and other markup cannot be checked; use text, CSV or JSON")
    if text.count(",") > 4 * MAX_SIZE**2:
        raise too_large()
    if text.lstrip().startswith("[" * _DEEPEST):
        raise PulsarError(_TOO_DEEP)
    found = None if _ARRAY.match(text) else _OBJECT.search(text)
    if found and (_GRID_KEY.search(text) or not text[: found.start()].strip()):
        return _read_object(text, found.start())
    if _ARRAY.match(text):
        rows = None
        with suppress(ValueError, RecursionError):  # If it is not JSON, it is some other array.
            rows = json.loads(text, parse_constant=lambda _: None)
        if rows:
            return _read_fields({"grid": rows})
    return read_table(text)


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8":
        even, odd = data[:400:2].count(0), data[1:400:2].count(0)
        if max(even, odd) > len(data[:400]) // 4:
            encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page, so a wrong guess changes only a title.
        return data.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")


def _read_object(text: str, start: int) -> Sheet:
    """A JSON object, or the same as Python prints it, with no other grid around it."""
    if text[start + 1 :].lstrip().startswith("'"):
        text = _PYTHON.sub(lambda word: _AS_JSON[word[0]], text)
    try:
        fields, end = json.JSONDecoder().raw_decode(text, start)
    except json.JSONDecodeError as error:
        raise PulsarError(f"line {error.lineno}: bad JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise PulsarError(_TOO_DEEP) from None
    if more := _OBJECT.search(text, end):
        line = text.count("\n", 0, more.start()) + 1
        raise PulsarError(f"line {line}: more than one JSON value")
    sheet = _read_fields(fields)
    around = text[:start] + "\n" * text.count("\n", start, end) + text[end:]
    require_no_rows(plain_lines(around), len(sheet.grid))
    return sheet


def _read_fields(fields: dict[str, object]) -> Sheet:
    rows = fields.get("grid", fields.get("data"))
    columns = [list(column.values()) for column in fields.values() if isinstance(column, dict)]
    if len(columns) == len(fields) and all(len(column) == len(columns) for column in columns):
        rows = [list(row) for row in zip(*columns, strict=True)]  # As a data frame writes itself.
    elif isinstance(rows, list):
        rows = [list(row.values()) if isinstance(row, dict) else row for row in rows]
    if not isinstance(rows, list) or not rows:
        raise PulsarError('the JSON needs a "grid": a list of rows')
    size = len(rows)
    if size > MAX_SIZE:
        raise too_large()
    if fields.get("size", size) not in (size, str(size)):
        raise PulsarError(f'the JSON "size" is not {size}, the number of rows in "grid"')
    digits: dict[object, int] = {key: d for d in range(size + 1) for key in (d, str(d))}
    digits |= dict.fromkeys((None, "", *BLANKS), 0)
    grid = _square("grid", rows, size, digits.get, f"a whole number from 0 to {size}")
    circles = None
    if (marked := fields.get("circles")) is not None:
        truths: dict[object, bool] = {True: True, False: False}
        circles = _square("circles", marked, size, truths.get, "true or false")
    puzzle_id = fields.get("id")
    return Sheet(
        grid,
        circles if circles and any(map(any, circles)) else None,
        puzzle_id if isinstance(puzzle_id, str) and "solution" in fields else None,
    )


def _square(
    field: str, rows: object, size: int, read: Callable[[object], T | None], wanted: str
) -> list[list[T]]:
    if not isinstance(rows, list) or len(rows) != size:
        raise PulsarError(f'the JSON "{field}" must be a list of {size} rows')
    square: list[list[T]] = []
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != size:
            raise PulsarError(f'row {number} of the JSON "{field}" must be a list of {size} cells')
        square.append([])
        for column, raw in enumerate(row, 1):
            misfit = isinstance(raw, list | dict) or (field == "grid" and isinstance(raw, bool))
            if misfit or (value := read(raw)) is None:
                raise PulsarError(f'r{number}c{column} of the JSON "{field}" must be {wanted}')
            square[-1].append(value)
    return square
