import compileall
import platform
import sys
import warnings
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import pulsar_tui

GROUPS = ("game", "commands", "puzzles", "server", "present")

warnings.filterwarnings("ignore", module="asyncssh")
if unknown := set(sys.argv[1:]) - set(GROUPS):
    sys.exit(f"no such group: {', '.join(unknown)}; choose from {', '.join(GROUPS)}")
compileall.compile_dir(Path(pulsar_tui.__file__).parent, quiet=1)  # As an install would.
print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
print("| Measure | Result | Baseline | Target | Met |\n|---|---|---|---|---|")
missed = 0
for group in sys.argv[1:] or GROUPS:
    with TemporaryDirectory() as folder:
        for row in import_module(f"tests.benchmarks.{group}").measure(Path(folder)):
            print(f"| {' | '.join(row[:4])} | {'yes' if row.met else 'NO'} |", flush=True)
            missed += not row.met
sys.exit(bool(missed))
