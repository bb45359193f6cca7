"""Games as the store holds them. These encodings are part of the store's format."""

import json
import zlib
from collections.abc import Iterable
from typing import NamedTuple

from pulsar_tui.core.puzzle import Clues, Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.state import Change, Content, Move
from pulsar_tui.logic.solver import grade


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
    )


def pack(move: Move) -> bytes:
    """Compressed JSON, whose checksum also shows damage that SQLite cannot see."""
    rows = [[cell, *before, *after] for cell, before, after in move]
    return zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 1)


def restore(header: Header, packed: Iterable[bytes]) -> Game:
    """Replay a stored game, and make sure that each move follows from the last."""
    try:
        game = Game(_puzzle(header.puzzle))
        for data in packed:
            rows = json.loads(zlib.decompress(data))
            move = tuple(Change(row[0], Content(*row[1:3]), Content(*row[3:5])) for row in rows)
            if move != game.state.move({cell: after for cell, _, after in move}):
                raise DamageError
            game.play(move)
        if not 0 <= header.position <= len(game.moves):
            raise DamageError
        while game.position > header.position:
            game.undo()
        game.seconds, game.aid, game.won = float(header.seconds), Aid(header.aid), bool(header.won)
    except (ValueError, TypeError, LookupError, AttributeError, zlib.error) as error:
        raise DamageError from error
    return game


def _puzzle(key: str) -> Puzzle:
    if key.startswith("spiral "):
        return spiral_puzzle(int(key.split()[1]))
    size, circles, givens = key.split()
    return grade(Clues(int(size), tuple(c == "1" for c in circles), tuple(map(int, givens))))
