"""The rule for a game that two programs share."""

import pytest

from pulsar_tui.store.revisions import id_to_write


@pytest.mark.parametrize("moved_here", [False, True])
@pytest.mark.parametrize(
    ("base", "current"), [(None, None), ("a", "a"), ("a", None)], ids=["new", "as left", "deleted"]
)
def test_a_game_that_nobody_else_has_moved_keeps_its_id(base, current, moved_here):
    assert id_to_write("id", base=base, current=current, moved_here=moved_here) == "id"


def test_a_game_that_has_moved_only_elsewhere_is_not_written():
    assert id_to_write("id", base="a", current="b", moved_here=False) is None


def test_a_game_that_has_moved_in_both_places_gets_a_new_id():
    assert id_to_write("id", base="a", current="b", moved_here=True) not in ("id", None)
