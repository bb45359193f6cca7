"""The reveal's screen: a script played against the clock, so a slow link skips rather than lags."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.ui.bindings import Binding
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen
from pulsar_tui.ui.screens.board_layout import reveal_layout
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.reveal.script import DeductionScript, Script, SpiralScript
from pulsar_tui.ui.style.text import Line

_TRAIL = (Light.CURSOR, Light.BLAZE, Light.GLOW, Light.LIT, Light.LIT, Light.LINE, Light.LINE)
_SPEEDS = (0.25, 0.5, 1, 2, 4, 8)
_DEMO_LARGEST = 9
_DEMO_REST = 2.5


class RevealScreen(GameScreen):
    def __init__(self, controller: Controller, puzzle: Puzzle, *, demo: bool = False) -> None:
        super().__init__(controller)
        self.demo, self._speed = demo, _SPEEDS.index(1)
        self.playing = False
        self._clock_read: float | None = None
        first = puzzle.size
        self._sizes = range(first, min(max(first + 3, _DEMO_LARGEST + 1), MAX_PLAY_SIZE + 1))
        self._load(puzzle)

    def key_table(self) -> Sequence[Binding]:
        return [
            Binding("space", self._pause, "Pause", "Pause, play on, or replay"),
            Binding("left,h", partial(self._step, -1), "", "Step back a cell", "←"),
            Binding("right,l", partial(self._step, 1), "Step", "Step a cell", "←→"),
            Binding("up,k", partial(self._piece, -1), "", "Step back a piece", "↑"),
            Binding("down,j", partial(self._piece, 1), "", "Step on a piece", "↓"),
            Binding("plus,equals_sign", partial(self._change_speed, 1), "Faster", "Faster", "+"),
            Binding("minus", partial(self._change_speed, -1), "Slower", "Slower", "-"),
            Binding("enter,home", self._replay, "Replay", "Replay from the start"),
            Binding("end", self._finish, "", "Skip to the end"),
            *self.common_keys(),
            self.back_key("r"),
            self.quit_key(),
        ]

    def _load(self, puzzle: Puzzle) -> None:
        self.script: Script = (
            SpiralScript(puzzle, compare=self.demo) if puzzle.is_spiral else DeductionScript(puzzle)
        )
        self.controller.answer_shown(puzzle)
        self._replay()

    @property
    def count(self) -> int:
        return min(int(self._position), len(self.script.order))

    @property
    def _end(self) -> float:
        """Where the trail has faded and, in a demo, the finished board has been seen."""
        rest = _DEMO_REST * self.script.pace if self.demo else 0
        return len(self.script.order) + max(len(_TRAIL), rest)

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
            size = self.script.size + 1
            self._load(spiral_puzzle(size if size in self._sizes else self._sizes[0]))

    def on_screen_suspend(self) -> None:
        self.advance()

    def _replay(self) -> None:
        self._position, self.playing = 1.0, self.controller.animations
        self._clock_read = self.controller.environment.clock()

    def _pause(self) -> None:
        self.advance()
        if self.count == len(self.script.order) and not self.playing and not self.demo:
            self._replay()
        elif self.controller.animations:
            self.playing = not self.playing
        else:
            self._step(1)

    def _step(self, cells: int) -> None:
        self.advance()
        if self.demo and self.count + cells > len(self.script.order):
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
        self._position, self.playing = max(0, min(count, len(self.script.order))), False

    def _change_speed(self, step: int) -> None:
        self.advance()
        self._speed = max(0, min(self._speed + step, len(_SPEEDS) - 1))

    def wheel(self, down: int) -> None:
        self._step(down)

    def next_frame(self) -> float | None:
        return FRAME_SECONDS if self.playing else None

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        script = self.script
        state = (
            "done"
            if self.count == len(script.order)
            else "paused"
            if self.controller.animations
            else "step"
        )
        right = f"{_SPEEDS[self._speed]}× speed" if self.playing else state
        return (
            title(f"{script.size}x{script.size}", "Demo" if self.demo else script.name),
            ((f"{right}  ", "bar"), (f"{self.count}/{len(script.order)} ", "bar title")),
        )

    def draw(self, canvas: Canvas, body: Region) -> None:
        script, count = self.script, self.count
        at = reveal_layout(script.size, body)
        canvas.board(at.corner, self._scene(), at.board)
        if at.panel:
            canvas.write(at.panel, script.panel(count, *at.panel.size))
        canvas.write(at.message, script.message(count, at.message.width))

    def _scene(self) -> Scene:
        script, count, reached = self.script, self.count, int(self._position)
        (size, circles, givens), solution = script.puzzle.clues, script.puzzle.solution
        head = script.order[max(count - 1, 0)] if script.order else 0
        partner = script.partner(head) if 0 < reached == count else None

        def look(cell: Cell) -> Look:
            if givens[cell]:
                return Look(circles[cell], givens[cell], given=True)
            age = reached - 1 - script.turn[cell]
            if age < 0:
                return Look(circles[cell], 0, Light.DIM)
            light = _TRAIL[age] if age < len(_TRAIL) else Light.PLAIN
            return Look(circles[cell], solution[cell], Light.TARGET if cell == partner else light)

        return Scene(size, look, head, spiral=script.puzzle.is_spiral)
