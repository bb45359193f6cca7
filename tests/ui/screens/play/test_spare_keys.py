"""The keys that are named beside the board, because the key bar lacks them."""

from tests.support.pilot import playing


async def test_the_panel_names_in_columns_the_keys_that_the_bar_lacks():
    async with playing("--size 7") as player:
        await player.press("7")
        for row in ("e Explore    n New", "- Rule out   + Pin", "a Same kind  # Count", "o Colour"):
            assert row in player.text
        assert player.words.endswith("i Hint p Pieces r Reveal ? Help q Quit")


async def test_under_the_board_they_take_one_line_and_are_those_of_the_puzzle():
    async with playing("--random easy --size 9 --seed 1") as player:
        line = " ".join(player.text.splitlines()[-2].split())
        assert line == "r Reveal n New - Rule out + Pin a Same kind # Count o Colour"


async def test_a_wide_key_bar_leaves_only_the_tools():
    async with playing(window=(120, 30)) as player:
        await player.press("7")
        assert (player.text.count("n New"), player.text.count("o Colour")) == (1, 1)


async def test_a_narrow_window_spends_one_row_on_them():
    async with playing(window=(40, 12)) as player:
        await player.press("7")
        assert " c Check  i Hint  n New  : Commands\n" in player.text
        assert "r Reveal" not in player.text
