"""What the player is told of first and later attempts, and of a daily that is solved."""

import sqlite3
from contextlib import closing
from datetime import date

import pytest

from pulsar_tui.core.grid import rows_of
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.logic.generator import daily
from pulsar_tui.store import database
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.ui.launch import daily_launch
from pulsar_tui.ui.screens.play.messages import share_line
from tests.support.pilot import playing

MONDAY = date(2026, 12, 14)
BY_ID = f"--puzzle {ids.encode(daily(MONDAY).clues)}"
LINE = "Pulsar daily 2026-12-14, 5x5 easy, in 00:42, unassisted. Streak: 1"
REPEAT = "on a repeat attempt, which sets no record."


@pytest.fixture
def opened(home, monkeypatch):
    monkeypatch.setattr("pulsar_tui.cli.play.utc_today", lambda: MONDAY)
    return lambda options: playing(options, path=home / STORE_NAME, today=lambda: MONDAY)


async def win(player, seconds):
    await player.wait(seconds)
    puzzle = player.session.game.puzzle
    entries = [0 if puzzle.clues.givens[cell] else d for cell, d in enumerate(puzzle.solution)]
    await player.fill(rows_of(puzzle.size, entries))


async def solve(opened, options, seconds=42):
    async with opened(options) as player:
        await win(player, seconds)
        assert player.shows("unassisted. Your best time!")


@pytest.mark.parametrize("first", ["--daily", BY_ID])
async def test_a_solved_daily_reopens_with_its_time_line_and_replay(opened, first):
    await solve(opened, first)
    async with opened("--daily") as player:
        assert player.shows("Solved in 00:42, unassisted.")
        await player.press("y")
        assert player.app.clipboard == LINE
        await player.press("y", "w")
        assert player.screen_name == "ReplayScreen"


@pytest.mark.parametrize("key", ["u", "x"])
async def test_a_daily_that_was_taken_back_after_its_win_reopens_solved(opened, key):
    await solve(opened, "--daily")
    async with opened("--daily") as player:
        await player.press(key)
        assert not player.session.state.solved
    async with opened("--daily") as player:
        assert player.shows("Solved in 00:42")


async def test_looking_at_a_solved_daily_leaves_the_game_that_resumes(opened):
    await solve(opened, "--daily")
    async with opened("--size 8") as player:
        await player.press("1")
        await player.app.start(daily_launch(MONDAY))
        await player.settle()
        assert player.session.state.solved
    async with opened("") as player:
        assert player.session.size == 8


@pytest.mark.parametrize("again", ["--daily --new", "--new", BY_ID])
async def test_a_later_attempt_says_so_and_leaves_the_record_and_the_line(opened, again):
    await solve(opened, "--daily")
    async with opened(again) as player:
        assert player.shows("You have tried this puzzle before")
        await win(player, 5)
        assert player.shows(f"Solved in 00:05, {REPEAT}")
        await player.press("y")
        assert player.app.clipboard.startswith("Pulsar 5x5 easy in 00:05, on a repeat attempt:")
        assert (await player.app.store.summaries())[0].best == 42
    async with opened("--daily") as player:
        await player.press("y")
        assert player.app.clipboard == LINE


async def test_starting_again_after_the_reveal_sets_no_record(opened):
    async with opened("--daily --reveal") as player:
        assert player.screen_name == "RevealScreen"
    async with opened("--daily --new") as player:
        await win(player, 5)
        assert player.shows("with help.")


async def test_starting_a_blank_first_attempt_again_keeps_its_clock(opened):
    async with opened("--daily") as player:
        await player.wait(40)
    async with opened("--daily --new") as player:
        await win(player, 2)
        assert player.shows("Solved in 00:42, unassisted.")


async def test_the_spiral_may_be_raced_again(opened):
    await solve(opened, "--size 3")
    await solve(opened, "--size 3", seconds=5)


async def test_a_win_beside_a_locked_store_claims_no_best_time(opened, home, monkeypatch):
    monkeypatch.setattr(database, "_LOCK_WAIT_SECONDS", 0.01)
    monkeypatch.setattr(database, "_FIRST_LOCK_WAIT_SECONDS", 0.01)
    await solve(opened, "--size 2", seconds=5)
    with closing(sqlite3.connect(home / STORE_NAME)) as other:
        other.execute("BEGIN EXCLUSIVE")
        async with opened("--size 2") as player:
            assert player.shows("They are safe, but may be hidden")
            await win(player, 60)
            assert player.shows("Solved in 01:00, unassisted.")
            assert not player.shows("best")


@pytest.fixture
def locked(home, monkeypatch):
    """Give a block in which another program holds the store wholly locked."""
    monkeypatch.setattr(database, "_LOCK_WAIT_SECONDS", 0.01)
    monkeypatch.setattr(database, "_FIRST_LOCK_WAIT_SECONDS", 0.01)

    def lock():
        other = sqlite3.connect(home / STORE_NAME)
        other.execute("BEGIN EXCLUSIVE")
        return closing(other)

    return lock


async def test_a_start_beside_a_locked_store_leaves_the_saved_game_its_place(opened, locked):
    async with opened(BY_ID) as player:
        await player.press("m")
    with locked() as other:
        async with opened(BY_ID) as player:
            other.rollback()
            await player.wait(10)
    async with opened(BY_ID) as player:
        assert (len(player.session.game.moves), player.session.game.repeat) == (1, False)


async def test_an_answer_is_asked_about_while_the_saved_games_cannot_be_read(opened, locked):
    async with opened("--explore --size 5") as player:
        with locked():
            await player.press("+")
            assert player.shows("the answer to any saved game")


async def test_a_backup_restored_in_a_break_gains_the_win_on_the_board(opened, home):
    async with opened("--size 3") as player:
        await player.press("n", "escape")
        backup = (home / STORE_NAME).read_bytes()
        await win(player, 5)
        await player.press("n", "escape", "b")
        await player.app.store.summaries()
        (home / STORE_NAME).write_bytes(backup)
        await player.press("b", "n", "4", "enter")
        assert [each.solves for each in await player.app.store.summaries()] == [1]


async def test_a_damaged_store_is_told_of_after_the_tour(opened, home):
    home.mkdir()
    (home / STORE_NAME).write_bytes(b"junk" * 2000)
    async with opened("--tour") as player:
        await player.press("escape")
        assert player.shows("The saved games were damaged")


async def test_a_daily_that_could_not_be_saved_reopens_solved(opened, home):
    home.mkdir()
    with closing(sqlite3.connect(home / STORE_NAME)) as db:
        db.execute("PRAGMA user_version = 99")
    async with opened("--daily") as player:
        await win(player, 5)
        await player.app.start(daily_launch(MONDAY))
        await player.settle()
        assert player.session.state.solved


def test_a_missed_day_is_shared_with_no_streak_of_none():
    game = Game(spiral_puzzle(5))
    game.daily = date(2026, 12, 1)
    assert share_line(game, "", streak=0).endswith("in 00:00, unassisted.")
