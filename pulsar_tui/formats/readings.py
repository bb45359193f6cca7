"""Every square that a block could mean: with or without its labels, and each blank margin."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from string import digits
from typing import NamedTuple

from pulsar_tui.formats import refusals
from pulsar_tui.formats.blocks import SMALLEST_SURE, Block, WrittenRow, first_to_last
from pulsar_tui.formats.cells import EMPTY, counts_up, is_zero
from pulsar_tui.formats.splitters import by_commas, by_semicolons, by_tabs

_SPREADSHEETS = (by_commas, by_semicolons, by_tabs)
_ENDS_IN_A_STOP = re.compile(r"\s*\|.*\|\.\s*")
"""A row as LaTeX's sudoku package has it. Its stop would pass for an empty cell."""
_FEWEST_TRIED = 5
_CELLS_TRIED = 500_000
"""A vast and nearly empty block has too many readings to try. The largest come first."""


class Reading(NamedTuple):
    rows: list[WrittenRow]
    size: int
    left: int
    """How many cells of each line come before the grid's."""
    is_doubtful: bool = False
    """Whether its labels may be a line of a square with every cell written, which counts up.

    A square that repeats a digit in some line is likelier to have labels.
    """

    def __str__(self) -> str:
        start = f"line {self.rows[0].span.line}, cell {self.left + 1}"
        return f"the {self.size}x{self.size} from {start}"


def readings(block: Block) -> tuple[list[Reading], bool]:
    """Those to try, the plainest first, and whether they are all. With none, raise PulsarError."""
    width = block.width
    start = int(_names_columns(block))
    rows = [
        WrittenRow(row.span, row.cells[start:])
        for row in block.rows
        if len(row.cells) == width or not row.may_be_ornament
    ]
    if width == len(rows) + 1 and all(_ENDS_IN_A_STOP.fullmatch(row.span.text) for row in rows):
        raise refusals.misshapen(block, rows)
    most = _FEWEST_TRIED + _CELLS_TRIED // (len(rows) * width)
    trimmed = _without_captions(rows, width - start)
    plain = [row for row in rows if not row.may_be_ornament] or rows
    has_margins = block.split in _SPREADSHEETS and not start
    for kept in (trimmed, rows, _without_captions(plain, width - start)):
        if found := list(islice(_squares(kept, has_margins), most + 1)):
            return found[:most], len(found) <= most
    raise refusals.misshapen(block, trimmed if len(trimmed) >= width else rows)


def _names_columns(block: Block) -> bool:
    """Whether the line above is such as `,V1,V2` or `,A,B`, so that the first column is labels."""
    header = [cell.text for cell in block.split(block.above.text)] if block.above else []
    stems = {name.isalpha() if len(name) == 1 else name.rstrip(digits) for name in header[1:]}
    return len(header) == block.width > 2 and not header[0] and len(stems) == 1 and all(stems)


def _without_captions(rows: list[WrittenRow], width: int) -> list[WrittenRow]:
    """Drop from the ends what is unlike a row: a size, a year, a title, a rule or totals."""
    usual = rows[len(rows) // 2].span.text.strip()

    def fits(row: WrittenRow) -> bool:
        text = row.span.text.strip()
        if not row.is_written:  # A title in a spreadsheet can pass for the name of an empty row.
            return sum(map(str.isalpha, text)) <= sum(map(str.isalpha, usual))
        is_size = rows[-1].is_written and re.fullmatch(f"{width} *[ ,;xX\t] *{width}", text)
        is_rule = not text.strip("-") and "-" not in usual
        is_heading = row is rows[0] and (is_size or is_rule)
        is_packed = len(text) == width and EMPTY not in row.cells
        is_number = is_packed and (" " in usual or row.highest > width)
        is_totals = all(cell.digit > width for cell in row.cells)
        return len(row.cells) == width and not (is_heading or is_number or is_totals)

    fitting = first_to_last(map(fits, rows))
    return rows[fitting.start : fitting.stop] if len(fitting) >= min(width, 2) else rows


def _squares(rows: list[WrittenRow], has_margins: bool) -> Iterator[Reading]:
    """Those with labels, and then those that hold all that is written, from the largest down."""
    written = [row for row in rows if not row.is_blank]
    columns = _written_columns(written)
    header = written[0].numbered_columns if written else range(0)
    for reading in _numbered(written[1:]):
        if range(reading.left, reading.left + reading.size) == header:
            yield reading
            return
    width = max(len(row.cells) for row in written or rows)
    labelled = list(_numbered(written))
    if header and header == columns:
        body = rows[rows.index(written[0]) + 1 :]
        labelled += islice(_windows(body, len(header), [header.start]), 1)

    def is_possible(reading: Reading) -> bool:
        """Whether its digits fit it, and it leaves out no cells where there are no margins."""
        ends_last = reading.rows[-1].span is rows[-1].span
        is_whole = ends_last or (reading.size >= SMALLEST_SURE and rows[-1].is_written)
        is_in_range = all(row.highest <= reading.size for row in reading.rows)
        return is_in_range and (has_margins or is_whole)

    labelled = list(filter(is_possible, labelled))
    cell_count = sum(bool(cell.text) for row in written for cell in row.cells)
    least = max(len(written), len(columns), 2, *(row.highest for row in written))
    is_full = cell_count == least**2 >= SMALLEST_SURE**2
    has_no_gap = len(first_to_last(not row.is_blank for row in rows)) == least
    may_be_a_grid = is_full and has_no_gap and labelled and not _repeats_a_digit(written)
    yield from (each._replace(is_doubtful=bool(may_be_a_grid)) for each in labelled)
    if labelled and is_zero(written[0].cells[columns.start]):
        return  # Labels that count from 0 are never digits.

    room = min(len(rows), width) if written or len(rows) > 1 else width
    # Labels, or a square with every cell written, leave no doubt of the size.
    sure = [each.size for each in labelled if cell_count > each.size >= SMALLEST_SURE]
    if is_full:
        sure.append(least)
    # A few cells fit some smaller grid by chance, so there must be more of them than of margin.
    smaller = range(room - 1, max(least - 1, room - cell_count), -1) if has_margins else []
    for size in sure or [room, *smaller]:
        yield from _windows(rows, size, _starts(columns, width, size))


def _repeats_a_digit(rows: list[WrittenRow]) -> bool:
    grid = [[cell.digit for cell in row.cells] for row in rows]
    lines = [list(filter(None, line)) for line in (*grid, *zip_longest(*grid))]
    return any(len(set(line)) < len(line) for line in lines)


def _numbered(written: list[WrittenRow]) -> Iterator[Reading]:
    """The square beside a column that numbers the rows."""
    columns = _written_columns(written)
    labels = [cell for row in written for cell in row.cells[columns.start :][:1]]
    if counts_up(labels) and len(columns) - 1 <= len(labels):
        yield from _windows(written, len(labels), [columns.start + 1])


def _windows(rows: list[WrittenRow], size: int, lefts: Sequence[int]) -> Iterator[Reading]:
    """The squares that start at these columns, and leave out no rows but blank ones."""
    is_table = any(sign in row.span.text for row in rows[-1:] for sign in "|&")
    written = [row for row in rows if row.is_written]
    plain = [row for row in written if not row.may_be_ornament]
    if len(plain) == size:
        rows = plain
    elif len(written) == size and not is_table:
        rows = written
    for top in _starts(first_to_last(not row.is_blank for row in rows), len(rows), size):
        # Markdown's header and rule can look like empty rows, but no table has a margin below.
        if is_table and plain and top + size < len(rows):
            continue
        for left in lefts:
            square = [
                WrittenRow(
                    row.span, [EMPTY] * size if row.is_blank else row.cells[left : left + size]
                )
                for row in rows[top : top + size]
            ]
            if all(len(row.cells) == size for row in square):
                yield Reading(square, size, left)


def _starts(used: range, length: int, size: int) -> range:
    """Where a run of `size` lines in `length` can start, and hold all the used ones."""
    return range(max(used.stop - size, 0), min(used.start, length - size) + 1)


def _written_columns(rows: list[WrittenRow]) -> range:
    columns = zip_longest(*(row.cells for row in rows), fillvalue=EMPTY)
    return first_to_last(any(cell.text for cell in column) for column in columns)
