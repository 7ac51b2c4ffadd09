"""The portal, for a WSGI server."""

import gc
import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

import flexhub.celery  # noqa: F401  (pages queue tasks)
from flexhub.guards.charsets import TextRequest

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexhub.settings")
# A new connection has to read the catalogue again, which costs as much as a page's own queries.
settings.DATABASES["default"].update(CONN_MAX_AGE=300, CONN_HEALTH_CHECKS=True)
application = get_wsgi_application()
application.request_class = TextRequest
# Once here, instead of in each worker while its first visitor waits.
get_resolver().url_patterns  # noqa: B018
# What is loaded now stays for good: forked workers keep sharing it, and end sooner.
gc.freeze()
