"""The serve command."""

import asyncio
import logging
import signal
from argparse import Namespace

from pulsar_tui.cli.hosting import host_of, log_to, server_context
from pulsar_tui.terminal.signals import catch


def serve(args: Namespace) -> None:
    asyncio.run(_serve(args))


async def _serve(args: Namespace) -> None:
    host = host_of(args)
    context = server_context(args)
    # These need asyncssh, which `server_context` has just checked for.
    from pulsar_tui.ssh.addresses import connect_commands
    from pulsar_tui.ssh.collector import collect_garbage
    from pulsar_tui.ssh.files import host_key
    from pulsar_tui.ssh.server import listening

    log_to(logging.StreamHandler())
    key = host_key(context.folder)
    stop = asyncio.Event()
    catch((signal.SIGTERM, signal.SIGINT, signal.SIGHUP), stop.set)
    async with listening(context, key, host, args.port) as port:
        commands = "\n          or: ".join(connect_commands(host, port))
        print(f"Connect with: {commands}\nHost key: {key.get_fingerprint()}", flush=True)
        collector = asyncio.create_task(collect_garbage(context.admission))
        await stop.wait()
        collector.cancel()
