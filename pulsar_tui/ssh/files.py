"""The server's folder: its host key, and one store for each visitor's key."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

import asyncssh

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.limits import Limits
from pulsar_tui.store.store import Store


def host_key(folder: Path) -> asyncssh.SSHKey:
    path = folder / "host_key"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not path.exists():
            # Made aside with mode 0600, then linked: nobody sees half a key, or replaces one.
            with NamedTemporaryFile(dir=folder) as fresh, suppress(FileExistsError):
                fresh.write(asyncssh.generate_private_key("ssh-ed25519").export_private_key())
                fresh.flush()
                os.link(fresh.name, path)
        if path.stat().st_mode & 0o077:
            path.chmod(0o600)
        return asyncssh.read_private_key(path)
    except (OSError, ValueError) as error:
        raise PulsarError(f"cannot use the host key {path}: {_cause(error)}") from None


def store_for(identity: bytes | None, folder: Path, limits: Limits) -> Store:
    """A visitor's own store. Its name is a hash, so nothing that they send becomes a path."""
    if identity is None:
        return Store(None, limits.store_bytes, "you came without an SSH key")
    path = folder / "visitors" / f"{hashlib.sha256(identity).hexdigest()}.sqlite3"
    with suppress(OSError):  # The store will find the same fault, and report it.
        if not path.exists():
            path.parent.mkdir(exist_ok=True)
            if sum(1 for _ in path.parent.glob("*.sqlite3")) >= limits.stores:
                return Store(None, limits.store_bytes, "the server has no room for more players")
            path.touch()
    return Store(path, limits.store_bytes)


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
