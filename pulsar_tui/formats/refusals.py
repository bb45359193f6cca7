"""Why a file gets no verdict. Each refusal names a line, and quotes only what is in the file."""

from itertools import groupby
from operator import attrgetter

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.phrases import count_of
from pulsar_tui.formats.blocks import SMALLEST_SURE, Block, Row, read_row, usual_width
from pulsar_tui.formats.cells import Cell, counts_up
from pulsar_tui.formats.sheet import MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.spans import Span
from pulsar_tui.formats.splitters import by_commas, by_semicolons, by_tabs, by_words

_MOSTLY = 0.75


def require_no_second_grid(blocks: list[Block], grid: Span, sheet: Sheet) -> None:
    size = len(sheet.grid)
    is_sure = size >= SMALLEST_SURE and any(map(any, sheet.grid))
    smallest = SMALLEST_SURE if is_sure else 2
    for block in blocks:
        is_apart = not any(row.span.overlaps(grid) for row in block.rows)
        is_empty_copy = block.size == size and block.rows[0].is_written
        if is_apart and block.size >= smallest and (is_empty_copy or not block.may_be_layout):
            raise _second_grid(max(block.rows[0].span, grid, key=attrgetter("start")))


def require_no_stray_row(outside: list[Span], size: int) -> None:
    """Refuse a line outside the grid that is itself a row, of this grid or of a larger one."""
    splits = (by_semicolons, by_tabs, by_commas, by_words)
    for row in filter(None, (read_row(line, split) for line in outside for split in splits)):
        is_header = counts_up([cell for cell in row.cells if cell.text not in ("", "..")])
        is_long_enough = len(row.cells) >= max(size - 1, SMALLEST_SURE)
        if is_long_enough and 0 < row.highest <= len(row.cells) and not is_header:
            raise PulsarError(
                f"line {row.span.line}: {row.span.quote()} looks like a row too many; "
                "remove it, or add some words to make it a note"
            )


def require_no_unread_grid(outside: list[Span]) -> None:
    """Refuse to take a lone 1 for the grid, where it may only number one that cannot be read."""
    for _, group in groupby(outside, key=lambda line: len(line.text)):
        alike = list(group)
        text = alike[0].text.replace(" ", "")
        cells = sum(map(text.count, "0123456789."))
        is_string_of_cells = cells >= max(SMALLEST_SURE**2, _MOSTLY * len(text))
        if len(alike) >= SMALLEST_SURE or is_string_of_cells:
            raise PulsarError(
                f"line {alike[0].line}: {alike[0].quote()} looks like a row of the grid, "
                "but its cells cannot be read"
            )


def require_no_slip(block: Block, *neighbours: Span | None) -> None:
    """Refuse a neighbour of the block that would be one of its rows, but for one cell."""
    for span in filter(None, neighbours):
        cells = list(block.split(span.text))
        typos = [column for column, cell in enumerate(cells) if not cell.readable]
        is_next = span is block.below
        if cells and is_next and not typos and abs(len(cells) - block.width) == 1:
            raise wrong_length(Row(span, cells), block.width)
        is_one_word = sum(bool(cell.text) for cell in cells) == 1
        is_title = is_one_word and (typos == [0] or block.has_digits)
        is_first_row = is_next and not block.has_digits
        is_mistyped = len(typos) == 1 or (typos and is_first_row)
        if len(cells) == block.width and is_mistyped and not is_title:
            raise not_a_digit(span, typos[0], cells[typos[0]], block.width)


def with_neighbours(error: PulsarError, block: Block) -> PulsarError:
    """If the block is short of rows, point to the text that ended it."""
    if len(block.rows) >= block.width:
        return error
    require_no_slip(block, block.above, block.below)
    beside = filter(None, (block.above, block.below))
    notes = (f"; line {span.line}, {span.quote()}, was taken as text" for span in beside)
    return PulsarError(f"{error}{''.join(notes)}")


def no_rows(lines: list[Span]) -> PulsarError:
    for line in lines:
        if " ... " in line.text.replace(",", " ") and any(map(line.text.count, "123456789")):
            return PulsarError(f"line {line.line}: the grid was printed cut short, with ...")
    for line in lines:
        if line.text.strip():
            return PulsarError(f"line {line.line}: {line.quote()} is not a row of digits")
    return PulsarError("the file holds no grid")


def not_a_digit(span: Span, column: int, cell: Cell, size: int) -> PulsarError:
    return PulsarError(
        f"line {span.line}, cell {column + 1}: {span.quote(cell.text)} is not a digit "
        f"from 1 to {size} or an empty cell (. 0 _ -)"
    )


def wrong_length(row: Row, width: int) -> PulsarError:
    return PulsarError(f"line {row.span.line} has {count_of(len(row.cells), 'cell')}, not {width}")


def doubtful_padding(row: Row, lines: str) -> PulsarError:
    return PulsarError(
        f"line {row.span.line}: cannot tell which blank {lines} count; write . in each empty cell"
    )


def misshapen(rows: list[Row], height: int) -> PulsarError:
    width = usual_width(rows)
    if width > 1 and sum(len(row.cells) == width for row in rows) >= 2 * width:
        return _second_grid(rows[width].span)
    if max(width, height) > MAX_SIZE:
        return too_large()
    for row in rows:
        if len(row.cells) != width:
            return wrong_length(row, width)
    shape = f"{count_of(height, 'row')} of {count_of(width, 'cell')}"
    return PulsarError(
        f"line {rows[0].span.line}: the grid that starts here has {shape}, not a square"
    )


def _second_grid(span: Span) -> PulsarError:
    return PulsarError(
        f"line {span.line}: the file holds more than one grid; keep only the one to check"
    )
