"""The playing screen on a canvas: its title, and the board with its panel and message."""

from collections.abc import Callable

from textual.geometry import Region, Size

from pulsar_tui.core.grid import Cell, cell_name
from pulsar_tui.core.phrases import duration
from pulsar_tui.game.session import Note, Session
from pulsar_tui.ui.board.geometry import LARGEST_MARKED, Geometry
from pulsar_tui.ui.canvas import Canvas, Click
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.board_layout import (
    NEEDED_FOR_PANEL,
    message_width,
    picture_layout,
    play_layout,
)
from pulsar_tui.ui.screens.play.messages import message, rules
from pulsar_tui.ui.screens.play.panel import banner, play_panel
from pulsar_tui.ui.screens.play.scene import play_scene
from pulsar_tui.ui.style.text import Line, Span

_MESSAGE_ROWS, _NEEDED_FOR_RULES, _TALL_PANEL = 3, 20, 18
_USUAL = Size(80, 22)
"""In less space than this, a message takes the rows that it needs from the board."""


def heading(canvas: Canvas, session: Session) -> tuple[Line, Line]:
    game = session.game
    size, right = session.size, list[Span]()
    for word, on in (("pencil", game.pencil), ("checking", session.checking)):
        right += [(f" {word} ", "chip"), (" ", "bar")] if on else []
    if canvas.size.width < NEEDED_FOR_PANEL:
        right.append((f"{cell_name(size, session.cursor)} ", "bar title"))
    elif game.aid:
        right.append((" assisted ", "bar"))
    right += (
        (f" {session.state.filled}/{size**2} ", "bar"),
        (f" {duration(game.seconds)} ", "bar title"),
    )
    return title(
        f"{size}x{size}", f"Daily {game.daily}" if game.daily else "", game.puzzle.level or ""
    ), tuple(right)


def draw_play(
    canvas: Canvas,
    body: Region,
    session: Session,
    standing: Callable[[int], Note],
    *,
    zoomed_out: bool,
    celebration: float | None,
) -> None:
    """`standing` is what to say, in so many columns, when nothing else needs saying."""

    def words_for(width: int, rows: int, *, with_rules: bool) -> tuple[Line, ...]:
        note, public = standing(width), canvas.public
        return message(session, note, width, rows, with_rules=with_rules, public=public)

    def clicked(cell: Cell, click: Click) -> None:
        if not (click.dragging and cell == session.cursor):
            session.go(cell, select=click.dragging or click.extend)

    rows = _MESSAGE_ROWS
    if body.width < _USUAL.width or body.height < _USUAL.height:
        needed = len(words_for(message_width(body), 0, with_rules=False))
        rows = max(min(rows, body.height // 6), min(needed, body.height - 3))
    at = play_layout(session.size, body, rows)
    if zoomed_out:
        rows = 0 if body.width >= _USUAL.width and body.height >= _USUAL.height else rows
        at = picture_layout(session.size, body, rows, dots=not canvas.scheme.ascii)
    tall = at.board.shape.height if isinstance(at.board, Geometry) else 1
    # Tinted lines guide the eye over a dense board. On large cells they would only be loud.
    scene = play_scene(session, celebration, lines=tall < 3)
    canvas.board(at.corner, scene, at.board, clicked)

    width, height = at.panel.size
    words = banner(width, ascii_only=canvas.scheme.ascii) if session.state.solved else []
    if not at.message:
        words += words_for(width, height, with_rules=True)
    elif width >= _NEEDED_FOR_RULES:
        canvas.write(at.message, words_for(*at.message.size, with_rules=False))
        words = words or list(rules(session.size, width) if height >= _TALL_PANEL else ())
    else:
        canvas.write(at.message, words_for(*at.message.size, with_rules=True))
    if at.panel:
        shown = tall > 1 and session.size <= LARGEST_MARKED
        canvas.write(at.panel, play_panel(session, words, width, height, marks_shown=shown))
