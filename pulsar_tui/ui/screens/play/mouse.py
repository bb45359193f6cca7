"""What clicks do in play: on the board, and on its row and column numbers."""

from pulsar_tui.core.grid import Cell
from pulsar_tui.game.session import Session
from pulsar_tui.ui.parts.canvas import Click


def click_cell(session: Session, cell: Cell, click: Click) -> None:
    """Move to a cell. A drag or shift adds it to the selection, and ctrl toggles it."""
    if click.secondary:
        return
    if click.dragging:
        if cell != session.cursor:
            session.go(cell, select=True)
    elif click.ctrl:
        session.toggle_selected(cell)
    else:
        session.go(cell, select=click.shift)


def click_line(session: Session, cells: range, click: Click) -> None:
    """Select a row or a column. With shift or ctrl, add it to the selection."""
    if not (click.dragging or click.secondary):
        session.select(cells, add=click.shift or click.ctrl)
