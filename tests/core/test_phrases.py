"""The pieces of English that messages share."""

import pytest

from pulsar_tui.core.phrases import duration


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(0, "00:00"), (59.9, "00:59"), (3599, "59:59"), (3600, "1:00:00"), (36_061, "10:01:01")],
)
def test_a_duration_shows_hours_only_when_it_has_some(seconds, text):
    assert duration(seconds) == text
