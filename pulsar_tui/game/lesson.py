"""The guided first game: it asks, waits for an answer, and says why that is right or wrong."""

from enum import Enum, auto

from pulsar_tui.core.grid import Cell, Position, cell_at, cell_name, peers, position_of, stepped
from pulsar_tui.core.phrases import button, key_tip
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.notes import Note, digit_range_text
from pulsar_tui.game.questions import SIZE, Ask, Part, Question

_MIDDLE_COLUMN = SIZE // 2 + 1

_ANSWER_FIRST = f"Type your answer first. A wrong one costs nothing; {button('i')} gives a tip."


class Phase(Enum):
    """How far the learner is with the current question."""

    ASKING = auto()
    ANSWERED = auto()
    WON = auto()
    """The last question has been answered, and the board is solved."""


class Lesson:
    """A learner's way through one part. Only right answers are played on its board."""

    def __init__(self, part: Part, answered: int = 0) -> None:
        """`answered` is how many questions to start with as already answered."""
        self.part = part
        self.game = Game(part.puzzle)
        self.game.receive(Aid.HINTED)
        self.number = 0
        """The index of the current question."""
        self.phase = Phase.ASKING
        self.reply = Note()
        self.attempt: tuple[Cell, int] | None = None
        """The cell and digit of a wrong entry. It is shown, but never played."""
        self.clash: Cell | None = None
        """The entry that the attempt breaks a rule with."""
        self.followed: list[Cell] = []
        """Cells filled in for the learner, in order."""
        self._start_question()
        for _ in range(answered):
            self._accept()
            self.go_on()

    @property
    def question(self) -> Question:
        return self.part.questions[self.number]

    def go(self, cell: Cell) -> None:
        self.game.cursor = cell

    def step(self, down: int, right: int) -> None:
        self.go(stepped(SIZE, self.game.cursor, down, right))

    def tip(self) -> None:
        if self.phase == Phase.ASKING:
            self._forget_attempt()
            self.reply = Note(self.question.tip)

    def go_on(self) -> None:
        """Go to the next question, or ask for this one's answer first."""
        explaining_a_mistake = self.reply.tone == "warn"
        if self.phase == Phase.ANSWERED:
            self.number += 1
            self._start_question()
        elif self.phase == Phase.ASKING and not explaining_a_mistake:
            self.reply = Note(key_tip(_ANSWER_FIRST))

    def answer(self, digit: int) -> None:
        """Take a digit, typed at the cursor, as the answer to the question."""
        if self.phase != Phase.ASKING:
            return
        self._forget_attempt()
        if self._is_right(digit):
            self._accept()
        else:
            self.reply = Note(self._reject(digit), "warn")

    def _start_question(self) -> None:
        self.phase = Phase.ASKING
        self.reply = Note()
        self.followed = []
        self._forget_attempt()
        target = self.question.cell
        if target and self.question.ask == Ask.DIGIT:
            self.go(cell_at(SIZE, target))
        elif target:
            self.go(self._start_of_search(target))

    def _start_of_search(self, target: Position) -> Cell:
        """An empty cell near the middle of the target's row, which does not give it away."""
        row, target_column = target
        columns = sorted(range(1, SIZE + 1), key=lambda column: abs(column - _MIDDLE_COLUMN))
        for column in columns:
            cell = cell_at(SIZE, (row, column))
            if column != target_column and not self._digit_in(cell):
                return cell
        return cell_at(SIZE, target)

    def _forget_attempt(self) -> None:
        self.attempt = None
        self.clash = None

    def _digit_in(self, cell: Cell) -> int:
        return self.game.state.cells[cell].digit

    def _is_right(self, digit: int) -> bool:
        target = self.question.cell
        in_place = target is None or self.game.cursor == cell_at(SIZE, target)
        return in_place and digit == self.question.answer

    def _accept(self) -> None:
        """Play the answer, and the cells that follow from it."""
        question = self.question
        if question.cell:
            self._fill(cell_at(SIZE, question.cell))
        self.followed = [cell_at(SIZE, position) for position in question.follow]
        for cell in self.followed:
            self._fill(cell)
        self.reply = Note(f"Right. {question.why}", "good")
        self.phase = Phase.WON if self.game.state.solved else Phase.ANSWERED

    def _fill(self, cell: Cell) -> None:
        state = self.game.state
        edits = state.entering({cell: self.game.puzzle.solution[cell]})
        self.game.play(state.move(edits))

    def _reject(self, digit: int) -> str:
        """Say why an answer is wrong. This may show it as an attempt, or move the cursor back."""
        question = self.question
        if not question.cell:
            return f"Not {digit}. {question.otherwise}"
        cursor = self.game.cursor
        if not 1 <= digit <= SIZE:
            return digit_range_text(SIZE)
        if self._digit_in(cursor):
            return f"{cell_name(SIZE, cursor)} is filled already. Move to an empty cell."

        target = cell_at(SIZE, question.cell)
        if question.ask == Ask.DIGIT and cursor != target:
            self.go(target)
            return f"This question is about {cell_name(SIZE, target)}, so the cursor is back there."
        row = _row_of(target)
        on_topic = _row_of(cursor) == row and digit == question.answer
        if question.ask == Ask.PLACE and not on_topic:
            return f"For now, find the place for {question.answer} in row {row}."

        self.attempt = (cursor, digit)
        self.clash = self._peer_holding(cursor, digit)
        if self.clash is None:
            return f"Not quite. {question.otherwise}"
        line = "row" if _row_of(self.clash) == _row_of(cursor) else "column"
        return (
            f"No: the {line} rule. A {line} holds each digit once, and this one has its {digit} "
            f"in {cell_name(SIZE, self.clash)}."
        )

    def _peer_holding(self, cell: Cell, digit: int) -> Cell | None:
        """The first cell of this one's row or column that holds a digit."""
        holders = [peer for peer in peers(SIZE, cell) if self._digit_in(peer) == digit]
        return min(holders, default=None)


def _row_of(cell: Cell) -> int:
    row, _ = position_of(SIZE, cell)
    return row
