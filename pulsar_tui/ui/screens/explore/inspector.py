"""The cursor's cell, named and worked out by each form of the formula."""

from textual.geometry import Size

from pulsar_tui.core.formula import index_of
from pulsar_tui.core.grid import name
from pulsar_tui.core.phrases import key_tip
from pulsar_tui.core.spiral import Label, Spiral, locate
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.parts.formulas import (
    closed_lines,
    dual_line,
    parity_lines,
    role_of,
    theorem_lines,
)
from pulsar_tui.ui.parts.text_layout import Paragraph
from pulsar_tui.ui.screens.explore.lenses import equation
from pulsar_tui.ui.style.maths import typeset
from pulsar_tui.ui.style.text import Line, plain, wrapped

WIDTH = 38
_FORMS = {"Theorem 5": theorem_lines, "Parity": parity_lines, "Short": closed_lines}
"""The paper's two, and then ours, which is the first to go where rows are short."""


def inspect(size: int, place: Label) -> list[Line]:
    """Return the inspector's lines: the cell's digit, its place, and two for each form."""
    where = f"piece {place.a}, cell {place.b}, term {index_of(place.a, place.b)}"
    role = role_of(place.spiral)
    indent = len("Theorem 5: " if size <= LARGEST_ONE_DIGIT else "Parity: ")
    value = dual_line(size, place) if place.spiral == Spiral.DUAL else equation(size, place)
    lines = [
        plain(f"{name(locate(size, place)):{indent}}{value}", "strong"),
        plain(f"{place.spiral:{indent}}{where}", role),
    ]
    for heading, lines_of in _FORMS.items():
        for start, text in zip((f"{heading}: ", ""), lines_of(place), strict=True):
            margin = min(indent, WIDTH - len(text))
            lines.append(((start.ljust(margin), "muted"), (text, "text")))
    return lines


def in_brief(size: int, place: Label, width: int) -> list[Paragraph]:
    """Return the cell's digit and then each form, as paragraphs for a small window."""
    value = f"{name(locate(size, place))}  {equation(size, place)}"
    return [wrapped(value, width, "strong"), *_workings(size, place, width)]


def beyond_the_grid(size: int, place: Label, room: Size, *, ascii_only: bool) -> list[Paragraph]:
    """Return the digit of a place whose grid is too large to draw, in large letters if they fit."""
    width, height = room
    theorem, *other_forms = _workings(size, place, width)
    value = equation(size, place)
    term = f"{value} is term {index_of(place.a, place.b)} of the {place.spiral} spiral"
    where = wrapped(f"{term} at size {size}.", width, role_of(place.spiral))
    answer = typeset((value,), width, height - len(theorem) - len(where), ascii_only=ascii_only)
    remark = "That grid is too large to draw, but the closed form needs no grid."
    return [
        [plain(row, "accent") for row in answer],
        theorem,
        where,
        *other_forms,
        wrapped(remark + key_tip(" Any move goes back to the lens."), width, "muted"),
    ]


def _workings(size: int, place: Label, width: int) -> list[Paragraph]:
    """Return a paragraph for each form. A circle's digit follows from the first one's result."""
    forms = []
    for heading, lines_of in _FORMS.items():
        pivot, result = lines_of(place)
        forms.append([f"{heading}: {pivot}", result])
    if place.spiral == Spiral.DUAL:
        forms[0].append(dual_line(size, place))
    return [[line for text in form for line in wrapped(text, width)] for form in forms]
