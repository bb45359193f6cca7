"""Deductions in words: where to look, and why the step holds."""

from collections.abc import Callable, Sequence
from itertools import combinations

from pulsar_tui.core.formula import triangle
from pulsar_tui.core.grid import cell_name, members
from pulsar_tui.core.phrases import count_of, key_tip, listing
from pulsar_tui.logic.candidates import Candidates, Cells, GridLine, Step, Technique, cells_of
from pulsar_tui.logic.counting import least_circled, most_circled
from pulsar_tui.logic.techniques import circle_census

Words = tuple[str, str]

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_LONGEST_REASON = 210
"""In characters: what three lines of an 80-column window always hold, with the key to press."""


def explain(known: Candidates, step: Step) -> Words:
    """Put a step into words, given what was known just before it."""
    return _EXPLAINERS[step.technique](known, step)


def rebalanced(words: Words) -> Words:
    """Move the first sentence of a reason that is too long to show, to go before the question."""
    look, reason = words
    if len(reason) <= _LONGEST_REASON:
        return words
    first, _, rest = reason.partition(". ")
    return f"{first}. {look}", rest


def explain_run(known: Candidates, steps: Sequence[Step], fitted: Cells) -> Words:
    """Put into words several placings of one digit, given where it fitted before the first."""
    (digit,), first, second = steps[0].digits, steps[0].lines[0], steps[1].lines[0]
    cells, start = _placings(known, steps), steps[0].places or 0
    if not known.empty:
        lacking = f"Every {first.kind} with an empty cell lacks only {digit}"
        return "Which digit is still missing?", f"{lacking}: {listing(cells, limit=9)}."
    reason = f"Only {cells[0]} can take {digit} in {first}. "
    if fitted & second.cells & known.cross(start):
        across = (
            known.columns[start % known.size]
            if first.kind == "row"
            else known.rows[start // known.size]
        )
        reason += f"Then {across} has its {digit}, so {second} has only {cells[1]}."
    else:
        reason += f"Only {cells[1]} can in {second}."
    if cells[2:]:
        reason += (
            f" Next, in the same way: {listing(cells[2:], limit=7 if known.size <= 9 else 3)}."
        )
    if known.circles >> start & 1 and not known.circles >> (steps[-1].places or 0) & 1:
        reason += f" Where no circle can take {digit}, a plain cell does."
    return (
        f"Where can {digit} go in {first}? Place it, and {len(steps) - 1} more will follow.",
        reason,
    )


def explain_singles(question: str, steps: Sequence[Step]) -> Words:
    """Put into words a run of singles, by their numbers on the board."""
    reasons: list[str] = []
    spelled = False
    for number, step in enumerate(steps, 1):
        (digit,) = step.digits
        if not step.lines:
            reasons.append(f"#{number} can only be {digit}")
        else:
            line = str(step.lines[0])
            lead = "" if spelled else "is the one place "
            reasons.append(f"#{number} {lead}for {line}'s {digit}")
            spelled = True
    return f"{question} {len(steps) - 1} more will follow.", f"In turn: {'; '.join(reasons)}."


def explain_round(known: Candidates, step: Step, run: Sequence[Step], earlier: int) -> Words:
    """Put into words a whole digit at once, for a player who has met the argument before."""
    (digit,), kind = step.digits, step.lines[0].kind
    cells = listing(_placings(known, run), limit=9 if known.size <= 9 else 3)
    able = _lines(step.lines)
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


def _only_place(known: Candidates, step: Step) -> Words:
    (digit,), (line,), size = step.digits, step.lines, known.size
    cell = step.places or 0
    others = list(members(line.cells & known.empty & ~(1 << cell)))
    look, name = f"Where can {digit} go in {line}?", cell_name(size, cell)
    if not others:
        return look, f"{name} is the last empty cell in {line}, and {digit} is the digit missing."
    blocked = [other for other in others if known.cross(other) & known.placed[digit]]
    causes = []
    if blocked:
        crossing = known.columns if line.kind == "row" else known.rows
        shut = [c for c in crossing if any(c.cells >> other & 1 for other in blocked)]
        causes.append(f"{_lines(shut)} already {'holds' if len(shut) == 1 else 'hold'} one")
    if len(blocked) < len(others):
        plain = not any(known.circles >> other & 1 for other in others if other not in blocked)
        if plain and known.circles >> cell & 1:
            causes.append("it cannot be in a plain cell, as the marks show")
        else:
            causes.append("the pencil marks rule it out of the other cells")
    why = ", and ".join(causes)
    return look, f"{str(line).capitalize()} needs its {digit}, but {why}. That leaves {name}."


def _only_digit(known: Candidates, step: Step) -> Words:
    (digit,), name = step.digits, cell_name(known.size, step.places or 0)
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
    rest, out = total - sum(seen), listing(step.digits, last="or")
    if not rest:
        why = f"{_sum(seen)} circles are taken, which is all of them. None is left for {out}."
    else:
        why = f"{_shares(total, seen, undecided)}. So no circle holds {out}."
    return (
        "Count all the circles. Which digits can share them out?",
        f"A circled digit d takes d circles. {why}",
    )


def _sum(digits: Sequence[int]) -> str:
    return f"{'+'.join(map(str, digits))} = {sum(digits)}" if len(digits) > 1 else str(sum(digits))


def _shares(total: int, seen: Sequence[int], undecided: Sequence[int]) -> str:
    """Every way that the circles left can be shared out, or the first few."""
    rest = total - sum(seen)
    choices = (c for count in range(len(undecided)) for c in combinations(undecided, count + 1))
    ways = ["+".join(map(str, choice)) for choice in choices if sum(choice) == rest]
    only = listing(ways, limit=4, last="or")
    if not seen:
        return f"The {total} circles can only be {only}"
    return f"{_sum(seen)} of the {total} are taken, and the other {rest} can only be {only}"


def _too_few_lines(known: Candidates, step: Step) -> Words:
    (digit,), lines = step.digits, step.lines
    kind = lines[0].kind
    return (
        f"How many {kind}s could put {digit} in a circle?",
        f"A circled {digit} needs {digit} circles, each in its own {kind}, but only "
        f"{_lines(lines)} can circle it. So no circle holds {digit}.",
    )


def _lines_needed(known: Candidates, step: Step) -> Words:
    (digit,), lines = step.digits, step.lines
    kind, circles = lines[0].kind, count_of(digit, "circle")
    rest = [line for line in known.parallel(lines[0]) if line not in lines]
    look = f"Digit {digit} needs {circles}. Which {kind}s can give it one?"
    if not rest:
        look = f"Count the circles. How many of them must hold {digit}, and in which {kind}s?"
        why = f"Digit {digit} needs {circles}: one in every {kind}. So no plain cell holds {digit}."
    elif digit == 1:
        why = f"Only {lines[0]} has a circle for 1. Rule it out of that {kind}'s plain cells."
    elif len(rest) >= digit:
        why = (
            f"Digit {digit} needs {circles}, and only {_lines(lines)} can give it one. So they all "
            "do: rule it out of their plain cells."
        )
    else:
        why = (
            f"Digit {digit} needs {circles}, but {_lines(rest)} cannot give it one. So the other "
            f"{digit} {kind}s all circle it: rule it out of their plain cells."
        )
    return look, _why_circled(known, digit) + why


def _why_circled(known: Candidates, digit: int) -> str:
    size, total = known.size, known.circles.bit_count()
    if known.placed[digit] & known.circles:
        return ""
    if total != triangle(size):
        seen, undecided = (list(members(digits)) for digits in circle_census(known))
        others = sorted({*seen, *undecided} - {digit})
        if sum(others) < total:
            return f"Without {digit} the circled digits reach only {_sum(others)} of {total}. "
        return f"{_shares(total, seen, undecided)}, so {digit} is circled. "
    if digit < size and not any(known.fits[digit + 1 :]):
        return f"With {total} circles, every digit is circled. "
    parts = "+".join(map(str, range(1, size + 1))) if size < 10 else f"1+2+...+{size}"
    return f"There are {total} circles and {parts} = {total}, so every digit is circled. "


def _lines_used(known: Candidates, step: Step) -> Words:
    (digit,), lines = step.digits, step.lines
    kind = lines[0].kind
    return (
        f"Which {kind}s have no plain cell for {digit}?",
        f"Every place for {digit} in {_lines(lines)} is a circle. That makes its "
        f"{count_of(digit, 'circle')}, so rule it out of the circles in every other {kind}.",
    )


def _naked_set(known: Candidates, step: Step) -> Words:
    (line,), count = step.lines, len(step.digits)
    return (
        f"Find {count} cells of {line} with only {count} digits between them. "
        + key_tip("(m shows marks.)"),
        f"{_cells(known, step.evidence)} can hold only {listing(step.digits)}, so they use those "
        f"digits up. Rule them out of the rest of {line}.",
    )


def _hidden_set(known: Candidates, step: Step) -> Words:
    (line,), count = step.lines, len(step.digits)
    return (
        f"Find {count} digits that fit only the same {count} cells of {line}.",
        f"The digits {listing(step.digits)} have no place in {line} but "
        f"{_cells(known, step.evidence)}, so they fill those cells. "
        "Rule every other digit out of them.",
    )


def _circle_cover(known: Candidates, step: Step) -> Words:
    (digit,), count = step.digits, len(step.lines)
    more = " more" if count < digit else ""
    return (
        f"{_why_circled(known, digit)}Which circles can still take {digit}? "
        f"Find {count} lines that hold them all.",
        f"Digit {digit} needs {count}{more} circles, and all that can take it lie in {count} "
        f"lines: {_mixed_lines(step.lines)}. {_each_takes_one(step, 'plain cells')}",
    )


def _plain_cover(known: Candidates, step: Step) -> Words:
    (digit,), count = step.digits, len(step.lines)
    copies = known.size - digit
    more = f", so {count} more" if count < copies else ""
    return (
        f"{_why_circled(known, digit)}Which plain cells can still take {digit}? "
        f"Find {count} lines that hold them all.",
        f"Digit {digit} needs {known.size}−{digit} = {copies} plain cells{more}, and all that can "
        f"take it lie in {count} lines: {_mixed_lines(step.lines)}. "
        f"{_each_takes_one(step, 'circles')}",
    )


def _each_takes_one(cover: Step, other_kind: str) -> str:
    crossings = "crossing" if len(cover.lines) == 2 else "crossings"
    return (
        f"So each line takes one: rule {cover.digits[0]} out of their {other_kind} and {crossings}."
    )


def _mixed_lines(lines: Sequence[GridLine]) -> str:
    rows = [line for line in lines if line.kind == "row"]
    columns = [line for line in lines if line.kind == "column"]
    return f"{_lines(rows)}{', with' if len(lines) > 2 else ' and'} {_lines(columns)}"


def _full_band(known: Candidates, step: Step) -> Words:
    kind = step.lines[0].kind
    limits = _copies(most_circled(known, step.lines))
    rules = _band_rules(known, step, f"each such {kind}", f"is spare for other {kind}s")
    return (
        f"Count the empty circles in {_lines(step.lines)}. How many can each digit fill, at one "
        f"to a {kind} and no more than it has to spare?",
        _band_reason(known, step, f"can take at most {limits}. All are needed", rules),
    )


def _sparse_band(known: Candidates, step: Step) -> Words:
    kind = step.lines[0].kind
    needs = _copies(least_circled(known, step.lines))
    rules = _band_rules(known, step, f"every other {kind}", "can join them")
    return (
        f"Count the empty circles in {_lines(step.lines)}. How many must each digit fill, even "
        f"if the other {kind}s circle it as often as they can?",
        _band_reason(known, step, f"must take at least {needs}. That fills them", rules),
    )


def _band_reason(known: Candidates, band: Step, count: str, rules: str) -> str:
    """Give a band's count, and then what follows, in as much detail as there is room for."""
    circles = (cells_of(band.lines) & known.circles & known.empty).bit_count()
    premise = f"The {count_of(circles, 'empty circle')} of {_lines(band.lines)} {count}"
    reasons = (f"{premise}, so rule {'; '.join(_barred(known, band))}.", f"{premise}, so {rules}.")
    briefest = f"{premise}, so these counts are exact."
    return next((reason for reason in reasons if len(reason) <= _LONGEST_REASON), briefest)


def _band_rules(known: Candidates, band: Step, full_lines: str, is_left: str) -> str:
    """Say what a band shows, without naming the lines that each digit leaves."""
    circled = [digit for digit, cells in band.rules_out if cells & ~known.circles]
    used_up = [digit for digit, cells in band.rules_out if cells & known.circles]
    rules = []
    if circled:
        rules.append(f"{full_lines} circles {listing(circled)} if it can")
    if used_up:
        rules.append(f"no extra {listing(used_up, last='or')} {is_left}")
    return ", and ".join(rules)


def _barred(known: Candidates, band: Step) -> list[str]:
    """Say which digits leave which cells, naming together those that leave the same."""
    leaving: dict[str, list[int]] = {}
    for digit, cells in band.rules_out:
        for name, kind in (("plain cells", ~known.circles), ("circles", known.circles)):
            lines = [line for line in known.parallel(band.lines[0]) if line.cells & cells & kind]
            if lines:
                leaving.setdefault(f"the {name} of {_lines(lines)}", []).append(digit)
    return [f"{listing(digits)} out of {place}" for place, digits in leaving.items()]


def _copies(counts: dict[int, int]) -> str:
    """Digits and how many there are of each, as in "two 7s and one 6"."""
    return listing([f"{_NUMBERS[n]} {digit}{'s' * (n > 1)}" for digit, n in counts.items()])


def _lines(lines: Sequence[GridLine]) -> str:
    numbers = listing([line.number for line in lines], limit=8)
    return f"{lines[0].kind}{'s' if len(lines) > 1 else ''} {numbers}"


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
    Technique.CIRCLE_COVER: _circle_cover,
    Technique.PLAIN_COVER: _plain_cover,
    Technique.FULL_BAND: _full_band,
    Technique.SPARSE_BAND: _sparse_band,
}
