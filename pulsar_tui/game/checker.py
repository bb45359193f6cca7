"""Checking a game's entries and marks against its solution."""

from pulsar_tui.core.grid import Cell, cell_name
from pulsar_tui.core.phrases import SPACE, count_of, key_tip, listing
from pulsar_tui.game.game import Game
from pulsar_tui.game.notes import Note
from pulsar_tui.game.state import Move


class Checker:
    """Knows which mistakes the player has asked to be told of."""

    def __init__(self, game: Game) -> None:
        self.as_typed = False
        """Whether a wrong digit is shown as soon as it is typed."""
        self._game = game
        self._state = game.state
        self._flagged: set[Cell] = set()
        """The cells that the last check found wrong, and that have not changed since."""

    def check(self) -> Note:
        """Flag the digits and the marks that are wrong now, and say where they are."""
        state = self._state
        cells = range(len(state.cells))
        entries = [cell for cell in cells if state.is_wrong(cell)]
        marked = [cell for cell in cells if state.rules_out_the_truth(cell)]
        self._flagged = {*entries, *marked}
        found = []
        if entries:
            wrong = count_of(len(entries), "wrong digit")
            found.append(f"{wrong}, marked ×: {self._names(entries)}.")
        if marked:
            found.append(f"Marks leave out the true digit in {self._names(marked)}, shown by ×.")
        if found:
            return Note(" ".join(found), "warn")
        return Note() if state.solved else self._nothing_wrong()

    @property
    def shows_any(self) -> bool:
        """Whether some cell is being shown as wrong."""
        return bool(self._flagged or (self.as_typed and self._state.wrong_count))

    def shows_wrong(self, cell: Cell) -> bool:
        """Whether a cell is wrong, and the player has asked to be told."""
        return cell in self._flagged or (self.as_typed and self._state.is_wrong(cell))

    def unflag(self, move: Move) -> None:
        """Forget the findings in cells that the player has just changed, or that now hold none."""
        for cell, old, new in move:
            is_edited = (old.digit, old.marks | old.taken) != (new.digit, new.marks | new.taken)
            if is_edited or not (new.digit or self._state.rules_out_the_truth(cell)):
                self._flagged.discard(cell)

    def _names(self, cells: list[Cell]) -> str:
        """Name some cells, since a large board may have them out of view."""
        return listing([cell_name(self._state.size, cell) for cell in cells], limit=3)

    def _nothing_wrong(self) -> Note:
        """Say how the game stands, and that marks are no entries: a lone one can pass for one."""
        state = self._state
        has_marks = any(content.marks for content in state.cells)
        has_entries = state.filled > state.given_count
        if has_marks and not has_entries:
            leave = key_tip(f" {SPACE} leaves pencil mode.") if self._game.pencil else ""
            return Note(f"Nothing is entered: these are pencil marks, right so far.{leave}")
        left = count_of(len(state.cells) - state.filled, "cell")
        marks = " Your marks are right too." if has_marks else ""
        return Note(f"Correct so far, with {left} to go.{marks}", "good")
