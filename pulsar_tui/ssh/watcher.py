"""A visitor watching the presenter. Their keys stop here."""

import asyncio

from pulsar_tui.ssh.broadcast import Broadcast, Kind, standard_size
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.driver import key_names
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch

_LEAVING = {"q", "Q", "ctrl+c", "ctrl+d", "ctrl+q"}


class Watcher:
    def __init__(
        self, broadcast: Broadcast, stream: TerminalStream, environment: Environment, own: Launch
    ) -> None:
        """Of the visitor's own options, only those for their terminal count."""
        self._broadcast, self._stream = broadcast, stream
        self._environment, self._own = environment, own
        self._choice: asyncio.Future[Launch | None] = asyncio.get_running_loop().create_future()

    async def watch(self) -> Launch | None:
        """Until they ask to play, giving the presenter's puzzle, or until they leave."""
        try:
            self._join()
            self._stream.attach(self._received, self._join)
            if not (self._environment.ascii or self._own.ascii):
                self._stream.measure_width()
            self._stream.flush()
            return await self._choice
        finally:
            self._broadcast.leave(self._stream)

    def leave(self) -> None:
        self._choose(None)

    def _choose(self, launch: Launch | None) -> None:
        if not self._choice.done():
            self._stream.detach()
            self._choice.set_result(launch)

    def _join(self) -> None:
        size, own = standard_size(*self._stream.size), self._own
        ascii_only = self._environment.ascii or own.ascii or self._stream.double_width
        self._broadcast.join(
            self._stream, Kind(size, self._environment.depth, ascii_only, own.theme)
        )

    def _received(self, token: str) -> None:
        keys = key_names(token)
        if _LEAVING.intersection(keys):
            self.leave()
        elif "ctrl+l" in keys:
            self._stream.repaint()
        elif "enter" in keys and (shown := self._broadcast.launch()):
            own = self._own
            self._choose(shown._replace(theme=own.theme, ascii=own.ascii, animate=own.animate))
