"""Listening for connections, and closing them all when the server stops."""

import asyncio
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import asyncssh
from asyncssh import SSHKey
from asyncssh.kex import get_kex_algs

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh import reasons
from pulsar_tui.ssh.connection import Connection
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.ssh.log import cause_of
from pulsar_tui.ssh.strength import SIGNATURES
from pulsar_tui.ssh.throttle import ThrottledListener

_KEY_EXCHANGES = (
    "curve25519-sha256",
    "curve25519-sha256@libssh.org",
    "mlkem768x25519-sha256",
    "sntrup761x25519-sha512",
    "sntrup761x25519-sha512@openssh.com",
    "ecdh-sha2-nistp256",
    "ecdh-sha2-nistp384",
    "ecdh-sha2-nistp521",
    "diffie-hellman-group14-sha256",
)
"""Left out are SHA-1, and RSA and the larger groups, with which a login would hold up everyone."""
_CIPHERS = ("aes128-gcm@openssh.com", "aes256-gcm@openssh.com", "aes128-ctr", "aes256-ctr")
"""ChaCha20 is left out: clients would choose it, and asyncssh sets up three ciphers a packet."""
_SWITCH_INTERVAL = 0.00025
"""The stores' thread needs the interpreter's lock back after each call to SQLite.

At Python's usual wait of 5 ms, saves would pile up whenever someone's dialog was being drawn.
"""
_SAVE_WAIT = 10.0
"""How many seconds a server that is stopping gives its sessions to save."""
_LAST_BYTES_WAIT = 1.0
"""How many seconds it then gives the last bytes to reach each terminal."""


@asynccontextmanager
async def listening(
    context: ServerContext, key: SSHKey, host: str, port: int
) -> AsyncIterator[int]:
    """Serve for the length of the block, giving the port. At its end every game is saved."""
    sys.setswitchinterval(_SWITCH_INTERVAL)
    connections: set[Connection] = set()
    try:
        acceptor = await asyncssh.listen(
            host,
            port,
            tunnel=ThrottledListener(context.limits),  # type: ignore[arg-type]
            config=None,
            server_factory=lambda: Connection(context, connections),
            server_host_keys=[key],
            encoding=None,
            line_editor=False,
            agent_forwarding=False,
            x11_forwarding=False,
            gss_host=None,
            kex_algs=[name for name in _KEY_EXCHANGES if name.encode() in get_kex_algs()],
            pubkey_signature_algs=SIGNATURES,
            ca_signature_algs=SIGNATURES,
            encryption_algs=_CIPHERS,
            compression_algs=["none"],
            login_timeout=0,  # Each Connection keeps its own.
            max_startups=None,  # It would drop guests at random. Admission counts connections.
            max_auth_tries=context.limits.login_tries,
            keepalive_interval=context.limits.keepalive_seconds,
            keepalive_count_max=context.limits.keepalives,
            rekey_bytes=context.limits.rekey_bytes,
            rekey_seconds=None,  # As in sshd, only the amount of data calls for new keys.
        )
    except (OSError, UnicodeError) as error:
        raise PulsarError(f"cannot listen on {host} port {port}: {cause_of(error)}") from None
    try:
        yield acceptor.get_port()
    finally:
        acceptor.close()
        reason = reasons.TALK_OVER if context.broadcast else reasons.STOPPING
        await _disconnect_all(list(connections), reason)
        context.executor.close()


async def _disconnect_all(connections: list[Connection], reason: str) -> None:
    """End every session, wait for them to save, and hang up on any client that is still there."""
    for connection in connections:
        connection.dismiss(reason)
    sessions = [connection.running_task for connection in connections if connection.running_task]
    if sessions:
        await asyncio.wait(sessions, timeout=_SAVE_WAIT)
    closings = [asyncio.create_task(connection.closed.wait()) for connection in connections]
    if closings:
        await asyncio.wait(closings, timeout=_LAST_BYTES_WAIT)
    for connection in connections:
        connection.dismiss(reason)
    await asyncio.sleep(0)  # Hanging up is left to the loop's next turn.
