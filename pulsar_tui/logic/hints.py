"""The next hint for a player's grid: a mistake if there is one, else the easiest deduction."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pulsar_tui.core.grid import Cell, Marks, bit_set, cell_at, cell_name, members, position_of
from pulsar_tui.core.phrases import listing
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.spiral import Spiral, label, piece
from pulsar_tui.logic.candidates import Candidates, Cells, GridLine, Step, Technique, lines_of
from pulsar_tui.logic.explain import (
    explain_round,
    explain_ruling_out,
    explain_run,
    explain_singles,
    words_for,
)
from pulsar_tui.logic.explain_counting import BandSum
from pulsar_tui.logic.pages import Page
from pulsar_tui.logic.solver import next_step
from pulsar_tui.logic.techniques import only_places_of
from pulsar_tui.logic.wording import Words

_LONGEST_RUN = 8
"""Of singles in a new puzzle: as many as three lines can give reasons for."""
LARGEST_DEDUCED = 25
"""Larger spirals are explained by the formula: the lesson would only repeat itself."""


class Hint(NamedTuple):
    pages: Sequence[Page]
    """A question that says where to look, and then the reason."""
    digits: Mapping[Cell, int]
    """Entries to make; 0 clears one."""
    marks: Mapping[Cell, Marks]
    """Pencil marks to set, so that what the hint rules out stays in view."""
    in_turn: bool = False
    """Whether each entry follows from those before it, and so is numbered."""
    band: BandSum | None = None
    is_mistake: bool = False
    """Whether it points at something of the player's that must be cleared."""


def next_hint(
    puzzle: Puzzle, digits: Sequence[int], marks: Sequence[Marks], *, whole_runs: bool = False
) -> Hint | None:
    """A hint, or None for a solved grid.

    With `whole_runs`, a hint on the spiral places a digit in every line that it is forced in.
    """
    if mistake := _wrong_entries(puzzle, digits) or _wrong_marks(puzzle, digits, marks):
        return mistake
    if all(digits):
        return None
    if puzzle.size > LARGEST_DEDUCED:
        return _by_formula(puzzle, digits)
    known = Candidates(puzzle.clues._replace(givens=tuple(digits)), marks)
    step = next_step(known)
    assert step, "a puzzle that deduction solves stays solvable as true digits are added"
    if step.places is None:
        return _ruling_out(known, step, whole_runs=whole_runs and puzzle.is_spiral)
    steps, words = _placing(known, step, whole_runs) if puzzle.is_spiral else _singles(known, step)
    return _placed(known, steps, words, bit_set(cell for cell, held in enumerate(marks) if held))


def _wrong_entries(puzzle: Puzzle, digits: Sequence[int]) -> Hint | None:
    wrong = [cell for cell, digit in enumerate(digits) if digit not in (0, puzzle.solution[cell])]
    if not wrong:
        return None
    entries = [f"the {digits[cell]} in {cell_name(puzzle.size, cell)}" for cell in wrong]
    them = "it" if len(wrong) == 1 else "them"
    reason = f"The solution does not have {listing(entries, 6, 'or')}. Clear {them} to go on."
    return _mistake(puzzle.size, wrong, "an entry is wrong", reason, dict.fromkeys(wrong, 0), {})


def _wrong_marks(puzzle: Puzzle, digits: Sequence[int], marks: Sequence[Marks]) -> Hint | None:
    wrong = [
        cell
        for cell, held in enumerate(marks)
        if held and not digits[cell] and not held >> puzzle.solution[cell] & 1
    ]
    if not wrong:
        return None
    names = listing([cell_name(puzzle.size, cell) for cell in wrong], limit=9)
    reason = f"The pencil marks in {names} leave out the true digit. Clear them to go on."
    fault = "some pencil marks leave out the true digit"
    return _mistake(puzzle.size, wrong, fault, reason, {}, dict.fromkeys(wrong, 0))


def _mistake(
    size: int,
    cells: list[Cell],
    fault: str,
    reason: str,
    digits: dict[Cell, int],
    marks: dict[Cell, Marks],
) -> Hint:
    rows, _ = lines_of(size)
    row = rows[cells[0] // size]
    question = Page(f"Look again at {row}, where {fault}.", row.cells)
    return Hint([question, Page(reason, bit_set(cells))], digits, marks, is_mistake=True)


def _ruling_out(known: Candidates, step: Step, *, whole_runs: bool) -> Hint:
    pages, band = explain_ruling_out(known, step)
    known.apply(step)
    marks = {cell: known.options(cell) for _, cells in step.rules_out for cell in members(cells)}
    # The spiral repeats one argument for each digit: after three, a whole digit is one hint.
    earlier = known.size - step.digits[0] - 1
    if whole_runs and earlier >= 2 and step.technique == Technique.LINES_NEEDED:
        run = _run(known, step.digits[0], step.lines[0])
        if run and not known.fits[step.digits[0]]:
            look, reason = explain_round(known, step, run, earlier)
            pages = [Page(look, known.circles), Page(reason, step.evidence, step.lines)]
            return Hint(pages, _entries(run), {}, in_turn=True)
    return Hint(pages, {}, marks, band=band)


def _placing(known: Candidates, first: Step, whole_runs: bool) -> tuple[list[Step], Words]:
    steps = [first]
    words = words_for(known, first)
    if whole_runs and first.lines:
        fitted = known.fits[first.digits[0]]
        steps = _run(known, first.digits[0], first.lines[0])
        if len(steps) > 1:
            words = explain_run(known, steps, fitted)
    return steps, words


def _singles(known: Candidates, first: Step) -> tuple[list[Step], Words]:
    """Every single in a row that the first begins. Any harder step waits for a hint of its own."""
    look, reason = words_for(known, first)
    steps: list[Step] = []
    step = next_step(known)
    while step and step.places is not None and len(steps) < _LONGEST_RUN:
        known.apply(step)
        steps.append(step)
        step = next_step(known)
    return steps, explain_singles(look, steps) if len(steps) > 1 else (look, reason)


def _placed(known: Candidates, steps: list[Step], words: Words, marked: Cells) -> Hint:
    """Make a hint of placings. Where a cell has marks, that of its digit is lit."""
    look, reason = words
    first = steps[0]
    area = first.lines[0].cells if first.lines else known.cross(first.places or 0)
    entries = _entries(steps)
    lit = tuple((digit, 1 << cell & marked) for cell, digit in entries.items())
    pages = [Page(look, area), Page(reason, first.evidence, first.lines, lit)]
    return Hint(pages, entries, {}, in_turn=len(steps) > 1)


def _run(known: Candidates, digit: int, like: GridLine) -> list[Step]:
    """Place a digit for as long as some line of this kind has only one place for it."""
    lines = known.parallel(like)
    steps = []
    while step := next(only_places_of(known, digit, lines), None):
        known.apply(step)
        steps.append(step)
    return steps


def _entries(steps: list[Step]) -> dict[Cell, int]:
    return {step.places: step.digits[0] for step in steps if step.places is not None}


def _by_formula(puzzle: Puzzle, digits: Sequence[int]) -> Hint:
    size = puzzle.size
    spiral, a, _ = label(size, *position_of(size, digits.index(0)))
    cells = [cell_at(size, position) for position in piece(size, spiral, a)]
    dual = f" A Dual cell holds {size + 1} minus that." if spiral == Spiral.DUAL else ""
    look = f"Look at {spiral} piece {a}, from {cell_name(size, cells[0])} outward."
    reason = (
        f"Count b = 1 to {a} outward along the piece. The formula gives {a + 1} − b where b is an "
        f"even number of steps from the nearer end, and b where it is odd.{dual}"
    )
    entries = {cell: puzzle.solution[cell] for cell in cells if not digits[cell]}
    return Hint([Page(look, bit_set(cells)), Page(reason, bit_set(cells))], entries, {})
