"""A presenter under Pilot, and what the room is shown. No server is needed."""

import re
from contextlib import AsyncExitStack, asynccontextmanager

import pytest
from textual.geometry import Offset, Size

from pulsar_tui.ssh.broadcast import Broadcast, Kind, standard_size
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.audience import Figures, Finish, Progress
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.invitation.progress import room_lines
from pulsar_tui.ui.style.text import length
from tests.support.dialogs import ROUTES
from tests.support.pilot import playing, stream_to
from tests.support.terminal import Display
from tests.support.waiting import eventually


@asynccontextmanager
async def talk(options="--size 7", **more):
    """A presenter under Pilot, at the invitation, and their broadcast."""
    broadcast = Broadcast("SHA256:x")
    broadcast.commands = ["ssh -p 2222 192.0.2.7"]
    async with playing(options, audience=broadcast, **more) as presenter:
        yield presenter, broadcast


def crowd(players):
    finishes = tuple(Finish(n, 60 + n, n % 5 == 0, at=7.0 * n) for n in range(1, players // 3 + 1))
    progress = tuple(
        Progress(n, 1 if n <= len(finishes) else n * 37 % 49 / 49, n <= len(finishes))
        for n in range(1, players + 1)
    )
    return Figures(12, players - len(finishes), 2, progress, finishes)


async def test_quitting_an_empty_room_asks_nothing():
    async with talk() as (presenter, _):
        await presenter.press("q")
        assert presenter.app.input.closed


@pytest.mark.parametrize(("answer", "ends"), [("enter", False), ("escape", False), ("y", True)])
async def test_quitting_asks_when_someone_is_connected(answer, ends):
    async with talk() as (presenter, broadcast):
        with broadcast.room.seat():
            await presenter.press("q")
            assert "1 person is connected" in presenter.text
            await presenter.press(answer)
            assert presenter.app.input.closed == ends


@pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.screen_name)
async def test_ctrl_c_twice_ends_the_talk_from_any_dialog(route):
    async with talk() as (presenter, broadcast):
        with broadcast.room.seat():
            await presenter.press("space", *route.keys, "ctrl+c")
            assert not presenter.app.input.closed
            await presenter.press("ctrl+c")
            assert presenter.app.input.closed


@pytest.mark.parametrize("window", [(40, 12), (45, 30), (80, 24), (200, 60)])
async def test_the_invitation_keeps_the_command_and_the_counts_in_any_crowd(window):
    async with talk(window=window) as (presenter, broadcast):
        await eventually(lambda: broadcast._count_timer is None)
        for players in (0, 3, 30, 300):
            broadcast.figures = crowd(players)
            await presenter.press("~")
            _, body = presenter.text.split("\n", 1)
            assert "ssh -p 2222 192.0.2.7" in body
            assert "watching" in body


@pytest.mark.parametrize("size", [(38, 5), (43, 14), (78, 11), (198, 29)])
def test_the_room_fits_its_space_with_any_number_of_players(size):
    width, height = size
    for players in (*range(70), 150, 300, 1000):
        lines = room_lines(crowd(players), width, height, ascii_only=False)
        assert len(lines) <= height
        assert max(map(length, lines)) <= width


def test_each_of_300_players_has_a_bar_in_the_usual_window():
    lines = room_lines(crowd(300), 78, 11, ascii_only=False)
    text = "".join(text for line in lines for text, *_ in line)
    assert len(re.findall("[▁-█]", text)) == 300


@pytest.mark.parametrize("window", [(80, 23), (45, 30), (80, 24), (40, 12)])
def test_tmux_and_a_phone_are_drawn_at_their_full_size(window):
    assert standard_size(*window) == window


@pytest.mark.parametrize("options", ["--size 9", "--explore --size 40", "--tour", "--lesson"])
async def test_a_frame_is_drawn_once_for_each_kind_of_window(options, monkeypatch):
    displays = []
    drawn = []
    broadcast = Broadcast("SHA256:x")
    broadcast.commands = ["ssh -p 2222 192.0.2.7"]
    async with playing(options, audience=broadcast) as player, AsyncExitStack() as stack:
        for size in [(80, 24), (90, 28), (99, 24), (210, 70), (45, 13), (3, 3)] * 3:
            display = Display(size)
            displays.append(display)
            stream = TerminalStream(size, display.feed, lambda: 0)
            stream.attach(print, print)
            stack.callback(stream.close)
            broadcast.join(stream, Kind(standard_size(*size), Depth.INDEXED, False, None))
        standard, slightly_larger, _, huge, *_ = displays
        await eventually(lambda: "You are in" in huge.text)
        paint = player.app.presentation.paint_for_audience
        monkeypatch.setattr(
            player.app.presentation,
            "paint_for_audience",
            lambda canvas: (drawn.append(canvas), paint(canvas)),
        )
        await player.type(" ")
        await eventually(lambda: all("You are in" not in display.text for display in displays))
        assert len(set(drawn)) == 4
        assert slightly_larger.text.split() == standard.text.split()
        assert huge.text.split() != standard.text.split()


async def test_a_watcher_sees_no_dialog_and_no_toast():
    broadcast = Broadcast("SHA256:x")
    broadcast.commands = ["ssh -p 2222 192.0.2.7"]
    window = (80, 24)
    watcher = Display(window)

    async def watcher_sees_the_board_once_more():
        """Only a frame drawn from now on can put the words back."""
        watcher.screen.reset()
        player.app.redraw()
        await player.settle()
        stream.repaint()
        await eventually(lambda: "r1c1" in watcher.text, lambda: watcher.text)

    async with playing(audience=broadcast) as player:
        stream = stream_to(watcher, window)
        stream.attach(print, print)
        broadcast.join(stream, Kind(standard_size(*window), Depth.INDEXED, False, None))
        await player.press("space", "y")
        assert "needs no id" in player.text
        await watcher_sees_the_board_once_more()
        assert "needs no id" not in watcher.text
        for route in ROUTES:
            await player.press(*route.keys)
            assert route.words in player.text
            await watcher_sees_the_board_once_more()
            assert route.words not in watcher.text
            await player.press("escape")
        stream.close()


async def test_a_last_line_without_a_key_bar_has_no_keys():
    async with playing() as presenter:
        canvas = Canvas(Size(20, 4), presenter.app.scheme(), public=True)
        presenter.app.top.draw(canvas)
    assert {canvas.tap_at(Offset(x, 3)) for x in range(20)} == {None}


@pytest.mark.parametrize("key", ["pagedown", "right"])
async def test_a_clicker_goes_on_from_the_invitation(key):
    async with talk("--tour") as (presenter, _):
        await presenter.press(key)
        assert (presenter.screen_name, presenter.app.top.tour.index) == ("TourScreen", 0)


@pytest.mark.parametrize("options", ["--size 7", "--tour", "--explore", "--reveal", "--lesson"])
async def test_the_palette_calls_the_room_back_from_any_screen(options):
    async with talk(options) as (presenter, broadcast):
        with broadcast.room.seat() as seat:
            await presenter.press("space")
            await presenter.command("everyone")
            assert seat.called_back.is_set()


async def test_only_a_presenter_can_call_the_room_back():
    async with playing() as player:
        assert "app.call_back" not in [key.action for key in player.app.top.offered_keys()]
