"""What serve and present share: from their options to a server that is ready to listen."""

import logging
import shlex
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.output import tell
from pulsar_tui.cli.play import launch_of
from pulsar_tui.core.errors import PulsarError
from pulsar_tui.store.store import data_folder

if TYPE_CHECKING:
    from pulsar_tui.ssh.context import ServerContext

_FILES_IF_UNLIMITED = 10_240


def server_context(args: Namespace, warn: Callable[[str], None] = tell) -> "ServerContext":
    """What all of a server's connections share, once the machine is known to be able to serve."""
    if sys.platform == "win32":
        raise PulsarError(f"{args.command} needs a POSIX system: on Windows, use WSL")
    warnings.filterwarnings("ignore", module="asyncssh")  # Not for a host to act on.
    _require_ssh_packages(args.command)
    from pulsar_tui.ssh.authorized_keys import read_authorized_keys
    from pulsar_tui.ssh.context import ServerContext
    from pulsar_tui.ssh.limits import Limits, fitted

    wanted = args.max_sessions or Limits().sessions
    files = _most_open_files()
    limits = fitted(wanted, files)
    if limits.sessions < wanted:
        warn(f"{files} open files allow {limits.sessions} sessions, not {wanted}: raise ulimit -n")
    keys_file = args.authorized_keys
    listed = None if keys_file is None else read_authorized_keys(keys_file, warn)
    folder = data_folder() / "ssh"
    return ServerContext(folder, lambda words: launch_of(parse_play(words)), limits, listed)


def _require_ssh_packages(command: str) -> None:
    for package in ("asyncssh", "ifaddr"):
        try:
            import_module(package)
        except Exception as error:  # It may be missing, or cryptography may lack a part of it.
            is_missing = isinstance(error, ModuleNotFoundError)
            fault = (
                f"needs the ssh extra ({error})"
                if is_missing
                else f"cannot load {package}: {error}"
            )
            advice = f"In the project's folder, run: {_installer(is_missing)} '.[ssh]'"
            raise PulsarError(f"{command} {fault}. {advice}") from None


def _installer(is_missing: bool) -> str:
    """The command that installs into this very environment. A bare `pip` may be another's."""
    python = shlex.quote(sys.executable)
    force = "" if is_missing else " --force-reinstall"
    if Path(sys.prefix, "pipx_metadata.json").exists():
        return "pipx install --force"
    if Path(sys.prefix, "uv-receipt.toml").exists():
        return f"uv tool install{force}"
    if find_spec("pip"):
        return f"{python} -m pip install{force}"
    return f"uv pip install --python {python}{force}"


def host_of(args: Namespace) -> str:
    """The address to listen on, without the brackets that an IPv6 address has in a URL."""
    host: str = args.host
    is_bracketed = host.startswith("[") and host.endswith("]") and ":" in host
    return host[1:-1] if is_bracketed else host


def _most_open_files() -> int:
    """Raise the limit on open files as far as it goes, and return it."""
    import resource

    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    with suppress(ValueError, OSError):
        wanted = _FILES_IF_UNLIMITED if most == resource.RLIM_INFINITY else most
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
    return resource.getrlimit(resource.RLIMIT_NOFILE)[0]


def log_to(handler: logging.Handler) -> None:
    logging.basicConfig(
        format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S", handlers=[handler]
    )
    logging.captureWarnings(True)
    logging.getLogger("pulsar_tui").setLevel(logging.INFO)
