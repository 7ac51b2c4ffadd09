"""Checks on values from the environment."""

from contextlib import suppress
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured


def web_address(setting: str, text: str, *, with_path: bool = True) -> SplitResult:
    with suppress(ValueError):
        parts = urlsplit(text)
        extra = parts.username or parts.query or parts.fragment or (not with_path and parts.path.strip("/"))
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not extra:
            return parts
    raise ImproperlyConfigured(f"{setting} must look like https://HOST{'/PATH' if with_path else ''}.")
