"""The options that may stand before a key in an authorized_keys file, as sshd(8) reads them."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from ipaddress import ip_address, ip_network
from typing import Any, NamedTuple, TypeAlias

from pulsar_tui.core.errors import quote

_TERMINAL_FLAGS = ("restrict", "no-pty", "pty")
"""The last of these on a line decides whether its key may have a terminal."""

_SETTING_FLAGS: dict[str, dict[str, Any]] = {
    "cert-authority": {"is_authority": True},
    "touch-required": {"needs_touch": True},
    "no-touch-required": {"needs_touch": False},
}
"""What each of these sets in a line's `Terms`."""

_FEATURES = ("agent-forwarding", "port-forwarding", "user-rc", "x11-forwarding")
_IRRELEVANT_FLAGS = {
    *_FEATURES,
    *(f"no-{name}" for name in _FEATURES),
    "no-verify-required",
}
"""Options without a value that change nothing about what this server does."""

_PORT = r"(?:\*|[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3})"
_HOST = r"(?:[\w.*-]{1,255}|\[[\w:.]{1,255}\])"
_IRRELEVANT_VALUES = {
    "environment": r"\w+=.*",
    "permitopen": f"{_HOST}:{_PORT}",
    "permitlisten": f"(?:{_HOST}:)?{_PORT}",
    "tunnel": r"any|\d{1,9}",
}
"""Options that govern only what this server never does. sshd refuses a key if one is malformed."""

_PRINCIPAL_COUNTS = range(1, 256 + 1)
"""How many names sshd lets a certificate bear. With none, it would stand for every user."""

_EXPIRY = re.compile(
    r"(?P<digits>\d{8}(?:\d{4}(?:\d\d)?)?)(?P<utc>z|utc)?", re.IGNORECASE | re.ASCII
)
"""A date, which may go on to the minute or the second, in local time unless it says UTC."""
_EXPIRY_DIGITS = len("YYYYMMDDHHMMSS")
_NUMERIC_HOST = re.compile(r"(?:0x[0-9a-f]*|[\d.])+")
"""What sshd would read as an address, which includes short forms such as 127.1."""


Option: TypeAlias = tuple[str, str | None]
"""An option's name in lower case, and its value. A flag has none."""


class Terms(NamedTuple):
    """What a line's options demand of a client that logs in with its key."""

    is_authority: bool = False
    """Whether the key is trusted to sign certificates, rather than to log in."""
    sources: tuple[str, ...] = ()
    """Patterns for the client's address. One that starts with ! refuses what it matches."""
    principals: tuple[str, ...] = ()
    """The names of which a certificate must bear one."""
    expires: datetime | None = None
    needs_touch: bool = True
    """Whether a security key must show that it was touched."""

    def admit(self, address: str, principals: Sequence[str] | None) -> bool:
        """Say whether a client meets the terms. It has principals only if it has a certificate."""
        has_certificate = principals is not None
        if has_certificate != self.is_authority:
            return False
        if principals is not None and len(principals) not in _PRINCIPAL_COUNTS:
            return False
        if self.expires and _has_passed(self.expires):
            return False
        if self.principals and set(self.principals).isdisjoint(principals or ()):
            return False
        return self._allow_address(address)

    def _allow_address(self, address: str) -> bool:
        if not self.sources:
            return True
        matched = [pattern for pattern in self.sources if _matches(pattern.lstrip("!"), address)]
        is_refused = any(pattern.startswith("!") for pattern in matched)
        return bool(matched) and not is_refused


def read_terms(options: Iterable[Option]) -> Terms:
    """Gather a line's options. If one cannot be honoured, a ValueError says why."""
    terms = Terms()
    allows_terminal = True
    for name, value in options:
        is_flag = value is None
        if is_flag and name in _TERMINAL_FLAGS:
            allows_terminal = name == "pty"
        elif is_flag and name in _SETTING_FLAGS:
            terms = terms._replace(**_SETTING_FLAGS[name])
        elif value and name == "from" and not terms.sources:
            terms = terms._replace(sources=_read_sources(value))
        elif value and name == "principals" and not terms.principals:
            terms = terms._replace(principals=_read_principals(value))
        elif value and name == "expiry-time":
            expires = _read_expiry(value)
            earliest = min(expires, terms.expires or expires)
            terms = terms._replace(expires=earliest)
        elif not _is_irrelevant(name, value):
            raise ValueError(f"this server cannot honour the option {quote(name)} as it is given")
    if not allows_terminal:
        raise ValueError("it forbids a terminal, which the game needs")
    if terms.principals and not terms.is_authority:
        raise ValueError("principals= goes only with cert-authority")
    return terms


def _is_irrelevant(name: str, value: str | None) -> bool:
    """Say whether an option is well formed, and changes nothing on this server."""
    if value is None:
        return name in _IRRELEVANT_FLAGS
    if name not in _IRRELEVANT_VALUES:
        return False
    return bool(re.fullmatch(_IRRELEVANT_VALUES[name], value, re.ASCII))


def _has_passed(time: datetime) -> bool:
    return time < datetime.now(UTC)


def _read_expiry(text: str) -> datetime:
    time = _parse_time(text)
    if time is None:
        raise ValueError(f"{quote(text)} is not an expiry time")
    if _has_passed(time):
        raise ValueError("it has expired")
    return time


def _parse_time(text: str) -> datetime | None:
    match = _EXPIRY.fullmatch(text)
    if not match:
        return None
    digits = match["digits"].ljust(_EXPIRY_DIGITS, "0")
    try:
        time = datetime.strptime(digits, "%Y%m%d%H%M%S")
        return time.replace(tzinfo=UTC) if match["utc"] else time.astimezone()
    except (ValueError, OverflowError, OSError):
        return None


def _read_principals(text: str) -> tuple[str, ...]:
    names = tuple(text.split(","))
    if not all(names):  # sshd would stop reading the list there.
        raise ValueError("principals= has an empty name")
    return names


def _read_sources(text: str) -> tuple[str, ...]:
    patterns = tuple(text.lower().split(","))
    for pattern in patterns:
        if not _is_address_pattern(pattern.removeprefix("!")):
            raise ValueError(f"{quote(pattern)} is not an address pattern")
    return patterns


def _is_address_pattern(pattern: str) -> bool:
    """Say whether sshd and this server would both take a pattern to mean the same."""
    names_an_interface = "%" in pattern  # Python would ignore the name, and sshd would not.
    if not pattern or pattern.startswith("!") or names_an_interface:
        return False
    try:
        if "/" in pattern:
            _, _, prefix_length = pattern.partition("/")
            int(prefix_length)  # Python would also take a netmask here, and sshd would not.
            ip_network(pattern)
        elif _NUMERIC_HOST.fullmatch(pattern):
            ip_address(pattern)
    except ValueError:
        return False
    return True


def _matches(pattern: str, address: str) -> bool:
    """Match an address to a network or a wildcard. Like sshd by default, it looks up no names."""
    try:
        return ip_address(address) in ip_network(pattern)
    except ValueError:
        wildcard = pattern.replace("[", "[[]")  # To sshd, only * and ? are special.
        return fnmatchcase(address.lower(), wildcard)
