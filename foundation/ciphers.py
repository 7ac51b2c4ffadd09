"""Encrypts what is stored but must not be readable from the database alone."""

import base64
from enum import StrEnum

from cryptography.fernet import Fernet
from django.utils.crypto import salted_hmac


class Purpose(StrEnum):
    """Each also needs its place in flexhub/backup/keys.py, or it would not survive a move to another key."""

    AUTHORITY = "certificate authority"
    DAILY_KEY = "daily key"
    HOST_KEY = "sftp host key"
    SECOND_FACTOR = "second factor"


def cipher(purpose: str, secret_key: str | None = None) -> Fernet:
    """By default from the hub's own secret key."""
    return Fernet(base64.urlsafe_b64encode(salted_hmac(purpose, "key", secret_key, algorithm="sha256").digest()))
