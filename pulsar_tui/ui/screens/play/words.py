"""Which words and tools the playing screen shows, and how many rows they need."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.geometry import Region

from pulsar_tui.game.notes import Note
from pulsar_tui.game.session import Session
from pulsar_tui.ui.board.geometry import LARGEST_MARKED, Geometry
from pulsar_tui.ui.parts.board_layout import MESSAGE_ROWS, BoardLayout, above_keypad
from pulsar_tui.ui.screens.play.bindings import Stage
from pulsar_tui.ui.screens.play.messages import message, note_lines, page_lines, rules
from pulsar_tui.ui.screens.play.panel import cursor_notes
from pulsar_tui.ui.screens.play.tools import tool_lines
from pulsar_tui.ui.style.text import BLANK, Line

# The least panel that shows the rules when the message is under the board.
_RULES_PANEL_WIDTH = 20
_RULES_PANEL_HEIGHT = 18


def has_room_for_rules(panel: Region) -> bool:
    return panel.width >= _RULES_PANEL_WIDTH and panel.height >= _RULES_PANEL_HEIGHT


class Words(NamedTuple):
    """The message of the moment, which can be wrapped for any space."""

    session: Session
    idle_note: Note
    body: Region
    public: bool

    def lines(self, width: int, rows: int, *, with_rules: bool) -> tuple[Line, ...]:
        """Return the most pressing thing that there is to say.

        `with_rules` puts the rules above an idle note or one about saving, if both fit in the rows.
        """
        session = self.session
        lines = message(session, width, rows, public=self.public)
        if lines and not session.note.private:
            return lines
        rules_come_first = self.idle_note.tone == "welcome" and not lines
        lines = lines or note_lines(self.idle_note, width)
        if not with_rules or session.state.solved:
            return lines
        rule_lines = rules(session.size, width)
        spare = rows - len(rule_lines) - len(lines)
        if spare < 0:
            return rule_lines if rules_come_first else lines
        gap = [BLANK] if spare and lines else []
        return (*rule_lines, *gap, *lines)

    def tools(self, stage: Stage, resting: BoardLayout) -> tuple[Line, ...]:
        """Return the tools for a layout with nothing to say, so that no message can move them.

        Watchers have none, and nor does a newcomer's first screen, unless it has no panel.
        """
        width, height = (resting.message or resting.panel).size
        session = self.session
        is_quiet = session.note.private or not message(session, width, 0, public=False)
        is_first_screen = self.idle_note.tone == "welcome" and is_quiet
        if self.public or not width or (resting.panel and is_first_screen):
            return ()
        if not resting.message:
            return tool_lines(stage, self.body.width, width, height, in_columns=True)
        lists_marks = not (resting.panel or resting.shows_marks)
        spare = self._rows_under(resting) - MESSAGE_ROWS - lists_marks
        return tool_lines(stage, self.body.width, width, max(spare, 1))

    def _rows_under(self, layout: BoardLayout) -> int:
        return above_keypad(self.body).bottom - layout.bottom

    def under(self, layout: BoardLayout, tools: Sequence[Line]) -> tuple[Line, ...]:
        """Return the lines between the board and the tools."""
        notes = () if layout.panel or self.session.hint else self._notes(layout)
        rows = self._rows_under(layout) - len(tools) - len(notes)
        has_rules = not (
            has_room_for_rules(layout.panel) if layout.panel else self.session.game.moves
        )
        return (*notes, *self.lines(layout.message.width, rows, with_rules=has_rules))

    def _notes(self, layout: BoardLayout) -> tuple[Line, ...]:
        """List the cursor's marks and pins. Their row is kept for as long as any cell needs it."""
        session = self.session
        lines = cursor_notes(session, layout.message.width, marks_shown=layout.shows_marks)
        if lines or layout.shows_marks or session.size > LARGEST_MARKED:
            return lines
        return (BLANK,) if any(cell.marks or cell.pins for cell in session.state.cells) else ()

    def fit_under(self, layout: BoardLayout, tools: Sequence[Line]) -> bool:
        """Say whether the board leaves enough rows.

        Rather than make the cells smaller, words cover the tools, and a hint the keypad too. The
        smallest cells can only scroll, so with those the tools stay, except in a hint.
        """
        hinter = self.session.hinter
        needed = len(self.under(layout, tools))
        can_shrink = isinstance(layout.board, Geometry) and layout.board.shape.pitch > 1
        if can_shrink and self.session.hint:  # Every page is to have the same cells.
            width = layout.message.width
            longest = max(len(page_lines(hinter, n, width)) for n in range(len(hinter.pages)))
            return longest <= self.body.bottom - layout.bottom
        if not (can_shrink or self.session.hint):
            needed += len(tools)
        return needed <= self._rows_under(layout)
