"""A game's clock, and when the game is saved."""

from collections.abc import Callable

from pulsar_tui.game.game import Game
from pulsar_tui.store.store import Store

_SAVE_CLOCK_EVERY = 5.0
"""While the clock runs, an unchanged game is saved again after this many seconds."""


class Autosave:
    """Runs one game's clock, and saves the game when there is something new to save."""

    def __init__(self, game: Game, store: Store, clock: Callable[[], float]) -> None:
        self._game = game
        self._store = store
        self._clock = clock
        self._running_since: float | None = None
        """When the game's time was last brought up to date, or None if its clock is stopped."""
        self._saved_snapshot: object = None
        self._saved_seconds = 0.0

    @property
    def clock_is_running(self) -> bool:
        return self._running_since is not None

    def update_clock(self, *, in_view: bool) -> None:
        """Add the time since the last call. Only an unsolved game in view keeps running."""
        game = self._game
        now = self._clock()
        if self._running_since is not None:
            game.seconds += now - self._running_since
        should_run = in_view and not (game.won or game.state.solved)
        self._running_since = now if should_run else None

    def save(self, *, anyway: bool) -> None:
        """Save the game if it has changed or its saved time is stale. `anyway` forces a save."""
        game = self._game
        is_running = self.clock_is_running
        # Moving the cursor causes no save while the clock runs, since one is soon due.
        cursor = None if is_running else game.cursor
        snapshot = (game.version, game.aid, game.pencil, cursor)
        allowed_lag = _SAVE_CLOCK_EVERY if is_running else 0
        time_is_stale = game.seconds - self._saved_seconds > allowed_lag
        if anyway or time_is_stale or snapshot != self._saved_snapshot:
            self._saved_snapshot = snapshot
            self._saved_seconds = game.seconds
            self._store.save(game)
