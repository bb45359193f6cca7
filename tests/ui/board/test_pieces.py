"""The line through each piece, its number, and the panel's spelling of it."""

import pytest

from pulsar_tui.core.grid import cell_at
from pulsar_tui.core.spiral import Spiral, pieces
from pulsar_tui.terminal.capabilities import Depth
from tests.support.effort import pairs
from tests.support.pilot import playing

SIZE = 7
PIECES = [[cell_at(SIZE, at) for at in piece] for s in Spiral for piece in pieces(SIZE, s)]
TERMINALS = [*((depth, "") for depth in Depth), (Depth.NONE, "--ascii"), (Depth.TRUE, "--ascii")]


def traced(board):
    """The groups of cells that the lines on the screen join."""
    groups = {cell: frozenset([cell]) for cell in range(SIZE**2)}
    for cell, rows in enumerate(board):
        goes_right = rows[len(rows) // 2][-1] in "━="
        goes_down = rows[-1][len(rows[0]) // 2] in "┃┰|+"
        for other in [cell + 1] * goes_right + [cell + SIZE] * goes_down:
            joined = groups[cell] | groups[other]
            groups |= dict.fromkeys(joined, joined)
    return set(groups.values())


def numbers(board):
    """The number in a top corner of each cell that has one."""
    corners = ((rows[0][0] + rows[0][-1]).strip(" ░:") for rows in board)
    return {cell: int(text) for cell, text in enumerate(corners) if text}


@pytest.mark.parametrize(("window", "terminal"), pairs([(80, 24), (170, 48)], TERMINALS))
async def test_seven_dual_and_six_pulsar_pieces_can_be_counted(window, terminal):
    depth, extra = terminal
    async with playing(f"--size 7 {extra}", window, depth=depth) as player:
        await player.press("down", "down", "down", "right", "right", "right", "p")
        board = player.board
    assert len(PIECES) == 13
    assert traced(board) == set(map(frozenset, PIECES))
    assert numbers(board) == {piece[0]: len(piece) for piece in PIECES}


async def test_small_blank_cells_keep_the_lines_and_the_numbers():
    async with playing(window=(64, 19)) as player:
        await player.press("p", "escape")
        assert "━" in player.text
        held = ("".join(filter(str.isdigit, rows[0])) for rows in player.board)
        numbered = {cell: int(text) for cell, text in enumerate(held) if text}
    assert numbered == {piece[0]: len(piece) for piece in PIECES}


@pytest.mark.parametrize("size", [7, 9, 12])
async def test_no_line_or_number_touches_a_digit_in_a_small_cell(size):
    async with playing(f"--explore --size {size}") as player:
        assert not set("━┃¹²³⁴⁵⁶⁷") & set(player.text)


async def test_the_array_has_no_lines_however_large_its_cells():
    async with playing("--explore", (170, 48)) as player:
        x, _ = player.where("Pulsar array")
        assert "━" in player.text
        assert not any("━" in line[x:] for line in player.text.splitlines())


async def test_the_panel_spells_the_piece_over_its_twin_with_what_is_entered():
    async with playing() as player:
        await player.press("p", "down", "right", "1", "right", "4")
        assert "Pulsar · · · 4 1" in player.words
        assert "Dual · · · · ·" in player.words


async def test_in_the_reveal_the_line_ends_at_the_head():
    async with playing("--reveal --no-animation") as player:
        await player.press("down", "down")
        fourth = PIECES[3]
        for length in range(1, 5):
            await player.press("right")
            assert frozenset(fourth[:length]) in traced(player.board)


async def test_the_reveal_holds_on_the_finished_pieces():
    async with playing("--reveal") as player:
        await player.wait(600)
        assert traced(player.board) == set(map(frozenset, PIECES))
        assert "done" in player.text


async def test_a_piece_number_on_the_digits_own_row_is_raised():
    async with playing("--size 9") as player:
        await player.press("p")
        assert "⁹" in "".join(player.cell(8))


@pytest.mark.parametrize("depth", [Depth.TRUE, Depth.NONE])
@pytest.mark.parametrize(("size", "window"), [(7, (80, 24)), (9, (80, 24)), (7, (170, 48))])
async def test_a_cell_with_marks_has_no_line_and_no_number(size, window, depth):
    async with playing(f"--size {size}", window, depth=depth) as player:
        await player.press("p", "m")
        for rows in player.board:
            text = "".join(rows)
            assert "".join(filter(str.isdigit, text)) == "123456789"[:size]
            assert not set("━┃┸┰") & set(text)


async def test_the_panel_names_the_twin_in_the_colour_that_it_is_lit_in():
    async with playing() as player:
        await player.press("p", "down")
        x, y = player.where("Twin: r7c7")
        _, name = player.cells[y][x]
        x, y = player.centre_of(48)
        _, twin = player.cells[y][x]
    assert name.color == twin.bgcolor


@pytest.mark.parametrize("size", [5, 7, 9, 12])
async def test_the_twin_is_named_beside_the_words_that_introduce_pieces(size):
    async with playing(f"--size {size}") as player:
        await player.press("down", "p")
        assert player.shows("A piece is one straight part")
        assert player.shows(f"Twin: r{size}c{size}")
