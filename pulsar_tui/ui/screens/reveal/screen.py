"""The screen that plays a script: the reveal of an answer, or the replay of a solve."""

from dataclasses import replace
from typing import ClassVar

from textual.binding import Binding
from textual.geometry import Region, Size

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.board.geometry import Geometry, fit
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.parts.bars import title
from pulsar_tui.ui.parts.bindings import EVERYWHERE, QUIT, KeyTable, back
from pulsar_tui.ui.parts.board_layout import picture_layout, resting_layout
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.base import ZoomScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.reveal.deduction import DeductionScript
from pulsar_tui.ui.screens.reveal.playback import Playback
from pulsar_tui.ui.screens.reveal.script import Script
from pulsar_tui.ui.screens.reveal.spiral import SpiralScript
from pulsar_tui.ui.style.text import Line

_INSET = Size(32, 6)
"""The most room for the digits that are drawn beside a picture."""

_PAUSE = Binding("space", "pause", "Pause", tooltip="Pause, play on, or replay")
_CONTROLS = (
    _PAUSE,
    Binding("left,h,pageup", "step(-1)", tooltip="Step back a cell", key_display="←"),
    Binding("right,l,pagedown", "step(1)", "Step", tooltip="Step a cell", key_display="←→"),
    Binding("up,k", "piece(-1)", tooltip="Step back a piece", key_display="↑"),
    Binding("down,j", "piece(1)", tooltip="Step on a piece", key_display="↓"),
    Binding("z", "zoom", "Zoom", tooltip="Zoom: digits or picture"),
    Binding("plus,equals_sign", "speed(1)", "Faster", tooltip="Faster", key_display="+"),
    Binding("minus", "speed(-1)", "Slower", tooltip="Slower", key_display="-"),
    Binding("enter,home", "replay", "Replay", tooltip="Replay from the start"),
    Binding("end", "finish", tooltip="Skip to the end"),
    *EVERYWHERE,
)


class ScriptScreen(ZoomScreen):
    """A script with its controls. A subclass binds them, with its own key to go back."""

    HOLD_SECONDS: ClassVar[float] = 0

    def __init__(self, host: Host, script: Script) -> None:
        super().__init__(host)
        self.playback = Playback(script, host.environment.clock, self.HOLD_SECONDS)
        self.action_replay()

    @property
    def script(self) -> Script:
        return self.playback.script

    @property
    def at_end(self) -> bool:
        return self.playback.count == self.script.length

    @property
    def _is_smooth(self) -> bool:
        """Whether to draw between steps. A server cannot afford that for demos left running."""
        return self.playback.playing and not (self.demo and self.host.environment.shared)

    def key_mode(self) -> bool:
        return self.playback.playing

    def bar_keys(self) -> list[Binding]:
        space = _PAUSE if self.playback.playing else replace(_PAUSE, description="Play")
        return [space if binding is _PAUSE else binding for binding in super().bar_keys()]

    def advance(self) -> None:
        if self.playback.advance(in_view=self.is_active):
            self.script_ended()

    def script_ended(self) -> None:
        """The finished board stays, unless a subclass has something to follow it."""

    def next_frame(self) -> float | None:
        return self.playback.next_frame(smooth=self._is_smooth)

    def on_screen_suspend(self) -> None:
        self.advance()

    def action_replay(self) -> None:
        self.playback.restart(playing=self.host.animations)

    def action_pause(self) -> None:
        self.advance()
        playback = self.playback
        if self.at_end and not playback.playing and not self.demo:
            self.action_replay()
        elif self.host.animations:
            playback.playing = not playback.playing
        else:
            self.action_step(1)

    def action_step(self, cells: int) -> None:
        self.advance()
        self.playback.stop_at(self.playback.count + cells)

    def action_piece(self, way: int) -> None:
        self.advance()
        self.playback.stop_at_next_piece(way)

    def action_speed(self, step: int) -> None:
        self.advance()
        self.playback.change_speed(step)

    def action_finish(self) -> None:
        self.playback.finish()

    def wheel(self, down: int) -> None:
        self.action_step(down)

    def puzzle_shown(self) -> Puzzle:
        return self.script.puzzle

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        script = self.script
        progress = f"{self.playback.count}/{script.length} "
        return (
            title(f"{script.size}x{script.size}", "Demo" if self.demo else script.name),
            ((f"{self._state()}  ", "bar"), (progress, "bar title")),
        )

    def _state(self) -> str:
        if self.playback.playing:
            return f"{self.playback.speed:g}× speed"
        if self.at_end:
            return "done"
        return "paused" if self.host.animations else "step"

    def digits_fit(self, body: Region) -> bool:
        board = resting_layout(self.script.size, body).board
        return isinstance(board, Geometry) and board.whole

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        script = self.script
        count = self.playback.count
        reached, progress = divmod(self.playback.position, 1)
        scene = script.scene(int(reached), progress if self._is_smooth else 1)
        layout = resting_layout(script.size, body)
        panel = layout.panel
        if self.shows_picture(body):
            dots = not canvas.scheme.ascii
            needed = script.extent(count)
            layout = picture_layout(script.size, body, message_rows=2, dots=dots, needed=needed)
            panel = layout.panel and _draw_inset(canvas, layout.panel, scene)
        canvas.board(layout.corner, scene, layout.board)
        if panel:
            canvas.write(panel, script.panel(count, *panel.size))
        if layout.message:
            canvas.write(layout.message, script.message(count, *layout.message.size, panel.width))


class RevealScreen(ScriptScreen):
    BINDINGS: ClassVar[KeyTable] = [*_CONTROLS, back("r"), QUIT]

    def answer_on_show(self) -> Puzzle:
        return self.script.puzzle


class ReplayScreen(ScriptScreen):
    BINDINGS: ClassVar[KeyTable] = [*_CONTROLS, back("w"), QUIT]

    def aid_on_show(self) -> Aid:
        return Aid.ANSWER_SEEN


def reveal_of(host: Host, puzzle: Puzzle) -> RevealScreen:
    return RevealScreen(host, SpiralScript(puzzle) if puzzle.is_spiral else DeductionScript(puzzle))


def _draw_inset(canvas: Canvas, panel: Region, scene: Scene) -> Region:
    """Draw the digits near the newest cell at the top of the panel, and return the rest of it."""
    digits = fit(scene.size, min(panel.width, _INSET.width), min(panel.height, _INSET.height))
    canvas.board(panel.offset, scene._replace(flight=None), digits, name="inset")
    return panel.shrink((digits.height + 1, 0, 0, 0))
