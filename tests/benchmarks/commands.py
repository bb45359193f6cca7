"""The plain commands, from process start to exit."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.rows import limit, ratio

SCRIPT = str(Path(sys.executable).with_name("pulsar-tui"))
PLAIN_LOOP = """
from pulsar_tui import digit
lines = range(1, 2001)
for row in lines:
    print(",".join(str(digit(2000, row, column)) for column in lines))
"""
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e3))
"""


def milliseconds(*command):
    began = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - began)


def measure(home):
    pairs = [
        (milliseconds(sys.executable, "-c", "pass"), milliseconds(SCRIPT, "solve", "--size", "9"))
        for _ in range(31)
    ]
    bare, small = map(median, zip(*pairs, strict=True))
    yield ratio("`solve --size 9`", small, "ms", bare, "`python -c pass`", 6)
    large = (SCRIPT, "solve", "--size", "2000", "--format", "csv")
    loop = milliseconds(sys.executable, "-c", PLAIN_LOOP)
    yield ratio(
        "`solve --size 2000 --format csv`",
        milliseconds(*large),
        "ms",
        loop,
        "`digit` for each cell",
        0.5,
    )
    peak = float(subprocess.check_output([sys.executable, "-c", PEAK, *large]))
    yield limit("Its peak memory", peak, "MB", 50)
