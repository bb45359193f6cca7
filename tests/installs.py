"""Install in each way that the manual gives, and play and serve from it: python -m tests.installs

This needs a package index, so it is a step of CI rather than a test.
"""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.ssh import key_file, presenting, server_process, ssh
from tests.support.terminal import Terminal, environment
from tests.support.waiting import PATIENCE

PROJECT = Path(__file__).parent.parent
SYSTEMS = ("linux", "aarch64-unknown-linux-gnu", "macos", "x86_64-apple-darwin", "windows")


def run(command):
    """Run a command as a reader of the manual would: in a shell, in the project's folder."""
    done = subprocess.run(command, shell=True, cwd=PROJECT, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"


def play(program, home):
    with Terminal([program, "--size", "2"], environment(home)) as term:
        term.expect("r1c1").press("2l1j2h1", "Solved").send("q")
        assert term.finish() == 0
    run(f"{program} generate --size 9 --difficulty expert")  # It needs the bank's file.
    run(f"{program} completion bash")  # Nothing else needs shtab.


def visit(server, home, identity):
    """Log in with `ssh`, and give the terminal. `identity` is a key's file, or "none"."""
    return Terminal(ssh(server, f"-oIdentityFile={identity}"), environment(home))


def serve(program, home):
    with server_process(home, program=[program]) as server:
        for identity in ("none", key_file(home / "key")):
            with visit(server, home, identity) as term:
                term.expect("r1c1").press("7", "(7)").send("q")
                assert term.finish() == 0
    assert list(home.glob("ssh/visitors/*.sqlite3")), "The key was not taken."


def present(program, home):
    with (
        presenting(home, "--size", "7", program=[program]) as presenter,
        visit(presenter, home, "none") as without_key,
        visit(presenter, home, key_file(home / "key")) as with_key,
    ):
        presenter.expect("2 watching").press(" ", "r1c1")
        without_key.expect("r1c1").press("\r", "not saving")
        assert "not saving" not in with_key.expect("r1c1").press("\r", "Player").text


def remove_asyncssh(folder):
    """As on a system that gets the game alone."""
    for package in folder.glob("**/site-packages/asyncssh*"):
        shutil.rmtree(package)


def break_asyncssh(folder):
    """As when cryptography has lost a part."""
    for module in folder.glob("**/site-packages/asyncssh/version.py"):
        module.unlink()  # uv links it to its cache, which must stay sound.
        module.write_text("from os import TripleDES")


def follow_the_advice(program):
    refused = subprocess.run(
        [program, "serve", "--port", "0"], capture_output=True, text=True, timeout=PATIENCE
    )
    _, command = refused.stderr.split("In the project's folder, run: ")
    run(command)


def install_and_use(install, folder):
    run(install)
    assert list(folder.glob("**/site-packages/pulsar_tui/py.typed"))
    program = folder / "bin" / "pulsar-tui"
    play(program, folder)
    present(program, folder)
    for damage in (remove_asyncssh, break_asyncssh):
        damage(folder)
        follow_the_advice(program)
    serve(program, folder)
    print(f"Installed with {folder.name}, played, presented and served.")


def resolve_for_every_system():
    """Find wheels for the game and its tests on each system, as far as the ranges allow."""
    for system in SYSTEMS:
        run(
            f"uv pip compile pyproject.toml --extra test --python-platform {system} "
            "--python-version 3.11 --only-binary :all: --no-binary pulsar-tui"
        )
    print("The ranges resolve for", ", ".join(SYSTEMS))


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        scratch = Path(name)
        os.chdir(scratch)
        os.environ |= {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "PIP_NO_COMPILE": "0",  # pip reads this as "do not compile", which is much quicker.
            "PIPX_HOME": f"{scratch}/pipx",
            "PIPX_BIN_DIR": f"{scratch}/pipx/bin",
            "PIPX_MAN_DIR": f"{scratch}/pipx/man",
            "PIPX_DEFAULT_BACKEND": "pip",
            "UV_PYTHON": sys.executable,
            "UV_TOOL_DIR": f"{scratch}/uv/tools",
            "UV_TOOL_BIN_DIR": f"{scratch}/uv/bin",
        }
        resolve_for_every_system()
        git_url = shlex.quote(f"git+{PROJECT.as_uri()}")
        installs = {
            "pip": f"python -m venv {scratch}/pip && {scratch}/pip/bin/pip install {git_url}",
            "pipx": "pipx install .",
            "uv": "uv tool install .",
            "uv-venv": f"uv venv {scratch}/uv-venv && uv pip install --python {scratch}/uv-venv .",
        }
        for tool, install in installs.items():
            install_and_use(install, scratch / tool)
