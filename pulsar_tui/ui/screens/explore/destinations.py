"""What is typed into Explore's "Go to": a size, a cell, a place or a term."""

import re
from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError, require
from pulsar_tui.core.formula import place_of
from pulsar_tui.core.grid import name
from pulsar_tui.core.solution import MAX_PLAY_SIZE
from pulsar_tui.core.spiral import Label, Spiral, label
from pulsar_tui.ui.screens.explore.lenses import equation

FORMS = "30, r2c3, p(20,7), d(9,2) or term 17"
_MOST_DIGITS = 15

_AS_TYPED = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₙ", "0123456789n", "$")
"""From the paper's subscripts, and LaTeX's dollars."""
_POWER = re.compile(r"(?<![\d^])(\d{1,15})\^\{?(\d\d?)\}?(?![\d^])")
_SIZE = re.compile(r"(?:size ?|n ?= ?)?(\d+)(?: ?[x×] ?\1)?")
_CELL = re.compile(r"r ?(\d+),? ?c ?(\d+)")
_A_AND_B = r" ?\(? ?(\d+)(?: ?, ?| )(\d+) ?\)?"
_PLACE = re.compile(rf"(?:p|(d)(?:_?n)?|(?=[^,]*, ?[1-9])){_A_AND_B}")
"""With no letter, a place is the Pulsar's. Then it needs its comma, and is not such as 1,000."""
_SIZED_PLACE = re.compile(rf"d_?\{{?(\d+)\}}? ?(?=\(){_A_AND_B}")
"""The paper's d, with the size as its subscript."""
_TERM = re.compile(r"term ?(\d+|\d{1,3}(?:,\d{3})+)")
_TOO_LONG = re.compile(rf"\d{{{_MOST_DIGITS + 1}}}|(?:,\d{{3}}){{{_MOST_DIGITS // 3}}}")


class Destination(NamedTuple):
    answer: str
    size: int
    """The size of its grid, which may be too large to draw."""
    place: Label | None = None


def destination(typed: str, size: int) -> Destination:
    """Read what is typed, where the grid has this size. Raise PulsarError if it is no place."""
    text = " ".join(typed.lower().translate(_AS_TYPED).split())
    text = _POWER.sub(lambda power: str(int(power[1]) ** int(power[2])), text)
    if _TOO_LONG.search(text):
        raise PulsarError(f"A number may have at most {_MOST_DIGITS} digits.")
    if found := _SIZE.fullmatch(text):
        wanted = int(found[1])
        require("The size", wanted, 1, MAX_PLAY_SIZE)
        return Destination(f"Size {wanted}", wanted)
    if found := _CELL.fullmatch(text):
        return _cell(size, int(found[1]), int(found[2]))
    if found := _SIZED_PLACE.fullmatch(text):
        wanted, a, b = map(int, found.groups())
        require("The size", wanted, 1)
        require("a", a, 1, wanted)
        return _place(wanted, Label(Spiral.DUAL, a, b))
    if found := _PLACE.fullmatch(text):
        spiral = Spiral.DUAL if found[1] else Spiral.PULSAR
        return _place(size, Label(spiral, int(found[2]), int(found[3])))
    if found := _TERM.fullmatch(text):
        return _term(size, int(found[1].replace(",", "")))
    raise PulsarError(f"Type it like {FORMS}.")


def _cell(size: int, row: int, column: int) -> Destination:
    require("The row", row, 1, size)
    require("The column", column, 1, size)
    place = label(size, row, column)
    return Destination(f"{name((row, column))} is {equation(size, place)}", size, place)


def _place(size: int, place: Label) -> Destination:
    """Grow the grid if it lacks the place. A circled digit depends on the size, so name that."""
    require("a", place.a, 1)
    if place.spiral == Spiral.PULSAR:
        size = max(size, place.a + 1)
        return Destination(equation(size, place), size, place)
    size = max(size, place.a)
    return Destination(f"{equation(size, place)} at size {size}", size, place)


def _term(size: int, index: int) -> Destination:
    require("The term", index, 1)
    found = _place(size, Label(Spiral.PULSAR, *place_of(index)))
    return found._replace(answer=f"Term {index} is {found.answer}")
