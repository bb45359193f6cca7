"""What reading a grid gives, and the limits on it."""

from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError

MAX_SIZE = 1000
SPARE = 100
"""Titles, notes and empty rows or columns allowed around a grid of the largest size."""
MAX_BYTES = 20 * 1024 * 1024


class Sheet(NamedTuple):
    grid: list[list[int]]
    circles: list[list[bool]] | None
    """None when the file marks no circle."""
    puzzle_id: str | None = None


def too_large() -> PulsarError:
    return PulsarError(f"the grid is larger than the limit of {MAX_SIZE} by {MAX_SIZE}")
