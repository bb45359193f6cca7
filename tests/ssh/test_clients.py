"""The server, with real clients: OpenSSH, Dropbear and PuTTY."""

import re
import signal
import sqlite3
import subprocess
from contextlib import closing

import pytest
from asyncssh.packet import Boolean, String, UInt32

from pulsar_tui import Label, Spiral, solution
from pulsar_tui.ui.screens.tour.steps import SLIDES
from tests.support.ssh import (
    Visitor,
    connect,
    key_file,
    other_client,
    presenting,
    server_process,
    ssh,
)
from tests.support.terminal import PROGRAM, Terminal, environment, keys_to_fill


@pytest.fixture
def server(home):
    with server_process(home) as server:
        yield server


@pytest.fixture(scope="module")
def shared_server(tmp_path_factory):
    """For the tests that leave it running, and save nothing on it."""
    with server_process(tmp_path_factory.mktemp("server")) as server:
        yield server


def test_a_visitor_with_no_key_lands_on_the_board_unprompted(shared_server, home):
    command = ssh(shared_server, "-oIdentityFile=none")
    with Terminal(command, environment(home), controlling=False) as term:
        term.expect("r1c1").expect("not saving").press("7", "(7)").resize(120, 40)
        term.process.send_signal(signal.SIGWINCH)  # Only a controlling terminal sends it.
        term.expect("▃▆▇▇▇▆▃").send("q")
        assert term.finish() == 0
        assert term.restored
        assert term.echoing


@pytest.fixture
def with_key(tmp_path):
    """The options with which `ssh` logs in with a key."""
    return "-t", "-i", key_file(tmp_path / "key")


def test_a_key_brings_its_game_back_after_a_dropped_link(server, home, with_key):
    with Terminal(
        ssh(server, *with_key, command=["--", "--size", "9", "--reveal"]), environment(home)
    ) as term:
        term.expect("The Pulsar spiral").press("r9l2", "(2)")
    with Terminal(ssh(server, *with_key), environment(home)) as term:
        term.expect("2/81")
        server.terminate()
        term.expect("The server is stopping").finish()
        assert term.restored


def spiral_on(server, home, with_key, size):
    command = ssh(server, *with_key, command=["--", "--size", str(size)])
    return Terminal(command, environment(home))


def visitors_store(home):
    (path,) = (home / "ssh" / "visitors").glob("*.sqlite3")
    return closing(sqlite3.connect(path))


def filled_by_size(home):
    with visitors_store(home) as db:
        assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        return dict(db.execute("SELECT size, filled FROM attempts WHERE filled"))


def test_two_servers_share_a_visitors_store_after_a_second_login(server, home, with_key):
    with server_process(home) as other, spiral_on(server, home, with_key, 7) as first:
        first.expect("r1c1").press("7", "1/49")
        with spiral_on(server, home, with_key, 6) as second:
            second.expect("r1c1").press("6", "1/36")
            for digit in range(1, 4):
                with spiral_on(other, home, with_key, 5) as third:
                    third.expect(f"r1c{digit}").press(f"l{digit}", f"{digit}/25")
                    first.press(f"l{digit}", f"{digit + 1}/49")
                    third.send("q")
                    assert third.finish() == 0
                second.press(f"l{digit}", f"{digit + 1}/36")
            for term in (first, second):
                term.send("q")
                assert term.finish() == 0
    assert not list(home.rglob("*damaged*"))
    assert filled_by_size(home) == {5: 3, 6: 4, 7: 4}


def test_a_hosts_backup_and_a_later_kill_lose_no_move(server, home, with_key):
    with spiral_on(server, home, with_key, 7) as first:
        first.expect("r1c1").press("7", "1/49")
        with spiral_on(server, home, with_key, 6) as second:
            second.expect("r1c1").press("6", "1/36")
            with visitors_store(home) as db, closing(sqlite3.connect(":memory:")) as backup:
                db.backup(backup)
            # The list of games is read after the moves before it have been written.
            first.press("l2l5", "3/49").press("n", "Random, easy")
            server.kill()
            server.wait()
    assert filled_by_size(home) == {6: 1, 7: 3}


@pytest.mark.parametrize(
    ("command", "told"), [((), "ssh -t"), (("ls", "/"), "only the game's options")]
)
def test_no_terminal_or_another_command_is_told_why(shared_server, command, told):
    run = ssh(shared_server, "-T", "-oIdentityFile=none", command=command)
    done = subprocess.run(run, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=20)
    assert done.returncode == 2
    assert done.stdout == ""
    assert told in done.stderr


@pytest.mark.parametrize("client", ["dbclient", "plink"])
def test_other_clients_play_too(shared_server, tmp_path, client):
    command = other_client(client, shared_server)
    with Terminal(command, environment(tmp_path, HOME=str(tmp_path), SSH_AUTH_SOCK=None)) as term:
        term.expect("r1c1").press("7", "(7)").send("q")
        assert term.finish() == 0
        assert term.restored


async def test_agent_and_x11_forwarding_are_refused(shared_server):
    async with connect(shared_server.port) as connection:
        channel, visitor = await connection.create_session(
            Visitor, term_type="xterm", term_size=(80, 24), encoding=None
        )
        # The client's public options would not wait for the answers.
        assert not await channel._make_request(b"auth-agent-req@openssh.com")
        x11 = Boolean(False), String("MIT-MAGIC-COOKIE-1"), String("00" * 16), UInt32(0)
        assert not await channel._make_request(b"x11-req", *x11)
        await visitor.expect("(7)", "7")  # So those were refusals, and not a closed channel.


def test_a_whole_talk_goes_by_clicker_from_a_store_that_has_been_played_in(home, with_key):
    page_down = "\x1b[6~"
    with Terminal([*PROGRAM, "--size", "7"], environment(home)) as term:
        term.expect("r1c1").press("3", "1/49").send("q")
        assert term.finish() == 0
    with (
        presenting(home, "--tour") as presenter,
        Terminal(ssh(presenter, "-oIdentityFile=none"), environment(home)) as watcher,
    ):
        watcher.expect("You are in")
        presenter.press(page_down, "The puzzle")
        with Terminal(ssh(presenter, *with_key), environment(home)) as player:
            player.expect("Play it yourself").press("\r", "0/49")
            player.press(keys_to_fill(solution(7)), "Solved in")
            assert not re.search(r"\bassisted|with help", player.text)

        for number, slide in enumerate(SLIDES, 1):
            for screen in (presenter, watcher):
                screen.expect(f" {number}/{len(SLIDES)}")
            beats = slide.figures(7, Label(Spiral.PULSAR, 6, 4))
            presenter.send(page_down * len(beats))
        watcher.expect("The Pulsar sequence: 1, 2 1,")
        assert b"Go on?" not in presenter.output
    with Terminal([*PROGRAM, "--size", "7"], environment(home)) as term:
        assert "assisted" in term.expect("1/49").text
