"""What is being typed: the one value that says what the next digit means."""

from collections.abc import Collection
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from pulsar_tui.core.grid import Cell
from pulsar_tui.game.state import COLOURS

LARGEST_PINNED = 9


class Verb(StrEnum):
    """What a number is for. All but writing are asked for by a key."""

    WRITE = "write"
    FIND = "find"
    COLOUR = "colour"
    RULE_OUT = "rule out"
    PIN = "pin"


class Request(NamedTuple):
    """A number, and what to do with it."""

    verb: Verb
    number: int
    cells: Collection[Cell] = ()
    """With none, it is for the selection or the cursor."""
    replaces_move: bool = False
    """Whether its first digit has made a move of its own, which must be taken back."""

    def is_in_range(self, size: int) -> bool:
        if self.verb == Verb.COLOUR:
            return self.number <= COLOURS
        has_no_pins = self.verb == Verb.PIN and size > LARGEST_PINNED
        return 1 <= self.number <= size and not has_no_pins

    def may_grow(self, size: int) -> bool:
        """Say whether a second digit could follow, as 2 extends 1 to 12."""
        return self.verb != Verb.COLOUR and 10 * self.number <= size


class Phase(Enum):
    IDLE = auto()
    """The next digit is written on the board."""
    ASKING = auto()
    """A key has asked for a number, and none of it has been typed."""
    GROWING = auto()
    """A digit has been acted on, and a second may yet extend it."""
    REPEATABLE = auto()
    """As when idle, but the key that was just answered would take the same cells again."""


class Typing(NamedTuple):
    """Each method gives the value that follows an event, or the request that a digit makes."""

    phase: Phase = Phase.IDLE
    verb: Verb = Verb.WRITE
    cells: Collection[Cell] = ()
    """The cells of the last request, which the next with the same verb is for too."""
    first_digit: int = 0
    made_a_move: bool = False
    """Whether the first digit changed the board."""

    @property
    def is_asking(self) -> bool:
        return self.phase == Phase.ASKING

    @property
    def prompt(self) -> Verb | None:
        """What the next digit is for, if not for the board."""
        is_for_the_board = self.verb == Verb.WRITE or self.phase == Phase.REPEATABLE
        return None if is_for_the_board else self.verb

    def asked(self, verb: Verb) -> "Typing":
        """A key asks for a number. Pressed again, it goes on asking, unless it is find's."""
        if verb != self.verb:
            return Typing(Phase.ASKING, verb)
        stops_finding = self.is_asking and verb == Verb.FIND
        return Typing() if stops_finding else self.asked_again()

    def asked_again(self) -> "Typing":
        """Any digit typed at the prompt is forgotten."""
        return Typing(Phase.ASKING, self.verb, self.cells)

    def request(self, digit: int, size: int) -> Request:
        """A digit is typed. On the board, one that would make too large a number starts anew."""
        number = 10 * self.first_digit + digit
        if self.prompt:
            return Request(self.verb, number, self.cells, self.made_a_move)
        if number <= size:
            return Request(Verb.WRITE, number, (), self.made_a_move)
        return Request(Verb.WRITE, digit)

    @staticmethod
    def acted_on(request: Request, *, made_a_move: bool) -> "Typing":
        """A request has been carried out."""
        return Typing(Phase.GROWING, request.verb, request.cells, request.number, made_a_move)

    def closed(self) -> "Typing":
        """No second digit will come. A prompt that has had no answer goes on asking."""
        return self.ended() if self.phase == Phase.GROWING else self

    def refused(self) -> "Typing":
        """The number is out of range. If it was one digit, its prompt asks again."""
        if self.is_asking:
            return self
        return self.ended() if self.prompt else Typing()

    def ended(self) -> "Typing":
        """The number is whole."""
        return Typing(Phase.REPEATABLE, self.verb, self.cells) if self.cells else Typing()
