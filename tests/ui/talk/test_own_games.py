"""A presenter has played before. Only what is drawn for the room can assist it."""

from random import Random

import pytest

from pulsar_tui import solution
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.store.store import STORE_NAME
from tests.support.effort import examples
from tests.support.pilot import playing
from tests.support.terminal import keys_to_fill
from tests.ui.talk.test_presenter import talk

TO_THE_ANSWER = ["ctrl+p", *"the answer", "enter"]


def aid_shown(broadcast):
    with broadcast.room.seat() as seat:
        return seat.aid_shown(broadcast.launch().puzzle)


@pytest.fixture
async def path(home):
    """A store with a right entry in the spirals of sizes 6 and 7."""
    for size in (6, 7):
        async with playing(f"--size {size}", path=home / STORE_NAME) as player:
            await player.press(str(size))
    return home / STORE_NAME


async def test_a_saved_game_assists_nobody_until_it_is_on_the_screen(path):
    async with talk("--tour", path=path) as (presenter, broadcast):
        await presenter.press("space", "space")
        assert aid_shown(broadcast) == Aid.NONE
        await presenter.press("escape")
        assert aid_shown(broadcast) == Aid.HINTED


async def test_a_board_that_was_cleared_before_the_talk_assists_nobody(path):
    async with playing(path=path) as player:
        await player.press("x")
    async with talk(path=path) as (presenter, broadcast):
        await presenter.press("space")
        assert aid_shown(broadcast) == Aid.NONE


async def test_entries_and_a_win_count_even_once_they_are_off_the_screen():
    async with talk("--size 2") as (presenter, broadcast):
        with broadcast.room.seat():
            for key in ("space", "2", "u"):
                await presenter.press(key)
            assert aid_shown(broadcast) == Aid.HINTED
            await presenter.fill(solution(2))
            await presenter.press("x")
            assert aid_shown(broadcast) == Aid.ANSWER_SEEN


async def test_a_rehearsal_counts_only_if_it_is_still_on_the_screen_as_someone_joins():
    async with talk("--size 2") as (presenter, broadcast):
        for keys in (" ", "r", "r", "i", "\x1b[27u", keys_to_fill(solution(2)), "w", "w", "x"):
            await presenter.type(keys)
        assert aid_shown(broadcast) == Aid.NONE
        await presenter.type("uw")
        assert presenter.screen_name == "ReplayScreen"
        assert aid_shown(broadcast) == Aid.ANSWER_SEEN


async def test_the_smaller_spirals_in_the_tours_figures_do_not_count():
    async with talk("--tour --no-animation") as (presenter, broadcast):
        with broadcast.room.seat() as seat:
            for _ in range(60):
                await presenter.press("space")
            assisted = [size for size in range(1, 10) if seat.aid_shown(spiral_puzzle(size))]
    assert assisted == [7]


@pytest.mark.parametrize("seed", range(examples(6, 14)))
async def test_the_room_is_assisted_by_a_right_entry_or_a_hint_and_is_told_once(seed):
    chance = Random(seed)
    keys = [*"1234567mmoo+-acfp#u", "space", "right", "down", "escape"] * 3 + ["i"]
    options = chance.choice(["--size 7", "--daily 2026-12-14"])
    async with talk(options) as (presenter, broadcast):
        session = presenter.session
        puzzle = session.game.puzzle
        await presenter.press("space")
        could_have_helped = False
        with broadcast.room.seat() as seat:
            for _ in range(40):
                await presenter.press(chance.choice(keys))
                cells = zip(presenter.digits, puzzle.solution, puzzle.clues.givens, strict=True)
                helps = session.hint or any(d == true and not given for d, true, given in cells)
                assert presenter.shows("now assisted") == bool(helps and not could_have_helped)
                could_have_helped |= bool(helps)
                assert bool(seat.aid_shown(puzzle)) == could_have_helped


@pytest.mark.parametrize(
    ("keys", "screen"),
    [("", "Tour"), ("-", "Tour"), ("-r", "Reveal"), ("e-", "Explore"), ("gg", "Tour")],
)
async def test_a_presenters_tour_never_asks_and_their_game_is_assisted(path, keys, screen):
    async with talk("--tour", path=path) as (presenter, _):
        await presenter.press("space", *TO_THE_ANSWER)
        await presenter.press(*keys)
        assert presenter.screen_name == f"{screen}Screen"
    async with playing("--size 7", path=path) as player:
        assert player.session.game.aid == Aid.ANSWER_SEEN


async def test_a_presenters_reveal_from_a_game_in_play_still_asks(path):
    async with talk(path=path) as (presenter, _):
        await presenter.press("space", "r")
        assert presenter.screen_name == "QuestionDialog"
