"""A worker imports this when CELERY_LOADER names the loader below."""

import os
import time
from pathlib import Path

from celery import shared_task
from celery.loaders.app import AppLoader
from django.db import connection


class Loader(AppLoader):
    pass


@shared_task(name="probe.note")
def note(file, until=""):
    """Add a line with this process and its database to a file; then work on until another file exists."""
    with connection.cursor() as cursor, Path(file).open("a") as notes:
        cursor.execute("SELECT current_database()")
        notes.write(f"{os.getpid()} {cursor.fetchone()[0]}\n")
    while until and not Path(until).exists():
        time.sleep(0.05)
