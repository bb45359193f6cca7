"""The keys that are named beside the board, when there is nothing else to say."""

from pulsar_tui.ui.screens.play.bindings import Stage, spare_keys
from tests.support.pilot import playing

SPIRAL = Stage(spiral=True, solved=False, large=False)


async def test_the_panel_names_in_columns_the_keys_that_the_bar_lacks():
    async with playing("--size 7") as player:
        await player.press("7")
        for row in ("e Explore    n New", "a Same kind  - Rule out", "# Count      o Colour"):
            assert row in player.text
        assert player.words.endswith("i Hint p Pieces r Reveal ? Help q Quit")


async def test_under_the_board_they_take_one_line_and_are_those_of_the_puzzle():
    async with playing("--random easy --size 9 --seed 1") as player:
        line = " ".join(player.text.splitlines()[-2].split())
        assert line == "r Reveal n New a Same kind - Rule out # Count o Colour"


def test_a_wide_key_bar_leaves_only_the_tools():
    assert (
        " ".join(spare_keys(SPIRAL, 78, 120).split()) == "a Same kind - Rule out # Count o Colour"
    )


def test_a_narrow_window_spends_one_row_on_them():
    assert len(spare_keys(SPIRAL, 38, 40).rstrip()) <= 38
