"""Each lens states one result, works it out at the cursor, and lights the cells concerned."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from textual.geometry import clamp

from pulsar_tui.core.formula import descent
from pulsar_tui.core.grid import Position, name
from pulsar_tui.core.phrases import SPACE, key_tip
from pulsar_tui.core.solution import circle_counts, digit, digit_at
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece, piece_count, twin
from pulsar_tui.ui.board.look import Light

Lighting: TypeAlias = Callable[[Position], Light | None]
"""Gives the light of a cell, or None for a cell that the lens is not about."""

_MOST_LINKS = 3
"""A longer chain of equalities is written with only its first and last links."""


class LensResult(NamedTuple):
    """What a lens shows for one place of the cursor."""

    sentence: str
    """The result in general."""
    working: str
    """The result with the numbers at the cursor."""
    light: Lighting
    focus: Label | None = None
    """A place to keep in view instead of the cursor."""
    inset: int = 0
    """The size of another puzzle to show in place of the array."""
    pieces: bool = False
    """Whether each piece has its line and its number."""
    counts: bool = False
    """Whether the margins show each line's count of circles instead of its number."""


class Lens(NamedTuple):
    """One tab of Explore."""

    name: str
    see: Callable[[int, Label, int], LensResult]
    """It takes the size, the cursor's place, and how often Space has been pressed."""
    step_name: str
    """The key bar's name for what Space does."""
    walk: Callable[[int, Label], Label] | None = None
    """Where Space takes the cursor, for a lens with no steps of its own."""


def lit(size: int, cells: Iterable[Position], *targets: Label) -> Lighting:
    """Return a lighting in which `cells` are lit, and `targets` stand out further."""
    lights = dict.fromkeys(cells, Light.LIT)
    for target in targets:
        lights[locate(size, target)] = Light.TARGET
    return lights.get


def own_piece(size: int, place: Label, *targets: Label) -> Lighting:
    return lit(size, piece(size, place.spiral, place.a), *targets)


def nearest_place(size: int, place: Label) -> Label:
    """Return the nearest place that this size has. Size 1 has no Pulsar spiral."""
    spiral = place.spiral if size > 1 else Spiral.DUAL
    a = clamp(place.a, 1, piece_count(size, spiral))
    return Label(spiral, a, clamp(place.b, 1, a))


def equation(size: int, place: Label) -> str:
    """Write a place with its digit: "p(3,1) = 3"."""
    return f"{place} = {digit_at(size, place)}"


def counts_at(size: int, place: Label) -> tuple[int, int]:
    """Return R and C: how many circles are in a place's row, and in its column."""
    row, column = locate(size, place)
    by_row, by_column = circle_counts(size)
    return by_row[row - 1], by_column[column - 1]


def count_totals(size: int) -> Callable[[Position], int]:
    """Return a function that gives R + C for any cell."""
    by_row, by_column = circle_counts(size)

    def total(position: Position) -> int:
        row, column = position
        return by_row[row - 1] + by_column[column - 1]

    return total


def pieces(size: int, place: Label, _presses: int) -> LensResult:
    """Show the cursor's piece, and the digits at its two ends."""
    if place.spiral == Spiral.PULSAR:
        sentence = (
            "Piece a of a spiral has a cells, numbered b = 1 to a from its inner end. Its digits "
            "p(a,b) start with a and end with 1 (Theorems 3 and 2)."
        )
    else:
        sentence = (
            "The circled Dual spiral has the digits d(a,b), which are N+1 minus p(a,b). So a piece "
            "starts with N+1−a and ends with N (Theorems 3 and 2)."
        )
    inner = place._replace(b=1)
    outer = place._replace(b=place.a)
    working = f"{place.spiral} piece {place.a}: {equation(size, inner)}"
    if outer != inner:
        working += f" and {equation(size, outer)}"
    return LensResult(sentence, working, own_piece(size, place, inner, outer), pieces=True)


def twins(size: int, place: Label, _presses: int) -> LensResult:
    """Show that a cell and its twin add up to N+1."""
    sentence = (
        f"Twins are the two cells with the same a and b, and add up to N+1 = {size + 1} (from the "
        "earlier paper)."
    )
    if mate := twin(size, place):
        cells = piece(size, place.spiral, place.a) + piece(size, mate.spiral, mate.a)
        return LensResult(sentence, worked_sum(size, place, mate), lit(size, cells, mate))
    working = f"Dual piece {size} has no twin: the Pulsar spiral is one piece shorter."
    return LensResult(sentence, working, own_piece(size, place))


def sums(size: int, place: Label, _presses: int) -> LensResult:
    """Show that a cell and its mirror image in the piece have a fixed sum."""
    mirror = place._replace(b=place.a + 1 - place.b)
    total = "2N+1−a in the Dual spiral" if place.spiral == Spiral.DUAL else "a+1"
    sentence = (
        f"Two cells equally far from the two ends of piece a add up to {total} (the earlier "
        "paper's symmetric sum)."
    )
    return LensResult(sentence, worked_sum(size, place, mirror), own_piece(size, place, mirror))


def worked_sum(size: int, one: Label, other: Label) -> str:
    """Add two places: "p(3,1) + p(3,3) = 3 + 1 = 4"."""
    first = digit_at(size, one)
    second = digit_at(size, other)
    return f"{one} + {other} = {first} + {second} = {first + second}"


def recurrence(size: int, place: Label, presses: int) -> LensResult:
    """Follow the recurrence inward from the cursor, one link for each press, and then restart."""
    if place.spiral == Spiral.DUAL:
        rule = "d(a,b) is one less than d(a−2, a−b)"
        sign = "−"
    else:
        rule = "p(a,b) is one more than p(a−2, a−b)"
        sign = "+"
    sentence = (
        f"Inside a piece, {rule}, two pieces further in, and so on down to an end (Theorem 4)."
    )

    chain = [Label(place.spiral, a, b) for a, b in descent(place.a, place.b)]
    taken = presses % len(chain)
    reached = chain[taken]
    links = [str(place)]
    links += [f"{chain[steps]} {sign} {steps}" for steps in range(1, taken + 1)]
    if len(links) > _MOST_LINKS:
        links = [links[0], "...", links[-1]]
    working = " = ".join(links)
    if len(chain) == 1:
        working += f" = {digit_at(size, place)} is an end already."
    elif reached == chain[-1]:
        working += f" = {digit_at(size, reached)} {sign} {taken} = {digit_at(size, place)}"
    else:
        working += " = ...  " + key_tip(f"({SPACE} goes on)")

    cells = [locate(size, link) for link in chain]
    return LensResult(sentence, working, lit(size, cells, reached), focus=reached)


def edges(size: int, place: Label, presses: int) -> LensResult:
    """Show a pair of columns whose digits differ by one. Each press swaps to the other pair."""
    if presses % 2 == 0:
        sentence = "In rows 2 to N, column N is column 1 plus one (Lemma 1)."
        rows = range(2, size + 1)
        lower_column = 1
        higher_column = size
    else:
        sentence = "In rows 3 to N−1, column 1 is column N−1 plus one (Theorem 4, on the grid)."
        rows = range(3, size)
        lower_column = size - 1
        higher_column = 1
    if not rows:
        working = f"Size {size} has no such row."
        return LensResult(sentence, working, lit(size, ()))

    cursor_row, _ = locate(size, place)
    nearest_row = clamp(cursor_row, rows[0], rows[-1])
    lower = (nearest_row, lower_column)
    higher = (nearest_row, higher_column)
    working = (
        f"{name(higher)} = {name(lower)} + 1, "
        f"that is {digit(size, *higher)} = {digit(size, *lower)} + 1"
    )
    cells = [(row, column) for row in rows for column in (lower_column, higher_column)]
    light = lit(size, cells, label(size, *lower), label(size, *higher))
    return LensResult(sentence, working, light)


def nesting(size: int, place: Label, presses: int) -> LensResult:
    """Show the puzzle of size N−1 inside this one. Each press swaps between that and N−2."""
    less = 1 + presses % 2
    inner_size = size - less
    turn = "a quarter turn clockwise" if less == 1 else "a half turn"
    sentence = (
        f"The lit cells are the size N−{less} puzzle given {turn}, with {less} added to each "
        "circled digit (a step to Theorem 4)."
    )

    def light(position: Position) -> Light:
        row, column = position
        is_inside = row > less and 1 < column <= inner_size + 1
        return Light.LIT if is_inside else Light.DIM

    here = locate(size, place)
    if inner_size < 1:
        working = f"Size {size} is too small to hold one."
    elif light(here) == Light.DIM:
        working = f"{name(here)} is outside the puzzle of size {inner_size}."
    else:
        there = locate(inner_size, place)
        inner_digit = digit_at(inner_size, place)
        working = f"{name(here)} is {name(there)} of size {inner_size}, and holds {inner_digit}"
        if place.spiral == Spiral.DUAL:
            working += f" + {less} = {digit_at(size, place)}"
    return LensResult(sentence, working, light, inset=max(inner_size, 0))


def staircase(size: int, place: Label, _presses: int) -> LensResult:
    """Work out the cursor's digit from R and C, and light every cell that holds that digit."""
    sentence = (
        "A row has R circles, and a column C. Sorted by these, the spiral is a staircase, each "
        "row the one above shifted by one (our proof of Theorem 1)."
    )
    r, c = counts_at(size, place)
    if place.spiral == Spiral.DUAL:
        conclusion = f"> {size}: circled, and holds 2N+1−R−C"
    else:
        conclusion = f"<= {size}: plain, and holds N+1−R−C"
    working = f"R + C = {r} + {c} {conclusion} = {digit_at(size, place)}"
    total_at = count_totals(size)

    def light(position: Position) -> Light | None:
        holds_same_digit = total_at(position) % size == (r + c) % size
        return Light.LIT if holds_same_digit else None

    return LensResult(sentence, working, light, counts=True)


def _next_piece(size: int, place: Label) -> Label:
    """Go to the same position in the next piece outward, or from the last piece to the first."""
    a = place.a % piece_count(size, place.spiral) + 1
    return Label(place.spiral, a, min(place.b, a))


def _next_cell(size: int, place: Label) -> Label:
    """Go one cell outward, or from the end of the spiral to its centre."""
    return along(size, place, 1) or Label(place.spiral, 1, 1)


def _next_in_piece(size: int, place: Label) -> Label:
    """Go round the cells of a piece. A piece of one cell has no pair, so go on to the next."""
    if place.a == 1:
        return _next_piece(size, place)
    return place._replace(b=place.b % place.a + 1)


RECURRENCE = Lens("Recurrence", recurrence, "Step in")
STAIRCASE = Lens("Staircase", staircase, "Sort/unsort")
LENSES = (
    Lens("Pieces", pieces, "Next piece", _next_piece),
    Lens("Twins", twins, "Next cell", _next_cell),
    Lens("Sums", sums, "Next pair", _next_in_piece),
    RECURRENCE,
    Lens("Edges", edges, "Other pair"),
    Lens("Nesting", nesting, "Other size"),
    STAIRCASE,
)
