"""The hint that a player has up, and how far it has been told."""

from collections.abc import Sequence

from pulsar_tui.core.grid import Cell, distance, members
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.logic.hints import Hint, next_hint
from pulsar_tui.logic.pages import Page

_PLACINGS_SPELLED_OUT = 2
"""After this many hints in a row that place a digit, hints follow a digit as far as it runs."""


class Hinter:
    """Finds the hints for a game, and holds the one that is showing."""

    def __init__(self, game: Game) -> None:
        self.hint: Hint | None = None
        self.told = 0
        """The index of the page that is showing. The first only says where to look."""
        self.preface = ""
        """What the hint before this one did."""
        self.cursor_moved = False
        """Whether the cursor has moved since the hint key was last pressed."""
        self.placings = 0
        """How many hints have placed digits since the player last made a move."""
        self._game = game

    @property
    def explained(self) -> bool:
        """Whether the hint has come to its last page, so that the next press applies it."""
        return bool(self.hint) and self.told == len(self.pages) - 1

    @property
    def turns_back(self) -> bool:
        """Whether Backspace is the hint's. It clears after a move, or at a cell that is blamed."""
        hint = self.hint
        if not hint or self.cursor_moved:
            return False
        return not (hint.is_mistake and self._game.cursor in (hint.digits or hint.marks))

    @property
    def pages(self) -> Sequence[Page]:
        return self.hint.pages if self.hint else ()

    @property
    def cell_to_show(self) -> Cell | None:
        """What to scroll to: the hint's first entry, or the nearest cell that it speaks of."""
        if not self.hint or self.cursor_moved:
            return None
        if self.explained and self.hint.digits:
            return next(iter(self.hint.digits))
        game = self._game
        area = members(self.pages[0].cells)
        return min(area, key=lambda cell: distance(game.puzzle.size, game.cursor, cell))

    def start(self, preface: str = "") -> None:
        """Put up the next hint, which makes the game assisted. A solved board has none."""
        game = self._game
        digits = [content.digit for content in game.state.cells]
        marks = [content.marks for content in game.state.cells]
        whole_runs = self.placings >= _PLACINGS_SPELLED_OUT
        self.hint = next_hint(game.puzzle, digits, marks, whole_runs=whole_runs)
        self.told = 0
        self.preface = preface
        if self.hint:
            game.receive(Aid.HINTED)
