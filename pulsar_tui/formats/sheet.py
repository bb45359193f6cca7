"""What reading a grid gives, and the limits on it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import Grid, Layout

T = TypeVar("T")

MAX_BYTES = 20 * 1024 * 1024
MAX_SIZE = 1000
MAX_CELLS = (MAX_SIZE + 100) ** 2
"""A grid of the largest size, with labels and empty rows and columns around it."""
MAX_PARTS = 10 * MAX_SIZE
"""The most lines with something on them, and the most lists, that a file may have."""
_TOO_MANY_PARTS = f"the file is longer than the limit of {MAX_PARTS:,} lines or lists"
TOO_LARGE = f"the grid is larger than the limit of {MAX_SIZE} by {MAX_SIZE}"


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    circles: Layout | None
    """None when the file marks no circle."""
    puzzle_id: str | None = None
    has_zeros: bool = field(default=False, compare=False)
    """Whether the file writes an empty cell as 0, which its writer may have meant as a digit."""


def too_large() -> PulsarError:
    return PulsarError(TOO_LARGE)


def at_most(items: Iterable[T], limit: int = MAX_PARTS, refusal: str = _TOO_MANY_PARTS) -> list[T]:
    """The items as a list. One too many is refused, before the rest are made."""
    taken = list(islice(items, limit + 1))
    if len(taken) > limit:
        raise PulsarError(refusal)
    return taken
