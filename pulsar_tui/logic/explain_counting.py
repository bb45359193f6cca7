"""Covers and bands in words, with counts that a solver can check by eye."""

from collections.abc import Sequence

from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.logic.candidates import Candidates, GridLine, Step, cells_of
from pulsar_tui.logic.counting import least_circled, most_circled
from pulsar_tui.logic.wording import (
    LONGEST_REASON,
    Words,
    lines_text,
    why_circled,
)

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def circle_cover(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    count = len(step.lines)
    more = " more" if count < digit else ""
    return (
        f"{why_circled(known, digit)}Which circles can still take {digit}? "
        f"Find {count} lines that hold them all.",
        f"Digit {digit} needs {count}{more} circles, and all that can take it lie in {count} "
        f"lines: {_mixed_lines(step.lines)}. {_each_takes_one(step, 'plain cells')}",
    )


def plain_cover(known: Candidates, step: Step) -> Words:
    (digit,) = step.digits
    count = len(step.lines)
    copies = known.size - digit
    more = f", so {count} more" if count < copies else ""
    return (
        f"{why_circled(known, digit)}Which plain cells can still take {digit}? "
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
    return f"{lines_text(rows)}{', with' if len(lines) > 2 else ' and'} {lines_text(columns)}"


def full_band(known: Candidates, step: Step) -> Words:
    kind = step.lines[0].kind
    limits = _copies(most_circled(known, step.lines))
    rules = _band_rules(known, step, f"each such {kind}", f"is spare for other {kind}s")
    return (
        f"Count the empty circles in {lines_text(step.lines)}. How many can each digit fill, "
        f"at one to a {kind} and no more than it has to spare?",
        _band_reason(known, step, f"can take at most {limits}. All are needed", rules),
    )


def sparse_band(known: Candidates, step: Step) -> Words:
    kind = step.lines[0].kind
    needs = _copies(least_circled(known, step.lines))
    rules = _band_rules(known, step, f"every other {kind}", "can join them")
    return (
        f"Count the empty circles in {lines_text(step.lines)}. How many must each digit fill, even "
        f"if the other {kind}s circle it as often as they can?",
        _band_reason(known, step, f"must take at least {needs}. That fills them", rules),
    )


def _band_reason(known: Candidates, band: Step, count: str, rules: str) -> str:
    """Give a band's count, and then what follows, in as much detail as there is room for."""
    circles = (cells_of(band.lines) & known.circles & known.empty).bit_count()
    premise = f"The {count_of(circles, 'empty circle')} of {lines_text(band.lines)} {count}"
    reasons = (f"{premise}, so rule {'; '.join(_barred(known, band))}.", f"{premise}, so {rules}.")
    briefest = f"{premise}, so these counts are exact."
    return next((reason for reason in reasons if len(reason) <= LONGEST_REASON), briefest)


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
                leaving.setdefault(f"the {name} of {lines_text(lines)}", []).append(digit)
    return [f"{listing(digits)} out of {place}" for place, digits in leaving.items()]


def _copies(counts: dict[int, int]) -> str:
    """Digits and how many there are of each, as in "two 7s and one 6"."""
    return listing([f"{_NUMBERS[n]} {digit}{'s' * (n > 1)}" for digit, n in counts.items()])
