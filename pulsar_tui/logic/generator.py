"""New puzzles under the same rules.

Seeds are public: a change here, to the bank or its shuffle, or to the order of the techniques,
that gives a seed another puzzle is a breaking change.
"""

from collections.abc import Iterator
from datetime import date

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import members
from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.logic import bank
from pulsar_tui.logic.candidates import Candidates
from pulsar_tui.logic.dice import Dice
from pulsar_tui.logic.latin import fill, has_rival
from pulsar_tui.logic.layouts import random_layout
from pulsar_tui.logic.levels import LEVELS
from pulsar_tui.logic.shuffle import shuffled
from pulsar_tui.logic.solver import grade, solves

_WEEK = (
    (5, Level.EASY),
    (6, Level.EASY),
    (6, Level.MEDIUM),
    (7, Level.MEDIUM),
    (7, Level.HARD),
    (8, Level.HARD),
    (9, Level.HARD),
)


def sizes_for(level: Level) -> range:
    return LEVELS[level].sizes


def require_offered(size: int, level: Level) -> None:
    sizes = sizes_for(level)
    if size not in sizes:
        raise PulsarError(f"{level} puzzles come in sizes {sizes[0]} to {sizes[-1]}, not {size}")


def generate(size: int, level: Level, seed: str) -> Puzzle:
    return next(batch(size, level, seed, 1))


def batch(size: int, level: Level, seed: str, count: int) -> Iterator[Puzzle]:
    """A seed's first puzzles, made as they are asked for. No two from the bank share an entry."""
    require_offered(size, level)
    if not LEVELS[level].is_banked:
        seeds = (f"{seed} {index}" if index else seed for index in range(count))
        return (_fresh(size, level, _dice(size, level, each)) for each in seeds)
    entries = bank.entries(size)
    if count > len(entries):
        raise PulsarError(
            f"there are {len(entries)} different {level} puzzles of size {size}, not {count}"
        )
    dice = _dice(size, level, seed)
    drawn = dice.shuffled(entries)[:count]
    return (grade(shuffled(bank.clues_of(entry), dice)) for entry in drawn)


def _dice(size: int, level: Level, seed: str) -> Dice:
    return Dice(f"{size} {level} {seed}")


def _fresh(size: int, level: Level, dice: Dice) -> Puzzle:
    while True:
        layout = random_layout(size, dice)
        if (solution := fill(size, layout, dice)) is None:
            continue
        circles = tuple(bool(layout.circles >> cell & 1) for cell in range(size**2))
        clues = _fewest_givens(Clues(size, circles, (0,) * size**2), solution, level, dice)
        if any(clues.givens) and has_rival(size, solution, clues.givens):
            puzzle = grade(clues)
            if puzzle.level == level:
                return puzzle


def daily_kind(day: date) -> tuple[int, Level]:
    return _WEEK[day.weekday()]


def daily(day: date) -> Puzzle:
    """The day's puzzle: small and easy on Monday, large and hard on Sunday."""
    return generate(*daily_kind(day), seed=f"daily {day.isoformat()}")


def _fewest_givens(blank: Clues, solution: tuple[int, ...], level: Level, dice: Dice) -> Clues:
    """Add givens where deduction is most stuck, then drop those that later ones made needless."""
    known = Candidates(blank)
    givens = list(blank.givens)
    added = []
    while not solves(known, level):
        cell = max(dice.shuffled(members(known.empty)), key=lambda c: known.options(c).bit_count())
        known.place(cell, solution[cell])
        givens[cell] = solution[cell]
        added.append(cell)
    for cell in added[:-1]:
        givens[cell] = 0
        if not solves(Candidates(blank._replace(givens=tuple(givens))), level):
            givens[cell] = solution[cell]
    return blank._replace(givens=tuple(givens))
