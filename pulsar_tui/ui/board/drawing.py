"""A cell while it is being drawn, and the measurements that its layers share."""

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.colours import cell_styles, disc_styles
from pulsar_tui.ui.board.geometry import Shape
from pulsar_tui.ui.board.look import Look, PieceMark
from pulsar_tui.ui.board.marks import mark_places
from pulsar_tui.ui.board.tile import Tile
from pulsar_tui.ui.style.scheme import Scheme

CRAMPED_HEIGHT = 3
"""Up to this height, marks use the same rows as a ring."""
ROOMY_WIDTH = 5
"""From this width, a cell has a spare column at each side, for pointers or a piece's number."""
MARKS_WIDTH = 5
"""The columns that a row of marks takes in a cramped cell."""


def has_disc(look: Look, shape: Shape, scheme: Scheme) -> bool:
    """Say whether a cell's circle is a filled disc. If not, it is a ring or a pair of brackets."""
    can_fill = scheme.depth != Depth.NONE and not scheme.ascii
    return look.circled and can_fill and shape.height > 1


def drawn_piece(look: Look, shape: Shape) -> PieceMark | None:
    """Return a cell's part of its piece, if there is room to draw it.

    In one row, a line beside a digit would read as a minus, and a number as a power.
    """
    is_crowded = shape.height == 1 and (look.digit or look.marks)
    return None if is_crowded else look.piece


class Drawing:
    """What a cell is to show, and the tile that each layer draws it on."""

    def __init__(
        self, look: Look, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
    ) -> None:
        self.look = look
        self.piece = drawn_piece(look, shape)
        self.size = size
        self.scheme = scheme
        self.width = shape.width
        self.height = shape.height
        self.middle = shape.middle
        self.bottom = shape.height - 1
        self.has_seam = bool(shape.seam)
        self.has_disc = has_disc(look, shape, scheme)
        self.places = mark_places(size, shape, compact=self.has_disc)
        """The column and row of each mark, if marks have fixed places."""
        ground = cell_styles(look, scheme, spiral=spiral, odd=odd, around_disc=self.has_disc)
        self.face = disc_styles(look, scheme, odd=odd) if self.has_disc else ground
        """The styles of the disc or, if there is none, of the whole cell."""
        self.tile = Tile(shape, ground, scheme)
