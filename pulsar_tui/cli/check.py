"""The check command."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from shutil import get_terminal_size

from pulsar_tui.cli.output import ignoring_closed_pipe, wants_colour
from pulsar_tui.cli.puzzles import puzzle_of
from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.core.grid import Grid, Layout, Position, flatten, name, rows_of, transposed
from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.core.puzzle import NEW_SIZES, Clues, Puzzle
from pulsar_tui.core.rules import broken_rules
from pulsar_tui.core.solution import circles, solution
from pulsar_tui.formats.reader import Judge, Score, read_sheet
from pulsar_tui.formats.sheet import Sheet
from pulsar_tui.logic.solver import grade

_NAMED = 20
"""How many faults of each kind are listed."""
_BOLD_GREEN = "\x1b[1;32m"
_BOLD_YELLOW = "\x1b[1;33m"
_RESET = "\x1b[0m"


def check(args: Namespace) -> int:
    """Print what is wrong with a grid file, and a verdict. Return 0 only if it is solved."""
    puzzle = puzzle_of(args.puzzle) if args.puzzle else None
    sheet = _read(args.file, partial(score, puzzle=puzzle))
    grid = sheet.grid
    if sheet.puzzle_id and not puzzle:
        puzzle = puzzle_of(sheet.puzzle_id)
    if puzzle and not _fits(sheet, puzzle):
        puzzle_id = args.puzzle or sheet.puzzle_id
        raise PulsarError(f"the grid's size or circles are not those of puzzle {puzzle_id}")
    layout, answer = _key(sheet, puzzle)
    broken = broken_rules(grid, layout)
    wrong = _wrong_cells(grid, answer) if answer else []
    is_wrong = bool(broken or wrong)
    if is_wrong and _counts_from_zero(sheet):
        raise PulsarError(
            f"the grid seems to count from 0: every row and column has 0 to {len(grid) - 1}; "
            "add 1 to each digit, or write . in each empty cell"
        )
    if is_wrong:
        faults = {"broken rule": len(broken), "wrong cell": len(wrong)}
        counts = [count_of(count, noun) for noun, count in faults.items() if count]
        verdict = f"Not solved ({len(grid)}x{len(grid)}): {listing(counts)}."
    else:
        verdict = _verdict_on_progress(grid, layout, has_answer=answer is not None)
    if wants_colour():
        verdict = f"{_BOLD_YELLOW if is_wrong else _BOLD_GREEN}{verdict}{_RESET}"
    entries = (f"{name((r, c))} is wrong: it is not {grid[r - 1][c - 1]}" for r, c in wrong)
    is_solved = not is_wrong and all(map(all, grid))
    with ignoring_closed_pipe():  # The exit status still has to tell.
        if sys.stdout.isatty() and not is_solved:
            at_fault = wrong if answer else [cell for rule in broken for cell in rule.cells]
            _show(grid, layout, set(at_fault))
        _list(map(str, broken), len(broken), "broken rule")
        _list(entries, len(wrong), "wrong cell")
        if is_wrong and transposed(grid) == answer:
            print("The grid is the solution transposed: its rows are the solution's columns.")
        print(verdict)
    return 0 if is_solved else 1


def score(sheet: Sheet, puzzle: Puzzle | None = None) -> Score:
    """Count a reading's wrong cells, or its broken rules where the solution is not known.

    The circles of a known puzzle do not come by chance, and seldom does the usual number of them.
    """
    if puzzle and not _fits(sheet, puzzle):
        return 1, 0
    layout, answer = _key(sheet, puzzle)
    if answer:
        return 0, len(_wrong_cells(sheet.grid, answer))
    has_usual_count = sum(map(sum, layout)) == sum(range(len(layout) + 1))
    return 1 if has_usual_count else 2, len(broken_rules(sheet.grid, layout))


def _show(grid: Grid, layout: Layout, marked: set[Position]) -> None:
    """Print the grid as it was read, or as much of it as the terminal has room for."""
    size = len(grid)
    cell_width = len(f"({size})!")
    shown = min(size, get_terminal_size().columns // cell_width)
    corner = f"; its first {shown} rows and columns" if shown < size else ""
    key = ", with ! after each cell at fault" if marked else ""
    print(f"Read as {size}x{size}{key}{corner}:")
    has_colour = wants_colour()
    for row, digits in enumerate(grid[:shown], 1):
        line = ""
        for column, digit in enumerate(digits[:shown], 1):
            is_marked = (row, column) in marked
            form = "({}){}" if layout[row - 1][column - 1] else "{}{} "
            cell = form.format(digit or ".", "!" if is_marked else " ").rjust(cell_width)
            line += f"{_BOLD_YELLOW}{cell}{_RESET}" if is_marked and has_colour else cell
        print(line.rstrip())


def _verdict_on_progress(grid: Grid, layout: Layout, *, has_answer: bool) -> str:
    """The verdict on a grid in which no fault was found."""
    shape = f"{len(grid)}x{len(grid)}"
    empty = sum(row.count(0) for row in grid)
    if not empty:
        return f"Solved ({shape})."
    to_go = f"{count_of(empty, 'cell')} to go"
    if has_answer or _deducible(grid, layout):
        return f"Correct so far ({shape}): {to_go}."
    return f"No rule is broken ({shape}), with {to_go}. Give --puzzle ID to check each digit."


def _read(file: str, judge: Judge) -> Sheet:
    try:
        if file == "-":
            if not sys.stdin:
                raise PulsarError("standard input is closed")
            return read_sheet(sys.stdin.buffer, judge)
        with Path(file).open("rb") as opened:
            return read_sheet(opened, judge)
    except OSError as error:
        raise PulsarError(f"cannot read {quote(file, 200)}: {error.strerror}") from None


def _fits(sheet: Sheet, puzzle: Puzzle) -> bool:
    layout = rows_of(puzzle.size, puzzle.clues.circles)
    return puzzle.size == len(sheet.grid) and sheet.circles in (None, layout)


def _key(sheet: Sheet, puzzle: Puzzle | None) -> tuple[Layout, Grid | None]:
    """The circles to check against, and the solution if it is known."""
    size = len(sheet.grid)
    if puzzle:
        return rows_of(size, puzzle.clues.circles), rows_of(size, puzzle.solution)
    spiral = circles(size)
    if sheet.circles and sheet.circles != spiral:
        return sheet.circles, None
    return spiral, solution(size)


def _counts_from_zero(sheet: Sheet) -> bool:
    """Whether the file is a full Latin square on 0 to N - 1."""
    digits = set(range(len(sheet.grid)))
    lines = [*sheet.grid, *transposed(sheet.grid)]
    return sheet.has_zeros and all(set(line) == digits for line in lines)


def _deducible(grid: Grid, layout: Layout) -> bool:
    """Whether deduction finishes the grid from here, which shows that all of it is right."""
    if len(grid) not in NEW_SIZES:
        return False
    try:
        grade(Clues(len(grid), flatten(layout), flatten(grid)))
    except PulsarError:
        return False
    return True


def _wrong_cells(grid: Grid, answer: Grid) -> list[Position]:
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
