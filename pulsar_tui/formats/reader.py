"""The way in for every grid file: bytes to text, then JSON or a table."""

import codecs
import json
from collections.abc import Callable
from typing import BinaryIO, TypeVar

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.formats.sheet import MAX_BYTES, MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.table import read_table

T = TypeVar("T")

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
    start = text.lstrip()[:200]
    if start.startswith("<"):
        raise PulsarError("SVG and other markup cannot be checked; use text, CSV or JSON")
    if start.startswith("{") or "".join(start.split()).startswith("[["):
        return _read_json(text)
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


def _read_json(text: str) -> Sheet:
    if text.count(",") > 4 * MAX_SIZE**2:
        raise too_large()
    try:
        found = json.loads(text)
    except json.JSONDecodeError as error:
        cause = (
            "more than one JSON value" if error.msg == "Extra data" else f"bad JSON: {error.msg}"
        )
        raise PulsarError(f"line {error.lineno}: {cause}") from None
    except (ValueError, RecursionError):
        raise PulsarError("the JSON is nested too deeply or has a huge number") from None
    fields = found if isinstance(found, dict) else {"grid": found}
    rows = fields.get("grid")
    if not isinstance(rows, list) or not rows:
        raise PulsarError('the JSON needs a "grid": a list of rows')
    size = len(rows)
    if size > MAX_SIZE:
        raise too_large()
    if fields.get("size", size) not in (size, str(size)):
        raise PulsarError(f'the JSON "size" is not {size}, the number of rows in "grid"')
    digits: dict[object, int] = {key: d for d in range(size + 1) for key in (d, str(d))}
    digits |= dict.fromkeys((None, "", ".", "_"), 0)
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
