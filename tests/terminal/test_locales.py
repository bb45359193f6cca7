"""Which locales get the Unicode board, and which ASCII."""

import subprocess

import pytest

from pulsar_tui.terminal.capabilities import needs_ascii
from tests.support.needs import LOCALE_SOURCES, need


@pytest.mark.parametrize("name", ["en_IN", "en_NG", "vi_VN", "sr_RS@latin", "UTF-8", "C.utf8"])
def test_a_utf8_locale_is_known_by_its_name(name):
    assert not needs_ascii({"LANG": name})


@pytest.mark.parametrize("name", ["C", "POSIX", "en_US", "ru_RU", "de_DE@euro", "en_IN.ISO-8859-1"])
def test_a_locale_with_another_encoding_is_known_by_its_name(name):
    assert needs_ascii({"LANG": name})


def test_every_locale_of_the_gnu_c_library_is_known_by_its_name():
    need("glibc's locale sources")
    for line in (LOCALE_SOURCES / "SUPPORTED").read_text().splitlines():
        name, encoding = line.split()
        assert needs_ascii({"LANG": name}) == (encoding != "UTF-8"), line


def test_a_utf8_locale_with_no_suffix_gets_the_usual_board(start):
    with start(LANG="en_IN") as term:
        assert not term.expect("r1c1").text.isascii()


@pytest.mark.parametrize(
    ("name", "encoding", "ascii_only"),
    [("en_IN", "ISO-8859-1", True), ("en_US", "UTF-8", False)],
)
def test_an_installed_locale_is_asked_for_its_encoding(start, tmp_path, name, encoding, ascii_only):
    need("glibc's locale sources")
    need("localedef")
    subprocess.run(
        ["localedef", "-i", "POSIX", "-f", encoding, tmp_path / name], capture_output=True
    )
    with start(LANG=name, LOCPATH=str(tmp_path), PYTHONUTF8="1") as term:
        assert term.expect("r1c1").text.isascii() == ascii_only
