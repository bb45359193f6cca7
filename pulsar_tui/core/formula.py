"""The formulas of Liu and Ponomarenko, "A Closed Form for the Pulsar Sequence".

Piece `a` has `a` cells, and position `b` counts from the end nearer the centre.
"""

from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from pulsar_tui.core.errors import require


class Working(NamedTuple):
    """A formula's result with the steps on the way to it."""

    pivot: int
    """The closed form's n, or the parity form's q."""
    flipped: bool
    """Whether the result is a+1-b rather than b."""
    value: int


def closed_form(a: int, b: int) -> Working:
    _require_place(a, b)
    n = min(b - 1, a - b)
    return _choose(a, b, n, flipped=n % 2 == 0)


def theorem_5(a: int, b: int) -> Working:
    """The closed form as the paper writes it, with its halves cleared to keep to integers.

    p(a,b) = (a+1)(1+(-1)^n)/2 - b(-1)^n, where n = (a-1)/2 - |b - (a+1)/2|.
    """
    _require_place(a, b)
    n = (a - 1 - abs(2 * b - (a + 1))) // 2
    sign = -1 if n % 2 else 1
    return Working(n, sign == 1, (a + 1) * (1 + sign) // 2 - b * sign)


def parity_form(a: int, b: int) -> Working:
    _require_place(a, b)
    q = 1 if 2 * b < a + 1 else a
    return _choose(a, b, q, flipped=(b - q) % 2 == 0)


def descent(a: int, b: int) -> list[tuple[int, int]]:
    """The places that p(a,b) = p(a-2, a-b) + 1 passes, from (a, b) to the end of a piece."""
    _require_place(a, b)
    places = [(a, b)]
    while 1 < b < a:
        a, b = a - 2, a - b
        places.append((a, b))
    return places


def p(a: int, b: int) -> int:
    """The digit at position `b` of Pulsar piece `a`, for 1 <= b <= a."""
    return closed_form(a, b).value


def d(size: int, a: int, b: int) -> int:
    """The digit at position `b` of Dual piece `a`, for 1 <= b <= a <= size."""
    require("size", size, 1)
    require("a", a, 1, size)
    return size + 1 - p(a, b)


def triangle(n: int) -> int:
    """1 + 2 + ... + n: the number of cells in the first n pieces."""
    return n * (n + 1) // 2


def index_of(a: int, b: int) -> int:
    """Where a place comes in the sequence, counting from 1 at the centre."""
    return triangle(a - 1) + b


def place_of(index: int) -> tuple[int, int]:
    """The inverse of `index_of`."""
    require("index", index, 1)
    a = (isqrt(8 * index - 7) + 1) // 2
    return a, index - triangle(a - 1)


def term(index: int) -> int:
    """A term of the Pulsar sequence 1, 2, 1, 3, 2, 1, ..., counting from 1."""
    return p(*place_of(index))


def terms_from(index: int) -> Iterator[int]:
    """The sequence without end, from this index on."""
    a, b = place_of(index)
    while True:
        yield p(a, b)
        a, b = (a, b + 1) if b < a else (a + 1, 1)


def _choose(a: int, b: int, pivot: int, *, flipped: bool) -> Working:
    return Working(pivot, flipped, a + 1 - b if flipped else b)


def _require_place(a: int, b: int) -> None:
    require("a", a, 1)
    require("b", b, 1, a)
