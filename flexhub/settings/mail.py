"""The SMTP server. Without one, and in the demo, mail stays in the outbox."""

import os
from email.utils import parseaddr
from urllib.parse import SplitResult, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

from flexhub.settings.services import DEMO

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


def _server(url: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        readable = parts.scheme in _PORTS and parts.hostname and parts.port != 0
    except ValueError:
        readable = False
    if not readable or parts.path.strip("/") or parts.query or parts.fragment:
        raise ImproperlyConfigured(
            "FLEXHUB_SMTP_URL must look like smtp+starttls://USER:PASSWORD@HOST:PORT, or start with smtps:// or"
            " smtp://. Percent-encode any /, ? or # in the password."
        )
    if parts.scheme == "smtp" and parts.username:
        raise ImproperlyConfigured("FLEXHUB_SMTP_URL would send its password in the clear. Use smtp+starttls or smtps.")
    return parts


def _sender(text: str) -> str:
    name, _at, domain = parseaddr(text)[1].rpartition("@")
    if not (name and domain and domain.isascii() and text.isprintable()):
        raise ImproperlyConfigured("With FLEXHUB_SMTP_URL, set FLEXHUB_MAIL_FROM, as in 'FlexHub <hub@example.org>'.")
    return text


EMAIL_HOST = ""
EMAIL_TIMEOUT = 20
if not DEMO and (_url := os.environ.get("FLEXHUB_SMTP_URL", "").strip()):
    _parts = _server(_url)
    EMAIL_HOST = _parts.hostname or ""
    EMAIL_PORT = _parts.port or _PORTS[_parts.scheme]
    EMAIL_HOST_USER = unquote(_parts.username or "")
    EMAIL_HOST_PASSWORD = unquote(_parts.password or "")
    EMAIL_USE_TLS = _parts.scheme == "smtp+starttls"
    EMAIL_USE_SSL = _parts.scheme == "smtps"
    DEFAULT_FROM_EMAIL = _sender(os.environ.get("FLEXHUB_MAIL_FROM", "").strip())
