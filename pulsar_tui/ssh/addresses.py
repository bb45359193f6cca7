"""The commands by which other people can reach a server."""

from ipaddress import ip_address

import ifaddr

_VIRTUAL = ("docker", "br-", "veth", "virbr", "lxc", "lxd", "cni", "podman", "vmnet", "vboxnet")
"""Interfaces that lead to containers and virtual machines, and not to a room."""
_MOST = 4


def connect_commands(host: str, port: int) -> list[str]:
    """The likeliest first."""
    versions = {"0.0.0.0": (4,), "::": (6,), "": (4, 6)}.get(host)
    names = _own_addresses(versions)[:_MOST] if versions else [host]
    return [f"ssh -p {port} {name}" for name in names]


def _own_addresses(versions: tuple[int, ...]) -> list[str]:
    ranked = []
    for adapter in ifaddr.get_adapters():
        for ip in adapter.ips:
            address = ip_address(ip.ip if isinstance(ip.ip, str) else ip.ip[0])
            local = address.is_loopback or adapter.name.startswith(_VIRTUAL)
            if address.version in versions and not address.is_link_local:
                ranked.append((local, not address.is_loopback, address.version, str(address)))
    reachable = [name for local, _, _, name in sorted(ranked) if not local]
    return reachable or [name for *_, name in sorted(ranked)[:1]] or ["localhost"]
