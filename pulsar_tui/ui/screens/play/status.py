"""What the playing screen says of the game as a whole, and of its saving."""

from collections.abc import Callable
from datetime import date

from pulsar_tui.core.errors import printable
from pulsar_tui.core.phrases import button, duration
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.game.notes import Note
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.store.failures import LOCKED, UNWRITABLE
from pulsar_tui.store.records import NO_GIVENS
from pulsar_tui.store.stats import is_daily_due, streak
from pulsar_tui.store.store import Store

_ASSISTED = "Moves, a hint or the answer have been shown, so this game is assisted."
_WELCOME = Note(
    f"New here? Press {button('question_mark', '?')} for an example and a guided game.", "welcome"
)
_W, _Y, _N = map(button, "wyn")
_WATCH_OR_SHARE = f"Press {_W} to watch your solve, {_Y} to share it, or {_N}"
_DAILY_IS_READY = (
    f"Today's daily is ready: press {_N}. Or {_W} watches this solve, and {_Y} shares it."
)


class Status:
    def __init__(self, game: Game, store: Store, today: Callable[[], date]) -> None:
        self._game = game
        self._today = today
        self._dailies: frozenset[date] | None = None
        """The days that are solved, once a solved daily has needed them."""
        self._store = store
        self.puzzle_id = "" if game.puzzle.is_spiral else ids.encode(game.puzzle.clues)
        self.left_tour_at: int | None = None
        """The game's version when the player last came to it from the tour."""
        self._record = ""
        self._streak = ""
        self._next = _what_next(game.puzzle)

    async def read_records(self) -> None:
        """Find how a game that has just been won compares with the player's others."""
        game = self._game
        await self._store.sync(game)
        kind = (game.puzzle.size, NO_GIVENS if number_of(game.puzzle) else game.puzzle.level)
        summaries = await self._store.summaries()
        best = next((each.best for each in summaries if (each.size, each.level) == kind), None)
        if best is not None:  # There is none if the store could not be read or written.
            is_beaten = best < game.seconds
            self._record = f"Your best is {duration(best)}." if is_beaten else "Your best time!"
        if game.daily and (days := streak(await self._store.dailies(), self._today())):
            self._streak = f"Daily streak: {days}."

    async def read_dailies(self) -> None:
        if self._dailies is None and self._game.daily and self._game.state.solved:
            self._dailies = await self._store.dailies()

    def for_watchers(self) -> Note:
        game = self._game
        return Note(f"Solved in {duration(game.seconds)}.", "good") if game.state.solved else Note()

    def for_player(self) -> Note:
        game = self._game
        if self.left_tour_at == game.version:
            return Note(f"Press {button('g')} to go back to the tour, where you left it.")
        if game.state.solved:
            how = ["with help."] if game.aid else ["unassisted.", self._record]
            if game.repeat:
                how = ["on a repeat attempt, which sets no record."]
            is_due = is_daily_due(game, self._dailies or frozenset(), self._today())
            what_next = _DAILY_IS_READY if is_due else self._next
            words = [f"Solved in {duration(game.seconds)},", *how, self._streak, what_next]
            return Note(" ".join(filter(None, words)), "good")
        if game.repeat and not game.moves:
            return Note("You have tried this puzzle before, so this game sets no record.")
        if game.aid and not game.moves:
            return Note(_ASSISTED)
        if not (game.moves or self.puzzle_id or "lesson" in self._store.settings):
            return _WELCOME
        return Note()


def _what_next(puzzle: Puzzle) -> str:
    if puzzle.is_spiral:
        return f'{_WATCH_OR_SHARE} and "No givens" for more like it.'
    return f"{_WATCH_OR_SHARE} for {'the next figure' if number_of(puzzle) else 'a new game'}."


class StoreWarnings:
    """Notices when the store fails, sets a damaged file aside, or forks a game into a copy."""

    def __init__(self, store: Store, *, name_folders: bool) -> None:
        """`name_folders` allows a file's whole path, which a server keeps from its visitors."""
        self._store = store
        self._name_folders = name_folders
        self._files_reported = 0
        self._forks_reported = 0

    def take(self) -> Note | None:
        """Return one warning that has not been given yet, if there is any."""
        store = self._store
        if len(store.set_aside) > self._files_reported:
            self._files_reported = len(store.set_aside)
            path = store.set_aside[-1]
            place = printable(str(path) if self._name_folders else path.name)
            text = f"The saved games were damaged, and are set aside as {place}"
            return Note(text, "warn", private=True)
        if store.forks > self._forks_reported:
            self._forks_reported = store.forks
            text = f"The saved game has other moves, so this is now a copy. Press {_N} for both."
            return Note(text, private=True)
        if store.failure != store.failure_told:
            store.failure_told = failure = store.failure
            if not failure:
                return Note("The game is being saved again.", private=True)
            may_hide_games = failure in (LOCKED, UNWRITABLE)
            hidden = " They are safe, but may be hidden." if may_hide_games else ""
            return Note(f"This game is not being saved: {failure}.{hidden}", "warn", private=True)
        return None
