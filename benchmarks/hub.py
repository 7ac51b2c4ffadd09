"""A temporary hub for a benchmark, away from any real one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.db import connections
from django.urls import get_resolver


@contextmanager
def temporary_hub() -> Iterator[Path]:
    """Sets Django up, so import whatever needs models inside. Gives the data folder, which child processes inherit."""
    with TemporaryDirectory(prefix="flexhub-bench-") as folder:
        for name in list(os.environ):
            if name in ("DATABASE_URL", "REDIS_URL") or name.startswith("FLEXHUB_"):
                del os.environ[name]
        os.environ.update(DJANGO_SETTINGS_MODULE="flexhub.settings", FLEXHUB_DATA_DIR=folder)
        django.setup()

        from flexhub.celery import spare_the_collector
        from flexhub.embedded.postgres import Postgres
        from flexhub.processes.storage import migrate

        with Postgres(Path(folder)).running():
            try:
                migrate()
                get_resolver().check()  # loads the pages, which notices link to
                spare_the_collector()  # as a worker does
                yield Path(folder)
            finally:
                connections.close_all()
