"""Lenses that only the tour uses. Each works its result out at the cursor, from the core."""

from itertools import product

from pulsar_tui.core.formula import closed_form, index_of, p, theorem_5, triangle
from pulsar_tui.core.grid import Position, name
from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.core.solution import digit, digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.explore import lenses
from pulsar_tui.ui.screens.explore.lenses import (
    LensResult,
    Lighting,
    count_totals,
    counts_at,
    equation,
    lit,
    nothing_lit,
    own_piece,
)
from pulsar_tui.ui.screens.formulas import as_pulsar, closed_lines, parity_lines

# The most of each that an example writes out, before it uses an ellipsis.
_MOST_CELLS = 6
_MOST_TERMS = 16
_MOST_SUMMANDS = 9


def _example(working: str, light: Lighting) -> LensResult:
    """Return a result with no sentence, since the tour has its own words."""
    return LensResult("", working, light)


def _is_circled(size: int, position: Position) -> bool:
    return label(size, *position).spiral == Spiral.DUAL


def _places(size: int, spiral: Spiral) -> list[Label]:
    """Return every place in a spiral, from the centre outward."""
    last = piece_count(size, spiral)
    return [Label(spiral, a, b) for a in range(1, last + 1) for b in range(1, a + 1)]


def _formula_example(size: int, place: Label, working: str, *targets: Label) -> LensResult:
    """Show the working of a formula for p. On a circle, go on from p to the circled digit."""
    if place.spiral == Spiral.DUAL:
        working += f", so {place} = {size + 1}−{p(place.a, place.b)} = {digit_at(size, place)}"
    return _example(working, own_piece(size, place, *targets))


def circles_of_a_digit(size: int, place: Label) -> LensResult:
    """Show the circles that hold the cursor's digit."""
    value = digit_at(size, place)
    circles = _places(size, Spiral.DUAL)
    cells = sorted(locate(size, circle) for circle in circles if digit_at(size, circle) == value)
    where = listing([name(cell) for cell in cells], _MOST_CELLS)
    return _example(f"{value} is in {count_of(len(cells), 'circle')}: {where}", lit(size, cells))


def own_spiral(size: int, place: Label) -> LensResult:
    """Show the cursor's spiral, and how far along it the cursor is."""
    length = triangle(piece_count(size, place.spiral))
    working = (
        f"{name(locate(size, place))} is cell {index_of(place.a, place.b)} of the {length} in the "
        f"{place.spiral} spiral, counting from the centre"
    )

    def light(position: Position) -> Light:
        return Light.LIT if label(size, *position).spiral == place.spiral else Light.PLAIN

    return _example(working, light)


def pieces(size: int, place: Label) -> LensResult:
    """Show the cursor's piece, and give its a and b."""
    here = name(locate(size, place))
    working = f"{here} is cell b = {place.b} of {place.spiral} piece a = {place.a}"
    return _example(working, own_piece(size, place))._replace(pieces=True)


def array(size: int, place: Label) -> LensResult:
    """Show where the cursor is in the array."""
    working = f"{equation(size, place)}, in row {place.a} and column {place.b} of the array"
    return _example(working, own_piece(size, place))


def sequence(size: int, place: Label) -> LensResult:
    """Show the spiral's digits from the centre to the cursor, with a comma after each piece."""
    terms = _places(size, place.spiral)[: index_of(place.a, place.b)]
    text = "... " if len(terms) > _MOST_TERMS else ""
    for term in terms[-_MOST_TERMS:]:
        separator = ", " if term.b == term.a else " "
        text += f"{digit_at(size, term)}{separator}"
    working = f"{place.spiral}, outward: {text.rstrip(', ')}"
    return _example(working, lit(size, [locate(size, term) for term in terms]))


def circles_are_larger(size: int, place: Label) -> LensResult:
    """Show that the circled digits of the cursor's row are larger than its plain ones."""
    row, _ = locate(size, place)
    cells = [(row, column) for column in range(1, size + 1)]
    plain = [digit(size, *cell) for cell in cells if not _is_circled(size, cell)]
    circled = [digit(size, *cell) for cell in cells if _is_circled(size, cell)]
    about_plain = f"the plain digits go up to {max(plain)}" if plain else "no cell is plain"
    working = f"In row {row}, {about_plain}, and the circled ones start at {min(circled)}"
    return _example(working, lit(size, cells))


def inner_puzzle(size: int, place: Label, *, less: int) -> LensResult:
    """Show the puzzle `less` sizes smaller. If the cursor is outside it, work out its centre."""
    is_inside = place.a <= piece_count(size - less, place.spiral)
    example = place if is_inside else Label(Spiral.DUAL, 1, 1)
    return lenses.nesting(size, example, presses=less - 1)


def piece_end(size: int, place: Label, *, outer: bool) -> LensResult:
    """Show the outer or the inner end of every Pulsar piece, and work out the cursor's."""
    if size == 1:
        return _example("Size 1 has no Pulsar piece. Press + for a larger one.", nothing_lit)

    def end_of(piece: int) -> Label:
        return Label(Spiral.PULSAR, piece, piece if outer else 1)

    last = piece_count(size, Spiral.PULSAR)
    a = min(place.a, last)
    end = end_of(a)
    if outer:
        working = equation(size, end)
    else:
        working = f"{end} = {a}+1 − p({a},{a}) = {a + 1} − {p(a, a)} = {digit_at(size, end)}"
    cells = [locate(size, end_of(piece)) for piece in range(1, last + 1)]
    return _example(working, lit(size, cells, end))


def as_written(size: int, place: Label) -> LensResult:
    """Work out Theorem 5 as the paper writes it."""
    _, a, b = place
    n, n_is_even, value = theorem_5(a, b)
    sign = "1" if n_is_even else "(−1)"
    for_n = f"n = {_half(a - 1)} − |{b} − {_half(a + 1)}| = {n}"
    for_p = f"{as_pulsar(place)} = {a + 1}×(1+{sign})/2 − {b}×{sign} = {value}"
    return _formula_example(size, place, f"{for_n}, so {for_p}")


def _half(number: int) -> str:
    whole, is_odd = divmod(number, 2)
    return f"{whole}.5" if is_odd else str(whole)


def induction(size: int, place: Label) -> LensResult:
    """Show the step of the induction that reaches the cursor, or the base case at an end."""
    _, a, b = place
    if b in (1, a):
        working = (
            f"{as_pulsar(place)} is an end: n = {theorem_5(a, b).pivot}, and a+1−b = {p(a, b)}. "
            "Move inside a piece for a step."
        )
        return _example(working, own_piece(size, place))
    working = f"{_with_n(a - 2, a - b)}, so {_with_n(a, b)}"
    return lenses.recurrence(size, place, presses=1)._replace(working=working)


def _with_n(a: int, b: int) -> str:
    return f"p({a},{b}) = {p(a, b)} has n = {theorem_5(a, b).pivot}"


def short_form(size: int, place: Label) -> LensResult:
    """Work out the closed form, and point to the end of the piece that n is counted from."""
    n = closed_form(place.a, place.b).pivot
    inner_is_nearer = n == place.b - 1
    nearer_end = place._replace(b=1 if inner_is_nearer else place.a)
    return _formula_example(size, place, ", so ".join(closed_lines(place)), nearer_end)


def corollary(size: int, place: Label) -> LensResult:
    """Work out the parity form."""
    return _formula_example(size, place, "; ".join(parity_lines(place)))


def counting(size: int, place: Label) -> LensResult:
    """Show the circles of the cursor's row and column, with no digit known yet."""
    cursor_row, cursor_column = locate(size, place)
    r, c = counts_at(size, place)
    is_circle = place.spiral == Spiral.DUAL
    conclusion = f"> {size}: circled" if is_circle else f"is not above {size}: plain"

    def light(position: Position) -> Light | None:
        row, column = position
        in_line = row == cursor_row or column == cursor_column
        return Light.LIT if in_line and _is_circled(size, position) else None

    example = _example(f"R + C = {r} + {c} {conclusion}", light)
    return example._replace(counts=True, hides=lambda _: True)


def all_circled(size: int, place: Label) -> LensResult:
    """Add up the circles."""
    total = f"1+2+...+{size}"
    if size <= _MOST_SUMMANDS:
        total = "+".join(map(str, range(1, size + 1)))
    if size > 1:
        total += f" = {triangle(size)}"
    return counting(size, place)._replace(
        working=f"The number of circles is {total}", light=nothing_lit
    )


def diagonals(size: int, place: Label, *, circled: bool, longest_only: bool = False) -> LensResult:
    """Light one diagonal of the staircase, and show the digits that are found up to it.

    A diagonal is the cells with one total of R + C. The cursor's is lit if it is of the kind
    asked for, circled or plain. Otherwise the longest of that kind is.
    """
    longest = size + 1 if circled else size
    cursor_is_circled = place.spiral == Spiral.DUAL
    follows_cursor = cursor_is_circled == circled and not longest_only
    total = sum(counts_at(size, place)) if follows_cursor else longest
    # The argument fills the circles first and then the plain cells, each from their longest.
    found = range(longest, total + 1) if circled else range(total, 2 * size + 1)

    total_at = count_totals(size)
    lines = range(1, size + 1)
    diagonal = [position for position in product(lines, lines) if total_at(position) == total]
    if diagonal:
        cells = count_of(len(diagonal), "circle" if circled else "plain cell")
        working = f"R + C = {total} picks out {cells}, for the digit {digit(size, *diagonal[0])}"
    else:
        working = "Size 1 has no plain cell."
    example = _example(working, lit(size, diagonal))
    return example._replace(counts=True, hides=lambda position: total_at(position) not in found)


def cyclic(size: int, place: Label) -> LensResult:
    """Work out the cursor's digit from R and C."""
    r, c = counts_at(size, place)
    start = 2 * size + 1 if place.spiral == Spiral.DUAL else size + 1
    holds = f"{start} − {r} − {c} = {digit_at(size, place)}"
    working = f"{name(locate(size, place))} has R = {r} and C = {c}, so it holds {holds}"
    return lenses.staircase(size, place, 0)._replace(working=working)
