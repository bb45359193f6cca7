"""Reordering the rows and columns of clues, which changes their look and not their logic."""

from collections.abc import Sequence
from itertools import pairwise, product

from pulsar_tui.core.grid import bit_set, flatten, rows_of
from pulsar_tui.core.puzzle import Clues
from pulsar_tui.logic.candidates import lines_of
from pulsar_tui.logic.dice import Dice
from pulsar_tui.logic.layouts import count_parts

_ORDERS_TRIED = 10
"""Of the rows, and of the columns. Every pair of them is looked at."""
_EDGES_A_PART = 5
"""How much longer an outline is accepted for the sake of one part fewer."""


def shuffled(clues: Clues, dice: Dice) -> Clues:
    """Shuffle the lines, and perhaps transpose, toward a figure of few, solid parts."""
    if dice.below(2):
        clues = _transposed(clues)
    row_orders = [_order_of_rows(clues, dice) for _ in range(_ORDERS_TRIED)]
    column_orders = [_order_of_rows(_transposed(clues), dice) for _ in range(_ORDERS_TRIED)]
    forms = (
        _rearranged(clues, [row * clues.size + column for row in rows for column in columns])
        for rows, columns in product(row_orders, column_orders)
    )
    return min(forms, key=_raggedness)


def _raggedness(clues: Clues) -> int:
    """Score a figure by its parts, circled and plain, and the length of the border between them."""
    size = clues.size
    rows, columns = lines_of(size)
    circles = bit_set(cell for cell, circled in enumerate(clues.circles) if circled)
    plain = (1 << size * size) - 1 & ~circles
    upright_edges = (circles ^ circles >> 1) & ~columns[-1].cells
    level_edges = (circles ^ circles >> size) & ~rows[-1].cells
    parts = count_parts(size, circles) + count_parts(size, plain)
    return _EDGES_A_PART * parts + upright_edges.bit_count() + level_edges.bit_count()


def _order_of_rows(clues: Clues, dice: Dice) -> list[int]:
    """Lay the rows down in a random order, each where it differs least from its neighbours."""
    patterns = [
        bit_set(column for column, circled in enumerate(row) if circled)
        for row in rows_of(clues.size, clues.circles)
    ]

    def edges(order: list[int]) -> int:
        return sum((patterns[a] ^ patterns[b]).bit_count() for a, b in pairwise(order))

    order: list[int] = []
    for row in dice.shuffled(range(clues.size)):
        places = dice.shuffled(range(len(order) + 1))
        order = min(([*order[:place], row, *order[place:]] for place in places), key=edges)
    return order


def _transposed(clues: Clues) -> Clues:
    cells = rows_of(clues.size, range(clues.size**2))
    return _rearranged(clues, flatten(zip(*cells, strict=True)))


def _rearranged(clues: Clues, cells: Sequence[int]) -> Clues:
    circles = tuple([clues.circles[cell] for cell in cells])
    return Clues(clues.size, circles, tuple([clues.givens[cell] for cell in cells]))
