"""The reveal's screen: a script played against the clock, so a slow link skips rather than lags."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.ui.bindings import Binding
from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen, body_of
from pulsar_tui.ui.screens.board_layout import picture_layout
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.reveal.script import TRAIL, Script
from pulsar_tui.ui.screens.reveal.spiral import SpiralScript
from pulsar_tui.ui.style.text import Line

_SPEEDS = (0.25, 0.5, 1, 2, 4, 8)
_DEMO_RUN, _DEMO_THEN = 3, (7, 14, 20, 40)
"""So many sizes in a row show that the sequence stays the same. Then it strides to the picture."""
_FAST, _FAST_FRAME_SECONDS = 100, 1 / 8
"""At so many steps a second each frame is large, so there are fewer."""
_SEQUENCE_ROWS = 2
_INSET = Size(32, 6)
_DEMO_REST = 2.5


class RevealScreen(GameScreen):
    def __init__(self, controller: Controller, script: Script, *, demo: bool = False) -> None:
        super().__init__(controller)
        self.demo, self._speed = demo, _SPEEDS.index(1)
        self.playing = False
        self._clock_read: float | None = None
        first = script.size
        run = range(first, min(first + _DEMO_RUN, MAX_PLAY_SIZE + 1))
        self._sizes = [*run, *(size for size in _DEMO_THEN if size > run[-1])]
        self._zoomed_out: bool | None = None
        """Until the player chooses, each window has the digits if they fit."""
        self.script = script
        self._replay()

    def key_mode(self) -> bool:
        return self.playing

    def key_table(self) -> Sequence[Binding]:
        return [
            Binding(
                "space",
                self._pause,
                "Pause" if self.playing else "Play",
                "Pause, play on, or replay",
            ),
            Binding("left,h", partial(self._step, -1), "", "Step back a cell", "←"),
            Binding("right,l", partial(self._step, 1), "Step", "Step a cell", "←→"),
            Binding("up,k", partial(self._piece, -1), "", "Step back a piece", "↑"),
            Binding("down,j", partial(self._piece, 1), "", "Step on a piece", "↓"),
            Binding("z", self._zoom, "Zoom", "Zoom: digits or picture"),
            Binding("plus,equals_sign", partial(self._change_speed, 1), "Faster", "Faster", "+"),
            Binding("minus", partial(self._change_speed, -1), "Slower", "Slower", "-"),
            Binding("enter,home", self._replay, "Replay", "Replay from the start"),
            Binding("end", self._finish, "", "Skip to the end"),
            *self.common_keys(),
            self.back_key(self.script.key),
            self.quit_key(),
        ]

    @property
    def count(self) -> int:
        return min(int(self._position), self.script.length)

    @property
    def _end(self) -> float:
        """Where the trail has faded and, in a demo, the finished board has been seen."""
        rest = _DEMO_REST * self.script.pace if self.demo else 0
        return self.script.length + max(len(TRAIL), rest)

    def advance(self) -> None:
        now = self.controller.environment.clock()
        if self.playing and self._clock_read is not None:
            self._position += (now - self._clock_read) * self.script.pace * _SPEEDS[self._speed]
        self._clock_read = now if self.is_active else None
        if self.playing and self._position >= self._end:
            self.playing = False
            self._next_size()

    def _next_size(self) -> None:
        if self.demo:
            larger = (size for size in self._sizes if size > self.script.size)
            puzzle = spiral_puzzle(next(larger, self._sizes[0]))
            self.controller.answer_shown(puzzle)
            self.script = SpiralScript(puzzle, compare=True)
            self._replay()

    def on_screen_suspend(self) -> None:
        self.advance()

    def _replay(self) -> None:
        self._position, self.playing = 1.0, self.controller.animations
        self._clock_read = self.controller.environment.clock()

    def _pause(self) -> None:
        self.advance()
        if self.count == self.script.length and not self.playing and not self.demo:
            self._replay()
        elif self.controller.animations:
            self.playing = not self.playing
        else:
            self._step(1)

    def _step(self, cells: int) -> None:
        self.advance()
        if self.demo and self.count + cells > self.script.length:
            self._next_size()
        else:
            self._stop_at(self.count + cells)

    def _piece(self, way: int) -> None:
        self.advance()
        onward = [stop for stop in self.script.stops[::way] if (stop - self.count) * way > 0]
        self._stop_at(onward[0] if onward else self.count)

    def _finish(self) -> None:
        self._position, self.playing = self._end, False

    def _stop_at(self, count: int) -> None:
        self._position, self.playing = max(0, min(count, self.script.length)), False

    def _change_speed(self, step: int) -> None:
        self.advance()
        self._speed = max(0, min(self._speed + step, len(_SPEEDS) - 1))

    def wheel(self, down: int) -> None:
        self._step(down)

    def next_frame(self) -> float | None:
        if not self.playing:
            return None
        pace, position = self.script.pace * _SPEEDS[self._speed], self._position
        trail_gone = position >= self.script.length + len(TRAIL)
        steps = (self._end if trail_gone else int(position) + 1) - position
        return max(steps / pace, _FAST_FRAME_SECONDS if pace > _FAST else FRAME_SECONDS)

    def puzzle_shown(self) -> Puzzle:
        return self.script.puzzle

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        script = self.script
        state = (
            "done"
            if self.count == script.length
            else "paused"
            if self.controller.animations
            else "step"
        )
        right = f"{_SPEEDS[self._speed]}× speed" if self.playing else state
        return (
            title(f"{script.size}x{script.size}", "Demo" if self.demo else script.name),
            ((f"{right}  ", "bar"), (f"{self.count}/{script.length} ", "bar title")),
        )

    def _shows_picture(self, body: Region) -> bool:
        digits = self.script.layout(body).board
        fits = isinstance(digits, Geometry) and digits.whole
        return not fits if self._zoomed_out is None else self._zoomed_out

    def _zoom(self) -> None:
        self._zoomed_out = not self._shows_picture(body_of(self.controller.canvas))

    def draw(self, canvas: Canvas, body: Region) -> None:
        script, count = self.script, self.count
        scene, at = script.scene(int(self._position)), script.layout(body)
        panel = at.panel
        if self._shows_picture(body):
            dots, needed = not canvas.scheme.ascii, script.extent(count)
            at = picture_layout(script.size, body, _SEQUENCE_ROWS, dots=dots, needed=needed)
            panel = at.panel and _draw_head(canvas, at.panel, scene)
        canvas.board(at.corner, scene, at.board)
        if panel:
            canvas.write(panel, script.panel(count, *panel.size))
        if at.message:
            canvas.write(at.message, script.message(count, *at.message.size))


def _draw_head(canvas: Canvas, panel: Region, scene: Scene) -> Region:
    """Draw the digits around the head at the top of the panel, and give what is left of it."""
    digits = fit(scene.size, min(panel.width, _INSET.width), min(panel.height, _INSET.height))
    canvas.board(panel.offset, scene, digits, name="head")
    return panel.shrink((digits.height + 1, 0, 0, 0))
