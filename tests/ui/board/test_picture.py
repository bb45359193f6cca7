"""The board as a picture."""

import pytest

import pulsar_tui as pulsar
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.parts.board_layout import picture_layout
from pulsar_tui.ui.screens.base import body_of
from tests.support.effort import pairs
from tests.support.pilot import playing


def pixels(player, size, message_rows=2):
    """The colour of each cell, read off the screen."""
    at = picture_layout(size, body_of(player.app.canvas), message_rows, dots=True)
    cells, scale = player.cells, at.board.scale

    def pixel(x, y):
        char, style = cells[at.corner.y + y // 2][at.corner.x + x]
        return (style.color if char == "▀" and y % 2 == 0 else style.bgcolor).get_truecolor()

    return [[pixel(x * scale, y * scale) for x in range(size)] for y in range(size)]


@pytest.mark.parametrize(
    ("size", "depth"), pairs([15, 40, 99], [Depth.TRUE, Depth.INDEXED, Depth.SIXTEEN])
)
async def test_a_reveal_ends_on_the_whole_spiral_in_two_hues(size, depth):
    window = (100, 55) if size == 99 else (80, 24)
    async with playing(f"--size {size} --reveal", window, depth=depth) as player:
        await player.press("end")
        picture = pixels(player, size)
        assert [[blue > red for red, _, blue in row] for row in picture] == pulsar.circles(size)
        along_the_top = sorted(zip(pulsar.solution(size)[0], map(sum, picture[0]), strict=True))
        assert along_the_top[0][1] < along_the_top[-1][1]


@pytest.mark.parametrize(("extra", "upper", "lower"), [("", "▀█", "▄█"), ("--ascii", '"#', "o#")])
async def test_without_colour_the_glyphs_draw_the_spiral(extra, upper, lower):
    async with playing(f"--size 40 --reveal {extra}", depth=Depth.NONE) as player:
        await player.press("end")
        lines = [line[1:41] for line in player.text.splitlines()[1:21]]
        drawn = [[char in half for char in line] for line in lines for half in (upper, lower)]
        assert drawn == pulsar.circles(40)


async def test_a_board_too_large_for_half_blocks_pulls_back_to_dots():
    async with playing("--size 80 --reveal") as player:
        await player.wait(2)
        assert "▀" in player.text
        await player.press("end")
        dots = [ord(char) - 0x2800 for char in player.text if "⠀" <= char <= "⣿"]
        assert len(dots) == 40 * 20
        assert sum(map(int.bit_count, dots)) == 80 * 81 // 2


async def test_the_heads_digits_are_beside_the_picture_and_z_swaps_the_two():
    async with playing("--size 30 --reveal") as player:
        await player.press("end")
        assert "(30)( 2)(28)" in player.text
        assert "Pulsar 1, 2 1, " in player.words, "the finished sequence shows how it began"
        await player.press("z")
        assert "▀" not in player.text
        await player.press("z")
        assert "▀" in player.text


async def test_in_play_the_picture_maps_the_entries_and_the_cursor():
    async with playing("--size 40") as player:
        await player.press("z")
        before = pixels(player, 40, 0)
        await player.press("down", "down", "5", "right", "right")
        after = pixels(player, 40, 0)
        assert sum(after[2][0]) > sum(before[2][0])
        assert max(map(sum, (p for row in after for p in row))) == sum(after[2][2])
        corner = picture_layout(40, body_of(player.app.canvas), 0, dots=True).corner
        await player.click(corner.x + 9, corner.y + 3)
        assert "r7c10" in player.text


async def test_a_wide_demo_ends_on_the_sequences_of_both_sizes():
    async with playing("--demo --size 9", (160, 50)) as player:
        await player.press("end")
        assert player.shows("Size 8 1, 2 1, 3 2 1,")
        assert player.shows("Size 9 1, 2 1, 3 2 1,")


@pytest.mark.parametrize(("size", "said"), [(80, False), (99, True)])
async def test_a_cropped_picture_says_so_and_its_dots_lie_on_grey_in_256_colours(size, said):
    async with playing(f"--size {size} --reveal", depth=Depth.INDEXED) as player:
        await player.press("end")
        assert ("80x99 in view" in player.text.splitlines()[0]) == said
        dots = (style for row in player.cells for char, style in row if "⠀" <= char <= "⣿")
        assert min(style.bgcolor.number for style in dots) >= 232
