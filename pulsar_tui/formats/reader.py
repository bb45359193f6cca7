"""The way in for every grid file.

Each notation offers the blocks that it finds in the text: runs of rows written its way. The largest
block is the grid, and must be a square once its margins are off. The rest of the file has no say in
how it is read, and can only stop the verdict, by holding a second grid or another row.
"""

import codecs
from typing import BinaryIO

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.formats import refusals
from pulsar_tui.formats.blocks import SMALLEST_SURE, Block, Row
from pulsar_tui.formats.cells import is_zero
from pulsar_tui.formats.json_grid import read_json
from pulsar_tui.formats.lists import list_blocks
from pulsar_tui.formats.readings import square
from pulsar_tui.formats.sheet import MAX_BYTES, MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.spans import Span, plain
from pulsar_tui.formats.tables import table_blocks

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_BREAKS = ("\r\n", *"\r\x0b\x0c\x85\u2028\u2029")
_MARKUP = ("<svg", "<?xml", "<!doctype", "<html", "<table")


def read_sheet(file: BinaryIO) -> Sheet:
    """Read a grid, or raise a PulsarError that says where and why it cannot be read."""
    source = _text_of(file)
    found = read_json(Span(source, 0, source))
    text = plain(found.rest)
    lines = text.lines()
    blocks = [*list_blocks(text), *table_blocks(lines)]
    if found.grid:
        sheet, place = found.grid
    elif found.error and all(block.size < 2 for block in blocks):
        raise found.error
    else:
        sheet, place = _read_largest(blocks, text)
    size = len(sheet.grid)
    outside = [line for line in lines if not line.overlaps(place)]
    refusals.require_no_second_grid(blocks, place, sheet)
    refusals.require_no_stray_row(outside, size)
    if size == 1:
        refusals.require_no_unread_grid(outside)
    return sheet


def _read_largest(blocks: list[Block], text: Span) -> tuple[Sheet, Span]:
    """The grid, and its place in the file."""
    largest = max(blocks, key=_rank, default=None)
    is_ellipsis = largest and [row.span.text.strip(" ,") for row in largest.rows] == ["..."]
    if not largest or is_ellipsis:
        raise refusals.no_rows(text.lines())
    rows = square(largest)
    place = text.part(rows[0].span.start, rows[-1].span.end)
    return _sheet_of(rows, by_columns=largest.by_columns), place


def _rank(block: Block) -> tuple[bool, int]:
    """The larger block is the likelier grid, unless it may be only layout."""
    return block.size >= SMALLEST_SURE and not block.may_be_layout, block.size


def _text_of(file: BinaryIO) -> str:
    data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise PulsarError(f"the file is larger than the limit of {MAX_BYTES >> 20} MB")
    text = _decode(data).replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        raise PulsarError("this is not a text file; save the grid as text or CSV")
    if text.lstrip()[:20].lower().startswith(_MARKUP):
        raise PulsarError("SVG and other markup cannot be checked; use text, CSV or JSON")
    for line_break in _LINE_BREAKS:
        text = text.replace(line_break, "\n")
    return text


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8":
        # UTF-16 with no mark shows as a zero in every other byte.
        even = data[:400:2].count(0)
        odd = data[1:400:2].count(0)
        if max(even, odd) > len(data[:400]) // 4:
            encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page, so a wrong guess changes only a title.
        return data.decode("cp1252" if encoding == "utf-8" else encoding, errors="replace")


def _sheet_of(rows: list[Row], *, by_columns: bool) -> Sheet:
    size = len(rows)
    if size > MAX_SIZE:
        raise too_large()
    for row in rows:
        if row.highest > size:
            column = next(at for at, cell in enumerate(row.cells) if cell.digit > size)
            raise refusals.not_a_digit(row.span, column, row.cells[column], size)
    cells = [row.cells for row in rows]
    if by_columns:
        cells = [list(column) for column in zip(*cells, strict=True)]
    circles = [[cell.circled for cell in row] for row in cells]
    return Sheet(
        [[cell.digit for cell in row] for row in cells],
        circles if any(map(any, circles)) else None,
        has_zeros=any(is_zero(cell) for row in cells for cell in row if not cell.digit),
    )
