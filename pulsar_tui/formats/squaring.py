"""Finding the square in a table that may have labels, blank rows or blank columns around it.

A blank row may also be a row of empty cells. Where a table could be read both ways, the reader
says so rather than guess.
"""

import re

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.phrases import count_of
from pulsar_tui.formats.cells import TextRow, read_cell

_NAME = re.compile(r"(\D*?)(\d{1,4}|(?<![a-z])[a-z])[.:)]?(?:\.0)?", re.IGNORECASE)
_ADVICE = "write . in each empty cell"


def square_up(rows: list[TextRow]) -> list[TextRow]:
    if not rows:
        raise PulsarError("the file holds no grid")
    rows = _without_labels(_without_markdown_header(rows))
    inked = [row for row in rows if any(row.cells)]
    used = [i for row in inked for i in _ends(row.cells)] or [0]
    left, right = min(used), max(used) + 1
    height, width = len(rows), max(len(row.cells) for row in inked or rows)
    if width == 1 < len(rows[0].cells) + len(rows[-1].cells) - 1:
        raise _misshapen(rows, height)
    block = [TextRow(number, cells[left:right]) for number, cells in inked]
    # Labels may have blank rows or columns around them too. A full square leaves no doubt.
    if len(block) > 2 and (bare := _without_labels(block)) is not block and _is_whole(bare):
        return bare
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
    return [
        TextRow(n, cells[start : start + size] if any(cells) else [""] * size) for n, cells in rows
    ]


def _ends(cells: list[str]) -> tuple[int, int]:
    """The first and last cell with something in it."""
    filled = list(map(bool, cells))
    return filled.index(True), len(filled) - 1 - filled[::-1].index(True)


def _is_whole(block: list[TextRow]) -> bool:
    """Whether these cells are a square with none blank, and no digit too large for it."""
    size = len(block)
    texts = {cell.strip("()") for _, cells in block for cell in cells}
    return (
        size > 0
        and all(len(cells) == size and all(cells) for _, cells in block)
        and not any(text.isdecimal() and (len(text) > 9 or int(text) > size) for text in texts)
    )


def in_sequence(labels: list[str]) -> bool:
    """Whether these count up from 0, 1 or A, after any prefix that they share."""
    plain = (
        str(value) if (value := read_cell(label)[0]) >= 0 and label[:1].isdecimal() else label
        for label in labels
    )
    names = [name for label in plain if (name := _NAME.fullmatch(label))]
    if len(names) != len(labels) or len({name[1] for name in names}) != 1:
        return False
    counts = [int(n[2]) if n[2].isdecimal() else ord(n[2].lower()) - ord("a") + 1 for n in names]
    return counts[0] in (0, 1) and counts == list(range(counts[0], counts[0] + len(counts)))


def heads_labelled_rows(cells: list[str]) -> bool:
    """Whether these are a blank corner and then names, which cannot be a row of digits."""
    return len(cells) > 2 and not cells[0] and in_sequence(cells[1:]) and read_cell(cells[1])[0] < 0


def _without_markdown_header(rows: list[TextRow]) -> list[TextRow]:
    """Markdown needs a header and a rule under it. Drop them if they are rows too many."""
    width = len(rows[-1].cells)
    if len(rows) <= max(width, 1):
        return rows
    head, second, *rest = rows
    blank, named = not any(head.cells), in_sequence(head.cells)
    if set(second.cells) == {"-"} and len(rest) == (width if blank or named else width - 1):
        return rest if blank else [head, *rest]
    ruled = (second.number, rows[-1].number) == (head.number + 2, head.number + width + 1)
    return rows[1:] if blank and ruled and len(rows) == width + 1 else rows


def _without_labels(rows: list[TextRow]) -> list[TextRow]:
    """Drop a heading, a first column or both, if they name the lines of a square."""
    head, body = rows[0].cells, rows[1:]
    size = len(body)
    if heads_labelled_rows(head) and body:
        return [TextRow(number, cells[1:]) for number, cells in body]
    cornered = len(head) == size + 1 and (head[0] in ("", "..") or read_cell(head[0])[0] < 0)
    if size > 1 and (cornered or len(head) == size) and in_sequence(head[-size:]):
        if all(len(cells) == size for _, cells in body):
            return body
        return _without_first_column(body, surely=True) or rows
    return _without_first_column(rows) or rows


def _without_first_column(rows: list[TextRow], *, surely: bool = False) -> list[TextRow] | None:
    if len(rows) < 2 or any(len(cells) != len(rows) + 1 for _, cells in rows):
        return None
    labels = [cells[0] for _, cells in rows]
    words = all(read_cell(label)[0] < 0 for label in labels)
    if not surely and any(read_cell(c)[0] > len(rows) for _, cells in rows for c in cells[1:]):
        return None
    # With no heading, a blank last column may be padding, and the first be digits after all.
    padded = not any(cells[-1] for _, cells in rows) and labels[0] == "1"
    if words or (in_sequence(labels) and (surely or not padded)):
        return [TextRow(number, cells[1:]) for number, cells in rows]
    return None


def _without_blank_rows(rows: list[TextRow], inked: list[TextRow], size: int) -> list[TextRow]:
    top, bottom = (rows.index(inked[0]), rows.index(inked[-1]) + 1) if inked else (0, 0)
    if bottom - top == size or (bottom - top < size and (top == 0 or bottom == len(rows))):
        start = min(top, len(rows) - size)
        return rows[start : start + size]
    blank = next(row.number for row in rows if not any(row.cells))
    raise PulsarError(f"line {blank}: cannot tell which blank rows count; {_ADVICE}")


def _misshapen(rows: list[TextRow], height: int) -> PulsarError:
    widths = [len(cells) for _, cells in rows]
    usual = height if height in widths else max(set(widths), key=widths.count)
    for number, cells in rows:
        if len(cells) != usual:
            return PulsarError(f"line {number} has {count_of(len(cells), 'cell')}, not {usual}")
    shape = f"{count_of(height, 'row')} of {count_of(usual, 'cell')}"
    return PulsarError(
        f"line {rows[0].number}: the grid that starts here has {shape}, not a square"
    )
