"""Reads a public key as people have it: from OpenSSH, PuTTY or OpenSSL, and after a trip through a mail."""

import base64
import codecs
import hashlib
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from django.utils.translation import gettext as _

from foundation.problems import Refused

if TYPE_CHECKING:
    from asyncssh import SSHKey

MAX_BYTES = 32 * 1024
RSA_BITS = range(2048, 16384 + 1)
KINDS = {
    "ssh-ed25519": "Ed25519",
    "ssh-ed448": "Ed448",
    "ecdsa-sha2-nistp256": "ECDSA 256",
    "ecdsa-sha2-nistp384": "ECDSA 384",
    "ecdsa-sha2-nistp521": "ECDSA 521",
    "sk-ssh-ed25519@openssh.com": "Ed25519-SK",
    "sk-ecdsa-sha2-nistp256@openssh.com": "ECDSA-SK",
    "ssh-rsa": "RSA",
}

# The last is how OpenSSH's private keys begin when their first line is left off.
_PRIVATE = re.compile(r"PRIVATE KEY ?--|PuTTY-User-Key-File|Private-Lines:|b3BlbnNzaC1rZXktdjE")
_PEM = re.compile(r"BEGIN (?:RSA )?PUBLIC KEY ?-+([^-]+)-+ ?END")
_RFC_4716 = re.compile(r"BEGIN SSH2 PUBLIC KEY ?-+(?!-)(.*?)(?<!-)-+ ?END SSH2 PUBLIC KEY", re.DOTALL)
_HEADER = re.compile(r"^[ \t]*([\w-]+): ?(.*)$", re.MULTILINE)
_OPENSSH = re.compile(r"(?<!\S)(?:ssh|ecdsa|sk)-[\w@.-]+\s+(?=AAAA)")
_OPTIONS = re.compile(r'\b(?:from|command|expiry-time|principals)="|\bcert-authority\b')


@dataclass(frozen=True)
class PublicKey:
    line: str
    kind: str
    fingerprint: str
    comment: str


def fingerprint_of(blob: bytes) -> str:
    """As `ssh-keygen -l` prints it."""
    return "SHA256:" + base64.b64encode(hashlib.sha256(blob).digest()).decode().rstrip("=")


def is_private(text: str) -> bool:
    return bool(_PRIVATE.search(text))


def read_public_key(given: str | bytes) -> PublicKey:
    """No refusal quotes what was given, since that may be a secret."""
    if len(given) > MAX_BYTES:
        raise Refused(_("This is too large for a public key, which has at most %d kB.") % (MAX_BYTES // 1024))
    text = _decoded(given) if isinstance(given, bytes) else given
    text = re.sub("\r\n?", "\n", re.sub("[\ufeff\u200b]", "", text)).replace("\u00a0", " ")
    if is_private(text):
        raise Refused(
            _(
                "This is a private key, which must never leave your machine. The hub has not kept it. "
                "Make a new pair, and give only the public key: the file that ends in .pub."
            )
        )
    if "-cert-v01@openssh.com" in text or "BEGIN CERTIFICATE" in text:
        raise Refused(_("This is a certificate. Give the public key itself."))
    if len(_OPENSSH.findall(text)) + len(re.findall("BEGIN [A-Z2 ]{0,9}PUBLIC KEY", text)) > 1:
        raise Refused(_("There are several keys here. Add them one by one."))
    if _OPTIONS.search(text):
        raise Refused(_("The hub cannot keep to the options in front of this key, such as from=. Leave them out."))
    key, comment = _find(text)
    algorithm = key.get_algorithm()
    line = f"{algorithm} {base64.b64encode(key.public_data).decode()}"
    comment = " ".join("".join(letter if letter.isprintable() else " " for letter in comment).split())
    return PublicKey(line, _kind(algorithm, line), fingerprint_of(key.public_data), comment)


def _decoded(content: bytes) -> str:
    """PowerShell's `>` writes UTF-16. Only the comment can be anything but ASCII."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def _find(text: str) -> "tuple[SSHKey, str]":
    comment = ""
    if found := _PEM.search(text):
        key = _from_der(found[1])
    elif found := _RFC_4716.search(text):
        body = found[1].replace("\\\n", "")
        comment = {name.lower(): value for name, value in _HEADER.findall(body)}.get("comment", "").strip().strip('"')
        key = _from_blob(_HEADER.sub("", body))
    elif (found := _OPENSSH.search(text)) or (found := re.match(r"\s*(?=AAAA)", text)):
        key, comment = _from_line(text[found.end() :])
    else:
        raise Refused(
            _(
                "There is no public key here. One starts with “ssh-ed25519”, “ssh-rsa”, “ecdsa-sha2”, "
                "“---- BEGIN SSH2 PUBLIC KEY” or “-----BEGIN PUBLIC KEY”."
            )
        )
    if key is None:
        raise Refused(_("This key is cut short, damaged or of an unknown type. Copy all of it, or upload its file."))
    return key, comment


def _from_line(text: str) -> "tuple[SSHKey | None, str]":
    """A mail may have broken the key into lines, so take words until they make one."""
    for word in list(re.finditer(r"\S+", text))[:100]:
        if key := _from_blob(text[: word.end()]):
            return key, text[word.end() :].strip().partition("\n")[0]
    return None, ""


def _from_blob(text: str) -> "SSHKey | None":
    # Loaded late, to keep the portal's start quick.
    from asyncssh.public_key import decode_ssh_public_key

    try:
        return decode_ssh_public_key(_bytes_of(text))
    except (ValueError, OverflowError):
        return None


def _from_der(text: str) -> "SSHKey | None":
    try:
        key = serialization.load_der_public_key(_bytes_of(text))
        line = key.public_bytes(serialization.Encoding.OpenSSH, serialization.PublicFormat.OpenSSH)
    except (ValueError, UnsupportedAlgorithm):
        return None
    return _from_blob(line.split()[1].decode())


def _bytes_of(text: str) -> bytes:
    return base64.b64decode("".join(text.split()), validate=True)


def _kind(algorithm: str, line: str) -> str:
    if algorithm not in KINDS:
        raise Refused(_("This type of key is too weak. Make a new one with: ssh-keygen -t ed25519"))
    if algorithm != "ssh-rsa":
        return KINDS[algorithm]
    bits = getattr(serialization.load_ssh_public_key(line.encode()), "key_size", 0)
    if bits not in RSA_BITS:
        raise Refused(
            _("This RSA key has %(bits)d bits, and must have %(least)d to %(most)d. Make a new one with: %(command)s")
            % {"bits": bits, "least": RSA_BITS[0], "most": RSA_BITS[-1], "command": "ssh-keygen -t ed25519"}
        )
    return f"RSA {bits}"
