"""Why a file gets no verdict. Each refusal names a line, and quotes only what is in the file."""

import re
from itertools import groupby

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.phrases import count_of
from pulsar_tui.formats.blocks import SMALLEST_SURE, Block, WrittenRow, read_row, usual_width
from pulsar_tui.formats.cells import EMPTY, WrittenCell, counts_up
from pulsar_tui.formats.sheet import MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.spans import Span
from pulsar_tui.formats.splitters import as_one_cell, by_commas, by_semicolons, by_tabs, by_words

_MOSTLY = 0.75
_ONLY_DIGITS = re.compile(r"[\d\s,;|]+")


def require_no_second_grid(blocks: list[Block], grid: Span, sheet: Sheet) -> None:
    size = len(sheet.grid)
    is_sure = size >= SMALLEST_SURE and any(map(any, sheet.grid))
    smallest = SMALLEST_SURE if is_sure else 2
    for block in blocks:
        is_apart = not any(row.span.overlaps(grid) for row in block.rows)
        is_empty = block.rows[0].is_written and not block.has_digits
        is_empty_copy = is_empty and (block.size == size or size < SMALLEST_SURE)
        if is_apart and block.size >= smallest and (is_empty_copy or not block.may_be_layout):
            raise _second_grid(max(block.rows[0].span, grid))


def require_no_stray_row(outside: list[Span], size: int) -> None:
    """Account for each line outside the grid that holds only cells.

    It may be blank, a header or the size. A few may be captions, if they are unlike rows.
    """
    splits = (by_semicolons, by_tabs, by_commas, by_words, as_one_cell)
    captions = set()
    for row in filter(None, (read_row(line, split) for line in outside for split in splits)):
        is_header = size > 1 and row.numbered_columns
        is_size = [cell.digit for cell in row.cells] in ([size], [size, size])
        if not 0 < row.highest <= MAX_SIZE or is_header or is_size:
            continue
        captions.add(row.span.start)
        is_long_enough = len(row.cells) >= max(size - 1, 2)
        is_row = is_long_enough and row.highest <= max(size, len(row.cells))
        if is_row or len(captions) >= size:
            raise PulsarError(
                f"line {row.span.line}: {row.span.quote()} looks like a row too many; "
                "remove it, or add some words to make it a note"
            )


def require_no_digits_around(outside: list[Span], size: int) -> None:
    """Refuse to take one line for the whole grid, where it may be one row of pencil marks."""
    for line in outside:
        if _ONLY_DIGITS.fullmatch(line.text) and sum(map(str.isdigit, line.text)) > size:
            raise PulsarError(
                f"line {line.line}: {line.quote()} is not a row of the grid; "
                "write one digit or . in each cell, and no pencil marks"
            )


def require_no_unread_grid(outside: list[Span]) -> None:
    """Refuse to take a lone 1 for the grid, where it may only number one that cannot be read."""
    for _, group in groupby(outside, key=lambda line: len(line.text)):
        alike = list(group)
        text = alike[0].text.replace(" ", "")
        cells = sum(map(text.count, "0123456789.?x"))
        is_string_of_cells = cells >= max(SMALLEST_SURE**2, _MOSTLY * len(text))
        if len(alike) >= SMALLEST_SURE or is_string_of_cells:
            raise PulsarError(
                f"line {alike[0].line}: {alike[0].quote()} looks like a row of the grid, "
                "but its cells cannot be read"
            )


def require_no_lost_row(block: Block, grid: list[WrittenRow]) -> None:
    """A mistyped row is taken for text, and then a margin or a header could fill its place."""
    is_full = len(grid) >= SMALLEST_SURE and all(EMPTY not in row.cells for row in grid)
    is_exact = len(block.rows) == block.width and not any(row.is_blank for row in block.rows)
    if not (is_exact or is_full):
        _require_no_slip(block, block.above, block.below)
    elif len(grid) >= SMALLEST_SURE and counts_up(grid[0].cells):
        _require_no_slip(block, block.below)


def _require_no_slip(block: Block, *neighbours: Span | None) -> None:
    """Refuse a neighbour of the block that would be one of its rows, but for one cell."""
    for span in filter(None, neighbours):
        cells = list(block.split(span.text))
        written = [cell for cell in cells if cell.text]
        typos = [cell for cell in cells if not cell.readable]
        is_title_or_header = len(written) < 2 or counts_up(written[1:])
        is_first_row = span is block.below and not block.has_digits
        is_mistyped = len(typos) == 1 or (typos and is_first_row)
        if len(cells) == block.width and is_mistyped and not is_title_or_header:
            raise not_a_digit(span, cells.index(typos[0]), typos[0], block.width)


def no_rows(lines: list[Span]) -> PulsarError:
    for line in lines:
        if " ... " in line.text.replace(",", " ") and any(map(line.text.count, "123456789")):
            return PulsarError(f"line {line.line}: the grid was printed cut short, with ...")
    for line in lines:
        if line.text.strip():
            return PulsarError(f"line {line.line}: {line.quote()} is not a row of digits")
    return PulsarError("the file holds no grid")


def not_a_digit(span: Span, column: int, cell: WrittenCell, size: int) -> PulsarError:
    return PulsarError(
        f"line {span.line}, cell {column + 1}: {span.quote(cell.text)} is not a digit "
        f"from 1 to {size} or an empty cell (. 0 _ -)"
    )


def misshapen(block: Block, rows: list[WrittenRow]) -> PulsarError:
    """Why these rows of a block are no square. If they are few, it points to the text beside."""
    written = [row for row in rows if not row.is_blank] or rows
    width = usual_width(written)
    beside = [span for span in (block.above, block.below) if span and len(rows) < width]
    _require_no_slip(block, *beside)
    if width > 1 and sum(len(row.cells) == width for row in written) >= 2 * width:
        return _second_grid(written[width].span)
    if max(width, len(rows)) > MAX_SIZE:
        return too_large()
    for row in written:
        if len(row.cells) != width:
            cells = count_of(len(row.cells), "cell")
            return PulsarError(f"line {row.span.line} has {cells}, not {width}")
    shape = f"{count_of(len(rows), 'row')} of {count_of(width, 'cell')}"
    notes = "".join(f"; line {span.line}, {span.quote()}, was taken as text" for span in beside)
    return PulsarError(
        f"line {rows[0].span.line}: the grid that starts here has {shape}, not a square{notes}"
    )


def _second_grid(span: Span) -> PulsarError:
    return PulsarError(
        f"line {span.line}: the file holds more than one grid; keep only the one to check"
    )
