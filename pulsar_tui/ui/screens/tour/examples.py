"""The figures for the paper's argument. Each takes the size and the cursor.

Where a statement does not apply at the cursor, its example is the nearest cell where it does.
"""

from textual.geometry import clamp

from pulsar_tui.core.formula import descent, index_of, p, theorem_5
from pulsar_tui.core.grid import name
from pulsar_tui.core.phrases import count_of
from pulsar_tui.core.solution import digit, digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.parts.formulas import closed_lines, first_terms, parity_lines, theorem_lines
from pulsar_tui.ui.screens.explore.lenses import equation, nearest_place, worked_sum
from pulsar_tui.ui.screens.explore.second import Second
from pulsar_tui.ui.screens.tour.figure import Figure, Places, everywhere

_MOST_TERMS = 21
"""The most digits that an example writes out, which is six pieces, before it uses an ellipsis."""
_FIRST_WITH_INSIDE = 3
"""The shortest piece with a cell that is not an end."""
_ORIGINAL_SIZE = 9
_LARGEST_ROOMY = 7
"""At 80x24, a larger grid has no room for labels, nor for the next smaller grid beside it."""
_SMALL = 5
"""The size that is shown instead."""


def in_row(size: int, row: int) -> Places:
    return lambda place: locate(size, place)[0] == row


def in_piece(*places: Label) -> Places:
    pieces = {(place.spiral, place.a) for place in places}
    return lambda place: (place.spiral, place.a) in pieces


def _is_plain(place: Label) -> bool:
    return place.spiral == Spiral.PULSAR


def nearest_plain(size: int, cursor: Label) -> Label:
    """Return the cursor's place in the Pulsar spiral, or the nearest that this size has."""
    return nearest_place(size, cursor._replace(spiral=Spiral.PULSAR))


def _ends(size: int, cursor: Label) -> tuple[Label, Label]:
    """Return the inner and the outer end of the nearest Pulsar piece."""
    place = nearest_plain(size, cursor)
    return place._replace(b=1), place._replace(b=place.a)


def _with_array(size: int, working: str, *marked: Label, lit: Places | None = None) -> Figure:
    """Show cells on the Pulsar array, which goes on past the grid if they do."""
    rows = max(size - 1, *(place.a for place in marked))
    array = Second(rows, Spiral.PULSAR)
    return Figure(working, marked, lit or in_piece(*marked), second=array, second_rank="leads")


def empty_puzzle(size: int, cursor: Label) -> Figure:
    row, column = locate(size, cursor)
    working = f"We write {name((row, column))} for the cell in row {row}, column {column}."
    return Figure(working, (cursor,), hidden=everywhere)


def original(_size: int, _cursor: Label) -> Figure:
    working = f"This is the original, of size {_ORIGINAL_SIZE}."
    return Figure(working, hidden=everywhere, second=Second(_ORIGINAL_SIZE), second_rank="alone")


def spirals(size: int, _cursor: Label) -> list[Figure]:
    return [_spiral(size, Spiral.DUAL), _spiral(size, Spiral.PULSAR)]


def _spiral(size: int, spiral: Spiral) -> Figure:
    last = piece_count(size, spiral)
    ends = (Label(spiral, 1, 1), Label(spiral, last, last))
    inner, outer = (name(locate(size, end)) for end in ends)
    return Figure(
        f"The {spiral} spiral runs from {inner} out to {outer}.",
        ends,
        lit=lambda place: place.spiral == spiral,
        dim=everywhere,
        hidden=everywhere,
    )


def pieces(size: int, cursor: Label) -> Figure:
    here = name(locate(size, cursor))
    working = f"{here} is place b = {cursor.b} of {cursor.spiral} piece a = {cursor.a}."
    return Figure(working, (cursor,), in_piece(cursor), hidden=everywhere, pieces=True)


def answer(size: int, cursor: Label) -> Figure:
    circle = cursor._replace(spiral=Spiral.DUAL)
    value = digit_at(size, circle)
    return Figure(
        f"{name(locate(size, circle))} holds {value}, and {value} is in "
        f"{count_of(value, 'circle')}.",
        (circle,),
        lambda place: not _is_plain(place) and digit_at(size, place) == value,
    )


def labels(size: int, cursor: Label) -> Figure:
    """Show each cell's a and b: on the grid or, if that is too large, on a smaller one."""
    side = size if size <= _LARGEST_ROOMY else _SMALL
    place = nearest_place(side, cursor)
    working = f"The marked cell has a = {place.a} and b = {place.b}, so its digit is {place}."
    figure = Figure(working, (place,), in_piece(place), hidden=everywhere, labels=True)
    return figure if side == size else figure._replace(second=Second(side), second_rank="alone")


def array(size: int, cursor: Label) -> Figure:
    working = (
        f"{name(locate(size, cursor))} is {equation(size, cursor)}, in row {cursor.a} of the "
        f"{cursor.spiral} array."
    )
    second = Second(piece_count(size, cursor.spiral), cursor.spiral)
    return Figure(working, (cursor,), in_piece(cursor), second=second, second_rank="leads")


def _lower_row(size: int, cursor: Label) -> int:
    """Return the nearest row that has a plain cell, which is any but the first."""
    return max(locate(size, cursor)[0], 2)


def circles_are_larger(size: int, cursor: Label) -> Figure:
    row = _lower_row(size, cursor)
    places = [label(size, row, column) for column in range(1, size + 1)]
    places.sort(key=lambda place: digit_at(size, place))
    plain = [place for place in places if _is_plain(place)][-1]
    circled = next(place for place in places if not _is_plain(place))
    working = (
        f"In row {row}, the plain digits go up to {digit_at(size, plain)}, and the circled ones "
        f"start at {digit_at(size, circled)}."
    )
    return Figure(working, (plain, circled), in_row(size, row))


def sequence(size: int, cursor: Label) -> list[Figure]:
    return [_two_sizes(size), _terms_so_far(size, cursor)]


def _two_sizes(size: int) -> Figure:
    """Light the plain digits that the grid shares with a smaller one, and hide the circled."""
    side = size - 1 if size <= _LARGEST_ROOMY else _SMALL
    return Figure(
        f"From the centre outward, the lit digits are the plain ones of size {side}.",
        lit=lambda place: _is_plain(place) and place.a < side,
        hidden=lambda place: not _is_plain(place),
        second=Second(side),
    )


def _terms_so_far(size: int, cursor: Label) -> Figure:
    end = nearest_plain(size, cursor)
    last = index_of(end.a, end.b)
    terms = first_terms(last) if last <= _MOST_TERMS else f"{first_terms(_MOST_TERMS)}, ..."

    def so_far(place: Label) -> bool:
        return _is_plain(place) and index_of(place.a, place.b) <= last

    return _with_array(size, f"Outward: {terms}", end, lit=so_far)


def twins(size: int, cursor: Label) -> Figure:
    plain = nearest_plain(size, cursor)
    circle = plain._replace(spiral=Spiral.DUAL)
    working = f"{equation(size, plain)}, so {circle} = {size + 1} − {digit_at(size, plain)}"
    working += f" = {digit_at(size, circle)}"
    return Figure(working, (plain, circle), in_piece(plain, circle))


def symmetric_sum(size: int, cursor: Label) -> Figure:
    one = nearest_plain(size, cursor)
    other = one._replace(b=one.a + 1 - one.b)
    return _with_array(size, worked_sum(size, one, other), one, other)


def _one_more(size: int, row: int, higher: int, lower: int, lit: Places) -> Figure:
    """Show that the digit in one column of a row is one more than that in another."""
    working = (
        f"{name((row, higher))} holds {digit(size, row, higher)}, and "
        f"{name((row, lower))} holds {digit(size, row, lower)}."
    )
    return Figure(working, (label(size, row, higher), label(size, row, lower)), lit)


def lemma_1(size: int, cursor: Label) -> Figure:
    row = _lower_row(size, cursor)
    edges = (Label(spiral, size - 1, 1) for spiral in Spiral)
    return _one_more(size, row, size, 1, in_piece(*edges))


def theorem_2(size: int, cursor: Label) -> Figure:
    """Show the end of a piece in the corner of its own grid, which may be the one on show."""
    _, end = _ends(size, cursor)
    side = end.a + 1
    working = f"{equation(size, end)} is the bottom left cell at size {side}."
    bottom_row = in_row(side, side)
    if side == size:
        return Figure(working, (end,), bottom_row)
    return Figure(
        working,
        (end,),
        lambda place: _is_plain(place) and place.b == place.a,
        second=Second(side),
        second_rank="leads",
        second_lit=bottom_row,
    )


def theorem_3(size: int, cursor: Label) -> Figure:
    inner, outer = _ends(size, cursor)
    a = outer.a
    working = f"{inner} = {a + 1} − {outer} = {a + 1} − {p(a, a)} = {p(a, 1)}"
    return _with_array(size, working, inner, outer, lit=lambda at: _is_plain(at) and at.b == 1)


def outside(inner_size: int) -> Places:
    return lambda place: place.a > piece_count(inner_size, place.spiral)


def inner_puzzle(size: int, cursor: Label, *, less: int) -> Figure:
    inner = size - less
    place = nearest_place(inner, cursor)
    working = (
        f"{name(locate(size, place))} holds {digit_at(size, place)}. At size {inner} it is "
        f"{name(locate(inner, place))}, with {digit_at(inner, place)}."
    )
    return Figure(working, (place,), dim=outside(inner), second=Second(inner))


def _middle_row(size: int, cursor: Label) -> int:
    return clamp(locate(size, cursor)[0], 3, size - 1)


def largest_plain(size: int, cursor: Label) -> Figure:
    row = _lower_row(size, cursor)

    def lit(place: Label) -> bool:
        its_row, its_column = locate(size, place)
        is_at_an_edge = its_row > 1 and its_column in (1, size)
        return is_at_an_edge or (its_row == row and _is_plain(place))

    k = sum(_is_plain(label(size, row, column)) for column in range(1, size + 1))
    figure = _one_more(size, row, 1, size, lit)
    return figure._replace(working=f"Row {row} has k = {k}: {figure.working}", dim=everywhere)


def two_largest(size: int, cursor: Label) -> Figure:
    is_outside = outside(size - 2)

    def lit(place: Label) -> bool:
        return not is_outside(place)

    def in_last_column(place: Label) -> bool:
        return locate(size, place)[1] == size

    figure = _one_more(size, _middle_row(size, cursor), 1, size - 1, lit)
    return figure._replace(tinted=in_last_column, dim=everywhere)


def theorem_4(size: int, cursor: Label) -> Figure:
    row = _middle_row(size, cursor)
    outer = label(size, row, 1)
    inner = label(size, row, size - 1)
    working = f"In row {row}: {equation(size, outer)} and {equation(size, inner)}."
    array = Second(size - 1, Spiral.PULSAR)
    return Figure(working, (outer, inner), in_piece(outer, inner), second=array)


def _inside(size: int, cursor: Label) -> Label:
    """Return the nearest plain cell that is not the end of its piece."""
    a = clamp(cursor.a, _FIRST_WITH_INSIDE, size - 1)
    return Label(Spiral.PULSAR, a, clamp(cursor.b, 2, a - 1))


def chain(size: int, cursor: Label) -> Figure:
    start = _inside(size, cursor)
    links = [Label(Spiral.PULSAR, a, b) for a, b in descent(start.a, start.b)]
    end = links[-1]
    steps = len(links) - 1
    working = f"{start} = {end} + {steps} = {p(end.a, end.b)} + {steps} = {p(start.a, start.b)}"
    return _with_array(size, working, start, end, lit=set(links).__contains__)


def next_row(size: int, _cursor: Label) -> list[Figure]:
    """Show the piece after the array's last: blank, with its ends, whole, and then on the grid.

    The grid's top row has the same digits, so it is hidden until then.
    """
    first = Label(Spiral.PULSAR, size, 1)
    last = first._replace(b=size)
    top_left = Label(Spiral.DUAL, size, size)
    in_both = in_piece(first, top_left)
    blank = Figure(
        f"Piece {size} is blank. Any guesses?",
        lit=in_piece(first),
        hidden=in_both,
        second=Second(size, Spiral.PULSAR),
        second_rank="leads",
    )
    with_ends = blank._replace(
        working=f"The ends are {equation(size, first)} and {equation(size, last)}. "
        "And between them?",
        marked=(first, last),
        hidden=lambda place: in_both(place) and place not in (first, last),
    )
    whole = blank._replace(
        working=f"Between the ends is piece {size - 2}, backward, plus one.",
        lit=in_piece(first, first._replace(a=size - 2)),
        hidden=in_piece(top_left),
    )
    working = "Now read the grid's top row, from left to right. It has the same digits."
    return [blank, with_ends, whole, Figure(working, lit=in_both, second=blank.second)]


def as_written(size: int, cursor: Label) -> Figure:
    place = nearest_plain(size, cursor)
    return _with_array(size, ", so ".join(theorem_lines(place)), place)


def short_form(size: int, cursor: Label) -> Figure:
    """Work out the short form, and light the n cells from the example to the nearer end."""
    here = nearest_plain(size, cursor)
    _, a, b = here
    steps = range(1, b) if b - 1 <= a - b else range(b + 1, a + 1)
    lit = {here._replace(b=step) for step in steps}
    return _with_array(size, ", so ".join(closed_lines(here)), here, lit=lit.__contains__)


def base_case(size: int, cursor: Label) -> Figure:
    inner, outer = _ends(size, cursor)
    working = f"n = 0 at {equation(size, inner)} and at {equation(size, outer)}."
    return _with_array(
        size, working, inner, outer, lit=lambda at: _is_plain(at) and at.b in (1, at.a)
    )


def induction(size: int, cursor: Label, *, parity: int) -> Figure:
    """Show the nearest step of the induction that starts from an n of this parity."""
    a = max(_inside(size, cursor).a, _FIRST_WITH_INSIDE + 2 * parity)
    choices = [b for b in range(2, a) if theorem_5(a - 2, a - b).pivot % 2 == parity]
    b = min(choices, key=lambda choice: abs(choice - cursor.b))
    before = Label(Spiral.PULSAR, a - 2, a - b)
    after = Label(Spiral.PULSAR, a, b)
    working = (
        f"{equation(size, before)} has n = {theorem_5(before.a, before.b).pivot}, and "
        f"{equation(size, after)} has n = {theorem_5(a, b).pivot}."
    )
    return _with_array(size, working, after, before)


def corollary(size: int, cursor: Label) -> Figure:
    place = nearest_plain(size, cursor)
    working = f"For {place}: {'; '.join(parity_lines(place))}".replace(">=", "≥")
    return _with_array(size, working, place)


def closing(_size: int, _cursor: Label) -> Figure:
    working = f"The Pulsar sequence: {first_terms(_MOST_TERMS)}, ..."
    return Figure(working, lit=_is_plain, pieces=True)
