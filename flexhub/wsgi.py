"""The portal, for a WSGI server."""

import gc
import os
import sys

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
# A page makes tens of thousands of objects, nearly all of which go without the collector's help.
gc.set_threshold(50_000)
# After each query a thread waits this long for its turn, if another is busy. A page may have forty queries.
sys.setswitchinterval(0.0005)
