"""Plain ssh sends no COLORTERM, so the visitor's terminal is asked."""

from pulsar_tui.terminal.probes import COLOUR_PROBE
from tests.support.ssh import ENTER, serving, visiting
from tests.support.waiting import eventually
from tests.terminal.test_probes import VTE, XTERM

TRUE_COLOUR = b"38;2;"


async def test_a_visitor_moves_up_to_true_colour(tmp_path):
    async with serving(tmp_path) as port, visiting(port) as visitor:
        await visitor.expect("Quit")
        assert TRUE_COLOUR not in visitor.output
        visitor.send(XTERM.decode())
        await eventually(lambda: TRUE_COLOUR in visitor.output)


async def test_a_watcher_moves_up_to_true_colour_and_plays_in_it(waiting_talk):
    async with visiting(waiting_talk) as watcher:
        await watcher.expect("You are in")
        assert TRUE_COLOUR not in watcher.output
        watcher.send(VTE.decode())
        await eventually(lambda: TRUE_COLOUR in watcher.output)
        watcher.output.clear()
        await watcher.expect("Presenter", ENTER)
        assert b"38;5;" not in watcher.output
        assert COLOUR_PROBE not in watcher.output
