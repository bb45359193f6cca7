"""The expert deductions, cover and band, which count over several lines at once."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from pulsar_tui.core.grid import Marks, bit_set, members
from pulsar_tui.logic.candidates import Candidates, Cells, GridLine, Step, Technique, cells_of
from pulsar_tui.logic.techniques import circled_digits, gains

_MOST_ONE_WAY = 2
"""A cover has at most this many rows, or at most this many columns."""
NARROW = 3
"""The breadth of a cover that can be taken in at a glance."""


def narrow_covers(known: Candidates) -> Iterator[Step]:
    return (step for step in _covers(known) if breadth(known, step) <= NARROW)


def wide_covers(known: Candidates) -> Iterator[Step]:
    return (step for step in _covers(known) if breadth(known, step) > NARROW)


def breadth(known: Candidates, cover: Step) -> int:
    """How many lines it takes to notice a cover: its own, or the parallel ones it leaves out."""
    rows = sum(line.kind == "row" for line in cover.lines)
    lacking = known.size - known.placed[cover.digits[0]].bit_count()
    return min(len(cover.lines), lacking - max(rows, len(cover.lines) - rows))


def _covers(known: Candidates) -> list[Step]:
    """Every cover that rules something out, those of fewest lines first."""
    circled, _ = circled_digits(known)
    steps: list[Step] = []
    for digit in known.digits:
        if circled >> digit & 1:
            plain_copies = known.size - digit
            steps += _covers_of(known, Technique.CIRCLE_COVER, digit, known.circles, digit)
            steps += _covers_of(known, Technique.PLAIN_COVER, digit, ~known.circles, plain_copies)
    return sorted(steps, key=lambda step: len(step.lines))


def _covers_of(
    known: Candidates, technique: Technique, digit: int, kind: Cells, copies: int
) -> Iterator[Step]:
    """The covers of a digit that has so many copies in this kind of cell."""
    missing = copies - (known.placed[digit] & kind).bit_count()
    spots = known.fits[digit] & kind
    for rows, columns in _covering_lines(known, spots, missing):
        covered = cells_of(rows) | cells_of(columns)
        crossings = cells_of(rows) & cells_of(columns)
        barred = known.fits[digit] & (covered & ~kind | crossings)
        if barred:
            evidence = (covered | known.placed[digit]) & kind
            yield Step(technique, (digit,), rows + columns, evidence, rules_out=((digit, barred),))


def _covering_lines(
    known: Candidates, spots: Cells, count: int
) -> Iterator[tuple[tuple[GridLine, ...], tuple[GridLine, ...]]]:
    """Some rows and some columns, `count` lines in all, that have every one of the spots."""
    rows = meeting(known.rows, spots)
    columns = meeting(known.columns, spots)
    for few in range(1, min(_MOST_ONE_WAY, count // 2) + 1):
        for chosen in combinations(rows, few):
            if len(across := meeting(columns, spots & ~cells_of(chosen))) == count - few:
                yield chosen, across
        for chosen in combinations(columns, few):
            if len(across := meeting(rows, spots & ~cells_of(chosen))) == count - few:
                yield across, chosen


def meeting(lines: Sequence[GridLine], cells: Cells) -> tuple[GridLine, ...]:
    return tuple([line for line in lines if line.cells & cells])


class _Reach(NamedTuple):
    """Where a digit can still be circled. A set of parallel lines has one bit for each."""

    digit: int
    missing: int
    """The circles that it has yet to fill, if it is circled at all."""
    able: int
    """The lines with an empty circle that can take it."""
    bound: int
    """Those of them with no plain cell that can."""

    def room(self, band: int) -> int:
        return (self.able & band).bit_count()

    def spare(self, band: int) -> int:
        """Its missing circles, less those that lines outside the band must have."""
        return self.missing - (self.bound & ~band).bit_count()

    def most(self, band: int) -> int:
        return min(self.room(band), self.spare(band))


def _reaches(known: Candidates, lines: Sequence[GridLine]) -> list[_Reach]:
    reaches = []
    for digit in known.digits:
        if able := _bits(meeting(lines, known.fits[digit] & known.circles)):
            free = _bits(meeting(lines, known.fits[digit] & ~known.circles))
            missing = digit - (known.placed[digit] & known.circles).bit_count()
            reaches.append(_Reach(digit, missing, able, able & ~free))
    return reaches


def _bits(lines: Sequence[GridLine]) -> int:
    return bit_set(line.number - 1 for line in lines)


class Term(NamedTuple):
    """A limit on how many of a band's empty circles one digit fills.

    It is one for each of some lines of the band or, if `missing` is not 0, the digit's missing
    circles less one for each of some lines outside it.
    """

    digit: int
    missing: int
    lines: tuple[GridLine, ...]
    are_bound: bool
    """Whether the lines are those that must circle the digit, rather than those that can."""

    @property
    def copies(self) -> int:
        return self.missing - len(self.lines) if self.missing else len(self.lines)


def terms_of(known: Candidates, band: Sequence[GridLine], *, at_most: bool) -> list[list[Term]]:
    """For each digit that a circle can take, its tightest limits: one, or two that are equal."""
    parallel = known.parallel(band[0])
    inside = _bits(band)
    circled, _ = circled_digits(known)
    tightest = []
    for digit, missing, able, bound in _reaches(known, parallel):
        within, beyond = (able, bound) if at_most else (bound, able)
        terms = [Term(digit, 0, _lines_in(parallel, within & inside), not at_most)]
        if at_most or circled >> digit & 1:
            terms.append(Term(digit, missing, _lines_in(parallel, beyond & ~inside), at_most))
        limit = (min if at_most else max)(term.copies for term in terms)
        tightest.append([term for term in terms if term.copies == limit])
    return tightest


def _lines_in(parallel: Sequence[GridLine], bits: int) -> tuple[GridLine, ...]:
    return tuple(parallel[index] for index in members(bits))


def bands(known: Candidates) -> Iterator[Step]:
    """Every band that rules something out, the easiest to notice first."""
    steps = [*_bands_of(known, known.rows), *_bands_of(known, known.columns)]
    return iter(sorted(steps, key=lambda step: (not stands_out(known, step), len(step.lines))))


def stands_out(known: Candidates, band: Step) -> bool:
    """Whether a band is the lines with the most circles or the fewest, counting all or empty."""
    others = [line for line in known.parallel(band.lines[0]) if line not in band.lines]
    for circles in (known.circles, known.circles & known.empty):
        inside = [(line.cells & circles).bit_count() for line in band.lines]
        outside = [(line.cells & circles).bit_count() for line in others if line.cells & circles]
        if not outside or min(inside) >= max(outside) or max(inside) <= min(outside):
            return True
    return False


def _bands_of(known: Candidates, parallel: Sequence[GridLine]) -> Iterator[Step]:
    reaches = _reaches(known, parallel)
    empty_circles = known.circles & known.empty
    lines = meeting(parallel, empty_circles)
    circles_in = {0: 0}
    for line in lines:
        count = (line.cells & empty_circles).bit_count()
        bit = _bits([line])
        circles_in |= {band | bit: circles + count for band, circles in circles_in.items()}
    for band, circles in circles_in.items():
        if band and sum([reach.most(band) for reach in reaches]) == circles:
            out = _at_their_limits(known, parallel, band, reaches)
            if out:
                yield _band_step(known, lines, band, out)


def _at_their_limits(
    known: Candidates, parallel: Sequence[GridLine], band: int, reaches: Sequence[_Reach]
) -> tuple[tuple[int, Cells], ...]:
    """What is ruled out when every digit fills as many of the band's circles as it can."""
    out: tuple[tuple[int, Cells], ...] = ()
    for reach in reaches:
        barred = 0
        if reach.most(band) == reach.room(band):
            circling = cells_of(_lines_in(parallel, reach.able & band))
            barred |= circling & ~known.circles
        if reach.most(band) == reach.spare(band):
            unbound = reach.able & ~band & ~reach.bound
            barred |= cells_of(_lines_in(parallel, unbound)) & known.circles
        out += gains(known, (reach.digit,), barred)
    return out


def _band_step(
    known: Candidates, lines: Sequence[GridLine], band: int, out: tuple[tuple[int, Cells], ...]
) -> Step:
    """State a full band from its own side, or from the other lines' if that is less to count."""
    full = tuple(line for line in lines if _bits([line]) & band)
    sparse = tuple(line for line in lines if line not in full)
    empty_circles = known.circles & known.empty
    left_over = (cells_of(sparse) & empty_circles).bit_count()
    circled, _ = circled_digits(known)
    is_told_by_the_rest = (
        0 < 2 * left_over <= empty_circles.bit_count()
        and _least_filled(known, sparse, circled) == left_over
        and all(circled >> digit & 1 for digit, cells in out if cells & ~known.circles)
    )
    technique = Technique.SPARSE_BAND if is_told_by_the_rest else Technique.FULL_BAND
    counted = sparse if is_told_by_the_rest else full
    digits = tuple(digit for digit, _ in out)
    return Step(technique, digits, counted, cells_of(counted), rules_out=out)


def _least_filled(known: Candidates, band: Sequence[GridLine], digits: Marks) -> int:
    """How many of a band's empty circles these digits must fill between them."""
    limits = terms_of(known, band, at_most=False)
    return sum(term.copies for term, *_ in limits if digits >> term.digit & 1)
