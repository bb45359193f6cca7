"""Games as the store holds them. These encodings are part of the store's format."""

import json
import zlib
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple, get_type_hints

from pulsar_tui.core.grid import Marks, all_digits
from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.state import COLOURS, Content, Edits, Move, State
from pulsar_tui.logic.solver import grade
from pulsar_tui.store.failures import DamageError

NO_GIVENS = "no givens"
_SPIRAL = "spiral"
_LEAST_MEMORY = 1
_SMALL_MOVE_BYTES = 512
_V1_CHANGE_LENGTH = 5
"""A change in version 1 is the cell, its digit and marks before, and its digit and marks after."""


class Header(NamedTuple):
    """A game apart from its moves. Each field is a column of the `attempts` table."""

    puzzle: str
    """The puzzle's key, from `puzzle_key`."""
    size: int
    level: str | None
    position: int
    filled: int
    solved: bool
    won: bool
    seconds: float
    aid: int
    cursor: int
    pencil: bool
    daily: str | None
    repeat: bool


_COLUMN_TYPES = [int if kind is bool else kind for kind in get_type_hints(Header).values()]
"""The type in which SQLite gives back each field of a header."""


class Summary(NamedTuple):
    """All the results for one size and kind of puzzle."""

    size: int
    level: str | None
    """None for the spiral, and `NO_GIVENS` for the figures of that collection."""
    solves: int
    unassisted: int
    best: float | None
    """The fewest seconds that an unassisted solve took, leaving out repeat attempts."""


def kind_name(level: Level | str | None) -> str:
    """What to call a kind of puzzle: by its level, or "spiral" if it has none."""
    return str(level or _SPIRAL)


def spiral_key(size: int) -> str:
    return f"{_SPIRAL} {size}"


def is_spiral_key(key: str) -> bool:
    return key.startswith(f"{_SPIRAL} ")


def puzzle_key(puzzle: Puzzle) -> str:
    """The puzzle spelled out: "spiral 7", or its size, its circles and its givens."""
    return spiral_key(puzzle.size) if puzzle.is_spiral else clues_key(puzzle.clues)


def clues_key(clues: Clues) -> str:
    """The key of the puzzle that these clues make, which need not be solved to find it."""
    circles = "".join("1" if circled else "0" for circled in clues.circles)
    givens = "".join(map(str, clues.givens))
    return f"{clues.size} {circles} {givens}"


def _puzzle_of(key: str) -> Puzzle:
    if is_spiral_key(key):
        return spiral_puzzle(int(key.split()[1]))
    size, circles, givens = key.split()
    is_circled = tuple(char == "1" for char in circles)
    return grade(Clues(int(size), is_circled, tuple(map(int, givens))))


def header_of(game: Game) -> Header:
    return Header(
        puzzle=puzzle_key(game.puzzle),
        size=game.puzzle.size,
        level=game.puzzle.level,
        position=game.position,
        filled=game.state.filled,
        solved=game.state.solved,
        won=game.won,
        seconds=game.seconds,
        aid=game.aid,
        cursor=game.cursor,
        pencil=game.pencil,
        daily=game.daily.isoformat() if game.daily else None,
        repeat=game.repeat,
    )


def checked_header(columns: Sequence[object]) -> Header:
    """Make a header from stored columns. A column of the wrong type is damage."""
    if not all(map(isinstance, columns, _COLUMN_TYPES)):
        raise DamageError
    return Header._make(columns)


def pack(move: Move) -> bytes:
    """Encode a move as compressed JSON, whose checksum also shows damage that SQLite cannot see.

    Each change is a list of the cell, its digit and marks before, and its whole content after.
    Fields that a move's version did not have are missing from its end.
    """
    changes = [[cell, before.digit, before.marks, *after] for cell, before, after in move]
    text = json.dumps(changes, separators=(",", ":"))
    # Setting up zlib's usual tables takes longer than all the rest of packing a small move.
    memory = _LEAST_MEMORY if len(text) < _SMALL_MOVE_BYTES else zlib.DEF_MEM_LEVEL
    compressor = zlib.compressobj(zlib.Z_BEST_SPEED, memLevel=memory)
    return compressor.compress(text.encode()) + compressor.flush()


def restore(header: Header, packed: Iterable[bytes]) -> Game:
    """Replay a stored game. Anything in it that makes no sense raises `DamageError`."""
    try:
        game = Game(_puzzle_of(header.puzzle))
        for data in packed:
            game.play(_unpack(game.state, data))
        _apply_header(game, header)
    except (ValueError, TypeError, LookupError, AttributeError, zlib.error) as error:
        raise DamageError from error
    return game


def _apply_header(game: Game, header: Header) -> None:
    """Put a game whose every move has been played back where the player left it."""
    position_exists = 0 <= header.position <= len(game.moves)
    cursor_on_board = 0 <= header.cursor < game.puzzle.size**2
    if not (position_exists and cursor_on_board):
        raise DamageError
    while game.position > header.position:
        game.undo()
    game.seconds = float(header.seconds)
    game.aid = Aid(header.aid)
    game.won = bool(header.won)
    game.repeat = bool(header.repeat)
    game.cursor = header.cursor
    game.pencil = bool(header.pencil)
    game.daily = date.fromisoformat(header.daily) if header.daily else None


def _unpack(state: State, data: bytes) -> Move:
    """Decode a move, and make sure that it follows from the board as it stands."""
    changes = json.loads(zlib.decompress(data))
    edits = {}
    for cell, digit_before, marks_before, *after in changes:
        before = state.cells[cell]
        follows = before.digit == digit_before and before.marks == marks_before
        edits[cell] = Content(*after)
        if not follows or not 0 <= edits[cell].colour <= COLOURS:
            raise DamageError
    is_version_1 = len(changes[0]) == _V1_CHANGE_LENGTH
    move = state.move(_with_marks_taken(state, edits) if is_version_1 else edits)
    if len(move) != len(changes):
        raise DamageError
    return move


def _with_marks_taken(state: State, edits: Edits) -> Edits:
    """Work out which marks a move took, because version 1 did not record them."""
    enters_a_digit = any(content.digit for content in edits.values())
    with state.supposing(edits):
        allowed = {cell: state.allowed(cell) for cell in edits}

    def taken(old: Content, new: Content, allowed: Marks) -> Marks:
        held = old.marks | old.taken
        if new.digit:
            return held
        cleared_by_player = not new.marks and not enters_a_digit
        if cleared_by_player:
            return 0
        filled_in = new.marks == allowed
        if filled_in:
            held = all_digits(state.size)
        # A lost mark that the rules still allow was rubbed out by the player, not taken.
        return held & ~new.marks & ~allowed

    return {
        cell: new._replace(taken=taken(state.cells[cell], new, allowed[cell]))
        for cell, new in edits.items()
    }
