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
"""How many seconds the presenter's own frame has to get out, before any watcher's is drawn."""
_COUNT_EVERY = 0.25
"""The fewest seconds between updates of the number of watchers on the presenter's screen."""


class Kind(NamedTuple):
    """A kind of window. It holds all that a frame depends on, besides the presenter."""

    size: Size
    depth: Depth
    ascii: bool
    theme: str | None
    """With None, the theme follows the presenter's."""


def standard_size(width: int, height: int) -> Size:
    """Choose the largest standard size that fits in a window."""
    return next(size for size in STANDARD_SIZES if size.width <= width and size.height <= height)


class _Group:
    """The watchers who have one kind of window, and the frame that they share."""

    def __init__(self, kind: Kind) -> None:
        self._kind = kind
        self._canvas: Canvas | None = None
        self.streams: set[TerminalStream] = set()
        self.frame: Frame | None = None

    async def update(self, presenter: Presenter) -> None:
        """Draw the presenter's screen and, if it has changed, show it to each watcher."""
        frame = self._draw(presenter)
        if frame is None or frame is self.frame:
            return
        self.frame = frame
        for stream in list(self.streams):
            await asyncio.sleep(0)  # The presenter's next key does not wait for the room.
            if stream in self.streams:  # It may have left meanwhile.
                stream.show(frame)

    def _draw(self, presenter: Presenter) -> Frame | None:
        """Draw a frame, or log the crash and give None."""
        kind = self._kind
        scheme = scheme_for(kind.theme or presenter.theme_name, kind.depth, kind.ascii)
        if not self._canvas or self._canvas.scheme is not scheme:
            self._canvas = Canvas(kind.size, scheme, public=True)
        try:
            presenter.paint_for_audience(self._canvas)
        except Exception as error:  # One kind of window must not end the talk for all the others.
            record_crash(f"watchers at {kind.size.width}x{kind.size.height}", error)
            return None
        return self._canvas.frame()


class Broadcast:
    """Sends the presenter's screen to every watcher.

    Frames that come faster than they can be sent are skipped, for everyone or for one stream.
    """

    def __init__(self, fingerprint: str, warnings: Sequence[str] = ()) -> None:
        self.commands: list[str] = []
        """The ssh commands that the invitation shows, once the server is listening."""
        self.fingerprint = fingerprint
        self.warnings = warnings
        self._presenter: Presenter | None = None
        self._groups: dict[Kind, _Group] = {}
        self._kinds: dict[TerminalStream, Kind] = {}
        self._stale = asyncio.Event()
        self._sender: asyncio.Task[None] | None = None
        self._count_timer: asyncio.TimerHandle | None = None

    @property
    def watching(self) -> int:
        """The number of watchers."""
        return len(self._kinds)

    def launch(self) -> Launch | None:
        """Give the options with which a watcher can play the presenter's puzzle."""
        return self._presenter.launch_for_audience() if self._presenter else None

    def follow(self, presenter: Presenter | None) -> None:
        """Start sending this presenter's screen or, given None, stop."""
        self._presenter = presenter
        if self._sender:
            self._sender.cancel()
        self._sender = asyncio.create_task(self._keep_sending(presenter)) if presenter else None

    def changed(self) -> None:
        """Note that the watchers' frames have to be drawn again."""
        self._stale.set()

    def join(self, stream: TerminalStream, kind: Kind) -> None:
        """Add a stream, or move it to another kind."""
        if self._kinds.get(stream) != kind:
            self._remove(stream)
            self._show_count_soon()
        self._kinds[stream] = kind
        group = self._groups.setdefault(kind, _Group(kind))
        group.streams.add(stream)
        if group.frame:
            stream.show(group.frame)
        else:
            self.changed()

    def leave(self, stream: TerminalStream) -> None:
        """Stop sending to a stream, if it had joined."""
        self._remove(stream)
        self._show_count_soon()

    def _remove(self, stream: TerminalStream) -> None:
        if kind := self._kinds.pop(stream, None):
            group = self._groups[kind]
            group.streams.remove(stream)
            if not group.streams:
                del self._groups[kind]

    def _show_count_soon(self) -> None:
        if self._count_timer is None:
            loop = asyncio.get_running_loop()
            self._count_timer = loop.call_later(_COUNT_EVERY, self._show_count)

    def _show_count(self) -> None:
        self._count_timer = None
        if self._presenter:
            self._presenter.redraw()

    async def _keep_sending(self, presenter: Presenter) -> None:
        while True:
            await self._stale.wait()
            await asyncio.sleep(_HEAD_START)
            self._stale.clear()
            for group in list(self._groups.values()):
                await group.update(presenter)
                await asyncio.sleep(0)
