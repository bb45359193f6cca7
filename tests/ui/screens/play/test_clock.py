"""When the game's clock runs, and how it is shown."""

import pytest

from tests.support.pilot import DRAG, click, mouse, playing, release

NO_BUTTON = 3
SIGNS_OF_NO_ONE = {
    "wheel": mouse(5, 5, 65),
    "sideways wheel": mouse(5, 5, 66),
    "move": mouse(5, 5, DRAG + NO_BUTTON),
    "end of a drag": mouse(5, 5, DRAG) + release(5, 5),
    "right click": click(5, 5, 2),
    "dropped text": "\x1b[200~text\x1b[201~",
}


async def test_input_that_reaches_a_window_without_focus_leaves_the_clock_stopped():
    async with playing() as player:
        await player.blur(True)
        for name, report in SIGNS_OF_NO_ONE.items():
            await player.type(report)
            player.now += 100
            await player.blur(True)
            assert "00:00" in player.text, name


@pytest.mark.parametrize("report", ["l", click(5, 5)], ids=["key", "click"])
async def test_a_key_or_a_click_starts_the_clock_though_no_focus_was_reported(report):
    async with playing() as player:
        await player.blur(True)
        await player.type(report)
        await player.wait(7)
        assert "00:07" in player.text


class LateTimer:
    """Runs the app's ticks by the test's clock, each a little late, as a real timer is."""

    LATENESS = 0.04

    def __init__(self, player, monkeypatch):
        self._player = player
        self._schedule = player.app.schedule
        monkeypatch.setattr(player.app, "schedule", self._take)
        player.app._tick(True)

    def _take(self, delay, work):
        if work != self._player.app._ticker._fire:
            return self._schedule(delay, work)
        self._due = self._player.now + delay
        return self._schedule(delay, lambda: None)

    def tick(self):
        """Go on to the next tick, and give the whole seconds that the clock then shows."""
        self._player.now = self._due + self.LATENESS
        self._player.app._tick(True)
        return int(self._player.session.game.seconds)


async def test_each_tick_shows_the_next_second(monkeypatch):
    async with playing() as player:
        timer = LateTimer(player, monkeypatch)
        assert [timer.tick() for _ in range(60)] == list(range(1, 61))


async def test_no_second_is_skipped_when_the_clock_starts_again(monkeypatch):
    async with playing() as player:
        timer = LateTimer(player, monkeypatch)
        player.now = 0.99
        await player.press("b")
        assert timer.tick() == 0
        await player.press("b")
        assert [timer.tick() for _ in range(3)] == [1, 2, 3]


async def test_a_stopped_clock_wakes_the_app_only_once_a_second(monkeypatch):
    async with playing() as player:
        timer = LateTimer(player, monkeypatch)
        player.now = 0.99
        await player.press("b")
        for _ in range(10):
            timer.tick()
        assert player.now > 10
