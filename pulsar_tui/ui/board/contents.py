"""What a cell holds: its digit, its marks, or a sign that it is empty."""

from rich.style import Style

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.drawing import CRAMPED_HEIGHT, ROOMY_WIDTH, UNDERLINE, Drawing
from pulsar_tui.ui.board.geometry import LARGEST_ONE_DIGIT, number_width
from pulsar_tui.ui.board.lines import ACROSS, DOWN
from pulsar_tui.ui.board.look import Side
from pulsar_tui.ui.board.marks import shortened
from pulsar_tui.ui.style.font import large_digit, middle_digit

_BOLD = Style(bold=True)
_STRIKE = Style(strike=True)

_BEAD = "●"
"""An empty plain cell on the line of a piece."""

_MIDDLE_DIGIT_HEIGHT = 5
"""From this height, a digit is drawn in blocks, three rows high."""
_LARGE_DIGIT_HEIGHT = 7
"""From this height, a digit is five rows high."""


def draw_contents(cell: Drawing) -> None:
    """Draw a label or the digit, or else the marks, or else a dot or part of a piece's line."""
    look = cell.look
    can_be_large = cell.size <= LARGEST_ONE_DIGIT and not cell.scheme.ascii
    if look.label:
        cell.put_centred(cell.middle, look.label, "digit", _digit_weight(cell))
    elif look.digit and can_be_large and cell.height >= _MIDDLE_DIGIT_HEIGHT:
        _draw_large_digit(cell)
    elif look.digit:
        _draw_small_digit(cell)
    elif look.marks and cell.places and not look.has_only_pins:
        _draw_placed_marks(cell)
    elif look.pins and not look.struck_marks:
        _draw_listed_pins(cell)
    elif look.marks:
        _draw_short_marks(cell)
    elif look.piece and cell.height == 1 and cell.width < ROOMY_WIDTH:
        line = DOWN if look.piece.sides & Side.UPRIGHT else ACROSS * number_width(cell.size)
        cell.put_centred(0, line, "line")
    elif look.piece and (cell.has_disc or not look.circled):
        cell.put(cell.width // 2, cell.middle, _BEAD, "line")
    elif not look.circled:
        cell.put_centred(cell.middle, "·".rjust(number_width(cell.size)), "faint")


def _digit_weight(cell: Drawing) -> Style:
    ink = cell.face.digit.color
    is_black = ink is not None and ink.name == "black"
    # Many terminals show bold black as grey, which is faint on a colour and a patch in reverse.
    would_suffer = cell.scheme.theme.dark or cell.face.digit.reverse
    return Style() if is_black and would_suffer else _BOLD


def _draw_small_digit(cell: Drawing) -> None:
    """Draw the digit as text, underlined if it is given."""
    look = cell.look
    text = str(look.digit)
    if look.piece and cell.height > 1:
        cell.put_centred(cell.middle, f" {text} ", "ring")
    style = _digit_weight(cell)
    if look.given:
        style += UNDERLINE
    cell.put_centred(cell.middle, text, "digit", style)


def _draw_large_digit(cell: Drawing) -> None:
    """Draw the digit over several rows, with a line under it if it is given."""
    digit = cell.look.digit
    rows = large_digit(digit) if cell.height >= _LARGE_DIGIT_HEIGHT else middle_digit(digit)
    top = cell.middle - len(rows) // 2
    for y, row in enumerate(rows, top):
        cell.put_centred(y, row, "digit")
    if cell.look.given:
        cell.put_centred(top + len(rows), "═" * len(rows), "digit")


def _draw_listed_pins(cell: Drawing) -> None:
    """Write the pins along the top, as "+15". In a cell of one row they take the marks' place."""
    look = cell.look
    text = "+" + shortened(look.pins, cell.size, cell.width - 1 - look.circled).rstrip("?")
    if look.bare_pins and not look.has_only_pins:  # The marks leave one out.
        text = "+?"
    top = 1 if cell.height > CRAMPED_HEIGHT else 0
    _put_pins(cell, cell.centred_x(text), top, text, is_lit=bool(look.lit_marks))


def _draw_placed_marks(cell: Drawing) -> None:
    look = cell.look
    rows_used = {y for _, y in cell.places.values()}
    if cell.height <= CRAMPED_HEIGHT and look.circled and not cell.has_disc:
        for y in rows_used:  # The ring gives way, or "1───3" would read as a range.
            cell.put_centred(y, " " * (cell.width - 2), "ring")

    dot_the_gaps = _marks_resemble_an_entry(cell)
    for digit, (x, y) in cell.places.items():
        if look.struck_marks >> digit & 1:
            _put_struck(cell, x, y, str(digit))
        elif look.pins >> digit & 1:
            pin = "?" if look.bare_pins >> digit & 1 else str(digit)  # The marks leave it out.
            _put_pins(cell, x, y, pin, is_lit=bool(look.lit_marks >> digit & 1))
        elif look.lit_marks >> digit & 1:
            cell.put(x, y, str(digit), "marks", _lit_mark_style(cell))
        elif _has_mark(cell, digit):
            cell.put(x, y, str(digit), "marks")
        elif dot_the_gaps:
            cell.put(x, y, "·", "faint")

    # With no visible edge, these marks would run into those of the cell below.
    has_edge = cell.scheme.tinted or look.circled or look.light.is_solid
    if cell.bottom in rows_used and not has_edge:
        cell.underline(cell.bottom, slice(1, -1))


def _has_mark(cell: Drawing, digit: int) -> bool:
    return bool(cell.look.marks >> digit & 1)


def _marks_resemble_an_entry(cell: Drawing) -> bool:
    """Say whether there is only one mark, or one stands alone just where an entry would."""
    if cell.look.lit_marks or cell.look.struck_marks:
        return False
    if (cell.look.marks & ~cell.look.bare_pins).bit_count() == 1:
        return True
    taken = [place for digit, place in cell.places.items() if _has_mark(cell, digit)]
    columns_in_entry_row = [x for x, y in taken if y == cell.middle]
    return cell.height == 2 and columns_in_entry_row == [cell.width // 2]


def _lit_mark_style(cell: Drawing) -> Style:
    return _BOLD + UNDERLINE if cell.look.light.is_solid else cell.scheme.roles["chip"]


def _put_pins(cell: Drawing, x: int, y: int, pins: str, *, is_lit: bool) -> None:
    """Write pins in their colour. They are blocks of it if lit, or if it could be hard to read."""
    look = cell.look
    scheme = cell.scheme
    style = scheme.roles["pin"]
    is_on_a_colour = look.light.is_solid or look.flag or look.colour
    if scheme.depth == Depth.NONE:
        style = Style(bold=True, reverse=not cell.face.marks.reverse)
        if is_lit and pins.isdigit():  # A lit mark is in reverse too.
            pins = "+"
    elif scheme.tinted and scheme.theme.dark and not (is_lit or is_on_a_colour):
        style = Style(color=style.bgcolor, bold=True)
    cell.put(x, y, pins, "marks", style)


def _put_struck(cell: Drawing, x: int, y: int, marks: str) -> None:
    """Strike marks out or, with no colour, put crosses for them: not every terminal can strike."""
    if cell.scheme.depth == Depth.NONE:
        cell.put(x, y, "×" * len(marks), "marks", _BOLD)
    else:
        cell.put(x, y, marks, "marks", cell.scheme.roles["alert"] + _STRIKE)


def _draw_short_marks(cell: Drawing) -> None:
    look = cell.look
    if not look.circled:
        reserved = 1  # A space parts them from the next cell's marks.
    elif cell.height >= _MIDDLE_DIGIT_HEIGHT:
        reserved = 4  # The circle's edge, and the space around it.
    else:
        reserved = 2  # The edge alone.
    text = shortened(look.struck_marks or look.marks, cell.size, cell.width - reserved)
    is_cramped = text == "…" or text.endswith("?")
    if is_cramped and look.lit_marks and not (look.struck_marks or look.light.is_solid):
        # Its style tells a lit mark from an entry, so it can do without the sign.
        text = shortened(look.lit_marks, cell.size, cell.width - reserved).rstrip("?")
    if look.flag:  # Beside the sign of a fault, a mark would read as a wrong entry.
        text = "…"
    x = max(1 if look.circled else 0, cell.centred_x(text))
    if look.struck_marks:
        _put_struck(cell, x, cell.middle, text.rstrip("?"))
    else:
        extra = _lit_mark_style(cell) if look.lit_marks else None
        cell.put(x, cell.middle, text, "marks", extra)
