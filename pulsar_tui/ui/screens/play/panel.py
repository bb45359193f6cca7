"""The panel beside the board in play: some words, the cursor's cell, and the count of circles."""

from collections.abc import Sequence

from pulsar_tui.core.grid import Marks, cell_at, cell_name, members
from pulsar_tui.core.spiral import Label, locate, twin
from pulsar_tui.game.session import Session
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT
from pulsar_tui.ui.board.marks import mark_runs
from pulsar_tui.ui.parts.piece_digits import spelled_pieces
from pulsar_tui.ui.parts.tally import Tally
from pulsar_tui.ui.screens.play.band_sum import sum_lines
from pulsar_tui.ui.style.text import BLANK, Line, plain, tappable, wrapped

_BANNER = (
    "█▀▀ █▀█ █   █ █ █▀▀ █▀▄",
    "▀▀█ █ █ █   █ █ █▀  █ █",
    "▀▀▀ ▀▀▀ ▀▀▀  ▀  ▀▀▀ ▀▀ ",
)
_CLEAR = tappable("delete", (" del ", "button"))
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
    tally_rows = max(height - len(cell_lines) - 3, 0)  # Less a blank line, a heading and `del`.
    heading, *counts = Tally.of(session.state).lines(
        width, tally_rows, near=cursor_digit, role="button"
    )
    tally = [heading, *counts, _CLEAR]
    if session.hint and session.hint.band and session.hinter.told:
        tally = sum_lines(session.hint.band, width)
    least_gap = 1 if words else 0
    for foot in ([*cell_lines, BLANK, *tally], [*cell_lines, *tally], tally):
        gap = height - len(words) - len(foot)
        if gap >= least_gap:
            return [*words, *[BLANK] * gap, *foot]
    return list(words)


def _cell_lines(session: Session, width: int, *, marks_shown: bool) -> list[Line]:
    """Describe the cursor's cell: its name, kind or twin or pins, place in a spiral, and marks."""
    size = session.size
    cell = session.cursor
    puzzle = session.game.puzzle
    if puzzle.clues.circles[cell]:
        kind = "circled"
        role = "dual"
    else:
        kind = "plain"
        role = "pulsar" if puzzle.is_spiral else "muted"

    kind_role = role
    if session.pieces and (mate := twin(size, session.place)):  # A line more would not fit.
        kind = f"Twin: {cell_name(size, cell_at(size, locate(size, mate)))}"
        kind_role = "good"  # The colour that the twin is lit in.
    if pins := session.state.pins_in_force(cell):
        kind = f"Pins {_marks_text(size, pins)}"
        kind_role = "strong"

    here = cell_name(size, cell)
    if width < _LONGEST_CELL_HEADING:
        lines = [plain(here, "strong"), *wrapped(kind, width, kind_role)]
    else:
        given = ", given" if puzzle.clues.givens[cell] else ""
        lines = [((here, "strong"), (f"  {kind}{given}", kind_role))]

    if session.knows_pieces:
        lines.append(plain(_place_text(session.place, width), role))
        if session.pieces:
            cells = session.state.cells
            lines += spelled_pieces(size, session.place, lambda at: cells[at].digit, width)
    marks = session.state.cells[cell].marks
    if marks and (pins or not marks_shown):  # A pin covers its digit's mark.
        lines += wrapped(f"Marks {_marks_text(size, marks)}", width)
    return lines


def _place_text(place: Label, width: int) -> str:
    """Name a place in the longest form that fits."""
    piece = f"{place.spiral} piece {place.a}"
    for form in (f"{piece}, cell {place.b}", f"{piece} #{place.b}"):
        if len(form) <= width:
            return form
    return str(place)


def _marks_text(size: int, marks: Marks) -> str:
    if size <= LARGEST_ONE_DIGIT:
        return " ".join(map(str, members(marks)))
    return mark_runs(marks, " ")
