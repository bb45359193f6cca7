"""The figures for the staircase proof. Each takes the size and the cursor."""

from pulsar_tui.core.formula import closed_form, triangle
from pulsar_tui.core.phrases import count_of
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate
from pulsar_tui.ui.screens.explore.explorer import SORTED
from pulsar_tui.ui.screens.explore.lenses import count_totals, counts_at
from pulsar_tui.ui.screens.explore.second import Second
from pulsar_tui.ui.screens.tour.examples import in_piece, in_row, nearest_plain, outside
from pulsar_tui.ui.screens.tour.figure import Figure, everywhere

_MOST_DIAGONALS = 8
"""Of more diagonals than this, the first few take a beat each and the rest take one together."""
_FIRST_FEW = 3
_MOST_SUMMANDS = 9
_FIRST_TELLING_ROW = 3
"""Row 2 has n = 0 and one circle, which makes a poor example of counting."""

_BLANK = Figure("", hidden=everywhere, counts=True)


def _is_circled(place: Label) -> bool:
    return place.spiral == Spiral.DUAL


def counting(size: int, cursor: Label) -> Figure:
    row, column = locate(size, cursor)
    r, c = counts_at(size, cursor)

    def lit(place: Label) -> bool:
        its_row, its_column = locate(size, place)
        return _is_circled(place) and (its_row == row or its_column == column)

    working = f"The marked cell has R = {r} and C = {c}."
    return _BLANK._replace(working=working, marked=(cursor,), lit=lit, dim=everywhere)


def criterion(size: int, cursor: Label) -> Figure:
    r, c = counts_at(size, cursor)
    verdict = f"> {size}: circled" if _is_circled(cursor) else f"≤ {size}: plain"
    return _BLANK._replace(
        working=f"At the marked cell, R + C = {r} + {c} {verdict}.",
        marked=(cursor,),
        lit=lambda place: 1 in locate(size, place),
    )


def sorting(_size: int, _cursor: Label) -> list[Figure]:
    return [
        _BLANK._replace(working="First the rows, by R.", slide=1),
        _BLANK._replace(working="Then the columns, by C.", slide=SORTED),
    ]


def all_circles(size: int, _cursor: Label) -> Figure:
    terms = "+".join(map(str, range(1, size + 1))) if size <= _MOST_SUMMANDS else f"1+2+...+{size}"
    working = f"The number of circles is {terms} = {triangle(size)}."
    return _BLANK._replace(working=working, lit=_is_circled, slide=SORTED)


def _diagonal(size: int, total: int) -> Figure:
    """Light the cells with one total of R + C, and show the digits found up to there."""
    total_at = count_totals(size)
    is_circled = total > size
    # The argument fills the circles first and then the plain cells, each from their longest.
    found = range(size + 1, total + 1) if is_circled else range(total, 2 * size + 1)
    value = (2 * size if is_circled else size) + 1 - total
    cells = count_of(value, "circle") if is_circled else count_of(total - 1, "plain cell")
    return Figure(
        f"R + C = {total}: the digit {value} takes {cells}.",
        lit=lambda place: total_at(locate(size, place)) == total,
        hidden=lambda place: total_at(locate(size, place)) not in found,
        counts=True,
        slide=SORTED,
    )


def _diagonals_shown(size: int) -> list[int]:
    """Return which of N−1 diagonals have a beat, counting from the longest as 1."""
    every = list(range(1, size))
    return every if len(every) <= _MOST_DIAGONALS else [*every[:_FIRST_FEW], every[-1]]


def long_diagonal(size: int, _cursor: Label) -> Figure:
    return _diagonal(size, size + 1)


def other_circles(size: int, _cursor: Label) -> list[Figure]:
    return [_diagonal(size, size + 1 + number) for number in _diagonals_shown(size)]


def plain_cells(size: int, _cursor: Label) -> list[Figure]:
    return [_diagonal(size, size + 1 - number) for number in _diagonals_shown(size)]


def cyclic(size: int, cursor: Label) -> Figure:
    value = digit_at(size, cursor)
    return Figure(
        f"The digit {value} moves one place left in each row, and wraps round.",
        lit=lambda place: digit_at(size, place) == value,
        counts=True,
        slide=SORTED,
    )


def unsorted(size: int, cursor: Label) -> Figure:
    r, c = counts_at(size, cursor)
    start = 2 * size + 1 if _is_circled(cursor) else size + 1
    working = (
        f"The marked cell has R = {r} and C = {c}, so it holds "
        f"{start} − {r} − {c} = {digit_at(size, cursor)}."
    )
    return Figure(working, (cursor,), counts=True)


def _in_column_1(size: int, cursor: Label) -> Label:
    """Return a plain cell of column 1: the cursor's own, or else one near its row."""
    row, column = locate(size, cursor)
    least = 2 if column == 1 else min(_FIRST_TELLING_ROW, size)
    return label(size, max(row, least), 1)


def first_column(size: int, cursor: Label) -> Figure:
    here = _in_column_1(size, cursor)
    r, _ = counts_at(size, here)
    is_in_row = in_row(size, here.b + 1)
    return Figure(
        f"Its row has R = {r}, so {here} = {size} − {r} = {digit_at(size, here)}.",
        (here,),
        lit=lambda place: is_in_row(place) and _is_circled(place),
        dim=lambda place: not is_in_row(place) and locate(size, place)[1] != 1,
        counts=True,
    )


def _ring_of(size: int, place: Label) -> int:
    """Return how many cells lie between a place and the nearest edge."""
    row, column = locate(size, place)
    return min(row - 1, column - 1, size - row, size - column)


def rings(size: int, _cursor: Label) -> list[Figure]:
    def ring(number: int, left: str, rest: str) -> Figure:
        return _BLANK._replace(
            working=f"Ring {number} is lit. Its left side is {left}, and the rest is {rest}.",
            lit=lambda place: _ring_of(size, place) == number,
            dim=everywhere,
        )

    return [ring(0, "plain", "circled"), ring(1, "circled", "plain")]


def row_count(size: int, cursor: Label, *, between: bool) -> Figure:
    """Light the pairs where a row crosses its rings, or else the cells between them."""
    here = _in_column_1(size, cursor)
    _, a, b = here
    n = closed_form(a, b).pivot
    is_in_row = in_row(size, b + 1)
    middle = {label(size, b + 1, column) for column in range(n + 2, size - n)}
    working = f"{here} has n = {n}: {count_of(n + 1, 'pair')}, with one circle in each."
    if between:
        circles = count_of(sum(map(_is_circled, middle)), "circle")
        sign = "<" if 2 * b < a + 1 else ">" if middle else "="
        r, _ = counts_at(size, here)
        working = f"{here} has 2b {sign} a+1 and n = {n}: {circles} between. So R = {r}."
    rings_meant = {_ring_of(size, place) for place in middle} if between else range(n + 1)
    return _BLANK._replace(
        working=working,
        marked=(here,),
        lit=lambda place: is_in_row(place) and (place in middle) == between,
        dim=lambda place: _ring_of(size, place) not in rings_meant and not is_in_row(place),
    )


def meeting(size: int, cursor: Label) -> Figure:
    here = _in_column_1(size, cursor)
    n, n_is_even, value = closed_form(here.a, here.b)
    r, _ = counts_at(size, here)
    count = "even, so R = b" if n_is_even else "odd, so R = a+1−b"
    return Figure(
        f"n = {n} is {count} = {r}, and {here} = {size} − {r} = {value}.",
        (here,),
        lit=in_piece(here),
        counts=True,
    )


def every_cell(size: int, cursor: Label) -> Figure:
    """Show a piece inside the grid, and the smaller puzzle whose left column it is."""
    here = nearest_plain(size - 1, cursor)
    a = here.a
    value = digit_at(size, here)
    r, c = counts_at(size, here)
    inner_r, _ = counts_at(a + 1, here)
    return Figure(
        f"{here} = {size + 1}−{r}−{c} = {value} here, and "
        f"{a + 2}−{inner_r}−1 = {value} at size {a + 1}.",
        (here,),
        lit=in_piece(here),
        dim=outside(a + 1),
        second=Second(a + 1),
        counts=True,
    )
