"""The server, with real clients: OpenSSH, Dropbear and PuTTY."""

import shutil
import subprocess

import pytest
from asyncssh.packet import Boolean, String, UInt32

from tests.support.ssh import LOOPBACK, Visitor, connect, new_key, server_process
from tests.support.terminal import Terminal, environment


def needs(client):
    return pytest.mark.skipif(not shutil.which(client), reason=f"{client} is not installed")


pytestmark = needs("ssh")


@pytest.fixture
def server(home):
    with server_process(home) as server:
        yield server


def ssh(server, *options, command=()):
    """Build an OpenSSH command that reads none of this machine's settings or keys."""
    settings = (
        "StrictHostKeyChecking=no",
        "UserKnownHostsFile=/dev/null",
        "IdentityAgent=none",
        "IdentitiesOnly=yes",
        "LogLevel=ERROR",
    )
    usual = ["ssh", "-F", "/dev/null", "-p", str(server.port), *(f"-o{s}" for s in settings)]
    return [*usual, *options, LOOPBACK, *command]


def test_a_visitor_with_no_key_lands_on_the_board_unprompted(server, home):
    with Terminal(ssh(server, "-oIdentityFile=none"), environment(home)) as term:
        term.expect("r1c1").expect("not saving").press("7", "(7)").resize(120, 40)
        term.expect("▃▆▇▇▇▆▃").send("q")
        assert term.finish() == 0
        assert term.restored
        assert term.echoing


def test_a_key_brings_its_game_back_after_a_dropped_link(server, home, tmp_path):
    identity = tmp_path / "key"
    new_key().write_private_key(identity)
    identity.chmod(0o600)
    options = ("-t", "-i", str(identity))
    with Terminal(
        ssh(server, *options, command=["--", "--size", "9", "--reveal"]), environment(home)
    ) as term:
        term.expect("The Pulsar spiral").press("r9l2", "(2)")
    with Terminal(ssh(server, *options), environment(home)) as term:
        term.expect("2/81")
        server.terminate()
        term.expect("The server is stopping").finish()
        assert term.restored


@pytest.mark.parametrize(
    ("command", "told"), [((), "ssh -t"), (("ls", "/"), "only the game's options")]
)
def test_no_terminal_or_another_command_is_told_why(server, command, told):
    run = ssh(server, "-T", "-oIdentityFile=none", command=command)
    done = subprocess.run(run, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=20)
    assert done.returncode == 2
    assert done.stdout == ""
    assert told in done.stderr


@pytest.mark.parametrize(
    "client", [pytest.param(name, marks=needs(name)) for name in ("dbclient", "plink")]
)
def test_other_clients_play_too(server, home, client):
    fingerprint = server.banner.split()[-1]
    options = {
        "dbclient": ["-y", "-y", "-t", "-p"],
        "plink": ["-ssh", "-t", "-noagent", "-no-antispoof", "-hostkey", fingerprint, "-P"],
    }[client]
    command = [client, *options, str(server.port), f"player@{LOOPBACK}"]
    with Terminal(command, environment(home, HOME=str(home), SSH_AUTH_SOCK=None)) as term:
        term.expect("r1c1").press("7", "(7)").send("q")
        assert term.finish() == 0
        assert term.restored


async def test_agent_and_x11_forwarding_are_refused(server):
    async with connect(server.port) as connection:
        channel, _ = await connection.create_session(Visitor, term_type="xterm", encoding=None)
        # The client's public options would not wait for the answers.
        assert await channel._make_request(b"env", String("LANG"), String("C"))
        assert not await channel._make_request(b"auth-agent-req@openssh.com")
        x11 = Boolean(False), String("MIT-MAGIC-COOKIE-1"), String("00" * 16), UInt32(0)
        assert not await channel._make_request(b"x11-req", *x11)
