"""Working through the figures with no givens."""

import pytest

from pulsar_tui.logic.no_givens import numbered_puzzle
from pulsar_tui.store.stats import stats_table
from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing


async def solve(player):
    puzzle = player.session.game.puzzle
    size = puzzle.size
    await player.fill([puzzle.solution[start : start + size] for start in range(0, size**2, size)])


@pytest.mark.parametrize(("options", "size"), [("--no-givens 3", 7), ("--no-givens 3 --size 5", 5)])
async def test_the_option_opens_that_figure_and_the_title_names_it(options, size):
    async with playing(options) as player:
        assert player.session.game.puzzle == numbered_puzzle(size, 3)
        assert "No givens 3" in player.text


async def test_keys_typed_ahead_choose_a_size_and_a_figure_and_play_it():
    async with playing("--size 5") as player:
        await player.press("n", "end", "enter", "right", "down", "enter", "2")
        assert player.session.game.puzzle == numbered_puzzle(6, 2)
        assert player.digits[0] == 2


async def test_the_picture_follows_the_highlighted_figure():
    async with playing("--size 4", ascii=True) as player:
        await player.press("n", "end", "enter")
        first = player.text
        await player.press("down")
        assert player.text != first
        await player.press("up")
        assert player.text == first


async def test_going_back_leads_to_the_new_game_dialog():
    async with playing() as player:
        await player.press("n", "end", "enter", "escape")
        assert player.screen_name == "NewGameDialog"


async def test_a_solved_figure_is_ticked_and_the_next_is_offered():
    async with playing("--no-givens 1 --size 4") as player:
        await solve(player)
        assert player.shows("n for the next figure")
        await player.press("n")
        assert "✓·····" in player.text
        await player.press("enter")
        assert player.shows("Figure 1 ✓ solved")
        await player.press("enter")
        assert player.session.game.puzzle == numbered_puzzle(4, 2)


async def test_a_figure_that_was_begun_says_so_and_resumes():
    async with playing("--no-givens 2 --size 4") as player:
        await player.press("3", "n", "enter")
        assert player.shows("Figure 2 begun")
        await player.press("enter", "n", "enter", "down", "enter")
        assert player.digits[0] == 3


async def test_winning_the_spiral_suggests_the_collection():
    async with playing("--size 4") as player:
        await solve(player)
        assert player.shows('"No givens" for more like it')


async def test_a_size_with_no_figures_is_refused():
    async with playing("--size 12") as player:
        await player.press("n", "end", "enter")
        assert player.shows("Figures with no givens come in sizes 4 to 9, not 12.")


@pytest.mark.parametrize("window", [(40, 12), (45, 30), (80, 15), (80, 24)])
async def test_the_last_figure_can_be_reached_in_any_window_in_pure_ascii(window):
    async with playing("--size 9 --ascii", window) as player:
        await player.press("n", "end", "enter", "end")
        assert "Figure 11" in player.text
        assert player.text.isascii()


async def test_a_figure_keeps_its_name_when_unfinished_and_when_shared():
    async with playing("--no-givens 2 --size 4") as player:
        await player.press("1", "n")
        assert "No givens 2, 4x4" in player.text
        await player.press("escape", "u")
        await solve(player)
        await player.press("y")
        assert player.app.clipboard.endswith("pulsar-tui --no-givens 2 --size 4")


async def test_figures_have_their_own_row_of_stats_and_their_own_best_time(home):
    path = home / STORE_NAME
    for options, seconds, verdict in [
        ("--random medium --seed 1", 10, "Your best time!"),
        ("--no-givens 1", 20, "Your best time!"),
        ("--no-givens 2", 30, "Your best is 00:20."),
    ]:
        async with playing(f"{options} --size 4", path=path) as player:
            await player.wait(seconds)
            await solve(player)
            assert player.shows(verdict)
            summaries = await player.app.store.summaries()
    _, *rows = (" ".join(line.split()) for line in stats_table(summaries))
    assert rows == ["medium 4 1 1 00:10", "no givens 4 2 2 00:20"]
    async with playing(window=(40, 30), path=path) as player:
        await player.press("s")
        assert rows[1] in player.words
