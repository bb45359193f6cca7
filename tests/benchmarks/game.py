"""The game on an 80x24 true-colour pseudo-terminal, beside the minimal app."""

import sys
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import psutil

from tests.benchmarks.rows import limit, ratio
from tests.support.terminal import ESC, PROGRAM, Terminal, environment

MINIMAL = (sys.executable, str(Path(__file__).with_name("minimal_app.py")))
SIZE_7, SIZE_99 = (*PROGRAM, "--size", "7"), (*PROGRAM, "--size", "99")
MOVES, ENTRIES = "lllljjjjhhhhkkkk" * 8, "1\r2\r3\r4\r5\r6\r" * 10
QUIET = 0.04
DIALOGS = {
    "n": b"Daily",
    "?": b"Ponomarenko",
    "s": b"streak",
    "r": b"assisted",
    "b": b"stopped",
    "\x10": b"entries",
}
"""Each key, and a word that only its dialog shows."""
CIRCLE_EDGES = (b"(", "▇".encode())
"""A bracket, and the top of a disc."""


@contextmanager
def started(command, home, size=(80, 24)):
    """A running program, with the milliseconds that it took to show its first circle."""
    began, seen = time.perf_counter(), b""
    with Terminal(command, environment(home), size) as term:
        while not any(edge in seen for edge in CIRCLE_EDGES):
            seen += term.read(5)
        term.start_ms = 1000 * (time.perf_counter() - began)
        term.feed(seen)
        yield term


def start_ms(command, home):
    with started(command, home) as term:
        return term.start_ms


def paints(term, keys):
    """For each key that paints: milliseconds to the last byte before a silence, and the bytes."""
    times, sizes = [], []
    for key in keys:
        began, data = time.perf_counter(), b""
        term.send(key)
        while chunk := term.read(QUIET):
            data, ended = data + chunk, time.perf_counter()
        if data:
            times.append(1000 * (ended - began))
            sizes.append(len(data))
            term.feed(data)
    return median(times), median(sizes)


def dialog_ms(term, key, words):
    """Milliseconds from a key until its dialog's words arrive. The dialog is then closed."""
    began, seen = time.perf_counter(), b""
    term.send(key)
    while words not in seen:
        seen += term.read(5)
    milliseconds = 1000 * (time.perf_counter() - began)
    term.feed(seen)
    term.send(ESC)
    term.watch(0.3)
    return milliseconds


def dialog_rows(home):
    """The slowest dialog's median, at a process's first dialog and when opened again.

    A host's speed drifts, so the minimal app is started before each process that is timed.
    """
    starts, firsts, laters = [], [], []
    for key, words in DIALOGS.items():
        runs = []
        for _ in range(7):
            starts.append(start_ms(MINIMAL, home))
            with started((*SIZE_7, "--new"), home) as term:
                term.send("7")
                term.watch(1)
                runs.append([dialog_ms(term, key, words) for _ in range(2)])
        first, later = map(median, zip(*runs, strict=True))
        firsts.append(first)
        laters.append(later)
    for when, times in (("first", firsts), ("again", laters)):
        name = f"Slowest dialog, opened {when}"
        yield ratio(name, max(times), "ms", median(starts), "minimal app's start", 1 / 3)


def usage(term, seconds):
    """Bytes a second, and percent of a processor."""
    process, before = psutil.Process(term.process.pid), len(term.output)
    process.cpu_percent()
    term.watch(seconds)
    return (len(term.output) - before) / seconds, process.cpu_percent()


def megabytes(term):
    return psutil.Process(term.process.pid).memory_info().rss / 1e6


def measure(home):
    starts = [(start_ms(MINIMAL, home), start_ms(SIZE_7, home)) for _ in range(11)]
    base_start, start = map(median, zip(*starts, strict=True))
    yield ratio("Start to board", start, "ms", base_start, "minimal app", 1.25)
    with started(MINIMAL, home) as term:
        term.watch(1)
        (base_key, base_bytes), base_memory = paints(term, "llllhhhh" * 16), megabytes(term)
    with started(SIZE_7, home) as term:
        term.watch(1)
        (move, sent), (entry, _) = paints(term, MOVES), paints(term, ENTRIES)
        idle_bytes, idle_cpu = usage(term, 10)
        term.send("ry")
        reveal_bytes, _ = usage(term, 14)
    with started(SIZE_99, home) as term:
        term.watch(1)
        (large_move, _), (large_entry, _) = paints(term, MOVES), paints(term, ENTRIES)
        memory = megabytes(term)
    with started((*SIZE_99, "--reveal"), home / "no games", (140, 55)) as term:
        term.expect("The Pulsar spiral")
        picture_bytes = max(usage(term, 5)[0] for _ in range(10))
    yield ratio("Cursor key to paint, size 7", move, "ms", base_key, "minimal app", 1.0)
    yield ratio("Entering digits, size 7", entry, "ms", base_key, "minimal app", 1.0)
    yield ratio("Cursor key to paint, size 99", large_move, "ms", move, "size 7", 2)
    yield ratio("Entering digits, size 99", large_entry, "ms", entry, "size 7", 2)
    yield from dialog_rows(home)
    yield limit("Output for a cursor move", sent, "bytes", 1000, base_bytes, "minimal app")
    yield limit("Idle output", idle_bytes, "bytes/s", 200)
    yield limit("Idle processor", idle_cpu, "%", 1)
    yield limit("Reveal output, size 7", reveal_bytes / 1000, "KB/s", 20)
    yield limit("Size-99 picture reveal, worst 5 s", picture_bytes / 1000, "KB/s", 30)
    yield ratio("Memory, size 99", memory, "MB", base_memory, "minimal app", 1.5)
