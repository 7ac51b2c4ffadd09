"""Times onboarding's three bulk jobs on a temporary hub: python -m benchmarks.onboarding --size 10000."""

import argparse
import os
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.core.management import call_command
from django.db import connections
from django.urls import get_resolver

MAX_SIZE = 50_000  # the rows that one upload may hold


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10_000, help="the number of points (default: %(default)s)")
    size = parser.parse_args().size
    if not 10 <= size <= MAX_SIZE:
        parser.error(f"the size must be from 10 to {MAX_SIZE}")
    with TemporaryDirectory(prefix="flexhub-bench-") as folder:
        _set_up_django(folder)
        # These need the settings.
        from benchmarks import onboarding_jobs
        from flexhub.celery import spare_the_collector
        from flexhub.embedded.postgres import Postgres

        with Postgres(Path(folder)).running():
            try:
                call_command("migrate", verbosity=0, skip_checks=True)
                get_resolver().check()  # loads the pages, which notices link to
                spare_the_collector()  # as a worker does
                onboarding_jobs.run(size)
            finally:
                connections.close_all()


def _set_up_django(folder: str) -> None:
    """Away from any real hub."""
    for name in list(os.environ):
        if name in ("DATABASE_URL", "REDIS_URL") or name.startswith("FLEXHUB_"):
            del os.environ[name]
    os.environ.update(DJANGO_SETTINGS_MODULE="flexhub.settings", FLEXHUB_DATA_DIR=folder)
    django.setup()


if __name__ == "__main__":
    main()
