"""The reveal and the demo, under Pilot."""

import re
from math import dist

import pytest

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.screens.reveal.spiral import SpiralScript
from tests.support.effort import examples
from tests.support.pilot import playing

RULER = re.compile(r" +1 +2 +3 +4")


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
        await player.press("3", "r", "y")
        await player.press("5", "x", "end", "r")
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
        assert "Reveal by deduction" in player.text
        script = player.app.top.script
        assert sorted(script.order) == [cell for cell, d in enumerate(player.digits) if not d]


async def test_it_is_drawn_only_when_a_cell_is_due():
    async with playing("--demo --size 7") as player:
        await player.wait(0.1)
        assert player.app.top.next_frame() == pytest.approx(21 / 49 - 0.1)


def outline(player):
    """Where the board's numbers are, which gives its place and the size of its cells."""
    lines = player.text.splitlines()
    y, ruler = next((y, m[0]) for y, line in enumerate(lines) if (m := RULER.match(line)))
    second_row = next(y for y, line in enumerate(lines) if re.match(r" +2 ", line))
    return y, ruler, second_row


@pytest.mark.parametrize("size", examples([7], [4, 7, 9, 12]))
async def test_it_is_on_the_same_board_as_play_in_any_window(size):
    async with playing(f"--size {size}") as player:
        for window in ((80, 24), (120, 30), (170, 48), (100, 40), (76, 22), (54, 30), (210, 66)):
            await player.resize(*window)
            in_play = outline(player)
            await player.press("r")
            assert player.screen_name == "RevealScreen"
            assert outline(player) == in_play, window
            await player.press("r")


async def test_a_dual_digit_flies_from_its_twin_and_then_lands():
    async with playing("--size 7 --reveal") as player:
        script = player.app.top.script
        step = 21 + 7  # The first cell of Dual piece 4.
        head = script.head(step)
        await player.wait((step - 1 + 0.01) / script.pace)
        assert "8−4" in player.cell(script.partner(head))[1]
        distances = []
        for _ in range(3):
            distances.append(dist(player.where("8−4"), player.centre_of(head)))
            assert "4" not in player.cell(head)[1].replace("8−4", "")
            await player.wait(0.25 / script.pace)
        assert distances[0] > distances[1] > distances[2]
        assert "8−4" not in player.text
        assert "4" in player.cell(head)[1]


async def test_the_tally_fills_as_it_goes_and_empties_on_the_way_back():
    async with playing("--size 7 --reveal --no-animation") as player:
        assert "0/7" in player.text
        await player.press(*["down"] * 7)
        assert "2/7" in player.text
        await player.press("end")
        assert player.text.count("✓") == 7
        await player.press("left")
        assert "6/7" in player.text


async def test_a_narrow_panel_still_names_the_spiral():
    async with playing("--size 9 --reveal") as player:
        assert player.shows("The Pulsar spiral")


@pytest.mark.parametrize("window", [(80, 24), (40, 12), (45, 30)])
async def test_a_reveal_by_deduction_gives_its_reason_whole_in_little_room(window):
    async with playing("--no-givens 1 --size 9 --reveal --no-animation", window) as player:
        await player.press("right")
        *above_key_bar, _ = filter(str.strip, player.text.splitlines())
        assert above_key_bar[-1].strip().endswith(".")


async def test_a_reveal_by_deduction_wraps_its_reason_in_the_narrowest_panel():
    async with playing("--no-givens 1 --size 9 --reveal --no-animation") as player:
        await player.press("right")
        assert re.search(r"Only place *\n.* in (row|column) \d\.", player.text)


@pytest.mark.parametrize("window", [(80, 24), (120, 36), (45, 30)])
@pytest.mark.parametrize("size", [7, 8, 9])
async def test_the_formula_is_worked_once_at_every_usual_size(size, window):
    async with playing(f"--size {size} --reveal --no-animation", window) as player:
        await player.press(*["down"] * 2, "right", "right")
        assert player.words.count("n = min(2−1,4−2) = 1, odd") == 1
        assert "p(4,2) = b = 2" in player.words
        await player.press(*["down"] * (size - 4))
        assert not re.search(r"\d{3}", player.text), "digits have run together"
        await player.press("right")
        assert player.words.count(f"d(1,1) = {size}+1−1 = {size}") == 1


async def test_the_demo_works_the_formula_at_size_9():
    async with playing("--size 9 --demo") as player:
        await player.wait(2.5)
        assert "n = min(" in player.text


@pytest.mark.parametrize("compare", [False, True])
@pytest.mark.parametrize("width", [38, 43, 54, 78])
@pytest.mark.parametrize("height", [2, 3, 4])
def test_the_closing_words_under_the_board_are_whole_or_left_out(compare, width, height):
    script = SpiralScript(spiral_puzzle(9), compare=compare)
    lines = script.message(script.length, width, height, panel_width=0)
    texts = ["".join(text for text, *_ in line).rstrip() for line in lines]
    assert max(map(len, texts)) <= width
    assert texts[-1].startswith("Dual") or texts[-1].endswith(("back.", "piece."))


@pytest.mark.parametrize(("size", "window"), [(9, (80, 24)), (7, (45, 30)), (40, (80, 24))])
async def test_the_finished_sequence_starts_at_its_first_term_and_loses_its_last(size, window):
    async with playing(f"--size {size} --reveal", window) as player:
        await player.press("end")
        [line] = [line for line in player.text.splitlines() if line.split()[:2] == ["Pulsar", "1,"]]
        assert line.split()[1:7] == ["1,", "2", "1,", "3", "2", "1,"]
        assert line.endswith("...")


async def test_a_clicker_steps_a_paused_reveal():
    async with playing("--size 7 --reveal") as player:
        await player.press("space", "pagedown", "pagedown", "pagedown", "pageup")
        assert "paused  3/49" in player.text
