"""The mouse of a visitor, and of a watcher."""

import pytest

from tests.support.ssh import CTRL_L, ENTER, serving, visiting
from tests.support.terminal import mouse_modes


async def test_a_visitor_can_keep_their_mouse(tmp_path):
    async with serving(tmp_path) as port, visiting(port, "--no-mouse") as visitor:
        await visitor.expect("Quit")
        assert not mouse_modes(visitor.output, "h")


async def test_a_watcher_can_keep_their_mouse_while_watching_and_playing(waiting_talk):
    async with visiting(waiting_talk, "--no-mouse") as watcher:
        await watcher.expect("You are in")
        await watcher.expect("Presenter", ENTER)
        assert not mouse_modes(watcher.output, "h")


def place_of(display, words):
    lines = enumerate(display.screen.display)
    return next((line.index(words), y) for y, line in lines if words in line)


def click(place, *, released_at=None, button=0):
    x, y = place
    end_x, end_y = released_at or place
    return f"\x1b[<{button};{x + 1};{y + 1}M\x1b[<{button};{end_x + 1};{end_y + 1}m"


@pytest.mark.parametrize("size", [(80, 24), (113, 37)])
async def test_a_watchers_key_bar_takes_clicks(waiting_talk, size):
    async with visiting(waiting_talk, size=size) as watcher:
        await watcher.expect("Play it yourself")
        await watcher.expect("Presenter", click(place_of(watcher, "Play it yourself")))
        await watcher.expect("Play it yourself", "v")
        watcher.send(click(place_of(watcher, "Quit")))
        assert await watcher.finish() == 0


async def test_a_watchers_other_clicks_do_nothing(waiting_talk):
    async with visiting(waiting_talk, size=(113, 37)) as watcher:
        await watcher.expect("q Quit")
        x, y = place_of(watcher, "Quit")
        for place in ((x, y - 1), (x, y + 1), (x + len("Quit  "), y), (0, y)):
            watcher.send(click(place))
        watcher.send(click((x, y), button=2))
        watcher.send(click((x, y), released_at=(x, 0)))
        watcher.screen.reset()
        await watcher.expect("Play it yourself", CTRL_L)
