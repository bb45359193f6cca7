"""The panel beside the board in play: some words, the cursor's cell, and the count of circles."""

from collections.abc import Sequence
from functools import lru_cache

from pulsar_tui.core.grid import cell_name, members, name
from pulsar_tui.core.phrases import count_of
from pulsar_tui.core.spiral import locate, twin
from pulsar_tui.game.session import Session
from pulsar_tui.game.state import State
from pulsar_tui.ui.board.marks import mark_runs
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped

_BANNER = ("┏━╸┏━┓╻  ╻ ╻┏━╸┳━┓", "┗━┓┃ ┃┃  ┃┏┛┣━ ┃ ┃", "╺━┛┗━┛┗━╸┗┛ ┗━╸┻━┛")
_COUNT_WIDTH = 7
_TALLY_ROWS = 7
"""The most rows for the counts of a size too large to list."""


def banner(width: int, *, ascii_only: bool) -> list[Line]:
    if ascii_only or width < len(_BANNER[0]):
        return [plain("S O L V E D", "good")]
    return [plain(row, "good") for row in _BANNER]


def play_panel(
    session: Session, words: Sequence[Line], width: int, height: int, *, marks_shown: bool
) -> list[Line]:
    """The words come first. The count of circles keeps to the foot, so that it never moves."""
    cell = _cell_lines(session, width, marks_shown=marks_shown)
    digit = session.state.cells[session.cursor].digit
    tally = circle_tally(session.state, width, max(height - len(cell) - 2, 0), digit)
    for foot in ([*cell, BLANK, *tally], tally):
        spare = height - len(words) - len(foot)
        if spare >= (1 if words else 0):
            return [*words, *[BLANK] * spare, *foot]
    return list(words)


def circle_tally(state: State, width: int, rows: int, near: int = 0) -> list[Line]:
    """How many circles hold each digit. If not all fit, the page that has the digit `near`."""
    size, counts = state.size, state.in_circles
    heading = plain(count_of(state.circle_count, "circle"), "strong")
    barred = state.never_circled()
    if size <= min(rows, 9):
        beads = size if width >= size + len("1  1/1 ✓") else 0
        lines = (_line(d, counts[d], beads, bool(barred >> d & 1)) for d in range(1, size + 1))
        return [heading, *lines]
    columns = (width + 1) // _COUNT_WIDTH
    rows = min(max(rows - 1, 1), _TALLY_ROWS, -(-size // columns))
    page = max(near - 1, 0) // (rows * columns)
    digits = range(page * rows * columns + 1, size + 1)[: rows * columns]
    return [heading, plain("digit:count", "faint")] + [
        tuple(_count(d, counts[d], bool(barred >> d & 1)) for d in digits[row::rows])
        for row in range(rows)
    ]


def _standing(digit: int, count: int) -> tuple[str, str]:
    if count == digit:
        return "✓", "good"
    return ("!", "warn") if count > digit else (" ", "muted")


@lru_cache(maxsize=512)
def _line(digit: int, count: int, beads: int, barred: bool) -> Line:
    if barred:
        return plain(f"{digit} in none", "faint")
    sign, role = _standing(digit, count)
    string = (
        ("●" * min(count, digit), "dual" if count < digit else role),
        ("○" * (digit - count) + " " * (beads - digit), "faint"),
    )
    return ((f"{digit} ", "strong"), *(string if beads else ()), (f" {count}/{digit} {sign}", role))


def _count(digit: int, count: int, barred: bool) -> Span:
    sign, role = ("", "faint") if barred else _standing(digit, count)
    return f"{digit:>2}:{'–' if barred else count}{sign}".ljust(_COUNT_WIDTH), role


def _cell_lines(session: Session, width: int, *, marks_shown: bool) -> list[Line]:
    size, cell, puzzle = session.size, session.cursor, session.game.puzzle
    circled, marks = puzzle.clues.circles[cell], session.state.cells[cell].marks
    role = "dual" if circled else "pulsar" if puzzle.is_spiral else "muted"
    here = cell_name(size, cell)
    kind = ("circled" if circled else "plain") + (", given" if puzzle.clues.givens[cell] else "")
    lines: list[Line] = [((here, "strong"), (f"  {kind}", role))]
    if width < len("r9c9  circled, given"):
        lines = [plain(here, "strong"), plain(kind.partition(",")[0], role)]
    if puzzle.is_spiral:
        place = session.place
        forms = (
            f"{place.spiral} piece {place.a}, cell {place.b}",
            f"{place.spiral} piece {place.a} #{place.b}",
        )
        lines.append(plain(next((f for f in forms if len(f) <= width), str(place)), role))
        if session.pieces:
            mate = twin(size, place)
            lines.append(plain(f"Twin {name(locate(size, mate))}" if mate else "No twin", "muted"))
    if marks and not marks_shown:
        listed = " ".join(map(str, members(marks))) if size <= 9 else mark_runs(marks, " ")
        lines += wrapped(f"Marks {listed}", width)
    return lines
