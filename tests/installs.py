"""Install from a wheel and from a git URL, and play outside the checkout: python -m tests.installs

This needs a package index, so it is a step of CI rather than a test.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.terminal import Terminal, environment

PROJECT = Path(__file__).parent.parent


def install_and_play(requirement, folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin" / "python"]
    subprocess.run([*pip, "install", "-q", "--no-compile", requirement], check=True)
    assert list(folder.glob("lib/*/site-packages/pulsar_tui/py.typed"))
    with Terminal([folder / "bin" / "pulsar-tui", "--size", "2"], environment(folder)) as term:
        term.expect("r1c1").press("2l1j2h1", "Solved").send("q")
        assert term.finish() == 0
    expert = ["generate", "--size", "9", "--difficulty", "expert"]  # It needs the bank's file.
    subprocess.run([folder / "bin" / "pulsar-tui", *expert], check=True)
    completion = [folder / "bin" / "pulsar-tui", "completion", "bash"]  # Nothing else needs shtab.
    subprocess.run(completion, check=True, stdout=subprocess.DEVNULL)
    print(f"Installed and played from {folder.name}.")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        os.chdir(scratch)
        subprocess.run(
            [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", PROJECT], check=True
        )
        install_and_play(next(Path(scratch).glob("*.whl")), Path(scratch, "wheel"))
        install_and_play(f"git+{PROJECT.as_uri()}", Path(scratch, "git"))
