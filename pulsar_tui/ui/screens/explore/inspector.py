"""The cursor's cell, named and worked out both ways."""

from pulsar_tui.core.formula import index_of
from pulsar_tui.core.grid import name
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, locate
from pulsar_tui.ui.screens.formulas import closed_lines, dual_line, parity_lines, role_of
from pulsar_tui.ui.style.text import Line

WIDTH, HEIGHT = 38, 6


def inspect(size: int, place: Label) -> list[Line]:
    role = role_of(place.spiral)
    value = (
        dual_line(size, place)
        if place.spiral == Spiral.DUAL
        else f"{place} = {digit_at(size, place)}"
    )
    lines: list[Line] = [
        ((f"{name(locate(size, place)):<7}", "strong"), (value, "strong")),
        (
            (f"{place.spiral:<7}", role),
            (f"piece {place.a}, cell {place.b}, term {index_of(place.a, place.b)}", role),
        ),
    ]
    for form, (first, second) in (("Closed", closed_lines(place)), ("Parity", parity_lines(place))):
        lines += (
            ((f"{form} ", "muted"), (first, "text")),
            ((" " * 7, "muted"), (second, "text")),
        )
    return lines
