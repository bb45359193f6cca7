"""The rules of the puzzle, for any layout of circles. Nothing here knows the formula."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from pulsar_tui.core.errors import PulsarError, require
from pulsar_tui.core.grid import Position, name
from pulsar_tui.core.phrases import count_of, listing


class Violation(NamedTuple):
    """A digit repeated in a row or a column, or held by the wrong number of circles."""

    rule: Literal["row", "column", "circles"]
    digit: int
    cells: tuple[Position, ...]

    def __str__(self) -> str:
        where = listing([name(cell) for cell in self.cells], limit=9)
        if self.rule == "circles":
            held = count_of(len(self.cells), "circle")
            return f"{self.digit} is in {held}, not {self.digit}: {where}"
        line = self.cells[0][0 if self.rule == "row" else 1]
        return f"{self.rule} {line} repeats {self.digit}: {where}"


def broken_rules(
    grid: Sequence[Sequence[int]], circles: Sequence[Sequence[bool]]
) -> list[Violation]:
    """Every rule that a grid breaks, with 0 for an empty cell.

    A digit is in too few circles only when the empty circles could no longer make up the number.
    """
    _require_square(grid, circles)
    found = [
        Violation("row", digit, tuple((row, column) for column in places))
        for row, line in enumerate(grid, 1)
        for digit, places in _repeats(line)
    ]
    found += [
        Violation("column", digit, tuple((row, column) for row in places))
        for column, line in enumerate(zip(*grid, strict=True), 1)
        for digit, places in _repeats(line)
    ]
    return found + list(_miscounts(grid, circles))


def _repeats(line: Iterable[int]) -> Iterator[tuple[int, list[int]]]:
    places = defaultdict(list)
    for place, digit in enumerate(line, 1):
        places[digit].append(place)
    return ((digit, at) for digit, at in places.items() if digit and len(at) > 1)


def _miscounts(
    grid: Sequence[Sequence[int]], circles: Sequence[Sequence[bool]]
) -> Iterator[Violation]:
    holders = defaultdict(list)
    for row, (digits, circled) in enumerate(zip(grid, circles, strict=True), 1):
        for column, digit in enumerate(digits, 1):
            if circled[column - 1]:
                holders[digit].append((row, column))
    empty = len(holders.pop(0, ()))
    for digit, cells in sorted(holders.items()):
        if not len(cells) <= digit <= len(cells) + empty:
            yield Violation("circles", digit, tuple(cells))


def _require_square(grid: Sequence[Sequence[int]], circles: Sequence[Sequence[bool]]) -> None:
    size = len(grid)
    if not size or len(circles) != size or any(len(row) != size for row in (*grid, *circles)):
        raise PulsarError("the grid and its circles must be squares of the same size")
    for row, digits in enumerate(grid, 1):
        for column, digit in enumerate(digits, 1):
            if type(digit) is not int or not 0 <= digit <= size:
                require(name((row, column)), digit, 0, size)
