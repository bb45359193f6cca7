"""Asking a terminal what it can show. The replies are those of xterm 379 and VTE 0.70."""

import asyncio
from contextlib import asynccontextmanager

import pytest

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.store.store import Store
from pulsar_tui.terminal import tokens
from pulsar_tui.terminal.capabilities import Depth, may_have_true_colour
from pulsar_tui.terminal.probes import COLOUR_PROBE
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch
from tests.support.effort import pairs
from tests.support.terminal import Display
from tests.support.waiting import eventually

XTERM = b"\x1bP1$r0;48:2::1:2:3m\x1b\\\x1b[>41;379;0c"
VTE = b"\x1bP0$r\x1b\\\x1b[>65;7006;1c"
STATUS = b"\x1b[0n"
DOUBLE_WIDTH = b"\x1b[1;3R"
UNSURE = Environment(Depth.INDEXED, may_have_true_colour=True)


@pytest.mark.parametrize("term", ["xterm", "xterm-256color", "tmux-256color", "putty-256color"])
def test_the_likes_of_xterm_are_asked(term):
    assert may_have_true_colour({"TERM": term})


@pytest.mark.parametrize(
    "environ",
    [
        *({"TERM": term} for term in ("linux", "vt100", "ansi", "", "xterm-mono", "xterm-16color")),
        *({"TERM": term} for term in ("screen", "screen.xterm-256color", "xterm-kitty")),
        *({"TERM": "xterm-256color", name: "no"} for name in ("NO_COLOR", "STY", "COLORTERM")),
    ],
    ids=str,
)
def test_other_terminals_are_not_asked(environ):
    assert not may_have_true_colour(environ)


def asked_stream():
    """Give a stream that has sent the probe, and the list that gathers its keys."""
    typed = []
    stream = TerminalStream((80, 24), lambda data: None, lambda: 0)
    stream.attach(typed.append, lambda: None)
    stream.ask(COLOUR_PROBE)
    return stream, typed


@pytest.mark.parametrize(
    ("reply", "true_colour"),
    [
        (XTERM, True),
        (VTE, True),
        (b"\x1bP1$r0;48;2;1;2;3m\x1b\\", True),
        (b"\x1bP1$r48:2:1:2:3m\x1b\\", True),
        (b"\x1bP1$r0;48:5:16m\x1b\\\x1b[>41;330;0c", False),
        (b"\x1bP1$r0;1;2;3m\x1b\\", False),
        (b"\x1bP0$r\x1b\\\x1b[>65;20;1c", False),
        (b"\x1b[>1;95;0c", False),
    ],
)
async def test_a_reply_cut_at_any_byte_is_read_and_is_never_keys(reply, true_colour):
    cuts = [[reply[:at], reply[at:]] for at in range(len(reply))]
    for reads in (*cuts, [bytes([byte]) for byte in reply]):
        stream, typed = asked_stream()
        for data in reads:
            stream.receive(data, admit=lambda count: pytest.fail("A reply counted as keys."))
        stream.receive(b"7")
        assert typed == ["7"]
        assert stream.findings.true_colour == true_colour


@pytest.mark.parametrize("at", [1, 9])
async def test_a_reply_may_pause_for_longer_than_a_key_would(monkeypatch, at):
    monkeypatch.setattr(tokens, "_ESCAPE_WAIT", 0.001)
    monkeypatch.setattr(tokens, "_SEQUENCE_WAIT", 0.001)
    stream, typed = asked_stream()
    stream.receive(XTERM[:at])
    await asyncio.sleep(0.01)
    stream.receive(XTERM[at:])
    assert typed == []


async def test_keys_around_a_reply_are_kept():
    stream, typed = asked_stream()
    for data in (b"1\x1b", XTERM + b"2"):
        stream.receive(data)
    assert typed == ["1", "\x1b", "2"]


async def test_a_closing_stream_waits_for_the_reply_that_the_shell_would_get():
    stream, _ = asked_stream()
    stream.receive(STATUS)
    stream.close()
    waiting = asyncio.create_task(stream.wait_for_replies())
    stream.receive(XTERM)
    await asyncio.sleep(0.01)
    assert not waiting.done()
    stream.receive(STATUS)
    await waiting


@asynccontextmanager
async def running(environment, typed, words):
    """Run an app on a terminal that answers only for its status, until keys have brought words."""
    display = Display()
    stream = TerminalStream((80, 24), display.feed, lambda: 0)

    def answer(reply):
        if reply.encode() == STATUS:
            asyncio.get_running_loop().call_soon(stream.receive, STATUS)

    display.screen.write_process_input = answer
    async with Store(None) as store:
        game = Game(spiral_puzzle(5))
        app = PulsarApp(game, store, Launch(), environment._replace(clock=lambda: 0), stream)
        task = asyncio.create_task(app.run_async())
        stream.receive(typed)
        try:
            await eventually(lambda: words in display.text)
            yield display, stream
        finally:
            app.leave()
            await task


def looks(display):
    cells = (display.screen.buffer[y][x] for y in range(24) for x in range(80))
    return [cell.bg if cell.data == " " else cell for cell in cells]


@pytest.mark.parametrize(
    ("screen", "finding"),
    pairs(
        [(b"n", "Random, easy"), (b"", "Quit")],
        [(XTERM, Environment(Depth.TRUE)), (DOUBLE_WIDTH, Environment(Depth.INDEXED, ascii=True))],
    ),
)
async def test_a_late_reply_gives_the_screen_of_a_terminal_that_had_said_so(screen, finding):
    typed, words = screen
    reply, announced = finding
    async with (
        running(announced, typed, words) as (wanted, _),
        running(UNSURE, typed, words) as (display, stream),
    ):
        assert looks(display) != looks(wanted)
        stream.receive(reply)
        await eventually(lambda: looks(display) == looks(wanted), lambda: display.text)


async def test_a_terminal_that_prints_the_question_is_painted_clean():
    printing = Display()
    printing.feed(COLOUR_PROBE)
    assert "$qm" in printing.text
    async with running(UNSURE, b"", "Quit") as (display, _):
        assert COLOUR_PROBE in display.output
        assert "$qm" not in display.text


def test_the_program_moves_up_to_true_colour(start):
    with start(COLORTERM=None) as term:
        term.expect("Quit")
        assert b"38;2;" not in term.output
        term.send(VTE)
        term.until(lambda: b"38;2;" in term.output)
        assert "0/49" in term.press("l", "r1c2").text


def test_another_colorterm_keeps_256_colours(start):
    with start(COLORTERM="no") as term:
        term.expect("Quit").press(XTERM + b"l", "r1c2")
        assert b"48;2;" not in term.output
