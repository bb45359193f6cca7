import asyncio
import gc
import os
import sys

import pytest
from hypothesis import settings

from tests.support.effort import examples
from tests.support.pilot import render_only_when_read
from tests.support.terminal import PROGRAM, Terminal, environment

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=examples(25, 120)
)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # Each test app makes many objects, and usual collections slow the run.

# The tests start the program hundreds of times. Without bytecode, each start would compile it.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False


if sys.platform == "win32":

    def loop_that_wakes_itself():
        """Wine loses about one in 1,500 of a thread's signals to a loop, which would then hang."""
        loop = asyncio.new_event_loop()

        def wake():
            loop.call_later(0.05, wake)

        wake()
        return loop

    def pytest_asyncio_loop_factories():
        return {"waking": loop_that_wakes_itself}


def pytest_collection_finish():
    gc.freeze()  # All that has been imported stays, so collections need not walk it.


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a data folder of its own."""
    monkeypatch.setenv("PULSAR_TUI_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(autouse=True)
def fewer_frames(monkeypatch):
    render_only_when_read(monkeypatch)


@pytest.fixture
def start(home):
    """Start the game on a pseudo-terminal. Keyword arguments change its environment."""

    def start(*args, size=(80, 24), controlling=True, **changes):
        return Terminal(
            [*PROGRAM, *args], environment(home, **changes), size, controlling=controlling
        )

    return start
