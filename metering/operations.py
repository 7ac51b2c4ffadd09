"""The one way in for meter data."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from django.db import connection, transaction
from django.utils.translation import gettext_noop

from foundation.locks import lock
from foundation.problems import Problems
from metering import virtual
from metering.files.points import Points
from metering.files.reading import MeterFiles
from metering.imports.survey import Survey
from metering.models import MeterImport
from metering.queries import latest_import_id
from metering.storage import IMPORT_LOCK, latest_days, store_days
from metering.summaries import catch_up, summarise
from metering.values import supersede
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change

IMPORTED = gettext_noop("Imported meter data")
# Reading the files is the first half of the progress, and comparing and storing the second.
_HALF = 50


@dataclass(frozen=True)
class ImportOutcome:
    values_read: int  # a value that is stated twice counts once
    days_stored: int  # new versions of a point's day; in a trial, those that would be stored
    points: int  # with at least one value


@dataclass(frozen=True)
class Sender:
    """Who uploads the files, inside a change of their own, and what they are told."""

    actor: Actor
    refusal: Callable[[str], str]
    progress: Callable[[int, int], None]
    survey: Survey = field(default_factory=Survey)


def import_meter_files(
    files: Sequence[tuple[Path, str]],
    *,
    known_eans: Mapping[str, str],
    problems: Problems,
    source: str,
    store: bool = True,
    sender: Sender | None = None,
) -> ImportOutcome:
    """Store what is new in these files, each a path and the name to show. Nothing is stored if there are problems.

    `known_eans` gives, for each EAN that is allowed, the EAN under which its values are stored.
    """
    with MeterFiles(Points(known_eans, sender.refusal if sender else None), problems) as reading, transaction.atomic():
        for done, (path, name) in enumerate(files, 1):
            reading.read(path, name)
            if sender:
                sender.progress(_HALF * done // len(files), 2 * _HALF)
                sender.survey.formats = reading.formats
        import_id = _next_import_id() if store and files and not problems else None
        formulas = virtual.formulas() if import_id else []
        outcome, changed = _store_changes(reading, problems, import_id, formulas, sender)
        if problems:
            transaction.set_rollback(True)
            return ImportOutcome(outcome.values_read, 0, outcome.points)
        if import_id and outcome.days_stored:
            derived = sum(virtual.derive(formulas, changed, import_id=import_id))
            with nullcontext() if sender else change(COMMAND_LINE, IMPORTED):
                MeterImport.objects.create(
                    pk=import_id,
                    source=source,
                    party=sender.actor.party if sender else None,
                    sent_by=sender.actor.signature if sender else "",
                    files=[{"name": name, "sha256": _sha256(path)} for path, name in files],
                    values_read=outcome.values_read,
                    days_stored=outcome.days_stored + derived,
                    points=outcome.points,
                    summarised=True,
                )
    return outcome


@transaction.atomic
def rework_virtual_submeters() -> int:
    """After a change in the register, an import without files. Gives the number of days that changed."""
    if not virtual.outdated(virtual.formulas()):
        return 0
    import_id = _next_import_id()
    counts = [count for count in virtual.derive(virtual.formulas(), {}, import_id=import_id) if count]
    if counts:
        with change(COMMAND_LINE, gettext_noop("Worked out virtual submeters")):
            totals = {"values_read": 0, "days_stored": sum(counts), "points": len(counts)}
            MeterImport.objects.create(pk=import_id, source="FlexHub", files=[], summarised=True, **totals)
    return sum(counts)


def _next_import_id() -> int:
    # Whoever has an id keeps the others waiting until it commits, so ids become visible in order.
    lock(IMPORT_LOCK)
    catch_up()
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence(%s, 'id'))", [MeterImport._meta.db_table])
        return int(cursor.fetchone()[0])


def _store_changes(
    reading: MeterFiles,
    problems: Problems,
    import_id: int | None,
    formulas: list[virtual.Formula],
    sender: Sender | None,
) -> tuple[ImportOutcome, dict[int, set[int]]]:
    """Also gives the days that changed of each meter in the formulas."""
    previous = latest_import_id()
    eans = np.array([int(ean) for ean in reading.points.eans], np.int64)
    named = [int(ean) for one in formulas for ean in (one.ean, *(term.ean for term in one.terms))]
    in_formula = np.isin(eans, np.array(named, np.int64))
    changed_terms: dict[int, set[int]] = defaultdict(set)
    has_values = np.zeros(len(eans), bool)
    values_read = days_stored = 0
    for points, days, values in reading.days():
        counts = values.counts()
        values_read += int(counts.sum())
        has_values[points[counts > 0]] = True
        if problems:
            continue
        old = latest_days(eans[points], days, up_to_import=previous)
        merged, changed = supersede(old, values)
        days_stored += int(changed.sum())
        if import_id:
            kept = eans[points[changed]], days[changed], merged[changed]
            store_days(*kept, import_id=import_id)
            summarise(*kept, old[changed])
            for row in np.flatnonzero(changed & in_formula[points]).tolist():
                changed_terms[int(eans[points[row]])].add(int(days[row]))
        if sender:
            sender.survey.add(eans[points], days, old, values, merged, changed)
            sender.progress(_HALF + _HALF * int(points[-1]) // len(eans), 2 * _HALF)
    return ImportOutcome(values_read, days_stored, int(has_values.sum())), changed_terms


def _sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
