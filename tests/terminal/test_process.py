"""The real program on a pseudo-terminal: how it plays, how it ends, and what it keeps."""

import asyncio
import os
import random
import re
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

import pulsar_tui as pulsar
from pulsar_tui.store.store import STORE_NAME, Store
from tests.support.effort import examples
from tests.support.pilot import picture_after
from tests.support.terminal import ESC, PROGRAM, Terminal, environment, keys_to_fill


def histories(home):
    """The digits entered in each unfinished game, in order."""

    async def read():
        async with Store(home / STORE_NAME) as store:
            games = [await store.game(key) for key in await store.unfinished()]
            assert (store.failure, store.set_aside) == ("", [])
        return ["".join(str(move[0].after.digit) for move in game.moves) for game in games]

    return asyncio.run(read())


def test_from_the_start_to_solved_the_reveal_and_the_stats(start, home):
    with start("--size", "7", controlling=False) as term:
        term.expect("r1c1").press(keys_to_fill(pulsar.solution(7)), "Solved")
        term.press("r", "The Pulsar spiral").expect("3 2 1").press("r", "Solved").send("q")
        assert (term.finish(), term.restored, term.echoing) == (0, True, True)
    stats = subprocess.run(
        [*PROGRAM, "stats"], env=environment(home), capture_output=True, text=True
    )
    assert re.search(r"spiral +7 +1 +1 +00:", stats.stdout)


def test_games_and_the_theme_are_resumed(start):
    visits = (
        ("--size 5 --theme light", "0/25", "5l2"),
        ("--size 6", "0/36", "6"),
        ("", "1/36", ""),
        ("--size 5", "2/25", "u"),
        ("", "1/25", "U"),
        ("--size 6 --new", "0/36", ""),
        ("--size 5", "2/25", ""),
    )
    for args, expected, keys in visits:
        with start(*args.split()) as term:
            term.expect(expected).expect("Quit").send(keys + "q")
            assert term.finish() == 0
            assert b"48;2;252;252;252" in term.output


@pytest.mark.parametrize("ending", ["q", "\x03", "\x11", "SIGTERM", "SIGHUP", "SIGINT"])
def test_any_ending_keeps_every_move_and_restores_the_terminal(start, home, ending):
    with start(controlling=False) as term:
        term.expect("r1c1").send("1234567" * 30 + "?")
        if ending.startswith("SIG"):
            term.process.send_signal(signal.Signals[ending])
        else:
            term.send(ending)
        assert (term.finish(), term.restored, term.echoing) == (0, True, True)
    assert histories(home) == ["1234567" * 30]


def test_a_signal_that_was_inherited_as_ignored_is_left_alone(home):
    command = ["sh", "-c", 'trap "" HUP TSTP; exec "$@"', "-", *PROGRAM]
    with Terminal(command, environment(home)) as term:
        term.expect("r1c1")
        term.process.send_signal(signal.SIGHUP)
        term.process.send_signal(signal.SIGTSTP)
        term.press("7", "(7)").press("l", "r1c2")
        assert b"[?1049l" not in term.output


@pytest.mark.parametrize("controlling", [True, False], ids=["with SIGHUP", "without"])
def test_a_closed_terminal_ends_the_game_with_every_move(start, home, controlling):
    with start(controlling=controlling) as term:
        term.expect("r1c1").press("1234567", "(7)").hang_up()
        assert term.process.wait(20) == 0
    assert histories(home) == ["1234567"]


def test_kill_9_at_any_moment_keeps_every_move_that_was_written(start, home):
    """Moves are written with no further key. How soon is for the benchmark to say."""
    chance, kept = random.Random(9), ""
    for _ in range(examples(2, 5)):
        with start() as term:
            more = ("1234567" * 30)[len(kept) :]
            settled = chance.randint(4, 15)
            written = kept + more[:settled]
            term.expect("r1c1").send(more[:settled])
            term.until(lambda: histories(home) == [written])  # noqa: B023
            for key in more[settled : settled + chance.randint(1, 8)]:
                term.send(key)
                time.sleep(chance.random() / 100)
            term.process.kill()
        (kept,) = histories(home)
        assert kept.startswith(written)
        assert kept == ("1234567" * 30)[: len(kept)]


def test_a_start_that_waits_for_a_locked_store_says_so(start, home):
    with start() as term:
        term.expect("r1c1").press("7", "(7)").send("q")
        term.finish()
    with closing(sqlite3.connect(home / STORE_NAME, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with start() as term:
            term.expect("pulsar-tui: waiting for the saved games")
            other.execute("ROLLBACK")
            term.expect("(7)")


def test_two_copies_on_one_puzzle_never_mix_their_histories(start, home):
    with start() as first:
        first.expect("r1c1").send("7q")
        first.finish()
    with start() as one, start() as two:
        one.expect("(7)"), two.expect("(7)")
        for a, b in zip("121212", "343434", strict=True):
            one.send(a), two.send(b)
            one.expect(f"({a})"), two.expect(f"({b})")
        one.send("q"), two.send("q")
        assert (one.finish(), two.finish()) == (0, 0)
    assert sorted(histories(home)) == ["7121212", "7343434"]


def test_the_player_is_told_where_a_damaged_store_went(start, home):
    home.mkdir()
    (home / STORE_NAME).write_text("garbage " * 100)
    with start(size=(200, 30)) as term:
        term.expect("set aside as").send("5q")
        assert term.finish() == 0
    (aside,) = home.glob("*damaged*")
    assert str(aside).encode() in term.output
    assert histories(home) == ["5"]


def test_play_goes_on_when_the_folder_cannot_be_written(start, tmp_path):
    (tmp_path / "file").touch()
    with start(PULSAR_TUI_HOME=str(tmp_path / "file" / "home")) as term:
        term.expect("They are safe").press("7", "(7)").send("q")
        assert term.finish() == 0
        path = tmp_path / "file" / "home" / STORE_NAME
        assert f"was not saved in {path}: ".encode() in term.output


# Shells differ in the unit of `ulimit -f`. This limit leaves an empty store room for some moves.
WITH_SMALL_FILES = """
import resource, runpy
resource.setrlimit(resource.RLIMIT_FSIZE, (48 << 10, 48 << 10))
runpy.run_module("pulsar_tui", run_name="__main__")
"""


def test_play_goes_on_when_the_disk_fills(home):
    moves = "1234567" * 100
    limited = [sys.executable, "-c", WITH_SMALL_FILES]
    with Terminal(limited, environment(home, PYTHONDONTWRITEBYTECODE="1")) as term:
        term.expect("r1c1").press(moves[0], "1/49").until(lambda: histories(home) == [moves[0]])
        term.press(moves[1:], "not saving").press("l2", "2/49").send("q")
        assert term.finish() == 0
    assert moves.startswith(histories(home)[0])


FAILING_TO_START = """
import asyncio, errno, runpy, sys
from pulsar_tui.terminal import local
from pulsar_tui.ui import run

def refuse(*_):
    raise OSError(errno.EINVAL, "Invalid argument")

{} = refuse
runpy.run_module("pulsar_tui", run_name="__main__")
"""


@pytest.mark.parametrize(
    ("part", "told"),
    [
        ("asyncio.SelectorEventLoop.add_reader", "do not redirect"),  # As for </dev/tty on macOS.
        ("local._Writer.start", "Invalid"),
        ("run.PulsarApp", "Invalid"),
    ],
)
def test_a_failure_to_start_leaves_the_terminal_as_it_was(home, part, told):
    command = [sys.executable, "-c", FAILING_TO_START.format(part)]
    with Terminal(command, environment(home), controlling=False) as term:
        assert (term.finish(), term.echoing) == (2, True)
        assert told in term.text


def test_noise_and_pastes_are_ignored_and_a_burst_is_applied_in_order(start, home):
    with start() as term:
        term.expect("r1c1").press(b"\xe9\xff\x1b[200~5xq\x1b[201~", "Pasted text is ignored")
        term.send(f"1?{ESC}2ry5{ESC}3\x10undo\r4nn5q")
        assert term.finish() == 0
    assert histories(home) == ["1245"]


@pytest.mark.parametrize(("key", "title"), [("?", "Help"), ("n", "New game")])
def test_a_dialog_that_is_opened_before_any_pause_has_its_card(start, key, title):
    with start() as term:
        term.send(key)
        assert f"╭─ {title} ─" in term.expect(f"{key} Back").text


@pytest.mark.parametrize("keys", ["7", "7?", "7ey"], ids=["the board", "a dialog", "Explore"])
def test_resizing_to_nothing_and_back_leaves_the_same_picture(start, keys):
    picture = picture_after(keys)
    with start() as term:
        term.expect("r1c1").send(keys)
        term.expect_picture(picture)
        for size in ((1, 1), (200, 50), (20, 5), (80, 24)):
            term.resize(*size)
            term.watch(0.05)
        term.expect_picture(picture)


def test_a_stopped_and_continued_game_sets_the_terminal_up_again(start):
    with start() as term:
        term.expect("r1c1").process.send_signal(signal.SIGSTOP)
        os.waitpid(term.process.pid, os.WUNTRACED)
        term.screen.reset()
        term.process.send_signal(signal.SIGCONT)
        term.expect("r1c1").press("7", "(7)")


LESSER_TERMINALS = [
    ({"COLORTERM": None}, rb"[34]8;2;"),
    ({"COLORTERM": None, "TERM": "xterm"}, rb"[34]8;[25];"),
    ({"NO_COLOR": "1"}, rb"[\[;]([349]|10)\d[;m](?!\d*H)"),
    ({"LC_ALL": "C"}, rb"[\x80-\xff]"),
    ({"TERM": "linux"}, rb"[\x80-\xff]|[34]8;[25];"),
    ({"LANG": "C"}, rb"[\x80-\xff]"),
]


@pytest.mark.parametrize(("changes", "absent"), LESSER_TERMINALS)
def test_output_keeps_to_what_the_terminal_can_show(start, changes, absent):
    with start(**changes) as term:
        term.expect("r1c1").press("p1l1", "repeats in row 1").press("?", "Ponomarenko").send("q")
        assert term.finish() == 0
        assert not re.search(absent, term.drawn)


def test_a_key_repaints_little_and_a_still_screen_nothing(start):
    with start() as term:
        term.expect("r1c1").expect("q Quit")
        before = len(term.output)
        term.press("l", "r1c2")
        assert len(term.output) - before < 2500
        term.press("?", "? Back q Quit")
        term.until(lambda: term.screen.cursor.y < 23)  # A frame ends by putting the cursor back.
        before = len(term.output)
        term.watch(1.2)
        assert term.output[before:] in b"\x1b[5n"  # The question about status may follow it.
