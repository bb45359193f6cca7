"""A player's own solve, a move a step."""

from pulsar_tui.core.grid import Cell, cell_name
from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.game.game import Game
from pulsar_tui.game.state import Move, State
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.parts.tally import Tally
from pulsar_tui.ui.screens.play.scene import look_of
from pulsar_tui.ui.screens.reveal.script import Script
from pulsar_tui.ui.style.text import Line, plain, wrapped

_SLOWEST_PACE = 3
"""Moves a second."""
_LONGEST_SECONDS = 40
"""A long game is played faster, so as to take no more than this."""


class ReplayScript(Script):
    """Plays back the moves of a solved game, with a stop at each one that changed an entry."""

    name = "Your solve"

    def __init__(self, solved: Game) -> None:
        moves = solved.moves[: solved.position]
        entries = [count for count, move in enumerate(moves, 1) if _entered(move)]
        super().__init__(solved.puzzle, sorted({0, *entries, len(moves)}))
        self.pace = max(_SLOWEST_PACE, self.length / _LONGEST_SECONDS)
        self._seconds = solved.seconds
        self._copy = Game(solved.puzzle)
        """A game to undo and redo in, so that the player's own is left alone."""
        self._copy.moves = moves

    def _state_after(self, count: int) -> State:
        """Wind the copy to just after so many moves, and return its state."""
        while self._copy.position < count:
            self._copy.redo()
        while self._copy.position > count:
            self._copy.undo()
        return self._copy.state

    def _move(self, count: int) -> Move:
        """Return the latest move, or an empty one before the start and after the end."""
        return self._copy.moves[count - 1] if self._is_step(count) else ()

    def scene(self, reached: int, progress: float) -> Scene:
        """Return the board with the latest move lit, and its entries brightest."""
        state = self._state_after(min(reached, self.length))
        move = self._move(reached)
        changed = [change.cell for change in move]
        entered = _entered(move)
        lights = dict.fromkeys(changed, Light.LINE if entered else Light.LIT)
        lights |= dict.fromkeys(entered, Light.CURSOR if len(entered) == 1 else Light.TARGET)

        def look(cell: Cell) -> Look:
            return look_of(state, cell, lights.get(cell, Light.PLAIN))

        focus = next(iter(entered or changed), None)
        return Scene(self.size, look, focus, spiral=state.puzzle.is_spiral)

    def words(self, count: int, width: int, height: int) -> list[Line]:
        return [plain(f"Move {count}", "accent"), *wrapped(self._describe(count), width)]

    def tally(self, count: int) -> Tally:
        return Tally.of(self._state_after(count))

    def _describe(self, count: int) -> str:
        if count == self.length:
            return f"Solved in {duration(self._seconds)}."
        move = self._move(count)
        if not move:
            return ""
        entered = _entered(move)
        if len(entered) == 1:
            cell = entered[0]
            digit = self._state_after(count).cells[cell].digit
            return f"{cell_name(self.size, cell)} is {digit or 'cleared'}."
        if entered:
            return f"{len(entered)} entries change."
        coloured = any(before.colour != after.colour for _, before, after in move)
        kind = "Colour" if coloured else "Marks"
        return f"{kind} in {count_of(len(move), 'cell')}."


def _entered(move: Move) -> list[Cell]:
    return [cell for cell, before, after in move if before.digit != after.digit]
