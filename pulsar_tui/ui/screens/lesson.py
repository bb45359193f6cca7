"""The guided first game, and the choice of what to play after it."""

from collections.abc import Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.lesson import Lesson, Phase
from pulsar_tui.game.questions import QUESTIONS, SIZE, Ask
from pulsar_tui.ui.bindings import Binding, Group, moves
from pulsar_tui.ui.board.look import Flag, Light, Look, Scene
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.launch import DEFAULT_SIZE, Launch, daily_launch, random_factory
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.board_layout import message_width, play_layout
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.menu import Choice, Menu
from pulsar_tui.ui.screens.play.panel import circle_tally
from pulsar_tui.ui.screens.play.scene import look_of
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped

_ONWARD = {Phase.ANSWERED: "Space goes on.", Phase.WON: "Space: what next?"}


class LessonScreen(GameScreen):
    SMALLEST = Size(40, 18)
    GUIDE = (("arrows hjkl", "Move (or click)", Group.FIRST), ("1-5", "Answer", Group.FIRST))

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self.lesson, self._began = Lesson(), controller.environment.clock()

    def key_mode(self) -> tuple[Phase, int]:
        return self.lesson.phase, self.lesson.number

    def key_table(self) -> Sequence[Binding]:
        lesson, asking = self.lesson, self.lesson.phase == Phase.ASKING
        placing = asking and lesson.question.ask == Ask.PLACE
        return [
            *moves(lesson.step),
            *(Binding(str(digit), partial(self._answer, digit)) for digit in range(10)),
            Binding("", lesson.tip, "Move" if placing else "", shown_as="←→"),
            Binding("", lesson.go_on, "Answer" if asking else "", shown_as="1-5"),
            Binding("space,enter", self._go_on, "" if asking else "Go on", "Go on"),
            Binding("i", lesson.tip, "Tip" if asking else "", "A tip"),
            *self.common_keys(),
            self.back_key("g"),
            self.quit_key(),
        ]

    def _answer(self, digit: int) -> None:
        lesson, controller = self.lesson, self.controller
        lesson.answer(digit)
        game = lesson.game
        if game.state.solved and not game.won:
            game.seconds = controller.environment.clock() - self._began
            controller.answer_shown(game.puzzle)
            controller.store.save(game)

    async def _go_on(self) -> None:
        if self.lesson.phase == Phase.WON:
            await self.controller.close_screen()
            await self.app.push_screen(WhatNextScreen(self.controller))
        else:
            self.lesson.go_on()

    def puzzle_shown(self) -> Puzzle:
        return self.lesson.game.puzzle

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        right = f"question {self.lesson.number + 1}/{len(QUESTIONS)} "
        return title(f"{SIZE}x{SIZE}", "Lesson"), plain(right, "bar title")

    def draw(self, canvas: Canvas, body: Region) -> None:
        lesson = self.lesson
        rows = 6 if message_width(body) >= 60 else 9
        at = play_layout(SIZE, body, rows)
        canvas.board(at.corner, self._scene(), at.board, lambda cell, _: lesson.go(cell))
        if at.message:
            lines = [line for line in self._words(at.message.width) if line]
            canvas.write(at.message, lines[-rows:])
        if at.panel:
            width, height = at.panel.size
            words = [] if at.message else self._words(width)
            tally = circle_tally(lesson.game.state, width, SIZE)
            spare = height - len(words) - len(tally)
            canvas.write(at.panel, [*words, *[BLANK] * spare, *tally] if spare > 0 else words)

    def brief(self, width: int) -> Sequence[Line]:
        return self._words(width)

    def _words(self, width: int) -> list[Line]:
        lesson = self.lesson
        asking, reply = lesson.phase == Phase.ASKING, lesson.reply
        lines = [*wrapped(lesson.question.text, width, "strong" if asking else "faint"), BLANK]
        lines += wrapped(reply.text, width, "text" if reply.tone == "info" else reply.tone)
        return lines if asking else [*lines, BLANK, plain(_ONWARD[lesson.phase], "accent")]

    def _scene(self) -> Scene:
        lesson = self.lesson
        state, question, cursor = lesson.game.state, lesson.question, lesson.game.cursor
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


class WhatNextScreen(Menu):
    def __init__(self, controller: Controller) -> None:
        super().__init__(controller, "What next?")

    def key_table(self) -> Sequence[Binding]:
        return [*self.choosing_keys(), self.back_key("g"), self.quit_key()]

    def intro(self, width: int) -> Sequence[Line]:
        return wrapped("In a real game, i gives a hint, u undoes and Space takes notes.", width)

    def choices(self) -> Sequence[Choice]:
        start, today = self.controller.start, self.controller.environment.today()
        easy, spiral = Launch(random_factory(SIZE, Level.EASY)), Launch(spiral_puzzle(DEFAULT_SIZE))
        return (
            Choice("The spiral, 7x7", "the same steps, on your own", partial(start, spiral)),
            Choice("An easy 5x5", "other circles, and a few givens", partial(start, easy)),
            Choice("The daily", "harder as the week goes on", partial(start, daily_launch(today))),
            Choice("The tour", "the mathematics", partial(self.controller.open_tour, DEFAULT_SIZE)),
        )
