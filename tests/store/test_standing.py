"""Only a first attempt at a new puzzle sets a record, however the games are shared out."""

from datetime import date

import pytest

from pulsar_tui.core.puzzle import Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.logic.generator import generate
from pulsar_tui.store.records import puzzle_key
from pulsar_tui.store.store import STORE_NAME, Store
from tests.store.test_store import play

PUZZLE = generate(4, Level.EASY, "1")
ANSWER = {
    cell: digit for cell, digit in enumerate(PUZZLE.solution) if not PUZZLE.clues.givens[cell]
}
ONE_MOVE = dict([next(iter(ANSWER.items()))])
DAY = date(2026, 12, 14)


@pytest.fixture
def path(home):
    return home / STORE_NAME


async def played(store, entries, game=None):
    game = play(store, game or await store.new_game(PUZZLE), entries)
    store.save(game)
    await store.sync(game)
    return game


async def unassisted(store):
    return (await store.summaries())[-1].unassisted


async def leave_and_forget(store):
    await played(store, {0: 7}, Game(spiral_puzzle(7)))
    store.forget_idle()


async def test_a_discarded_attempt_was_still_the_first(path):
    async with Store(path) as store:
        store.discard(await store.sync(await played(store, ONE_MOVE)))
        await played(store, ANSWER)
        assert await unassisted(store) == 0


async def test_an_answer_seen_with_no_game_saved_makes_the_first_attempt_assisted(path):
    async with Store(path) as store:
        store.mark_answer_seen(PUZZLE)
    async with Store(path) as store:
        assert (await played(store, ANSWER)).aid == Aid.ANSWER_SEEN
        assert await unassisted(store) == 0


@pytest.mark.parametrize(("elsewhere", "records"), [({}, 1), (ONE_MOVE, 0), (ANSWER, 0)])
async def test_a_move_in_a_later_attempt_ends_the_first(path, elsewhere, records):
    async with Store(path) as one, Store(path) as two:
        first = await played(one, ONE_MOVE)
        await played(two, elsewhere)
        await played(one, ANSWER, first)
        assert await unassisted(one) == records


async def test_two_windows_that_open_a_puzzle_at_once_set_one_record(path):
    async with Store(path) as one, Store(path) as two:
        first = await one.game_of(PUZZLE)
        second = await two.game_of(PUZZLE)
        await played(one, ANSWER, first)
        assert (await played(two, ANSWER, second)).repeat
        assert await unassisted(one) == 1


@pytest.mark.parametrize("forgotten", [False, True])
async def test_a_window_left_open_cannot_win_the_same_attempt_again(path, forgotten):
    async with Store(path) as one, Store(path) as two:
        first = await played(one, ONE_MOVE)
        stale = await two.game_of(PUZZLE)
        await played(one, ANSWER, first)
        if forgotten:
            await leave_and_forget(one)
            await one.unfinished()
        await played(two, ANSWER, stale)
        assert await unassisted(one) == 1


async def test_a_hint_in_a_window_that_has_fallen_behind_counts(path):
    async with Store(path) as one, Store(path) as two:
        first = await played(one, {})
        stale = await two.game_of(PUZZLE)
        await played(one, ONE_MOVE, first)
        stale.receive(Aid.HINTED)
        await played(two, {}, stale)
        assert (await played(one, ANSWER, first)).aid == Aid.HINTED


async def test_a_second_window_cannot_turn_the_clock_back(path):
    async with Store(path) as one, Store(path) as two:
        first = await played(one, {})
        stale = await two.game_of(PUZZLE)
        first.seconds = 600.0
        await played(one, {}, first)
        assert (await played(two, ANSWER, stale)).seconds == 600
        assert (await one.summaries())[0].best == 600


async def test_a_forgotten_game_is_still_solved_and_tried(path):
    async with Store(path) as store:
        game_id = await store.sync(await played(store, ANSWER))
        await leave_and_forget(store)
        assert await store.game(game_id) is None
        assert await store.solved_keys() == {puzzle_key(PUZZLE)}
        assert (await store.game_of(PUZZLE)).repeat


@pytest.mark.parametrize("entries", [{}, ANSWER], ids=["blank", "solved"])
async def test_the_latest_dailys_first_attempt_is_not_forgotten(path, entries):
    async with Store(path) as store:
        games = [Game(PUZZLE), Game(PUZZLE)]
        for game in games:
            game.daily = DAY
            await played(store, entries, game)
        await leave_and_forget(store)
        assert await store.game(await store.sync(games[0]))
        assert await store.game(await store.sync(games[1])) is None


async def test_a_win_made_while_the_store_could_not_be_opened_is_judged_when_it_can(tmp_path):
    (blocker := tmp_path / "folder").touch()
    path = blocker / STORE_NAME
    async with Store(path) as late:
        await played(late, ANSWER)
        blocker.unlink()
        async with Store(path) as other:
            await played(other, ONE_MOVE)
    async with Store(path) as store:
        assert await unassisted(store) == 0
