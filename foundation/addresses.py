"""Links for use outside the portal."""

from django.conf import settings


def absolute_url(path: str) -> str:
    """From the hub's own setting, never from a request's Host header."""
    return settings.BASE_URL.rstrip("/") + path
