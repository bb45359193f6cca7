"""The new-game dialog: a size, a seed or an id, by keys, pastes and clicks."""

from datetime import date

import pytest

from pulsar_tui.core.puzzle import Level
from pulsar_tui.formats import ids
from pulsar_tui.logic.generator import generate
from tests.support.pilot import playing

PUZZLE = generate(5, Level.EASY, "1")
PUZZLE_ID = ids.encode(PUZZLE.clues)


@pytest.mark.parametrize(
    ("keys", "size"),
    [
        (["1", "2"], 12),
        (["1", "2", "4"], 4),
        (["right", "right", "left"], 8),
        (["+", "+", "-"], 8),
        (["1", "left"], 1),
        (["9", "9", "right"], 99),
        (["0"], 7),
        (["5", "down", "up", "6"], 6),
        (["5", "up", "6"], 6),
        (["5", "backspace", "6"], 6),
        (["5", "/", "down", "6"], 6),
        (["6", "down", "up", "-"], 5),
        (["3", "-"], 2),
    ],
)
async def test_keys_typed_ahead_set_the_size_and_then_play(keys, size):
    async with playing() as player:
        await player.press("n", *keys, "enter", "1")
        assert player.session.size == size
        assert player.digits[0] == 1 or size > 9


async def test_a_size_is_pasted():
    async with playing() as player:
        await player.press("n")
        await player.paste("12\n")
        await player.press("enter")
        assert player.session.size == 12


@pytest.mark.parametrize(("arrow", "size"), [("›", 9), ("‹", 5)])
async def test_each_click_on_an_arrow_changes_the_size_by_one(arrow, size):
    async with playing() as player:
        await player.press("n")
        async with player.burst():
            await player.click_on(arrow)
            await player.click_on(arrow)
            await player.press("enter")
        assert player.session.size == size


async def test_a_click_starts_the_game_of_its_own_row():
    async with playing("--size 5") as player:
        await player.press("n")
        await player.click_on("Random, easy")
        assert player.session.game.puzzle.level == Level.EASY


@pytest.mark.parametrize("seed", ["quiet hjkl n", "[b]42"])
async def test_a_typed_seed_gives_its_puzzle(seed):
    async with playing("--size 5") as player:
        await player.press("n", "down", "/", *seed, "enter")
        assert player.session.game.puzzle == generate(5, Level.EASY, seed)


async def test_a_pasted_seed_gives_its_medium_puzzle():
    async with playing("--size 5") as player:
        async with player.burst():
            await player.press("n")
            await player.paste("comet\n")
            await player.press("enter")
        assert player.session.game.puzzle == generate(5, Level.MEDIUM, "comet")


@pytest.mark.parametrize("first", [[], ["/"]], ids=["in the list", "in the field"])
async def test_a_typed_id_opens_its_puzzle(first):
    async with playing() as player:
        await player.press("n", *first, *PUZZLE_ID, "enter")
        assert player.session.game.puzzle.clues == PUZZLE.clues


@pytest.mark.parametrize("first", [[], ["/"]], ids=["in the list", "in the field"])
async def test_a_pasted_id_opens_its_puzzle(first):
    async with playing() as player:
        async with player.burst():
            await player.press("n", *first)
            await player.paste(f"pulsar-tui --puzzle {PUZZLE_ID}\n")
            await player.press("enter")
        assert player.session.game.puzzle.clues == PUZZLE.clues


async def test_an_id_cut_short_is_refused_and_can_be_finished():
    async with playing() as player:
        await player.press("n", *PUZZLE_ID[:-1], "enter")
        assert "That puzzle id is mistyped or cut short." in player.text
        await player.press(PUZZLE_ID[-1], "enter")
        assert player.session.game.puzzle.clues == PUZZLE.clues


async def test_a_paste_too_long_for_the_field_breaks_nothing():
    async with playing() as player:
        await player.press("n")
        await player.paste("x" * 5000)
        await player.press("escape", "5")
        assert player.digits[0] == 5


async def test_the_list_stops_at_its_ends():
    async with playing("--size 5") as player:
        await player.press("n", "up", "up", "down", "enter")
        assert player.session.game.puzzle.level == Level.EASY


async def test_an_id_pasted_on_the_board_is_opened_after_a_question():
    async with playing() as player:
        await player.paste(PUZZLE_ID)
        assert player.session.size == 7
        await player.press("y")
        assert player.session.game.puzzle.clues == PUZZLE.clues


@pytest.mark.parametrize("day", range(14, 21))
async def test_no_row_is_cut_on_a_phone(day):
    async with playing("--size 7", (45, 30), today=lambda: date(2026, 12, day)) as player:
        await player.press("n")
        assert "…" not in player.text


async def test_a_size_shows_that_it_can_take_another_digit_until_the_focus_moves():
    async with playing() as player:
        await player.press("n", "5")
        assert "5_" in player.text
        await player.click_on("none")
        assert "5_" not in player.text


async def test_the_key_bar_offers_no_letter_while_letters_are_text():
    async with playing() as player:
        await player.press("n", "/")
        assert player.words.endswith("enter Choose ↓ List esc Back")
        await player.click_on("↓ List")
        assert player.words.endswith("n Back q Quit")
