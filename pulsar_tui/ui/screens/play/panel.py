"""The panel beside the board in play: the rules, the tally of circles, and the cursor's cell."""

from functools import lru_cache

from pulsar_tui.core.grid import cell_name, members, name
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.spiral import locate, twin
from pulsar_tui.game.session import Session
from pulsar_tui.ui.board.marks import mark_runs
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped

_BANNER = ("┏━╸┏━┓╻  ╻ ╻┏━╸┳━┓", "┗━┓┃ ┃┃  ┃┏┛┣━ ┃ ┃", "╺━┛┗━┛┗━╸┗┛ ┗━╸┻━┛")
_ASCII_BANNER = ("*" * 17, "*  S O L V E D  *", "*" * 17)
_CELL_ROWS = 3


def play_panel(session: Session, ascii_only: bool, width: int, height: int) -> list[Line]:
    size = session.size
    if session.state.solved:
        top = [plain(row, "good") for row in (_ASCII_BANNER if ascii_only else _BANNER)]
        top.append(plain(f"in {duration(session.game.seconds)}", "muted"))
    else:
        top = [
            *wrapped(
                f"Every row and column holds {f'1-{size}' if size > 1 else 1}.", width, "muted"
            ),
            *wrapped("A circled digit says how many circles hold that digit.", width, "muted"),
        ]
    cell = _cell_lines(session, width)
    rows = height - len(top) - max(len(cell), _CELL_ROWS) - 2
    if rows < 1:
        return [*cell, BLANK, *top]
    tally = _tally(session, width, rows)
    gap = [BLANK] * (len(tally) < rows)
    return [
        *top,
        *gap,
        (("Circles", "strong"), ("  digit:count" * (len(tally) != size), "faint")),
        *tally,
        BLANK,
        *cell,
    ]


def _tally(session: Session, width: int, rows: int) -> list[Line]:
    size, counts = session.size, session.state.in_circles
    if size <= min(rows, 9):
        return [_beads(digit, counts[digit], size) for digit in range(1, size + 1)]
    # Too many to list: show the page with the cursor's digit, with each one's count.
    columns = (width + 1) // 7
    rows = min(max(rows - 1, 1), -(-size // columns))
    page = max(session.state.cells[session.cursor].digit - 1, 0) // (rows * columns)
    digits = range(page * rows * columns + 1, size + 1)[: rows * columns]
    return [
        tuple(_count(digit, counts[digit]) for digit in digits[row::rows]) for row in range(rows)
    ]


def _standing(digit: int, count: int) -> tuple[str, str]:
    if count == digit:
        return "✓", "good"
    return ("!", "warn") if count > digit else (" ", "muted")


@lru_cache(maxsize=512)
def _beads(digit: int, count: int, size: int) -> Line:
    sign, role = _standing(digit, count)
    return (
        (f"{digit} ", "strong"),
        ("●" * min(count, digit), "dual" if count < digit else role),
        ("○" * (digit - count) + " " * (size - digit), "faint"),
        (f" {count}/{digit} {sign}", role),
    )


def _count(digit: int, count: int) -> Span:
    sign, role = _standing(digit, count)
    return f"{digit:>2}:{count}{sign}".ljust(7), role


def _cell_lines(session: Session, width: int) -> list[Line]:
    size, cell, puzzle = session.size, session.cursor, session.game.puzzle
    circled, marks = puzzle.clues.circles[cell], session.state.cells[cell].marks
    role = "dual" if circled else "pulsar"
    kind = ("circled" if circled else "plain") + (", given" if puzzle.clues.givens[cell] else "")
    lines: list[Line] = [((cell_name(size, cell), "strong"), (f"  {kind}", role))]
    if puzzle.is_spiral:
        place = session.place
        words = f"{place.spiral} piece {place.a}, cell {place.b}"
        lines.append(plain(words if len(words) <= width else words.replace(", cell ", " #"), role))
        if session.pieces and not marks:
            mate = twin(size, place)
            lines.append(plain(f"Twin {name(locate(size, mate))}" if mate else "No twin", "muted"))
    if marks:
        listed = " ".join(map(str, members(marks))) if size <= 9 else mark_runs(marks, " ")
        listed = listed if size > 9 or len(listed) + 6 <= width else listed.replace(" ", "")
        lines += wrapped(f"Marks {listed}", width)
    return lines
