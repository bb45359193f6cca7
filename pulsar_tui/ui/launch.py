"""What a player asked for at the start, and the game that it comes to."""

import os
import re
from collections.abc import Awaitable, Callable
from datetime import date
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from pulsar_tui.core.puzzle import Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.logic.generator import daily, generate
from pulsar_tui.logic.solver import grade
from pulsar_tui.store.store import Store

PuzzleFactory: TypeAlias = Callable[[], Puzzle]
"""How to get a puzzle. It can be pickled, to run in another process."""
PuzzleExecutor: TypeAlias = Callable[[PuzzleFactory], Awaitable[Puzzle]]
"""Somewhere to make a puzzle without holding up the screen."""

DEFAULT_SIZE = 7
MISTYPED_ID = "That puzzle id is mistyped or cut short."
_PASTED_ID = re.compile(r"(?:.*(?:--puzzle|Puzzle)\s+)?([4-9]-[0-9A-Za-z]{6,})", re.DOTALL)
_LONGEST_PASTE = 1000


class Launch(NamedTuple):
    """A puzzle to play, the screen to open it on, and the options for the terminal."""

    puzzle: Puzzle | PuzzleFactory | None = None
    """None resumes the last game."""
    fresh: bool = False
    screen: Literal["play", "reveal", "explore", "demo", "tour", "lesson"] = "play"
    theme: str | None = None
    ascii: bool = False
    animate: bool = True
    daily: date | None = None
    """The day whose puzzle it is."""
    mouse: bool = True
    """False leaves the mouse to the terminal."""
    bookmark: str = ""
    """The action that takes a visitor back to where they were before they watched."""

    @property
    def asks_to_play(self) -> bool:
        """Whether it names a game or a screen, and not only options for the terminal."""
        return self.puzzle is not None or self.fresh or self.screen != "play"


def random_factory(size: int, level: Level, seed: str | None = None) -> PuzzleFactory:
    return partial(generate, size, level, os.urandom(8).hex() if seed is None else seed)


def daily_launch(day: date) -> Launch:
    return Launch(partial(daily, day), daily=day)


async def open_game(launch: Launch, store: Store, executor: PuzzleExecutor) -> Game:
    """Return the saved game that a launch resumes, or else a new one."""
    wanted = launch.puzzle
    day = launch.daily
    if wanted is None:
        last = await store.last_game()
        if last and not launch.fresh:
            return last
        wanted = last.puzzle if last else spiral_puzzle(DEFAULT_SIZE)
        day = last.daily if last else None
    puzzle = wanted if isinstance(wanted, Puzzle) else await executor(wanted)
    game = await (_fresh_game(puzzle, store) if launch.fresh else _saved_game(puzzle, day, store))
    game.daily = day or game.daily
    return game


async def _saved_game(puzzle: Puzzle, day: date | None, store: Store) -> Game:
    """Return a daily as it was won, and any other puzzle as it was left."""
    if day and (won := await store.won_daily(puzzle, day)):
        won.return_to_win()
        return won
    return await store.game_of(puzzle)


async def _fresh_game(puzzle: Puzzle, store: Store) -> Game:
    """Return a blank game. A first attempt that is still blank goes on, and keeps its standing."""
    if not puzzle.is_spiral:
        latest = await store.game_of(puzzle)
        if not (latest.moves or latest.repeat):
            return latest
    return await store.new_game(puzzle)


def pasted_puzzle(text: str) -> Puzzle | None:
    """Return the puzzle whose id this is, alone or at the end of a shared line.

    Text that has the shape of an id, but is not one, raises PulsarError.
    """
    match = _PASTED_ID.fullmatch(text.strip()) if len(text) < _LONGEST_PASTE else None
    return grade(ids.decode(match[1])) if match else None
