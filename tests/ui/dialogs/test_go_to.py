"""Exploring by typing a size, a cell, a place or a term."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui import PulsarError, term
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import locate
from pulsar_tui.game.game import Aid
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.explore.destinations import destination
from tests.support.pilot import playing
from tests.support.terminal import reads
from tests.ui.screens.test_tour import drawn

EXPLORE = "--size 7 --explore"


@pytest.mark.parametrize(
    ("typed", "answer", "size", "place"),
    [
        ("30", "Size 30", 30, "p(5,2)"),
        ("size 1", "Size 1", 1, "d(1,1)"),
        ("R4 C6", "r4c6 is p(4,3) = 3", 7, "p(4,3)"),
        ("p(20,7)", "p(20,7) = 14", 21, "p(20,7)"),
        ("p 3, 1", "p(3,1) = 3", 7, "p(3,1)"),
        ("d(9,2)", "d(9,2) = 8 at size 9", 9, "d(9,2)"),
        ("d3 1", "d(3,1) = 5 at size 7", 7, "d(3,1)"),
        ("term 17", "Term 17 is p(6,2) = 2", 7, "p(6,2)"),
        ("term 4851", "Term 4851 is p(98,98) = 1", 99, "p(98,98)"),
    ],
)
async def test_the_answer_shows_as_it_is_typed_and_enter_goes_there(typed, answer, size, place):
    async with playing(EXPLORE) as player:
        await player.type(f"/{typed}")
        assert answer in player.text
        await player.press("enter")
        explorer = player.app.screen.explorer
        assert (explorer.size, str(explorer.place)) == (size, place)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("100", "The size must be a whole number from 1 to 99"),
        ("r4c12", "The column must be a whole number from 1 to 7"),
        ("p(3,4)", "b must be a whole number from 1 to 3"),
        ("d(0,1)", "a must be a whole number of at least 1"),
        ("term 0", "The term must be a whole number of at least 1"),
        ("[b]q?", "Type it like 30, r2c3"),
        ("term " + "9" * 300, "A number may have at most 15 digits."),
        ("9" * 5000, "That is too long to paste."),
        (" ", "A size, a cell"),
    ],
    ids=lambda text: text[:20],
)
async def test_where_there_is_nowhere_to_go_a_line_says_why(typed, words):
    async with playing(EXPLORE) as player:
        await player.press("/")
        await player.paste(typed)
        await player.press("enter")
        assert words in player.text
        await player.press("escape")
        assert player.app.screen.explorer.size == 7


@pytest.mark.parametrize(("answer", "size", "aid"), [("n", 7, Aid.NONE), ("y", 9, Aid.ANSWER_SEEN)])
async def test_it_asks_before_it_spoils_a_saved_game(home, answer, size, aid):
    async with playing("--size 9", path=home / STORE_NAME) as player:
        await player.press("1")
    async with playing(EXPLORE, path=home / STORE_NAME) as player:
        await player.type("/p(8,2)\r")
        assert "your saved 9x9" in player.text
        await player.press(answer)
        assert player.app.screen.explorer.size == size
    async with playing("--size 9", path=home / STORE_NAME) as player:
        assert player.session.game.aid == aid


async def test_it_fits_the_smallest_window_in_ascii_and_its_own_key_closes_it():
    async with playing(f"{EXPLORE} --ascii", (40, 12)) as player:
        await player.type("/p(765432,1235)")
        assert player.text.isascii()
        assert "764198" in player.text
        assert "99." in player.text
        await player.press("/")
        assert player.screen_name == "ExploreScreen"


@pytest.mark.parametrize("window", [(40, 12), (60, 20), (80, 24), (120, 36)])
@pytest.mark.parametrize(
    ("typed", "lines"),
    [
        ("p(765432,1235)", ["p(765432,1235) = 764198", "Theorem 5: n = 382715.5", "765433(1+1)/2"]),
        ("d_1000(3,2)", ["d(3,2) = 999", "Theorem 5: n = 1 − |2 − 2| = 1", "1000+1−2"]),
    ],
)
async def test_past_size_99_enter_shows_the_working_to_watchers_too(typed, lines, window):
    async with playing(EXPLORE, window) as player:
        lens = player.text
        await player.type(f"/{typed}\r")
        watched = Canvas(player.app.size, player.app.canvas.scheme, public=True)
        for text in (player.text, "\n".join(drawn(player.app.screen, watched))):
            assert all(reads(text, line) for line in lines)
            assert "▀" in text or window == (40, 12)
            assert "(7)" not in text
        await player.press("l")
        await player.press("h")
        assert player.text == lens


@pytest.mark.parametrize("window", [(40, 12), (56, 12), (45, 30), (80, 24)])
async def test_the_longest_numbers_fit_from_either_board(window):
    async with playing(EXPLORE, window) as player:
        for keys in ("", "\t", "z\t"):
            await player.type(f"{keys}/d({'9' * 15},{'4' * 15})\r")
            assert "555555555555556" in player.text


@pytest.mark.parametrize(
    ("typed", "answer"),
    [
        *(
            (typed, "d(3,2) = 4 at size 5")
            for typed in ("d_5(3,2)", "d₅(3,2)", "$d_{5}(3,2)$", "d5(3,2)", "D_{5} (3, 2)")
        ),
        *((typed, "d(3,2) = 6 at size 7") for typed in ("d_N(3,2)", "d(3,2)", "d3 2", "d3,2")),
        *((typed, "p(4,2) = 2") for typed in ("(4,2)", "4,2", "( 4, 2 )")),
        *((typed, "Size 9") for typed in ("N = 9", "n=9", "9x9", "9 × 9")),
        ("d_1000(3,2)", "d(3,2) = 999 at size 1000"),
        ("$p(8,3)$", "p(8,3) = 6"),
        *((typed, "p(1000000,17) = 999984") for typed in ("p(10^6,17)", "$p(10^{6}, 17)$")),
        ("term 2^4", "Term 16 is p(6,1) = 6"),
        ("term 1,000", "Term 1000 is p(45,10) = 10"),
    ],
)
def test_it_reads_what_the_paper_and_our_screens_write(typed, answer):
    assert destination(typed, 7).answer == answer


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("d_5(6,2)", "a must be a whole number from 1 to 5"),
        ("d_0(1,1)", "The size must be"),
        ("1,000", "Type it like"),
        ("9 9", "Type it like"),
        ("9x8", "Type it like"),
        ("9x99", "Type it like"),
        ("p(10^15,1)", "A number may have at most 15 digits"),
        *((typed, "Type it like") for typed in ("p(10⁶,1)", "p(2^3^2,1)", "p(10^999,1)")),
        ("term 1,00", "Type it like"),
        ("term 1" + ",000" * 5, "at most 15 digits"),
    ],
)
def test_a_near_miss_is_refused_and_not_guessed_at(typed, words):
    with pytest.raises(PulsarError, match=words):
        destination(typed, 7)


@given(st.integers(1, 10**15 - 1), st.integers(1, 99))
def test_a_term_leads_to_a_cell_that_holds_it(index, size):
    found = destination(f"term {index}", size)
    assert digit_at(found.size, found.place) == term(index)
    assert max(locate(found.size, found.place)) <= found.size


@given(st.text("pdrcterm(), 0129-٣²_xn=", max_size=12))
def test_any_text_is_a_destination_or_is_refused_in_one_line(typed):
    try:
        words = destination(typed, 7).answer
    except PulsarError as refusal:
        words = str(refusal)
    assert words.isprintable()
