"""The reveal and the demo, under Pilot."""

import pytest

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.screens.reveal.spiral import SpiralScript
from tests.support.pilot import playing


@pytest.mark.parametrize(
    ("size", "least", "most"), [(1, 1, 5), (7, 15, 25), (30, 20, 60), (99, 20, 60)]
)
def test_every_cell_is_shown_once_in_good_time(size, least, most):
    script = SpiralScript(spiral_puzzle(size))
    assert sorted(script.order) == list(range(size**2))
    assert least <= size**2 / script.pace <= most


async def test_it_writes_out_the_sequence_and_the_formula_then_the_twins():
    async with playing("--size 7 --reveal") as player:
        await player.wait(3.1)
        assert "Pulsar 4 2 · ·" in player.words
        assert "n = min(2−1,4−2) = 1, odd" in player.text
        assert "p(4,2) = b = 2" in player.text
        await player.wait(6.9)
        assert "d(2,2) = 7+1−1 = 7" in player.text
        await player.wait(20)
        assert player.shows("The Pulsar sequence")
        assert "1, 2 1, 3 2 1, 4 2 3 1," in player.words
        assert [rows[1].strip("▋▍━ ") for rows in player.board[:7]] == list("7254361")
        assert not player.app.top.next_frame()


async def test_pause_step_speed_and_replay():
    async with playing("--size 7 --reveal") as player:
        for keys, seconds, count in (
            ("space", 9, 1),
            ("right right right left", 9, 3),
            ("down", 9, 6),
            ("space +", 1.6, 13),
            ("- -", 6, 20),
            ("enter", 0, 1),
            ("end", 0, 49),
            ("space", 0, 1),
        ):
            await player.press(*keys.split())
            await player.wait(seconds)
            assert f" {count}/49" in player.text


async def test_it_leaves_the_entries_alone_and_makes_the_game_assisted():
    async with playing() as player:
        await player.press("3", "r", "y", "5", "x", "end", "r")
        assert player.digits == [3] + [0] * 48
        assert player.session.game.aid == Aid.ANSWER_SEEN
        assert "assisted" in player.text


async def test_without_animation_it_is_a_step_through():
    async with playing("--reveal --no-animation") as player:
        await player.wait(60)
        await player.press("space", "space")
        await player.wait(60)
        assert " 3/49" in player.text


async def test_the_demo_loops_through_growing_sizes_with_the_same_sequence():
    async with playing("--demo --size 7") as player:
        await player.wait(6.2)
        for size in (6, 7):
            assert player.shows(f"Size {size} 1, 2 1, 3 2 1, 4 2 3 1, 5 2 3 4 1")
        for size in (8, 9, 14, 20, 40, 7):
            await player.wait(30)
            assert f"{size}x{size}  Demo" in player.text
            assert player.app.in_demo


async def test_a_new_puzzle_is_revealed_in_deduction_order():
    async with playing("--random --size 6 --seed 1 --reveal") as player:
        assert "Deduction order" in player.text
        script = player.app.top.script
        assert sorted(script.order) == [cell for cell, d in enumerate(player.digits) if not d]


async def test_it_is_drawn_only_when_a_cell_is_due():
    async with playing("--demo --size 7") as player:
        await player.wait(0.1)
        assert player.app.top.next_frame() == pytest.approx(21 / 49 - 0.1)
