"""Bytes in and bytes out. These also hold our use of Textual's private parts to its version."""

import asyncio
import sys
from contextlib import nullcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.segment import Segment
from rich.style import Style

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.store.store import Store
from pulsar_tui.terminal import pacing
from pulsar_tui.terminal.diff import Frame, Glyphs
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.terminal.tokens import PASTE, KeySplitter
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.runtime.driver import events_for
from tests.support.terminal import Display, reads
from tests.support.waiting import eventually

STATUS_QUESTION = b"\x1b[5n"
STATUS_ANSWER = b"\x1b[0n"


def names(*chunks):
    """Name the keys and events that these reads of input amount to."""
    splitter = KeySplitter()
    tokens = [token for chunk in chunks for token in splitter.feed(chunk)] + splitter.give_up()
    return [getattr(e, "key", type(e).__name__) for token in tokens for e in events_for(token)]


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        (b"\x1b[A\x1bOB\x1b[1;2C\x1b[3~\x7f\r", "up down shift+right delete backspace enter"),
        (b"\x1bOP\x1b[11~\x1b[[A", "f1 f1 f1"),
        (b"\x1bOq\x1bOy\x1bOp\x1bOM\x1b[57404u", "1 9 0 enter 5"),
        (b"\x1b[57441;2u\x1b[38;2;49u", "left_shift 1"),
        (b"1\xe9\xff2\xc3\xa93", "1 2 é 3"),
        (b"\x1b\x1b[B\x1b", "escape down escape"),
        (b"\x1b[?1;2c4\x1b[99999999999u\x1b[M #x5", "4 5"),
        (b"1\x1b[200~qx\x1b[Ar\x1b\x03\x1b[201~2", "1 Paste 2"),
        (b"\x1b[<0;5;5M\x1b[O\x1b[I", "MouseDown AppBlur AppFocus"),
        (b"\x1b[3$u\x1b[7$1\x1b[8$\x1b[A", "shift+delete u shift+home 1 shift+end up"),
        (b"\x1b[2$l\x1b[23$\x1b[3^j\x1b[3@k", "l f23 ctrl+delete j k"),
        (b"\x1b[?2026;2$y1\x1b[4;2$y2", "1 2"),
    ],
)
def test_input_means_the_same_however_it_is_cut_up(data, keys):
    assert names(data) == keys.split()
    assert names(*(data[i : i + 1] for i in range(len(data)))) == keys.split()


@given(
    st.lists(
        st.sampled_from(
            [b"\x1b", b"[", b"<", b";", b":", b"9", b"M", b"u", b"~", b"O", b"\xff", b"200~"]
        )
    )
)
def test_no_input_raises_or_blocks_the_next_key(pieces):
    splitter = KeySplitter()
    for token in splitter.feed(b"".join(pieces)) + splitter.give_up():
        events_for(token)
    assert splitter.feed(b"7") == ["7"]


def test_alt_with_a_key_is_nothing():
    assert names("1\x1bx\x1br\x1bq\x1b5\x1b\x7f\x1b\r\x1bд2".encode()) == ["1", "2"]


@pytest.mark.parametrize("button", [128, 129, 130, 131], ids=["back", "forward", "10", "11"])
def test_the_extra_buttons_of_a_mouse_are_nothing(button):
    shift, ctrl, drag = 4, 16, 32
    for code in (button, button + shift, button + ctrl, button + drag):
        assert names(b"\x1b[<%d;5;5M\x1b[<%d;5;5m" % (code, code)) == []


def test_esc_and_then_a_key_are_both():
    assert names(b"\x1b", b"x") == ["escape", "x"]


@pytest.mark.parametrize(("length", "kept"), [(400, 400), (401, 0), (5000, 0)])
def test_a_paste_arrives_whole_or_empty_and_never_cut_short(length, kept):
    tokens = KeySplitter().feed(b"\x1b[200~" + b"7" * length + b"\x1b[201~")
    assert tokens == [PASTE + "7" * kept]


STYLES = [
    Style.parse(s)
    for s in ("none", "bold red", "underline on blue", "italic #123456 on #654321", "reverse")
]
PUTS = st.tuples(
    st.integers(0, 9), st.integers(0, 2), st.text("ab ", max_size=8), st.sampled_from(STYLES)
)


def frame_of(lines):
    return Frame([Glyphs(line, 80) for line in lines], Style())


@given(st.lists(st.lists(PUTS, max_size=4), min_size=1, max_size=8), st.integers(0, 2))
def test_updates_leave_the_screen_as_plain_painting_would(frames, margin):
    ours = Display((20, 5))
    plain = Display((20, 5))
    shown = None
    lines = [[Segment(" ")] * 17 for _ in range(3)]
    ours.feed(b"left over")
    for puts in frames:
        for x, y, text, style in puts:
            lines[y][x : x + len(text)] = [Segment(char, style) for char in text]
            plain.feed(f"\x1b[{margin + y + 1};{margin + x + 1}H{style.render(text)}".encode())
        frame = frame_of(lines)
        ours.feed(frame.update_from(shown, (margin, margin)))
        assert frame_of(lines).update_from(frame) == b""
        shown = frame

    def visible(display):
        chars = (display.screen.buffer[y][x] for y in range(5) for x in range(20))
        return [c.bg if c.data == " " and not (c.reverse or c.underscore) else c for c in chars]

    assert visible(ours) == visible(plain)


@pytest.mark.parametrize("control", ["\x1b", "\x07", "\n", "\x9b"])
def test_a_control_character_in_a_frame_is_sent_as_a_question_mark(control):
    update = frame_of([[Segment(f"a{control}b")]]).update_from(None)
    assert b"a?b" in update


def attached_stream(display, backlog=lambda: 0):
    stream = TerminalStream((80, 24), display.feed, backlog)
    stream.attach(lambda token: None, lambda: None)
    return stream


def show_many_frames(stream):
    """Show 200 frames that differ in every cell, and give the lines of the last."""
    for letter in "AB" * 99 + "YZ":
        stream.show(frame_of([[Segment(letter * 80)]] * 24))
    return ["Z" * 80] * 24


async def test_frames_merge_until_the_terminal_answers():
    display = Display()
    stream = attached_stream(display)
    stream.receive(STATUS_ANSWER)
    last = show_many_frames(stream)
    assert len(display.output) < 12_000
    stream.receive(STATUS_ANSWER * display.output.count(STATUS_QUESTION))
    await eventually(lambda: display.screen.display == last)


async def test_frames_merge_until_the_backlog_clears():
    display = Display()
    backlog = 1
    stream = attached_stream(display, lambda: backlog)
    last = show_many_frames(stream)
    assert not display.text.strip()
    backlog = 0
    await eventually(lambda: display.screen.display == last)


async def test_answers_that_are_lost_do_not_freeze_the_screen(monkeypatch):
    display = Display()
    stream = attached_stream(display)
    stream.receive(STATUS_ANSWER)
    last = show_many_frames(stream)
    assert display.screen.display != last
    monkeypatch.setattr(pacing, "_LOST_AFTER", 0)
    await eventually(lambda: display.screen.display == last)


async def test_the_end_waits_for_an_answer_until_it_would_count_as_lost(monkeypatch):
    """One that came any later would be typed at the shell's prompt."""
    deadlines = []
    monkeypatch.setattr(asyncio, "timeout_at", lambda at: deadlines.append(at) or nullcontext())
    pacer = pacing.Pacer(lambda data: None)
    pacer.send_and_ask(b"")
    pacer.take_answer()
    asked_at = asyncio.get_running_loop().time()
    pacer.send_and_ask(b"")
    asyncio.get_running_loop().call_soon(pacer.take_answer)
    await pacer.wait_for_answers()
    assert deadlines[0] >= asked_at + 2


async def test_apps_that_share_a_process_draw_apart_and_leave_its_streams_alone():
    streams = (sys.stdout, sys.stderr)
    visitors = []
    async with Store(None) as store:
        for size in (5, 6):
            display = Display()
            stream = TerminalStream((80, 24), display.feed, lambda: 0)
            app = PulsarApp(
                Game(spiral_puzzle(size)), store, Launch(), Environment(shared=True), stream
            )
            visitors.append((size, display, stream, asyncio.create_task(app.run_async())))
        for size, display, stream, running in visitors:
            stream.receive(b"%d" % size)
            await eventually(lambda size=size, display=display: reads(display.text, f"({size})"))
            assert (sys.stdout, sys.stderr) == streams
            stream.receive(b"q")
            await running
            stream.close()
            assert display.restored
    assert (sys.stdout, sys.stderr) == streams
