"""Finding the square in a table that may have labels, blank rows or blank columns around it.

A blank row may also be a row of empty cells. Where a table could be read both ways, the reader
says so rather than guess.
"""

from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.phrases import count_of

_ADVICE = "write . in each empty cell"


class Row(NamedTuple):
    number: int
    """The line of the file."""
    cells: list[str]


def square_up(rows: list[Row]) -> list[Row]:
    if not rows:
        raise PulsarError("the file holds no grid")
    rows = _without_labels(rows)
    inked = [row for row in rows if any(row.cells)]
    used = [i for row in inked for i in _ends(row.cells)] or [0]
    left, right = min(used), max(used) + 1
    height, width = len(rows), max(len(row.cells) for row in inked or rows)
    block = [Row(number, cells[left:right]) for number, cells in inked]
    if _is_whole(block) and (len(block) > 2 or len(block) == min(height, width)):
        return block
    size = min(height, width)
    if len(inked) > size or right - left > size:
        raise _misshapen(inked, height)
    if height > size:
        rows = inked if len(inked) == size else _without_blank_rows(rows, inked, size)
    if width > size and left and right < width and right - left < size:
        raise PulsarError(
            f"line {rows[0].number}: cannot tell which blank columns count; {_ADVICE}"
        )
    start = min(left, width - size)
    for number, cells in inked:
        if len(cells) < start + size:
            raise PulsarError(f"line {number} has {count_of(len(cells), 'cell')}, not {size}")
    return [Row(n, cells[start : start + size] if any(cells) else [""] * size) for n, cells in rows]


def _ends(cells: list[str]) -> tuple[int, int]:
    """The first and last cell with something in it."""
    filled = list(map(bool, cells))
    return filled.index(True), len(filled) - 1 - filled[::-1].index(True)


def _is_whole(block: list[Row]) -> bool:
    """Whether these cells are a square with none blank, and no digit too large for it."""
    size = len(block)
    texts = {cell.strip("()") for _, cells in block for cell in cells}
    return (
        size > 0
        and all(len(cells) == size and all(cells) for _, cells in block)
        and not any(text.isdecimal() and (len(text) > 9 or int(text) > size) for text in texts)
    )


def _without_labels(rows: list[Row]) -> list[Row]:
    """Drop a numbered heading and a numbered first column, as a data frame writes them."""
    head, body = rows[0].cells, rows[1:]
    for first in (0, 1):
        numbers = [str(first + i) for i in range(len(body))]
        if len(body) > 1 and head in (numbers, ["", *numbers]):
            if [cells[0] for _, cells in body if len(cells) > len(body)] == numbers:
                return [Row(number, cells[1:]) for number, cells in body]
            if head == numbers and first == 0:
                return body
    return rows


def _without_blank_rows(rows: list[Row], inked: list[Row], size: int) -> list[Row]:
    top, bottom = (rows.index(inked[0]), rows.index(inked[-1]) + 1) if inked else (0, 0)
    if bottom - top == size or (bottom - top < size and (top == 0 or bottom == len(rows))):
        start = min(top, len(rows) - size)
        return rows[start : start + size]
    blank = next(row.number for row in rows if not any(row.cells))
    raise PulsarError(f"line {blank}: cannot tell which blank rows count; {_ADVICE}")


def _misshapen(rows: list[Row], height: int) -> PulsarError:
    widths = [len(cells) for _, cells in rows]
    usual = height if height in widths else max(set(widths), key=widths.count)
    for number, cells in rows:
        if len(cells) != usual:
            return PulsarError(f"line {number} has {count_of(len(cells), 'cell')}, not {usual}")
    shape = f"{count_of(height, 'row')} of {count_of(usual, 'cell')}"
    return PulsarError(
        f"line {rows[0].number}: the grid that starts here has {shape}, not a square"
    )
