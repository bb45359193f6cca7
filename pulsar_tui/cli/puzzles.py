"""From an id on the command line to the puzzle that it names."""

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids
from pulsar_tui.logic.solver import grade


def puzzle_of(puzzle_id: str) -> Puzzle:
    return grade(ids.decode(puzzle_id))
