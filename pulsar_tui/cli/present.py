"""The present command."""

import asyncio
import logging
import os
from argparse import Namespace
from logging.handlers import RotatingFileHandler

from pulsar_tui.cli.hosting import host_of, log_to, server_context
from pulsar_tui.cli.output import tell
from pulsar_tui.cli.play import launch_of, require_terminal, tell_of_saving
from pulsar_tui.core.errors import printable
from pulsar_tui.store.store import Store
from pulsar_tui.ui.launch import Launch

_LOG_BYTES = 1 << 20


def present(args: Namespace) -> None:
    launch = launch_of(args)
    require_terminal()
    tell_of_saving(asyncio.run(_present(args, launch)))


async def _present(args: Namespace, launch: Launch) -> Store:
    warnings: list[str] = []

    def warn(message: str) -> None:
        tell(message)
        warnings.append(printable(message))  # The game is about to cover standard error.

    host = host_of(args)
    context = server_context(args, warn)
    if host in ("127.0.0.1", "::1", "localhost"):
        warnings.append("Only this machine can connect. For a room, add --host 0.0.0.0")
    from pulsar_tui.ssh.addresses import connect_commands
    from pulsar_tui.ssh.broadcast import Broadcast
    from pulsar_tui.ssh.collector import collect_garbage
    from pulsar_tui.ssh.files import host_key
    from pulsar_tui.ssh.server import listening
    from pulsar_tui.ui import run

    key = host_key(context.folder)
    if os.isatty(2):  # Else it would write over the game.
        logging.raiseExceptions = False
        log_to(RotatingFileHandler(context.folder / "present.log", "a", _LOG_BYTES, 1, delay=True))
    else:
        log_to(logging.StreamHandler())
    context.broadcast = broadcast = Broadcast(key.get_fingerprint(), warnings)
    async with listening(context, key, host, args.port) as port:
        broadcast.commands = connect_commands(host, port)
        collector = asyncio.create_task(collect_garbage(context.admission))
        store = await run.play(launch, tell, broadcast)
        collector.cancel()
    return store
