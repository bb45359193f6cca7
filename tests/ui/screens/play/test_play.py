"""The playing screen and its dialogs, under Pilot."""

import re
from itertools import compress

import pytest

import pulsar_tui as pulsar
from pulsar_tui.core.grid import bit_set
from pulsar_tui.core.puzzle import Level
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Aid
from pulsar_tui.logic.generator import generate
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.play.scene import play_scene
from tests.support.effort import pairs, some
from tests.support.pilot import playing
from tests.support.waiting import eventually, turns_until

RULER = re.compile(r" +1( +2|$|   )")
OPENING = """\
 Pulsar 7x7                                                         2/49  00:00
      1      2      3      4      5      6      7
    ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄   Every row and column
 1 ▋  7  ▍▋     ▍▋     ▍▋     ▍▋     ▍▋     ▍▋     ▍  holds 1-7. A circled
    ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄   digit says how many
                                              ▄▆▇▆▄   circles hold it.
 2    ·      1      ·      ·      ·      ·   ▋     ▍
                                              ▄▂▁▂▄   r2c2  plain
           ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄         ▄▆▇▆▄
 3    ·   ▋     ▍▋     ▍▋     ▍▋     ▍   ·   ▋     ▍  e Explore    n New
           ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄         ▄▂▁▂▄   - Rule out   + Pin
           ▄▆▇▆▄                ▄▆▇▆▄         ▄▆▇▆▄   a Same kind  # Count
 4    ·   ▋     ▍   ·      ·   ▋     ▍   ·   ▋     ▍  o Colour
           ▄▂▁▂▄                ▄▂▁▂▄         ▄▂▁▂▄
           ▄▆▇▆▄         ▄▆▇▆▄  ▄▆▇▆▄         ▄▆▇▆▄   28 circles
 5    ·   ▋     ▍   ·   ▋     ▍▋     ▍   ·   ▋     ▍   1  ○       0/1
           ▄▂▁▂▄         ▄▂▁▂▄  ▄▂▁▂▄         ▄▂▁▂▄    2  ○○      0/2
           ▄▆▇▆▄                              ▄▆▇▆▄    3  ○○○     0/3
 6    ·   ▋     ▍   ·      ·      ·      ·   ▋     ▍   4  ○○○○    0/4
           ▄▂▁▂▄                              ▄▂▁▂▄    5  ○○○○○   0/5
           ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄  ▄▆▇▆▄    6  ○○○○○○  0/6
 7    ·   ▋     ▍▋     ▍▋     ▍▋     ▍▋     ▍▋     ▍   7  ●○○○○○○ 1/7
           ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄  ▄▂▁▂▄    del
 space Pencil  u Undo  c Check  i Hint  p Pieces  r Reveal  ? Help  q Quit"""


def lights(player, light):
    scene = play_scene(player.session, None)
    return {cell for cell in range(scene.size**2) if scene.look(cell).light == light}


def flags(player):
    """The sign of a fault in each cell that shows one."""
    board = player.board
    return {cell: sign for cell, rows in enumerate(board) for sign in "!×" if sign in "".join(rows)}


async def test_the_opening_screen():
    async with playing() as player:
        await player.press("7", "right", "down", "1")
        assert player.text == OPENING


@pytest.mark.parametrize(("size", "edge"), [(5, "▄▆▇▆▄"), (8, "▗▆"), (9, "▗▆"), (13, "(")])
async def test_the_whole_board_and_the_rules_fit_80_by_24(size, edge):
    async with playing(f"--size {size}") as player:
        assert player.text.count(edge) == size * (size + 1) // 2
        assert player.shows("Every row")
        assert player.shows("A circled digit")
        assert player.shows("r1c1")


async def test_a_large_board_scrolls_with_the_cursor():
    async with playing("--size 99") as player:
        await player.press(*["j"] * 98, *["l"] * 97, "9", "9")
        assert "r99c98" in player.text
        assert "(99)" in player.text.splitlines()[22]


@pytest.mark.parametrize(
    ("window", "game"),
    some(
        pairs(
            [(80, 24), (100, 30), (133, 41), (210, 66)],
            [
                (9, Depth.TRUE, ""),
                (9, Depth.NONE, "--ascii"),
                (8, Depth.SIXTEEN, ""),
                (7, Depth.INDEXED, ""),
            ],
        ),
        one_in=2,
    ),
)
async def test_every_mark_shows_in_a_place_of_its_own_beside_a_whole_hint(window, game):
    size, depth, extra = game
    options = f"--random hard --size {size} --seed 5 {extra}"
    async with playing(options, window, depth=depth) as player:
        await player.press("m", "i", "i")
        assert player.shows(player.session.note.text)
        await player.press("escape")
        puzzle = player.session.game.puzzle
        places = {True: set(), False: set()}  # Marks sit closer together in a disc.
        board = player.board
        for cell, content in enumerate(player.session.state.cells):
            if content.marks:
                drawn = {(int(c), i) for i, c in enumerate("".join(board[cell])) if c.isdigit()}
                assert bit_set(digit for digit, _ in drawn) == content.marks
                places[bool(puzzle.clues.circles[cell])] |= drawn
        for found in places.values():
            assert len(found) == len({digit for digit, _ in found}) > 0


@pytest.mark.parametrize("size", some(range(1, 13), one_in=3))
async def test_the_board_keeps_still_and_no_text_touches_the_edge(size):
    async with playing(f"--size {size}") as player:
        ruler = player.text.splitlines().index(next(filter(RULER.match, player.text.splitlines())))
        for key in ("m", "i", "i", "i", "c", "p", "x"):
            await player.press(key)
            assert RULER.match(player.text.splitlines()[ruler])
            assert all(row[0][0] == row[-1][0] == " " for row in player.cells)


async def test_a_generated_puzzle_has_no_red():
    async with playing("--random --seed 1") as player:
        grounds = {style.bgcolor.get_truecolor() for row in player.cells for _, style in row}
        assert all(red <= blue for red, _, blue in grounds)


async def test_marks_that_do_not_fit_are_shortened_and_listed_in_full():
    async with playing(window=(64, 19)) as player:
        await player.press("space", "4", "5", "6", "7")
        assert "(4-7)" in player.text
        assert "Marks 4 5 6 7" in player.text


async def test_the_panel_counts_the_circles_and_drops_a_digit_that_none_can_hold():
    async with playing("--random hard --size 7 --seed 0") as player:
        puzzle = player.session.game.puzzle
        circled = set(compress(puzzle.solution, puzzle.clues.circles))
        assert f"{sum(circled)} circles" in player.text
        for _ in turns_until(lambda: player.session.state.solved):
            await player.press(*["i"] * 9)
            assert not circled & {int(d) for d in re.findall(r"(\d) in none", player.text)}
        assert player.text.count("in none") == 7 - len(circled) > 0


async def test_broken_rules_show_at_once_but_wrong_digits_only_when_checked():
    async with playing() as player:
        await player.press("3")
        assert flags(player) == {}
        await player.press("right", "3")
        assert flags(player) == {0: "!", 1: "!"}
        assert "3 repeats in row 1" in player.text
        await player.press("2", "c")
        assert flags(player) == {0: "×"}
        await player.press("C", "right", "1")
        assert flags(player) == {0: "×", 2: "×"}


async def test_the_cursor_lights_its_lines_and_equal_digits():
    async with playing("--size 3") as player:
        await player.press("3", "right", "right", "down", "3")
        assert lights(player, Light.LINE) == {2, 3, 4, 8}
        assert lights(player, Light.LIT) == {0}


async def test_a_hint_lights_where_to_look_and_then_its_evidence_and_target():
    async with playing("--size 5") as player:
        await player.press("i", "i", "i")
        assert lights(player, Light.LIT) == {5, 6, 7, 8, 9}
        await player.press("i")
        assert lights(player, Light.LIT) == {5, 6, 7, 8}
        assert lights(player, Light.TARGET) == {9}


async def test_a_run_of_singles_is_numbered_on_the_board_in_order():
    async with playing("--random easy --size 6 --seed 1") as player:
        session = player.session
        for _ in turns_until(lambda: session.hinter.explained and session.hint.in_turn):
            await player.press("i")
        for number, cell in enumerate(player.session.hint.digits, 1):
            assert f"#{number}" in "".join(player.cell(cell))


async def test_pieces_pick_out_the_cursors_piece_and_its_twin():
    async with playing("--size 5") as player:
        assert "piece" not in player.text
        await player.press("p")
        assert player.shows("A piece is one straight part of a spiral")
        assert player.shows("Dual piece 5, cell 5")
        await player.press("down", "right")
        assert player.shows("Pulsar piece 3 is lit, and so is its twin, Dual piece 3")
        assert lights(player, Light.LIT) == {7, 8, 21, 22}
        assert lights(player, Light.TARGET) == {23}
        for keys, cell in (("d", "r5c4"), (",", "r5c3"), (". .", "r5c5")):
            await player.press(*keys.split())
            assert f"{cell}  Twin" in player.text


async def test_the_mouse_moves_selects_and_presses_keys():
    async with playing() as player:
        x, y = player.centre_of(0)
        async with player.burst():
            await player.click(x + 7, y + 3)
            await player.press("1")
            await player.drag((x, y), (x + 7, y))
            await player.press("5")
        assert player.digits[8] == 1
        assert player.text.count("·5·") == 2
        await player.click_on("Undo")
        assert "·5·" not in player.text


async def test_shift_arrows_select_cells_to_clear_together():
    async with playing() as player:
        await player.press(
            "1", "right", "2", "right", "3", "left", "left", "shift+right", "backspace"
        )
        assert player.digits[:3] == [0, 0, 3]
        await player.press("ctrl+z")
        assert player.digits[:3] == [1, 2, 3]
        await player.press("ctrl+y", "x")
        assert not any(player.digits)
        await player.press("u")
        assert player.digits[:3] == [0, 0, 3]


async def test_the_clock_stops_away_from_the_board():
    async with playing() as player:
        await player.wait(5)
        for away in ("?", "n", "r", "s", "ctrl+p"):
            await player.press(away)
            await player.wait(100)
            await player.press("escape")
        await player.blur(True)
        player.now += 100
        await player.blur(False)
        await player.wait(60)
        assert "01:05" in player.text


async def test_a_win_is_celebrated_stops_the_clock_and_is_counted():
    async with playing("--size 3") as player:
        await player.wait(42)
        await player.fill(pulsar.solution(3))
        assert player.shows("Solved in 00:42, unassisted. Your best time!")
        assert player.app.top.next_frame()
        await player.wait(10)
        assert not player.app.top.next_frame()
        await player.press("u", "2", "s")
        assert "spiral 3 1 1 00:42" in player.words


async def test_help_has_the_rules_an_example_the_keys_and_a_guided_game():
    async with playing() as player:
        await player.press("1", "?")
        for words in ("every row and", "(4)", "To begin", "Solving", "Ponomarenko"):
            assert words in player.text
        assert "Command palette" not in player.text, "the first page is for a beginner"
        await player.press("space")
        assert "The spiral" in player.text
        assert "Games" in player.text
        assert "Command palette" in player.text
        await player.press("g")
        assert "5x5  Lesson" in player.text


async def test_the_new_game_dialog_starts_refuses_and_resumes():
    async with playing() as player:
        await player.press("7", "n", "5", "down", "down", "down", "enter")
        assert "Hard puzzles come in sizes 6 to 9, not 5." in player.text
        await player.press("up", "enter", "down", "right")
        assert player.session.size == 5
        assert player.session.game.puzzle.level == Level.MEDIUM
        assert player.session.cursor == 6, "keys typed while the puzzle is made are kept"
        await player.press("n")
        assert "Unfinished" in player.text
        await player.press("end", "enter")
        assert player.session.size == 7
        assert player.digits[0] == 7


async def test_starting_over_keeps_the_old_game_until_it_is_discarded():
    async with playing() as player:
        await player.press("7", "n", "enter")
        assert not any(player.digits)
        await player.press("n")
        assert "Spiral 7x7 1/49" in player.words
        await player.press("end", "delete", "enter")
        assert "Unfinished" in player.text, "Enter alone discards nothing"
        await player.press("delete", "y", "n", "n")
        assert "Unfinished" not in player.text


async def test_the_palette_runs_what_was_typed_in_one_burst():
    async with playing() as player:
        async with player.burst():
            await player.command("fill in")
            await player.command("theme light")
            await player.press("ctrl+p", *"[b]\\")
        assert "[b]\\" in player.text
        assert player.session.state.cells[0].marks
        assert player.app.store.settings["theme"] == "light"
        await player.press(*["backspace"] * 4, *"screenshot")
        await eventually(lambda: "No match" in player.text)


async def test_a_new_puzzle_shows_its_id_and_says_what_belongs_to_the_spiral():
    puzzle_id = ids.encode(generate(9, Level.HARD, "1").clues)
    async with playing("--random hard --size 9 --seed 1") as player:
        await player.press("y")
        assert puzzle_id in player.text
        assert player.app.clipboard == puzzle_id
        await player.press("y")
        for key in "pde,.":
            await player.press("right", key)
            assert "to the spiral puzzle" in player.text
        assert player.session.game.aid == Aid.NONE


async def test_a_window_too_small_says_the_size_needed():
    async with playing(window=(30, 8)) as player:
        assert "Need 40x12" in player.text
        await player.press("7")
        await player.resize(40, 12)
        assert "(7)" in player.text
        assert "r1c1" in player.text


async def test_the_clock_stops_while_the_window_is_too_small():
    async with playing() as player:
        await player.press("7")
        await player.wait(5)
        for window, seconds in (((30, 8), 60), ((80, 24), 2)):
            await player.resize(*window)
            await player.wait(0)  # The clock hears of the new size at its next tick.
            await player.wait(seconds)
        assert player.shows("00:07")


async def test_the_dialog_resumes_the_spiral_that_it_says_it_will():
    async with playing() as player:
        await player.press("7", "n", "enter", "n", "5", "enter", "n", "7")
        assert "resumes your game" in player.text
        await player.press("enter", "n", *["down"] * 7, "delete")
        assert player.digits[0] == 7
        assert "That game is on the board" in player.text


async def test_a_cancelled_puzzle_never_replaces_the_next_one():
    async with playing(shared=True) as player:
        await player.press(
            "n", "5", "down", "enter", "escape", "n", "9", "down", "down", "down", "enter"
        )
        assert "9x9  hard" in player.text


async def test_a_reveal_at_the_start_is_remembered_for_a_new_puzzle(home):
    for extra in (" --reveal", ""):
        async with playing(f"--random --seed 1{extra}", path=home / "games") as player:
            assert player.session.game.aid == Aid.ANSWER_SEEN


async def test_marks_stay_legible_on_a_tight_board():
    async with playing("--size 12") as player:
        await player.press("i", "i", "i", "space", "1", "1")
        assert player.text.count("<12") == 66
        assert "(11?" in player.text


async def test_a_board_that_scrolls_follows_the_hint_until_the_cursor_moves():
    async with playing("--size 20") as player:
        await player.press(*["i"] * 8)
        assert " #1 " in player.text
        await player.press("left")
        assert " #1 " not in player.text


async def test_the_tally_does_not_tick_a_digit_whose_circles_clash():
    async with playing() as player:
        await player.press("2", "right", "2")
        assert "2/2 !" in player.text
        await player.press("0", "down", "down", "2")
        assert "2/2 ✓" in player.text


async def test_a_hint_shows_a_wrong_entry_as_wrong_and_not_as_an_answer():
    async with playing() as player:
        await player.press("3", "down", "i", "i")
        assert flags(player) == {0: "×"}
        assert not lights(player, Light.TARGET)


async def test_a_check_of_pencil_marks_alone_says_what_they_are():
    async with playing() as player:
        await player.press("space", "7", "right", "2", "c")
        assert player.shows("these are pencil marks")
        assert not player.shows("Correct so far")


async def test_a_check_of_entries_vouches_for_the_marks_too():
    async with playing() as player:
        await player.press("7", "right", "space", "1", "2", "c")
        assert player.shows("Correct so far, with 48 cells to go. Your marks are right too.")
