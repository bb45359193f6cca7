"""The hint that a player has up, and how far it has been told."""

from pulsar_tui.core.grid import Cell, distance
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.logic.hints import Hint, next_hint

_PLACINGS_SPELLED_OUT = 2
"""After this many hints in a row that place a digit, hints follow a digit as far as it runs."""


class Hinter:
    """Finds the hints for a game, and holds the one that is showing."""

    def __init__(self, game: Game) -> None:
        self.hint: Hint | None = None
        self.explained = False
        """Whether the hint has given its reason, and not only said where to look."""
        self.cursor_moved = False
        """Whether the cursor has moved since the hint key was last pressed."""
        self.placings = 0
        """How many hints have placed digits since the player last made a move."""
        self._game = game

    @property
    def cell_to_show(self) -> Cell | None:
        """What to scroll to: the hint's first entry, or the nearest cell that it speaks of."""
        if not self.hint or self.cursor_moved:
            return None
        if self.explained and self.hint.digits:
            return next(iter(self.hint.digits))
        game = self._game
        return min(self.hint.area, key=lambda cell: distance(game.puzzle.size, game.cursor, cell))

    def start(self) -> Hint | None:
        """Put up the next hint, which makes the game assisted. A solved board has none."""
        game = self._game
        digits = [content.digit for content in game.state.cells]
        marks = [content.marks for content in game.state.cells]
        whole_runs = self.placings >= _PLACINGS_SPELLED_OUT
        self.hint = next_hint(game.puzzle, digits, marks, whole_runs=whole_runs)
        self.explained = False
        if self.hint:
            game.receive(Aid.HINTED)
        return self.hint
