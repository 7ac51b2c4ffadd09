"""The ZIP that an FSP downloads for a gateway: its certificate, and all else that it needs to connect."""

import io
import json
import secrets
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self
from zipfile import BadZipFile, ZipFile

from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from foundation.problems import Refused
from metering.gateways.authority import pem_of, private_pem
from metering.realtime.line import Identity, address_of
from registry.terms import Product

PFX, PASSWORD, AUTHORITY, SETTINGS = "gateway.pfx", "password.txt", "authority.pem", "gateway.json"
_MOST_BYTES = 20_000_000


@dataclass(frozen=True)
class Stream:
    """What a gateway is to send, as far as that is known at the download."""

    sid: str
    ean: str
    product: Product


@dataclass(frozen=True)
class Kit:
    gid: str
    url: str
    streams: list[Stream]
    authority: str
    certificate: x509.Certificate
    key: rsa.RSAPrivateKey

    @property
    def identity(self) -> Identity:
        return Identity(self.authority, pem_of(self.certificate), private_pem(self.key))

    def zipped(self) -> bytes:
        password = secrets.token_urlsafe(18)
        protection = serialization.BestAvailableEncryption(password.encode())
        pfx = pkcs12.serialize_key_and_certificates(self.gid.encode(), self.key, self.certificate, None, protection)
        settings = {"gid": self.gid, "url": self.url, "streams": list(map(asdict, self.streams))}
        with ZipFile(content := io.BytesIO(), "w") as archive:
            archive.writestr(PFX, pfx)
            archive.writestr(PASSWORD, password)
            archive.writestr(AUTHORITY, self.authority)
            archive.writestr(SETTINGS, json.dumps(settings, indent=2))
        return content.getvalue()

    def download(self) -> HttpResponse:
        headers = {
            "Content-Disposition": content_disposition_header(True, f"{self.gid}.zip"),
            "Cache-Control": "no-store",
        }
        return HttpResponse(self.zipped(), content_type="application/zip", headers=headers)

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            with ZipFile(path) as archive:
                pfx, password, authority, text = (
                    archive.open(name).read(_MOST_BYTES) for name in (PFX, PASSWORD, AUTHORITY, SETTINGS)
                )
            key, certificate, _others = pkcs12.load_key_and_certificates(pfx, password.strip())
            settings = json.loads(text)
            streams = [Stream(str(one["sid"]), str(one["ean"]), Product(one["product"])) for one in settings["streams"]]
            x509.load_pem_x509_certificate(authority)
            address_of(str(settings["url"]))
            if not (certificate and isinstance(key, rsa.RSAPrivateKey)):
                raise ValueError
            return cls(str(settings["gid"]), str(settings["url"]), streams, authority.decode(), certificate, key)
        except OSError as error:
            raise Refused(f"{path}: " + _("The file cannot be read: %s.") % error.strerror) from error
        except (BadZipFile, KeyError, TypeError, ValueError, RuntimeError) as error:
            raise Refused(_("%s is not a gateway's ZIP as the portal gives it.") % path) from error
