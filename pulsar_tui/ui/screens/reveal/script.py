"""What a reveal shows: a board for each step, and the words that go with it."""

from abc import ABC, abstractmethod
from itertools import accumulate

from textual.geometry import Region

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.board.look import Light, Look, Scene, bare_look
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

    def __init__(self, puzzle: Puzzle, stops: list[int]) -> None:
        self.puzzle, self.size, self.length = puzzle, puzzle.size, stops[-1]
        self.stops = stops
        """The counts at which a piece is complete, from 0 to the end."""
        self.pace = max(self.length, 1) / min(_SECONDS_A_SIZE * self.size, _LONGEST)
        """Steps a second."""

    def layout(self, body: Region) -> BoardLayout:
        return reveal_layout(self.size, body)

    def extent(self, count: int) -> int:
        """The side of the middle square that holds all that is shown so far."""
        return self.size

    @abstractmethod
    def scene(self, reached: int) -> Scene:
        """The board. `reached` runs on past the last step, while the trail fades."""

    @abstractmethod
    def panel(self, count: int, width: int, height: int) -> list[Line]: ...

    @abstractmethod
    def message(self, count: int, width: int, height: int) -> list[Line]: ...


class FillScript(Script):
    """The solution, a cell a step."""

    def __init__(self, puzzle: Puzzle, groups: list[list[Cell]]) -> None:
        super().__init__(puzzle, [0, *accumulate(map(len, groups))])
        self.order = [cell for group in groups for cell in group]
        _, circles, givens = puzzle.clues
        self._before = [
            Look(circled, given, given=True) if given else bare_look(circled, 0, Light.DIM)
            for circled, given in zip(circles, givens, strict=True)
        ]
        self._looks, self._shown = list(self._before), 0

    def partner(self, cell: Cell) -> Cell | None:
        """Another cell to light while this one is the head."""
        return None

    def scene(self, reached: int) -> Scene:
        count, looks = min(reached, self.length), self._looks
        circles, solution = self.puzzle.clues.circles, self.puzzle.solution
        for cell in self.order[self._shown : count]:
            looks[cell] = bare_look(circles[cell], solution[cell], Light.PLAIN)
        for cell in self.order[count : self._shown]:
            looks[cell] = self._before[cell]
        self._shown, looks = count, list(looks)
        head = self.order[max(count - 1, 0)] if self.order else 0
        for age, light in enumerate(TRAIL):
            if 0 < reached - age <= self.length:
                cell = self.order[reached - age - 1]
                looks[cell] = bare_look(circles[cell], solution[cell], light)
        if 0 < reached <= self.length and (partner := self.partner(head)) is not None:
            looks[partner] = looks[partner]._replace(light=Light.TARGET)
        return Scene(self.size, looks.__getitem__, head, spiral=self.puzzle.is_spiral)
