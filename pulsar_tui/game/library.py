"""A player's saved games, results and settings.

All disk work happens in order on one thread, so saving never holds up a key press.
"""

import asyncio
import os
from collections import deque
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from sqlite3 import Connection
from typing import TypeVar
from weakref import WeakKeyDictionary

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game import queries
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.queries import Draft
from pulsar_tui.game.records import Header, Result, Tally, header_of, puzzle_key, spiral_key
from pulsar_tui.game.state import Move
from pulsar_tui.game.store import Store

T = TypeVar("T")

STORE_NAME = "games.sqlite3"
_MAX_UNSAVED = 8
"""How many games stay in memory while the store cannot take them, where its size is capped."""


def data_folder() -> Path:
    if home := os.environ.get("PULSAR_TUI_HOME"):
        return Path(home).expanduser()
    from platformdirs import user_data_path

    return user_data_path("pulsar-tui", appauthor=False)


class Library:
    """Use as `async with Library(path) as library`. With no path it lasts only as long as that."""

    def __init__(self, path: Path | None, max_bytes: int | None = None, unsaved: str = "") -> None:
        self.settings: dict[str, str] = {}
        self._store = Store(path, max_bytes, unsaved)
        self._capped = max_bytes is not None
        self._thread = ThreadPoolExecutor(1, "store")
        self._drafts: WeakKeyDictionary[Game, Draft] = WeakKeyDictionary()
        self._waiting: dict[Draft, Game] = {}
        """Games whose last moves are not in the store, for the saving thread alone."""
        self._changes: deque[Callable[[], None]] = deque()

    async def __aenter__(self) -> "Library":
        await self._run(self._store.open)
        self.settings = await self._read(queries.settings, {})
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._run(self._store.close)
        self._thread.shutdown()

    @property
    def trouble(self) -> str:
        """Why nothing is being saved, or nothing."""
        return self._store.trouble

    @property
    def set_aside(self) -> list[Path]:
        """Where damaged stores have been put."""
        return self._store.set_aside

    @property
    def forks(self) -> int:
        """How often a game was saved as a copy because another program had moved in it."""
        return self._store.forks

    def save(self, game: Game) -> None:
        """Keep whatever is new in a game, and its result if it has just been won."""
        if game.state.solved and not game.won:
            game.won = True
            result = Result(game.puzzle.size, game.puzzle.level, game.seconds, game.aid > Aid.NONE)
            self._chore(object(), partial(queries.add_result, result=result))
        header = header_of(game)
        draft = self._drafts.setdefault(game, Draft(header))
        self._submit(partial(self._update, game, draft, header, *game.take_news()))

    def set(self, name: str, value: str) -> None:
        self.settings[name] = value
        self._chore(name, partial(queries.set_setting, name=name, value=value))

    def spoil_spiral(self, size: int) -> None:
        """Count the saved games of a spiral as assisted, now that its answer has been shown."""
        self._chore(size, partial(queries.spoil, puzzle=spiral_key(size)))

    def discard(self, game_id: str) -> None:
        self._chore(game_id, partial(queries.discard, game_id=game_id))

    def forget_solved(self) -> None:
        self._chore(queries.forget_solved, queries.forget_solved)

    async def last_game(self) -> Game | None:
        return await self._load(lambda db: queries.latest(db, None))

    async def game_of(self, puzzle: Puzzle) -> Game:
        """The puzzle's game if it is unfinished, else a new one."""
        key = puzzle_key(puzzle)
        game = await self._run(partial(self._unsaved, key))
        game = game or await self._load(lambda db: queries.latest(db, key))
        return game if game and not game.state.solved else Game(puzzle)

    async def game(self, game_id: str) -> Game | None:
        return await self._load(lambda _: game_id)

    async def unfinished(self) -> dict[str, Header]:
        return await self._read(queries.unfinished, {})

    async def tallies(self) -> list[Tally]:
        return await self._read(queries.tallies, [])

    async def _load(self, find: Callable[[Connection], str | None]) -> Game | None:
        def load(db: Connection) -> tuple[Game, Draft] | None:
            game_id = find(db)
            for draft in self._store.drafts:
                if draft.stored and draft.stored.game_id == game_id:
                    return self._waiting[draft], draft
            return queries.read(db, game_id) if game_id else None

        if found := await self._read(load, None):
            self._drafts[found[0]] = found[1]
        return found[0] if found else None

    def _unsaved(self, key: str) -> Game | None:
        self._store.flush()
        drafts = reversed(self._store.drafts)
        return next((self._waiting[d] for d in drafts if d.header.puzzle == key), None)

    def _update(
        self, game: Game, draft: Draft, header: Header, kept: int, news: list[Move]
    ) -> None:
        draft.header, draft.moves[kept:], draft.kept = header, news, min(draft.kept, kept)
        drafts = self._store.drafts
        drafts.pop(draft, None)
        drafts[draft] = None
        if self._capped and len(drafts) > _MAX_UNSAVED:
            del drafts[next(iter(drafts))]
        self._waiting = {d: self._waiting.get(d, game) for d in drafts}

    def _chore(self, key: Hashable, chore: Callable[[Connection], None]) -> None:
        self._submit(lambda: self._store.chores.update({key: chore}))

    def _submit(self, change: Callable[[], None]) -> None:
        self._changes.append(change)
        self._thread.submit(self._write)

    def _write(self) -> None:
        """Write all the changes that have piled up, in one transaction."""
        if count := len(self._changes):
            for _ in range(count):
                self._changes.popleft()()
            self._store.flush()

    async def _read(self, query: Callable[[Connection], T], otherwise: T) -> T:
        return await self._run(partial(self._store.read, query, otherwise))

    async def _run(self, work: Callable[[], T]) -> T:
        return await asyncio.shield(asyncio.wrap_future(self._thread.submit(work)))
