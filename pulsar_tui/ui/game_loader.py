"""Putting another game on the board, which may have to wait for its puzzle to be made."""

from functools import partial

from textual.worker import Worker

from pulsar_tui.core.phrases import ESC, key_tip
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.store.store import Store
from pulsar_tui.ui.base_app import BaseApp
from pulsar_tui.ui.launch import Launch, open_game
from pulsar_tui.ui.screens.play.screen import PlayScreen


class GameLoader:
    """While a puzzle is being made, keys are held for the new game, and Esc cancels it."""

    def __init__(self, app: BaseApp, store: Store, play: PlayScreen) -> None:
        self._app = app
        self._store = store
        self._play = play
        self._making: Worker[None] | None = None

    @property
    def is_making_a_puzzle(self) -> bool:
        return self._making is not None

    async def load(self, choice: Launch | str) -> None:
        """Change to a new game, or to the saved one with this id."""
        if isinstance(choice, str):
            self._begin(await self._store.game(choice))
        elif isinstance(choice.puzzle, Puzzle):
            self._begin(await self._open(choice))
        else:
            self._play.session.say("Making a puzzle... " + key_tip(f"({ESC} cancels)"))
            self._making = self._app.run_worker(partial(self._make, choice))
            self._app.input.hold(self._cancel)

    async def _open(self, launch: Launch) -> Game:
        return await open_game(launch, self._store, self._app.environment.executor)

    async def _make(self, launch: Launch) -> None:
        game = await self._open(launch)
        making = self._making

        async def begin() -> None:
            if making is self._making:  # Esc may have come since.
                self._making = None
                self._begin(game)
                self._app.input.release()

        self._app.input.add(begin)

    def _cancel(self) -> None:
        if self._making:
            self._making.cancel()
        self._making = None

    def _begin(self, game: Game | None) -> None:
        if game:
            self._play.save(leaving=True)
            self._play.begin(game)
