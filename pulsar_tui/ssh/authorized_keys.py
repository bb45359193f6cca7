"""An authorized_keys file, read as sshd(8) reads it.

A line is honoured whole or left out, so nobody is admitted whom the file would refuse. asyncssh's
own reader passes over options that it does not know, and matches their names by case.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from ipaddress import ip_address, ip_network
from pathlib import Path
from typing import NamedTuple

import asyncssh

from pulsar_tui.core.errors import PulsarError, quote

_OPTION = re.compile(r'([^\s,="]+)(?:="((?:\\"|[^"])*)")?(,|[ \t]+)')
_KEY = re.compile(r"((?:ssh-(?!dss)|ecdsa-|sk-|rsa-)\S+)[ \t]+([A-Za-z0-9+/=]+)(?:\s|$)")
_EXPIRY = re.compile(r"(\d{8}(?:\d{4}(?:\d\d)?)?)(z|utc)?", re.IGNORECASE | re.ASCII)
_FEATURES = ("agent-forwarding", "port-forwarding", "user-rc", "x11-forwarding")
_IDLE_FLAGS = {*_FEATURES, *(f"no-{name}" for name in _FEATURES), "touch-required"}
_IDLE_FLAGS |= {"no-touch-required", "no-verify-required"}
_PORT = r"(?:\*|[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3})"
_HOST = r"(?:[\w.*-]+|\[[\w:.]+\])"
_IDLE_VALUES = {
    "environment": r"\w+=.*",
    "permitopen": f"{_HOST}:{_PORT}",
    "permitlisten": f"(?:{_HOST}:)?{_PORT}",
    "tunnel": r"any|\d{1,9}",
}
"""Options that govern only what this server never does. sshd refuses a key if one is malformed."""
_MAX_BYTES = 16 << 20


class Entry(NamedTuple):
    key: bytes
    authority: bool = False
    """Whether the key is trusted to sign certificates, rather than to log in."""
    sources: tuple[str, ...] = ()
    principals: tuple[str, ...] = ()
    expires: datetime | None = None

    def admits(self, address: str) -> bool:
        if self.expires and datetime.now(UTC) > self.expires:
            return False
        matched = [pattern for pattern in self.sources if _matches(pattern.lstrip("!"), address)]
        return not self.sources or (bool(matched) and not any(p[0] == "!" for p in matched))


class AuthorizedKeys:
    def __init__(self, text: str) -> None:
        self.entries: list[Entry] = []
        self.skipped: list[str] = []
        """For each line left out, its number and why."""
        for number, line in enumerate(text.split("\n"), 1):
            if (line := line.strip(" \t\r")) and not line.startswith("#"):
                try:
                    self.entries.append(_entry(line))
                except ValueError as error:
                    self.skipped.append(f"line {number} is left out: {error}")

    def find(self, key: bytes, address: str, principals: Sequence[str] | None) -> Entry | None:
        """The line that admits a key or, given a certificate's principals, its authority."""
        for entry in self.entries:
            named = not entry.principals or set(entry.principals) & set(principals or ())
            same = (entry.key, entry.authority) == (key, principals is not None)
            if same and named and entry.admits(address):
                return entry
        return None


def read_authorized_keys(file: str, warn: Callable[[str], None]) -> AuthorizedKeys:
    try:
        with Path(file).open("rb") as opened:
            data = opened.read(_MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise PulsarError(f"cannot read keys from {file}: {cause}") from None
    if len(data) > _MAX_BYTES:
        raise PulsarError(f"cannot read keys from {file}: it is over {_MAX_BYTES >> 20} MB")
    wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    keys = AuthorizedKeys(
        data.decode("utf-16" if wide else "utf-8", "replace").replace("\ufeff", "")
    )
    for skipped in keys.skipped:
        warn(f"{file}: {skipped}")
    if not keys.entries:
        raise PulsarError(f"cannot read keys from {file}: it has none that can be used")
    return keys


def _entry(line: str) -> Entry:
    options, at = list[re.Match[str]](), 0
    while not (key := _KEY.match(line, at)):
        option = _OPTION.match(line, at)
        if not option or (options and options[-1][3] != ","):
            raise ValueError("it is not a public key, with or without options")
        options.append(option)
        at = option.end()
    if options and options[-1][3] == ",":
        raise ValueError("its options end in a comma")
    try:
        data = asyncssh.import_public_key(f"{key[1]} {key[2]}").public_data
    except ValueError:
        raise ValueError("its key is damaged, or of a kind that is not supported") from None
    return _with_options(Entry(data), ((option[1].lower(), option[2]) for option in options))


def _with_options(entry: Entry, options: Iterator[tuple[str, str | None]]) -> Entry:
    terminal = True
    for name, value in options:
        if value is None and name in ("restrict", "no-pty", "pty"):
            terminal = name == "pty"
        elif value is None and name == "cert-authority":
            entry = entry._replace(authority=True)
        elif value and name == "from" and not entry.sources:
            entry = entry._replace(sources=_sources(value))
        elif value and name == "principals" and not entry.principals:
            entry = entry._replace(principals=tuple(value.split(",")))
        elif value and name == "expiry-time":
            expires = _expiry(value)
            entry = entry._replace(expires=min(expires, entry.expires or expires))
        elif not _is_idle(name, value):
            raise ValueError(f"this server cannot honour the option {quote(name)} as it is given")
    if not terminal:
        raise ValueError("it forbids a terminal, which the game needs")
    if entry.principals and not entry.authority:
        raise ValueError("principals= goes only with cert-authority")
    return entry


def _is_idle(name: str, value: str | None) -> bool:
    if value is None:
        return name in _IDLE_FLAGS
    return name in _IDLE_VALUES and bool(re.fullmatch(_IDLE_VALUES[name], value, re.ASCII))


def _expiry(text: str) -> datetime:
    try:
        if not (match := _EXPIRY.fullmatch(text)):
            raise ValueError
        time = datetime.strptime(match[1].ljust(14, "0"), "%Y%m%d%H%M%S")
        time = time.replace(tzinfo=UTC) if match[2] else time.astimezone()
    except (ValueError, OverflowError, OSError):
        raise ValueError(f"{quote(text)} is not an expiry time") from None
    if time < datetime.now(UTC):
        raise ValueError("it has expired")
    return time


def _sources(text: str) -> tuple[str, ...]:
    patterns = tuple(text.lower().split(","))
    for pattern in patterns:
        bare = pattern.removeprefix("!")
        try:
            if not bare or bare[0] == "!":
                raise ValueError
            if "/" in bare:
                int(bare.partition("/")[2])
                ip_network(bare)
            elif re.fullmatch(r"(?:0x[0-9a-f]*|[\d.])+", bare):
                ip_address(bare)  # sshd would read a short form such as 127.1 as an address.
        except ValueError:
            raise ValueError(f"{quote(pattern)} is not an address pattern") from None
    return patterns


def _matches(pattern: str, address: str) -> bool:
    """Names are not looked up, as sshd does not by default."""
    try:
        return ip_address(address) in ip_network(pattern)
    except ValueError:
        return fnmatchcase(address.lower(), pattern.replace("[", "[[]"))
