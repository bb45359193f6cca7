"""An authorized_keys file, read as sshd(8) reads it.

A line is honoured whole or left out, so that none of its restrictions is lost. asyncssh's own
reader passes over options that it does not know, and reads some others more freely than sshd.
"""

import codecs
import re
from collections.abc import Callable, Sequence
from pathlib import Path

import asyncssh

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.key_options import Option, Terms, read_terms
from pulsar_tui.ssh.log import cause_of
from pulsar_tui.ssh.strength import weakness_of

_OPTION = re.compile(
    r'(?P<name>[^\s,="]+)(?:="(?P<value>(?:\\"|[^"\0])*+)")?(?P<separator>,|[ \t]+)'
)
_BASE64 = r"(?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{2}==)?"
_KEY = re.compile(
    rf"(?P<algorithm>(?:ssh-|ecdsa-|sk-|rsa-)\S+)[ \t]+(?P<base64>{_BASE64})(?:[ \t]|$)"
)
_MAX_OPTIONS = 1024
"""sshd refuses a line that has much more than this of one option."""
_MAX_MEGABYTES = 16
"""The size of the largest file that is read."""
_MAX_BYTES = _MAX_MEGABYTES << 20


class AuthorizedKeys:
    """The lines of a file that can be honoured, and the reasons why the others cannot."""

    def __init__(self, text: str) -> None:
        self.entries: list[tuple[bytes, Terms]] = []
        """Each public key, with the terms on which it is admitted."""
        self.skipped: list[str] = []
        """For each line left out, its number and why."""
        for number, padded in enumerate(text.split("\n"), 1):
            line = padded.lstrip(" \t").rstrip(" \t\r")
            if not line or line.startswith("#"):
                continue
            try:
                self.entries.append(_read_entry(line))
            except ValueError as error:
                self.skipped.append(f"line {number} is left out: {error}")

    def find(self, key: bytes, address: str, principals: Sequence[str] | None) -> Terms | None:
        """Find the terms that admit a key or, given a certificate's principals, its authority."""
        for listed, terms in self.entries:
            if listed == key and terms.admit(address, principals):
                return terms
        return None


def read_authorized_keys(file: str, warn: Callable[[str], None]) -> AuthorizedKeys:
    """Read a file, warning of each line left out. A file that admits nobody is an error."""
    try:
        keys = AuthorizedKeys(_read_text(file))
        for skipped in keys.skipped:
            warn(f"{file}: {skipped}")
        if not keys.entries:
            raise ValueError("it has none that can be used")
    except (OSError, ValueError) as error:
        raise PulsarError(f"cannot read keys from {file}: {cause_of(error)}") from None
    return keys


def _read_text(file: str) -> str:
    """Read a file in UTF-8, or in the UTF-16 that Windows may have saved it in."""
    with Path(file).open("rb") as opened:
        data = opened.read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        raise ValueError(f"it is over {_MAX_MEGABYTES} MB")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if is_utf16 else "utf-8", "replace")
    return text.replace("\ufeff", "")  # Files joined together may each bring a byte order mark.


def _read_entry(line: str) -> tuple[bytes, Terms]:
    """Read any options and then the key. If the line cannot be used, a ValueError says why."""
    options: list[Option] = []
    at = 0
    after_comma = False
    while not (key := _KEY.match(line, at)):
        option = _OPTION.match(line, at)
        options_have_ended = bool(options) and not after_comma
        if not option or options_have_ended:
            raise ValueError("it is not a public key, with or without options")
        value = option["value"] and option["value"].replace('\\"', '"')
        options.append((option["name"].lower(), value))
        after_comma = option["separator"] == ","
        at = option.end()
    if len(options) > _MAX_OPTIONS:
        raise ValueError(f"it has over {_MAX_OPTIONS} options")
    if after_comma:
        raise ValueError("its options end in a comma")
    try:
        public_key = asyncssh.import_public_key(f"{key['algorithm']} {key['base64']}")
    except ValueError:
        raise ValueError("its key is damaged, or of a kind that is not supported") from None
    if weakness := weakness_of(public_key):
        raise ValueError(weakness)
    return public_key.public_data, read_terms(options)
