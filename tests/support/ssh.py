"""Servers and visitors, on loopback."""

import asyncio
import re
import subprocess
from contextlib import asynccontextmanager, contextmanager

import asyncssh

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.play import launch_of
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.files import host_key
from pulsar_tui.ssh.limits import Limits
from pulsar_tui.ssh.server import listening
from tests.support.needs import need
from tests.support.terminal import PROGRAM, Display, Terminal, environment, heed_signals, reads
from tests.support.waiting import PATIENCE, eventually

LOOPBACK = "127.0.0.1"
ENTER = "\r"
CTRL_L = "\x0c"
CTRL_P = "\x10"


def new_key():
    return asyncssh.generate_private_key("ssh-ed25519")


def key_file(path, key=None):
    """Save a key, or a new one, as `ssh` will accept it, and give the file's name."""
    (key or new_key()).write_private_key(path)
    path.chmod(0o600)
    return str(path)


def serving(folder, authorized_keys=None, host=LOOPBACK, **limits):
    """Run a server in this process, where a test can shrink its limits, and give its port."""
    context = ServerContext(
        folder, lambda words: launch_of(parse_play(words)), Limits(**limits), authorized_keys
    )
    return listening(context, host_key(folder), host, 0)


@contextmanager
def server_process(home, *args, open_files=None, program=PROGRAM):
    """Run the real `serve`, with its `port`, its `banner`, and its log in `home`."""
    home.mkdir(exist_ok=True)
    command = [*program, "serve", "--port", "0", *args]
    if open_files:
        command = ["sh", "-c", f'ulimit -n {open_files}; exec "$@"', "-", *command]
    with (
        (home / "log").open("a") as log,
        subprocess.Popen(
            command,
            env=environment(home),
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
            process_group=0,
            preexec_fn=heed_signals,
        ) as server,
    ):
        try:
            server.banner = server.stdout.readline() + server.stdout.readline()
            server.port = int(re.search(r"-p (\d+)", server.banner)[1])
            yield server
        finally:
            server.terminate()
            try:
                server.wait(PATIENCE)
            finally:
                server.kill()


@contextmanager
def presenting(home, *args, size=(80, 24), program=PROGRAM):
    """Run the real `present` on a pseudo-terminal, still at its invitation, with its `port`."""
    with Terminal([*program, "present", "--port", "0", *args], environment(home), size) as term:
        term.port = int(re.search(r"ssh -p (\d+)", term.expect("Quit").text)[1])
        yield term


def ssh(server, *options, command=()):
    """Build an OpenSSH command that reads none of this machine's settings or keys."""
    need("ssh")
    settings = (
        "StrictHostKeyChecking=no",
        "UserKnownHostsFile=/dev/null",
        "IdentityAgent=none",
        "IdentitiesOnly=yes",
        "LogLevel=ERROR",
    )
    usual = ["-F", "/dev/null", "-p", str(server.port), *(f"-o{s}" for s in settings)]
    return ["ssh", *options, *usual, LOOPBACK, *command]  # Of two settings, ssh takes the first.


def other_client(client, server):
    """Build a command for Dropbear's `dbclient` or PuTTY's `plink`."""
    need(client)
    fingerprint = server.banner.split()[-1]
    options = {
        "dbclient": ["-y", "-y", "-t", "-p"],
        "plink": ["-ssh", "-t", "-noagent", "-no-antispoof", "-hostkey", fingerprint, "-P"],
    }[client]
    return [client, *options, str(server.port), f"player@{LOOPBACK}"]


def connect(port, key=None, **options):
    """Log in with a key or, without one, with an empty password."""
    usual = {
        "username": "player",
        "password": None if key else "",
        "client_keys": [key] if key else None,
    }
    return asyncssh.connect(
        LOOPBACK, port, config=None, known_hosts=None, agent_path=None, **usual | options
    )


class Visitor(Display, asyncssh.SSHClientSession):
    """A client's session: its screen, and in `told`, what the server wrote to standard error."""

    def connection_made(self, chan):
        self.channel = chan
        self.told = ""
        self.screen.write_process_input = self.send

    def data_received(self, data, datatype):
        if datatype:
            self.told += data.decode()
        else:
            self.feed(data)

    def send(self, keys):
        if not self.channel.is_closing():
            self.channel.write(keys.encode())

    def resize(self, width, height):
        self.screen.resize(height, width)
        self.channel.change_terminal_size(width, height)

    async def expect(self, text, keys=""):
        """Send any keys, and then wait until the screen has the text."""
        self.send(keys)
        await eventually(lambda: reads(self.text, text), lambda: self.text + self.told)

    async def finish(self):
        """Wait for the session to end, and give its exit status."""
        await asyncio.wait_for(self.channel.wait_closed(), PATIENCE)
        return self.channel.get_exit_status()


@asynccontextmanager
async def visiting(port, command=None, key=None, size=(80, 24), term="xterm-256color", **options):
    """Connect, ask for a terminal and a command, and give the Visitor."""
    async with connect(port, key) as connection:
        _, visitor = await connection.create_session(
            lambda: Visitor(size), command, term_type=term, term_size=size, encoding=None, **options
        )
        yield visitor
