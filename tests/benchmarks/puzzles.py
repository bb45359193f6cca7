"""Hints and the generator. The baseline is Unequal, from Debian's sgt-puzzles."""

import os
import shutil
import subprocess
import time
from statistics import median

from pulsar_tui.core.puzzle import Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Session
from pulsar_tui.logic.generator import generate, sizes_for
from tests.benchmarks.rows import Row, limit, ratio, shown


def timed(work, *args):
    began = time.perf_counter()
    result = work(*args)
    return 1000 * (time.perf_counter() - began), result


def slowest_hint(puzzle):
    session, times = Session(Game(puzzle)), []
    while not session.state.solved:
        times.append(timed(session.next_hint)[0])
    return max(times)


def presses(puzzle):
    session, count = Session(Game(puzzle)), 0
    while not session.state.solved:
        session.next_hint()
        count += 1
    return count


def measure(home):
    times, puzzles = zip(
        *(timed(generate, 9, Level.HARD, str(seed)) for seed in range(200)), strict=True
    )
    yield limit(
        "Slowest hint, size 9", max(map(slowest_hint, (spiral_puzzle(9), *puzzles[:50]))), "ms", 50
    )
    yield limit("Slowest hint, size 25", slowest_hint(spiral_puzzle(25)), "ms", 500)
    sevens = [generate(7, Level.HARD, str(seed)) for seed in range(50)]
    for size, hard, most in ((7, sevens, 45), (9, puzzles[:50], 80)):
        count = median(map(presses, hard))
        yield limit(f"Hints alone win a hard {size}×{size}, median", count, "presses", most)
    name = "Size-9 hard puzzle, median"
    if program := shutil.which("sgt-unequal", path=f"{os.environ['PATH']}:/usr/games"):
        run = [program, "--generate", "200", "9dk#1"]
        baseline = timed(lambda: subprocess.run(run, capture_output=True, check=True))[0] / 200
        yield ratio(name, median(times), "ms", baseline, "`sgt-unequal` 9dk, mean", 3)
    else:
        yield Row(name, shown(median(times), "ms"), "`sgt-unequal` is not installed", "≤ 3×", False)
    yield limit("Slowest of 200", max(times), "ms", 3000)
    yield from measure_expert()


def measure_expert():
    sizes = sizes_for(Level.EXPERT)
    made = [timed(generate, size, Level.EXPERT, str(seed)) for size in sizes for seed in range(50)]
    times, puzzles = zip(*made, strict=True)
    yield limit("Expert puzzle ready, slowest of 200", max(times), "ms", 100)
    yield limit("Slowest expert hint", max(map(slowest_hint, puzzles)), "ms", 50)
