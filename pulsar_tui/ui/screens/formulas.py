"""The formulas written out with a cell's own numbers. The numbers all come from the core."""

from pulsar_tui.core.formula import Working, closed_form, parity_form
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral


def role_of(spiral: Spiral) -> str:
    return spiral.lower()


def closed_lines(place: Label) -> tuple[str, str]:
    _, a, b = place
    working = closed_form(a, b)
    parity = "even" if working.flipped else "odd"
    return f"n = min({b}−1, {a}−{b}) = {working.pivot}, {parity}", _result(place, working)


def parity_lines(place: Label) -> tuple[str, str]:
    _, a, b = place
    working = parity_form(a, b)
    half = f"2×{b} < {a}+1" if 2 * b < a + 1 else f"2×{b} >= {a}+1"
    parity = "even" if working.flipped else "odd"
    return f"{half}, so q = {working.pivot}", f"b−q {parity}: {_result(place, working, 'p')}"


def dual_line(size: int, place: Label) -> str:
    return f"{place} = {size}+1−{closed_form(place.a, place.b).value} = {digit_at(size, place)}"


def _result(place: Label, working: Working, name: str = "") -> str:
    _, a, b = place
    how = f"{a}+1−{b}" if working.flipped else "b"
    return f"{name or place._replace(spiral=Spiral.PULSAR)} = {how} = {working.value}"
