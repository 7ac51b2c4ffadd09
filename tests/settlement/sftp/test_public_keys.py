import base64
import subprocess
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foundation.problems import Refused
from settlement.sftp.public_keys import MAX_BYTES, read_public_key
from tests.support.sftp import new_pair, public, require_openssh

PAIR = new_pair(comment="ann@desk")
LINE = public(PAIR).strip()
BLOB = LINE.split()[1]
PUTTY = "\r\n".join(
    [
        "---- BEGIN SSH2 PUBLIC KEY ----",
        'Comment: "ann@\\',
        'desk"',
        *textwrap.wrap(BLOB, 64),
        "---- END SSH2 PUBLIC KEY ----",
    ]
)


def line_of(algorithm, *numbers):
    """Only its shape matters, so no primes are searched for."""
    parts = [algorithm.encode(), *(number.to_bytes(number.bit_length() // 8 + 1) for number in numbers)]
    return f"{algorithm} {base64.b64encode(b''.join(len(part).to_bytes(4) + part for part in parts)).decode()}"


def rsa_of(bits):
    return line_of("ssh-rsa", 65537, 2**bits - 1)


@pytest.mark.parametrize(
    "saved",
    [
        LINE,
        f"\n\n  {LINE}\r\n",
        f"# my key\n{LINE}",
        f"restrict,no-pty {LINE}",
        LINE.replace(" ", "\u00a0"),
        "\n".join(textwrap.wrap(LINE, 40, break_on_hyphens=False)),
        f"{BLOB} ann@desk",
        PUTTY,
        PUTTY.replace(" ", "\u00a0"),
        public(PAIR, "rfc4716"),
        *(LINE.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
    ],
    ids=lambda saved: "",
)
def test_a_key_reads_the_same_however_it_was_saved_or_pasted(saved):
    key = read_public_key(saved)
    assert (key.line, key.kind, key.comment) == (f"ssh-ed25519 {BLOB}", "Ed25519", "ann@desk")
    assert key.fingerprint == PAIR.get_fingerprint()


def test_each_form_that_ssh_keygen_writes_gives_the_fingerprint_that_it_prints(tmp_path):
    def keygen(*arguments):
        return subprocess.check_output(["ssh-keygen", *arguments, "-f", tmp_path / kind])

    require_openssh()
    for kind, bits, forms in (("rsa", "2048", ["RFC4716", "PKCS8", "PEM"]), ("ecdsa", "384", ["RFC4716", "PKCS8"])):
        keygen("-t", kind, "-b", bits, "-N", "", "-C", "Liège")
        written = [(tmp_path / f"{kind}.pub").read_bytes(), *(keygen("-e", "-m", form) for form in forms)]
        read = {(key.kind, key.fingerprint) for key in map(read_public_key, written)}
        assert read == {(f"{kind.upper()} {bits}", keygen("-l").split()[1].decode())}
        assert read_public_key(written[0].decode().encode("cp1252")).comment == "Liège"


def test_a_private_key_is_refused_as_such_in_every_form():
    pair = new_pair("ecdsa-sha2-nistp256")
    texts = [pair.export_private_key(form).decode() for form in ("openssh", "pkcs1-pem", "pkcs8-pem")]
    texts += [pair.export_private_key("pkcs8-pem", "a passphrase").decode(), "".join(texts[0].splitlines()[1:-1])]
    texts += [f"{LINE}\n{texts[0]}", f"PuTTY-User-Key-File-3: ssh-ed25519\nPublic-Lines: 2\n{BLOB}\nPrivate-Lines: 1"]
    for text in (*texts, texts[0].encode("utf-16")):
        with pytest.raises(Refused, match="This is a private key"):
            read_public_key(text)
    with pytest.raises(Refused, match="no public key here"):
        read_public_key(pair.export_private_key("pkcs8-der"))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (rsa_of(2047), "has 2047 bits"),
        (rsa_of(16385), "has 16385 bits"),
        (line_of("ssh-dss", 2**1024 - 1, 2**160 - 1, 2, 3), "too weak"),
        (f"{LINE}\n{rsa_of(2048)}", "several keys"),
        (f'from="192.0.2.1" {LINE}', "cannot keep to the options"),
        (PAIR.generate_user_certificate(PAIR, "ann").export_certificate().decode(), "a certificate"),
        (LINE[:50], "cut short"),
        (line_of("ssh-rsa", 0, 0), "damaged"),
        (PAIR.get_fingerprint(), "no public key here"),
        ("", "no public key here"),
        (LINE.ljust(MAX_BYTES + 1), "too large"),
    ],
    ids=lambda text: "",
)
def test_what_is_not_one_strong_key_is_refused_with_the_reason(text, reason):
    with pytest.raises(Refused, match=reason):
        read_public_key(text)


def test_the_limits_themselves_are_allowed():
    assert [read_public_key(rsa_of(bits).ljust(MAX_BYTES)).kind for bits in (2048, 16384)] == ["RSA 2048", "RSA 16384"]


@settings(max_examples=150)
@given(
    st.sampled_from([LINE, PUTTY, rsa_of(2048), public(PAIR, "pkcs8-pem")]), st.integers(0, 120), st.text(max_size=3)
)
def test_a_damaged_key_is_refused_or_is_a_whole_key(text, place, noise):
    try:
        key = read_public_key(text[:place] + noise + text[place + 1 :])
    except Refused:
        return
    assert read_public_key(key.line).fingerprint == key.fingerprint
    assert key.comment.isprintable()
