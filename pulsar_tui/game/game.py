"""One attempt at a puzzle: everything about it that is saved."""

from datetime import date
from enum import IntEnum

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.state import Move, State


class Aid(IntEnum):
    """The most help that a game has had. Any at all makes it assisted."""

    NONE = 0
    HINTED = 1
    ANSWER_SEEN = 2


class Game:
    def __init__(self, puzzle: Puzzle) -> None:
        self.puzzle = puzzle
        self.state = State(puzzle)
        self.moves: list[Move] = []
        self.position = 0
        """How many of the moves are on the board; the rest wait to be redone."""
        self.change_count = 0
        """How many changes the moves on the board hold between them."""
        self.seconds = 0.0
        self.aid = Aid.NONE
        self.won = False
        """Whether it has ever been solved, and so has its result."""
        self.daily: date | None = None
        """The day whose puzzle it is."""
        self.cursor: Cell = 0
        self.pencil = False
        self.version = 0
        """Goes up whenever the board changes."""
        self._unchanged = 0

    def receive(self, aid: Aid) -> None:
        """Count some help, unless the game has its result already."""
        if not self.won:
            self.aid = max(self.aid, aid)

    def play(self, move: Move) -> bool:
        if move:
            self._forget_redo()
            self.moves.append(move)
            self.redo()
        return bool(move)

    def undo(self) -> Move:
        """Take back a move, and give it. It is empty if there was none."""
        if not self.position:
            return ()
        self.position -= 1
        self.change_count -= len(self.moves[self.position])
        self.version += 1
        for cell, before, _ in self.moves[self.position]:
            self.state.write(cell, before)
        return self.moves[self.position]

    def redo(self) -> Move:
        if self.position == len(self.moves):
            return ()
        for cell, _, after in self.moves[self.position]:
            self.state.write(cell, after)
        self.change_count += len(self.moves[self.position])
        self.position += 1
        self.version += 1
        return self.moves[self.position - 1]

    def retract(self) -> None:
        """Take back a move as though it had never been made."""
        self.undo()
        self._forget_redo()

    def take_new_moves(self) -> tuple[int, list[Move]]:
        """How many moves are as they were at the last call, and the moves after those."""
        kept, self._unchanged = self._unchanged, len(self.moves)
        return kept, self.moves[kept:]

    def _forget_redo(self) -> None:
        del self.moves[self.position :]
        self._unchanged = min(self._unchanged, self.position)
