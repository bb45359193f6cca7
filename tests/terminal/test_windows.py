"""The plain commands, with stand-ins for the pipes and the console of Windows."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.terminal import Terminal, environment

AS_ON_WINDOWS = """
import errno, io, os, sys, types
import shutil  # argparse imports it late, and on Windows it would want _winapi.
import pulsar_tui.cli.check, pulsar_tui.cli.grids
from pulsar_tui.cli.main import main

class Output(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except OSError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

sys.stdout = io.TextIOWrapper(Output(1, "w", closefd=False), write_through=True)
sys.modules["colorama"] = types.SimpleNamespace(
    just_fix_windows_console=lambda: os.write(1, b"escape codes on ")
)
sys.platform = "win32"
sys.exit(main())
"""
PROGRAM = (sys.executable, "-c", AS_ON_WINDOWS)


def run(command, output):
    return subprocess.run(
        [*PROGRAM, *command.split()], input=b"1 1\n1 1\n", stdout=output, stderr=subprocess.PIPE
    )


@pytest.mark.parametrize(("command", "status"), [("solve --size 9", 0), ("check -", 1)])
def test_a_closed_pipe_is_quiet_and_leaves_the_exit_status_true(command, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = run(command, pipe)
    assert done.stderr == b""
    assert done.returncode == status


def test_the_same_error_from_a_file_is_told():
    with Path(os.devnull).open("rb") as unwritable:
        done = run("solve --size 9", unwritable)
    assert done.stderr == b"pulsar-tui: Invalid argument\n"
    assert done.returncode == 2


@pytest.mark.parametrize("command", ["solve --size 1", "check grid"])
def test_the_consoles_escape_codes_are_turned_on_before_any_colour(command, home, tmp_path):
    (tmp_path / "grid").write_text("1")
    arguments = [tmp_path / word if word == "grid" else word for word in command.split()]
    with Terminal([*PROGRAM, *arguments], environment(home)) as term:
        assert term.finish() == 0
        assert term.output.startswith(b"escape codes on \x1b[")


def test_the_progress_bar_is_wiped_without_escape_codes(home):
    long_work = "generate --size 9 --difficulty hard --count 9999"
    command = ["sh", "-c", 'exec "$@" > /dev/null', "-", *PROGRAM, *long_work.split()]
    with Terminal(command, environment(home)) as term:
        term.expect("%").send("\x03")
        term.finish()
        assert b"\x1b" not in term.output
        assert "%" not in term.text
