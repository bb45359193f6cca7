"""What a reveal shows: a board for each step, and the words that go with it."""

from abc import ABC, abstractmethod
from itertools import accumulate

from pulsar_tui.core.grid import Cell
from pulsar_tui.core.phrases import button, key_tip
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.board.look import Flight, Light, Look, Scene, bare_look
from pulsar_tui.ui.parts.tally import Tally
from pulsar_tui.ui.style.text import BLANK, Line

TRAIL = (Light.CURSOR, Light.GLOW, Light.LIT, Light.LINE)
"""The lights of the cells most recently filled, newest first."""
ENDING = "That is the one solution. " + key_tip(
    f"{button('enter', 'Enter')} replays, and {button('r')} goes back."
)

# A reveal lasts longer for a larger board, up to a limit.
_SECONDS_PER_SIZE = 3
_LONGEST_SECONDS = 50
_FEWEST_WORD_ROWS = 7


class Script(ABC):
    """The steps of a reveal, which its screen plays forward or backward.

    In every method, `count` is how many steps have been shown. The latest of them is the head.
    """

    name: str
    """What the title bar calls it."""

    def __init__(self, puzzle: Puzzle, stops: list[int]) -> None:
        self.puzzle = puzzle
        self.size = puzzle.size
        self.stops = stops
        """The counts that ↑ and ↓ jump between, from 0 to the end."""
        self.length = stops[-1]
        """The number of steps."""
        seconds = min(_SECONDS_PER_SIZE * self.size, _LONGEST_SECONDS)
        self.pace = max(self.length, 1) / seconds
        """Steps a second."""

    def _is_step(self, number: int) -> bool:
        """Return whether there is a step of this number. They are counted from 1."""
        return 1 <= number <= self.length

    def has_motion(self, count: int) -> bool:
        """Say whether something crosses the board during this step, and so needs more frames."""
        return False

    def extent(self, count: int) -> int:
        """Return the side of a middle square that holds all that is shown so far."""
        return self.size

    @abstractmethod
    def scene(self, reached: int, progress: float) -> Scene:
        """Return the board. `reached` is a count that runs past the end while the trail fades.

        `progress` is how much of that step's time has gone, from 0 to 1.
        """

    @abstractmethod
    def words(self, count: int, width: int, height: int) -> list[Line]:
        """Return the lines that go beside the board."""

    @abstractmethod
    def tally(self, count: int) -> Tally:
        """Return the count of circles so far."""

    def panel(self, count: int, width: int, height: int) -> list[Line]:
        """Return the words, with the tally at the foot if there is room for both."""
        tally = self.tally(count).lines(width, height - _FEWEST_WORD_ROWS)
        room = height - len(tally) - 1
        if room < _FEWEST_WORD_ROWS:
            return self.words(count, width, height)
        words = self.words(count, width, room)[:room]
        return [*words, *[BLANK] * (room + 1 - len(words)), *tally]

    def message(self, count: int, width: int, height: int, panel_width: int) -> list[Line]:
        """Return the lines that go under the board, beside a panel of this width, or of 0."""
        return []


class FillScript(Script):
    """A script that fills in the solution, one cell at each step."""

    def __init__(self, puzzle: Puzzle, groups: list[list[Cell]]) -> None:
        """The cells fill in the order of `groups`, with a stop at the end of each group."""
        super().__init__(puzzle, [0, *accumulate(map(len, groups))])
        self.order = [cell for group in groups for cell in group]
        clues = puzzle.clues
        self._circle_count = sum(clues.circles)
        self._unfilled = [
            Look(circled, given, given=True) if given else bare_look(circled, 0, Light.DIM)
            for circled, given in zip(clues.circles, clues.givens, strict=True)
        ]
        self._looks = list(self._unfilled)
        """The board after `_filled` steps, with no trail. Each frame changes only what it must."""
        self._filled = 0
        self._in_circles = [0] * (self.size + 1)
        for circled, given in zip(clues.circles, clues.givens, strict=True):
            self._in_circles[given] += circled

    def head(self, count: int) -> Cell:
        """Return the cell filled last or, before the first step, the one to be filled first."""
        return self.order[max(count - 1, 0)] if self.order else 0

    def tally(self, count: int) -> Tally:
        self._fill_to(count)
        return Tally(self._in_circles, self._circle_count)

    def scene(self, reached: int, progress: float) -> Scene:
        count = min(reached, self.length)
        self._fill_to(count)
        looks = list(self._looks)
        for age, light in enumerate(TRAIL):
            if self._is_step(reached - age):
                cell = self.head(reached - age)
                looks[cell] = self._filled_look(cell, light)
        head = self.head(count)
        flight = self._show_working(looks, head, progress) if self._is_step(reached) else None
        return Scene(
            self.size, looks.__getitem__, head, spiral=self.puzzle.is_spiral, flight=flight
        )

    def _show_working(self, looks: list[Look], head: Cell, progress: float) -> Flight | None:
        """Change the looks to show how the head is found, and return any text in flight."""
        return None

    def _filled_look(self, cell: Cell, light: Light) -> Look:
        return bare_look(self.puzzle.clues.circles[cell], self.puzzle.solution[cell], light)

    def _fill_to(self, count: int) -> None:
        circles = self.puzzle.clues.circles
        solution = self.puzzle.solution
        for cell in self.order[self._filled : count]:
            self._looks[cell] = self._filled_look(cell, Light.PLAIN)
            self._in_circles[solution[cell]] += circles[cell]
        for cell in self.order[count : self._filled]:
            self._looks[cell] = self._unfilled[cell]
            self._in_circles[solution[cell]] -= circles[cell]
        self._filled = count
