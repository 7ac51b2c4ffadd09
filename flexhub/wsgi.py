"""The portal, for a WSGI server."""

import os

from django.core.wsgi import get_wsgi_application

import flexhub.celery  # noqa: F401  (pages queue tasks)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexhub.settings")
application = get_wsgi_application()
