"""What the screen shows of a hint's proof."""

import re

import pytest

from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.play.scene import play_scene
from tests.game.playing import is_expert
from tests.support.pilot import playing
from tests.support.waiting import turns_until

BAND = "--random expert --size 9 --seed 3"
COVER = "--random expert --size 7 --seed 1"


async def hint_until(player, wanted):
    """Press the hint key until a hint like this asks its question."""
    for _ in turns_until(lambda: player.session.hint and wanted(player.session.hint)):
        await player.press("i")


async def to_the_band(player):
    await hint_until(player, lambda hint: hint.band)


def looks(player):
    scene = play_scene(player.session, None)
    return [scene.look(cell) for cell in range(scene.size**2)]


def lit_row_numbers(player):
    return {int(row[1][0]) for row in player.cells[2:20] if row[1][1].reverse}


async def test_a_band_lights_the_row_outside_it_and_the_marks_that_bind_it_with_no_colour():
    async with playing(BAND, depth=Depth.NONE) as player:
        await to_the_band(player)
        await player.type("iii")
        assert player.shows("But row 3, with no plain cell for 3 or 2, must circle each.")
        assert lit_row_numbers(player) == {1, 2, 3}
        lit = {cell // 9 + 1 for cell, look in enumerate(looks(player)) if look.lit_marks}
        assert lit == {3}


@pytest.mark.parametrize(
    ("window", "lines"),
    [
        ((80, 24), ["At most", "8s: 2 rows", "3s: 1 = 2−1", "= 11 of 11"]),
        ((130, 40), ["8s: 2 in rows 1,2", "3s: 1 = 2 left − row 3", "= 11 for 11 circles"]),
    ],
)
async def test_a_band_is_set_out_as_a_sum_in_the_tallys_place(window, lines):
    async with playing(BAND, window) as player:
        await to_the_band(player)
        assert "45 circles" in player.text, "the question gives nothing away"
        await player.type("i")
        assert "45 circles" not in player.text
        assert all(line in player.words for line in lines)


async def test_a_large_window_keeps_the_reason_before_in_view():
    async with playing(BAND, (130, 40)) as player:
        await to_the_band(player)
        await player.type("ii")
        assert player.shows("At one to a row")
        assert player.shows("Of these rows")


async def test_a_cover_lights_only_its_digit():
    async with playing(COVER) as player:
        await hint_until(player, is_expert)
        await hint_until(player, lambda _: player.session.hinter.explained)
        assert player.shows("Rule 5 out")
        for look in looks(player):
            if look.light == Light.LIT:
                assert look.digit == 5 or look.lit_marks == 1 << 5


@pytest.mark.parametrize("window", [(80, 24), (40, 24)])
@pytest.mark.parametrize("depth", Depth)
async def test_marks_about_to_go_are_struck_out_in_cells_that_have_none(depth, window):
    async with playing("--size 7", window, depth=depth) as player:
        await player.type("ii")
        body = [cell for row in player.cells[1:-1] for cell in row]
        struck = [char for char, style in body if style.strike or char == "×"]
        assert struck == ["×" if depth == Depth.NONE else "7"] * 21
        assert not player.session.game.moves


async def test_a_hint_waits_while_the_margins_count_circles():
    async with playing() as player:
        for way_back in "#i":
            await player.press("escape", "i", "i", "#")
            assert "[7]" in player.text
            assert not player.shows("holds 7")
            await player.press(way_back)
            assert "[7]" not in player.text
            assert player.shows("So no plain cell holds 7. [i: do it]")


async def test_a_long_reason_is_counted_and_backspace_turns_it_back():
    async with playing(BAND) as player:
        await to_the_band(player)
        moves, question = len(player.session.game.moves), player.text
        await player.type("i")
        assert player.shows(f"[1/{len(player.session.hint.pages) - 1}] At one to a row")
        await player.type("ii")
        assert "[3/" in player.text
        assert "[backspace: back]" in player.text
        await player.press("backspace")
        assert "[2/" in player.text
        await player.press(*["backspace"] * 3)
        assert (len(player.session.game.moves), player.text) == (moves, question)


@pytest.mark.parametrize("keys", [["left", "right", "backspace"], ["delete"], ["0"]])
async def test_a_cell_can_still_be_cleared_while_a_hint_is_up(keys):
    async with playing(BAND) as player:
        await player.type("m")
        await to_the_band(player)
        await player.type("ii")
        before = player.session.game.position
        await player.press(*keys[:-1])
        assert ("backspace: back" in player.text) == (len(keys) == 1)
        await player.press(keys[-1])
        assert (player.session.hint, player.session.game.position) == (None, before + 1)


async def test_each_clause_about_a_numbered_cell_stands_alone():
    async with playing("--size 7 --random expert --seed 41") as player:
        await hint_until(player, lambda hint: hint.in_turn)
        await player.press("i")
        assert player.shows("#2 is row 4's only place for 6; #3 is column 3's only place for 5;")
        assert "#3" in "".join(player.cell(4 * 7 + 2))


async def test_a_bands_conclusion_names_its_digits_before_it_speaks_of_them():
    async with playing(BAND) as player:
        await to_the_band(player)
        last = player.session.hint.pages[-1].text
    assert re.search(r"rule out \d[^.]*\. Those", last)


async def test_the_hint_after_one_mistake_is_cleared_points_to_the_next_in_one_sentence():
    async with playing() as player:
        await player.press("1", "down", "space", "7", "space")
        await player.type("iii")
        assert player.shows("Next: Look again at row 2, where some pencil marks leave out")
