"""A band set out as a sum, which takes the tally's place while a hint explains it."""

from pulsar_tui.core.phrases import count_of
from pulsar_tui.logic.counting import Term
from pulsar_tui.logic.explain_counting import BandSum
from pulsar_tui.ui.style.text import Line, plain

_BEFORE_REASON = len("9s: 2 ")


def sum_lines(band: BandSum, width: int) -> list[Line]:
    """Return a heading, a line for each digit with how many and why, and the total."""
    room = width - _BEFORE_REASON
    wordings = zip(*map(_reasons, band.terms), strict=True)
    reasons = next((each for each in wordings if max(map(len, each)) <= room), None)
    lines = [plain("At most" if band.at_most else "At least", "strong")]
    for term, reason in zip(band.terms, reasons or [""] * len(band.terms), strict=True):
        lines.append(
            ((f"{term.digit}s:", "dual"), (f"{term.copies:2} ", "strong"), (reason, "muted"))
        )
    total = sum(term.copies for term in band.terms)
    against = f"for {count_of(band.circles, 'circle')}"
    fitting = against if len(against) <= room else f"of {band.circles}"
    return [*lines, ((f"= {total:3} ", "good"), (fitting, "muted"))]


def _reasons(term: Term) -> tuple[str, str, str]:
    """Say where a count comes from, at three lengths."""
    if not term.lines:
        return "to be circled", "to circle", "left"
    noun = term.lines[0].kind[:3]
    counted = count_of(len(term.lines), noun)
    numbers = ",".join(str(line.number) for line in term.lines)
    named = f"{counted.split()[1]} {numbers}"
    if not term.missing:
        return f"in {named}", f"in {counted}", counted.split()[1]
    left = term.missing
    return f"= {left} left − {named}", f"= {left} − {counted}", f"= {left}−{len(term.lines)}"
