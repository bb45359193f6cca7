"""The serve command."""

import asyncio
import gc
import logging
import signal
import socket
import sys
import warnings
from argparse import Namespace
from contextlib import suppress
from importlib.util import find_spec

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.play import launch_of
from pulsar_tui.core.errors import PulsarError
from pulsar_tui.store.store import data_folder


def serve(args: Namespace) -> int:
    if sys.platform == "win32":
        raise PulsarError("serve needs a POSIX system: on Windows, use WSL")
    import resource

    if not find_spec("asyncssh"):
        raise PulsarError(
            "serve needs the ssh extra: in the project's folder, pip install '.[ssh]'"
        )
    warnings.filterwarnings("ignore", module="asyncssh")  # Not for a host to act on.
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    logging.getLogger("pulsar_tui").setLevel(logging.INFO)
    with suppress(ValueError, OSError):  # A visitor takes a socket and three files.
        most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (most if most > 0 else 10_240, most))
    asyncio.run(_serve(args))
    return 0


async def _serve(args: Namespace) -> None:
    from pulsar_tui.ssh import files
    from pulsar_tui.ssh.context import ServerContext
    from pulsar_tui.ssh.limits import Limits
    from pulsar_tui.ssh.server import listening

    limits = Limits(sessions=args.max_sessions) if args.max_sessions else Limits()
    listed = None if args.authorized_keys is None else files.authorized_keys(args.authorized_keys)
    context = ServerContext(
        data_folder() / "ssh", lambda words: launch_of(parse_play(words)), limits, listed
    )
    key, stop = files.host_key(context.folder), asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    async with listening(context, key, args.host, args.port) as port:
        name = socket.gethostname() if args.host in ("0.0.0.0", "::", "") else args.host
        print(f"Connect with: ssh -p {port} {name}\nHost key: {key.get_fingerprint()}", flush=True)
        # A full collection stops every visitor. Run one after many arrivals, not after many keys.
        gc.freeze()
        gc.set_threshold(10_000, 3, 3)
        await stop.wait()
