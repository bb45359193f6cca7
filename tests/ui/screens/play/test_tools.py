"""A solver's tools, the guards against a slip, and the daily, under Pilot."""

import asyncio
from datetime import date, timedelta

import pytest

import pulsar_tui as pulsar
from pulsar_tui.cli.main import main
from pulsar_tui.core.grid import rows_of
from pulsar_tui.game.game import Aid
from pulsar_tui.store.stats import streak
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.play.scene import play_scene
from tests.support.pilot import playing

HARD = "--random hard --size 9 --seed 5"
MONDAY = date(2026, 12, 14)


def looks(player):
    scene = play_scene(player.session, None)
    return [scene.look(cell) for cell in range(scene.size**2)]


async def win(player):
    puzzle = player.session.game.puzzle
    await player.fill(rows_of(puzzle.size, puzzle.solution))


async def test_find_lights_a_digit_and_its_marks_until_it_is_ended():
    async with playing(HARD) as player:
        await player.press("m", "f", "4")
        for look in looks(player)[1:]:
            assert (look.light == Light.LIT) == bool(look.digit == 4 or look.marks >> 4 & 1)
        await player.press("f")
        assert not any(look.light == Light.LIT or look.lit_marks for look in looks(player))
        assert len(player.session.game.moves) == 1


async def test_the_marks_of_the_cursors_digit_are_lit():
    async with playing(HARD) as player:
        await player.press("m", "right")
        marked = sum(look.marks >> 4 & 1 for look in looks(player))
        chip = player.app.canvas.scheme.roles["chip"]
        assert sum(cell == ("4", chip) for row in player.cells for cell in row) == marked > 0


async def test_colours_are_offered_by_name_and_told_apart_without_colour():
    async with playing(HARD, depth=Depth.NONE) as player:
        await player.press("m", "o")
        assert "1  green" in player.text
        assert "6  cyan" in player.text
        for colour in "123456":
            await player.press(colour, "right", "o")
        await player.press("1", "o", "0")
        assert [player.cell(cell)[0][0] for cell in range(6)] == list("gyopvc")
        assert not player.session.state.cells[6].colour


async def test_a_break_hides_the_board_and_stops_the_clock():
    async with playing() as player:
        await player.wait(5)
        await player.press("b", "7")
        await player.wait(100)
        assert "Pulsar 7x7" not in player.text
        assert "r1c1" not in player.text
        assert not any(player.digits)
        await player.press("b")
        assert "00:05" in player.text


async def test_a_solve_is_replayed_on_the_reveals_controls():
    async with playing("--size 3") as player:
        await player.press("w")
        assert player.shows("Once the puzzle is solved")
        await player.press("m", "1")
        await player.fill(pulsar.solution(3))
        await player.press("w")
        assert player.shows("Marks in 9 cells.")
        await player.wait(0.4)
        assert player.shows("r1c1 is 1.")
        await player.press("end", *["left"] * 8)
        assert player.shows("r1c1 is 3.")
        await player.press("w")
        assert player.session.state.solved
        assert player.session.game.aid == Aid.NONE


async def test_the_key_bar_offers_only_what_works():
    async with playing("--random easy --size 4 --seed 1", (140, 24)) as player:
        bar = player.text.splitlines()[-1]
        assert "Find" in bar
        for word in ("Pieces", "Explore", "Watch"):
            assert word not in bar
        await win(player)
        bar = player.text.splitlines()[-1]
        assert "Hint" not in bar
        assert "Watch" in bar
        assert "Share" in bar


@pytest.mark.parametrize(
    ("options", "keys", "asks"),
    [("--size 7", "", False), ("--size 7", "7", True), (HARD, "", True), (HARD, "i", True)],
)
async def test_the_reveal_asks_before_it_spoils_a_game(options, keys, asks):
    async with playing(options) as player:
        await player.press(*keys.split(), "r")
        assert (player.screen_name == "QuestionDialog") == asks
        assert (player.session.game.aid != Aid.ANSWER_SEEN) == asks
        await player.press("y")
        assert player.session.game.aid == Aid.ANSWER_SEEN


async def test_a_won_game_keeps_its_time_and_its_standing():
    async with playing("--size 2") as player:
        await player.wait(7)
        await win(player)
        await player.press("0", "i")
        await player.wait(60)
        await player.press("u")
        assert player.shows("Solved in 00:07, unassisted.")


async def test_a_resumed_game_has_its_cursor_and_pencil_mode(home):
    async with playing(path=home / STORE_NAME) as player:
        await player.press("7", "space", "down", "down", "right")
    async with playing("", path=home / STORE_NAME) as player:
        assert player.shows("r3c2")
        assert player.shows("pencil")


async def test_the_daily_is_named_ticked_counted_and_shared(home, capsys):
    for day in (MONDAY, MONDAY + timedelta(1)):
        async with playing(path=home / STORE_NAME, today=lambda day=day: day) as player:
            await player.press("n")
            assert "✓" not in player.text
            await player.click_on("Daily,")
            assert f"Daily {day}" in player.text.splitlines()[0]
            await win(player)
            await player.press("y")
            shared = player.app.clipboard
            assert player.shows(shared)
            await player.press("y", "n")
            assert "✓ or past days" in player.text
            await player.press("n", "s")
            stats = player.words
    assert shared == "Pulsar daily 2026-12-15, 6x6 easy, in 00:00, unassisted. Streak: 2"
    assert "Daily streak: 2 days" in stats
    assert "14✓ 15✓" in stats
    await asyncio.to_thread(main, ["stats"])
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines] == ["Puzzle", "easy", "easy", "Daily"]


@pytest.mark.parametrize(("ago", "days"), [((0, 1, 3), 2), ((1, 2), 2), ((2, 3), 0), ((), 0)])
def test_a_streak_lasts_until_a_whole_day_is_missed(ago, days):
    assert streak(frozenset(MONDAY - timedelta(n) for n in ago), MONDAY) == days


async def test_the_palette_offers_a_sudokupad_link_whole():
    async with playing("--size 5") as player:
        await player.command("sudokupad")
        assert player.app.clipboard.startswith("https://sudokupad.app/scl")
        assert player.app.clipboard in player.text.replace("\n", "")


def margins(player):
    """The numbers above the columns, and those beside the rows, of a board that counts circles."""
    x, y = player.where("R\\C")
    lines = player.text.splitlines()
    size = player.session.size
    beside = (line[x : x + 3].strip("[]") for line in lines[y + 1 : -1])
    by_row = [int(text) for text in beside if text.isdigit()][:size]
    by_column = [int(text.strip("[]")) for text in lines[y][x:].split()[1 : size + 1]]
    return by_row, by_column


async def test_three_keys_rule_a_digit_out_of_every_plain_cell_and_one_undoes_it():
    async with playing() as player:
        await player.press("down", "a", "-", "7")
        assert player.shows("7 is ruled out of 21 cells.")
        assert sum(look.marks == 0b1111110 for look in looks(player)) == 21
        await player.press("u")
        assert not any(look.marks for look in looks(player))


@pytest.mark.parametrize("window", [(80, 24), (40, 12)])
async def test_a_click_on_a_digit_says_what_to_rule_out(window):
    async with playing(window=window) as player:
        await player.press("-")
        assert player.shows("Rule out which digit?")
        if window == (80, 24):
            await player.click_on("4  ○")
        else:
            await player.click(player.text.splitlines()[-2].index("4"), 10)
        assert player.session.state.cells[0].marks == 0b11101110


@pytest.mark.parametrize("window", [(120, 40), (80, 24), (56, 16), (40, 12)])
async def test_the_margins_count_circles_until_asked_again(window):
    async with playing("--size 5", window) as player:
        await player.press("#")
        assert margins(player) == ([5, 1, 3, 2, 4], [1, 4, 3, 2, 5])
        await player.press("#")
        assert "R\\C" not in player.text


async def test_a_hint_stays_up_while_cells_are_selected():
    async with playing() as player:
        await player.press("i", "i", "a")
        assert player.shows("So no plain cell holds 7. [i: do it]")


async def test_a_hint_brings_back_the_numbers_that_it_names_lines_by():
    async with playing() as player:
        await player.press("#", "i")
        assert "R\\C" not in player.text


@pytest.mark.parametrize("keys", ["z#", "#z#"])
async def test_the_picture_gives_way_to_the_counts(keys):
    async with playing("--size 40") as player:
        await player.press(*keys)
        assert "R\\C" in player.text


async def test_the_counts_point_to_rows_out_of_view():
    async with playing("--size 9", (40, 12)) as player:
        await player.press("#")
        assert ("↓" in player.text, "↑" in player.text) == (True, False)
        await player.press("pagedown")
        assert ("↓" in player.text, "↑" in player.text) == (False, True)


@pytest.mark.parametrize(
    ("words", "told"),
    [("this kind", "Selected"), ("rule a digit", "Rule out"), ("count circles", "R and C")],
)
async def test_the_palette_has_the_circle_tools(words, told):
    async with playing() as player:
        await player.command(words)
        assert player.shows(told)
