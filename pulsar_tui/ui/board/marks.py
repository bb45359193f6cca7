"""Where pencil marks go in a cell and, where there is no room, how they are shortened."""

from functools import cache
from itertools import groupby
from math import ceil

from pulsar_tui.core.grid import Marks, members
from pulsar_tui.ui.board.geometry import LARGEST_MARKED, LARGEST_ONE_DIGIT, Shape

_KEYPAD_SIDE = 3
_WIDE_KEYPAD_HEIGHT = 7
"""From this height of cell, the marks of the keypad are twice as far apart."""
_EASILY_READ = 4
"""A list of marks up to this many characters is preferred even to a shorter range."""


def has_mark_places(size: int, shape: Shape) -> bool:
    return size <= LARGEST_MARKED and shape.height > 1


@cache
def mark_places(size: int, shape: Shape, *, compact: bool) -> dict[int, tuple[int, int]]:
    """Return the column and row of each mark in a cell, or nothing if marks have no places.

    `compact` keeps them inside a disc, or a narrow cell.
    """
    if not has_mark_places(size, shape):
        return {}
    digits = range(1, size + 1)
    if shape.height == 2:
        return {digit: _in_two_rows(digit, size, shape) for digit in digits}
    return {digit: _on_keypad(digit, size, shape, compact=compact) for digit in digits}


def _in_two_rows(digit: int, size: int, shape: Shape) -> tuple[int, int]:
    across = ceil(size / 2)
    left = (shape.width - across) // 2
    row, column = divmod(digit - 1, across)
    return left + column, row


def _on_keypad(digit: int, size: int, shape: Shape, *, compact: bool) -> tuple[int, int]:
    """Place a mark as on a telephone's keypad, which is centred in the cell."""
    row, column = divmod(digit - 1, _KEYPAD_SIDE)
    middle_row = 0 if size <= _KEYPAD_SIDE else 1
    step_y = 2 if shape.height >= _WIDE_KEYPAD_HEIGHT else 1
    step_x = 2 * step_y  # A character is about twice as tall as it is wide.
    if compact and shape.height == _KEYPAD_SIDE:
        step_x = 1
    x = shape.width // 2 + step_x * (column - 1)
    y = shape.height // 2 + step_y * (row - middle_row)
    return x, y


def mark_runs(marks: Marks, gap: str = ",") -> str:
    """Write marks with each run of three or more as a range: "1,4-7"."""
    words = []
    # Within a run, each digit is the same distance from its index.
    for _, pairs in groupby(enumerate(members(marks)), lambda pair: pair[1] - pair[0]):
        run = [str(digit) for _, digit in pairs]
        if len(run) >= 3:
            words.append(f"{run[0]}-{run[-1]}")
        else:
            words += run
    return gap.join(words)


def shortened(marks: Marks, size: int, room: int) -> str:
    """Write marks in `room` characters: as a list, as ranges, as a bound, or else cut short."""
    digits = list(members(marks))
    separator = "" if size <= LARGEST_ONE_DIGIT else ","
    listed = separator.join(map(str, digits))
    if len(digits) == 1:
        return f"{listed}?"  # So that it cannot pass for an entry. It may cover the ")".

    forms = [listed, mark_runs(marks)]
    if len(listed) > _EASILY_READ:
        forms.sort(key=len)
    runs_from_one = digits[-1] == len(digits)
    runs_to_size = digits[0] + len(digits) > size
    if runs_from_one:
        forms.append(f"<{digits[-1] + 1}")
    elif runs_to_size:
        forms.append(f">{digits[0] - 1}")
    for form in forms:
        if len(form) <= room:
            return form

    if separator:
        whole_numbers, _, _ = listed[:room].rpartition(separator)
        return f"{whole_numbers}…"
    return f"{listed[: room - 1]}…"
