"""The portal, for a WSGI server."""

import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

import flexhub.celery  # noqa: F401  (pages queue tasks)
from flexhub.guards.charsets import TextRequest

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexhub.settings")
application = get_wsgi_application()
application.request_class = TextRequest
# Once here, instead of in each worker while its first visitor waits.
get_resolver().url_patterns  # noqa: B018
# What is loaded now stays for good: forked workers keep sharing it, and end sooner.
gc.freeze()
