"""Makes a run's files from its stored totals."""

import hashlib
import io
import uuid
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime

from foundation.calendar import format_quarter
from foundation.power import to_kw
from foundation.tables import write_csv
from registry.models import Party
from registry.terms import Regime, Role, SupplyDirection
from settlement.files import toe
from settlement.files.models import CSV_TYPES, FileType, SettlementFile
from settlement.runs.models import Run
from settlement.runs.results import Correction, Portfolio


def write_files(run: Run, *, now: datetime) -> None:
    """One file per receiver and type, where it has any volume."""
    series = list(Portfolio.objects.filter(run=run).select_related("fsp", "supplier", "brp"))
    for file_type, layout in toe.LAYOUTS.items():
        for party, own in _by_receiver(series, layout.receiver, layout.regimes).items():
            number = party.enterprise_number
            content = toe.render(
                layout, own, receiver=number, month=run.month, transaction_id=run.transaction_id, now=now
            )
            _store(run, file_type, party, layout.role, content)
    for party, own in _by_receiver(series, "supplier", [Regime.CM]).items():
        _store(run, FileType.CM, party, Role.SUPPLIER, _corrected_model_csv(own))


def write_corrections(run: Run) -> None:
    """One file for each BRP with a correction. They are made at publication: `settle --out` has its own table."""
    rows: dict[Party, list[tuple[object, ...]]] = defaultdict(list)
    served = run.files.filter(type=FileType.CORR).values("receiver")
    for one in Correction.objects.filter(run=run).exclude(brp__in=served).select_related("brp").order_by("role"):
        values = zip(one.quarters, one.watts, strict=True)
        rows[one.brp] += [(one.role, format_quarter(quarter), to_kw(watts)) for quarter, watts in values]
    for brp, own in rows.items():
        text = io.StringIO()
        write_csv(text, ["role", "start", "correction_kw"], own)
        _store(run, FileType.CORR, brp, Role.BRP, text.getvalue().encode())


def _by_receiver(series: Sequence[Portfolio], field: str, regimes: Collection[str]) -> dict[Party, list[Portfolio]]:
    found = defaultdict(list)
    for one in series:
        if one.regime in regimes:
            found[getattr(one, field)].append(one)
    return found


def _corrected_model_csv(series: Sequence[Portfolio]) -> bytes:
    groups = defaultdict(list)
    for one in series:
        groups[one.supply_point, one.injection, one.down].append(one)
    rows = (
        (
            point,
            SupplyDirection.INJECTION if injection else SupplyDirection.OFFTAKE,
            "down" if down else "up",
            format_quarter(quarter),
            to_kw(watts),
        )
        for (point, injection, down), group in sorted(groups.items())
        for quarter, watts in toe.sizes_by_quarter(group)
    )
    text = io.StringIO()
    write_csv(text, ["head_point", "supply_direction", "delivery_direction", "start", "volume_kw"], rows)
    return text.getvalue().encode()


def _store(run: Run, file_type: FileType, receiver: Party, role: Role, content: bytes) -> None:
    label, suffix = (file_type, "csv") if file_type in CSV_TYPES else (f"{file_type}-02", "xml")
    SettlementFile.objects.create(
        run=run,
        type=file_type,
        receiver=receiver,
        role=role,
        name=f"{label}-{receiver.enterprise_number}-{run.first_day:%Y%m}-{uuid.uuid4().hex[:16]}.{suffix}",
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        content=content,
    )
