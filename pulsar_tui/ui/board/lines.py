"""The lines in a cell: the one through its piece, and the ring of a circle that has no disc."""

from pulsar_tui.ui.board.drawing import CRAMPED_HEIGHT, Drawing
from pulsar_tui.ui.board.geometry import number_width
from pulsar_tui.ui.board.look import PieceMark, Side

# The top, the side and the bottom of a ring, each as its left end, its filling and its right end.
_RING = ("╭─╮", "│ │", "╰─╯")
_ASCII_RING = ("/-\\", "| |", "\\-/")
_ASCII_OPEN_RING = ("( )", "( )", "( )")
_TALL_BRACKETS = ("⎛ ⎞", "", "⎝ ⎠")
_ASCII_TALL_BRACKETS = ("/ \\", "", "\\_/")

ACROSS = "━"
DOWN = "┃"


def draw_piece_line(cell: Drawing, piece: PieceMark) -> None:
    """Draw the line from the middle of the cell to the sides where its piece goes on."""
    centre = cell.width // 2
    if Side.LEFT in piece.sides:
        cell.put(0, cell.middle, ACROSS * centre, "line")
    if Side.RIGHT in piece.sides:
        cell.put(centre + 1, cell.middle, ACROSS * centre, "line")
    above = range(cell.middle) if Side.TOP in piece.sides else ()
    below = range(cell.middle + 1, cell.height) if Side.BOTTOM in piece.sides else ()
    for y in (*above, *below):
        cell.put(centre, y, DOWN, "line")


def draw_ring(cell: Drawing) -> None:
    """Draw the circle in outline: brackets in a cell of one row, and otherwise a box."""
    look = cell.look
    if cell.height == 1:
        inside = cell.width - 2 if look.marks or look.label else number_width(cell.size)
        cell.put_centred(0, f"({' ' * inside})", "ring")
        return
    is_open = bool(look.marks) and cell.height <= CRAMPED_HEIGHT
    inside = cell.width - 2 if is_open else cell.width - 4
    top, side, bottom = _RING
    if cell.height == 2:
        top, side, bottom = _ASCII_TALL_BRACKETS if cell.scheme.ascii else _TALL_BRACKETS
    elif cell.scheme.ascii:
        top, side, bottom = _ASCII_OPEN_RING if is_open else _ASCII_RING
    for y, glyphs in enumerate([top, *[side] * (cell.height - 2), bottom]):
        left, filling, right = list(glyphs)
        cell.put_centred(y, left + filling * inside + right, "ring")
    if cell.piece:  # The ring has covered the line of an upright piece.
        is_box = cell.height > 2
        if Side.TOP in cell.piece.sides and is_box:
            cell.put(cell.width // 2, 0, "┸", "line")
        if Side.BOTTOM in cell.piece.sides:
            cell.put(cell.width // 2, cell.bottom, "┰" if is_box else DOWN, "line")
