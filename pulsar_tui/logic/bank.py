"""The bank of expert puzzles, which take too long to find while a player waits.

`banks/` has a file for each size. A line is a figure, row by row with 1 for a circle, and then its
givens as cell:digit. A seed picks a line by its place, so the files can never change.
"""

from functools import cache
from math import isqrt
from pathlib import Path

from pulsar_tui.core.puzzle import Clues


@cache
def entries(size: int) -> tuple[str, ...]:
    """The lines of a size's file, which is read when it is first needed."""
    path = Path(__file__).with_name("banks") / f"expert-{size}.txt"
    return tuple(path.read_text(encoding="ascii").splitlines())


def clues_of(entry: str) -> Clues:
    figure, *pairs = entry.split()
    givens = [0] * len(figure)
    for pair in pairs:
        cell, digit = map(int, pair.split(":"))
        givens[cell] = digit
    return Clues(isqrt(len(figure)), tuple(mark == "1" for mark in figure), tuple(givens))
