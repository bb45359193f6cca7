"""The guided first game: it asks, waits for an answer, and says why that is right or wrong."""

from enum import Enum, auto

from pulsar_tui.core.grid import Cell, cell_at, cell_name, peers
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.questions import QUESTIONS, SIZE, Ask, Question
from pulsar_tui.game.session import Note, stepped


class Phase(Enum):
    ASKING = auto()
    ANSWERED = auto()
    WON = auto()


class Lesson:
    def __init__(self) -> None:
        self.game = Game(spiral_puzzle(SIZE))
        self.game.receive(Aid.HINTED)
        self.number = 0
        self._ask()

    @property
    def question(self) -> Question:
        return QUESTIONS[self.number]

    def _ask(self) -> None:
        question = self.question
        self.phase = Phase.ASKING
        self.reply = Note()
        self.attempt: tuple[Cell, int] | None = None
        """A wrong entry. It is shown, but never played."""
        self.clash: Cell | None = None
        """The entry that it breaks a rule with."""
        self.followed: list[Cell] = []
        """Cells filled in for the learner, in order."""
        if question.cell:
            wanted = cell_at(SIZE, question.cell)
            row = range(wanted - wanted % SIZE, wanted - wanted % SIZE + SIZE)
            others = [c for c in row if c != wanted and not self.game.state.cells[c].digit]
            middle = min(others, key=lambda cell: abs(cell % SIZE - SIZE // 2), default=wanted)
            self.game.cursor = wanted if question.ask == Ask.DIGIT else middle

    def go(self, cell: Cell) -> None:
        self.game.cursor = cell

    def step(self, down: int, right: int) -> None:
        self.go(stepped(SIZE, self.game.cursor, down, right))

    def tip(self) -> None:
        if self.phase == Phase.ASKING:
            self.reply, self.attempt, self.clash = Note(self.question.tip), None, None

    def go_on(self) -> None:
        if self.phase == Phase.ANSWERED:
            self.number += 1
            self._ask()
        elif self.phase == Phase.ASKING and self.reply.tone != "warn":
            self.reply = Note("Type your answer first. A wrong one costs nothing; i gives a tip.")

    def answer(self, digit: int) -> None:
        if self.phase != Phase.ASKING:
            return
        self.attempt = self.clash = None
        question = self.question
        if fault := self._fault(digit):
            self.reply = Note(fault, "warn")
            return
        placed = [cell_at(SIZE, at) for at in (question.cell, *question.follow) if at]
        for cell in placed:
            state = self.game.state
            self.game.play(state.move(state.entering({cell: self.game.puzzle.solution[cell]})))
        self.followed, self.reply = placed[1:], Note(f"Right. {question.why}", "good")
        self.phase = Phase.WON if self.game.state.solved else Phase.ANSWERED

    def _fault(self, digit: int) -> str:
        question, state, cell = self.question, self.game.state, self.game.cursor
        if not question.cell:
            return "" if digit == question.answer else f"Not {digit}. {question.otherwise}"
        wanted, row = cell_at(SIZE, question.cell), question.cell[0]
        if (cell, digit) == (wanted, question.answer):
            return ""
        if not 1 <= digit <= SIZE:
            return f"The digits here go from 1 to {SIZE}."
        if state.cells[cell].digit:
            return f"{cell_name(SIZE, cell)} is filled already. Move to an empty cell."
        if question.ask == Ask.DIGIT and cell != wanted:
            self.game.cursor = wanted
            return f"This question is about {cell_name(SIZE, wanted)}, so the cursor is back there."
        if question.ask == Ask.PLACE and (cell // SIZE + 1, digit) != (row, question.answer):
            return f"For now, find the place for {question.answer} in row {row}."
        self.attempt = cell, digit
        return self._broken_rule(cell, digit) or f"Not quite. {question.otherwise}"

    def _broken_rule(self, cell: Cell, digit: int) -> str:
        holders = (p for p in sorted(peers(SIZE, cell)) if self.game.state.cells[p].digit == digit)
        self.clash = next(holders, None)
        if self.clash is None:
            return ""
        kind = "row" if self.clash // SIZE == cell // SIZE else "column"
        return (
            f"No: the {kind} rule. A {kind} holds each digit once, and this one has its {digit} "
            f"in {cell_name(SIZE, self.clash)}."
        )
