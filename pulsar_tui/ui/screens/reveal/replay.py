"""A player's own solve, a move a step."""

from textual.geometry import Region

from pulsar_tui.core.grid import Cell, cell_name
from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.game.game import Game
from pulsar_tui.game.state import Move, State
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.screens.board_layout import BoardLayout, play_layout
from pulsar_tui.ui.screens.play.panel import circle_tally
from pulsar_tui.ui.screens.play.scene import look_of
from pulsar_tui.ui.screens.reveal.script import Script
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped

_SLOWEST, _LONGEST = 3, 40
"""Moves a second, and seconds in all."""


class ReplayScript(Script):
    name, key = "Your solve", "w"

    def __init__(self, solved: Game) -> None:
        moves = solved.moves[: solved.position]
        entries = [count for count, move in enumerate(moves, 1) if _entered(move)]
        super().__init__(solved.puzzle, sorted({0, *entries, len(moves)}))
        self.pace = max(_SLOWEST, self.length / _LONGEST)
        self._seconds, self._copy = solved.seconds, Game(solved.puzzle)
        self._copy.moves = moves

    def _state(self, count: int) -> State:
        while self._copy.position < count:
            self._copy.redo()
        while self._copy.position > count:
            self._copy.undo()
        return self._copy.state

    def _move(self, count: int) -> Move:
        return self._copy.moves[count - 1] if 0 < count <= self.length else ()

    def layout(self, body: Region) -> BoardLayout:
        return play_layout(self.size, body)

    def scene(self, reached: int) -> Scene:
        state, move = self._state(min(reached, self.length)), self._move(reached)
        changed, entered = [change.cell for change in move], _entered(move)
        lights = dict.fromkeys(changed, Light.LINE if entered else Light.LIT)
        lights |= dict.fromkeys(entered, Light.CURSOR if len(entered) == 1 else Light.TARGET)

        def look(cell: Cell) -> Look:
            return look_of(state, cell, lights.get(cell, Light.PLAIN))

        focus = next(iter(entered or changed), None)
        return Scene(self.size, look, focus, spiral=state.puzzle.is_spiral)

    def panel(self, count: int, width: int, height: int) -> list[Line]:
        words = [plain(f"Move {count}", "accent"), *wrapped(self._told(count), width)]
        tally = circle_tally(self._state(count), width, height - len(words) - 1)
        return [*words, *[BLANK] * (height - len(words) - len(tally)), *tally]

    def message(self, count: int, width: int, height: int) -> list[Line]:
        return []

    def _told(self, count: int) -> str:
        move = self._move(count)
        entered = _entered(move)
        if count == self.length:
            return f"Solved in {duration(self._seconds)}."
        if len(entered) == 1:
            digit = self._state(count).cells[entered[0]].digit
            return f"{cell_name(self.size, entered[0])} is {digit or 'cleared'}."
        if entered:
            return f"{len(entered)} entries change."
        coloured = any(before.colour != after.colour for _, before, after in move)
        kind = "Colour" if coloured else "Marks"
        return f"{kind} in {count_of(len(move), 'cell')}." if move else ""


def _entered(move: Move) -> list[Cell]:
    return [cell for cell, before, after in move if before.digit != after.digit]
