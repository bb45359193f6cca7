"""The bank of expert puzzles, which take too long to find while a player waits.

`banks/` has a file for each size, written by tools/expert_bank.py. A line is a figure, row by row
with 1 for a circle, and then its givens as cell:digit. A seed picks a line by its place, so any
change to a released file gives seeds other puzzles.
"""

from functools import cache
from math import isqrt
from pathlib import Path

from pulsar_tui.core.puzzle import Clues


def path_of(size: int) -> Path:
    return Path(__file__).with_name("banks") / f"expert-{size}.txt"


@cache
def entries(size: int) -> tuple[str, ...]:
    """The lines of a size's file, which is read when it is first needed."""
    return tuple(path_of(size).read_text(encoding="ascii").splitlines())


def clues_of(entry: str) -> Clues:
    figure, *pairs = entry.split()
    givens = [0] * len(figure)
    for pair in pairs:
        cell, digit = map(int, pair.split(":"))
        givens[cell] = digit
    return Clues(isqrt(len(figure)), tuple(mark == "1" for mark in figure), tuple(givens))
