"""The mouse of a visitor, and of a watcher."""

from tests.support.ssh import ENTER, presenting, serving, visiting
from tests.support.terminal import mouse_modes


async def test_a_visitor_can_keep_their_mouse(tmp_path):
    async with serving(tmp_path) as port, visiting(port, "--no-mouse") as visitor:
        await visitor.expect("Quit")
        assert not mouse_modes(visitor.output, "h")


async def test_a_watcher_can_keep_their_mouse_while_watching_and_playing(home):
    with presenting(home) as presenter:
        async with visiting(presenter.port, "--no-mouse") as watcher:
            await watcher.expect("You are in")
            await watcher.expect("Presenter", ENTER)
            assert not mouse_modes(watcher.output, "h")
