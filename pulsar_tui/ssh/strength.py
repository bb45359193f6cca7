"""The keys and signatures that are strong enough to log in with: those that OpenSSH takes."""

from asyncssh import SSHKey
from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
from cryptography.hazmat.primitives.serialization import load_ssh_public_key

_RSA_BITS = range(1024, 16384 + 1)
_CURVE_KINDS = (
    "ssh-ed25519",
    "ecdsa-sha2-nistp256",
    "ecdsa-sha2-nistp384",
    "ecdsa-sha2-nistp521",
    "sk-ssh-ed25519@openssh.com",
    "sk-ecdsa-sha2-nistp256@openssh.com",
)
"""Each of these names both a kind of key and its signature."""
SIGNATURES = (*_CURVE_KINDS, "rsa-sha2-512", "rsa-sha2-256")
"""asyncssh refuses a login or a certificate that is signed in any other way."""


def weakness_of(key: SSHKey) -> str | None:
    """Say why a key is not fit to log in with, unless it is."""
    kind = key.get_algorithm()
    if kind in _CURVE_KINDS:
        return None
    if kind != "ssh-rsa":
        return f"{kind} keys are not supported"
    rsa_key = load_ssh_public_key(key.export_public_key())
    assert isinstance(rsa_key, RSAPublicKey), "its kind says so"
    bits = rsa_key.key_size
    if bits in _RSA_BITS:
        return None
    return f"an RSA key needs {_RSA_BITS[0]} to {_RSA_BITS[-1]} bits, not {bits}"
