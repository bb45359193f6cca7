"""The app under Textual's Pilot, with a clock that the test turns."""

import asyncio
from contextlib import asynccontextmanager

from rich.text import Text
from textual import events
from textual._compositor import Compositor
from textual._context import active_app
from textual.geometry import Region

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.play import launch_of
from pulsar_tui.core.phrases import KEY_TIP_MARK
from pulsar_tui.store.store import Store
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.terminal.tokens import KeySplitter
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import open_game
from pulsar_tui.ui.parts.board_layout import resting_layout
from pulsar_tui.ui.runtime.driver import events_for
from pulsar_tui.ui.runtime.internals import composite, is_settled, lay_out_now
from tests.support.effort import LONG
from tests.support.terminal import Display, keys_to_fill, reads
from tests.support.waiting import turns_until

LEFT_BUTTON, RIGHT_BUTTON, CTRL, DRAG, WHEEL_UP, WHEEL_DOWN = 0, 2, 16, 32, 64, 65


class Player:
    def __init__(self):
        self.now = 0.0
        self.terminal = None
        """What a terminal shows, if the app is on a stream."""
        self._in_burst = False

    @property
    def session(self):
        return self.app.play.session

    @property
    def screen_name(self):
        return type(self.app.screen).__name__

    @property
    def digits(self):
        return [content.digit for content in self.session.state.cells]

    async def press(self, *keys):
        """Press keys, by Textual's names or as characters, all at once."""
        for key in keys:
            if len(key) == 1:
                self._send(key)
            else:
                self.app.post_message(events.Key(key, " " if key == "space" else None))
        await self.settle()

    async def type(self, text):
        """Type text or digits, all at once."""
        self._send(text)
        await self.settle()

    async def fill(self, rows):
        """Type these rows in, from r1c1."""
        await self.type(keys_to_fill(rows))

    async def command(self, words):
        """Run a command from the palette, all at once."""
        await self.press("ctrl+p", *words, "enter")

    @asynccontextmanager
    async def burst(self):
        """Send all the input of a block before any of it has taken effect."""
        self._in_burst = True
        yield
        self._in_burst = False
        await self.settle()

    async def paste(self, text):
        await self.type(f"\x1b[200~{text}\x1b[201~")

    async def click(self, x, y, button=LEFT_BUTTON):
        await self.type(click(x, y, button))

    async def click_on(self, text):
        await self.click(*self.where(text))

    async def drag(self, start, *path):
        moves = "".join(mouse(*point, DRAG) for point in path)
        await self.type(mouse(*start) + moves + release(*path[-1]))

    async def wheel(self, down, at=(5, 5)):
        await self.type(mouse(*at, WHEEL_DOWN if down > 0 else WHEEL_UP))

    def _send(self, text):
        splitter = KeySplitter()
        for token in splitter.feed(text.encode()) + splitter.give_up():
            for event in events_for(token):
                self.app.post_message(event)

    async def settle(self):
        """Wait until all input has taken effect, and the screen shows it."""
        if self._in_burst:
            return
        quiet_turns = 0

        def done():
            return quiet_turns >= 3 or not self.app.is_running or self.app.input.closed

        for _ in turns_until(done, lambda: "the app never came to rest"):
            await asyncio.sleep(0.001)
            quiet_turns = 0 if self._busy() else quiet_turns + 1
        if LONG and self.app.is_headless and self.app.is_running and not self.app.input.closed:
            self._composite()  # Drawing must not fail, even where no test looks.

    def _composite(self):
        with self.app._context():
            return composite(self.app)

    def _busy(self):
        app = self.app
        working = any(not worker.is_finished for worker in app.workers)
        delivering = app.input._arrived.is_set()  # A win reads the store after its key.
        busy = working or delivering or app.renderer.pending
        busy = busy or app._batch_count or not is_settled(app) or lay_out_now(app)
        busy = busy or app.animator._animations
        busy = busy or app.screen.outer_size != app.size
        return busy or (app.stream and app.stream._shown is not app.stream._wanted)

    async def wait(self, seconds):
        self.now += seconds
        await self.type("~")

    async def resize(self, width, height):
        if self.terminal:
            self.terminal.screen.resize(height, width)
            self.app.stream.resize((width, height))
        else:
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
                assert x >= end, f"overlap at {x}, {y}"
                assert 0 <= y < height
                assert sum(len(segment.text) for segment in row) == part_width
                end = x + part_width
            assert end <= width, f"line {y} is too long"
        strips = self._composite()
        return [[(char, style) for text, style, _ in strip for char in text] for strip in strips]

    @property
    def text(self):
        return "\n".join("".join(char for char, _ in row).rstrip() for row in self.cells)

    @property
    def words(self):
        """The text with line breaks and runs of spaces closed up."""
        return " ".join(self.text.split())

    def _layout(self):
        width, height = self.app.size
        return resting_layout(self.session.size, Region(0, 1, width, height - 2))

    def centre_of(self, cell):
        """Where the playing board has a cell."""
        at = self._layout()
        return at.corner + at.board.centre_of((0, 0), cell)

    def cell(self, cell):
        """The rows of characters that the playing board has for a cell."""
        return self._cut_out(cell, self.cells)

    @property
    def board(self):
        """Those rows for every cell."""
        screen = self.cells
        return [self._cut_out(cell, screen) for cell in range(self.session.size**2)]

    def _cut_out(self, cell, screen):
        shape = self._layout().board.shape
        x, y = self.centre_of(cell)
        left = x - shape.width // 2
        top = y - shape.middle
        rows = (row[left : left + shape.width] for row in screen[top : top + shape.height])
        return ["".join(char for char, _ in row) for row in rows]

    def shows(self, words):
        return reads(self.text, words.replace(KEY_TIP_MARK, ""))

    def where(self, text):
        y, line = next((y, line) for y, line in enumerate(self.text.split("\n")) if text in line)
        return line.index(text), y


def mouse(x, y, code=LEFT_BUTTON):
    """A press, a drag or a turn of the wheel, as a terminal reports it."""
    return f"\x1b[<{code};{x + 1};{y + 1}M"


def release(x, y, button=LEFT_BUTTON):
    return f"\x1b[<{button};{x + 1};{y + 1}m"


def click(x, y, button=LEFT_BUTTON):
    return mouse(x, y, button) + release(x, y, button)


def stream_to(terminal, window):
    """A real stream to an emulated terminal, which answers what the stream asks it."""
    stream = TerminalStream(window, terminal.feed, lambda: 0)
    loop = asyncio.get_running_loop()
    terminal.screen.write_process_input = lambda text: loop.call_soon(stream.receive, text.encode())
    return stream


def render_only_when_read(monkeypatch):
    """Spare headless apps the frames that Textual renders, and that no test reads."""
    render_update = Compositor.render_update

    def render_unless_headless(compositor, *args, **options):
        if not active_app.get().is_headless or options.get("full"):
            return render_update(compositor, *args, **options)
        changed = bool(compositor._dirty_regions)
        compositor._dirty_regions.clear()
        return Text() if changed else None

    monkeypatch.setattr(Compositor, "render_update", render_unless_headless)


@asynccontextmanager
async def playing(options="--size 7", window=(80, 24), path=None, on_stream=False, **abilities):
    player = Player()
    launch = launch_of(parse_play(options.split()))
    environment = Environment(clock=lambda: player.now, **abilities)
    stream = None
    if on_stream:
        player.terminal = Display(window)
        stream = stream_to(player.terminal, window)
    async with Store(path) as store:
        game = await open_game(launch, store, environment.executor)
        player.app = PulsarApp(game, store, launch, environment, stream)
        running = player.app.run_test(headless=not stream, size=window, notifications=True)
        async with running as player.pilot:
            await player.settle()
            yield player


def picture_after(keys):
    """The lines of a terminal once these keys have been typed in a new game, and drawn in full.

    A real process gives no sign that it has finished drawing, so its screen is no model.
    """

    async def play():
        async with playing(on_stream=True) as player:
            await player.type(keys)
            return player.terminal.text.split("\n")

    return asyncio.run(play())
