"""The one way in for meter data."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from django.db import connection, transaction

from foundation.locks import lock
from foundation.problems import Problems
from metering.files.points import Points
from metering.files.reading import MeterFiles
from metering.models import MeterImport
from metering.queries import latest_import_id
from metering.storage import latest_days, store_days
from metering.values import supersede


@dataclass(frozen=True)
class ImportOutcome:
    values_read: int  # a value that is stated twice counts once
    days_stored: int  # new versions of a point's day; in a trial, those that would be stored
    points: int  # with at least one value


def import_meter_files(
    files: Sequence[tuple[Path, str]],
    *,
    known_eans: Mapping[str, str],
    problems: Problems,
    source: str,
    store: bool = True,
) -> ImportOutcome:
    """Store what is new in these files, each a path and the name to show. Nothing is stored if there are problems.

    `known_eans` gives, for each EAN that is allowed, the EAN under which its values are stored.
    """
    with MeterFiles(Points(known_eans), problems) as reading, transaction.atomic():
        for path, name in files:
            reading.read(path, name)
        import_id = _next_import_id() if store and files and not problems else None
        outcome = _store_changes(reading, problems, import_id)
        if problems:
            transaction.set_rollback(True)
            return ImportOutcome(outcome.values_read, 0, outcome.points)
        if import_id and outcome.days_stored:
            described = [{"name": name, "sha256": _sha256(path)} for path, name in files]
            MeterImport.objects.create(pk=import_id, source=source, files=described, **asdict(outcome))
    return outcome


def _next_import_id() -> int:
    # Whoever has an id keeps the others waiting until it commits, so ids become visible in order.
    lock("meter import")
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence(%s, 'id'))", [MeterImport._meta.db_table])
        return int(cursor.fetchone()[0])


def _store_changes(reading: MeterFiles, problems: Problems, import_id: int | None) -> ImportOutcome:
    previous = latest_import_id()
    eans = np.array([int(ean) for ean in reading.points.eans], np.int64)
    has_values = np.zeros(len(eans), bool)
    values_read = days_stored = 0
    for points, days, values in reading.days():
        counts = values.counts()
        values_read += int(counts.sum())
        has_values[points[counts > 0]] = True
        if problems:
            continue
        merged, changed = supersede(latest_days(eans[points], days, up_to_import=previous), values)
        days_stored += int(changed.sum())
        if import_id:
            store_days(eans[points[changed]], days[changed], merged[changed], import_id=import_id)
    return ImportOutcome(values_read, days_stored, int(has_values.sum()))


def _sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
