"""Covers and bands in words, with counts that a solver can check by eye."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from pulsar_tui.core.grid import cell_name, members
from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.logic.candidates import Candidates, Cells, GridLine, Step, Technique, cells_of
from pulsar_tui.logic.counting import Term, meeting, terms_of
from pulsar_tui.logic.pages import Page, packed
from pulsar_tui.logic.wording import MARKS_TIP, NUMBERS, Words, lines_text, why_circled


def x_wing(known: Candidates, step: Step) -> list[Page]:
    """Tell a cover with no count, if two lines whose marks form an X-wing rule out just as much."""
    ((digit, struck),) = step.rules_out
    fits = known.fits[digit]
    for parallel, crossing in permutations((known.rows, known.columns)):
        for pair in combinations(meeting(parallel, fits), 2):
            corners = fits & cells_of(pair)
            across = meeting(crossing, corners)
            if len(across) == 2 and fits & cells_of(across) & ~corners == struck:
                question = f"Where can {digit} go in {lines_text(pair)}? {MARKS_TIP}"
                reason = (
                    f"In {lines_text(pair)}, {digit} fits only {lines_text(across)}. That is an "
                    f"X-wing: those {pair[0].kind}s take the {digit} of both {across[0].kind}s. "
                    f"Rule {digit} out of {_part_of('rest', across, struck)}."
                )
                last = Page(reason, corners, pair + across, ((digit, corners),), step.rules_out)
                return [Page(question, corners, pair), last]
    return []


def cover(known: Candidates, step: Step) -> Words:
    """Tell a cover by its own lines."""
    ((digit, struck),) = step.rules_out
    count = len(step.lines)
    if step.technique == Technique.CIRCLE_COVER:
        kind, other_kind = "circle", "plain cell"
        needs = f"{count}{' more' if count < digit else ''} circles"
    else:
        kind, other_kind = "plain cell", "circle"
        copies = known.size - digit
        more = f", so {count} more" if count < copies else ""
        needs = f"{known.size}−{digit} = {copies} plain cells{more}"
    rows, columns = _rows_and_columns(step)
    row_names, column_names = lines_text(rows), lines_text(columns)
    crossings = struck & step.evidence & cells_of(rows) & cells_of(columns)
    parts = [_part_of(f"{other_kind}s", lines, struck & ~crossings) for lines in (rows, columns)]
    parts += [f"the crossing {cell_name(known.size, cell)}" for cell in members(crossings)]
    return (
        f"Which {kind}s can still take {digit}? Find {count} lines that hold them all.",
        f"Digit {digit} needs {needs}, and all that can take it lie in {count} lines: "
        f"{row_names}{', with' if count > 2 else ' and'} {column_names}.\n"
        f"So {row_names} and {column_names} each need their own {digit} in a {kind}"
        f"{', not one shared at a crossing' if crossings else ''}.\n{_rule_out(digit, parts)}",
    )


def short_cover(known: Candidates, step: Step) -> list[Page]:
    """Tell a cover by the lines that it leaves out, of those that run as most of its own do.

    They each lack the digit, and it has too few copies of the other kind to give them all one.
    """
    ((digit, struck),) = step.rules_out
    few, many = sorted(_rows_and_columns(step), key=len)
    lacking = tuple(
        line
        for line in known.parallel(many[0])
        if line not in many and not line.cells & known.placed[digit]
    )
    if step.technique == Technique.CIRCLE_COVER:
        its_cells, kind, other_kind = known.circles, "circle", "plain cell"
        total = f"{known.size}−{digit} = {count_of(known.size - digit, other_kind)}"
    else:
        its_cells, kind, other_kind = ~known.circles, "plain cell", "circle"
        total = count_of(digit, other_kind)
    spare = len(lacking) - len(few)
    least = NUMBERS[len(few)]
    places = known.fits[digit] & its_cells & cells_of(lacking)
    entries = known.placed[digit] & ~its_cells
    named = lines_text(lacking)
    question = f"Where can {digit} go in {named}? Count the {other_kind}s that it has left."
    count = (
        f"Digit {digit} takes {total}, with {spare or 'none'} still to place. "
        f"{named.capitalize()} each lack it, so at least {least} of them must have it in a {kind}."
    )
    elsewhere = struck & ~cells_of(few)
    parts = [_part_of("rest", few, struck), _part_of(f"{other_kind}s", many, elsewhere)]
    use = (
        f"In {named}, the only {kind}s for {digit} are in {lines_text(few)}, so they use just "
        f"{least}{f', and no {other_kind} is spare' if elsewhere else ''}."
    )
    pattern = Page(count, places | entries, lacking, ((digit, places),))
    used = pattern._replace(text=use, lines=(*lacking, *few))
    lines = used.lines + meeting(many, elsewhere)
    last = used._replace(text=_rule_out(digit, parts), lines=lines, struck=step.rules_out)
    premise = pattern._replace(text=why_circled(known, step.digits))
    return [Page(question, places | entries, lacking), *packed([premise, pattern, used, last])]


def _part_of(part: str, lines: Sequence[GridLine], struck: Cells) -> str:
    """Name a part of those of some parallel lines that lose a mark, if any does."""
    losing = meeting(lines, struck)
    return f"the {part} of {lines_text(losing)}" if losing else ""


def _rule_out(digit: int, parts: Sequence[str]) -> str:
    return f"Rule {digit} out of {', and '.join(filter(None, parts))}."


def _rows_and_columns(step: Step) -> tuple[list[GridLine], list[GridLine]]:
    rows = [line for line in step.lines if line.kind == "row"]
    return rows, [line for line in step.lines if line not in rows]


class BandSum(NamedTuple):
    at_most: bool
    """Whether the terms are the most that each digit can fill, rather than the least it must."""
    terms: list[Term]
    circles: int


def band(known: Candidates, step: Step) -> tuple[list[Page], BandSum]:
    """Give the question, the reason for each term of the sum, its total, and what follows."""
    at_most = step.technique == Technique.FULL_BAND
    circles = cells_of(step.lines) & known.circles & known.empty
    stated = _worth_stating(known, step, terms_of(known, step.lines, at_most=at_most))
    terms = list({term.digit: term for term in stated}.values())
    total = sum(term.copies for term in terms)

    place = f"the {count_of(circles.bit_count(), 'empty circle')} of {lines_text(step.lines)}"
    if at_most:
        question = f"How many of {place} can each digit fill, at most?"
        premise = ""
        verdict = (
            f"No other digit fits. That is {total} at most for {place}, so every limit is reached."
        )
    else:
        question = f"How many of {place} must each digit fill, at least?"
        premise = why_circled(known, [term.digit for term in stated if term.missing])
        verdict = f"That is {total} at least for {place}, so they hold just these."

    alike = defaultdict(list)
    for term in stated:
        alike[term.lines, term.are_bound, term.missing > 0].append(term)
    groups = sorted(alike.values(), key=lambda group: group[0].lines != step.lines)
    reasons = [_reason_for(known, step, group) for group in groups]
    pages = [
        Page(question),
        *packed([Page(premise), *reasons]),
        *packed([Page(verdict), *_conclusions(known, step)]),
    ]
    lit = [
        page._replace(cells=page.cells | circles, lines=page.lines + step.lines) for page in pages
    ]
    return lit, BandSum(at_most, terms, circles.bit_count())


def _worth_stating(known: Candidates, step: Step, tightest: list[list[Term]]) -> list[Term]:
    """Choose each digit's limits: those that rule something out, or else the simpler one."""
    barred = dict(step.rules_out)
    stated = []
    for terms in tightest:
        cells = barred.get(terms[0].digit, 0)
        telling = [t for t in terms if cells & (known.circles if t.are_bound else ~known.circles)]
        stated += [term for term in telling or terms[:1] if term.missing or term.lines]
    return stated


def _reason_for(known: Candidates, step: Step, terms: Sequence[Term]) -> Page:
    """Give the one reason for some digits' limits, and light the marks and entries that show it."""
    _, missing, lines, are_bound = terms[0]
    digits = [term.digit for term in terms]
    kind = step.lines[0].kind
    counts = _copies([(term.digit, term.copies) for term in terms])
    needs = _copies([(term.digit, term.missing) for term in terms])
    any_of = listing(digits, last="or")
    named = lines_text(lines) if lines else f"no {kind}"
    if missing and are_bound and not lines:
        text = f"Still to be circled, in the whole grid: only {needs}."
    elif missing and are_bound:
        text = (
            f"Still to be circled: {needs}. But {named}, with no plain cell for {any_of}, "
            f"must circle {'it' if len(digits) == 1 else 'each'}. That leaves at most {counts}."
        )
    elif missing:
        text = (
            f"Still to be circled: {needs}. Of the other {kind}s, {'only ' if lines else ''}"
            f"{named} can still circle {any_of}, which leaves {counts} here."
        )
    elif are_bound:
        text = f"With no plain cell for {any_of}, {named} must circle at least {counts}."
    elif lines == step.lines:
        return Page(f"At one to a {kind}, these circles hold at most {counts}.")
    else:
        text = f"Of these {kind}s, only {named} can still circle {any_of}: at most {counts}."
    marks = tuple((digit, known.fits[digit] & known.circles & cells_of(lines)) for digit in digits)
    entries = sum(known.placed[digit] & known.circles for digit in digits if missing)
    return Page(text, entries, lines, marks)


def _conclusions(known: Candidates, step: Step) -> Iterator[Page]:
    """Say which digits leave which cells, naming together those that leave the same lines."""
    parallel = known.parallel(step.lines[0])
    noun = parallel[0].kind
    rules = (
        (~known.circles, "From plain cells, rule out {}. Those {}s must circle them."),
        (known.circles, "From the circles, rule out {}. Those digits have none to spare."),
    )
    for kind, rule in rules:
        struck = tuple((digit, cells & kind) for digit, cells in step.rules_out if cells & kind)
        leaving = defaultdict(list)
        for digit, cells in struck:
            leaving[tuple(line for line in parallel if line.cells & cells)].append(digit)
        places = [f"{listing(digits)} in {lines_text(lines)}" for lines, digits in leaving.items()]
        if places:
            yield Page(rule.format("; ".join(places), noun), 0, sum(leaving, ()), struck=struck)


def _copies(counts: Sequence[tuple[int, int]]) -> str:
    """Digits and how many there are of each, as in "two 7s and one 6"."""
    return listing([f"{NUMBERS[n]} {digit}{'s' * (n > 1)}" for digit, n in counts])
