"""What a puzzle is. Cells are listed in reading order, with 0 for no digit."""

from enum import StrEnum
from typing import NamedTuple

NEW_SIZES = range(4, 10)
"""The sizes of puzzles other than the spiral."""


class Level(StrEnum):
    """The hardest kind of deduction that a puzzle needs, easiest first."""

    EASY = "easy"
    MEDIUM = "medium"
    HARD = "hard"
    EXPERT = "expert"


class Clues(NamedTuple):
    """All that a player is shown at the start."""

    size: int
    circles: tuple[bool, ...]
    givens: tuple[int, ...]

    def circles_by_line(self) -> tuple[list[int], list[int]]:
        """How many circles each row has, and how many each column has."""
        size = self.size
        by_row = [sum(self.circles[row * size : (row + 1) * size]) for row in range(size)]
        by_column = [sum(self.circles[column::size]) for column in range(size)]
        return by_row, by_column


class Puzzle(NamedTuple):
    clues: Clues
    solution: tuple[int, ...]
    level: Level | None
    """None for the spiral, which is not graded."""

    @property
    def size(self) -> int:
        return self.clues.size

    @property
    def is_spiral(self) -> bool:
        return self.level is None
