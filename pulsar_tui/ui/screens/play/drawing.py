"""The playing screen on a canvas: its title, and the board with its panel and message."""

from functools import partial
from typing import NamedTuple

from textual.binding import Binding
from textual.geometry import Region, Size

from pulsar_tui.core.grid import cell_name
from pulsar_tui.core.phrases import duration
from pulsar_tui.game.notes import Note
from pulsar_tui.game.session import Session
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.marks import has_mark_places
from pulsar_tui.ui.parts.bars import chip, title
from pulsar_tui.ui.parts.board_layout import (
    MESSAGE_ROWS,
    BoardLayout,
    above_keypad,
    has_panel,
    message_width,
    picture_layout,
    play_layout,
    usual_message_rows,
)
from pulsar_tui.ui.parts.buttons import CLEAR, digit_buttons, keypad
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.play import mouse
from pulsar_tui.ui.screens.play.bindings import Stage, spare_keys
from pulsar_tui.ui.screens.play.messages import key_lines, message, note_lines, rules
from pulsar_tui.ui.screens.play.panel import banner, play_panel
from pulsar_tui.ui.screens.play.scene import play_scene
from pulsar_tui.ui.style.text import BLANK, Line, Span

_USUAL_BODY = Size(80, 22)
"""In less space than this, a message takes the rows that it needs from the board."""
_SHORTEST_BOARD = 3
"""The rows that the longest message still leaves for the board."""

# The least panel that shows the rules when the message is under the board.
_RULES_PANEL_WIDTH = 20
_RULES_PANEL_HEIGHT = 18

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
    *,
    zoomed_out: bool,
    celebration: float | None,
) -> None:
    """Draw the board, the message and the panel.

    `idle_note` is what to say when nothing else needs saying.
    `celebration` runs from 0 to 1 just after a win.
    """
    keys = [] if canvas.public else spare_keys(Stage.of(session.game), body.width)
    most_keys = 7 if body.width >= _USUAL_BODY.width else 3  # More would take the board's rows.
    words = _Words(session, idle_note, keys[:most_keys], canvas.public)
    layout = _choose_layout(canvas, body, words, zoomed_out=zoomed_out)
    _draw_board(canvas, layout, session, celebration)
    if layout.message:
        _draw_message(canvas, layout, words, bottom=above_keypad(body).bottom)
    if layout.panel:
        _draw_panel(canvas, layout, words)
    if not (has_panel(body) or canvas.public):
        row = Region(body.x, body.bottom - 1, body.width, 1)
        canvas.write(row, [keypad(digit_buttons(session.size) | CLEAR, body.width)])


class _Words(NamedTuple):
    """The message of the moment, which can be wrapped for any space."""

    session: Session
    idle_note: Note
    spare_keys: list[Binding]
    public: bool

    def lines(self, width: int, rows: int, *, with_rules: bool) -> tuple[Line, ...]:
        """Return the most pressing thing that there is to say.

        `with_rules` puts the rules above an idle note or one about saving, if both fit in the rows.
        """
        session = self.session
        lines = message(session, width, rows, public=self.public)
        if lines and not session.note.private:
            return lines
        is_welcome = not lines and self.idle_note.tone == "welcome"
        lines = lines or note_lines(self.idle_note, width) or key_lines(self.spare_keys, width)
        rule_lines = rules(session.size, width)
        spare = rows - len(rule_lines) - len(lines)
        if not with_rules or session.state.solved:
            return lines
        if spare < 0:
            return rule_lines if is_welcome else lines
        return (*rule_lines, *[BLANK] * min(spare, 1), *lines)


def _choose_layout(canvas: Canvas, body: Region, words: _Words, *, zoomed_out: bool) -> BoardLayout:
    """Return the layout. Only in a small window does it depend on the message."""
    area = above_keypad(body)
    is_small = body.width < _USUAL_BODY.width or body.height < _USUAL_BODY.height
    if is_small:
        needed = len(words.lines(message_width(body), 0, with_rules=True))
        fewest = usual_message_rows(body)
        most = area.height - _SHORTEST_BOARD
        message_rows = max(fewest, min(needed, most))
    elif zoomed_out:
        message_rows = 0  # The picture takes the full height, and the message goes in the panel.
    else:
        message_rows = MESSAGE_ROWS
    size = words.session.size
    if zoomed_out:
        return picture_layout(size, area, message_rows, dots=not canvas.scheme.ascii)
    return play_layout(size, area, message_rows)


def _draw_board(
    canvas: Canvas, layout: BoardLayout, session: Session, celebration: float | None
) -> None:
    board = layout.board
    has_large_cells = isinstance(board, Geometry) and board.shape.height >= _LARGE_CELL_HEIGHT
    scene = play_scene(session, celebration, lines=not has_large_cells)
    on_cell = partial(mouse.click_cell, session)
    canvas.board(layout.corner, scene, board, on_cell, on_line=partial(mouse.click_line, session))


def _draw_message(canvas: Canvas, layout: BoardLayout, words: _Words, bottom: int) -> None:
    """Draw the message. To show the rules too, it may take any empty rows under the board."""
    x, usual_y, width, _ = layout.message
    top = max(layout.corner.y + layout.board.height, layout.panel.bottom)
    lines = words.lines(width, bottom - top, with_rules=not _has_room_for_rules(layout.panel))
    y = max(top, min(usual_y, bottom - len(lines)))
    canvas.write(Region(x, y, width, bottom - y), lines)


def _has_room_for_rules(panel: Region) -> bool:
    return panel.width >= _RULES_PANEL_WIDTH and panel.height >= _RULES_PANEL_HEIGHT


def _draw_panel(canvas: Canvas, layout: BoardLayout, words: _Words) -> None:
    """Draw the panel. At its top go the banner of a win, and the message or else the rules."""
    session = words.session
    width, height = layout.panel.size
    top: list[Line] = []
    if session.state.solved:
        top += banner(width, ascii_only=canvas.scheme.ascii)
    if not layout.message:
        top += words.lines(width, height, with_rules=True)
    elif _has_room_for_rules(layout.panel) and not session.state.solved:
        top += rules(session.size, width)

    board = layout.board
    marks_shown = isinstance(board, Geometry) and has_mark_places(session.size, board.shape)
    lines = play_panel(session, top, width, height, marks_shown=marks_shown)
    canvas.write(layout.panel, lines)
