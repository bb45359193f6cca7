"""The deductions. Each reasons from the rules alone.

A technique yields every step that it sees. The caller may apply a step before asking for the
next: knowledge only grows, so what was noticed earlier stays true.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from typing import TypeAlias

from pulsar_tui.core.grid import Marks, bit_set, members
from pulsar_tui.logic.candidates import Candidates, Cells, GridLine, Step, Technique, cells_of

Finder: TypeAlias = Callable[[Candidates], Iterator[Step]]


def only_places(known: Candidates) -> Iterator[Step]:
    for digit in known.digits:
        if known.fits[digit]:
            yield from only_places_of(known, digit, known.rows + known.columns)


def only_places_of(known: Candidates, digit: int, lines: Iterable[GridLine]) -> Iterator[Step]:
    fits = known.fits
    for line in lines:
        spots = fits[digit] & line.cells
        if spots.bit_count() == 1:
            evidence = line.cells | known.placed[digit]
            yield Step(Technique.ONLY_PLACE, (digit,), (line,), evidence, spots.bit_length() - 1)


def only_digits(known: Candidates) -> Iterator[Step]:
    once = twice = 0
    for cells in known.fits:
        twice |= once & cells
        once |= cells
    for digit in known.digits:
        while spots := known.fits[digit] & ~twice:
            cell = spots.bit_length() - 1
            yield Step(Technique.ONLY_DIGIT, (digit,), (), known.cross(cell) & ~known.empty, cell)
            twice |= 1 << cell


def complete_circles(known: Candidates) -> Iterator[Step]:
    for digit in known.digits:
        holders = known.placed[digit] & known.circles
        if holders.bit_count() == digit and (out := gains(known, (digit,), known.circles)):
            yield Step(Technique.CIRCLES_COMPLETE, (digit,), (), holders, rules_out=out)


def circle_total(known: Candidates) -> Iterator[Step]:
    _, never = circled_digits(known)
    if out := gains(known, members(never), known.circles):
        digits = tuple(digit for digit, _ in out)
        yield Step(Technique.CIRCLE_TOTAL, digits, (), known.circles, rules_out=out)


def circle_census(known: Candidates) -> tuple[Marks, Marks]:
    """The digits that are in a circle already, and the others that some circle could take."""
    seen = bit_set(digit for digit in known.digits if known.placed[digit] & known.circles)
    possible = bit_set(digit for digit in known.digits if known.fits[digit] & known.circles)
    return seen, possible & ~seen


def circled_digits(known: Candidates) -> tuple[Marks, Marks]:
    """The digits that must be circled, and those that the number of circles leaves out."""
    seen, undecided = circle_census(known)
    always, never = _sum_parts(known.circles.bit_count() - sum(members(seen)), undecided)
    return seen | always, never


@lru_cache(maxsize=4096)
def _sum_parts(total: int, digits: Marks) -> tuple[Marks, Marks]:
    """The digits in every way of making the total from different ones, and those in no way."""
    always = never = 0
    for digit in members(digits):
        sums = 1  # Bit k says whether some of the other digits add up to k.
        for part in members(digits & ~(1 << digit)):
            sums |= sums << part
        works_with = total >= digit and sums >> (total - digit) & 1
        works_without = sums >> total & 1
        if not works_with:
            never |= 1 << digit
        elif not works_without:
            always |= 1 << digit
    return always, never


def line_capacity(known: Candidates) -> Iterator[Step]:
    circled, _ = circled_digits(known)
    for digit in known.digits:
        must_be_circled = bool(circled >> digit & 1)
        for lines in (known.rows, known.columns):
            if known.fits[digit]:
                yield from _capacity(known, digit, lines, must_be_circled=must_be_circled)


def _capacity(
    known: Candidates, digit: int, lines: tuple[GridLine, ...], *, must_be_circled: bool
) -> Iterator[Step]:
    """Count the lines that can circle a digit, and those that must."""
    spots = known.fits[digit] | known.placed[digit]
    circled_spots = spots & known.circles
    plain_spots = spots & ~known.circles
    able = tuple(line for line in lines if line.cells & circled_spots)
    bound = tuple(line for line in able if not line.cells & plain_spots)
    if len(able) < digit:
        technique = Technique.TOO_FEW_LINES
        counted = able
        barred = known.circles
    elif len(able) == digit and must_be_circled:
        technique = Technique.LINES_NEEDED
        counted = able
        barred = cells_of(able) & ~known.circles
    elif len(bound) == digit:
        technique = Technique.LINES_USED
        counted = bound
        barred = known.circles & ~cells_of(bound)
    else:
        return
    if out := gains(known, (digit,), barred):
        yield Step(technique, (digit,), counted, cells_of(counted) & known.circles, rules_out=out)


def pairs(known: Candidates) -> Iterator[Step]:
    return _sets(known, 2)


def triples(known: Candidates) -> Iterator[Step]:
    return _sets(known, 3)


def _sets(known: Candidates, count: int) -> Iterator[Step]:
    options = {cell: known.options(cell) for cell in members(known.empty)}
    for line in known.rows + known.columns:
        by_cell = {cell: options[cell] for cell in members(line.cells & known.empty)}
        if len(by_cell) <= count + 1:
            continue  # What such a set would show, a single shows.
        for cells, marks in _closed_sets(by_cell, count):
            digits = tuple(members(marks))
            if out := gains(known, digits, line.cells & ~cells):
                yield Step(Technique.NAKED_SET, digits, (line,), cells, rules_out=out)
        by_digit = {digit: known.fits[digit] & line.cells for digit in known.digits}
        for marks, cells in _closed_sets(by_digit, count):
            if out := gains(known, (d for d in known.digits if not marks >> d & 1), cells):
                digits = tuple(members(marks))
                yield Step(Technique.HIDDEN_SET, digits, (line,), cells, rules_out=out)


def _closed_sets(choices: dict[int, int], count: int) -> Iterator[tuple[int, int]]:
    """Each `count` keys that have only `count` choices between them, with those choices."""
    narrow = [key for key, bits in choices.items() if 0 < bits.bit_count() <= count]
    for keys in combinations(narrow, count):
        union = 0
        for key in keys:
            union |= choices[key]
        if union.bit_count() == count:
            yield bit_set(keys), union


def gains(known: Candidates, digits: Iterable[int], cells: Cells) -> tuple[tuple[int, Cells], ...]:
    """What would be gained by ruling these digits out of these cells."""
    return tuple((digit, hit) for digit in digits if (hit := known.fits[digit] & cells))
