"""Writes a run's result to a folder."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from django.db import connection
from django.utils.translation import gettext as _

from foundation.bulk import composed
from foundation.calendar import format_quarter
from foundation.power import to_kw
from foundation.problems import Refused
from foundation.tables import write_csv
from foundation.tables.writing import guarded
from settlement.activations.models import Activation
from settlement.calculation.gaps import Cause
from settlement.files.models import SettlementFile
from settlement.runs.models import Run
from settlement.runs.reports import gaps_of
from settlement.runs.results import AreaVolumes, Correction

VOLUMES, CORRECTIONS, GAPS = "volumes.csv", "corrections.csv", "gaps.csv"

# Millions of rows, so PostgreSQL writes them. Its numeric type is exact.
_VOLUME_ROWS = """
    COPY (
        SELECT %(activation)s::text, v.ean, (%(starts)s::text[])[v.first_quarter - %(first)s + q.place],
            q.baseline * 0.001, q.measured * 0.001, q.delivered * 0.001
        FROM (
            SELECT v.*, p.ean FROM settlement_pointvolumes v JOIN registry_deliverypoint p ON p.id = v.delivery_point_id
            WHERE v.run_id = %(run)s AND v.activation_id = %(id)s
        ) v, unnest(v.baseline_w, v.measured_w, v.delivered_w) WITH ORDINALITY q(baseline, measured, delivered, place)
        ORDER BY v.ean, v.first_quarter, q.place
    ) TO STDOUT WITH (FORMAT csv)
"""


@dataclass(frozen=True)
class Written:
    names: list[str]
    strangers: list[str]  # files for this month that were there already, and that this hub did not make


def prepare_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _unwritable(folder, error) from error


def write_result(run: Run, folder: Path) -> Written:
    """The result replaces an earlier one in the folder, and only once it is whole."""
    prepare_folder(folder)
    try:
        with tempfile.TemporaryDirectory(dir=folder, prefix=".settling-") as name:
            fresh = Path(name)
            _write_tables(run, fresh)
            for file in run.files.iterator(1):
                (fresh / file.name).write_bytes(file.content)
            strangers = _clear_earlier_result(run, folder)
            names = sorted(path.name for path in fresh.iterdir())
            for name in names:
                (fresh / name).replace(folder / name)
    except OSError as error:
        raise _unwritable(folder, error) from error
    return Written(names, strangers)


def _unwritable(folder: Path, error: OSError) -> Refused:
    return Refused(_("Cannot write to %(folder)s: %(cause)s.") % {"folder": folder, "cause": error.strerror})


def _clear_earlier_result(run: Run, folder: Path) -> list[str]:
    """File ids are new each time, so the old files would stand beside the new and be counted twice."""
    pattern = re.compile(rf"(TOE0\d-02|CM|CORR)-\d{{10}}-{run.first_day:%Y%m}-\w+\.(xml|csv)")
    found = {path.name for path in folder.iterdir() if pattern.fullmatch(path.name)}
    ours = set(SettlementFile.objects.filter(name__in=found).values_list("name", flat=True))
    for name in (*ours, VOLUMES, CORRECTIONS, GAPS):
        (folder / name).unlink(missing_ok=True)
    return sorted(found - ours)


def _write_tables(run: Run, folder: Path) -> None:
    if not run.has_results:
        with (folder / GAPS).open("w", encoding="utf-8", newline="") as stream:
            _write_gaps(run, stream)
        return
    with (folder / VOLUMES).open("wb") as binary:
        _write_volumes(run, binary)
    with (folder / CORRECTIONS).open("w", encoding="utf-8", newline="") as stream:
        _write_corrections(run, stream)


def _write_volumes(run: Run, stream: IO[bytes]) -> None:
    stream.write(b"activation,delivery_point,start,baseline_kw,measured_kw,delivered_kw\n")
    settled = Activation.objects.filter(pk__in=AreaVolumes.objects.filter(run=run).values("activation"))
    with connection.cursor() as cursor:
        for activation in settled.order_by("start", "reference"):
            firsts = AreaVolumes.objects.filter(run=run, activation=activation).values_list(
                "first_quarter", "delivered_w"
            )
            span = range(min(first for first, _w in firsts), max(first + len(watts) for first, watts in firsts))
            values = {"run": run.pk, "id": activation.pk, "activation": guarded(activation.reference)}
            values |= {"first": span.start, "starts": [format_quarter(quarter) for quarter in span]}
            with cursor.copy(composed(_VOLUME_ROWS, values)) as copy:
                for block in copy:
                    stream.write(block)


def _write_corrections(run: Run, stream: IO[str]) -> None:
    corrections = Correction.objects.filter(run=run).select_related("brp").order_by("brp__enterprise_number", "role")
    rows = (
        (series.brp.enterprise_number, series.role, format_quarter(quarter), to_kw(watts))
        for series in corrections
        for quarter, watts in zip(series.quarters, series.watts, strict=True)
    )
    write_csv(stream, ["brp", "role", "start", "correction_kw"], rows)


def _write_gaps(run: Run, stream: IO[str]) -> None:
    rows = (
        (
            gap.point,
            Cause(gap.cause).name.lower(),
            format_quarter(gap.first_quarter),
            format_quarter(gap.last_quarter + 1),
            gap.activation.reference,
        )
        for gap in gaps_of(run).iterator(5000)
    )
    write_csv(stream, ["delivery_point", "cause", "start", "end", "activation"], rows)
