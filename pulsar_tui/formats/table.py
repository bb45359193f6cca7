"""Grids as people and programs write them: find the rows, and account for every other line."""

import re
from collections import Counter

from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.formats.cells import TextRow, folded, read_cell, split_rows
from pulsar_tui.formats.notation import TextLine, plain_lines
from pulsar_tui.formats.sheet import MAX_SIZE, SPARE, Sheet, too_large
from pulsar_tui.formats.squaring import heads_labelled_rows, in_sequence, square_up

_RULE = re.compile(r"[-=+:|*.\s\u2500-\u257f]*")
_STROKES = re.compile(r"[-=]{2}|\+|:-|-:|[\u2500-\u257f]")
_DASHED_ROW = re.compile(r"[-\d|]*(?:-\d|\d-)[-\d|]*")
_ONLY_CELLS = re.compile(r"(?:[-0-9._*?xX()+,;|/\s]|(?<=[0-9.])[eE](?=\+))*+")
_LABEL = re.compile(r"[\s|]*[^\s,;|]+")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?:\d\d(?::\d\d)?")
_HEADING = re.compile(r"\s*\d{1,4}[.)]?\s*|\s*(\d{1,4})\s*[xX, ]\s*\1\s*")
_NOT_CELLS = re.compile(r"<[^<>]{0,200}>|\\[a-zA-Z]+|\d+(?:\.\d+){2,}|\bv\d[\d.]*|\d-\w{10,}")
"""Tags, commands, versions and puzzle ids."""
_BY_COLUMNS = re.compile(r"\b(?:matrix|structure)\(\s*(?:data\s*=\s*)?c\(")
_BY_ROWS = re.compile(r"byrow\s*=\s*T")
_WORD = re.compile(r"[^\W_]+")
_LARGEST_LINE_GRID, _SIGNS = 9, "-*?xX"
_ONE_GRID = "the file holds more than one grid; keep only the one to check"


def read_table(text: str) -> Sheet:
    lines = _without_rules(plain_lines(text))
    if "reshape(" in text.replace(".reshape(", ""):
        raise PulsarError("reshape fills by rows in some languages and by columns in others")
    first, end = _body(lines)
    aside = lines[:first] + lines[end:]
    body = lines[first:end]
    rows = (folded(body[0]) if len(body) == 1 else None) or split_rows(body)
    _require_one_grid(rows)
    try:
        if not body:
            raise _no_rows(lines)
        rows = square_up(rows)
        sheet = _read_cells(rows)
    except PulsarError as error:
        require_no_rows(aside, max(len(rows), 3))
        # What was set aside as a title or a note may have been meant as a row.
        beside = (lines[:first][-1:] + lines[end:][:1]) if end else []
        taken = "".join(f"; line {n}, {quote(line)}, was taken as text" for n, line in beside)
        raise PulsarError(f"{error}{taken}") from None
    require_no_rows(aside, len(rows))
    if _BY_COLUMNS.search(text) and not _BY_ROWS.search(text):  # As R fills a matrix.
        return sheet._replace(grid=[list(column) for column in zip(*sheet.grid, strict=True)])
    return sheet


def require_no_rows(aside: list[TextLine], size: int) -> None:
    """Refuse to pass over what could be a row of a grid this large, however it is dressed."""
    suspects = [
        (line, cells) for line in aside if len(cells := _row_like(line.text)) >= max(size, 3)
    ]
    lettered = [line for line, cells in suspects if all(map(str.isalpha, cells))]
    numbered = [line for line, _ in suspects if line not in lettered]
    if numbered and _is_row(numbered[0].text):
        raise PulsarError(f"line {numbered[0].number}: {_ONE_GRID}")
    for lines, fewest, cause in (
        (numbered, 1, "its cells cannot be read"),
        (lettered, 3, "it has letters in place of digits"),
        (_alike(aside) if size == 1 else [], 3, "its cells cannot be read"),
    ):
        if len(lines) >= fewest:
            number, text = lines[0]
            raise PulsarError(
                f"line {number}: {quote(text)} looks like a row of the grid, but {cause}"
            )


def _alike(lines: list[TextLine]) -> list[TextLine]:
    """The most lines of one length, as the rows of a grid would be in any notation."""
    usual = Counter(len(line.text) for line in lines).most_common(1)
    return [line for line in lines if len(line.text) == usual[0][0]]


def _row_like(text: str) -> list[str]:
    """A line's numbers, if they could be a row of a square, or else its single letters."""
    text = _NOT_CELLS.sub(" ", _DATE.sub(" ", text))
    words = _WORD.findall(text)
    numbers = [found[0] for word in words if (found := re.match(r"\d{1,9}", word))]
    if len(numbers) == 1 and len(numbers[0]) > 4:
        numbers = list(numbers[0])
    fitting = [number for number in numbers if int(number) <= len(numbers) + 1]
    letters = [word for word in words if len(word) == 1 and word.isalpha()]
    cells = fitting if len(fitting) > 2 else letters if letters == words else []
    return [] if in_sequence(cells) else cells


def _without_rules(lines: list[TextLine]) -> list[TextLine]:
    """Where packed rows have dashes for blanks, a line of as many dashes is a row too."""
    dashed = {
        len(text) for _, text in lines if _DASHED_ROW.fullmatch(text) and not _DATE.match(text)
    }
    kept = [
        line
        for line in lines
        if not (_RULE.fullmatch(line.text) and _STROKES.search(line.text))
        or (len(line.text) in dashed and not line.text.strip("-"))
    ]
    if len(kept) > MAX_SIZE + SPARE:
        raise too_large()
    return kept


def _is_row(text: str) -> bool:
    return bool(_ONLY_CELLS.fullmatch(text)) and not _DATE.fullmatch(text.strip())


def _is_labelled_row(text: str) -> bool:
    rest = text[label.end() :] if (label := _LABEL.match(text)) else ""
    return _is_row(rest) and len(re.findall(r"[^\s|]", rest)) > 1 and not _DATE.search(rest)


def _body(lines: list[TextLine]) -> tuple[int, int]:
    """The first line of the grid, and the line after its last."""
    found = [i for i, (_, text) in enumerate(lines) if _is_row(text)]
    labelled = [i for i, (_, t) in enumerate(lines) if not _is_row(t) and _is_labelled_row(t)]
    if len(labelled) > max(len(found), 1):
        found = sorted(found + labelled)
    with_digits = [lines[i].text for i in found if lines[i].text.strip(f"{_SIGNS} ")]
    used = {sign for sign in _SIGNS if any(sign in text for text in with_digits)}
    found = [i for i in found if not _is_ornament(lines[i], used, len(found))]
    while len(found) > 1 and _is_heading([lines[i] for i in found]):
        del found[0]
    if not found:
        return 0, 0
    first, last = found[0], found[-1]
    while first and _is_mistyped_row(lines[first - 1], lines[first]):
        first -= 1
    if first and heads_labelled_rows(split_rows(lines[first - 1 : first + 1])[0].cells):
        first -= 1
    while last + 1 < len(lines) and _is_mistyped_row(lines[last + 1], lines[last]):
        last += 1
    return first, last + 1


def _is_heading(lines: list[TextLine]) -> bool:
    """Whether the first is a number or a size, above rows that are enough without it."""
    top, *rest = lines
    if not _HEADING.fullmatch(top.text):
        return False
    rows = (folded(rest[0]) if len(rest) == 1 else None) or split_rows(rest)
    width = len(rows[-1].cells) if rows else 0
    like_a_row = len(split_rows([top, *rest])[0].cells) == width > 1
    return len(rows) >= width - 1 and not (like_a_row and len(rows) < width) and width > 1


def _is_ornament(line: TextLine, used: set[str], rows: int) -> bool:
    """Whether it is such as `* * *`: only signs, which no other row uses, and too few or many."""
    signs = line.text.replace(" ", "")
    return bool(signs) and not (signs.strip(_SIGNS) or signs[0] in used or len(signs) == rows > 3)


def _is_mistyped_row(line: TextLine, neighbour: TextLine) -> bool:
    """Whether a line at the edge of the grid is more like its rows than like a title."""
    if not neighbour.text.strip() or _is_row(line.text) or not re.search(r"[\d._]", line.text):
        return False
    cells, model = (row.cells for row in split_rows([line, neighbour]))
    misfits = sum(read_cell(cell)[0] < 0 for cell in cells)
    return len(cells) == len(model) > 1 and 2 * misfits <= sum(map(bool, cells))


def _no_rows(lines: list[TextLine]) -> PulsarError:
    if lines:
        return PulsarError(f"line {lines[0].number}: {quote(lines[0].text)} is not a row of digits")
    return PulsarError("the file holds no grid")


def _require_one_grid(rows: list[TextRow]) -> None:
    inked = [row for row in rows if any(row.cells)]
    width = len(inked[0].cells) if inked else 0
    read = [r for r in inked if len(r.cells) == width and min(map(read_cell, r.cells))[0] >= 0]
    if width > 1 and len(read) >= 2 * width:
        raise PulsarError(f"line {read[width].number}: {_ONE_GRID}")
    if (
        1 < len(inked) < _LARGEST_LINE_GRID
        and width == len(inked[1].cells) == _LARGEST_LINE_GRID**2
    ):
        raise PulsarError(f"line {inked[1].number}: {_ONE_GRID}")
    for number, cells in inked:
        if "..." in cells or "…" in cells:
            raise PulsarError(f"line {number}: the grid was printed cut short, with ...")


def _read_cells(rows: list[TextRow]) -> Sheet:
    size, grid, circles = len(rows), [], []
    if size > MAX_SIZE:
        raise too_large()
    for number, cells in rows:
        read = [read_cell(cell) for cell in cells]
        for column, (digit, _) in enumerate(read):
            if not 0 <= digit <= size:
                raise PulsarError(
                    f"line {number}, cell {column + 1}: {quote(cells[column])} is not a digit "
                    f"from 1 to {size} or an empty cell (. 0 _ -)"
                )
        grid.append([digit for digit, _ in read])
        circles.append([circled for _, circled in read])
    return Sheet(grid, circles if any(map(any, circles)) else None)
