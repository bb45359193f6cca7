"""The clock's timer, alone and on a server."""

from types import SimpleNamespace

import pytest

from pulsar_tui.ui.runtime import ticker
from pulsar_tui.ui.runtime.ticker import Ticker


def ticks_drawn(monkeypatch, *, shared, lateness):
    """Run eight ticks, each this late, and say which of them were let draw."""
    clock = SimpleNamespace(now=100.013)
    monkeypatch.setattr(ticker, "time", SimpleNamespace(monotonic=lambda: clock.now))

    def schedule(delay, work):
        clock.now += delay + lateness
        work()

    drawn = []
    timer = Ticker(SimpleNamespace(schedule=schedule), drawn.append, shared=shared)
    for _ in range(8):
        timer.schedule(1)
    return drawn


@pytest.mark.parametrize(("shared", "lateness"), [(False, 0), (False, 0.1), (True, 0.001)])
def test_every_tick_is_drawn_unless_a_server_is_behind(monkeypatch, shared, lateness):
    assert ticks_drawn(monkeypatch, shared=shared, lateness=lateness) == [True] * 8


def test_a_server_that_is_behind_still_draws_every_fourth_tick(monkeypatch):
    assert ticks_drawn(monkeypatch, shared=True, lateness=0.1) == [False, False, False, True] * 2
