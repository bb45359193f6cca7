"""The presenter's screen, drawn once for each kind of window and sent to all who have one."""

import asyncio
from collections.abc import Sequence
from typing import NamedTuple

from textual.geometry import Size

from pulsar_tui.ssh.log import record_crash
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.terminal.diff import Frame
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.audience import Presenter
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.style.scheme import scheme_for

STANDARD_SIZES = (
    Size(200, 60),
    Size(160, 50),
    Size(120, 40),
    Size(100, 30),
    Size(80, 24),
    Size(60, 18),
    Size(40, 12),
    Size(20, 4),
    Size(1, 1),
)
"""A watcher gets the first that fits, in the middle of their window."""
_HEAD_START = 0.003
"""For the presenter's own paint to get out."""
_COUNT_EVERY = 0.25


class Kind(NamedTuple):
    """All that a frame depends on, besides the presenter."""

    size: Size
    depth: Depth
    ascii: bool
    theme: str | None
    """None follows the presenter's."""


def standard_size(width: int, height: int) -> Size:
    return next(size for size in STANDARD_SIZES if size.width <= width and size.height <= height)


class _Group:
    def __init__(self) -> None:
        self.streams: set[TerminalStream] = set()
        self.canvas: Canvas | None = None
        self.frame: Frame | None = None


class Broadcast:
    """Frames that come faster than they can be sent are skipped, for everyone or for one stream."""

    def __init__(self, fingerprint: str, warnings: Sequence[str] = ()) -> None:
        self.commands: list[str] = []
        self.fingerprint, self.warnings = fingerprint, warnings
        self._presenter: Presenter | None = None
        self._groups: dict[Kind, _Group] = {}
        self._kinds: dict[TerminalStream, Kind] = {}
        self._stale = asyncio.Event()
        self._sending: asyncio.Task[None] | None = None
        self._counting: asyncio.TimerHandle | None = None

    @property
    def watching(self) -> int:
        return len(self._kinds)

    def launch(self) -> Launch | None:
        return self._presenter.launch_for_audience() if self._presenter else None

    def follow(self, presenter: Presenter | None) -> None:
        self._presenter = presenter
        if self._sending:
            self._sending.cancel()
        self._sending = asyncio.create_task(self._send(presenter)) if presenter else None

    def changed(self) -> None:
        self._stale.set()

    def join(self, stream: TerminalStream, kind: Kind) -> None:
        """Add a stream, or move it to another kind."""
        if self._kinds.get(stream) != kind:
            self.leave(stream)
        self._kinds[stream] = kind
        group = self._groups.setdefault(kind, _Group())
        group.streams.add(stream)
        if group.frame:
            stream.show(group.frame)
        else:
            self.changed()

    def leave(self, stream: TerminalStream) -> None:
        if kind := self._kinds.pop(stream, None):
            self._groups[kind].streams.remove(stream)
            if not self._groups[kind].streams:
                del self._groups[kind]
        loop = asyncio.get_running_loop()
        self._counting = self._counting or loop.call_later(_COUNT_EVERY, self._show_count)

    def _show_count(self) -> None:
        self._counting = None
        if self._presenter:
            self._presenter.redraw()

    async def _send(self, presenter: Presenter) -> None:
        while True:
            await self._stale.wait()
            await asyncio.sleep(_HEAD_START)
            self._stale.clear()
            for kind, group in list(self._groups.items()):
                before = group.frame
                frame = group.frame = _draw(presenter, kind, group)
                for stream in list(group.streams) if frame is not before else ():
                    await asyncio.sleep(0)  # The presenter's next key does not wait for the room.
                    if frame and stream in group.streams:
                        stream.show(frame)
                await asyncio.sleep(0)


def _draw(presenter: Presenter, kind: Kind, group: _Group) -> Frame | None:
    scheme = scheme_for(kind.theme or presenter.theme_name, kind.depth, kind.ascii)
    if not group.canvas or group.canvas.scheme is not scheme:
        group.canvas = Canvas(kind.size, scheme, public=True)
    try:
        presenter.paint_for_audience(group.canvas)
    except Exception as error:  # One kind of window must not end the talk for all the others.
        record_crash(f"watchers at {kind.size.width}x{kind.size.height}", error)
        return group.frame
    return group.canvas.frame()
