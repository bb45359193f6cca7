"""The presenter's screen, drawn once for each kind of window and sent to all who have one."""

import asyncio
from collections.abc import Sequence
from typing import NamedTuple

from textual.geometry import Size

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ssh.log import record_crash
from pulsar_tui.ssh.room import Room
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.terminal.diff import Frame
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.audience import Figures, Presenter
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.style.scheme import scheme_for

_WIDE = ((200, 60), (160, 50), (120, 40), (120, 36), (100, 30), (80, 24), (60, 18), (40, 12))
_SHORT = ((80, 23), (80, 20), (60, 23))
"""For the usual terminal less a status line, as in tmux, and for other windows just under it."""
_UPRIGHT = ((80, 40), (60, 40), (60, 30), (45, 40), (45, 30), (40, 30), (40, 24), (40, 18))
"""For phones, and for half of a screen."""
_TOO_SMALL = ((20, 4), (1, 1))
STANDARD_SIZES = tuple(Size(*size) for size in (*_WIDE, *_SHORT, *_UPRIGHT, *_TOO_SMALL))
"""A watcher gets the largest that fits, in the middle of their window."""
_HEAD_START = 0.003
"""How many seconds the presenter's own frame has to get out, before any watcher's is drawn."""
_COUNT_EVERY = 0.5
"""The fewest seconds between updates of the room's figures, however much is going on."""


class Kind(NamedTuple):
    """A kind of window. It holds all that a frame depends on, besides the presenter."""

    size: Size
    depth: Depth
    ascii: bool
    theme: str | None
    """With None, the theme follows the presenter's."""
    turned: int = 0
    """How many pages the watcher has turned since the presenter last moved on."""


def standard_size(width: int, height: int) -> Size:
    fitting = (size for size in STANDARD_SIZES if size.width <= width and size.height <= height)
    return max(fitting, key=lambda size: size.area)


class _Group:
    """The watchers who have one kind of window, and the frame that they share."""

    def __init__(self, kind: Kind) -> None:
        self._kind = kind
        self.canvas: Canvas | None = None
        self.streams: set[TerminalStream] = set()
        self.frame: Frame | None = None

    async def update(self, presenter: Presenter) -> None:
        """Draw the presenter's screen and, if it has changed, show it to each watcher."""
        kind = self._kind
        scheme = scheme_for(kind.theme or presenter.theme_name, kind.depth, kind.ascii)
        if not self.canvas or self.canvas.scheme is not scheme:
            self.canvas = Canvas(kind.size, scheme, public=True)
            self.canvas.turned = kind.turned
        try:
            presenter.paint_for_audience(self.canvas)
        except Exception as error:  # One kind of window must not end the talk for all the others.
            record_crash(f"watchers at {kind.size.width}x{kind.size.height}", error)
            return
        frame = self.canvas.frame()
        if frame is self.frame:
            return
        self.frame = frame
        for stream in list(self.streams):
            await asyncio.sleep(0)  # The presenter's next key does not wait for the room.
            if stream in self.streams:  # It may have left meanwhile.
                stream.show(frame)


class Broadcast:
    """Sends the presenter's screen to every watcher.

    Frames that come faster than they can be sent are skipped, for everyone or for one stream.
    """

    def __init__(self, fingerprint: str, warnings: Sequence[str] = ()) -> None:
        self.commands: list[str] = []
        """The ssh commands that the invitation shows, once the server is listening."""
        self.fingerprint = fingerprint
        self.warnings = warnings
        self.room = Room(self._count_soon)
        self.figures = Figures()
        self._groups: dict[Kind, _Group] = {}
        self._kinds: dict[TerminalStream, Kind] = {}
        self._stale = asyncio.Event()
        self._sender: asyncio.Task[None] | None = None
        self._count_timer: asyncio.TimerHandle | None = None

    @property
    def connected(self) -> int:
        """The number of people who are watching or playing."""
        return len(self.room.seats)

    def call_back(self) -> None:
        """Make every player a watcher again."""
        for seat in self.room.seats:
            seat.called_back.set()

    def launch(self, own: Puzzle | None = None) -> Launch | None:
        """Give the options with which a watcher can play their own puzzle, or the presenter's."""
        presenter = self.room.presenter
        return presenter.launch_for_audience(own) if presenter else None

    def follow(self, presenter: Presenter | None) -> None:
        """Start sending this presenter's screen or, given None, stop."""
        self.room.presenter = presenter
        if self._sender:
            self._sender.cancel()
        if presenter:
            self._sender = asyncio.create_task(self._keep_sending(presenter))

    def changed(self) -> None:
        """Note that the watchers' frames have to be drawn again."""
        self._stale.set()
        self.room.count_aid()
        presenter = self.room.presenter
        if presenter and (topic := presenter.topic()) != self.room.topic:
            self.room.show(topic)
            for stream, kind in list(self._kinds.items()):
                if kind.turned:
                    self.join(stream, kind._replace(turned=0))

    def canvas_of(self, stream: TerminalStream) -> Canvas | None:
        """Give what a watcher is shown, once it has been drawn."""
        return self._groups[self._kinds[stream]].canvas

    def turn_page(self, stream: TerminalStream, way: int) -> None:
        """Show one watcher the next page of words that do not fit, or the one before."""
        kind = self._kinds[stream]
        if canvas := self.canvas_of(stream):
            self.join(stream, kind._replace(turned=(kind.turned + way) % canvas.pages))

    def join(self, stream: TerminalStream, kind: Kind) -> None:
        """Add a stream, or move it to another kind."""
        if self._kinds.get(stream) != kind:
            self.leave(stream)
        self._kinds[stream] = kind
        group = self._groups.setdefault(kind, _Group(kind))
        group.streams.add(stream)
        if group.frame:
            stream.show(group.frame)
        else:
            self.changed()

    def leave(self, stream: TerminalStream) -> None:
        """Stop sending to a stream, if it had joined."""
        self._count_soon()
        if kind := self._kinds.pop(stream, None):
            group = self._groups[kind]
            group.streams.remove(stream)
            if not group.streams:
                del self._groups[kind]

    def _count_soon(self) -> None:
        if self._count_timer is None:
            loop = asyncio.get_running_loop()
            self._count_timer = loop.call_later(_COUNT_EVERY, self._count)

    def _count(self) -> None:
        """Take the room's figures, and show them if they have changed."""
        self._count_timer = None
        presenter = self.room.presenter
        if not presenter:
            return
        groups = self._groups.items()
        too_small = sum(len(g.streams) for kind, g in groups if not presenter.fits_in(kind.size))
        figures = self.room.figures(len(self._kinds), too_small)
        if figures != self.figures:
            counts_too = figures.counts != self.figures.counts
            self.figures = figures
            presenter.figures_changed(counts_too=counts_too)

    async def _keep_sending(self, presenter: Presenter) -> None:
        while True:
            await self._stale.wait()
            await asyncio.sleep(_HEAD_START)
            self._stale.clear()
            for group in list(self._groups.values()):
                await group.update(presenter)
                await asyncio.sleep(0)
