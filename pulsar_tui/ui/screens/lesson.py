"""The screen of the guided first game."""

from typing import ClassVar

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.phrases import button
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.lesson import Lesson, Phase
from pulsar_tui.game.notes import Note
from pulsar_tui.game.questions import PARTS, SIZE, Ask
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Flag, Light, Look, Scene
from pulsar_tui.ui.parts.bars import title
from pulsar_tui.ui.parts.bindings import EVERYWHERE, MOVES, QUIT, KeyTable, back
from pulsar_tui.ui.parts.board_layout import BoardLayout, message_width, play_layout
from pulsar_tui.ui.parts.buttons import digit_buttons, keypad
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.parts.tally import Tally
from pulsar_tui.ui.parts.text_layout import Paragraph, centred, joined, share
from pulsar_tui.ui.screens.base import CanvasScreen, body_of
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.play.scene import look_of
from pulsar_tui.ui.style.text import Line, plain, wrapped

_ONWARD = {
    Phase.ANSWERED: button("space", "Space goes on."),
    Phase.WON: button("space", "Space: what next?"),
}
_HOW_TO_ANSWER = "Type or click a digit."
_HOW_TO_PLACE = "Go to a cell, then type or click the digit."
_REREAD = button("space", "Space shows the question.")
_TALLY_ROWS = 1 + SIZE
_WIDE_MESSAGE = 60
_ROOMY_HEIGHT = 16
"""A shorter body has no count of circles, and gives the board only what the words can spare."""

_GO_ON = Binding("space,enter", "go_on", "Go on", tooltip="Go on")
_TIP = Binding("i", "tip", "Tip", tooltip="A tip")


class LessonScreen(CanvasScreen):
    BINDINGS: ClassVar[KeyTable] = [
        *MOVES,
        Binding("1", "answer(1)", tooltip="Answer", key_display="1-5", system=True),
        *(Binding(str(digit), f"answer({digit})") for digit in (0, *range(2, 10))),
        _GO_ON,
        _TIP,
        *EVERYWHERE,
        back("g"),
        QUIT,
    ]

    def __init__(self, host: Host, part_index: int, answered: int) -> None:
        super().__init__(host)
        self.lesson = Lesson(PARTS[part_index], answered)
        self._part_index = part_index
        self._began = host.environment.clock()

    def key_mode(self) -> Phase:
        return self.lesson.phase

    def bar_keys(self) -> list[Binding]:
        unused = _GO_ON if self.lesson.phase == Phase.ASKING else _TIP
        return [binding for binding in super().bar_keys() if binding is not unused]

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
            self.host.store.set("lesson", "finished")

    async def action_go_on(self) -> None:
        if self.lesson.phase == Phase.WON:
            await self.app.run_action(f"what_next({self._part_index + 1})")
        elif self.lesson.phase == Phase.ASKING and self._hides_question():
            self.lesson.reply = Note()
        else:
            self.lesson.go_on()

    def _hides_question(self) -> bool:
        """Return whether a reply has taken the question's place in the player's window."""
        layout = self._layout(body_of(self.host.canvas))
        width, height = _area_for_words(layout).size
        return sum(map(len, self._question_and_reply(width))) > height

    def bookmark(self) -> str:
        if self.lesson.phase == Phase.WON:
            return ""
        return f"lesson_part({self._part_index}, {self.lesson.number})"

    def puzzle_shown(self) -> Puzzle:
        return self.lesson.game.puzzle

    def answer_on_show(self) -> Puzzle | None:
        return self.lesson.game.puzzle if self.lesson.game.moves else None

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        part = self.lesson.part
        right = f"question {self.lesson.number + 1}/{len(part.questions)} "
        return title(f"{SIZE}x{SIZE}", part.title), plain(right, "bar title")

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        lesson = self.lesson
        at = self._layout(body)
        canvas.board(at.corner, self._scene(), at.board, lambda cell, _: lesson.go(cell))
        words = _area_for_words(at)
        canvas.write(words, self._words(canvas, words))
        if at.panel.height >= _TALLY_ROWS:
            _, foot = at.panel.split_horizontal(-_TALLY_ROWS)
            tally = Tally.of(lesson.game.state).lines(
                foot.width, SIZE, role="strong" if canvas.public else "button"
            )
            canvas.write(foot, tally)
        if at.message and not canvas.public:
            _, row = body.split_horizontal(-1)
            canvas.write(row, [keypad(digit_buttons(SIZE), row.width)])

    def _layout(self, body: Region) -> BoardLayout:
        """Put the words over the tally, or else leave the last row for a keypad."""
        above_keypad = body.shrink((0, 0, 1, 0))
        if body.height >= _ROOMY_HEIGHT:
            rows = 6 if message_width(body) >= _WIDE_MESSAGE else 9
            layout = play_layout(SIZE, body, rows)
            return play_layout(SIZE, above_keypad, rows) if layout.message else layout

        def rows_needed(width: int) -> int:
            question, reply = self._question_and_reply(width)
            return len(reply) + 1 if reply else len(question)

        area, words = share(above_keypad, SIZE, rows_needed)
        board = fit(SIZE, *area.size)
        return BoardLayout(board, centred(area, board.width, board.height), Region(), words)

    def _question_and_reply(self, width: int) -> tuple[Paragraph, Paragraph]:
        lesson = self.lesson
        asking = lesson.phase == Phase.ASKING
        reply = lesson.reply
        return (
            wrapped(lesson.question.text, width, "strong" if asking else "faint"),
            wrapped(reply.text, width, "text" if reply.tone == "info" else reply.tone),
        )

    def _words(self, canvas: Canvas, area: Region) -> list[Line]:
        """Return the question, the reply and the way on, or as many of them as fit whole."""
        question, reply = self._question_and_reply(area.width)
        onward = _ONWARD.get(self.lesson.phase, "")
        how = _HOW_TO_PLACE if self.lesson.question.ask == Ask.PLACE else _HOW_TO_ANSWER
        prompt = [] if canvas.public else wrapped(onward or how, area.width, "muted")
        way_back = [] if canvas.public else wrapped(onward or _REREAD, area.width)
        for paragraphs in ([question, reply, prompt], [question, reply], [reply, way_back]):
            if sum(map(len, paragraphs)) <= area.height:
                return joined(paragraphs, area.height)
        return list(reply)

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

        focus = cursor if question.cell else None
        counts = state.puzzle.clues.circles_by_line() if question.shows_counts else None
        return Scene(SIZE, look, focus, rulers=counts, spiral=state.puzzle.is_spiral)


def _area_for_words(layout: BoardLayout) -> Region:
    return layout.message or layout.panel.shrink((0, 0, _TALLY_ROWS + 1, 0))
