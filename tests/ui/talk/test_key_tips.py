"""Watchers are never told to press a key that only the presenter has."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.geometry import Size

from pulsar_tui.core.phrases import KEY_TIP_MARK, key_tip
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.style.text import without_key_tips, wrapped
from tests.support.effort import some
from tests.support.pilot import playing

NAMES_A_KEY = re.compile(
    r"\b(Press|Space|Enter|Backspace|Esc|Comma|[Tt]ype [\dty]|Try \+|tab:|hjkl|arrows|a click)"
    r"|\[i:|↑ and ↓|\? explains|\b0 clears"
    r"|\b[cefgimortuvwxyz] (shows|goes|replays|copies|gives)\b|\bd (jumps|crosses)"
    r'|# shows|"a" selects'
)
WINDOWS = (Size(120, 40), Size(80, 24), Size(45, 30))


def text_of(lines):
    return ["".join(text for text, *_ in line) for line in lines]


def drawn(player, size, *, public):
    """The top screen's words, without the key bar."""
    canvas = Canvas(size, player.app.scheme(), public=public)
    player.app.top.draw(canvas)
    rows = ("".join(segment.text for segment in canvas.line(y)) for y in range(size.height - 1))
    return "\n".join(rows)


WALKS = [
    pytest.param("--size 7", "iiiii", id="hints"),
    pytest.param("--size 7", "f3fpp1 2x3cw", id="notes"),
    pytest.param("--size 7", "o9", id="colours"),
    pytest.param("--size 7", "a-7#", id="the circle tools"),
    pytest.param("--size 2", "1l1j1h1", id="a full grid"),
    pytest.param("--size 1", "1w", id="a win and its replay"),
    pytest.param("--random easy --size 5 --seed 1", "ed", id="not the spiral"),
    pytest.param("--reveal --size 4", ["end"], id="the reveal"),
    pytest.param("--reveal --random easy --size 4 --seed 1", ["end"], id="deduction"),
    pytest.param("--lesson", "i 15 i", id="the lesson"),
    pytest.param("--lesson", "3 5 5 h5 2 ll4 hh4 3 llll2 1 \r2 2 hh5 ", id="its second part"),
    pytest.param("--explore", "1 2 3 4 5 6 7 ", id="Explore"),
    pytest.param("--explore --size 1", "1234567", id="Explore, size 1"),
    pytest.param("--tour --no-animation", " " * 40, id="the tour"),
]


@pytest.mark.parametrize(("options", "keys"), WALKS)
async def test_no_public_screen_names_a_key(options, keys):
    tips_for_the_presenter = 0
    async with playing(options) as player:
        for key in ("~", *keys):
            await player.press(key)
            own = drawn(player, WINDOWS[0], public=False)
            assert KEY_TIP_MARK not in own
            tips_for_the_presenter += bool(NAMES_A_KEY.search(own))
            for size in some(WINDOWS, one_in=2):
                public = drawn(player, size, public=True)
                assert not NAMES_A_KEY.search(public), public
    assert tips_for_the_presenter


WORDS = st.text("ab -.", max_size=30)


@given(WORDS, WORDS, st.integers(1, 20))
def test_a_key_tip_wraps_as_its_words_would(words, tip, width):
    assert text_of(wrapped(words + key_tip(tip), width)) == text_of(wrapped(words + tip, width))


@given(WORDS, WORDS, WORDS, st.integers(1, 20))
def test_watchers_get_all_the_words_but_the_tip(before, tip, after, width):
    lines = map(without_key_tips, wrapped(before + key_tip(tip) + after, width))
    assert "".join(text_of(lines)).replace(" ", "") == (before + after).replace(" ", "")
