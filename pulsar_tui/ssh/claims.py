"""Who a client says it is, and whether the list of authorized keys admits it."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import asyncssh
from asyncssh import SSHKey

from pulsar_tui.ssh.authorized_keys import AuthorizedKeys


class Claim(NamedTuple):
    """Who a client says it is. Once it has logged in, the last claim is the one that it proved."""

    identity: bytes
    """What names the visitor's store."""
    fingerprint: str
    """What names the visitor in the log."""


def key_claim(key: SSHKey) -> Claim:
    return Claim(key.public_data, key.get_fingerprint())


def _certificate_claim(authority: SSHKey, user: str, principals: Sequence[str]) -> Claim:
    names = "".join(f"\0{name}" for name in [user, *sorted(principals)])
    return Claim(authority.public_data + names.encode(), f"signed-by:{authority.get_fingerprint()}")


class ListedKeys(asyncssh.SSHAuthorizedKeys):
    """The list as asyncssh asks it. Only here does it show principals, and take a key's options."""

    def __init__(self, keys: AuthorizedKeys, user: str, on_claim: Callable[[Claim], None]) -> None:
        super().__init__()
        self._keys = keys
        self._user = user
        self._on_claim = on_claim

    def validate(
        self,
        key: SSHKey,
        client_host: str,
        client_addr: str,
        cert_principals: Sequence[str] | None = None,
        ca: bool = False,
    ) -> Mapping[str, object] | None:
        """Give the options of the line that admits a key or, with `ca`, a certificate's signer."""
        if ca:
            principals = cert_principals or ()
            self._on_claim(_certificate_claim(key, self._user, principals))
        else:
            principals = None
            self._on_claim(key_claim(key))
        entry = self._keys.find(key.public_data, client_addr, principals)
        if entry is None:
            return None
        return {
            # With none listed, asyncssh wants the user name among the certificate's, as sshd does.
            "principals": entry.terms.principals,
            "no-touch-required": not entry.terms.needs_touch,
        }
