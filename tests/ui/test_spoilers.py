"""No answer is shown that would spoil a game, until the player agrees."""

import pytest

from pulsar_tui.game.game import Aid
from pulsar_tui.ssh.broadcast import Broadcast
from pulsar_tui.store.store import STORE_NAME
from tests.support.dialogs import lesson_keys
from tests.support.pilot import playing
from tests.ui.talk.test_own_games import aid_shown

OPEN_THE_TOUR = ["ctrl+p", *"tour", "enter", "ctrl+p", *"the answer", "enter"]
"""At the first step that shows digits."""
ANSWERS = pytest.mark.parametrize(("answer", "aid"), [("n", Aid.NONE), ("y", Aid.ANSWER_SEEN)])


@pytest.fixture
def path(home):
    return home / STORE_NAME


async def save_a_game(path, size):
    async with playing(f"--size {size}", path=path) as player:
        await player.press("1")


async def saved_aid(path, size):
    async with playing(f"--size {size}", path=path) as player:
        return player.session.game.aid


@ANSWERS
async def test_the_tours_plus_asks_before_it_spoils_the_game_on_the_board(answer, aid):
    async with playing("--size 8") as player:
        await player.press("1", *OPEN_THE_TOUR, "+")
        assert "Size 8 shows the answer to this game" in player.text
        await player.press(answer)
        assert player.session.game.aid == aid
        assert player.app.top.explorer.size == (8 if aid else 7)


@ANSWERS
async def test_the_tours_minus_asks_before_it_spoils_a_saved_game(answer, aid, path):
    await save_a_game(path, 6)
    async with playing("--tour --size 7", path=path) as player:
        await player.type("     -")
        assert "your saved 6x6" in player.text
        await player.press(answer)
    assert await saved_aid(path, 6) == aid


@ANSWERS
async def test_opening_the_tour_asks_before_it_spoils_the_game_on_the_board(answer, aid):
    async with playing() as player:
        await player.press("1", *OPEN_THE_TOUR)
        assert "This step shows the answer to this game" in player.text
        await player.press(answer)
        assert player.session.game.aid == aid


@ANSWERS
async def test_opening_the_tour_asks_before_it_spoils_a_saved_game(answer, aid, path):
    await save_a_game(path, 7)
    async with playing("--size 5", path=path) as player:
        await player.press(*OPEN_THE_TOUR)
        assert "your saved 7x7" in player.text
        await player.press(answer)
    assert await saved_aid(path, 7) == aid


@ANSWERS
@pytest.mark.parametrize("size", [7, 8], ids=["on the board", "saved"])
async def test_the_demo_asks_before_it_spoils_a_game(size, answer, aid, path):
    await save_a_game(path, size)
    async with playing("--demo --size 7", path=path) as player:
        assert "The demo shows the answer" in player.text
        await player.press(answer)
        await player.wait(30)
    assert await saved_aid(path, size) == aid


async def test_the_question_names_every_game_that_would_be_spoiled(path):
    await save_a_game(path, 8)
    await save_a_game(path, 7)
    async with playing("--demo --size 7", path=path) as player:
        assert "8x8" in player.text


async def test_a_saved_game_whose_answer_has_been_seen_is_not_asked_about(path):
    async with playing(path=path) as player:
        await player.press("1", "r", "y")
    async with playing("--size 5", path=path) as player:
        await player.press(*OPEN_THE_TOUR)
        assert player.screen_name == "TourScreen"


async def test_the_tour_asks_nothing_and_marks_nothing_at_another_size():
    async with playing("--size 5") as player:
        await player.press("1", *OPEN_THE_TOUR, "+")
        assert player.screen_name == "TourScreen"
        assert player.session.game.aid == Aid.NONE


async def test_a_blank_game_says_why_it_is_assisted():
    async with playing("--size 7 --reveal") as player:
        await player.press("escape")
        assert player.shows("so this game is assisted.")


@pytest.mark.parametrize("key", ["r", "e"])
@pytest.mark.parametrize("before", ["i", "iiiiii"], ids=["its question", "its move"])
async def test_a_hinted_game_is_asked_about_until_its_answer_has_been_seen(before, key):
    async with playing("--size 7 --no-animation") as player:
        await player.press(*before, key)
        assert player.shows("the answer to this game.")
        await player.press("n")
        assert player.session.game.aid == Aid.HINTED
        await player.press(key, "y")
        await player.press("escape", key)
        assert player.screen_name in ("RevealScreen", "ExploreScreen")


async def test_a_saved_game_that_has_had_a_hint_is_asked_about(path):
    async with playing(path=path) as player:
        await player.press("1", "i")
    async with playing("--size 5", path=path) as player:
        await player.press(*OPEN_THE_TOUR)
        assert "your saved 7x7" in player.text


async def test_a_repeat_attempt_is_asked_about(path):
    async with playing("--no-givens 1 --size 4", path=path) as player:
        await player.press("1")
    async with playing("--no-givens 1 --size 4 --new", path=path) as player:
        await player.press("r")
        assert player.session.game.repeat
        assert "the answer to this game" in player.text


async def test_a_won_game_is_not_asked_about():
    async with playing("--size 1") as player:
        await player.press("1", "r")
        assert player.screen_name == "RevealScreen"


async def test_going_back_to_a_step_with_digits_asks_about_a_game_begun_since():
    async with playing("--tour") as player:
        await player.type("     ")
        await player.press("escape", "n", "enter", "1", "g")
        assert "The tour shows the answer to this game" in player.text


@pytest.mark.parametrize("option", ["--tour", "--explore", "--reveal", "--demo"])
async def test_a_room_has_not_seen_an_answer_that_lies_under_the_invitation(option):
    broadcast = Broadcast("SHA256:x")
    broadcast.commands = ["ssh 192.0.2.7"]
    async with playing(option, on_stream=True, audience=broadcast) as presenter:
        assert aid_shown(broadcast) == Aid.NONE
        await presenter.type("     " if option == "--tour" else "")
        assert aid_shown(broadcast) == Aid.NONE
        await presenter.type(" ")
        assert aid_shown(broadcast) == Aid.ANSWER_SEEN


async def test_the_lesson_shows_an_answer_from_its_first_digit():
    async with playing("--size 5") as player:
        await player.press("1", "?", "g", "y", *lesson_keys(1))
        assert player.session.game.aid == Aid.NONE
        await player.press("5", "space", "5")
        assert player.session.game.aid == Aid.ANSWER_SEEN
