"""One cell's look as characters, drawn in layers that cover each other."""

from functools import lru_cache

from rich.segment import Segment
from rich.style import Style

from pulsar_tui.ui.board.badges import draw_badges, draw_light_cues
from pulsar_tui.ui.board.colours import CellStyles
from pulsar_tui.ui.board.contents import draw_contents
from pulsar_tui.ui.board.drawing import Drawing
from pulsar_tui.ui.board.geometry import Shape
from pulsar_tui.ui.board.lines import draw_piece_line, draw_ring
from pulsar_tui.ui.board.look import Flag, Look
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row


def needs_gaps(styles: CellStyles, scheme: Scheme) -> bool:
    """Say whether thin gaps must tell a cell from its neighbours, since its shade cannot."""
    return scheme.tinted and not (styles.chequered or scheme.ascii)


@lru_cache(maxsize=8192)
def draw_cell(
    look: Look | None, odd: bool, size: int, shape: Shape, scheme: Scheme, spiral: bool
) -> list[Row]:
    """Return the rows of one cell. Odd and even cells alternate as on a chessboard."""
    if look is None:
        return [[Segment(" " * shape.width, scheme.paper)]] * shape.height
    cell = Drawing(look, odd, size, shape, scheme, spiral)
    if needs_gaps(cell.face, scheme) and not (cell.has_disc or look.piece):
        _draw_gaps(cell, shape)
    if cell.piece:
        draw_piece_line(cell, cell.piece)
    if look.circled and not cell.has_disc:
        draw_ring(cell)
    draw_contents(cell)
    if not scheme.tinted or look.flag == Flag.WRONG:
        draw_light_cues(cell)
    draw_badges(cell)
    return cell.rows()


def _draw_gaps(cell: Drawing, shape: Shape) -> None:
    """Part the cell from those above it and to its right, which have the very same colour."""
    gap = Style(color=cell.face.background, bgcolor=cell.scheme.paper.bgcolor)
    if cell.height > 1 and not shape.seam:
        cell.put(0, 0, "▇" * cell.width, "ring", gap)
    for y in range(cell.height):
        cell.put(cell.width - 1, y, "▊", "ring", gap)
