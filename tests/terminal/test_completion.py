"""Tab in real shells, with the completion script installed as the reference says."""

import shlex
import subprocess
import sys

import pytest

from pulsar_tui.cli.main import main
from tests.support.needs import need
from tests.support.terminal import Terminal, environment

SHELLS = {
    "bash": ("bash --norc -i", "source ./_pulsar-tui"),
    "zsh": ("zsh -f -i", "fpath=($PWD $fpath); autoload -U compinit; compinit -u -D"),
}
COMPLETIONS = {
    "seq": "sequence",
    "--no-m": "--no-mouse",
    "--daily --asc": "--daily --ascii",
    "--random --asc": "--random --ascii",
    "--random ex": "--random expert",
    "present --daily --asc": "present --daily --ascii",
    "--theme col": "--theme colorblind",
    "generate --dif\tex": "generate --difficulty expert",
    "solve --size 4 --format ti": "solve --size 4 --format tikz",
    "check my": "check my-grid.csv",
    "present --authorized-keys my": "present --authorized-keys my-grid.csv",
}
CLEAR_LINE = "\x15"


@pytest.mark.parametrize("shell", SHELLS)
def test_tab_completes_commands_flags_choices_and_files(shell, tmp_path, home, capsys):
    need(shell)
    assert main(["completion", shell]) == 0
    (tmp_path / "_pulsar-tui").write_text(capsys.readouterr().out)
    (tmp_path / "my-grid.csv").touch()
    (tmp_path / "your grid.csv").touch()
    command, install = SHELLS[shell]
    with Terminal(command.split(), environment(home, HOME=str(tmp_path)), (200, 24)) as term:
        term.press(f"cd {shlex.quote(str(tmp_path))}; {install}; echo in''stalled\n", "installed")
        for typed, completed in COMPLETIONS.items():
            term.press(f"{CLEAR_LINE}pulsar-tui {typed}\t", f"pulsar-tui {completed}")
        # The bash of macOS has no compopt, and so leaves the space in a file's name bare.
        can_escape = shell == "zsh" or subprocess.run([shell, "-c", "type compopt"]).returncode == 0
        name = r"your\ grid.csv" if can_escape else "your grid.csv"
        term.press(f"{CLEAR_LINE}pulsar-tui check you\t", f"pulsar-tui check {name}")


def test_no_other_command_loads_shtab():
    code = (
        "import sys, pulsar_tui.cli.play, pulsar_tui.ui.run\n"
        "from pulsar_tui.cli.main import main\n"
        "main(['solve', '--size', '1'])\n"
        "assert 'shtab' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
