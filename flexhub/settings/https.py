"""Refusing plain HTTP altogether."""

import os

from django.core.exceptions import ImproperlyConfigured

if os.environ.get("FLEXHUB_HTTPS_ONLY") == "1":
    if os.environ.get("FLEXHUB_BEHIND_HTTPS_PROXY") != "1":
        raise ImproperlyConfigured("FLEXHUB_HTTPS_ONLY needs FLEXHUB_BEHIND_HTTPS_PROXY=1: the hub does no TLS itself.")
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    # It asks for consent to the browsers' preload list, which binds a whole domain and takes months to leave.
    # That is for the domain's owner to give.
    SILENCED_SYSTEM_CHECKS = ["security.W021"]
