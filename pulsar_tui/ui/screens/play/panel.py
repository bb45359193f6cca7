"""The panel beside the board in play: some words, the cursor's cell, and the count of circles."""

from collections.abc import Sequence

from textual.geometry import Size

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
_BESIDE_DIGITS = 3
"""The rows that the tally's digits leave: for `del`, and for two lines of marks and pins."""
_FEWEST_TALLY_ROWS = 4
"""Enough for a table of nine digits. Its headings give way if the panel is shorter."""
_LONGEST_CELL_HEADING = len("r9c9  circled, given")
"""In a narrower panel, the cell's name and its kind go on separate lines."""


def banner(width: int, *, ascii_only: bool) -> list[Line]:
    """Return the word SOLVED, in large letters if they can be shown."""
    if ascii_only or width < len(_BANNER[0]):
        return [plain("S O L V E D", "good")]
    return [plain(row, "good") for row in _BANNER]


def tally_lines(session: Session, width: int, height: int, *, public: bool) -> list[Line]:
    """Return the foot of the panel: the tally, whose digits are buttons, or else a band's sum."""
    if session.hint and session.hint.band and session.hinter.told:
        return sum_lines(session.hint.band, width)
    cursor_digit = session.state.cells[session.cursor].digit
    role = "strong" if public else "button"
    rows = max(height - _BESIDE_DIGITS, _FEWEST_TALLY_ROWS)
    lines = Tally.of(session.state).lines(width, rows, near=cursor_digit, role=role)
    return lines if public else [*lines, _CLEAR]


def play_panel(
    session: Session,
    words: Sequence[Line],
    tools: Sequence[Line],
    tally: Sequence[Line],
    size: Size,
    *,
    marks_shown: bool,
) -> list[Line]:
    """Return the words, the cursor's cell, the tools and the tally, from the top down.

    The tools and the tally never move: what does not fit above them covers their first rows.
    Before that happens, the cell's description is cut to its marks and pins.
    """
    foot = [*tools, *tally]
    free = size.height - len(words) - len(foot)
    notes = cursor_notes(session, size.width, marks_shown=marks_shown)
    gap = [BLANK] if words else []
    cell = [*gap, *_cell_lines(session, size.width), *notes]
    is_using_tools = session.selection or session.typing.prompt or session.hint
    room = free + len(tools) if session.pieces and not is_using_tools else free
    if len(cell) < room:
        cell.append(BLANK)
    elif len(cell) > room:
        cell = [] if session.hint else [*notes]
    spare = free - len(cell)
    return [*words, *[BLANK] * spare, *cell, *foot[max(-spare, 0) :]]


def cursor_notes(session: Session, width: int, *, marks_shown: bool) -> tuple[Line, ...]:
    """List the cursor's pins and, unless the board shows them in full, its marks."""
    marks = 0 if marks_shown else session.state.cells[session.cursor].marks
    lists = {"Marks": marks, "Pins": session.state.pins_in_force(session.cursor)}
    for gap in (" ", ""):
        text = "  ".join(
            f"{name} {_marks_text(session.size, digits, gap)}"
            for name, digits in lists.items()
            if digits
        )
        if len(text) <= width:
            break
    return wrapped(text, width, "strong")


def _cell_lines(session: Session, width: int) -> list[Line]:
    """Describe the cursor's cell: its name, its kind or twin, and its place in a spiral."""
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
    return lines


def _place_text(place: Label, width: int) -> str:
    """Name a place in the longest form that fits."""
    piece = f"{place.spiral} piece {place.a}"
    for form in (f"{piece}, cell {place.b}", f"{piece} #{place.b}"):
        if len(form) <= width:
            return form
    return str(place)


def _marks_text(size: int, marks: Marks, gap: str) -> str:
    if size <= LARGEST_ONE_DIGIT:
        return gap.join(map(str, members(marks)))
    return mark_runs(marks, " ")
