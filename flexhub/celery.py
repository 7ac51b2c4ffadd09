"""The Celery application. An app declares its tasks with `shared_task` in its `tasks` module."""

import gc
import hashlib
import logging
import os
import warnings
from functools import cache
from typing import Any

import psycopg
from celery import Celery, signals
from celery.exceptions import SecurityWarning
from django.conf import settings
from django.db import connection

from flexhub.cli import OBJECTS_BETWEEN_COLLECTIONS
from flexhub.monitoring import following  # noqa: F401  (it listens to Celery's signals)

# Before Django loads. An upload too makes millions of objects that live on.
gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexhub.settings")
# Celery would let these, meant for some other project, overrule the settings.
for name in ("CELERY_BROKER_URL", "CELERY_BROKER_READ_URL", "CELERY_BROKER_WRITE_URL", "CELERY_RESULT_BACKEND"):
    os.environ.pop(name, None)
# Root is the usual user of a container, and a message can hold nothing but JSON.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges", SecurityWarning)


@cache
def key_prefix() -> str:
    """Keeps apart the hubs that share a Redis. The database tells who it is, since its address has many spellings."""
    if settings.EMBEDDED_DATABASE and settings.EMBEDDED_BROKER:
        return "flexhub:"
    # A connection of its own: the caller may be in a transaction, or about to fork.
    with psycopg.connect(**connection.get_connection_params()) as database:
        identity = database.execute("SELECT system_identifier, current_database() FROM pg_control_system()").fetchall()
    # A copy of a data folder has the identifier of its original.
    place = str(settings.DATA_DIR) if settings.EMBEDDED_DATABASE else ""
    return f"flexhub:{hashlib.sha256(repr((identity, place)).encode()).hexdigest()[:16]}:"


class HubCelery(Celery):
    def connection_for_read(self, url: str | None = None, **options: Any) -> Any:
        return super().connection_for_read(url, **_prefixed(options))

    def connection_for_write(self, url: str | None = None, **options: Any) -> Any:
        return super().connection_for_write(url, **_prefixed(options))


def _prefixed(options: dict[str, Any]) -> dict[str, Any]:
    return options | {
        "transport_options": (options.get("transport_options") or {}) | {"global_keyprefix": key_prefix()}
    }


app = HubCelery("flexhub")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Also for the threads that serve pages.
app.set_default()


@signals.setup_logging.connect
def keep_the_hubs_log(**details: Any) -> None:
    """With a listener here, Celery adds no handlers and formats of its own."""
    logging.captureWarnings(True)


@signals.worker_init.connect
def spare_the_collector(**details: Any) -> None:
    """Freezes loaded modules, as in wsgi.py."""
    gc.freeze()
