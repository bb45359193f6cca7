"""The formulas written out with a cell's own numbers. The numbers all come from the core."""

from pulsar_tui.core.formula import Working, closed_form, p, parity_form, place_of, theorem_5
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral


def role_of(spiral: Spiral) -> str:
    """Return the text role that has a spiral's colour."""
    return spiral.lower()


def theorem_lines(place: Label) -> tuple[str, str]:
    """Work out Theorem 5 as the paper writes it: first n, and then p(a,b), even for a circle."""
    _, a, b = place
    n, n_is_even, value = theorem_5(a, b)
    sign, opposite = ("+", "−") if n_is_even else ("−", "+")
    half = "" if a % 2 else ".5"
    return (
        f"n = {(a - 1) // 2}{half} − |{b} − {(a + 1) // 2}{half}| = {n}",
        f"p({a},{b}) = {a + 1}(1{sign}1)/2 {opposite} {b} = {value}",
    )


def closed_lines(place: Label) -> tuple[str, str]:
    """Work out the short form in two lines: first n, and then p(a,b), even for a circle."""
    _, a, b = place
    working = closed_form(a, b)
    pivot = f"n = min({b}−1,{a}−{b}) = {working.pivot}, {_parity(working)}"
    result = f"p({a},{b}) = {_result(place, working)}"
    return pivot, result


def parity_lines(place: Label) -> tuple[str, str]:
    """Work out the parity form in two lines: first q, and then p(a,b)."""
    _, a, b = place
    working = parity_form(a, b)
    comparison = "<" if 2 * b < a + 1 else ">="
    pivot = f"2×{b} {comparison} {a}+1, so q = {working.pivot}"
    result = f"b−q {_parity(working)}: p = {_result(place, working)}"
    return pivot, result


def dual_line(size: int, place: Label) -> str:
    """Work out a circled digit from its twin: "d(3,1) = 7+1−3 = 5"."""
    twin_digit = closed_form(place.a, place.b).value
    return f"{place} = {size}+1−{twin_digit} = {digit_at(size, place)}"


def first_terms(count: int) -> str:
    """Write the Pulsar sequence from its first term, with commas between pieces: "1, 2 1, 3"."""
    places = map(place_of, range(1, count + 1))
    return " ".join(f"{p(a, b)}{',' if b == a else ''}" for a, b in places).rstrip(",")


def _parity(working: Working) -> str:
    return "even" if working.flipped else "odd"


def _result(place: Label, working: Working) -> str:
    expression = f"{place.a}+1−{place.b}" if working.flipped else "b"
    return f"{expression} = {working.value}"
