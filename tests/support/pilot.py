"""The app under Textual's Pilot, with a clock that the test turns."""

from contextlib import asynccontextmanager

from textual import events
from textual.geometry import Region

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.play import launch_of
from pulsar_tui.store.store import Store
from pulsar_tui.terminal.keys import KeySplitter
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.driver import events_for
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import open_game
from pulsar_tui.ui.screens.base import CanvasView
from pulsar_tui.ui.screens.board_layout import play_layout
from tests.support.terminal import reads


class Player:
    def __init__(self):
        self.now = 0.0

    @property
    def session(self):
        return self.app.play.session

    @property
    def digits(self):
        return [content.digit for content in self.session.state.cells]

    async def type(self, keys):
        """Send what a terminal would, all at once."""
        splitter = KeySplitter()
        for token in splitter.feed(keys.encode()) + splitter.give_up():
            for event in events_for(token):
                self.app.post_message(event)
        await self.settle()

    async def settle(self):
        finished = []
        self.app.call_later(finished.append, True)
        while not finished:
            await self.pilot.pause(0.001)
        while any(worker.is_running for worker in self.app.workers):
            await self.pilot.pause(0.01)
        await self.pilot.pause(0.001)
        await self.pilot.pause(0.001)

    async def wait(self, seconds):
        self.now += seconds
        await self.type("~")

    async def resize(self, width, height):
        await self.pilot.resize_terminal(width, height)
        await self.settle()

    async def blur(self, away):
        self.app.post_message(events.AppBlur() if away else events.AppFocus())
        await self.settle()

    @property
    def cells(self):
        """Every character on screen with its style. No part may overlap another or the edge."""
        width, height = self.app.size
        for y, parts in self.app.canvas.parts.items():
            end = 0
            for x, part_width, row in sorted(parts, key=lambda part: part[0]):
                assert (x >= end, 0 <= y < height) == (True, True), f"overlap at {x}, {y}"
                assert sum(len(segment.text) for segment in row) == part_width
                end = x + part_width
            assert end <= width, f"line {y} is too long"
        strips = self.app.top.query_one(CanvasView).render_lines(Region(0, 0, width, height))
        return [[(char, style) for text, style, _ in strip for char in text] for strip in strips]

    @property
    def text(self):
        return "\n".join("".join(char for char, _ in row).rstrip() for row in self.cells)

    @property
    def words(self):
        """The text with line breaks and runs of spaces closed up."""
        return " ".join(self.text.split())

    def cell(self, cell):
        """The rows of characters that the playing board has for a cell."""
        width, height = self.app.size
        at = play_layout(self.session.size, Region(0, 1, width, height - 2))
        shape, lines = at.board.shape, [row.ljust(width) for row in self.text.split("\n")]
        x, y = at.corner + at.board.centre_of((0, 0), cell)
        left, top = x - shape.width // 2, y - (shape.height - 1) // 2
        return [line[left : left + shape.width] for line in lines[top : top + shape.height]]

    def shows(self, words):
        return reads(self.text, words)

    def where(self, text):
        y, line = next((y, line) for y, line in enumerate(self.text.split("\n")) if text in line)
        return line.index(text), y


def mouse(x, y, code=0):
    """A press (0) or a drag (32) as a terminal reports it."""
    return f"\x1b[<{code};{x + 1};{y + 1}M"


@asynccontextmanager
async def playing(options="--size 7", window=(80, 24), path=None, **abilities):
    player, launch = Player(), launch_of(parse_play(options.split()))
    environment = Environment(clock=lambda: player.now, **abilities)
    async with Store(path) as store:
        player.app = PulsarApp(
            await open_game(launch, store, environment.executor), store, launch, environment
        )
        async with player.app.run_test(size=window) as player.pilot:
            await player.settle()
            yield player
