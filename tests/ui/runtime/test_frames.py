"""What reaches a terminal on a real stream: Textual's screen, and the cursor."""

import time
from contextvars import Context
from types import SimpleNamespace

import pytest

from pulsar_tui.terminal.capabilities import Depth
from tests.support.dialogs import every_dialog, open_stock_dialog
from tests.support.pilot import playing
from tests.support.waiting import eventually


def assert_the_frame_sent_is_the_composited_one(player):
    sent = player.app.stream._shown
    with player.app._context():
        composited = player.app.renderer.composited_frame()
    for y, row in enumerate(composited.rows):
        assert sent.rows[y].cells == row.cells, f"line {y} differs"
    assert sent.cursor == composited.cursor


def cursor(player):
    return player.terminal.screen.cursor.x, player.terminal.screen.cursor.y


@pytest.mark.parametrize(
    ("options", "depth", "keys"),
    [
        ("--size 7", Depth.TRUE, "7 right m i i p t down ? escape 3 r right end r"),
        ("--size 12 --ascii", Depth.NONE, "1 2 down z z n escape y down"),
        ("--random easy --size 5 --seed 1", Depth.SIXTEEN, "m y right f 4 b b u"),
        ("--explore --theme light", Depth.INDEXED, "down 4 space + g right g"),
    ],
)
async def test_the_short_path_gives_the_composited_frame(options, depth, keys):
    async with playing(options, on_stream=True, depth=depth) as player:
        for key in keys.split():
            await player.press(key)
            assert_the_frame_sent_is_the_composited_one(player)
        await player.resize(100, 30)
        await player.press("down")
        assert_the_frame_sent_is_the_composited_one(player)


async def test_a_key_on_the_board_takes_the_short_path(monkeypatch):
    async with playing(on_stream=True) as player:
        monkeypatch.setattr(player.app.renderer, "composited_frame", pytest.fail)
        await player.press("right", "5")
        assert "1/49" in player.terminal.text


@every_dialog
async def test_a_dialog_reaches_the_terminal_and_leaves_nothing_behind(route):
    async with playing(on_stream=True) as player:
        await player.press("7")
        board = player.terminal.text
        await player.press(*route.keys)
        assert route.words in player.terminal.text
        await player.press("escape")
        assert player.terminal.text == board


def clock_of_a_busy_machine():
    """Hold the process up for longer than Textual waits before it passes a new size on."""
    time.sleep(0.01)
    return time.perf_counter()


@pytest.mark.parametrize("keys", ["", "?", "ey"], ids=["the board", "a dialog", "Explore"])
async def test_the_picture_follows_the_window_on_a_busy_machine(monkeypatch, keys):
    async with playing(window=(60, 20), on_stream=True) as player:
        await player.press(*keys)
        expected = player.terminal.text
    async with playing(on_stream=True) as player:
        await player.press(*keys)
        monkeypatch.setattr(
            "textual.timer._time", SimpleNamespace(get_time=clock_of_a_busy_machine)
        )
        await player.resize(60, 20)
        assert player.terminal.text == expected


async def test_a_stock_modal_screen_takes_keys_and_clicks():
    async with playing(on_stream=True) as player:
        results = open_stock_dialog(player.app)
        await player.settle()
        await player.press(*"Quiet", "tab", "space")
        assert "A stock dialog" in player.terminal.text
        assert "Quiet" in player.terminal.text
        await player.click_on("Finish")
        assert results == [("Quiet", True)]
        assert "A stock dialog" not in player.terminal.text


async def test_a_toast_comes_and_goes_with_no_key_pressed():
    async with playing(on_stream=True) as player:
        player.app.play.notify("Kettle's on", timeout=60)
        await eventually(lambda: "Kettle's on" in player.terminal.text)
        toast = player.app.screen.query_one("Toast")
        toast.call_later(toast._expire)  # As its timer would.
        await eventually(lambda: "Kettle's on" not in player.terminal.text)


async def test_a_toast_stays_over_a_board_that_changes_under_it():
    async with playing(on_stream=True) as player:
        player.app.notify("Kettle's on", timeout=60)
        await player.settle()
        for _ in range(6):
            await player.wheel(1)
            assert "Kettle's on" in player.terminal.text
            assert_the_frame_sent_is_the_composited_one(player)


async def test_a_toast_shows_over_a_dialog():
    async with playing(on_stream=True) as player:
        await player.press("s")
        player.app.screen.notify("Kettle's on")
        await player.settle()
        assert "Kettle's on" in player.terminal.text


async def test_the_cursor_follows_the_focus_in_the_new_game_dialog():
    async with playing(on_stream=True) as player:
        on_the_board = cursor(player)
        await player.press("n", "down")
        assert cursor(player)[1] == player.where("Random, easy")[1]
        await player.press("/", *"comet", "left")
        x, y = player.where("comet")
        assert cursor(player) == (x + 4, y)
        await player.press("escape")
        assert cursor(player) == on_the_board


async def test_the_cursor_follows_a_list_that_has_scrolled():
    async with playing(window=(40, 12), on_stream=True) as player:
        await player.press("7", "n", "end")
        assert cursor(player)[1] == player.where("Spiral 7x7")[1]


async def test_the_cursor_follows_the_focus_between_a_questions_buttons():
    async with playing(on_stream=True) as player:
        await player.press("e")
        for key, label in (("right", "No, go back"), ("left", "Yes")):
            await player.press(key)
            assert player.app.focused.region.contains(*player.where(label))
            assert player.app.focused.region.contains(*cursor(player))


async def test_the_cursor_follows_the_text_in_the_palette():
    async with playing(on_stream=True) as player:
        await player.press("ctrl+p", *"zzz")
        x, y = player.where("zzz")
        assert cursor(player) == (x + 3, y)


async def test_a_dialog_is_drawn_when_something_outside_the_app_asks():
    async with playing(on_stream=True) as player:
        await player.press("?")
        player.app.screen.query_one("Illustration").refresh()
        Context().run(player.app.redraw)
        await player.settle()
        assert player.app.failure is None
