"""Loads a market folder, whole or not at all.

Good rows are written as they are checked, inside one transaction. Later tables are thus checked against the very
register that would result, and any problem rolls it all back.
"""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from django.db import connection, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from flexhub.market import activations, afrr, agreements, notices, parties, services
from flexhub.market.context import Load
from flexhub.market.folder import open_folder
from foundation.locks import lock
from foundation.problems import Problem, Problems
from metering.operations import ImportOutcome, import_meter_files
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.loading import points
from registry.loading.context import LOCK
from registry.loading.rows import Count
from registry.queries import meter_eans
from registry.services.conflicts import guards_lifted

_IN_ORDER = (
    parties.load_parties,
    points.load_head_points,
    points.load_supply,
    agreements.load_contracts,
    agreements.load_opt_outs,
    agreements.load_pass_through,
    services.load_meter_combinations,
    services.load_groups,
    services.load_services,
    activations.load_excluded_days,
    activations.load_activations,
    notices.load_notices,
    activations.load_zero_counts,
    afrr.load_volumes,
)


@dataclass(frozen=True)
class Loaded:
    counts: dict[str, Count]
    meter: ImportOutcome | None
    ignored: list[str]
    assumptions: list[Problem]


def load_market(path: Path, *, now: datetime, dry_run: bool = False) -> Loaded:
    problems = Problems()
    folder = open_folder(path, problems)
    load = Load(folder, problems, now)
    source = f"market folder {path.resolve().name}"
    with transaction.atomic(), connection.cursor() as cursor:
        lock(LOCK)
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        why = _("Brought in from the folder “%s”") % path.resolve().name
        with change(COMMAND_LINE, gettext_noop("Loaded a market folder"), why=why), guards_lifted():
            for step in _IN_ORDER:
                step(load)
        meter = None
        if folder.meter_files and load["head_points"].readable and load["services"].readable:
            known = _refused_eans(load) | meter_eans()
            meter = import_meter_files(folder.meter_files, known_eans=known, problems=problems, source=source)
        problems.refuse_if_any()
        connection.check_constraints()
        transaction.set_rollback(dry_run)
    counts = {name: load[name].count for name in load.tables if name in folder.tables}
    return Loaded(counts, meter, folder.ignored, problems.assumptions)


def _refused_eans(load: Load) -> dict[str, str]:
    """Meter data for a point whose own row was refused is not a second problem."""
    heads, points = load["head_points"].frame, load["services"].frame
    named = [*heads.ean[~heads.ok], *heads.injection_ean[~heads.ok], *points.delivery_point[~points.ok]]
    return {ean: ean for ean in named if ean}
