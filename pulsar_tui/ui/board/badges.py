"""The small signs at a cell's edges, which are drawn last."""

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import piece_number_style
from pulsar_tui.ui.board.drawing import ROOMY_WIDTH, Drawing
from pulsar_tui.ui.board.look import Flag, Light, PieceMark, Side
from pulsar_tui.ui.style.themes import CELL_COLOURS

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FLAGS = {Flag.QUIET_CONFLICT: "!", Flag.CONFLICT: "!", Flag.WRONG: "×"}
_POINTERS = {Light.CURSOR: "><", Light.TARGET: "**"}
"""What goes at the left and right edges of a cell, where there are too few colours to light it."""


def draw_light_cues(cell: Drawing) -> None:
    """Show the light with shading, pointers or an underline, where colour cannot."""
    light = cell.look.light
    has_no_colour = cell.scheme.depth == Depth.NONE
    is_shaded = has_no_colour and Light.LIT <= light <= Light.BLAZE
    if has_no_colour and cell.look.flag == Flag.WRONG and cell.look.digit:
        cell.fill_blanks("×")
    elif is_shaded:
        cell.fill_blanks("░")
    if cell.width >= ROOMY_WIDTH:
        _draw_pointers(cell)
    elif is_shaded or light == Light.CURSOR:
        cell.underline(0, slice(None))


def _sides(cell: Drawing) -> tuple[int, int]:
    """Return the outermost columns of the middle row that are clear of a disc's edge.

    Marks fill an oval from end to end, so there the edge gives way.
    """
    is_full = cell.height == 2 and cell.look.marks
    inset = 1 if (0, cell.middle) in cell.disc_edge and not is_full else 0
    return inset, cell.width - 1 - inset


def _draw_pointers(cell: Drawing) -> None:
    pointers = _POINTERS.get(cell.look.light, "")
    for x, pointer in zip(_sides(cell), pointers, strict=False):
        is_a_bracket = cell.char_at(x, cell.middle) in "()"
        if cell.look.marks or not is_a_bracket:
            cell.put(x, cell.middle, pointer, "ring")


def draw_badges(cell: Drawing) -> None:
    """Draw the piece's number, the initial of a colour, the sign of a fault, the ordinal."""
    look = cell.look
    if cell.piece and cell.piece.number:
        _draw_piece_number(cell, cell.piece)
    if look.colour:
        x = cell.width - 1 if look.piece and look.piece.number else 0
        cell.put(x, 0, CELL_COLOURS[look.colour - 1].name[0], "digit")
    if look.flag:
        _, right = _sides(cell)
        cell.put(right, cell.middle, _FLAGS[look.flag], "digit")
    if look.ordinal:
        _draw_ordinal(cell)


def _draw_piece_number(cell: Drawing, piece: PieceMark) -> None:
    """Draw the number in a top corner, away from the line, or in the middle of a single row."""
    text = str(piece.number)
    x = cell.width - len(text) if Side.LEFT in piece.sides else 0
    if cell.height == 1:
        x = cell.centred_x(text)
    is_on_the_digits_row = cell.height == 2
    if is_on_the_digits_row and not cell.scheme.ascii:  # At full size it could be taken for one.
        text = text.translate(_RAISED)
    cell.put(x, 0, text, "digit", piece_number_style(cell.look, cell.scheme))


def _draw_ordinal(cell: Drawing) -> None:
    """Draw the ordinal in the middle if that is free, or else at the bottom right.

    It always has its sign, or it would read as a digit. Marks that leave it no room give way.
    """
    look = cell.look
    text = f"#{look.ordinal}"
    if cell.height == 1:
        if not look.digit:
            cell.put(0, 0, text.center(cell.width), "digit")
        return
    left = cell.width - len(text)
    marked = [place for digit, place in cell.places.items() if look.marks >> digit & 1]
    would_cover_a_mark = any(x >= left and y == cell.bottom for x, y in marked)
    if look.digit or (look.marks and not would_cover_a_mark):
        cell.put(left, cell.bottom, text, "digit", cell.scheme.roles["strong"])
        return
    for x, y in marked:
        cell.put(x, y, " ", "ring")
    cell.put_centred(cell.middle, text, "digit")
