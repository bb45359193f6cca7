"""The keys, signatures and key exchanges that the server takes."""

import base64
import logging
from hashlib import sha256

import asyncssh
import pytest
from asyncssh.packet import Byte, MPInt, SSHPacket, String, UInt32

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.strength import require_strong_login
from tests.support.ssh import connect, new_key, serving
from tests.support.waiting import eventually

RSA = asyncssh.generate_private_key("ssh-rsa", key_size=1024)


def line_of(data):
    return f"{SSHPacket(data).get_string().decode()} {base64.b64encode(data).decode()}"


def rsa_key_of(bits):
    return String("ssh-rsa") + MPInt(65537) + MPInt((1 << bits) - 1)


async def is_admitted(home, line, key, **options):
    async with serving(home, AuthorizedKeys(line)) as port:
        try:
            async with connect(port, key, **options):
                return True
        except asyncssh.PermissionDenied:
            return False


@pytest.mark.parametrize(("signature", "admitted"), [("rsa-sha2-256", True), ("ssh-rsa", False)])
@pytest.mark.parametrize("certified", [False, True])
async def test_a_login_may_not_be_signed_with_sha1(home, signature, admitted, certified):
    key = RSA
    line = line_of(RSA.public_data)
    if certified:
        authority = new_key()
        key = RSA, authority.generate_user_certificate(RSA, "id", principals=["player"])
        line = f"cert-authority {line_of(authority.public_data)}"
    assert await is_admitted(home, line, key, signature_algs=[signature]) == admitted


async def test_a_weak_login_is_refused_with_no_list_too_and_the_log_says_why(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with serving(home) as port:
        with pytest.raises(asyncssh.PermissionDenied):
            await connect(port, RSA, signature_algs=["ssh-rsa"], preferred_auth="publickey")
        await eventually(lambda: caplog.messages)
    assert caplog.messages[0].endswith("ssh-rsa signatures use SHA-1.")


async def test_nothing_listens_if_asyncssh_has_lost_the_method_that_sees_signatures(
    home, monkeypatch
):
    monkeypatch.delattr(asyncssh.SSHServerConnection, "validate_public_key")
    monkeypatch.setattr(asyncssh, "listen", lambda *_, **__: pytest.fail("It began to listen."))
    with pytest.raises(PulsarError, match=r"^cannot refuse weak keys with asyncssh [^\n]+$"):
        async with serving(home):
            pass


@pytest.mark.parametrize(("signature", "admitted"), [("rsa-sha2-512", True), ("ssh-rsa", False)])
async def test_a_certificate_may_not_be_signed_with_sha1(home, signature, admitted):
    own = new_key()
    certificate = RSA.generate_user_certificate(own, "id", principals=["player"], sig_alg=signature)
    line = f"cert-authority {line_of(RSA.public_data)}"
    assert await is_admitted(home, line, (own, certificate)) == admitted


@pytest.mark.parametrize(
    ("key_data", "reason"),
    [
        (rsa_key_of(768), "not 768"),
        (rsa_key_of(1023), "not 1023"),
        (asyncssh.generate_private_key("ssh-ed448").public_data, "not supported"),
        (String("ssh-ed25519"), "damaged"),
    ],
    ids=["768", "1023", "ed448", "cut short"],
)
def test_a_key_that_openssh_refuses_can_neither_be_listed_nor_log_in(key_data, reason):
    (skipped,) = AuthorizedKeys(line_of(key_data)).skipped
    assert reason in skipped
    with pytest.raises(ValueError, match=reason):
        require_strong_login(key_data, b"")


def test_a_certificate_does_not_make_a_short_key_strong():
    short = asyncssh.import_public_key(line_of(rsa_key_of(768)))
    certificate = new_key().generate_user_certificate(short, "id", principals=["player"])
    with pytest.raises(ValueError, match="not 768"):
        require_strong_login(certificate.public_data, b"")


class SecurityKey(asyncssh.SSHKeyPair):
    """Signs as a FIDO security key does, and says whether it was touched."""

    KIND = b"sk-ssh-ed25519@openssh.com"

    def __init__(self, *, touched):
        self._key = new_key()
        self._flags = Byte(touched) + UInt32(1)
        data = String(self.KIND) + self._key.encode_ssh_public() + String("ssh:")
        super().__init__(self.KIND, self.KIND, [self.KIND], [self.KIND], data, comment=None)

    def sign(self, data):
        signed = sha256(b"ssh:").digest() + self._flags + sha256(data).digest()
        return String(self.KIND) + self._key.sign_ssh(signed, b"ssh-ed25519") + self._flags


@pytest.mark.parametrize(
    ("options", "touched", "admitted"),
    [
        ("", True, True),
        ("", False, False),
        ("no-touch-required", False, True),
        ("no-touch-required,touch-required", False, False),
    ],
)
async def test_a_security_key_needs_a_touch_unless_its_line_says_not(
    home, options, touched, admitted
):
    key = SecurityKey(touched=touched)
    assert await is_admitted(home, f"{options} {line_of(key.public_data)}", key) == admitted


@pytest.mark.parametrize(
    ("offer", "logged"),
    [
        ({"kex_algs": ["rsa2048-sha256"]}, "No matching key exchange algorithm found."),
        ({"kex_algs": ["diffie-hellman-group14-sha1"]}, "No matching key exchange"),
        ({"kex_algs": ["diffie-hellman-group18-sha512"]}, "No matching key exchange"),
        ({"encryption_algs": ["aes128-cbc"]}, "No matching encryption algorithm found."),
        ({"server_host_key_algs": ["ssh-rsa"]}, "host key"),
    ],
)
async def test_a_client_with_no_algorithm_in_common_gets_one_line_in_the_log(
    home, caplog, offer, logged
):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with serving(home) as port:
        with pytest.raises(asyncssh.Error):
            await connect(port, client_version="Old_1.0", **offer)
        await eventually(lambda: caplog.messages)
    (line,) = caplog.messages
    assert line.startswith("refused 127.0.0.1 client='SSH-2.0-Old_1.0' ")
    assert logged in line
