"""SudokuPad's links stay the same from release to release, and so does their compression."""

from hashlib import sha256

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.formats.lz_string import compress
from pulsar_tui.formats.sudokupad import link
from tests.support.lz_string import decompress


@pytest.mark.parametrize(
    ("text", "packed"),
    [
        ("a", "IZA"),
        ("abcd", "IYIwxgJkA"),
        ("aaaaaaaaaa", "IY1o"),
        ("abababab", "IYI15I"),
        ("Hello, world", "BIUwNmD2A0AEDukBOYAmQ"),
    ],
)
def test_text_is_compressed_as_the_py_lzstring_package_does_it(text, packed):
    assert compress(text) == packed


@given(st.text("ab", max_size=200) | st.text(st.characters(codec="ascii")))
def test_compression_loses_nothing(text):
    assert decompress(compress(text)) == text


def test_the_links_of_the_spirals_are_those_of_release_1_1():
    links = "".join(link(spiral_puzzle(size)) + "\n" for size in range(1, 10))
    digest = sha256(links.encode()).hexdigest()
    assert digest == "b190bc89e5be7ca65953b904c7379d6be05d8ccac0c5dc22b1ad9c2c3855c054"
