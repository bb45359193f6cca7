"""Games as the store holds them. These encodings are part of the store's format."""

import json
import zlib
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from pulsar_tui.core.grid import Marks, all_digits
from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.state import COLOURS, Content, Edits, Move, State
from pulsar_tui.logic.solver import grade

_V1_FIELDS = 5


class DamageError(Exception):
    """The store holds something that this program did not write."""


class Header(NamedTuple):
    """A game apart from its moves."""

    puzzle: str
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


class Summary(NamedTuple):
    """All the results for one size and kind of puzzle."""

    size: int
    level: str | None
    solves: int
    unassisted: int
    best: float | None


def kind_name(level: Level | str | None) -> str:
    return str(level or "spiral")


def spiral_key(size: int) -> str:
    return f"spiral {size}"


def puzzle_key(puzzle: Puzzle) -> str:
    """The puzzle spelled out: "spiral 7", or its size, its circles and its givens."""
    size, circles, givens = puzzle.clues
    if puzzle.is_spiral:
        return spiral_key(size)
    return f"{size} {''.join('01'[c] for c in circles)} {''.join(map(str, givens))}"


def header_of(game: Game) -> Header:
    puzzle, state = game.puzzle, game.state
    return Header(
        puzzle_key(puzzle),
        puzzle.size,
        puzzle.level,
        game.position,
        state.filled,
        state.solved,
        game.won,
        game.seconds,
        game.aid,
        game.cursor,
        game.pencil,
        game.daily.isoformat() if game.daily else None,
    )


def pack(move: Move) -> bytes:
    """Compressed JSON, whose checksum also shows damage that SQLite cannot see."""
    rows = [[cell, before.digit, before.marks, *after] for cell, before, after in move]
    return zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 1)


def restore(header: Header, packed: Iterable[bytes]) -> Game:
    """Replay a stored game, and make sure that each move follows from the last."""
    try:
        game = Game(_puzzle(header.puzzle))
        for data in packed:
            game.play(_unpack(game.state, json.loads(zlib.decompress(data))))
        if (
            not 0 <= header.position <= len(game.moves)
            or not 0 <= header.cursor < game.puzzle.size**2
        ):
            raise DamageError
        game.cursor, game.pencil = header.cursor, bool(header.pencil)
        game.daily = date.fromisoformat(header.daily) if header.daily else None
        while game.position > header.position:
            game.undo()
        game.seconds, game.aid, game.won = float(header.seconds), Aid(header.aid), bool(header.won)
    except (ValueError, TypeError, LookupError, AttributeError, zlib.error) as error:
        raise DamageError from error
    return game


def _unpack(state: State, rows: list[list[int]]) -> Move:
    if any(state.cells[row[0]][:2] != tuple(row[1:3]) for row in rows):
        raise DamageError
    edits: Edits = {row[0]: Content(*row[3:]) for row in rows}
    if not all(0 <= content.colour <= COLOURS for content in edits.values()):
        raise DamageError
    move = state.move(_with_marks_taken(state, edits) if len(rows[0]) == _V1_FIELDS else edits)
    if len(move) != len(rows):
        raise DamageError
    return move


def _with_marks_taken(state: State, edits: Edits) -> Edits:
    """Version 1 did not record which marks an entry took. They are those lost to a placed digit."""
    before = {cell: state.cells[cell] for cell in edits}
    enters = any(content.digit for content in edits.values())
    for cell, content in edits.items():
        state.write(cell, content)
    allowed = {cell: state.allowed(cell) for cell in edits}
    for cell, content in before.items():
        state.write(cell, content)

    def taken(old: Content, new: Content, allowed: Marks) -> Marks:
        if new.digit:
            return old.marks | old.taken
        had = all_digits(state.size) if new.marks == allowed else old.marks | old.taken
        return had & ~new.marks & ~allowed if new.marks or enters else 0

    return {c: new._replace(taken=taken(before[c], new, allowed[c])) for c, new in edits.items()}


def _puzzle(key: str) -> Puzzle:
    if key.startswith("spiral "):
        return spiral_puzzle(int(key.split()[1]))
    size, circles, givens = key.split()
    return grade(Clues(int(size), tuple(c == "1" for c in circles), tuple(map(int, givens))))
