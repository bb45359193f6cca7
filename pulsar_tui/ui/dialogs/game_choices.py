"""The games that the new-game dialog offers."""

from dataclasses import dataclass
from datetime import date
from enum import Enum
from typing import NamedTuple

from pulsar_tui.core.errors import PulsarError, printable
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.puzzle import NEW_SIZES, Clues, Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.logic.generator import daily_kind, require_offered, sizes_for
from pulsar_tui.logic.levels import LEVELS
from pulsar_tui.logic.no_givens import figures
from pulsar_tui.store.records import Header, clues_key, kind_name, spiral_key
from pulsar_tui.store.stats import streak
from pulsar_tui.ui.launch import Launch, daily_launch, random_factory

NO_GIVENS = "No givens"
"""The label of the row that opens the collection, and starts no game itself."""


class Progress(Enum):
    """How far a player is with a figure of the collection."""

    UNTRIED = ""
    BEGUN = "begun"
    SOLVED = "✓ solved"


class GameChoice(NamedTuple):
    label: str
    detail: str
    game: Launch | str | None
    """How to start it, or the id of a saved game. It is None if it starts no game."""
    refusal: str = ""
    """Why it cannot be played."""


@dataclass
class GameChoices:
    """What there is to play, given the player's saved games."""

    playing: Puzzle
    playing_id: str | None
    unfinished: dict[str, Header]
    dailies: frozenset[date]
    today: date
    solved: frozenset[str]
    """The keys of the puzzles that have been solved."""
    day: date
    """The day of the daily on offer."""

    def new_games(self, size: int, seed: str | None) -> list[GameChoice]:
        randoms = (_random(size, level, seed) for level in LEVELS)
        return [self._spiral(size), *randoms, self._daily(), self._no_givens(size)]

    def saved_games(self) -> list[GameChoice]:
        return [_saved(game_id, header) for game_id, header in self.unfinished.items()]

    def collection(self, size: int) -> list[Progress]:
        """Return the progress with each figure of this size that needs no givens."""
        return list(map(self._progress, figures(size)))

    def _progress(self, clues: Clues) -> Progress:
        key = clues_key(clues)
        if key in self.solved:
            return Progress.SOLVED
        is_begun = any(game.puzzle == key for game in self.unfinished.values())
        return Progress.BEGUN if is_begun else Progress.UNTRIED

    def _no_givens(self, size: int) -> GameChoice:
        try:
            progress = self.collection(size)
        except PulsarError as error:
            return _refused(NO_GIVENS, NEW_SIZES, error)
        ticks = "".join("✓" if each == Progress.SOLVED else "·" for each in progress)
        return GameChoice(
            NO_GIVENS, f"{ticks}  {progress.count(Progress.SOLVED)} of {len(progress)} solved", None
        )

    def _spiral(self, size: int) -> GameChoice:
        key = spiral_key(size)
        saved = next((name for name, game in self.unfinished.items() if game.puzzle == key), None)
        is_on_the_board = self.playing.is_spiral and self.playing.size == size
        if saved and not is_on_the_board:
            return GameChoice("Spiral", "resumes your game", saved)
        detail = "afresh; this game is kept" if saved else "the original puzzle"
        return GameChoice("Spiral", detail, Launch(spiral_puzzle(size), fresh=is_on_the_board))

    def _daily(self) -> GameChoice:
        size, level = daily_kind(self.day)
        detail = f"{size}x{size} {level}{' ✓' if self.day in self.dailies else ''} or past days"
        if days := streak(self.dailies, self.today):
            detail += f"; streak {days}"
        return GameChoice(f"Daily, {self.day}", detail, daily_launch(self.day))


def puzzle_choice(puzzle: Puzzle) -> GameChoice:
    return GameChoice("Open this id", f"{puzzle.size}x{puzzle.size} {puzzle.level}", Launch(puzzle))


def _random(size: int, level: Level, seed: str | None) -> GameChoice:
    label = f"Random, {level}"
    try:
        require_offered(size, level)
    except PulsarError as error:
        return _refused(label, sizes_for(level), error)
    return GameChoice(label, LEVELS[level].summary, Launch(random_factory(size, level, seed)))


def _refused(label: str, sizes: range, error: PulsarError) -> GameChoice:
    detail = f"sizes {sizes[0]} to {sizes[-1]} only"
    return GameChoice(label, detail, None, f"{str(error).capitalize()}.")


def _kind_of(game: Header) -> str:
    same_size = figures(game.size) if game.size in NEW_SIZES else ()
    for number, clues in enumerate(same_size, 1):
        if clues_key(clues) == game.puzzle:
            return f"{NO_GIVENS} {number},"
    return printable(kind_name(game.level)).capitalize()


def _saved(game_id: str, game: Header) -> GameChoice:
    label = f"{_kind_of(game)} {game.size}x{game.size}"
    detail = f"{game.filled}/{game.size**2}  {duration(game.seconds)}"
    if game.daily:
        detail = f"daily of {printable(game.daily)}  {detail}"
    if game.repeat:
        detail += "  repeat"
    return GameChoice(label, detail, game_id)
