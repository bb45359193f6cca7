"""The rule for a game that two programs share."""

import pytest

from pulsar_tui.store.revisions import advanced, id_to_write, includes, merged

BASE = advanced(None, "first")
HERE = advanced(BASE, "here")
ELSEWHERE = advanced(BASE, "elsewhere")


@pytest.mark.parametrize("revision", [BASE, HERE], ids=["unmoved", "moved"])
@pytest.mark.parametrize("in_store", [BASE, None], ids=["as left", "deleted"])
def test_a_game_that_nobody_else_has_moved_keeps_its_id(revision, in_store):
    assert id_to_write("id", revision, in_store=in_store) == "id"


def test_a_game_that_has_moved_only_elsewhere_is_not_written():
    assert id_to_write("id", BASE, in_store=ELSEWHERE) is None


def test_a_game_that_has_moved_in_both_places_gets_a_new_id():
    assert id_to_write("id", HERE, in_store=ELSEWHERE) not in ("id", None)


def test_a_writers_earlier_revision_does_not_include_its_later_one():
    assert not includes(HERE, advanced(HERE, "here"))


@pytest.mark.parametrize("old", ["6accbcc3bf3850ab", "", "a:b"])
def test_any_text_is_a_revision_that_can_be_followed(old):
    assert includes(advanced(old, "here"), old)
    assert not includes(old, advanced(old, "here"))


def test_a_merged_revision_includes_both_and_the_absorbed_one_does_not_include_it():
    both = merged(HERE, ELSEWHERE)
    assert includes(both, HERE)
    assert includes(both, ELSEWHERE)
    assert not includes(ELSEWHERE, both)


def test_a_revision_stays_short_however_often_the_game_is_resumed():
    revision = BASE
    for writer in range(1000):
        earlier = revision
        revision = advanced(revision, str(writer))
        assert includes(revision, earlier)
    assert len(revision) < 200
