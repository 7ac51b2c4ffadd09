"""The log, and who may read the metrics."""

import os

from django.core.exceptions import ImproperlyConfigured

_FORMATTERS = {"plain": "flexhub.monitoring.logs.Plain", "json": "flexhub.monitoring.logs.Json"}
_SHORTEST_TOKEN = 32

LOG_FORMAT = os.environ.get("FLEXHUB_LOG_FORMAT", "").strip().lower() or "plain"
if LOG_FORMAT not in _FORMATTERS:
    raise ImproperlyConfigured("FLEXHUB_LOG_FORMAT must be plain or json.")
# A line for each request and task is for a program to collect. A person at a terminal wants only what is wrong.
_level = "INFO" if LOG_FORMAT == "json" else "WARNING"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"chosen": {"()": _FORMATTERS[LOG_FORMAT]}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "chosen", "level": _level}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "flexhub": {"level": _level},
        "django": {"handlers": []},
        # A page that is not found, or not allowed, is no concern of the operator's.
        "django.request": {"level": "ERROR"},
    },
}

METRICS_TOKEN = os.environ.get("FLEXHUB_METRICS_TOKEN", "").strip()
if 0 < len(METRICS_TOKEN) < _SHORTEST_TOKEN:
    raise ImproperlyConfigured(f"FLEXHUB_METRICS_TOKEN must have at least {_SHORTEST_TOKEN} characters.")
