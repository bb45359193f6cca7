"""Whether showing an answer would spoil a game: one that is not won, and has not seen it."""

from collections.abc import Sequence

from pulsar_tui.core.phrases import listing
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.store.failures import LOCKED
from pulsar_tui.store.records import Header, puzzle_key
from pulsar_tui.store.store import Store


async def spoiled_games(
    puzzles: Sequence[Puzzle], playing: Game, store: Store, *, even_if_blank: bool
) -> str:
    """Return the games that these answers would spoil, in words, or nothing if there are none.

    `even_if_blank` says whether the game on the board counts before it has had a move or a hint.
    """
    has_something_to_lose = playing.moves or playing.aid or even_if_blank
    names = []
    if playing.puzzle in puzzles and has_something_to_lose and _can_be_spoiled(playing):
        names.append("this game")
    keys = set(map(puzzle_key, puzzles))
    saved = await store.unfinished()
    playing_id = await store.sync(playing)
    others = [game for game_id, game in saved.items() if game_id != playing_id]
    sizes = sorted({game.size for game in others if game.puzzle in keys and _can_be_spoiled(game)})
    if sizes:
        kinds = listing([f"{size}x{size}" for size in sizes])
        names.append(f"your saved {kinds} {'game' if len(sizes) == 1 else 'games'}")
    if puzzles and store.failure == LOCKED:  # The saved games could not be read.
        names.append("any saved game of it")
    return " and ".join(names)


def _can_be_spoiled(game: Game | Header) -> bool:
    return not game.won and game.aid < Aid.ANSWER_SEEN
