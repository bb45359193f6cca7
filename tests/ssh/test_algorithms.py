"""The keys, signatures and key exchanges that the server takes."""

import base64
import logging
from hashlib import sha256

import asyncssh
import pytest
from asyncssh.packet import Byte, MPInt, SSHPacket, String, UInt32

from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from tests.support.ssh import connect, new_key, serving, visiting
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


class MislabelledKey(asyncssh.SSHKeyPair):
    """Says that it signs with SHA-2, and uses SHA-1, as an old agent does."""

    def __init__(self):
        said = b"rsa-sha2-256"
        super().__init__(b"ssh-rsa", said, [said], [said], RSA.public_data, comment=None)

    def sign(self, data):
        return RSA.sign(data, b"ssh-rsa")


async def test_sha1_is_refused_under_another_name(home):
    assert not await is_admitted(home, line_of(RSA.public_data), MislabelledKey())


class OfferedKey(asyncssh.SSHKeyPair):
    """A key that a client can offer, and that fails the test if the server asks for its proof."""

    def __init__(self, data, algorithm):
        kind = SSHPacket(data).get_string()
        super().__init__(kind, algorithm, [algorithm], [algorithm], data, comment=None)

    def sign(self, data):
        raise AssertionError("The server would take this key.")


@pytest.mark.parametrize(
    ("key", "signature", "logged"),
    [
        (RSA, "ssh-rsa", "The login failed."),
        (asyncssh.generate_private_key("ssh-dss"), "ssh-dss", "The login failed."),
        (asyncssh.generate_private_key("ssh-ed448"), "ssh-ed448", "The login failed."),
        (OfferedKey(rsa_key_of(768), b"rsa-sha2-256"), "rsa-sha2-256", "bits, not 768."),
        (OfferedKey(rsa_key_of(1023), b"rsa-sha2-256"), "rsa-sha2-256", "bits, not 1023."),
        (OfferedKey(String("ssh-ed25519"), b"ssh-ed25519"), "ssh-ed25519", "The login failed."),
    ],
    ids=["sha1", "dsa", "ed448", "768", "1023", "cut short"],
)
async def test_a_weak_login_is_refused_with_no_list_too(home, caplog, key, signature, logged):
    caplog.set_level(logging.INFO, "pulsar_tui")
    async with serving(home) as port:
        with pytest.raises(asyncssh.PermissionDenied):
            await connect(port, key, signature_algs=[signature], preferred_auth="publickey")
        await eventually(lambda: caplog.messages)
    (line,) = caplog.messages
    assert line.startswith("refused")
    assert line.endswith(logged)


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
def test_a_key_that_openssh_refuses_cannot_be_listed(key_data, reason):
    (skipped,) = AuthorizedKeys(line_of(key_data)).skipped
    assert reason in skipped


async def test_a_certificate_does_not_make_a_refused_kind_of_key_strong(home):
    own = asyncssh.generate_private_key("ssh-ed448")
    authority = new_key()
    certificate = authority.generate_user_certificate(own, "id", principals=["player"])
    line = f"cert-authority {line_of(authority.public_data)}"
    assert not await is_admitted(home, line, (own, certificate))


async def test_a_certificate_with_verify_required_gets_no_game(home, caplog):
    caplog.set_level(logging.INFO, "pulsar_tui")
    own = new_key()
    authority = new_key()
    certificate = authority.generate_user_certificate(
        own, "id", principals=["player"], verify_required=True
    )
    listed = AuthorizedKeys(f"cert-authority {line_of(authority.public_data)}")
    async with serving(home, listed) as port:
        with pytest.raises(asyncssh.Error):
            async with visiting(port, key=(own, certificate)):
                pass
        await eventually(lambda: caplog.messages)
    (line,) = caplog.messages
    assert line.startswith("refused")
    assert "verify-required" in line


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
