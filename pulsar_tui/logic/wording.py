"""The parts of sentences that the explanations of several deductions share."""

from collections.abc import Sequence
from itertools import combinations

from pulsar_tui.core.formula import triangle
from pulsar_tui.core.grid import members
from pulsar_tui.core.phrases import button, key_tip, listing
from pulsar_tui.logic.candidates import Candidates, GridLine
from pulsar_tui.logic.techniques import circle_census

NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
"""For a count that could be read as a digit of the puzzle."""
MARKS_TIP = key_tip(f"({button('m')} shows marks.)")

Words = tuple[str, str]
"""A question that says where to look, and then the reason why the step holds.

A page may end where the reason has a line break.
"""


def lines_text(lines: Sequence[GridLine]) -> str:
    """Name parallel lines, as in "rows 1, 2 and 5"."""
    numbers = listing([line.number for line in lines], limit=8)
    return f"{lines[0].kind}{'s' if len(lines) > 1 else ''} {numbers}"


def sum_text(digits: Sequence[int]) -> str:
    """Write out a sum, as in "1+3 = 4"."""
    return f"{'+'.join(map(str, digits))} = {sum(digits)}" if len(digits) > 1 else str(sum(digits))


def shares(total: int, seen: Sequence[int], undecided: Sequence[int]) -> str:
    """Every way that the circles left can be shared out."""
    rest = total - sum(seen)
    choices = (c for count in range(len(undecided)) for c in combinations(undecided, count + 1))
    ways = ["+".join(map(str, choice)) for choice in choices if sum(choice) == rest]
    only = listing(ways, last="or")
    if not seen:
        return f"The {total} circles can only be {only}"
    begun = f"Digits circled so far need {sum_text(seen)} of the {total} circles"
    return f"{begun}, and the other {rest} can only be {only}"


def why_circled(known: Candidates, digits: Sequence[int]) -> str:
    """Say why these digits must be in circles, or nothing if circles hold them already."""
    size = known.size
    total = known.circles.bit_count()
    unseen = [digit for digit in digits if not known.placed[digit] & known.circles]
    if not unseen:
        return ""
    least = min(unseen)
    if total != triangle(size):
        seen, undecided = (list(members(digits)) for digits in circle_census(known))
        possible = {*seen, *undecided}
        never = listing(sorted(set(known.digits) - possible), last="or")
        why = shares(total, seen, undecided)
        others = sorted(possible - {least})
        if sum(others) < total and len(unseen) == 1:
            why = f"Without {least} the circled digits reach only {sum_text(others)} of {total}"
        result = f"{why}, so {listing(unseen)} {'is' if len(unseen) == 1 else 'are'} circled."
        return f"No circle can hold {never}. {result}" if never else result
    if least < size and not any(known.fits[least + 1 :]):
        return f"With {total} circles, every digit is circled."
    parts = "+".join(map(str, range(1, size + 1))) if size < 10 else f"1+2+...+{size}"
    return f"There are {total} circles and {parts} = {total}, so every digit is circled."
