"""A visitor watching the presenter. Their keys stop here."""

import asyncio

from textual import events

from pulsar_tui.game.game import Game
from pulsar_tui.ssh.broadcast import Broadcast, Kind, standard_size
from pulsar_tui.ssh.room import Seat
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.runtime.driver import events_for
from pulsar_tui.ui.runtime.event_filters import LEFT_BUTTON
from pulsar_tui.ui.style.text import Tap

_LEAVE_KEYS = {"q", "Q", "ctrl+c", "ctrl+d", "ctrl+q"}
_PAGE_KEYS = {"space": 1, "right": 1, "left": -1}


class Watcher:
    """One spell of watching. It keeps a visitor's stream in the broadcast, and needs no app."""

    def __init__(
        self,
        broadcast: Broadcast,
        stream: TerminalStream,
        environment: Environment,
        own: Launch,
        seat: Seat,
    ) -> None:
        """`own` holds the visitor's options, of which only those for their terminal count."""
        self._seat = seat
        self._broadcast = broadcast
        self._stream = stream
        self._environment = environment.with_options(own)
        self._own = own
        self._held_key: Tap | None = None
        """The key of the key bar on which the mouse button went down."""
        self._choice: asyncio.Future[Launch | None] = asyncio.get_running_loop().create_future()

    async def watch(self) -> Launch | None:
        """Show the presenter's screen. Give a puzzle if the visitor asks to play, or None."""
        self._stream.mouse = self._environment.mouse
        try:
            self._join()
            self._stream.attach(self._received, on_resize=self._join)
            self._environment.probe(self._stream)
            self._stream.flush()
            return await self._choice
        finally:
            self._broadcast.leave(self._stream)

    def leave(self) -> None:
        """Make `watch` return, with nothing to play."""
        self._choose(None)

    def _choose(self, launch: Launch | None) -> None:
        if not self._choice.done():
            self._stream.detach()
            self._choice.set_result(launch)

    def _join(self) -> None:
        """Join the broadcast, as the kind of window that the visitor now has."""
        environment = self._environment.with_findings(self._stream)
        kind = Kind(
            size=standard_size(*self._stream.size),
            depth=environment.depth,
            ascii=environment.ascii,
            theme=self._own.theme,
        )
        self._broadcast.join(self._stream, kind)

    def _received(self, token: str) -> None:
        for event in events_for(token):
            if isinstance(event, events.Key):
                self._press(event.key)
            elif isinstance(event, events.MouseDown):
                self._held_key = self._key_under(event) if event.button == LEFT_BUTTON else None
            elif isinstance(event, events.MouseUp):
                self._finish_click(event)

    def _finish_click(self, event: events.MouseUp) -> None:
        """Press a key as the button comes up. Any sooner, and the shell might get that report."""
        key = self._held_key
        self._held_key = None
        if key and key == self._key_under(event):
            self._press(str(key))

    def _key_under(self, event: events.MouseEvent) -> Tap | None:
        frame = self._stream.shown
        canvas = self._broadcast.canvas_of(self._stream)
        if not (frame and canvas):
            return None
        return canvas.tap_at(event.screen_offset - frame.corner_in(self._stream.size))

    def _press(self, key: str) -> None:
        if key in _LEAVE_KEYS:
            self.leave()
        elif key == "ctrl+l":
            self._stream.repaint()
        elif key == "enter":
            self._play()
        elif key == "v":
            self._play(self._seat.last_game, self._seat.bookmark)
        elif key in _PAGE_KEYS:
            self._broadcast.turn_page(self._stream, _PAGE_KEYS[key])

    def _play(self, game: Game | None = None, bookmark: str = "") -> None:
        """Leave to go back to a game or, given none, to play the puzzle on show."""
        wanted = self._broadcast.launch(game.puzzle if game else None)
        if wanted is None:
            return
        wanted = wanted._replace(bookmark=bookmark)
        own = self._own
        self._choose(
            wanted._replace(theme=own.theme, ascii=own.ascii, animate=own.animate, mouse=own.mouse)
        )
