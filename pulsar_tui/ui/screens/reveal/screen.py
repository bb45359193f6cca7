"""The reveal's screen: a script played against the clock, so a slow link skips rather than lags."""

from functools import partial

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.ui import bindings
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.screens.base import GameScreen, title
from pulsar_tui.ui.screens.board_layout import BoardLayout
from pulsar_tui.ui.screens.reveal.script import DeductionScript, Script, SpiralScript
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line

_TRAIL = (Light.CURSOR, Light.BLAZE, Light.GLOW, Light.LIT, Light.LIT, Light.LINE, Light.LINE)
_SPEEDS = (0.25, 0.5, 1, 2, 4, 8)
_DEMO_LARGEST = 9
_DEMO_REST = 2.5


class RevealScreen(GameScreen):
    KEYS = (
        Binding("space", "pause", "Pause", tooltip="Pause, play on, or replay"),
        Binding("left,h", "step(-1)", show=False, key_display="←", tooltip="Step back a cell"),
        Binding("right,l", "step(1)", "Step", key_display="←→", tooltip="Step a cell"),
        Binding("up,k", "piece(-1)", show=False, key_display="↑", tooltip="Step back a piece"),
        Binding("down,j", "piece(1)", show=False, key_display="↓", tooltip="Step on a piece"),
        Binding("plus,equals_sign", "speed(1)", "Faster", key_display="+", tooltip="Faster"),
        Binding("minus", "speed(-1)", "Slower", key_display="-", tooltip="Slower"),
        Binding("enter,home", "replay", "Replay", tooltip="Replay from the start"),
        Binding("end", "finish", show=False, tooltip="Skip to the end"),
        *bindings.EVERYWHERE,
        bindings.back("r"),
        bindings.QUIT,
    )

    def __init__(self, puzzle: Puzzle, *, demo: bool = False) -> None:
        self._layout_ = BoardLayout()
        super().__init__(*self._layout_.widgets)
        self.demo, self._speed = demo, _SPEEDS.index(1)
        self.playing = False
        self._clock_read: float | None = None
        first = puzzle.size
        self._sizes = range(first, min(max(first + 3, _DEMO_LARGEST + 1), MAX_PLAY_SIZE + 1))
        self._load(puzzle)

    def _load(self, puzzle: Puzzle) -> None:
        self.script: Script = (
            SpiralScript(puzzle, compare=self.demo) if puzzle.is_spiral else DeductionScript(puzzle)
        )
        self.shell.answer_shown(puzzle)
        self.action_replay()

    @property
    def count(self) -> int:
        return min(int(self._position), len(self.script.order))

    @property
    def _end(self) -> float:
        """Where the trail has faded and, in a demo, the finished board has been seen."""
        rest = _DEMO_REST * self.script.pace if self.demo else 0
        return len(self.script.order) + max(len(_TRAIL), rest)

    def _advance(self) -> None:
        now = self.shell.environment.clock()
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
        self._advance()

    def action_replay(self) -> None:
        self._position, self.playing = 1.0, self.shell.animations
        self._clock_read = self.shell.environment.clock()

    def action_pause(self) -> None:
        self._advance()
        if self.count == len(self.script.order) and not self.playing and not self.demo:
            self.action_replay()
        elif self.shell.animations:
            self.playing = not self.playing
        else:
            self.action_step(1)

    def action_step(self, cells: int) -> None:
        self._advance()
        if self.demo and self.count + cells > len(self.script.order):
            self._next_size()
        else:
            self._stop_at(self.count + cells)

    def action_piece(self, way: int) -> None:
        self._advance()
        onward = [stop for stop in self.script.stops[::way] if (stop - self.count) * way > 0]
        self._stop_at(onward[0] if onward else self.count)

    def action_finish(self) -> None:
        self._position, self.playing = self._end, False

    def _stop_at(self, count: int) -> None:
        self._position, self.playing = max(0, min(count, len(self.script.order))), False

    def action_speed(self, step: int) -> None:
        self._advance()
        self._speed = max(0, min(self._speed + step, len(_SPEEDS) - 1))

    def wheel(self, down: int) -> None:
        self.action_step(down)

    def animating(self) -> bool:
        return self.playing

    def heading(self) -> tuple[Line, Line]:
        script = self.script
        state = (
            "done"
            if self.count == len(script.order)
            else "paused"
            if self.shell.animations
            else "step"
        )
        right = f"{_SPEEDS[self._speed]}× speed" if self.playing else state
        return (
            title(f"{script.size}x{script.size}", "Demo" if self.demo else script.name),
            ((f"{right}  ", "bar"), (f"{self.count}/{len(script.order)} ", "bar title")),
        )

    def draw(self, body: Region, scheme: Scheme) -> None:
        self._advance()
        script, count = self.script, self.count
        panel, message = partial(script.panel, count), partial(script.message, count)
        self._layout_.show(body, scheme, self._scene(), panel, message)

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

        return Scene(size, look, head)
