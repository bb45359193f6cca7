"""Explore and its lenses."""

import re
import textwrap
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.geometry import Region, Size

from pulsar_tui import Label, Spiral, label, p
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import locate
from pulsar_tui.ssh.broadcast import STANDARD_SIZES
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.parts.formulas import theorem_lines
from pulsar_tui.ui.screens.base import body_of
from pulsar_tui.ui.screens.explore.inspector import inspect
from pulsar_tui.ui.screens.explore.layout import with_digits
from pulsar_tui.ui.screens.explore.lenses import LENSES
from pulsar_tui.ui.style.text import length
from tests.support.effort import examples, pairs, some
from tests.support.pilot import playing
from tests.ui.talk.test_key_tips import drawn


async def test_it_asks_once_before_spoiling_a_game():
    async with playing() as player:
        await player.press("e", "n")
        assert not player.session.game.aid
        await player.press("e", "y")
        await player.press("e")
        assert "assisted" in player.text
        await player.press("e")
        assert "Recurrence" in player.text


async def test_the_cursor_is_linked_and_the_inspector_works_it_out():
    async with playing("--explore") as player:
        await player.press("down", "right")
        assert "r3c6 p(4,4) = 1" in player.words
        await player.press("tab", "left", "d")
        for words in (
            "r5c2 d(4,3) = 7+1−3 = 5",
            "term 9",
            "Theorem 5: n = 1.5 − |3 − 2.5| = 1",
            "p(4,3) = 5(1−1)/2 + 3 = 3",
            "so q = 4",
            "Dual array",
        ):
            assert words in player.words
        await player.press("+")
        assert "d(4,3) = 8+1−3 = 6" in player.text
        await player.press(*["-"] * 9)
        assert "d(1,1) = 1+1−1 = 1" in player.text


@pytest.mark.parametrize(
    ("keys", "working"),
    [
        ("1", "p(5,1) = 5 and p(5,5) = 1"),
        ("2", "p(5,2) + d(5,2) = 2 + 6 = 8"),
        ("3", "p(5,2) + p(5,4) = 2 + 4 = 6"),
        ("4 . space space", "p(5,3) = p(3,2) + 1 = p(1,1) + 2 = 1 + 2 = 3"),
        ("4 d space", "d(5,2) = d(3,3) − 1 = 7 − 1 = 6"),
        ("5", "r2c7 = r2c1 + 1, that is 7 = 6 + 1"),
        ("5 space", "r3c1 = r3c6 + 1, that is 2 = 1 + 1"),
        ("6 d", "r7c3 is r5c6 of size 6, and holds 5 + 1 = 6"),
        ("7", "R + C = 1 + 5 <= 7: plain, and holds N+1−R−C = 2"),
    ],
)
async def test_each_lens_works_its_result_at_the_cursor(keys, working):
    async with playing("--explore") as player:
        await player.press(*keys.split())
        assert working in player.text


async def test_the_staircase_slides_into_a_cyclic_square():
    async with playing("--explore --size 5", (80, 20)) as player:
        await player.click_on("Staircase")
        await player.wait(5)
        assert "(5) (2) (3) (4) (1)" in player.words, "it waits for Space"
        await player.press("space")
        await player.wait(5)
        rows = [
            re.findall(r"\(?\d\)?", line[:38])[1:]
            for line in player.text.splitlines()
            if re.match(r" *\[\d\] .*\(", line[:38])
        ]
        assert [" ".join(row) for row in rows] == [
            "4 3 2 1 (5)",
            "3 2 1 (5) (4)",
            "2 1 (5) (4) (3)",
            "1 (5) (4) (3) (2)",
            "(5) (4) (3) (2) (1)",
        ]


@pytest.mark.parametrize("size", some([1, 2, 3, 8, 99], one_in=3))
def test_every_lens_has_words_that_fit_at_every_cell(size):
    lines = range(1, size + 1, size // 12 + 1)
    for place in (label(size, row, column) for row in lines for column in lines):
        assert max(map(length, inspect(size, place))) <= 38
        for lens in LENSES:
            for step in (0, 1, 2, 24, 48):
                result = lens.see(size, place, step)
                assert len(textwrap.wrap(result.sentence, 78)) <= 2
                assert len(result.working) <= 78


def test_the_nesting_lens_lights_the_smaller_puzzle():
    for step, columns in ((0, range(2, 6)), (1, range(2, 5))):
        result = LENSES[5].see(5, Label(Spiral.DUAL, 1, 1), step)
        lit = {
            (r, c) for r in range(1, 6) for c in range(1, 6) if result.light((r, c)) == Light.LIT
        }
        assert lit == {(r, c) for r in range(2 + step, 6) for c in columns}


async def test_the_nesting_lens_shows_the_smaller_puzzle_beside_the_grid():
    async with playing("--explore") as player:
        await player.press("6", "space")
        assert "Size 5 itself" in player.text
        assert "(5)(2)(3)(4)(1)" in player.text.replace(" ", "")
        lines = [line[39:] for line in player.text.splitlines()]
        under = lines[next(y for y, line in enumerate(lines) if "itself" in line) + 1 :][:7]
        assert [line.split()[:1] for line in under] == [
            ["1"],
            ["1"],
            ["2"],
            ["3"],
            ["4"],
            ["5"],
            [],
        ]


@pytest.mark.parametrize("window", [(40, 12), (45, 30), (60, 18), (80, 19), (80, 20)])
async def test_every_lens_has_a_board_and_its_whole_sentence_in_a_small_window(window):
    async with playing("--explore", window) as player:
        for number, lens in enumerate(LENSES, 1):
            await player.press(str(number))
            assert player.shows(lens.see(7, player.app.top.explorer.place, 0).sentence)
            assert "(7)" in player.text


async def test_the_staircase_lens_names_its_margins():
    async with playing("--explore") as player:
        assert "R\\C" not in player.text
        await player.press("7")
        assert "R\\C" in player.text


@pytest.mark.parametrize("lens", "1234567")
async def test_space_does_something_in_every_lens(lens):
    async with playing("--explore --no-animation") as player:
        await player.press(lens)
        before = player.cells
        await player.press("space")
        assert player.cells != before


def test_the_array_grows_with_the_window():
    small, large = (with_digits(7, Region(0, 1, *body)).array for body in ((80, 22), (160, 48)))
    assert large.shape.width > small.shape.width


@pytest.mark.parametrize(
    ("window", "size"), some(pairs([(80, 20), (80, 24), (140, 55)], [1, 12, 40, 99]), one_in=2)
)
async def test_every_lens_works_on_the_picture(size, window):
    async with playing(f"--explore --size {size} --no-animation", window) as player:
        if not player.app.top.shows_picture(body_of(player.app.canvas)):
            await player.press("z")
        for number, lens in enumerate(LENSES, 1):
            await player.press(str(number), "space")
            explorer = player.app.top.explorer
            assert player.shows(lens.see(size, explorer.place, 1).working.split()[-1])


async def test_the_staircase_slides_into_two_triangles_at_size_40():
    async with playing("--explore --size 40", depth=Depth.NONE) as player:
        await player.press("7", "space")
        frames = set()
        for _ in range(8):
            await player.wait(1)
            frames.add(player.text)
        assert len(frames) >= 6
        rows = [line[:40] for line in player.text.splitlines()[3:23]]
        assert [row.count("█") for row in rows] == list(range(1, 40, 2))


async def test_its_help_gives_g_one_meaning():
    async with playing("--explore") as player:
        await player.press("?")
        assert "Guided first game" not in player.text
        await player.press("g")
        assert player.screen_name == "HelpDialog"


@pytest.mark.parametrize(("keys", "rows"), [("", 8), ("d", 9)])
async def test_the_whole_array_shows_at_size_9_in_80_by_24(keys, rows):
    async with playing("--explore --size 9") as player:
        await player.type(keys)
        x, y = player.where(" array: ")
        numbers = [line[x - 7 :].split()[0] for line in player.text.splitlines()[y + 2 :][:rows]]
        assert numbers == list("123456789"[:rows])


@pytest.mark.parametrize("window", [(80, 24), (45, 30), (40, 12)])
async def test_each_lens_says_whose_result_it_shows(window):
    sources = ["Theorems 3 and 2", "earlier paper", "symmetric sum", "Theorem 4", "Lemma 1"]
    sources += ["a step to Theorem 4", "our proof of Theorem 1"]
    async with playing("--explore", window) as player:
        for number, source in enumerate(sources, 1):
            await player.press(str(number))
            assert player.shows(source)
            await player.press("d")
            assert player.shows(source)


@pytest.mark.parametrize(
    ("window", "forms"),
    [((80, 20), 2), ((80, 24), 2), ((100, 30), 3), ((200, 60), 3), ((45, 30), 1), ((45, 50), 3)],
)
async def test_theorem_5_comes_first_and_our_own_form_goes_where_rows_are_short(window, forms):
    async with playing("--explore --size 20", window) as player:
        found = re.findall("Theorem 5|Parity|Short", player.text)
        assert found == ["Theorem 5", "Parity", "Short"][:forms]


@given(st.integers(1, 10**15 - 1) | st.integers(1, 99), st.data())
def test_theorem_5s_working_is_true_as_written(a, data):
    b = data.draw(st.integers(1, a))
    for_n, for_p = theorem_lines(Label(Spiral.PULSAR, a, b))
    half_a, place, middle, n = map(Fraction, re.findall(r"[\d.]+", for_n))
    assert (half_a, place, middle) == (Fraction(a - 1, 2), b, Fraction(a + 1, 2))
    assert n == half_a - abs(place - middle)
    signs = "+−" if n % 2 == 0 else "−+"
    assert for_p == f"p({a},{b}) = {a + 1}(1{signs[0]}1)/2 {signs[1]} {b} = {p(a, b)}"


async def test_the_keys_that_the_title_names_can_be_tapped():
    async with playing("--explore") as player:
        await player.click_on("tab: in the grid")
        assert "tab: in the array" in player.text
        await player.click_on("? explains")
        assert player.shows("Theorem 5 is the paper's result")


@pytest.mark.parametrize("key", ["z", "space", "tab", "2", "+", "down"])
async def test_a_key_that_changes_the_grid_brings_it_back_after_an_answer_past_99(key):
    async with playing("--explore") as player:
        await player.type("/p(200,3)\r")
        assert "too large to draw" in player.text
        await player.press(key)
        assert "Staircase" in player.text


@pytest.mark.parametrize("seed", range(examples(4, 8)))
async def test_the_cursors_value_is_on_the_screen_in_every_window_lens_and_zoom(seed):
    chance = Random(seed)
    keys = [*"1234567zd+-,.", "tab", "space", "left", "right", "up", "down", "pagedown", "end"]
    async with playing(f"--explore --size {(13, 7, 99, 2, 40)[seed % 5]}") as player:
        explorer = player.app.top.explorer
        for _ in range(30):
            await player.press(chance.choice(keys))
            size, place = explorer.size, explorer.place
            value = rf"{re.escape(str(place))} = (\d+\+1−\d+ = )?{digit_at(size, place)}\b"
            any_window = Size(chance.randint(40, 200), chance.randint(12, 60))
            for window in (any_window, chance.choice(STANDARD_SIZES[:-2]), Size(56, 12)):
                shown = drawn(player, window, public=chance.random() < 0.5)
                cell = "r{}c{}".format(*locate(size, place))
                assert re.search(rf"{cell} +{value}", shown), shown
