"""Dailies from release 1.0, which kept no date with them, count for their days."""

from datetime import date, timedelta

import pytest

from pulsar_tui.game.game import Game
from pulsar_tui.logic.generator import daily, daily_kind, generate
from pulsar_tui.store import old_dailies
from pulsar_tui.store.records import pack, puzzle_key
from pulsar_tui.store.store import STORE_NAME, Store
from tests.store.test_store import load, play, sql

MONDAY = date(2026, 12, 14)


@pytest.fixture
def path(home):
    home.mkdir()
    load(home / STORE_NAME, "store-v1")
    return home / STORE_NAME


def add_game(path, puzzle, solved_on=None):
    """Add the last game played as 1.0 would: won on a day, or else with no entry yet."""
    won = solved_on is not None
    kind = f"{puzzle.size}, '{puzzle.level}'"
    columns = f"'{puzzle_key(puzzle)}', {kind}, {won}, 0, {won}, {won}, 75.0, 0"
    sql(path, f"INSERT INTO games VALUES ('id', 'revision', 9, {columns})")
    if won:
        state = Game(puzzle).state
        move = state.move(state.entering(dict(enumerate(puzzle.solution))))
        sql(path, f"INSERT INTO moves VALUES ('id', 0, x'{pack(move).hex()}')")
        sql(path, f"INSERT INTO results VALUES ({kind}, 75.0, 0, '{solved_on} 23:59:00')")


@pytest.mark.parametrize("days_later", [0, 1, 6])
async def test_a_daily_solved_in_its_week_counts_for_its_day(path, days_later):
    add_game(path, daily(MONDAY), solved_on=MONDAY + timedelta(days_later))
    async with Store(path) as store:
        assert await store.dailies() == {MONDAY}
        assert (await store.won_daily(daily(MONDAY), MONDAY)).daily == MONDAY


async def test_another_puzzle_of_the_days_size_and_level_does_not_count(path):
    add_game(path, generate(*daily_kind(MONDAY), "other"), solved_on=MONDAY)
    async with Store(path) as store:
        assert await store.dailies() == set()


async def test_a_daily_solved_before_its_day_does_not_count(path):
    add_game(path, daily(MONDAY), solved_on=MONDAY - timedelta(1))
    async with Store(path) as store:
        assert await store.dailies() == set()


async def test_a_daily_that_was_begun_counts_when_it_is_resumed_and_solved(path, monkeypatch):
    monkeypatch.setattr(old_dailies, "utc_today", lambda: MONDAY + timedelta(1))
    add_game(path, daily(MONDAY))
    async with Store(path) as store:
        game = await store.last_game()
        play(store, game, dict(enumerate(game.puzzle.solution)))
        await store.sync(game)
        assert await store.dailies() == {MONDAY}


@pytest.mark.parametrize("solved_on", ["never", "0000-01-01", "0001-01-01", "9999-12-31"])
async def test_a_win_with_a_senseless_date_is_kept(path, solved_on):
    add_game(path, daily(MONDAY), solved_on=solved_on)
    async with Store(path) as store:
        assert len(await store.summaries()) == 2
        assert await store.dailies() == set()
