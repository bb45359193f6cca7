"""Whether showing an answer would spoil a game, which is to make it assisted."""

from collections.abc import Sequence

from pulsar_tui.core.phrases import listing
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.store.records import Header, puzzle_key
from pulsar_tui.store.store import Store


async def spoiled_games(
    puzzles: Sequence[Puzzle], playing: Game, store: Store, *, even_if_blank: bool
) -> str:
    """Return the games that these answers would spoil, in words, or nothing if there are none.

    `even_if_blank` says whether the game on the board counts before it has had a move.
    """
    has_something_to_lose = bool(playing.moves) or even_if_blank
    names = []
    if playing.puzzle in puzzles and has_something_to_lose and playing.can_set_record:
        names.append("this game")
    keys = set(map(puzzle_key, puzzles))
    saved = await store.unfinished()
    playing_id = await store.sync(playing)
    others = [game for game_id, game in saved.items() if game_id != playing_id]
    sizes = sorted({game.size for game in others if game.puzzle in keys and _can_set_record(game)})
    if sizes:
        kinds = listing([f"{size}x{size}" for size in sizes])
        names.append(f"your saved {kinds} {'game' if len(sizes) == 1 else 'games'}")
    return " and ".join(names)


def _can_set_record(saved: Header) -> bool:
    return not (saved.won or saved.aid or saved.repeat)
