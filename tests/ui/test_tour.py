"""The tour of the paper."""

import textwrap

import pytest

from pulsar_tui import label
from pulsar_tui.game.game import Aid
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.ui.screens.tour.steps import SLIDES
from tests.support.pilot import playing

TITLES = [step.title for step in SLIDES]


def test_it_keeps_the_papers_order_and_marks_what_is_not_in_it():
    results = ["Theorem 1", "Lemma 1", *(f"Theorem {n}" for n in range(2, 6)), "The Corollary"]
    assert [title for title in TITLES if title in results] == results
    beyond = SLIDES[TITLES.index("The Corollary") + 1 :]
    assert {step.part for step in beyond} == {"Not from the paper"}


@pytest.mark.parametrize(
    ("options", "window"),
    [
        ("", (80, 24)),
        ("--size 1 --ascii", (80, 24)),
        ("--size 12", (80, 24)),
        ("--size 40", (80, 24)),
        ("", (120, 36)),
        ("", (170, 50)),
    ],
)
async def test_every_step_shows_all_its_words(options, window):
    async with playing(f"--tour {options}", window) as player:
        for number, step in enumerate(SLIDES, 1):
            assert f"{number}/{len(SLIDES)}" in player.text
            last_word = step.reason.split()[-1].replace("−", "-" if "ascii" in options else "−")
            assert step.title in player.text
            assert last_word in player.text
            await player.press("space")


@pytest.mark.parametrize("size", [1, 2, 3, 4, 12, 99])
def test_every_example_fits_at_every_cell(size):
    lines = {1, size // 3 + 1, size // 2 + 1, max(size - 1, 1), size}
    for place in (label(size, row, column) for row in lines for column in lines):
        for step in SLIDES:
            assert 1 <= len(textwrap.wrap(step.see(size, place).working, 78)) <= 2


@pytest.mark.parametrize(
    ("title", "keys", "working"),
    [
        (
            "Theorem 1",
            "j",
            "In row 3, the plain digits go up to 2, and the circled ones start at 3",
        ),
        ("Lemma 1", "", "r2c7 = r2c1 + 1, that is 7 = 6 + 1"),
        ("Theorem 3", "", "p(5,1) = 5+1 − p(5,5) = 6 − 1 = 5"),
        ("Theorem 4", "down", "p(5,3) = p(3,2) + 1 = p(1,1) + 2 = 1 + 2 = 3"),
        ("Theorem 5", "", "n = 2 − |2 − 3| = 1, so p(5,2) = 6×(1+(−1))/2 − 2×(−1) = 2"),
        ("Theorem 5", "h h h h j j", "n = 2.5 − |3 − 3.5| = 2, so p(6,3) = 7×(1+1)/2 − 3×1 = 4"),
        ("The short form", "d +", "p(5,2) = b = 2, so d(5,2) = 9−2 = 7"),
        ("The long diagonal", "", "R + C = 8 picks out 7 circles, for the digit 7"),
        ("The plain cells", "", "R + C = 6 picks out 5 plain cells, for the digit 2"),
        ("One solution", "d", "r7c3 has R = 6 and C = 3, so it holds 15 − 6 − 3 = 6"),
    ],
)
async def test_a_step_is_worked_out_at_the_cursor_and_the_size(title, keys, working):
    async with playing("--tour") as player:
        await player.press(*keys.split(), "right", "left", *["right"] * TITLES.index(title))
        assert working in player.text


async def test_theorem_5_is_stated_in_the_papers_notation():
    async with playing("--tour") as player:
        await player.press(*["space"] * TITLES.index("Theorem 5"))
        assert "p(a,b) = (a+1)(1+(−1)^n)/2 − b(−1)^n" in player.text
        assert "n = (a−1)/2 − |b − (a+1)/2|" in player.text


async def test_it_opens_from_explore_and_a_wide_window_has_an_outline_to_click():
    async with playing("--explore --size 6", (170, 50)) as player:
        await player.press("g")
        await player.click_on("Lemma 1")
        assert "6x6  Tour" in player.text
        assert "column N is column 1" in player.text
        await player.press("g")
        assert "Explore" in player.text


async def test_it_asks_before_it_spoils_a_game(home):
    async with playing(path=home / STORE_NAME) as player:
        await player.press("7")
    async with playing("--tour", path=home / STORE_NAME) as player:
        await player.press("n")
        assert player.session.game.aid == Aid.NONE


@pytest.mark.parametrize("size", [10, 12, 40])
async def test_a_grid_too_large_for_digits_is_whole_and_keeps_its_array(size):
    async with playing(f"--tour --size {size}") as player:
        await player.press(*["space"] * TITLES.index("The sequence"))
        assert "Pulsar array" in player.text
        assert all("(" not in line[:40] for line in player.text.splitlines()[1:21])
