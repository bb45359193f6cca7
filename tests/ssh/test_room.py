"""A room that joins in: kept games, the figures, calling back, and ending the talk."""

import asyncio
import signal

import pytest

from tests.support.ssh import ENTER, new_key, presenting, visiting

SOLVE_SIZE_2 = "2l1j2h1"
WATCHING = "Play it yourself"


async def press(presenter, keys, then):
    await asyncio.to_thread(presenter.press, keys, then)


@pytest.mark.parametrize("has_key", [False, True])
async def test_a_game_outlasts_watching_whether_solved_or_not(home, has_key):
    with presenting(home, "--size", "2") as presenter:
        async with visiting(presenter.port, key=new_key() if has_key else None) as visitor:
            await visitor.expect("1/4", ENTER + SOLVE_SIZE_2[0])
            await visitor.expect(WATCHING, "v")
            await visitor.expect("1/4", ENTER)
            await press(presenter, "a", "Join")
            await visitor.expect(WATCHING)
            await visitor.expect("Solved in", ENTER + SOLVE_SIZE_2[1:])
            await visitor.expect(WATCHING, "v")
            await visitor.expect("Solved in", ENTER)
            await press(presenter, "a", "Join")
            await visitor.expect(WATCHING)
            await visitor.expect("Solved in", "v")


async def test_the_room_shows_progress_finishers_and_small_windows(home):
    with presenting(home, "--size", "2") as presenter:
        async with (
            visiting(presenter.port) as slow,
            visiting(presenter.port) as quick,
            visiting(presenter.port, size=(30, 9)),
        ):
            await slow.expect("Player 1", ENTER + SOLVE_SIZE_2[0])
            await quick.expect("Player 2", ENTER + SOLVE_SIZE_2)
            await press(presenter, "", "1 watching, 1 playing, 1 solved")
            await press(presenter, "", "25%")
            assert "1 window too small" in presenter.text
            slow.send(SOLVE_SIZE_2[1:])
            await press(presenter, "", "2nd Player 1")
            quick.send("q")
            await quick.finish()
            await press(presenter, " ", "r1c1")
            assert "1 watching, 2 solved" in presenter.text
            await press(presenter, "v", "1st Player 2")


async def test_options_for_playing_are_honoured_and_v_goes_to_the_presenter(waiting_talk):
    async with visiting(waiting_talk, "--tour") as reader:
        await reader.expect("Tour")
        await reader.expect("You are in", "v")


@pytest.mark.parametrize(
    ("option", "keys", "place"), [("--tour", "   ", " 3/"), ("--lesson", "3 5 ", "question 3/")]
)
async def test_v_takes_a_reader_back_to_their_place(waiting_talk, option, keys, place):
    async with visiting(waiting_talk, option) as reader:
        await reader.expect(place, keys)
        await reader.expect("You are in", "v")
        await reader.expect(place, "v")


async def test_a_visitor_without_a_key_keeps_a_game_that_they_left_for_another(home):
    with presenting(home, "--size", "7") as presenter:
        async with visiting(presenter.port, "--size 5") as player:
            await player.expect("1/25", "3")
            await player.expect("You are in", "v")
            await player.expect("0/49", ENTER)
            await player.expect("Unfinished", "n")
            await press(presenter, "a", "Join")
            await player.expect("You are in")


async def test_v_returns_a_watcher_to_a_puzzle_of_their_own(waiting_talk):
    async with visiting(waiting_talk, "--size 1") as player:
        await player.expect("Solved in", "1")
        await player.expect("You are in", "v")
        await player.expect("Solved in", "v")


async def test_a_player_is_told_when_the_presenter_moves_on(home):
    with presenting(home, "--size", "7") as presenter:
        async with visiting(presenter.port) as player:
            await player.expect("Player 1", ENTER)
            await press(presenter, " l", "r1c2")
            await player.expect("1/49", "3")
            assert "moved on" not in player.text
            await press(presenter, "r", "Reveal")
            await player.expect("moved on")


async def test_a_signal_ends_the_talk_without_asking(home):
    with presenting(home) as presenter:
        async with visiting(presenter.port) as watcher:
            await watcher.expect("You are in")
            presenter.process.send_signal(signal.SIGTERM)
            await asyncio.to_thread(presenter.finish)
            assert await watcher.finish() == 0


async def test_an_answer_that_was_shown_counts_though_the_presenter_has_moved_on(home):
    with presenting(home, "--size", "2") as presenter:
        async with visiting(presenter.port) as visitor:
            await visitor.expect("0/4", ENTER)
            await visitor.expect(WATCHING, "v")
            await press(presenter, " ey", "2x2  Explore")
            await press(presenter, "+", "3x3  Explore")
            await visitor.expect("with help", "v" + SOLVE_SIZE_2)


@pytest.mark.parametrize(
    ("options", "keys"),
    [("--size 2", ""), ("--size 2 --new", ""), ("--size 3", "n2" + ENTER)],
    ids=["by option", "afresh", "in the dialog"],
)
async def test_what_the_room_was_shown_assists_a_game_however_it_is_opened(home, options, keys):
    with presenting(home, "--size", "2") as presenter:
        await press(presenter, " r", "Reveal")
        async with visiting(presenter.port, options) as visitor:
            await visitor.expect("with help", keys + SOLVE_SIZE_2)
            await press(presenter, "v", "Player 1 assisted")
            assert "1st" not in presenter.text


@pytest.mark.parametrize("ending", ["q", "hang up", "the talk ends"])
@pytest.mark.parametrize("is_watching", [False, True])
async def test_a_game_stays_assisted_though_its_player_made_no_more_moves(
    home, is_watching, ending
):
    key = new_key()
    with presenting(home, "--size", "2") as presenter:
        async with visiting(presenter.port, "--size 2", key=key) as visitor:
            await visitor.expect("1/4", SOLVE_SIZE_2[0])
            if is_watching:
                await visitor.expect(WATCHING, "v")
            await press(presenter, " r", "now assisted")
            if ending == "q":
                visitor.send("q")
                await visitor.finish()
            elif ending == "the talk ends":
                presenter.send("qy")
                await visitor.finish()
        if ending != "the talk ends":
            presenter.send("qy")
        assert await asyncio.to_thread(presenter.finish) == 0
    with presenting(home, "--size", "3") as presenter:
        async with visiting(presenter.port, "--size 2", key=key) as visitor:
            await visitor.expect("1/4")
            assert "assisted" in visitor.text


async def test_a_game_that_is_open_during_the_reveal_is_assisted_unless_already_won(home):
    with presenting(home, "--size", "2") as presenter:
        async with (
            visiting(presenter.port, "--size 2") as early,
            visiting(presenter.port, "--size 2") as late,
        ):
            await early.expect("unassisted", SOLVE_SIZE_2)
            await late.expect("3/4", SOLVE_SIZE_2[:-1])
            await press(presenter, " r", "Reveal")
            await late.expect("with help", SOLVE_SIZE_2[-1])
            await early.expect("r1c1", "k")
            assert "unassisted" in early.text
