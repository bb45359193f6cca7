"""The collection of figures that, like the spiral, have one solution with no givens.

`banks/no-givens.txt` draws them with `o` for a circle: a paragraph for each size, its figures side
by side. A figure's form and its number are public, so a new one can only go at the end.
"""

from functools import cache
from pathlib import Path

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.puzzle import NEW_SIZES, Clues, Puzzle
from pulsar_tui.logic.solver import grade

_FILE = Path(__file__).with_name("banks") / "no-givens.txt"


def figures(size: int) -> tuple[Clues, ...]:
    if size not in NEW_SIZES:
        sizes = f"{NEW_SIZES[0]} to {NEW_SIZES[-1]}"
        raise PulsarError(f"figures with no givens come in sizes {sizes}, not {size}")
    return _collection()[size]


def numbered_puzzle(size: int, number: int) -> Puzzle:
    """The puzzle of a size's figure, counting from 1."""
    count = len(figures(size))
    if not 1 <= number <= count:
        raise PulsarError(f"the figures of size {size} with no givens are numbered 1 to {count}")
    return grade(figures(size)[number - 1])


def number_of(puzzle: Puzzle) -> int | None:
    """A puzzle's number in the collection, however it was opened, or None if it is not there."""
    if puzzle.is_spiral or any(puzzle.clues.givens):
        return None
    same_size = figures(puzzle.size)
    return same_size.index(puzzle.clues) + 1 if puzzle.clues in same_size else None


@cache
def _collection() -> dict[int, tuple[Clues, ...]]:
    collection = {}
    for paragraph in _FILE.read_text(encoding="ascii").split("\n\n"):
        lines = [line.split() for line in paragraph.splitlines()]
        collection[len(lines)] = tuple(map(_clues_of, zip(*lines, strict=True)))
    return collection


def _clues_of(rows: tuple[str, ...]) -> Clues:
    circles = tuple(mark == "o" for mark in "".join(rows))
    return Clues(len(rows), circles, givens=(0,) * len(circles))
