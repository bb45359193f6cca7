"""A short run of random input. tests/support/random_play.py has the checks, and runs more seeds."""

import pytest

from tests.support.effort import examples
from tests.support.random_play import play_at_random


@pytest.mark.parametrize("seed", range(examples(1, 6)))
async def test_random_input_breaks_no_frame_and_loses_nothing(seed, tmp_path):
    await play_at_random(seed, tmp_path / "games.sqlite3", actions=40)
