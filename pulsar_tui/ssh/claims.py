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
            names = "".join(f"\0{name}" for name in [self._user, *sorted(principals)])
            claim = Claim(key.public_data + names.encode(), f"signed-by:{key.get_fingerprint()}")
        else:
            principals = None
            claim = key_claim(key)
        self._on_claim(claim)
        terms = self._keys.find(key.public_data, client_addr, principals)
        if terms is None:
            return None
        return {
            # With none listed, asyncssh wants the user name among the certificate's, as sshd does.
            "principals": terms.principals,
            "no-touch-required": not terms.needs_touch,
        }
