"""Checks on values from the environment."""

import os
import re
from contextlib import suppress
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured


def whole_number(setting: str, usual: int) -> int:
    text = os.environ.get(setting, "").strip()
    if text and not re.fullmatch("[0-9]{1,9}", text):
        raise ImproperlyConfigured(f"{setting} must be a whole number, such as {usual}.")
    return int(text) if text else usual


def web_address(setting: str, text: str, *, with_path: bool = True) -> SplitResult:
    with suppress(ValueError):
        parts = urlsplit(text)
        extra = parts.username or parts.query or parts.fragment or (not with_path and parts.path.strip("/"))
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and not extra:
            return parts
    raise ImproperlyConfigured(f"{setting} must look like https://HOST{'/PATH' if with_path else ''}.")


def port_setting(setting: str) -> int | None:
    text = os.environ.get(setting, "").strip()
    if text and not (re.fullmatch("[0-9]{1,5}", text) and int(text) <= 65535):
        raise ImproperlyConfigured(f"{setting} must be a number from 0 to 65535.")
    return int(text) if text else None


def server_url(setting: str, scheme: str) -> str:
    """Strict, since its host goes into a command that people copy."""
    text = os.environ.get(setting, "").strip()
    with suppress(ValueError):
        if not text or (re.fullmatch(rf"{scheme}://[\w.:\[\]-]+/?", text) and urlsplit(text).port != 0):
            return text
    raise ImproperlyConfigured(f"{setting} must look like {scheme}://HOST:PORT.")
