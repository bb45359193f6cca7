"""Deductions in words: where to look, and why the step holds."""

from collections.abc import Callable, Sequence

from pulsar_tui.core.grid import Cell, bit_set, cell_name, members
from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.logic.candidates import Candidates, Cells, Step, Technique, cells_of
from pulsar_tui.logic.counting import breadth
from pulsar_tui.logic.explain_counting import BandSum, band, cover, short_cover, x_wing
from pulsar_tui.logic.pages import LONGEST_PAGE, Page, packed
from pulsar_tui.logic.techniques import circle_census
from pulsar_tui.logic.wording import (
    MARKS_TIP,
    NUMBERS,
    Words,
    lines_text,
    shares,
    sum_text,
    why_circled,
)

_BANDS = (Technique.FULL_BAND, Technique.SPARSE_BAND)
_COVERS = (Technique.CIRCLE_COVER, Technique.PLAIN_COVER)
_SETS = (Technique.NAKED_SET, Technique.HIDDEN_SET)
_OF_A_CIRCLED_DIGIT = (Technique.LINES_NEEDED, *_COVERS)


def words_for(known: Candidates, step: Step) -> Words:
    """Put any step but a band into words, given what was known just before it."""
    return _EXPLAINERS[step.technique](known, step)


def explain_ruling_out(known: Candidates, step: Step) -> tuple[list[Page], BandSum | None]:
    """Tell a step that rules something out: its question, and then its reason and its result."""
    if step.technique in _BANDS:
        return band(known, step)
    if step.technique in _COVERS and (pages := x_wing(known, step)):
        return pages, None
    if step.technique in _COVERS and breadth(known, step) < len(step.lines):
        return short_cover(known, step), None
    look, reason = words_for(known, step)
    premise = why_circled(known, step.digits) if step.technique in _OF_A_CIRCLED_DIGIT else ""
    *grounds, result = reason.split("\n")

    marks = tuple((digit, known.fits[digit] & step.evidence) for digit in step.digits)
    holders = 0
    for digit in step.digits:
        holders |= known.fits[digit] | known.placed[digit]
    pattern = Page("", step.evidence & holders if step.lines else step.evidence, step.lines, marks)
    claims = [pattern._replace(text=text) for text in (premise, *grounds)]
    last = pattern._replace(text=result, struck=step.rules_out)
    area = pattern.cells if step.technique in _COVERS else known.circles
    if step.technique in _SETS:
        area = cells_of(step.lines)
    return [Page(look, area), *packed([*claims, last])], None


def explain_run(known: Candidates, steps: Sequence[Step], fitted: Cells) -> Words:
    """Put into words several placings of one digit, given where it fitted before the first."""
    (digit,) = steps[0].digits
    first = steps[0].lines[0]
    second = steps[1].lines[0]
    cells = _placings(known, steps)
    if not known.empty:
        lacking = f"Every {first.kind} with an empty cell lacks only {digit}"
        return "Which digit is still missing?", f"{lacking}: {listing(cells, limit=9)}."
    start = steps[0].places or 0
    end = steps[-1].places or 0
    reason = f"Only {cells[0]} can take {digit} in {first}. "
    first_forces_second = fitted & second.cells & known.cross(start)
    if first_forces_second:
        row, column = divmod(start, known.size)
        across = known.columns[column] if first.kind == "row" else known.rows[row]
        reason += f"Then {across} has its {digit}, so {second} has only {cells[1]}."
    else:
        reason += f"Only {cells[1]} can in {second}."
    if cells[2:]:
        most_named = 7 if known.size <= 9 else 3
        reason += f" Next, in the same way: {listing(cells[2:], limit=most_named)}."
    if _is_circled(known, start) and not _is_circled(known, end):
        reason += f" Where no circle can take {digit}, a plain cell does."
    look = f"Where can {digit} go in {first}? Place it, and more will follow."
    return look, reason


def explain_singles(question: str, steps: Sequence[Step]) -> Words:
    """Put into words a run of singles, by their numbers on the board."""
    reason = _in_turn(steps, "is {line}'s only place for {digit}")
    if len(reason) > LONGEST_PAGE:
        reason = _in_turn(steps, "must be {line}'s {digit}")
    return f"{question} It leads to {NUMBERS[len(steps) - 1]} more.", reason


def _in_turn(steps: Sequence[Step], only_place: str) -> str:
    """Give each single a clause of its own, with these words for a digit's one place in a line."""
    clauses = []
    for number, step in enumerate(steps, 1):
        (digit,) = step.digits
        if step.lines:
            clauses.append(f"#{number} {only_place.format(line=step.lines[0], digit=digit)}")
        else:
            clauses.append(f"#{number} can only be {digit}")
    return f"In turn: {'; '.join(clauses)}."


def explain_round(known: Candidates, step: Step, run: Sequence[Step], earlier: int) -> Words:
    """Put into words a whole digit at once, for a player who has met the argument before."""
    (digit,) = step.digits
    kind = step.lines[0].kind
    cells = listing(_placings(known, run), limit=9 if known.size <= 9 else 3)
    able = lines_text(step.lines)
    if earlier == 2:
        return (
            f"See the pattern? Each digit uses up the circles of one more {kind}. Try {digit}.",
            f"Only {able} can still circle {digit}, and it needs them all. Start where "
            f"there is just one free circle, and each {digit} forces the next: {cells}.",
        )
    return (
        f"Your turn with {digit}: which {kind} has just one free circle?",
        f"Likewise, {able} must circle {digit}. In turn, that forces {cells}.",
    )


def _placings(known: Candidates, steps: Sequence[Step]) -> list[str]:
    return [cell_name(known.size, step.places or 0) for step in steps]


def _is_circled(known: Candidates, cell: Cell) -> bool:
    return bool(known.circles >> cell & 1)


def _only_place(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    (line,) = step.lines
    cell = step.places or 0
    others = list(members(line.cells & known.empty & ~(1 << cell)))
    look = f"Where can {digit} go in {line}?"
    name = cell_name(known.size, cell)
    if not others:
        return look, f"{name} is the last empty cell in {line}, and {digit} is the digit missing."
    blocked = [other for other in others if known.cross(other) & known.placed[digit]]
    causes = []
    if blocked:
        crossing = known.columns if line.kind == "row" else known.rows
        shut = [across for across in crossing if across.cells & bit_set(blocked)]
        causes.append(f"{lines_text(shut)} already {'holds' if len(shut) == 1 else 'hold'} one")
    if len(blocked) < len(others):
        unblocked = [other for other in others if other not in blocked]
        are_all_plain = not known.circles & bit_set(unblocked)
        if are_all_plain and _is_circled(known, cell):
            causes.append("it cannot be in a plain cell, as the marks show")
        else:
            causes.append("the pencil marks rule it out of the other cells")
    why = ", and ".join(causes)
    return look, f"{str(line).capitalize()} needs its {digit}, but {why}. That leaves {name}."


def _only_digit(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    name = cell_name(known.size, step.places or 0)
    seen = sorted({known.grid[cell] for cell in members(step.evidence)})
    causes = [f"Its row and column already hold {listing(seen, limit=9)}"] if seen else []
    if len(seen) < known.size - 1:
        causes.append(f"{'its' if seen else 'Its'} pencil marks rule out the rest")
    why = ", and ".join(causes) or "No other digit exists at this size"
    return f"Which digits can {name} still hold?", f"Only {digit} fits {name}. {why}."


def _circles_complete(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    return (
        f"Count the circles that hold {digit}.",
        f"{digit} belongs in exactly {count_of(digit, 'circle')}, and is already in "
        f"{_cells(known, step.evidence)}. Rule it out of every other circle.",
    )


def _circle_total(known: Candidates, step: Step) -> Words:
    total = known.circles.bit_count()
    seen, undecided = (list(members(digits)) for digits in circle_census(known))
    out = listing(step.digits, last="or")
    if sum(seen) == total:
        why = f"{sum_text(seen)} circles are taken, which is all of them. None is left for {out}."
    else:
        why = f"{shares(total, seen, undecided)}. So no circle holds {out}."
    return (
        "Count all the circles. Which digits can share them out?",
        f"A circled digit d takes d circles.\n{why}",
    )


def _too_few_lines(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    lines = step.lines
    kind = lines[0].kind
    return (
        f"How many {kind}s could put {digit} in a circle?",
        f"A circled {digit} needs {digit} circles, each in its own {kind}, but only "
        f"{lines_text(lines)} can circle it. So no circle holds {digit}.",
    )


def _lines_needed(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    lines = step.lines
    kind = lines[0].kind
    circles = count_of(digit, "circle")
    rest = [line for line in known.parallel(lines[0]) if line not in lines]
    look = f"Digit {digit} needs {circles}. Which {kind}s can give it one?"
    if not rest:
        look = f"Count the circles. How many of them must hold {digit}, and in which {kind}s?"
        why = f"Digit {digit} needs {circles}: one in every {kind}. So no plain cell holds {digit}."
    elif digit == 1:
        why = f"Only {lines[0]} has a circle for 1. Rule it out of that {kind}'s plain cells."
    elif len(rest) >= digit:
        why = (
            f"Digit {digit} needs {circles}, and only {lines_text(lines)} can give it one. "
            "So they all do: rule it out of their plain cells."
        )
    else:
        why = (
            f"Digit {digit} needs {circles}, but {lines_text(rest)} cannot give it one. "
            f"So the other {digit} {kind}s all circle it: rule it out of their plain cells."
        )
    return look, why


def _lines_used(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    lines = step.lines
    kind = lines[0].kind
    return (
        f"Which {kind}s have no plain cell for {digit}?",
        f"Every place for {digit} in {lines_text(lines)} is a circle. That makes its "
        f"{count_of(digit, 'circle')}, so rule it out of the circles in the other {kind}s.",
    )


def _naked_set(known: Candidates, step: Step) -> Words:
    (line,) = step.lines
    count = len(step.digits)
    return (
        f"Find {count} cells of {line} with only {count} digits between them. {MARKS_TIP}",
        f"{_cells(known, step.evidence)} can hold only {listing(step.digits)}, so they use those "
        f"digits up. Rule them out of the rest of {line}.",
    )


def _hidden_set(known: Candidates, step: Step) -> Words:
    (line,) = step.lines
    count = len(step.digits)
    return (
        f"Find {count} digits that fit only the same {count} cells of {line}.",
        f"The digits {listing(step.digits)} have no place in {line} but "
        f"{_cells(known, step.evidence)}, so they fill those cells. "
        "Rule every other digit out of them.",
    )


def _cells(known: Candidates, cells: Cells) -> str:
    return listing([cell_name(known.size, cell) for cell in members(cells)], limit=9)


_EXPLAINERS: dict[Technique, Callable[[Candidates, Step], Words]] = {
    Technique.ONLY_PLACE: _only_place,
    Technique.ONLY_DIGIT: _only_digit,
    Technique.CIRCLES_COMPLETE: _circles_complete,
    Technique.CIRCLE_TOTAL: _circle_total,
    Technique.TOO_FEW_LINES: _too_few_lines,
    Technique.LINES_NEEDED: _lines_needed,
    Technique.LINES_USED: _lines_used,
    Technique.NAKED_SET: _naked_set,
    Technique.HIDDEN_SET: _hidden_set,
    Technique.CIRCLE_COVER: cover,
    Technique.PLAIN_COVER: cover,
}
