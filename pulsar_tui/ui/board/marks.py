"""Where pencil marks go in a cell and, where there is no room, how they are shortened."""

from functools import cache
from itertools import groupby

from pulsar_tui.core.grid import Marks, members
from pulsar_tui.ui.board.geometry import Shape


@cache
def mark_places(size: int, shape: Shape) -> dict[int, tuple[int, int]]:
    """The column and row of each mark: two rows, or a keypad. A cell of one row has none."""
    digits = range(1, size + 1)
    if shape.height == 1:
        return {}
    if shape.height == 2:
        across = -(-size // 2)
        left = (shape.width - across) // 2
        return {d: (left + (d - 1) % across, (d - 1) // across) for d in digits}
    step_x, step_y = (4, 2) if shape.height >= 7 else (2, 1)
    first_row = 0 if size <= 3 else -1
    return {
        d: (
            shape.width // 2 + step_x * ((d - 1) % 3 - 1),
            shape.height // 2 + step_y * ((d - 1) // 3 + first_row),
        )
        for d in digits
    }


def mark_runs(marks: Marks, gap: str = ",") -> str:
    """Marks with each run of three or more shortened: "1,4-7"."""
    words = []
    for _, pairs in groupby(enumerate(members(marks)), lambda pair: pair[1] - pair[0]):
        run = [str(digit) for _, digit in pairs]
        words += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return gap.join(words)


def shortened(marks: Marks, size: int, room: int) -> str:
    digits = list(members(marks))
    whole = ("" if size <= 9 else ",").join(map(str, digits))
    if len(digits) == 1:
        return f"{whole}?"  # So that it cannot pass for an entry. It may cover the ")".
    forms = [whole, mark_runs(marks)]
    if len(whole) > 4:
        forms.sort(key=len)
    if digits[-1] == len(digits):
        forms.append(f"<{digits[-1] + 1}")
    elif digits[0] + len(digits) > size:
        forms.append(f">{digits[0] - 1}")
    start = whole[: room - 1] if size <= 9 else whole[:room].rpartition(",")[0]
    return next((form for form in forms if len(form) <= room), f"{start}…")
