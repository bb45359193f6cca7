"""Whoever may enter does: in a crowd, with many keys, through an agent, and back to their games."""

import asyncio
import logging
import socket
import struct
import subprocess
from contextlib import contextmanager
from hashlib import sha256
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import asyncssh
import pytest

from pulsar_tui.ssh import connection
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.limits import Limits
from tests.support.needs import need
from tests.support.ssh import (
    LOOPBACK,
    connect,
    key_file,
    new_key,
    other_client,
    server_process,
    serving,
    ssh,
    visiting,
)
from tests.support.terminal import Terminal, environment
from tests.support.waiting import PATIENCE, eventually


def list_of(key, options=""):
    return AuthorizedKeys(f"{options} {key.export_public_key().decode()}")


async def test_a_room_of_100_can_all_be_connected_before_any_logs_in(home):
    """So it is while each guest reads ssh's question about the host key."""
    room = 100
    all_connected = asyncio.Barrier(room)

    class SlowGuest(asyncssh.SSHClient):
        def __init__(self):
            self.keys = [new_key()]

        async def public_key_auth_requested(self):
            await all_connected.wait()
            return self.keys.pop()

    async with serving(home) as port:
        logins = (connect(port, client_factory=SlowGuest, password=None) for _ in range(room))
        guests = await asyncio.wait_for(asyncio.gather(*logins), PATIENCE)
        assert [guest.get_extra_info("username") for guest in guests] == ["player"] * room
        for guest in guests:
            guest.close()


async def test_the_last_key_allowed_is_tried_and_the_log_says_when_there_were_more(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    keys = [new_key() for _ in range(Limits().login_tries + 1)]
    async with serving(home, list_of(keys[-1])) as port:
        async with connect(port, client_keys=keys[1:], password=None):
            assert caplog.messages == []
        with pytest.raises(asyncssh.PermissionDenied):
            await connect(port, client_keys=keys, password=None)
        await eventually(lambda: "Too many authentication failures." in caplog.text)


@contextmanager
def agent():
    """Run an ssh-agent of our own, and give its socket's path, which has to be short."""
    need("ssh-agent")
    with (
        TemporaryDirectory() as folder,
        subprocess.Popen(
            ["ssh-agent", "-D", "-a", f"{folder}/agent"], stdout=subprocess.PIPE
        ) as process,
    ):
        try:
            process.stdout.readline()
            yield f"{folder}/agent"
        finally:
            process.terminate()


@pytest.mark.parametrize("bound_to_host", [False, True])
def test_openssh_gets_in_with_the_last_key_of_a_full_agent(home, tmp_path, bound_to_host):
    others = [key_file(tmp_path / f"key{n}") for n in range(Limits().login_tries - 1)]
    listed = new_key()
    listed.write_public_key(tmp_path / "listed")
    with (
        agent() as path,
        server_process(home, "--authorized-keys", str(tmp_path / "listed")) as server,
    ):
        host_key = asyncssh.read_private_key(home / "ssh" / "host_key").export_public_key()
        (tmp_path / "hosts").write_bytes(b"game " + host_key)
        binding = ["-H", str(tmp_path / "hosts"), "-h", "game"] if bound_to_host else []
        environ = environment(home, SSH_AUTH_SOCK=path)
        for added in (others, [*binding, key_file(tmp_path / "last", listed)]):
            subprocess.run(["ssh-add", "-q", *added], env=environ, check=True, timeout=PATIENCE)
        options = f"-oIdentityAgent={path}", "-oIdentitiesOnly=no", "-oIdentityFile=none"
        with Terminal(ssh(server, *options), environ) as term:
            assert "not saving" not in term.expect("r1c1").text


async def test_a_store_is_named_as_every_release_has_named_it(home):
    key = new_key()
    authority = new_key()
    certificate = authority.generate_user_certificate(key, "id", principals=["player", "class"])
    logins = (list_of(key), key), (list_of(authority, "cert-authority"), (key, certificate))
    for listed, login in logins:
        async with serving(home, listed) as port, visiting(port, key=login) as visitor:
            await visitor.expect("(7)", "7")
    identities = key.public_data, authority.public_data + b"\0player\0class\0player"
    stores = {path.stem for path in home.glob("visitors/*.sqlite3")}
    assert stores == {sha256(identity).hexdigest() for identity in identities}


@pytest.mark.parametrize("error", [TypeError, ValueError, FileNotFoundError])
@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (connection, "ListedKeys"),
        (AuthorizedKeys, "find"),
        (connection, "weakness_of"),
        (connection.Connection, "auth_completed"),
        (connection, "VisitorSession"),
    ],
    ids=["beginning", "the list", "an unlisted key", "completing", "the session"],
)
async def test_an_error_of_ours_in_a_login_is_logged_as_an_error_and_not_as_a_refusal(
    home, caplog, monkeypatch, owner, name, error
):
    def fail(*_, **__):
        raise error("our own fault")

    caplog.set_level(logging.INFO, "pulsar_tui")
    monkeypatch.setattr(owner, name, fail)
    key = new_key()
    async with serving(home, list_of(key)) as port:
        with pytest.raises((asyncssh.Error, OSError)):
            async with visiting(port, key=new_key() if name == "weakness_of" else key):
                pass
        await eventually(lambda: caplog.records)
    (entry,) = caplog.records
    assert entry.levelno == logging.ERROR
    assert entry.message.startswith("crashed 127.0.0.1 ")
    assert f"{error.__name__}('our own fault')" in entry.message


async def test_a_connection_that_is_reset_is_no_error_of_ours(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with serving(home) as port:
        reader, writer = await asyncio.open_connection(LOOPBACK, port)
        writer.write(b"SSH-2.0-Hasty\r\n")
        await asyncio.wait_for(reader.readuntil(b"curve25519"), PATIENCE)
        reset_on_closing = socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
        writer.get_extra_info("socket").setsockopt(*reset_on_closing)
        writer.close()
        await eventually(lambda: caplog.messages)
    (line,) = caplog.messages
    assert line.startswith("refused 127.0.0.1 client='SSH-2.0-Hasty' Connection reset")


async def test_a_burst_of_resizes_and_keys_overflows_no_queue(home):
    async with serving(home) as port, visiting(port) as visitor:
        await visitor.expect("r1c1")
        for number in range(600):
            visitor.channel.change_terminal_size(81 + number % 2, 24)
            visitor.send("lh"[number % 2])
        visitor.resize(80, 24)
        await visitor.expect("(7)", "7")
        assert not visitor.told


@pytest.mark.parametrize("client", ["ssh", "dbclient", "plink"])
async def test_a_game_goes_on_through_many_key_exchanges(home, tmp_path, client):
    def play(command):
        with Terminal(command, environment(home, HOME=str(tmp_path), SSH_AUTH_SOCK=None)) as term:
            term.expect("r1c1")
            for filled in range(1, 7):
                term.press(f"jkjkjk{filled}l", f"{filled}/49")
            term.send("q")
            return term.finish()

    async with serving(home, rekey_bytes=1000) as port:
        host_key = asyncssh.read_private_key(home / "host_key")
        server = SimpleNamespace(port=port, banner=host_key.get_fingerprint())
        is_openssh = client == "ssh"
        command = ssh(server, "-oIdentityFile=none") if is_openssh else other_client(client, server)
        assert await asyncio.to_thread(play, command) == 0


async def test_a_client_that_no_longer_answers_is_dropped(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with serving(home, keepalive_seconds=0.2) as port, visiting(port) as visitor:
        await visitor.expect("r1c1")
        visitor.channel.get_connection().data_received = lambda _: None
        await eventually(lambda: "The connection closed." in caplog.text)
