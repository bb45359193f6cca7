"""Lenses that only the tour uses. Each works its result out at the cursor, from the core."""

from collections.abc import Callable

from pulsar_tui.core.formula import closed_form, index_of, p, theorem_5, triangle
from pulsar_tui.core.grid import Position, name
from pulsar_tui.core.phrases import count_of, listing
from pulsar_tui.core.solution import circle_counts, digit, digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.explore import lenses
from pulsar_tui.ui.screens.explore.lenses import LensResult, lit
from pulsar_tui.ui.screens.formulas import closed_lines, parity_lines

_LISTED = 6


def _shown(working: str, light: Callable[[Position], Light | None]) -> LensResult:
    return LensResult("", working, light)


def _is_circled(size: int, at: Position) -> bool:
    return label(size, *at).spiral == Spiral.DUAL


def _pulsar(place: Label) -> Label:
    return place._replace(spiral=Spiral.PULSAR)


def _through_twin(size: int, place: Label, working: str) -> LensResult:
    """The formulas are for p. On a circle they give its twin, and so the circle."""
    if place.spiral == Spiral.DUAL:
        working += f", so {place} = {size + 1}−{p(place.a, place.b)} = {digit_at(size, place)}"
    return lenses.sums(size, place, 0)._replace(working=working, light=_own_piece(size, place))


def _own_piece(size: int, place: Label, *targets: Label) -> Callable[[Position], Light | None]:
    return lit(size, (locate(size, place._replace(b=b + 1)) for b in range(place.a)), *targets)


def circles_of_a_digit(size: int, place: Label) -> LensResult:
    value = digit_at(size, place)
    cells = [locate(size, at) for at in _places(size, Spiral.DUAL) if digit_at(size, at) == value]
    where = listing([name(cell) for cell in sorted(cells)], _LISTED)
    return _shown(f"{value} is in {count_of(len(cells), 'circle')}: {where}", lit(size, cells))


def _places(size: int, spiral: Spiral) -> list[Label]:
    pieces = range(1, piece_count(size, spiral) + 1)
    return [Label(spiral, a, b) for a in pieces for b in range(1, a + 1)]


def own_spiral(size: int, place: Label) -> LensResult:
    cells, circled = triangle(piece_count(size, place.spiral)), place.spiral == Spiral.DUAL
    return _shown(
        f"{name(locate(size, place))} is cell {index_of(place.a, place.b)} of the {cells} in the "
        f"{place.spiral} spiral, counting from the centre",
        lambda at: Light.LIT if _is_circled(size, at) == circled else Light.PLAIN,
    )


def pieces(size: int, place: Label) -> LensResult:
    working = (
        f"{name(locate(size, place))} is cell b = {place.b} of {place.spiral} piece a = {place.a}"
    )
    return _shown(working, _own_piece(size, place))._replace(pieces=True)


def array(size: int, place: Label) -> LensResult:
    working = (
        f"{place} = {digit_at(size, place)}, in row {place.a} and column {place.b} of the array"
    )
    return _shown(working, _own_piece(size, place))


def sequence(size: int, place: Label) -> LensResult:
    terms = _places(size, place.spiral)[: index_of(place.a, place.b)]
    text = "".join(f"{digit_at(size, t)}{', ' if t.a == t.b else ' '}" for t in terms[-16:])
    working = f"{place.spiral}, outward: {'... ' if terms[16:] else ''}{text.rstrip(', ')}"
    return _shown(working, lit(size, (locate(size, term) for term in terms)))


def circles_are_larger(size: int, place: Label) -> LensResult:
    row = locate(size, place)[0]
    cells = [(row, column) for column in range(1, size + 1)]
    plain, circled = (
        [digit(size, *at) for at in cells if _is_circled(size, at) == ring]
        for ring in (False, True)
    )
    below = f"the plain digits go up to {max(plain)}" if plain else "no cell is plain"
    working = f"In row {row}, {below}, and the circled ones start at {min(circled)}"
    return _shown(working, lit(size, cells))


def inner_puzzle(size: int, place: Label, *, less: int) -> LensResult:
    """With the cursor outside the smaller puzzle, its centre is the example."""
    inside = place.a <= piece_count(size - less, place.spiral)
    return lenses.nesting(size, place if inside else Label(Spiral.DUAL, 1, 1), less - 1)


def piece_end(size: int, place: Label, *, outer: bool) -> LensResult:
    if size == 1:
        return _shown("Size 1 has no Pulsar piece. Press + for a larger one.", lit(size, ()))
    end = Label(Spiral.PULSAR, min(place.a, size - 1), 1)
    a, inner = end.a, end
    end = end._replace(b=a) if outer else inner
    ends = (Label(Spiral.PULSAR, k, k if outer else 1) for k in range(1, size))
    how = "" if outer else f"{a}+1 − p({a},{a}) = {a + 1} − {p(a, a)} = "
    light = lit(size, (locate(size, other) for other in ends), end)
    return _shown(f"{end} = {how}{digit_at(size, end)}", light)


def as_written(size: int, place: Label) -> LensResult:
    _, a, b = place
    n, even, value = theorem_5(a, b)
    sign, halves = "1" if even else "(−1)", f"{_half(a - 1)} − |{b} − {_half(a + 1)}|"
    working = (
        f"n = {halves} = {n}, so {_pulsar(place)} = {a + 1}×(1+{sign})/2 − {b}×{sign} = {value}"
    )
    return _through_twin(size, place, working)


def _half(number: int) -> str:
    return f"{number // 2}{'.5' if number % 2 else ''}"


def induction(size: int, place: Label) -> LensResult:
    _, a, b = place
    if b in (1, a):
        working = f"{_pulsar(place)} is an end: n = {theorem_5(a, b).pivot}, and a+1−b = {p(a, b)}"
        return _shown(f"{working}. Move inside a piece for a step.", _own_piece(size, place))
    steps = (
        f"p({k},{at}) = {p(k, at)} has n = {theorem_5(k, at).pivot}"
        for k, at in ((a - 2, a - b), (a, b))
    )
    return lenses.recurrence(size, place, 1)._replace(working=", so ".join(steps))


def short_form(size: int, place: Label) -> LensResult:
    nearer = place._replace(b=1 if closed_form(place.a, place.b).pivot == place.b - 1 else place.a)
    result = _through_twin(size, place, ", so ".join(closed_lines(place)))
    return result._replace(light=_own_piece(size, place, nearer))


def corollary(size: int, place: Label) -> LensResult:
    return _through_twin(size, place, "; ".join(parity_lines(place)))


def counting(size: int, place: Label) -> LensResult:
    """The circles of the cursor's row and column, with no digit known yet."""
    row, column = locate(size, place)
    r, c = _counts_at(size, place)
    side = f"> {size}: circled" if place.spiral == Spiral.DUAL else f"is not above {size}: plain"
    return LensResult(
        "",
        f"R + C = {r} + {c} {side}",
        lambda at: (
            Light.LIT if (at[0] == row or at[1] == column) and _is_circled(size, at) else None
        ),
        counts=True,
        hides=lambda _: True,
    )


def _counts_at(size: int, place: Label) -> tuple[int, int]:
    (row, column), (rows, columns) = locate(size, place), circle_counts(size)
    return rows[row - 1], columns[column - 1]


def all_circled(size: int, place: Label) -> LensResult:
    parts = "+".join(map(str, range(1, size + 1))) if size < 10 else f"1+2+...+{size}"
    return counting(size, place)._replace(
        working=f"The number of circles is {parts}" + (f" = {triangle(size)}" if size > 1 else ""),
        light=lambda _: None,
    )


def diagonals(size: int, place: Label, *, circled: bool, longest_only: bool = False) -> LensResult:
    """The digits as far as the argument has found them, with one diagonal lit."""
    rows, columns = circle_counts(size)
    on_side = (place.spiral == Spiral.DUAL) == circled and not longest_only
    total = sum(_counts_at(size, place)) if on_side else size + 1 if circled else size
    totals = range(size + 1, total + 1) if circled else range(total, 2 * size + 1)
    cells = [(r, c) for r in range(1, size + 1) for c in range(1, size + 1)]
    diagonal = [(r, c) for r, c in cells if rows[r - 1] + columns[c - 1] == total]
    working = "Size 1 has no plain cell."
    if diagonal:
        held = count_of(len(diagonal), "circle" if circled else "plain cell")
        working = f"R + C = {total} picks out {held}, for the digit {digit(size, *diagonal[0])}"
    return LensResult(
        "",
        working,
        lit(size, diagonal),
        counts=True,
        hides=lambda at: rows[at[0] - 1] + columns[at[1] - 1] not in totals,
    )


def cyclic(size: int, place: Label) -> LensResult:
    r, c = _counts_at(size, place)
    top = 2 * size + 1 if place.spiral == Spiral.DUAL else size + 1
    holds = f"{top} − {r} − {c} = {digit_at(size, place)}"
    working = f"{name(locate(size, place))} has R = {r} and C = {c}, so it holds {holds}"
    return lenses.staircase(size, place, 0)._replace(working=working)
