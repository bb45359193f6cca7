"""The table of levels, which the solver, the generator, the menus and the results all read."""

from functools import cache
from typing import NamedTuple

from pulsar_tui.core.puzzle import NEW_SIZES, Level
from pulsar_tui.logic import counting, techniques
from pulsar_tui.logic.techniques import Finder

_LARGER_SIZES = range(6, NEW_SIZES.stop)
"""Smaller grids almost never need more than the medium level's deductions."""


class LevelRow(NamedTuple):
    sizes: range
    summary: str
    """What the level asks of a player, in a few words."""
    adds: tuple[Finder, ...]
    """The deductions that it adds to those of the levels before it, easiest first."""
    is_banked: bool = False
    """Whether its puzzles are drawn from the bank, and not made afresh."""


LEVELS: dict[Level, LevelRow] = {
    Level.EASY: LevelRow(
        NEW_SIZES,
        "singles and counting",
        (
            techniques.only_places,
            techniques.only_digits,
            techniques.complete_circles,
            techniques.circle_total,
        ),
    ),
    Level.MEDIUM: LevelRow(NEW_SIZES, "counts along lines", (techniques.line_capacity,)),
    Level.HARD: LevelRow(
        _LARGER_SIZES, "pairs and triples", (techniques.pairs, techniques.triples)
    ),
    Level.EXPERT: LevelRow(
        _LARGER_SIZES,
        "covers and bands",
        (counting.narrow_covers, counting.bands, counting.wide_covers),
        is_banked=True,
    ),
}
"""Easiest first. The order of the deductions decides which puzzle a seed gives."""

HARDEST = list(LEVELS)[-1]


@cache
def finders(level: Level) -> tuple[Finder, ...]:
    """Every deduction that a level may use, easiest first."""
    levels = list(LEVELS)
    return tuple(find for each in levels[: levels.index(level) + 1] for find in LEVELS[each].adds)
