"""The cursor's cell, named and worked out both ways."""

from pulsar_tui.core.formula import index_of
from pulsar_tui.core.grid import name
from pulsar_tui.core.phrases import key_tip
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, locate
from pulsar_tui.ui.parts.formulas import closed_lines, dual_line, parity_lines, role_of
from pulsar_tui.ui.parts.text_layout import Paragraph
from pulsar_tui.ui.screens.explore.lenses import equation
from pulsar_tui.ui.style.text import Line, wrapped

WIDTH = 38
HEIGHT = 6


def inspect(size: int, place: Label) -> list[Line]:
    """Return the inspector's lines: the cell's digit, its place, and both formulas."""
    if place.spiral == Spiral.DUAL:
        value = dual_line(size, place)
    else:
        value = f"{place} = {digit_at(size, place)}"
    where = f"piece {place.a}, cell {place.b}, term {index_of(place.a, place.b)}"
    role = role_of(place.spiral)
    return [
        _line(name(locate(size, place)), "strong", value, "strong"),
        _line(place.spiral, role, where, role),
        *_formula("Short", *closed_lines(place)),
        *_formula("Parity", *parity_lines(place)),
    ]


def beyond_the_grid(size: int, place: Label, width: int) -> list[Paragraph]:
    """Return the digit and the working of a place whose grid is too large to draw."""
    working = [*closed_lines(place)]
    if place.spiral == Spiral.DUAL:
        working.append(dual_line(size, place))
    term = index_of(place.a, place.b)
    where = f"It is term {term} of the {place.spiral} spiral at size {size}."
    remark = "That grid is too large to draw, but the closed form needs no grid."
    return [
        wrapped(equation(size, place), width, "accent"),
        *(wrapped(line, width, "strong") for line in working),
        wrapped(where, width, role_of(place.spiral)),
        wrapped(remark + key_tip(" Any move goes back to the lens."), width, "muted"),
    ]


def _formula(heading: str, first: str, second: str) -> list[Line]:
    return [_line(heading, "muted", first, "text"), _line("", "muted", second, "text")]


def _line(heading: str, heading_role: str, text: str, text_role: str) -> Line:
    return (heading.ljust(len("Pulsar ")), heading_role), (text, text_role)
