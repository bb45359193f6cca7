"""The presenter's command to connect, large enough for the back of a room."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.geometry import Region

from pulsar_tui.ui.audience import Audience
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.keys import QUIT
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import CanvasScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.style.font import can_draw, large_text
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped

_WARNINGS_SHOWN = 3


class InvitationScreen(CanvasScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space,enter,v,escape", "dismiss", "Go on (v shows this again)"),
        QUIT,
    ]

    def __init__(self, host: Host, audience: Audience) -> None:
        super().__init__(host)
        self._audience = audience

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        return title("Join"), BLANK

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        audience, width = self._audience, body.width - 2
        first, *others = audience.commands
        state = "You are in. Wait for the presenter." if canvas.public else ""
        below = [
            plain(first, "strong"),
            *(plain(f"or {other}", "muted") for other in others),
            BLANK,
            plain(state or f"{audience.watching} watching", "good"),
            *wrapped(f"Host key {audience.fingerprint}", width, "faint"),
        ]
        for warning in () if canvas.public else audience.warnings[-_WARNINGS_SHOWN:]:
            below += wrapped(warning, width, "warn")
        above = [plain("To watch, run", "muted"), BLANK]
        room = body.height - len(above) - len(below)
        large = _largest(first, width, room, ascii_only=canvas.scheme.ascii)
        lines = [*above, *(plain(row, "accent") for row in large), *below][: body.height]
        centred = [tuple((text.center(width), role) for text, role in line) for line in lines]
        top = body.y + (body.height - len(lines)) // 2
        canvas.write(Region(1, top, width, len(lines)), centred)


def _largest(command: str, width: int, height: int, *, ascii_only: bool) -> list[str]:
    """The command on one line or two. A host name that the font lacks stays small, below."""
    start, _, host = command.rpartition(" ")
    ways = ([command], [start, host]) if can_draw(host) else ()
    for choices in (ways, ([start],)):
        for scale in range(5, 0, -1):
            for texts in choices:
                rows = [row for t in texts for row in (*large_text(t, scale, ascii_only), "")]
                if len(rows) <= height and max(map(len, rows)) <= width:
                    return rows
    return []
