import gc

import pytest
from hypothesis import settings

from tests.support.terminal import PROGRAM, Terminal, environment

settings.register_profile("quick", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("quick")
gc.set_threshold(50_000)  # Each test app makes many objects, and collecting so often slows the run.


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a data folder of its own."""
    monkeypatch.setenv("PULSAR_TUI_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def start(home):
    """Start the game on a pseudo-terminal. Keyword arguments change its environment."""

    def start(*args, size=(80, 24), controlling=True, **changes):
        return Terminal(
            [*PROGRAM, *args], environment(home, **changes), size, controlling=controlling
        )

    return start
