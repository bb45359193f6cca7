"""What a reveal shows: a board for each step, and the words that go with it."""

from abc import ABC, abstractmethod
from itertools import accumulate

from textual.geometry import Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.screens.board_layout import BoardLayout, reveal_layout
from pulsar_tui.ui.style.text import Line

TRAIL = (Light.CURSOR, Light.BLAZE, Light.GLOW, Light.LIT, Light.LIT, Light.LINE, Light.LINE)
ENDING = "That is the one solution. Enter replays, and r goes back."
_SECONDS_A_SIZE, _LONGEST = 2, 50


class Script(ABC):
    """`count` is always how many steps have been shown; the last of them is the head."""

    name: str
    key = "r"
    """The key that opens it, and so closes it."""

    def __init__(self, size: int, stops: list[int]) -> None:
        self.size, self.length = size, stops[-1]
        self.stops = stops
        """The counts at which a piece is complete, from 0 to the end."""
        self.pace = max(self.length, 1) / min(_SECONDS_A_SIZE * size, _LONGEST)
        """Steps a second."""

    def layout(self, body: Region) -> BoardLayout:
        return reveal_layout(self.size, body)

    @abstractmethod
    def scene(self, reached: int) -> Scene:
        """The board. `reached` runs on past the last step, while the trail fades."""

    @abstractmethod
    def panel(self, count: int, width: int, height: int) -> list[Line]: ...

    @abstractmethod
    def message(self, count: int, width: int) -> list[Line]: ...


class FillScript(Script):
    """The solution, a cell a step."""

    def __init__(self, puzzle: Puzzle, groups: list[list[Cell]]) -> None:
        super().__init__(puzzle.size, [0, *accumulate(map(len, groups))])
        self.puzzle = puzzle
        self.order = [cell for group in groups for cell in group]
        self._turn = {cell: index for index, cell in enumerate(self.order)}

    def partner(self, cell: Cell) -> Cell | None:
        """Another cell to light while this one is the head."""
        return None

    def scene(self, reached: int) -> Scene:
        (size, circles, givens), solution = self.puzzle.clues, self.puzzle.solution
        head = self.order[max(min(reached, self.length) - 1, 0)] if self.order else 0
        partner = self.partner(head) if 0 < reached <= self.length else None

        def look(cell: Cell) -> Look:
            if givens[cell]:
                return Look(circles[cell], givens[cell], given=True)
            age = reached - 1 - self._turn[cell]
            if age < 0:
                return Look(circles[cell], 0, Light.DIM)
            light = TRAIL[age] if age < len(TRAIL) else Light.PLAIN
            return Look(circles[cell], solution[cell], Light.TARGET if cell == partner else light)

        return Scene(size, look, head, spiral=self.puzzle.is_spiral)
