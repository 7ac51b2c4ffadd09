"""Where the SFTP server listens, and where parties find it."""

import os
import re
from contextlib import suppress
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


def _port(text: str) -> int | None:
    if text and not (re.fullmatch("[0-9]{1,5}", text) and int(text) <= 65535):
        raise ImproperlyConfigured("FLEXHUB_SFTP_PORT must be a number from 0 to 65535.")
    return int(text) if text else None


def _url(text: str) -> str:
    """Strict, since its host goes into a command that people copy."""
    with suppress(ValueError):
        if not text or (re.fullmatch(r"sftp://[\w.:\[\]-]+/?", text) and urlsplit(text).port != 0):
            return text
    raise ImproperlyConfigured("FLEXHUB_SFTP_URL must look like sftp://HOST:PORT.")


SFTP_USUAL_PORT = 2222
SFTP_HOST = os.environ.get("FLEXHUB_SFTP_HOST", "").strip()
SFTP_PORT = _port(os.environ.get("FLEXHUB_SFTP_PORT", "").strip())
SFTP_URL = _url(os.environ.get("FLEXHUB_SFTP_URL", "").strip())
