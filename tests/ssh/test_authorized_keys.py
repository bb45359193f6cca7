"""--authorized-keys honours a line as sshd(8) would, or leaves it out."""

from datetime import datetime

import asyncssh
import pytest

from pulsar_tui.ssh import key_options
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys, read_authorized_keys
from tests.support.ssh import LOOPBACK, connect, new_key, server_process, serving, visiting

KEY = new_key()
LINE = KEY.export_public_key().decode().strip()


def certified_key(principals):
    """Make a new key, with a certificate that KEY has signed."""
    own = new_key()
    return own, KEY.generate_user_certificate(own, "id", principals=principals)


@pytest.mark.parametrize(
    ("options", "admitted"),
    [
        ('from="127.0.0.0/8"', True),
        ('FROM="10.0.0.0/8,127.0.0.?"', True),
        ('From="10.0.0.0/8"', False),
        ('from="*,!127.0.0.1"', False),
        ('from="localhost"', False),
        ('from="127.0.0.[1]"', False),
        ('expiry-time="29990101Z"', True),
        ('permitopen="host:80",permitlisten="8080",tunnel="1"', True),
        ("restrict,pty", True),
        ('no-port-forwarding,No-X11-Forwarding,environment="A=b \\"c\\", d"', True),
        ("cert-authority", False),
    ],
)
def test_an_option_is_honoured(options, admitted):
    keys = AuthorizedKeys(f"{options} {LINE}")
    assert keys.skipped == []
    assert bool(keys.find(KEY.public_data, LOOPBACK, None)) == admitted


def test_a_key_that_expires_while_the_server_runs_is_refused_from_then_on(monkeypatch):
    class Later(datetime):
        @classmethod
        def now(cls, tz):
            return datetime(2999, 1, 2, tzinfo=tz)

    keys = AuthorizedKeys(f'expiry-time="29990101Z" {LINE}')
    assert keys.find(KEY.public_data, LOOPBACK, None)
    monkeypatch.setattr(key_options, "datetime", Later)
    assert not keys.find(KEY.public_data, LOOPBACK, None)


@pytest.mark.parametrize(
    "options",
    [
        'expiry-time="20200101"',
        'expiry-time="29990101",expiry-time="202001011200"',
        'expiry-time="soon"',
        'form="10.0.0.0/8"',
        "from=127.0.0.1",
        'from="127.0.0.1/8"',
        'from="*",from="*"',
        'from="*',
        "restrict",
        "pty,No-Pty",
        'command="true"',
        "verify-required",
        'principals="me"',
        'permitopen="junk"',
        'environment="junk"',
        'from="!127.1,*"',
        'from="::1%nosuch"',
        'from="::1%nosuch/128"',
        'cert-authority,principals=",alice"',
        'cert-authority,principals="alice,,bob"',
        'environment="A=b\\"',
        'from="*,\\"',
        'environment="A=b\0"',
        pytest.param(f'permitopen="{"h" * 1030}:22"', id="a long host"),
        pytest.param(",".join(['permitopen="h:1"'] * 4200), id="many options"),
        "\r",
        "\xa0",
        "pty,",
        "pty no-user-rc",
        "ssh-ed25519 AAAA",
    ],
)
def test_a_line_that_cannot_be_honoured_is_left_out_by_its_number(options):
    keys = AuthorizedKeys(f"# Keys\n\n{options} {LINE}\n")
    assert keys.entries == []
    assert len(keys.skipped) == 1
    assert keys.skipped[0].startswith("line 3 is left out")


@pytest.mark.parametrize("ending", ["=", "====", "\xa0comment", "\rcomment"])
def test_a_key_must_end_at_a_space_or_a_tab(ending):
    assert AuthorizedKeys(LINE + ending).entries == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "keys").write_bytes(f"{LINE} Zoë's laptop\r\n".encode(encoding))
    keys = read_authorized_keys(str(tmp_path / "keys"), pytest.fail)
    assert keys.find(KEY.public_data, LOOPBACK, None)


def test_the_server_names_skipped_lines_at_the_start(home, tmp_path):
    (tmp_path / "keys").write_text(f"{LINE}\nrestrict {LINE}\n")
    with server_process(home, "--authorized-keys", str(tmp_path / "keys")):
        assert "line 2 is left out: it forbids a terminal" in (home / "log").read_text()


@pytest.mark.parametrize(
    ("options", "principals", "admitted"),
    [
        ("cert-authority", ["player"], True),
        ("cert-authority", ["other"], False),
        ("cert-authority", [], False),
        ("cert-authority", ["player"] * 257, False),
        ('cert-authority,principals="a\\"b"', ['a"b'], True),
        ('cert-authority,principals="staff,class"', ["class"], True),
        ('cert-authority,principals="*"', ["player"], False),
        ('cert-authority,principals="class"', [], False),
        ("pty", ["player"], False),
    ],
)
async def test_a_certificate_needs_its_authority_and_a_principal(
    home, options, principals, admitted
):
    signed = certified_key(principals)
    async with serving(home, AuthorizedKeys(f"{options} {LINE}")) as port:
        if admitted:
            async with visiting(port, key=signed) as visitor:
                await visitor.expect("r1c1")
                assert "not saving" not in visitor.text
        else:
            with pytest.raises(asyncssh.PermissionDenied):
                await connect(port, signed)


async def test_saved_games_follow_a_certificates_principals_and_not_its_signer(home):
    keys = AuthorizedKeys(f'cert-authority,principals="first,second" {LINE}')
    async with serving(home, keys) as port:
        async with visiting(port, "--size 5", certified_key(["first"])) as visitor:
            await visitor.expect("1/25", "5")
            visitor.send("q")
            await visitor.finish()
        async with visiting(port, key=certified_key(["second"])) as other:
            await other.expect("r1c1")
            assert "0/49" in other.text
        async with visiting(port, key=certified_key(["first"])) as renewed:
            await renewed.expect("1/25")
