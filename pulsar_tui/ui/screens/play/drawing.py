"""The playing screen on a canvas: its title, and the board with its panel and message."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.grid import cell_name
from pulsar_tui.core.phrases import duration
from pulsar_tui.game.notes import Note
from pulsar_tui.game.session import Session
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.parts.bars import chip, title
from pulsar_tui.ui.parts.board_layout import (
    BoardLayout,
    above_keypad,
    has_panel,
    picture_layout,
    play_layout,
    usual_message_rows,
)
from pulsar_tui.ui.parts.buttons import CLEAR, digit_buttons, keypad
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.play import mouse
from pulsar_tui.ui.screens.play.bindings import Stage
from pulsar_tui.ui.screens.play.messages import rules
from pulsar_tui.ui.screens.play.panel import banner, play_panel, tally_lines
from pulsar_tui.ui.screens.play.scene import play_scene
from pulsar_tui.ui.screens.play.words import Words, has_room_for_rules
from pulsar_tui.ui.style.text import BLANK, Line, Span

_USUAL_BODY = Size(80, 22)
"""In less space than this, a message takes the rows that it needs from the board."""
_SHORTEST_BOARD = 3
"""The rows that the longest message still leaves for the board."""

_CELL_ROWS = 2
"""The rules, or a hint's earlier pages, leave this much of the panel to the cursor's cell."""

_LARGE_CELL_HEIGHT = 3
"""From this height of cell, tinting the cursor's row and column would distract, not guide."""


def heading(canvas: Canvas, session: Session) -> tuple[Line, Line]:
    """Return the two ends of the title bar: which puzzle it is, and how the game is going."""
    game = session.game
    size = session.size
    daily = f"Daily {game.daily}" if game.daily else ""
    figure = number_of(game.puzzle)
    kind = f"No givens {figure}" if figure else game.puzzle.level
    left = title(f"{size}x{size}", daily, kind or "")
    if daily and canvas.size.width < _USUAL_BODY.width:  # The day is then the last to be dropped.
        left = title(str(game.daily), "daily", f"{size}x{size} {kind}")[1:]

    right: list[Span] = []
    if first_digit := session.typing.first_digit:  # The next digit will extend it.
        right += chip(f"{first_digit}_")
    if session.hint and len(session.selection) > 1:  # The hint has the place of the usual note.
        right += chip("selection")
    if game.pencil:
        right += chip("pencil")
    if session.checker.as_typed:
        right += chip("checking")
    if not has_panel(canvas.size.region):  # The panel is what usually names the cursor's cell.
        right.append((f"{cell_name(size, session.cursor)} ", "bar title"))
    elif game.repeat:
        right.append((" repeat ", "bar"))
    elif game.aid:
        right.append((" assisted ", "bar"))
    right.append((f" {session.state.filled}/{size**2} ", "bar"))
    right.append((f" {duration(game.seconds)} ", "bar title"))
    return left, tuple(right)


def draw_play(
    canvas: Canvas,
    body: Region,
    session: Session,
    idle_note: Note,
    stage: Stage,
    *,
    zoomed_out: bool,
    celebration: float | None,
) -> None:
    """Draw the board, the message, the tools and the panel.

    `idle_note` is what to say when nothing else needs saying.
    `celebration` runs from 0 to 1 just after a win.
    """
    area = above_keypad(body)
    is_small = body.width < _USUAL_BODY.width or body.height < _USUAL_BODY.height

    def arranged(message_rows: int) -> BoardLayout:
        if zoomed_out:  # In a large window it takes the full height, and the message is beside it.
            dots = not canvas.scheme.ascii
            return picture_layout(session.size, area, message_rows if is_small else 0, dots=dots)
        return play_layout(session.size, area, message_rows)

    usual_rows = usual_message_rows(body)
    layout = resting = arranged(usual_rows)
    words = Words(session, idle_note, body, public=canvas.public)
    tools = words.tools(stage, resting)
    if is_small:  # Only there may the board give up rows.
        for rows in range(usual_rows + 1, area.height - _SHORTEST_BOARD + 1):
            if not layout.message or words.fit_under(layout, tools):
                break
            layout = arranged(rows)

    _draw_board(canvas, layout, session, celebration)
    if layout.message:
        _draw_under_board(canvas, layout, words, tools, x=resting.message.x)
    if layout.panel:
        _draw_panel(canvas, layout, words, () if layout.message else tools)


def _draw_board(
    canvas: Canvas, layout: BoardLayout, session: Session, celebration: float | None
) -> None:
    board = layout.board
    has_large_cells = isinstance(board, Geometry) and board.shape.height >= _LARGE_CELL_HEIGHT
    scene = play_scene(session, celebration, lines=not has_large_cells)
    on_cell = partial(mouse.click_cell, session)
    canvas.board(layout.corner, scene, board, on_cell, on_line=partial(mouse.click_line, session))


def _draw_under_board(
    canvas: Canvas, layout: BoardLayout, words: Words, tools: Sequence[Line], x: int
) -> None:
    """Draw the message, the tools and any keypad. A long message covers the first of those rows."""
    _, usual_y, width, _ = layout.message
    body = words.body
    bottom = above_keypad(body).bottom
    lines: Sequence[Line] = words.under(layout, tools)
    y = max(layout.bottom, min(usual_y, bottom - len(tools) - len(lines)))
    spare = bottom - y - len(lines) - len(tools)
    lines = [*lines, *[BLANK] * spare, *tools[max(-spare, 0) :]]
    if y + len(lines) <= bottom < body.bottom and not canvas.public:
        row = Region(body.x, bottom, body.width, 1)
        canvas.write(row, [keypad(digit_buttons(words.session.size) | CLEAR, body.width)])
    canvas.write(Region(x, y, width, min(len(lines), body.bottom - y)), lines)


def _draw_panel(canvas: Canvas, layout: BoardLayout, words: Words, tools: Sequence[Line]) -> None:
    """Draw the panel. At its top go the banner of a win, and the message or else the rules."""
    session = words.session
    width, height = size = layout.panel.size
    tally = tally_lines(session, width, height, public=canvas.public)
    tools = [*tools, BLANK] if tools else []
    top: list[Line] = []
    if session.state.solved:
        top += banner(width, ascii_only=canvas.scheme.ascii)
    if not layout.message:
        top += words.lines(width, height - len(tools) - len(tally) - _CELL_ROWS, with_rules=True)
    elif has_room_for_rules(layout.panel) and not session.state.solved:
        top += rules(session.size, width)
    lines = play_panel(session, top, tools, tally, size, marks_shown=layout.shows_marks)
    canvas.write(layout.panel, lines)
