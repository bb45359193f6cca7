"""The panel beside the board in play: some words, the cursor's cell, and the count of circles."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil

from pulsar_tui.core.grid import Marks, cell_name, members, name
from pulsar_tui.core.phrases import count_of
from pulsar_tui.core.spiral import Label, locate, twin
from pulsar_tui.game.session import Session
from pulsar_tui.game.state import State
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.board.marks import mark_runs
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped

_BANNER = (
    "┏━╸┏━┓╻  ╻ ╻┏━╸┳━┓",
    "┗━┓┃ ┃┃  ┃┏┛┣━ ┃ ┃",
    "╺━┛┗━┛┗━╸┗┛ ┗━╸┻━┛",
)
_BESIDE_BEADS = len("1  1/1 ✓")
"""The width of a line of the tally without its beads."""
_TABLE_COLUMN_WIDTH = 7
_TABLE_MOST_ROWS = 7
"""The tally is a table of at most this height when it cannot have a line for each digit."""
_LONGEST_CELL_HEADING = len("r9c9  circled, given")
"""In a narrower panel, the cell's name and its kind go on separate lines."""


def banner(width: int, *, ascii_only: bool) -> list[Line]:
    """Return the word SOLVED, in large letters if they can be shown."""
    if ascii_only or width < len(_BANNER[0]):
        return [plain("S O L V E D", "good")]
    return [plain(row, "good") for row in _BANNER]


def play_panel(
    session: Session, words: Sequence[Line], width: int, height: int, *, marks_shown: bool
) -> list[Line]:
    """Return the panel, with the words at its top and the tally of circles at its foot.

    The cursor's cell is described above the tally. If the words need the room, that description
    is left out, and then the tally too. `marks_shown` says that the board shows marks in full.
    """
    cell_lines = _cell_lines(session, width, marks_shown=marks_shown)
    cursor_digit = session.state.cells[session.cursor].digit
    tally_rows = max(height - len(cell_lines) - 2, 0)  # Less a blank line and the tally's heading.
    tally = circle_tally(session.state, width, tally_rows, cursor_digit)
    least_gap = 1 if words else 0
    for foot in ([*cell_lines, BLANK, *tally], tally):
        gap = height - len(words) - len(foot)
        if gap >= least_gap:
            return [*words, *[BLANK] * gap, *foot]
    return list(words)


def circle_tally(state: State, width: int, rows: int, near: int = 0) -> list[Line]:
    """Return a heading, and under it how many circles hold each digit.

    Each digit has a line if `rows` allows. Otherwise the counts are a table, and if that does not
    fit either, the page of it that has the digit `near`.
    """
    heading = plain(count_of(state.circle_count, "circle"), "strong")
    if state.size <= min(rows, LARGEST_ONE_DIGIT):
        return [heading, *_tally_list(state, width)]
    return [heading, plain("digit:count", "faint"), *_tally_table(state, width, rows - 1, near)]


def _tally_list(state: State, width: int) -> list[Line]:
    size = state.size
    never_circled = set(members(state.never_circled()))
    bead_columns = size if width >= size + _BESIDE_BEADS else 0
    return [
        _tally_line(digit, state.in_circles[digit], bead_columns, digit in never_circled)
        for digit in range(1, size + 1)
    ]


def _tally_table(state: State, width: int, room: int, near: int) -> list[Line]:
    """Return the page of counts that has the digit `near`. The digits run down the columns."""
    counts = state.in_circles
    never_circled = set(members(state.never_circled()))
    columns = (width + 1) // _TABLE_COLUMN_WIDTH  # The last column needs no space after it.
    rows = min(max(room, 1), _TABLE_MOST_ROWS, ceil(state.size / columns))
    per_page = rows * columns
    pages_before = max(near - 1, 0) // per_page
    first = pages_before * per_page + 1
    page = range(first, state.size + 1)[:per_page]
    entries = [_tally_entry(digit, counts[digit], digit in never_circled) for digit in page]
    return [tuple(entries[row::rows]) for row in range(rows)]


def _sign_and_role(digit: int, count: int) -> tuple[str, str]:
    """Return how to show that a digit is in just enough circles, too many or too few."""
    if count == digit:
        return "✓", "good"
    if count > digit:
        return "!", "warn"
    return " ", "muted"


@lru_cache(maxsize=512)
def _tally_line(digit: int, count: int, bead_columns: int, never_circled: bool) -> Line:
    """Return a digit's line, such as "3 ●●○ 2/3". A bead stands for each circle that it needs."""
    if never_circled:
        return plain(f"{digit} in none", "faint")
    sign, role = _sign_and_role(digit, count)
    spans = [(f"{digit} ", "strong")]
    if bead_columns:
        filled = "●" * min(count, digit)
        missing = "○" * (digit - count)
        padding = " " * (bead_columns - digit)
        spans.append((filled, "dual" if count < digit else role))
        spans.append((missing + padding, "faint"))
    spans.append((f" {count}/{digit} {sign}", role))
    return tuple(spans)


def _tally_entry(digit: int, count: int, never_circled: bool) -> Span:
    """Return a digit's entry in the table, such as "12:4"."""
    if never_circled:
        return f"{digit:>2}:–".ljust(_TABLE_COLUMN_WIDTH), "faint"
    sign, role = _sign_and_role(digit, count)
    return f"{digit:>2}:{count}{sign}".ljust(_TABLE_COLUMN_WIDTH), role


def _cell_lines(session: Session, width: int, *, marks_shown: bool) -> list[Line]:
    """Describe the cursor's cell: its name and kind, its place in a spiral, and its marks."""
    size = session.size
    cell = session.cursor
    puzzle = session.game.puzzle
    if puzzle.clues.circles[cell]:
        kind = "circled"
        role = "dual"
    else:
        kind = "plain"
        role = "pulsar" if puzzle.is_spiral else "muted"

    here = cell_name(size, cell)
    if width < _LONGEST_CELL_HEADING:
        lines = [plain(here, "strong"), plain(kind, role)]
    else:
        given = ", given" if puzzle.clues.givens[cell] else ""
        lines = [((here, "strong"), (f"  {kind}{given}", role))]

    if puzzle.is_spiral:
        lines.append(plain(_place_text(session.place, width), role))
        if session.pieces:
            lines.append(plain(_twin_text(size, session.place), "muted"))
    marks = session.state.cells[cell].marks
    if marks and not marks_shown:
        lines += wrapped(f"Marks {_marks_text(size, marks)}", width)
    return lines


def _place_text(place: Label, width: int) -> str:
    """Name a place in the longest form that fits."""
    piece = f"{place.spiral} piece {place.a}"
    for form in (f"{piece}, cell {place.b}", f"{piece} #{place.b}"):
        if len(form) <= width:
            return form
    return str(place)


def _twin_text(size: int, place: Label) -> str:
    mate = twin(size, place)
    return f"Twin {name(locate(size, mate))}" if mate else "No twin"


def _marks_text(size: int, marks: Marks) -> str:
    if size <= LARGEST_ONE_DIGIT:
        return " ".join(map(str, members(marks)))
    return mark_runs(marks, " ")
