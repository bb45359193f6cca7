"""The presenter's command to connect, large enough for the back of a room, and who has come."""

from typing import ClassVar

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.ui.audience import Audience
from pulsar_tui.ui.parts.bars import title
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.base import CanvasScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.invitation.progress import room_lines
from pulsar_tui.ui.style.font import can_draw, large_text
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped

_WARNINGS_SHOWN = 3


class InvitationScreen(CanvasScreen):
    BINDINGS: ClassVar[KeyTable] = [
        Binding("space,right,pagedown,enter,v,escape", "dismiss", "Go on (v shows this again)"),
        Binding("a", "app.call_back", "Ask everyone back"),
        QUIT,
    ]

    def __init__(self, host: Host, audience: Audience) -> None:
        super().__init__(host)
        self._audience = audience

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        return title("Join"), BLANK

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        """Draw the command above the room, which may take up to half of the height."""
        width = body.width - 2
        figures = self._audience.figures
        room = room_lines(figures, width, body.height // 2, ascii_only=canvas.scheme.ascii)
        command = self._how_to_join(canvas, width, body.height - len(room) - 1)
        canvas.write_centred(body.shrink((0, 1, 0, 1)), [*command, BLANK, *room])

    def _how_to_join(self, canvas: Canvas, width: int, height: int) -> list[Line]:
        audience = self._audience
        first, *others = audience.commands
        heading = "You are in. Others can join with" if canvas.public else "To watch, run"
        below = [*wrapped(first, width, "strong")]
        below += (plain(f"or {other}", "muted") for other in others)
        for warning in () if canvas.public else audience.warnings[-_WARNINGS_SHOWN:]:
            below += wrapped(warning, width, "warn")
        below += wrapped(f"Host key {audience.fingerprint}", width, "faint")
        large = _largest(first, width, height - len(below) - 1, ascii_only=canvas.scheme.ascii)
        lines = [plain(heading, "muted"), *(plain(row, "accent") for row in large), *below]
        return lines[:height]


def _largest(command: str, width: int, height: int, *, ascii_only: bool) -> list[str]:
    """The command on one line or two. A host name that the font lacks stays small, below."""
    start, _, host = command.rpartition(" ")
    ways = ([command], [start, host]) if can_draw(host) else ()
    for choices in (ways, ([start],)):
        for scale in range(5, 0, -1):
            for texts in choices:
                rows = [row for t in texts for row in ("", *large_text(t, scale, ascii_only))]
                if len(rows) > height:
                    rows = rows[1:]  # It can do without the blank line above it.
                if len(rows) <= height and max(map(len, rows)) <= width:
                    return rows
    return []
