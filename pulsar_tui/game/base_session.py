"""The part of a session that leaves the board alone: the cursor, the selection and the note."""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple, TypeAlias

from pulsar_tui.core.grid import Cell, cell_at, distance, position_of, stepped
from pulsar_tui.core.phrases import count_of, key_tip
from pulsar_tui.core.spiral import Label, along, label, locate, twin
from pulsar_tui.game.game import Game
from pulsar_tui.game.hinter import Hinter
from pulsar_tui.game.notes import Note
from pulsar_tui.logic.hints import Hint

Prompt: TypeAlias = Literal["find", "colour", "rule out"]


class FirstDigit(NamedTuple):
    """A typed digit that a second may yet extend, as 2 extends 1 to 12."""

    digit: int
    made_a_move: bool = False
    cells: Collection[Cell] = ()
    """The cells that it was ruled out of."""


class BaseSession:
    """Where a player is on the board, and what they are being told or asked."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self.state = game.state
        self.size = game.puzzle.size
        self.selection: set[Cell] = set()
        self.found = 0
        """The digit that is being looked for, or 0."""
        self.prompt: Prompt | None = None
        """What the next digit is for, if not for the board."""
        self.line_counts: tuple[list[int], list[int]] | None = None
        """The circles of each row and of each column, while the margins show them."""
        self.note = Note()
        self.hinter = Hinter(game)
        self.first_digit: FirstDigit | None = None

    # Notes and prompts

    @property
    def hint(self) -> Hint | None:
        """The hint that is showing."""
        return None if self.line_counts else self.hinter.hint

    def say(self, note: str = "") -> None:
        """Leave a note. That ends any number, prompt or hint, as every new command does."""
        self._stop_typing()
        self.hinter.hint = None
        self.note = Note(note)

    def end_number(self) -> None:
        """Let the next digit start a new number on the board."""
        if self.prompt:
            self.say()
        self.first_digit = None

    def dismiss(self) -> None:
        """Put away the note, the hint, the selection and the digit being looked for."""
        self.say()
        self.selection = set()
        self.found = 0

    def require_spiral(self, what: str) -> bool:
        """Whether the puzzle is the spiral. If it is not, leave a note that starts with `what`."""
        if not self.game.puzzle.is_spiral:
            tip = key_tip("Press n to choose a spiral.")
            self.say(f"{what} to the spiral puzzle, not this one. {tip}")
        return self.game.puzzle.is_spiral

    def _stop_typing(self) -> None:
        self.first_digit = None
        self.prompt = None

    # The cursor and the selection

    @property
    def cursor(self) -> Cell:
        return self.game.cursor

    @property
    def place(self) -> Label:
        """Where the cursor is on the two spirals."""
        return label(self.size, *position_of(self.size, self.cursor))

    def go(self, cell: Cell, *, select: bool = False) -> None:
        """Move the cursor. A hint stays up, so that the player can look around it."""
        self.selection = self.selection | {self.cursor, cell} if select else set()
        self.game.cursor = cell
        self._stop_typing()
        self.hinter.cursor_moved = True
        self.note = Note()

    def select(self, cells: Iterable[Cell], *, add: bool = False) -> None:
        """Select some cells, with the cursor among them. `add` keeps what was selected."""
        selection = {*cells, *(self.selection if add else ())}
        if selection:
            self.go(self.cursor if self.cursor in selection else min(selection))
        self.selection = selection

    def select_same_kind(self) -> None:
        """Select the empty cells that are circled, or plain, as the cursor's is.

        A selection of several cells is narrowed. Otherwise they are taken from the whole board.
        """
        circles = self.game.puzzle.clues.circles
        circled = circles[self.cursor]
        among = self.selection if self._several_selected else range(self.size**2)
        cells = [cell for cell in self._empty(among) if circles[cell] == circled]
        kind = "empty circle" if circled else "empty plain cell"
        if not cells:
            where = "selection" if self._several_selected else "board"
            self.say(f"The {where} has no {kind}.")
            return
        self.go(min(cells, key=lambda cell: distance(self.size, self.cursor, cell)))
        self.selection = set(cells)
        if not self.hint:
            tip = key_tip("Press - to rule a digit out.")
            self.note = Note(f"Selected {count_of(len(cells), kind)}. {tip}")

    def toggle_selected(self, cell: Cell) -> None:
        """Add a cell to the selection, or take it out."""
        if cell in self._targets:
            self.select(self._targets - {cell})
        else:
            self.go(cell, select=True)

    def step(self, down: int, right: int, *, select: bool = False) -> None:
        """Move the cursor by some rows and columns."""
        self.go(stepped(self.size, self.cursor, down, right), select=select)

    def follow(self, steps: int) -> None:
        """Move the cursor along its spiral: outward for positive steps, inward for negative."""
        if self.require_spiral("Stepping along a spiral belongs"):
            end = "outer end" if steps > 0 else "centre"
            self._jump(along(self.size, self.place, steps), f"This is the {end} of the spiral.")

    def go_to_twin(self) -> None:
        """Move the cursor to the same place on the other spiral."""
        if self.require_spiral("Twins belong"):
            self._jump(twin(self.size, self.place), f"Dual piece {self.size} has no twin.")

    def _jump(self, place: Label | None, otherwise: str) -> None:
        if place:
            self.go(cell_at(self.size, locate(self.size, place)))
        else:
            self.say(otherwise)

    @property
    def _several_selected(self) -> bool:
        return len(self.selection) > 1

    @property
    def _targets(self) -> set[Cell]:
        """The cells that a command acts on."""
        return self.selection or {self.cursor}

    def _empty(self, cells: Iterable[Cell]) -> list[Cell]:
        """Those of these cells that hold no digit, in reading order."""
        return sorted(cell for cell in cells if not self.state.cells[cell].digit)
