"""The keys and signatures that are strong enough to log in with: those that OpenSSH takes.

asyncssh also takes SHA-1, DSA and short RSA keys, and has no setting that refuses them.
"""

from asyncssh import KeyImportError, SSHKey
from asyncssh.packet import PacketDecodeError, SSHPacket, String
from asyncssh.public_key import SSHOpenSSHCertificate, decode_ssh_certificate, decode_ssh_public_key

_RSA = "ssh-rsa"
"""As a kind of key this is any RSA key. As a kind of signature it is RSA with SHA-1."""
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
_CERTIFICATE_SUFFIX = "-cert-v01@openssh.com"


def require_strong_key(key: SSHKey) -> None:
    """Raise a ValueError that says why a key is not fit to log in with, unless it is."""
    kind = key.get_algorithm()
    if kind in _CURVE_KINDS:
        return
    if kind != _RSA:
        raise ValueError(f"{kind} keys are not supported")
    bits = _rsa_bits(key)
    if bits not in _RSA_BITS:
        raise ValueError(f"an RSA key needs {_RSA_BITS[0]} to {_RSA_BITS[-1]} bits, not {bits}")


def require_strong_login(key_data: bytes, signature: bytes) -> None:
    """Do the same for a client's key or certificate, and its signature if it has sent one."""
    try:
        if _kind_of(key_data).endswith(_CERTIFICATE_SUFFIX):
            _require_strong_certificate(key_data)
        else:
            require_strong_key(decode_ssh_public_key(key_data))
        if signature:
            _require_strong_signature(signature)
    except (KeyImportError, PacketDecodeError):
        raise ValueError("the key is damaged, or of a kind that is not supported") from None


def _require_strong_certificate(data: bytes) -> None:
    certificate = decode_ssh_certificate(data)
    assert isinstance(certificate, SSHOpenSSHCertificate), "its name says so"
    require_strong_key(certificate.key)
    require_strong_key(certificate.signing_key)
    # A certificate ends with its authority's key and signature. asyncssh keeps only the key.
    _, _, last_field = data.rpartition(String(certificate.signing_key.public_data))
    _require_strong_signature(SSHPacket(last_field).get_string())


def _require_strong_signature(signature: bytes) -> None:
    kind = _kind_of(signature)
    if kind == _RSA:
        raise ValueError("ssh-rsa signatures use SHA-1")
    if kind not in SIGNATURES:
        raise ValueError(f"{kind} signatures are not supported")


def _kind_of(data: bytes) -> str:
    """Read the name with which a key, a certificate or a signature begins."""
    return SSHPacket(data).get_string().decode(errors="replace")


def _rsa_bits(key: SSHKey) -> int:
    fields = SSHPacket(key.public_data)
    fields.get_string()  # The kind.
    fields.get_mpint()  # The exponent.
    return fields.get_mpint().bit_length()
