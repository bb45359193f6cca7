"""Grids as people type them and spreadsheets save them: from lines of text to rows of cells."""

import re
from functools import lru_cache

from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.formats.sheet import MAX_SIZE, Sheet, too_large
from pulsar_tui.formats.squaring import Row, square_up

_SPARE = 100
"""Titles, notes and empty rows or columns allowed around a grid of the largest size."""
_LONGEST_LINE = 40 * MAX_SIZE
_TIDY = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # Full-width forms.
    | dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
    | dict.fromkeys("│┃║¦", "|")
    | dict.fromkeys("\"'“”‘’\u200b\u200e\u200f\u2060\u00ad", "")  # noqa: RUF001
)
_BREAKS = ("\r\n", *"\r\x0b\x0c\x85\u2028\u2029")
_INK = re.compile(r"\S[^\n]*")
_RULE = re.compile(r"[-=+:|\s\u2500-\u257f]*")
_STROKES = re.compile(r"[-=]{2}|\+|[\u2500-\u257f]")
_ONLY_CELLS = re.compile(r"(?:[0-9._·()+,;|\s]|(?<=[0-9])[eE](?=\+))*")
_SPACED = re.compile(r"\([^()]{0,12}\)|[^\s()]+|[()]")
_PACKED = re.compile(r"\([^()]{0,12}\)|\S")
_VALUE = re.compile(r"\+?[0-9]{1,9}(?:[.,][0-9]{1,30})?(?:[eE]\+0?[0-3])?")
_EMPTY = ("", ".", "_", "·")


def read_table(text: str) -> Sheet:
    for ending in _BREAKS:
        text = text.replace(ending, "\n")
    lines = _inked_lines(text)
    body = [i for i, (_, line) in enumerate(lines) if _ONLY_CELLS.fullmatch(line)]
    if not body:
        if lines:
            raise PulsarError(f"line {lines[0][0]}: {quote(lines[0][1])} is not a row of digits")
        raise PulsarError("the file holds no grid")
    first, last = body[0], body[-1]
    while first and _is_mistyped_row(lines[first - 1], lines[first]):
        first -= 1
    while last + 1 < len(lines) and _is_mistyped_row(lines[last + 1], lines[last]):
        last += 1
    rows = _split(lines[first : last + 1])
    try:
        return _read_cells(square_up(rows))
    except PulsarError as error:
        # What was set aside as a title or a note may have been meant as a row.
        beside = lines[:first][-1:] + lines[last + 1 :][:1]
        aside = "".join(f"; line {n}, {quote(line)}, was taken as text" for n, line in beside)
        raise PulsarError(f"{error}{aside}") from None


def _inked_lines(text: str) -> list[tuple[int, str]]:
    """The numbered lines, less those that are blank or only ruled."""
    lines, number, counted = [], 1, 0
    for seen, match in enumerate(_INK.finditer(text.replace("\t", "\0"))):
        if seen > 2 * (MAX_SIZE + _SPARE) or match.end() - match.start() > _LONGEST_LINE:
            raise too_large()
        number += text.count("\n", counted, match.start())
        counted = match.start()
        line = text[match.start() : match.end()].translate(_TIDY)
        if line.strip(" ") and not (_RULE.fullmatch(line) and _STROKES.search(line)):
            lines.append((number, line))
    if len(lines) > MAX_SIZE + _SPARE:
        raise too_large()
    return lines


def _is_mistyped_row(line: tuple[int, str], neighbour: tuple[int, str]) -> bool:
    """Whether a line at the edge of the grid is more like its rows than like a title."""
    if not neighbour[1].strip():
        return False
    cells, model = (row.cells for row in _split([line, neighbour]))
    misfits = sum(_read_cell(cell)[0] < 0 for cell in cells)
    return len(cells) == len(model) > 1 and 2 * misfits <= sum(map(bool, cells))


def _split(lines: list[tuple[int, str]]) -> list[Row]:
    inked = [(number, line) for number, line in lines if line.strip()]
    tabs_first = not any(",\t" in line for _, line in inked)
    for separator in ";|\t," if tabs_first else ";|,":
        # Tabs around typed rows are only white space.
        probe = [
            line.strip() if separator == "\t" and " " in line.strip() else line for _, line in inked
        ]
        if 2 * sum(separator in line for line in probe) >= len(inked) > 0:
            kept = lines if separator == "\t" else inked
            if separator == "|" and all(line.lstrip().startswith("|") for _, line in kept):
                kept = [(n, line.strip()[1:].removesuffix("|")) for n, line in kept]
            return [Row(n, _bounded(line.split(separator))) for n, line in kept]
    return [Row(number, _bounded(_words(line, len(inked)))) for number, line in inked]


def _words(line: str, size: int) -> list[str]:
    """Cells between spaces or, where that does not make a row, single characters run together."""
    words, packed = _SPACED.findall(line), _PACKED.findall(line) if size <= 9 else []
    return (
        packed
        if len(words) != size and (len(packed) == size or len(words) == 1 < len(packed))
        else words
    )


def _bounded(cells: list[str]) -> list[str]:
    if len(cells) > MAX_SIZE + _SPARE:
        raise too_large()
    return [cell.strip() for cell in cells]


def _read_cells(rows: list[Row]) -> Sheet:
    size, grid, circles = len(rows), [], []
    if size > MAX_SIZE:
        raise too_large()
    for number, cells in rows:
        read = [_read_cell(cell) for cell in cells]
        for column, (digit, _) in enumerate(read):
            if not 0 <= digit <= size:
                raise PulsarError(
                    f"line {number}, cell {column + 1}: {quote(cells[column])} is not a digit "
                    f"from 1 to {size} or an empty cell (. 0 _)"
                )
        grid.append([digit for digit, _ in read])
        circles.append([circled for _, circled in read])
    return Sheet(grid, circles if any(map(any, circles)) else None)


@lru_cache(maxsize=4 * MAX_SIZE)
def _read_cell(text: str) -> tuple[int, bool]:
    """The digit (0 for none, -1 for nonsense) and whether it is circled."""
    circled = text.startswith("(") and text.endswith(")")
    inside = text[1:-1].strip() if circled else text
    if inside in _EMPTY:
        return 0, circled
    value = float(inside.replace(",", ".")) if _VALUE.fullmatch(inside) else -1.0
    return int(value) if value.is_integer() else -1, circled
