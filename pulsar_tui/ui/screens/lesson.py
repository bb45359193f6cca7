"""The screen of the guided first game."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.geometry import Region, Size

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.lesson import Lesson, Phase
from pulsar_tui.game.questions import QUESTIONS, SIZE, Ask
from pulsar_tui.ui.board.look import Flag, Light, Look, Scene
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.keys import EVERYWHERE, MOVES, QUIT, back
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import CanvasScreen
from pulsar_tui.ui.screens.board_layout import message_width, play_layout
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.play.scene import look_of
from pulsar_tui.ui.screens.tally import Tally
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped

PUZZLE = spiral_puzzle(SIZE)
_ONWARD = {Phase.ANSWERED: "Space goes on.", Phase.WON: "Space: what next?"}
_WIDE_MESSAGE = 60
_ROWS_IF_WIDE = 6
_ROWS_IF_NARROW = 9

_GO_ON = Binding("space,enter", "go_on", "Go on", tooltip="Go on")
_TIP = Binding("i", "tip", "Tip", tooltip="A tip")
# These two are only reminders on the key bar. A click on one says what to do.
_MOVE = replace(_TIP, description="Move", key_display="←→")
_ANSWER = replace(_GO_ON, description="Answer", key_display="1-5")


class LessonScreen(CanvasScreen):
    SMALLEST = Size(40, 18)
    BINDINGS: ClassVar[list[BindingType]] = [
        *MOVES,
        Binding("1", "answer(1)", tooltip="Answer", key_display="1-5", system=True),
        *(Binding(str(digit), f"answer({digit})") for digit in (0, *range(2, 10))),
        _GO_ON,
        _TIP,
        *EVERYWHERE,
        back("g"),
        QUIT,
    ]

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.lesson = Lesson()
        self._began = host.environment.clock()

    def key_mode(self) -> tuple[Phase, int]:
        return self.lesson.phase, self.lesson.number

    def bar_keys(self) -> list[Binding]:
        others = [binding for binding in super().bar_keys() if binding not in (_GO_ON, _TIP)]
        if self.lesson.phase != Phase.ASKING:
            return [_GO_ON, *others]
        placing = [_MOVE] if self.lesson.question.ask == Ask.PLACE else []
        return [*placing, _ANSWER, _TIP, *others]

    def action_move(self, down: int, right: int) -> None:
        self.lesson.step(down, right)

    def action_tip(self) -> None:
        self.lesson.tip()

    def action_answer(self, digit: int) -> None:
        self.lesson.answer(digit)
        game = self.lesson.game
        if game.state.solved and not game.won:
            game.seconds = self.host.environment.clock() - self._began
            self.host.answer_shown(game.puzzle)
            self.host.store.save(game)

    async def action_go_on(self) -> None:
        if self.lesson.phase == Phase.WON:
            await self.app.run_action("what_next")
        else:
            self.lesson.go_on()

    def puzzle_shown(self) -> Puzzle:
        return self.lesson.game.puzzle

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        right = f"question {self.lesson.number + 1}/{len(QUESTIONS)} "
        return title(f"{SIZE}x{SIZE}", "Lesson"), plain(right, "bar title")

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        lesson = self.lesson
        rows = _ROWS_IF_WIDE if message_width(body) >= _WIDE_MESSAGE else _ROWS_IF_NARROW
        at = play_layout(SIZE, body, rows)
        canvas.board(at.corner, self._scene(), at.board, lambda cell, _: lesson.go(cell))
        if at.message:
            lines = [line for line in self._words(at.message.width) if line]
            canvas.write(at.message, lines[-rows:])
        if at.panel:
            width, height = at.panel.size
            words = [] if at.message else self._words(width)
            tally = Tally.of(lesson.game.state).lines(width, SIZE)
            spare = height - len(words) - len(tally)
            canvas.write(at.panel, [*words, *[BLANK] * spare, *tally] if spare > 0 else words)

    def brief(self, width: int) -> Sequence[Line]:
        return self._words(width)

    def _words(self, width: int) -> list[Line]:
        lesson = self.lesson
        asking = lesson.phase == Phase.ASKING
        reply = lesson.reply
        lines = [*wrapped(lesson.question.text, width, "strong" if asking else "faint"), BLANK]
        lines += wrapped(reply.text, width, "text" if reply.tone == "info" else reply.tone)
        return lines if asking else [*lines, BLANK, plain(_ONWARD[lesson.phase], "accent")]

    def _scene(self) -> Scene:
        lesson = self.lesson
        state = lesson.game.state
        question = lesson.question
        cursor = lesson.game.cursor
        circles = state.puzzle.clues.circles

        def light(cell: Cell) -> Light:
            if cell == cursor and question.ask != Ask.NUMBER:
                return Light.CURSOR
            if cell in lesson.followed:
                return Light.TARGET
            asked = question.cell[0] == cell // SIZE + 1 if question.cell else circles[cell]
            return Light.LIT if asked and lesson.phase == Phase.ASKING else Light.PLAIN

        def look(cell: Cell) -> Look:
            shown = look_of(state, cell, light(cell))
            if lesson.attempt and cell == lesson.attempt[0]:
                return shown._replace(digit=lesson.attempt[1], flag=Flag.WRONG)
            if cell in lesson.followed:
                return shown._replace(ordinal=lesson.followed.index(cell) + 1)
            return shown._replace(flag=Flag.CONFLICT) if cell == lesson.clash else shown

        return Scene(SIZE, look, cursor if question.cell else None)
