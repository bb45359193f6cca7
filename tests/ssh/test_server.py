"""The server, with asyncssh's client."""

import asyncio
import gc
import logging
import os
import re
import signal
import socket
import sys
from contextlib import AsyncExitStack, suppress

import asyncssh
import ifaddr
import psutil
import pytest

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.game.session import Session
from pulsar_tui.ssh import addresses
from pulsar_tui.ssh.addresses import connect_commands
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.limits import Admission, Limits
from pulsar_tui.ui.app import PulsarApp
from tests.support.effort import examples
from tests.support.needs import has_ipv6, need
from tests.support.ssh import LOOPBACK, Visitor, connect, new_key, server_process, serving, visiting
from tests.support.terminal import PROGRAM
from tests.support.waiting import PATIENCE, eventually


async def test_each_visitor_has_their_own_options_window_and_colours(home):
    async with (
        serving(home) as port,
        visiting(port, "--size 9 --reveal", env={"COLORTERM": "truecolor"}) as rich,
        visiting(port, size=(120, 40), env={"NO_COLOR": "1"}) as plain,
        visiting(port, "pulsar-tui --random hard --size 9", term="linux") as console,
    ):
        await rich.expect("9x9  Reveal")
        await plain.expect("╭───────╮")
        await console.expect("9x9  hard")
        assert b"48;2;" in rich.output
        assert not re.search(rb"[34]8;[25];", plain.output + console.output)
        assert console.output.isascii()
        plain.channel.change_terminal_size(80, 24)
        await plain.expect("(7)", "7")


async def test_the_servers_start_and_not_a_store_shortens_the_switch_interval(home, monkeypatch):
    intervals = []
    monkeypatch.setattr(sys, "setswitchinterval", intervals.append)
    async with serving(home) as port:
        assert intervals == [0.00025]
        async with visiting(port) as visitor:
            await visitor.expect("7x7")
    assert intervals == [0.00025]


async def test_a_proved_key_gets_its_own_games_back_and_nobody_elses(home):
    mine = new_key()
    theirs = new_key()
    async with serving(home) as port, visiting(port, "--size 5", mine) as visitor:
        await visitor.expect("(5)", "5")
        visitor.channel.get_connection().abort()
    async with serving(home) as port:
        for key, expected in ((theirs, "0/49"), (None, "without an SSH key"), (mine, "1/25")):
            async with visiting(port, key=key) as visitor:
                await visitor.expect(expected)
                assert ("not saving" in visitor.text) == (key is None)


async def test_a_key_that_is_offered_but_not_proved_opens_nothing(home):
    owner = new_key()
    (borrowed,) = asyncssh.load_keypairs([new_key()])
    borrowed.public_data = borrowed.key_public_data = owner.public_data
    async with serving(home) as port, connect(port, borrowed, password="") as connection:
        _, visitor = await connection.create_session(Visitor, term_type="xterm", encoding=None)
        await visitor.expect("without an SSH key")


async def test_authorized_keys_admit_only_their_own_and_refusals_are_logged(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    listed = new_key()
    guests = AuthorizedKeys(listed.export_public_key().decode())
    async with serving(home, guests) as port:
        for key, user in ((new_key(), "player"), (None, "player"), (None, "guest")):
            with pytest.raises(asyncssh.PermissionDenied):
                await connect(port, key, username=user)
        async with visiting(port, key=listed) as visitor:
            await visitor.expect("r1c1")
    unlisted, keyless, guest = [line for line in caplog.messages if line.startswith("refused")]
    assert "key=SHA256:" in unlisted
    assert "key=none user='player'" in keyless
    assert "key=none user='guest'" in guest


@pytest.mark.parametrize(
    "command",
    ["sh", "solve --size 3", "--help", "--size 7; id", "'", "@file", "--size 100", "x" * 999],
    ids=lambda c: c[:16],
)
async def test_anything_but_play_options_is_refused_in_one_line(home, command):
    async with serving(home) as port, visiting(port, command) as visitor:
        assert await visitor.finish() == 2
        assert visitor.told.count("\n") == 1
        assert visitor.output == b""


async def test_there_is_no_file_transfer_or_forwarding(home):
    async with serving(home) as port:
        for attempt in (
            lambda c: c.start_sftp_client(),
            lambda c: c.open_connection(LOOPBACK, port),
            lambda c: c.forward_remote_port(LOOPBACK, 0, LOOPBACK, port),
            lambda c: c.open_unix_connection(str(home / "socket")),
            lambda c: c.forward_remote_path(str(home / "socket"), str(home / "other")),
        ):
            async with connect(port, username="guest", password=None) as connection:
                with pytest.raises((asyncssh.ChannelOpenError, asyncssh.ChannelListenError)):
                    await attempt(connection)
    assert [path.name for path in home.iterdir()] == ["host_key"]


@pytest.mark.parametrize(
    ("limit", "reason"),
    [("sessions", "server is full"), ("sessions_per_address", "from your address")],
)
async def test_sessions_are_limited_and_a_place_is_freed_on_leaving(home, limit, reason):
    async with serving(home, **{limit: 1}) as port:
        async with visiting(port) as first:
            await first.expect("r1c1")
            async with visiting(port) as second:
                assert await second.finish() == 2
                assert reason in second.told
            first.send("q")
            assert await first.finish() == 0
            assert first.restored
        async with visiting(port) as third:
            await third.expect("r1c1")


async def test_new_connections_are_limited(home):
    async with serving(home, connections_per_minute=1) as port, connect(port):
        with pytest.raises(asyncssh.DisconnectError, match="Too many new connections"):
            await connect(port)


def test_an_ipv6_network_counts_as_one_address():
    admission = Admission(Limits(sessions_per_address=1, connections_per_minute=1))
    first, neighbour, stranger = "2001:db8::1", "2001:db8::ffff:2", "2001:db8:0:1::1"
    assert admission.connect(first) is None
    assert admission.connect(neighbour)
    assert admission.connect(stranger) is None
    admission.enter(first)
    admission.enter(stranger)
    with pytest.raises(PulsarError, match="your address"):
        admission.enter(neighbour)
    admission.leave(first)
    admission.enter(neighbour)


def test_an_ipv6_host_may_be_in_brackets(home):
    need("IPv6")
    with server_process(home, "--host", "[::1]") as server:
        assert f"ssh -p {server.port} ::1\n" in server.banner
        with socket.create_connection(("::1", server.port), PATIENCE) as client:
            assert client.recv(7) == b"SSH-2.0"


async def test_logging_in_has_a_time_limit(home):
    async with serving(home, login_seconds=0.1) as port:
        reader, writer = await asyncio.open_connection(LOOPBACK, port)
        assert b"Logging in took too long" in await asyncio.wait_for(reader.read(), PATIENCE)
        writer.close()


async def test_an_idle_visitor_is_sent_home_but_a_demo_is_spared(home):
    async with serving(home, idle_seconds=2) as port, visiting(port, "--demo") as demo:
        await demo.expect("Demo")
        async with visiting(port) as idler:
            assert await idler.finish() == 1
            assert idler.restored
            assert "idle" in idler.told
        well_past_the_limit = examples("[4-9]/9|/16", "9/9")
        await eventually(lambda: re.search(well_past_the_limit, demo.text))
        assert not demo.told


@pytest.mark.parametrize("flood", ["hl" * 5000, "\x1b[200~" + "x" * 600_000], ids=["keys", "bytes"])
async def test_a_flood_ends_only_the_flooder(home, flood):
    async with serving(home) as port, visiting(port) as calm, visiting(port) as noisy:
        await noisy.expect("r1c1")
        noisy.send(flood)
        await eventually(lambda: "too fast" in noisy.told)
        assert noisy.restored
        await calm.expect("(7)", "7")


async def test_a_client_that_sends_too_many_variables_is_sent_home(home):
    variables = {f"NAME{number}": "x" * 1000 for number in range(70)}
    # The short idle limit makes the checks frequent, and a demo is never idle.
    async with (
        serving(home, idle_seconds=1) as port,
        visiting(port, "--demo", env=variables) as visitor,
    ):
        assert await visitor.finish() == 1
        assert "too many environment variables" in visitor.told


async def test_a_huge_window_is_capped_with_a_reason(home):
    async with serving(home, window=(90, 30)) as port, visiting(port, size=(150, 50)) as visitor:
        await visitor.expect("at most 90x30")
        assert max(len(line.rstrip()) for line in visitor.screen.display) <= 90


async def test_a_client_that_stops_reading_is_dropped(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with (
        serving(home, stalled_seconds=0.3) as port,
        visiting(port, "--demo", window=512) as visitor,
    ):
        visitor.channel.pause_reading()
        await eventually(lambda: "stopped reading" in caplog.text)


async def test_the_number_of_stores_is_capped(home):
    async with serving(home, stores=1) as port, visiting(port, key=new_key()) as first:
        await first.expect("r1c1")
        async with visiting(port, key=new_key()) as second:
            await second.expect("no room for more players")
    assert len(list(home.glob("visitors/*.sqlite3"))) == 1


async def test_one_visitors_crash_leaves_the_others_playing(home, monkeypatch, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    monkeypatch.setattr(Session, "go_to_twin", lambda _: 1 / 0)
    async with serving(home) as port, visiting(port) as lucky, visiting(port) as unlucky:
        unlucky.send("d")
        assert await unlucky.finish() == 1
        assert unlucky.restored
        assert "crashed" in unlucky.told
        await lucky.expect("(7)", "7")
    assert "ZeroDivisionError" in caplog.text


async def test_nothing_of_a_visitor_stays_in_memory(home, request):
    def apps():
        gc.collect()
        return sum(
            type(thing) is PulsarApp and thing.environment.shared for thing in gc.get_objects()
        )

    request.addfinalizer(gc.unfreeze)
    gc.freeze()  # What earlier tests left is then neither counted nor slowly searched.
    async with serving(home) as port:
        for _ in range(examples(1, 3)):
            async with visiting(port) as visitor:
                await visitor.expect("Staircase", "7??rrey")
                assert apps() >= 1
        # Counting stops the server too, so it needs time in between to end the sessions.
        await eventually(lambda: apps() == 0, every=0.2)


async def test_sigterm_restores_each_terminal_and_saves_its_game(home):
    key = new_key()
    with server_process(home) as server:
        async with visiting(server.port, key=key) as visitor:
            await visitor.expect("(7)", "7")
            async with visiting(server.port, key=new_key()) as later:
                await later.expect("0/49")
            server.terminate()
            await visitor.finish()
            assert visitor.restored
            assert "stopping" in visitor.told
        assert await asyncio.to_thread(server.wait, PATIENCE) == 0
    events = [line.split()[2] for line in (home / "log").read_text().splitlines()]
    assert events == ["arrived", "arrived", "left", "left"]
    with server_process(home) as server:
        async with visiting(server.port, key=key) as visitor:
            await visitor.expect("(7)")


async def test_a_client_that_asks_for_packets_of_size_0_holds_up_nobody(home):
    with server_process(home) as server:
        with pytest.raises(asyncssh.Error):
            async with visiting(server.port, max_pktsize=0):
                pass
        async with visiting(server.port) as visitor:
            await visitor.expect("r1c1")


async def test_under_nohup_the_server_outlives_its_window(home):
    with server_process(home, program=["nohup", *PROGRAM]) as server:
        server.send_signal(signal.SIGHUP)
        async with visiting(server.port) as visitor:
            await visitor.expect("(7)", "7")


@pytest.mark.parametrize("name", ["SIGHUP", "SIGINT", "SIGTERM"])
async def test_a_signal_to_the_whole_process_group_leaves_a_clean_log(home, name):
    with server_process(home) as server:
        async with visiting(server.port, "--random easy --size 4") as visitor:
            await visitor.expect("r1c1")
            helpers = psutil.Process(server.pid).children()
            os.killpg(server.pid, getattr(signal, name))
            await visitor.finish()
        assert await asyncio.to_thread(server.wait, PATIENCE) == 0
        await eventually(lambda: all(map(has_ended, helpers)))
    events = [line.split()[2] for line in (home / "log").read_text().splitlines()]
    assert events == ["arrived", "left"]


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


async def test_a_visitor_is_left_a_clean_screen(home):
    async with serving(home) as port, visiting(port) as visitor:
        await visitor.expect("r1c1")
        visitor.send("q")
        assert await visitor.finish() == 0
    assert visitor.is_clean


async def test_a_visitors_command_is_escaped_in_the_log(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui.ssh")
    async with serving(home) as port, visiting(port, "\x1b[2J\nforged") as rude:
        await rude.finish()
    arrived, left = caplog.messages
    assert arrived.endswith(r"command=\x1b[2J\nforged")
    assert left.isprintable()


def test_the_host_key_is_private_and_the_same_at_every_start(home):
    with server_process(home) as first:
        assert f"{LOOPBACK}\nHost key: SHA256:" in first.banner
    assert (home / "ssh" / "host_key").stat().st_mode & 0o777 == 0o600
    with server_process(home) as second:
        assert second.banner.split()[-1] == first.banner.split()[-1]


async def test_a_name_with_two_addresses_gets_one_free_port_for_both(home, monkeypatch):
    real = socket.getaddrinfo
    both = (LOOPBACK, "::1" if has_ipv6() else "127.0.0.2")  # macOS has only the first of these.

    def two(host, *rest, **named):
        names = both if host == "two" else [host]
        return [found for name in names for found in real(name, *rest, **named)]

    monkeypatch.setattr(socket, "getaddrinfo", two)
    async with serving(home, host="two") as port:
        for address in both:
            reader, writer = await asyncio.open_connection(address, port)
            assert (await asyncio.wait_for(reader.readline(), PATIENCE)).startswith(b"SSH-2.0")
            writer.close()


def test_for_every_address_the_ones_that_a_room_can_reach_are_printed(monkeypatch):
    own = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.0.2.7", "usb": "169.254.0.9"}
    adapters = [ifaddr.Adapter(name, name, [ifaddr.IP(ip, 8, name)]) for name, ip in own.items()]
    monkeypatch.setattr(addresses.ifaddr, "get_adapters", lambda: adapters)
    assert connect_commands("0.0.0.0", 22) == ["ssh -p 22 192.0.2.7"]
    del adapters[2]
    assert connect_commands("0.0.0.0", 22) == ["ssh -p 22 127.0.0.1"]


@pytest.mark.parametrize("name", ["wlan0", "wlp3s0", "eth0", "enp0s31f6", "enx00e04c", "en0"])
def test_a_wired_or_wireless_address_comes_before_a_vpns_or_a_virtual_machines(monkeypatch, name):
    own = {"tun0": "10.8.0.2", "utun4": "100.64.0.5", "bridge100": "10.211.55.2", name: "192.0.2.7"}
    adapters = [ifaddr.Adapter(each, each, [ifaddr.IP(ip, 8, each)]) for each, ip in own.items()]
    monkeypatch.setattr(addresses.ifaddr, "get_adapters", lambda: adapters)
    first, *others = connect_commands("0.0.0.0", 22)
    assert (first, len(others)) == ("ssh -p 22 192.0.2.7", 3)


async def test_few_open_files_lower_the_session_limit_and_crash_nobody(home):
    async def enter(stack):
        with suppress(asyncssh.Error, OSError):
            visitor = await stack.enter_async_context(visiting(server.port, key=new_key()))
            await eventually(lambda: visitor.told or "Quit" in visitor.text)
            return None if visitor.told else visitor

    with server_process(home, open_files=100) as server:
        async with AsyncExitStack() as stack:
            inside = [visitor for _ in range(10) if (visitor := await enter(stack))]
            idle = await asyncio.gather(
                *(asyncio.open_connection(LOOPBACK, server.port) for _ in range(120))
            )
            for visitor in inside:
                await visitor.expect("Ponomarenko", "7?")
                assert "not saving" not in visitor.text
            for _, writer in idle:
                writer.close()
    log = (home / "log").read_text()
    assert f"100 open files allow {len(inside)} sessions" in log
    assert not re.search("crashed|Traceback|Too many open", log)
