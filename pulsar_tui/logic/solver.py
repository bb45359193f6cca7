"""Solving by deduction alone. No step is a guess, so a grid that fills has one solution."""

from collections.abc import Iterator

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import rows_of
from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.core.rules import broken_rules
from pulsar_tui.logic.candidates import Candidates, Step
from pulsar_tui.logic.levels import HARDEST, LEVELS, finders


def next_step(known: Candidates) -> Step | None:
    """The easiest step there is, not yet applied."""
    return next((step for find in finders(HARDEST) for step in find(known)), None)


def deduce(known: Candidates, level: Level = HARDEST) -> Iterator[Step]:
    """Apply and yield steps until none is left, going back to the easiest kind after each gain."""
    while known.empty:
        for find in finders(level):
            gained = False
            for step in find(known):
                known.apply(step)
                gained = True
                yield step
            if gained:
                break
        else:
            return


def solves(known: Candidates, level: Level) -> bool:
    """Deduce as far as the level reaches, and say whether that filled the grid."""
    for _ in deduce(known, level):
        pass
    return not known.empty


def grade(clues: Clues) -> Puzzle:
    """The puzzle that the clues make, with its solution and the lowest level that finds it."""
    known = Candidates(clues)
    level = next((level for level in LEVELS if solves(known, level)), None)
    size = clues.size
    if level is None or broken_rules(rows_of(size, known.grid), rows_of(size, clues.circles)):
        raise PulsarError("that puzzle has no single solution that deduction can reach")
    return Puzzle(clues, tuple(known.grid), level)
