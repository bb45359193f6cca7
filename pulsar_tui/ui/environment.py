"""All that an app knows of where it runs. It is handed this, since a server runs many apps."""

import asyncio
import time
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.store.stats import utc_today
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.terminal.probes import COLOUR_PROBE, WIDTH_PROBE
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.audience import Audience, Player
from pulsar_tui.ui.launch import Launch, PuzzleExecutor, PuzzleFactory


async def in_thread(factory: PuzzleFactory) -> Puzzle:
    return await asyncio.to_thread(factory)


class Environment(NamedTuple):
    depth: Depth = Depth.TRUE
    ascii: bool = False
    clock: Callable[[], float] = time.monotonic
    today: Callable[[], date] = utc_today
    executor: PuzzleExecutor = in_thread
    shared: bool = False
    """Whether other apps share the process, and must not be kept waiting."""
    max_changes: int | None = None
    """The most cell changes that one game's history may hold."""
    audience: Audience | None = None
    """Who is watching, if the player is presenting."""
    player: Player | None = None
    """The player's place in the room, if there is a presenter to go back to."""
    may_have_true_colour: bool = False
    """Whether to ask the terminal if it has more colours than `depth`."""
    mouse: bool = True
    """Whether clicks reach the game."""

    def with_options(self, launch: Launch) -> "Environment":
        """Return this environment with the player's own options for their terminal."""
        return self._replace(ascii=self.ascii or launch.ascii, mouse=self.mouse and launch.mouse)

    def probe(self, stream: TerminalStream) -> None:
        """Ask a terminal what its variables leave open."""
        if self.may_have_true_colour:
            stream.ask(COLOUR_PROBE)
        if not self.ascii:
            stream.ask(WIDTH_PROBE)

    def with_findings(self, stream: TerminalStream | None) -> "Environment":
        """Return this environment as the terminal's replies so far have corrected it."""
        if stream is None:
            return self
        return self._replace(
            depth=Depth.TRUE if stream.findings.true_colour else self.depth,
            ascii=self.ascii or stream.findings.double_width,
        )
