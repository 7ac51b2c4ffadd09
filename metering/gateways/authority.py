"""The hub's certificate authority. It is made at first use, and is the same on every machine of a hub."""

import ipaddress
import logging
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from cryptography import x509
from cryptography.fernet import InvalidToken
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.db import transaction

from foundation.ciphers import Purpose, cipher
from foundation.locks import lock
from metering.gateways.models import Authority
from metering.realtime.line import Identity

log = logging.getLogger(__name__)

# No gateway's id has small letters.
CONSUMER = "flexhub-consumer"
LIFE = timedelta(days=30 * 365)
# For a gateway whose clock is behind until it first connects.
_BACKDATED = timedelta(days=1)
_USES = "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign crl_sign"
PublicKey = rsa.RSAPublicKey | ec.EllipticCurvePublicKey


def pem_of(certificate: x509.Certificate | x509.CertificateRevocationList) -> str:
    return certificate.public_bytes(serialization.Encoding.PEM).decode()


def private_pem(key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey) -> str:
    plain = serialization.NoEncryption()
    return key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, plain).decode()


@lru_cache(maxsize=20_000)
def public_key_of(pem: str) -> rsa.RSAPublicKey:
    key = x509.load_pem_x509_certificate(pem.encode()).public_key()
    assert isinstance(key, rsa.RSAPublicKey)
    return key


def subject_of(name: str, serial: str = "") -> x509.Name:
    """The broker goes by the whole subject. With the serial number in it, each certificate has rights of its own."""
    unit = [x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, serial)] if serial else []
    return x509.Name([*unit, x509.NameAttribute(NameOID.COMMON_NAME, name)])


def _usage(*allowed: str) -> x509.KeyUsage:
    return x509.KeyUsage(**{use: use in allowed for use in _USES.split()}, encipher_only=False, decipher_only=False)


def _builder(subject: x509.Name, key: PublicKey, serial: int, now: datetime, end: datetime) -> x509.CertificateBuilder:
    builder = x509.CertificateBuilder(None, subject, key, serial, now - _BACKDATED, end)
    return builder.add_extension(x509.SubjectKeyIdentifier.from_public_key(key), critical=False)


@dataclass(frozen=True)
class Signer:
    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey

    @property
    def pem(self) -> str:
        return pem_of(self.certificate)

    def for_gateway(self, gid: str, key: rsa.RSAPublicKey, now: datetime, end: datetime) -> x509.Certificate:
        serial = x509.random_serial_number()
        builder = _builder(subject_of(gid, f"{serial:040x}"), key, serial, now, end)
        return self._signed(builder, ExtendedKeyUsageOID.CLIENT_AUTH, "key_encipherment", "data_encipherment")

    def for_consumer(self, now: datetime) -> Identity:
        key = ec.generate_private_key(ec.SECP256R1())
        builder = _builder(subject_of(CONSUMER), key.public_key(), x509.random_serial_number(), now, now + _BACKDATED)
        return Identity(self.pem, pem_of(self._signed(builder, ExtendedKeyUsageOID.CLIENT_AUTH)), private_pem(key))

    def for_broker(self, hosts: Iterable[str], now: datetime) -> Identity:
        key, end = ec.generate_private_key(ec.SECP256R1()), self.certificate.not_valid_after_utc
        builder = _builder(subject_of("FlexHub broker"), key.public_key(), x509.random_serial_number(), now, end)
        builder = builder.add_extension(x509.SubjectAlternativeName(list(map(_host, hosts))), critical=False)
        return Identity(self.pem, pem_of(self._signed(builder, ExtendedKeyUsageOID.SERVER_AUTH)), private_pem(key))

    def revocation_list(self, revoked: Iterable[tuple[str, datetime]], now: datetime) -> str:
        """It lasts as long as the authority, since OpenSSL lets nobody in under a list that has run out."""
        entries = [x509.RevokedCertificateBuilder(int(serial, 16), moment).build() for serial, moment in revoked]
        times = now - _BACKDATED, self.certificate.not_valid_after_utc
        builder = x509.CertificateRevocationListBuilder(self.certificate.subject, *times, [], entries)
        return pem_of(builder.sign(self.key, hashes.SHA256()))

    def _signed(self, builder: x509.CertificateBuilder, purpose: x509.ObjectIdentifier, *uses: str) -> x509.Certificate:
        return (
            builder.issuer_name(self.certificate.subject)
            .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            .add_extension(_usage("digital_signature", *uses), critical=True)
            .add_extension(x509.ExtendedKeyUsage([purpose]), critical=False)
            .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(self.key.public_key()), critical=False)
            .sign(self.key, hashes.SHA256())
        )


def _host(name: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(name))
    except ValueError:
        return x509.DNSName(name.encode("idna").decode())


def signer(now: datetime) -> Signer:
    """One of another secret key is left alone, so that a machine with a wrong setting harms no other."""
    if found := _readable():
        return found
    with transaction.atomic():
        lock("certificate authority")
        if found := _readable():
            return found
        if Authority.objects.exists():
            log.warning("The secret key has changed, so the hub has a new authority. Gateways need new certificates.")
        key, name = ec.generate_private_key(ec.SECP256R1()), subject_of("FlexHub gateway authority")
        certificate = (
            _builder(name, key.public_key(), x509.random_serial_number(), now, now + LIFE)
            .issuer_name(name)
            .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
            .add_extension(_usage("key_cert_sign", "crl_sign"), critical=True)
            .sign(key, hashes.SHA256())
        )
        encrypted = cipher(Purpose.AUTHORITY).encrypt(private_pem(key).encode()).decode()
        Authority.objects.create(pem=pem_of(certificate), encrypted=encrypted)
        return Signer(certificate, key)


def consumer_identity(now: datetime) -> Identity:
    return signer(now).for_consumer(now)


def _readable() -> Signer | None:
    for stored in Authority.objects.order_by("pk"):
        with suppress(InvalidToken):
            key = serialization.load_pem_private_key(cipher(Purpose.AUTHORITY).decrypt(stored.encrypted), None)
            assert isinstance(key, ec.EllipticCurvePrivateKey)
            return Signer(x509.load_pem_x509_certificate(stored.pem.encode()), key)
    return None
