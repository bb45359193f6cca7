"""The way in for every grid file.

Each notation offers the blocks that it finds in the text: runs of rows that split wholly into cells
its way. `tables.py` looks in the lines, once for each separator in `splitters.py`, and `lists.py`
looks in brackets. The largest block holds the grid, and no other is tried. `readings.py` lists the
squares that it could mean, and the one with the fewest faults is taken.

The rest of the file can only stop the verdict, when `refusals.py` finds a second grid or another
row in it. JSON is parsed as JSON, and the text around it gets the same checks. Text is never
shortened or moved, so each `Span` of it knows its line, and an error quotes the file itself.
"""

from collections.abc import Callable
from json import detect_encoding
from operator import itemgetter
from typing import BinaryIO, NamedTuple, TypeAlias

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import flatten, transposed
from pulsar_tui.formats import refusals
from pulsar_tui.formats.blocks import Block, WrittenRow
from pulsar_tui.formats.cells import is_zero
from pulsar_tui.formats.json_grid import read_json
from pulsar_tui.formats.lists import list_blocks
from pulsar_tui.formats.readings import Reading, readings
from pulsar_tui.formats.sheet import MAX_BYTES, MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.spans import Span, plain
from pulsar_tui.formats.tables import table_blocks

Score: TypeAlias = tuple[int, int]
"""How unlikely a reading's circles are, and then how many faults it has."""
Judge: TypeAlias = Callable[[Sheet], Score]

_LINE_BREAKS = ("\r\n", *"\r\x0b\x0c\x85\u2028\u2029")
_DIGITS_PER_SLIP = 4
"""A reading is nearly right if it has more digits than this for each fault."""
_MARKUP = ("<svg", "<?xml", "<!doctype", "<html", "<table")


def read_sheet(file: BinaryIO, judge: Judge) -> Sheet:
    """Read a grid, or raise a PulsarError that says where and why it cannot be read."""
    source = _text_of(file)
    grid, json_error, rest = read_json(source)
    text = plain(source, rest)
    lines = text.lines()
    blocks = [*list_blocks(text), *table_blocks(lines)]
    if json_error and not grid and all(block.size < 2 for block in blocks):
        raise json_error
    sheet, place = grid or _read_largest(blocks, text, judge)
    size = len(sheet.grid)
    outside = [line for line in lines if not line.overlaps(place)]
    refusals.require_no_second_grid(blocks, place, sheet)
    refusals.require_no_stray_row(outside, size)
    if size == 1:
        refusals.require_no_unread_grid(outside)
    elif "\n" not in place.text:
        refusals.require_no_digits_around(outside, size)
    return sheet


def _read_largest(blocks: list[Block], text: Span, judge: Judge) -> tuple[Sheet, Span]:
    """The grid, and its place in the file."""
    block = max(blocks, key=_rank, default=None)
    if not block or [row.span.text.strip(" ,") for row in block.rows] == ["..."]:
        raise refusals.no_rows(text.lines())
    rows = _best(block, judge).rows
    refusals.require_no_lost_row(block, rows)
    return _sheet_of(rows, block), text.part(rows[0].span.start, rows[-1].span.end)


class _Unlikeliness(NamedTuple):
    """What speaks against a reading, the weightiest first."""

    has_doubtful_labels: bool
    circles: int
    faults: int
    minus_size: int

    def with_size_as_faults(self) -> "_Unlikeliness":
        """A smaller grid has less room for faults, so it must win by more than it is smaller."""
        return self._replace(faults=self.faults + self.minus_size, minus_size=0)


def _unlikeliness(reading: Reading, block: Block, judge: Judge) -> _Unlikeliness:
    """Labels cut from a square with every cell written are believed if the rest is nearly right."""
    sheet = _sheet_of(reading.rows, block)
    circles, faults = judge(sheet)
    is_nearly_right = faults * _DIGITS_PER_SLIP < sum(map(bool, flatten(sheet.grid)))
    is_unlikely = reading.is_doubtful and not is_nearly_right
    return _Unlikeliness(is_unlikely, circles, faults, -reading.size)


def _best(block: Block, judge: Judge) -> Reading:
    """The reading with the fewest faults, and of those the largest."""
    found, are_all = readings(block)
    if len(found) == 1:
        return found[0]
    scored = [(_unlikeliness(each, block, judge), each) for each in found]
    least, best = min(scored, key=itemgetter(0))
    if least.faults and not are_all:
        raise PulsarError("the grid's edges cannot be found; write . in each empty cell")
    for score, rival in scored:
        is_tie = score.with_size_as_faults() <= least.with_size_as_faults()
        is_same_verdict = rival == best or (rival.size == best.size and not score.faults)
        if is_tie and not is_same_verdict:
            raise PulsarError(
                f"the grid could be {best} or {rival}; "
                "write . in each empty cell, or remove what is around the grid"
            )
    return best


def _rank(block: Block) -> tuple[bool, int, bool]:
    """The larger block is the likelier grid, unless it may be only layout."""
    return block.size > 1 and not block.may_be_layout, block.size, block.has_digits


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
    encoding = detect_encoding(data).removesuffix("-sig")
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


def _sheet_of(rows: list[WrittenRow], block: Block) -> Sheet:
    size = len(rows)
    if size > MAX_SIZE:
        raise too_large()
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell.digit > size:
                raise refusals.not_a_digit(row.span, column, cell, size)
    cells = [row.cells for row in rows]
    if block.by_columns:
        cells = transposed(cells)
    circles = [[cell.circled for cell in row] for row in cells]
    return Sheet(
        [[cell.digit for cell in row] for row in cells],
        circles if any(map(any, circles)) else None,
        has_zeros=any(map(is_zero, flatten(cells))),
    )
