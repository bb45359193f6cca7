"""From a block to its square, by taking away ornaments, captions, labels and padding.

A line goes only if enough are left without it. Where empty rows or columns could be either padding
or cells, the reader says so and does not guess.
"""

from dataclasses import replace
from itertools import zip_longest

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.formats import refusals
from pulsar_tui.formats.blocks import SMALLEST_SURE, Block, Row, usual_width
from pulsar_tui.formats.cells import EMPTY, counts_up


def square(block: Block) -> list[Row]:
    """The block's N rows of N cells, or a PulsarError that says why it has none."""
    block = _without_captions(_without_ornaments(_without_markdown_header(block)))
    if _has_labels_under_header(block):
        return _without_padding(_columns(block.rows, slice(1, None)))
    core = _without_labels(_cropped(block.rows))
    is_full = _is_full_square(core)
    try:
        rows = core if is_full else _without_padding(_without_labels(block.rows))
    except PulsarError as error:
        raise refusals.with_neighbours(error, block) from None
    # A mistyped row is taken for text, and then padding or a header could fill its place.
    has_empty_row = any(row.may_be_ornament or not row.is_written for row in rows)
    is_exact = len(block.rows) == block.width and not has_empty_row
    if not (is_exact or is_full):
        refusals.require_no_slip(block, block.above, block.below)
    elif len(rows) >= SMALLEST_SURE and counts_up(rows[0].cells):
        refusals.require_no_slip(block, block.below)
    return rows


def _without_markdown_header(block: Block) -> Block:
    """Markdown needs a header with a rule under it, and either can look like an empty row."""
    first, *rest = block.rows
    bars = first.span.text.count("|")
    header = block.above
    if not bars or not rest:
        return block
    if header and header.text.count("|") == bars and header.end + 1 == first.span.start:
        return replace(block, rows=rest) if first.may_be_ornament else block
    has_rule = "-" in first.span.source[first.span.end : rest[0].span.start]
    if not has_rule and rest[0].may_be_ornament and len(rest) >= block.width:
        has_rule = True
        rest = rest[1:]
    has_empty_header = has_rule and not first.is_written and len(rest) >= block.width
    return replace(block, rows=rest if has_empty_header else [first, *rest])


def _without_ornaments(block: Block) -> Block:
    """Drop lines such as `* * *`, but for those that could be rows of empty cells."""
    plain = [row for row in block.rows if not row.may_be_ornament]
    if not plain or len(plain) == len(block.rows):
        return block
    header_rows = counts_up(plain[0].cells)
    are_needed = len(plain) - header_rows < block.width <= len(block.rows)
    in_use = {cell.text for row in plain if len(row.cells) == block.width for cell in row.cells}

    def is_row(row: Row) -> bool:
        is_rule = "--" in row.span.text and not row.span.text.strip("-| \t")
        could_be_blanks = row.cells[0].text in in_use or (are_needed and not is_rule)
        return not row.may_be_ornament or (len(row.cells) == block.width and could_be_blanks)

    return replace(block, rows=list(filter(is_row, block.rows)))


def _without_captions(block: Block) -> Block:
    """Drop a size, a date or the like from the ends."""
    rows = block.rows
    is_two_by_two = [len(row.cells) for row in rows] == [2, 2]  # Its first row may be `1 1`.
    if len(rows) > 1 and not is_two_by_two and _is_heading(rows[0], len(rows) - 1):
        rows = rows[1:]
    width = usual_width(rows)
    spaced = 2 * sum(" " in row.span.text.strip() for row in rows) > len(rows)
    fitting = [at for at, row in enumerate(rows) if not _is_caption(row, width, spaced)] or [0]
    start = fitting[0]
    stop = fitting[-1] + 1
    if stop - start < width and not _has_row_numbers(rows[start:stop]):
        return replace(block, rows=rows)
    above = rows[start - 1].span if start else block.above
    below = rows[stop].span if stop < len(rows) else block.below
    return replace(block, rows=rows[start:stop], above=above, below=below)


def _is_heading(row: Row, size: int) -> bool:
    """Whether it is a size, such as `3 3` or `3x3`, or a number that is no row, such as a year."""
    is_size = [cell.text for cell in row.cells if cell.text not in ("x", "X")] == [str(size)] * 2
    is_number = row.span.text.strip().isdecimal() and len(row.cells) <= size < row.highest
    return is_size or is_number


def _is_caption(row: Row, width: int, are_spaced: bool) -> bool:
    """Whether it is unlike the rows: shorter, longer, run together, or a line of totals."""
    is_run_together = are_spaced and len(row.span.text.strip()) == width
    is_totals = all(cell.digit > width for cell in row.cells)
    return len(row.cells) != width or is_run_together or is_totals


def _has_labels_under_header(block: Block) -> bool:
    """Whether the line above is such as `1 2 3` or `,V1,V2,V3`, and leaves a column for labels."""
    header = list(block.split(block.above.text)) if block.above else []
    if _has_row_numbers(block.rows) and counts_up(header[-len(block.rows) :]):
        return True
    names = [cell.text for cell in header[1:]]
    if len(names) < 2 or header[0].text or not all(names):
        return False
    stems = {name.rstrip("0123456789") for name in names}
    are_letters = all(len(name) == 1 and name.isalpha() for name in names)
    are_numbered = len(stems) == 1 and stems != {""}
    has_label_column = len(header) == block.width or counts_up([row.cells[0] for row in block.rows])
    return (are_letters or are_numbered) and has_label_column


def _has_row_numbers(rows: list[Row]) -> bool:
    has_spare_column = all(len(row.cells) == len(rows) + 1 for row in rows)
    return has_spare_column and counts_up([row.cells[0] for row in rows])


def _without_labels(rows: list[Row]) -> list[Row]:
    """Drop a first row, a first column or both, if they number the lines of a square."""
    if len(rows) < 2:
        return rows
    header = rows[0].cells
    body = rows[1:]
    size = len(body)
    has_corner = len(header) == size + 1 and header[0].text in ("", "..")
    if (has_corner or len(header) == size) and counts_up(header[-size:]):
        if all(len(row.cells) == size for row in body):
            return body
        if _has_row_numbers(body):
            return _columns(body, slice(1, None))
    if not _has_row_numbers(rows) or any(row.highest > len(rows) for row in rows):
        return rows
    # With no header, an empty last column may be padding, and the first be digits after all.
    may_be_padded = header[0].digit == 1 and not any(row.cells[-1].text for row in rows)
    return rows if may_be_padded else _columns(rows, slice(1, None))


def _columns(rows: list[Row], columns: slice) -> list[Row]:
    return [Row(row.span, row.cells[columns]) for row in rows]


def _first_to_last(flags: list[bool]) -> range:
    """From the first that is true to the last."""
    return (
        range(flags.index(True), len(flags) - flags[::-1].index(True)) if any(flags) else range(0)
    )


def _written_columns(rows: list[Row]) -> range:
    columns = zip_longest(*(row.cells for row in rows), fillvalue=EMPTY)
    return _first_to_last([any(cell.text for cell in column) for column in columns])


def _cropped(rows: list[Row]) -> list[Row]:
    written = _written_columns(rows)
    return _columns([row for row in rows if row.is_written], slice(written.start, written.stop))


def _is_full_square(rows: list[Row]) -> bool:
    """Whether these are surely the grid, whatever padding was around them."""
    size = len(rows)
    return size >= SMALLEST_SURE and all(
        len(row.cells) == size and row.highest <= size and EMPTY not in row.cells for row in rows
    )


def _without_padding(rows: list[Row]) -> list[Row]:
    written = [row for row in rows if row.is_written]
    written_columns = _written_columns(rows)
    width = max(len(row.cells) for row in written or rows)
    size = min(len(rows), width)
    is_one_empty_row = not written and len(rows) == 1 < width
    if len(written) > size or len(written_columns) > size or is_one_empty_row:
        raise refusals.misshapen(written or rows, len(rows))
    if len(written) == size:
        rows = written
    kept_rows = _window(_first_to_last([row.is_written for row in rows]), len(rows), size)
    if not kept_rows:
        raise refusals.doubtful_padding(next(row for row in rows if not row.is_written), "rows")
    kept_columns = _window(written_columns, width, size)
    if not kept_columns:
        raise refusals.doubtful_padding(rows[0], "columns")
    for row in written:
        if len(row.cells) < kept_columns.stop:
            raise refusals.wrong_length(row, size)
    filled = [row if row.is_written else Row(row.span, [EMPTY] * width) for row in rows]
    return _columns(filled[kept_rows], kept_columns)


def _window(written: range, length: int, size: int) -> slice | None:
    """The `size` lines of `length` that hold the written ones, unless there is a choice."""
    has_room_on_both_sides = written.start > 0 and written.stop < length
    if len(written) > size or (len(written) < size < length and has_room_on_both_sides):
        return None
    start = min(written.start, length - size)
    return slice(start, start + size)
