"""A game's clock, and when the game is saved."""

from collections.abc import Callable

from pulsar_tui.game.game import Game
from pulsar_tui.store.store import Store

_SAVE_CLOCK_EVERY = 5.0


class Autosave:
    def __init__(self, game: Game, store: Store, clock: Callable[[], float]) -> None:
        self._game, self._store, self._clock = game, store, clock
        self._running_since: float | None = None
        self._saved_version: object = None
        self._saved_seconds = 0.0

    def update_clock(self, *, in_view: bool) -> None:
        game, now = self._game, self._clock()
        if self._running_since is not None:
            game.seconds += now - self._running_since
        self._running_since = now if in_view and not (game.won or game.state.solved) else None

    def save(self, *, anyway: bool) -> None:
        """Save what has changed. While the clock runs, the cursor is saved only along with it."""
        game, running = self._game, self._running_since is not None
        version = (game.version, game.aid, game.pencil, None if running else game.cursor)
        late = game.seconds - self._saved_seconds > (_SAVE_CLOCK_EVERY if running else 0)
        if anyway or late or version != self._saved_version:
            self._saved_version, self._saved_seconds = version, game.seconds
            self._store.save(game)
