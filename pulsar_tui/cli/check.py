"""The check command."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from pulsar_tui.cli.output import ignoring_closed_pipe, wants_colour
from pulsar_tui.cli.puzzles import puzzle_of
from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.core.grid import flatten, name, rows_of
from pulsar_tui.core.phrases import count_of
from pulsar_tui.core.puzzle import NEW_SIZES, Clues
from pulsar_tui.core.rules import broken_rules
from pulsar_tui.core.solution import circles, solution
from pulsar_tui.formats.reader import read_sheet
from pulsar_tui.formats.sheet import Sheet
from pulsar_tui.logic.solver import grade

_NAMED = 20


def check(args: Namespace) -> int:
    sheet = _read(args.file)
    grid = sheet.grid
    layout, answer = _puzzle(sheet, args.puzzle or sheet.puzzle_id)
    broken = broken_rules(grid, layout)
    wrong = _wrong_cells(grid, answer) if answer else []
    is_wrong = bool(broken or wrong)
    if is_wrong and _counts_from_zero(sheet):
        raise PulsarError(
            f"the grid seems to count from 0: every row and column has 0 to {len(grid) - 1}; "
            "add 1 to each digit, or write . in each empty cell"
        )
    empty = sum(row.count(0) for row in grid)
    shape = f"{len(grid)}x{len(grid)}"
    to_go = f"{count_of(empty, 'cell')} to go"
    if is_wrong:
        counts = ((len(broken), "broken rule"), (len(wrong), "wrong cell"))
        verdict = f"Not solved ({shape}): {' and '.join(count_of(*c) for c in counts if c[0])}."
    elif not empty:
        verdict = f"Solved ({shape})."
    elif answer or _deducible(grid, layout):
        verdict = f"Correct so far ({shape}): {to_go}."
    else:
        verdict = (
            f"No rule is broken ({shape}), with {to_go}. Give --puzzle ID to check each digit."
        )
    entries = (f"{name(at)} is wrong: it is not {grid[at[0] - 1][at[1] - 1]}" for at in wrong)
    with ignoring_closed_pipe():  # The exit status still has to tell.
        _list(map(str, broken), len(broken), "broken rule")
        _list(entries, len(wrong), "wrong cell")
        if is_wrong and _transposed(grid) == answer:
            print("The grid is the solution transposed: its rows are the solution's columns.")
        print(f"\x1b[1;{33 if is_wrong else 32}m{verdict}\x1b[0m" if wants_colour() else verdict)
    return int(is_wrong or empty > 0)


def _read(file: str) -> Sheet:
    try:
        if file == "-":
            if not sys.stdin:
                raise PulsarError("standard input is closed")
            return read_sheet(sys.stdin.buffer)
        with Path(file).open("rb") as opened:
            return read_sheet(opened)
    except OSError as error:
        raise PulsarError(f"cannot read {quote(file, 200)}: {error.strerror}") from None


def _puzzle(sheet: Sheet, puzzle_id: str | None) -> tuple[list[list[bool]], list[list[int]] | None]:
    """The circles to check against, and the solution if it is known."""
    size = len(sheet.grid)
    if puzzle_id:
        puzzle = puzzle_of(puzzle_id)
        layout = rows_of(puzzle.size, puzzle.clues.circles)
        if puzzle.size != size or sheet.circles not in (None, layout):
            raise PulsarError(f"the grid's size or circles are not those of puzzle {puzzle_id}")
        return layout, rows_of(size, puzzle.solution)
    spiral = circles(size)
    return (
        (spiral, solution(size))
        if sheet.circles in (None, spiral)
        else (sheet.circles or spiral, None)
    )


def _transposed(grid: list[list[int]]) -> list[list[int]]:
    return [list(column) for column in zip(*grid, strict=True)]


def _counts_from_zero(sheet: Sheet) -> bool:
    """Whether the file is a full Latin square on 0 to N - 1."""
    digits = set(range(len(sheet.grid)))
    lines = [*sheet.grid, *_transposed(sheet.grid)]
    return sheet.has_zeros and all(set(line) == digits for line in lines)


def _deducible(grid: list[list[int]], layout: list[list[bool]]) -> bool:
    """Whether deduction finishes the grid from here, which shows that all of it is right."""
    if len(grid) not in NEW_SIZES:
        return False
    try:
        grade(Clues(len(grid), flatten(layout), flatten(grid)))
    except PulsarError:
        return False
    return True


def _wrong_cells(grid: list[list[int]], answer: list[list[int]]) -> list[tuple[int, int]]:
    return [
        (row, column)
        for row, (digits, right) in enumerate(zip(grid, answer, strict=True), 1)
        for column, digit in enumerate(digits, 1)
        if digit and digit != right[column - 1]
    ]


def _list(faults: Iterator[str], total: int, noun: str) -> None:
    for fault in islice(faults, _NAMED):
        print(fault)
    if total > _NAMED:
        print(f"... and {count_of(total - _NAMED, f'more {noun}')}")
