"""A grid operator's two kinds of upload."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from foundation.calendar import BRUSSELS
from foundation.locks import lock
from foundation.pages import formats
from foundation.pages.parts import Text
from foundation.power import format_kw
from foundation.problems import Problem
from foundation.tables import Column, cells
from registry.loading.columns import OWN_HEAD_POINTS, SUPPLY
from registry.loading.context import LOCK
from registry.loading.grid import Stored, overlaps_allowed, store_connections, store_supply
from registry.loading.rows import Rows
from registry.models import Party
from registry.terms import GRID_ROLES
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow

_STEPS = 4


def _enter(columns: Sequence[Column], store: Callable[[Rows, Party], Stored], ending: Text, job: Job) -> Outcome:
    assert job.actor.party
    job.progress(1, _STEPS)
    rows = Rows.read(job.path, columns, job.problems, name=job.name)
    if rows.frame.empty:
        if not job.problems:
            job.problems.add(str(_("The file has no rows below its header.")), file=job.name)
        return Outcome()
    job.progress(2, _STEPS)
    lock(LOCK)
    with overlaps_allowed(rows):
        stored = store(rows, job.actor.party)
    job.progress(3, _STEPS)

    ids = stored.ids.to_dict()
    effects = [_effect(ids.get(index), stored) for index in rows.frame.index]
    preview = [
        PreviewRow(row["row"], effect, {column.name: as_written(row[column.name], column) for column in columns})
        for row, effect in zip(rows.frame.head(PREVIEW_ROWS).to_dict("records"), effects, strict=False)
    ]
    remarks = [
        Problem(ending % {"holder": end.holder, "ean": end.ean, "day": formats.day(end.last_day)}, row=end.row)
        for end in stored.endings
    ]
    counts = Counter(effects)
    basis = f"{len(stored.before)}:{sum(stored.before.values())}"
    return Outcome({effect: counts[effect] for effect in Effect}, preview, remarks, basis)


def _effect(row_id: int | None, stored: Stored) -> Effect:
    if row_id is None or stored.before.get(row_id) == stored.after[row_id]:
        return Effect.UNCHANGED
    return Effect.CHANGED if row_id in stored.before else Effect.NEW


def as_written(value: Any, column: Column) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.astimezone(BRUSSELS).isoformat(" ")
    return format_kw(value) if column.cell is cells.KILO else str(value)


_LAST_DAY = _("The last day, included. Empty if there is no end yet.")

CONNECTIONS = Kind(
    name="connections",
    label=_("Connections"),
    intro=_(
        "A row per head point on your grid. A row with a known EAN and first day replaces the stored one, and what "
        "it leaves out goes back to its default. A later first day ends the open-ended terms before it."
    ),
    roles=GRID_ROLES,
    columns=OWN_HEAD_POINTS,
    hints={
        "ean": _("The head point's 18 digits."),
        "dso": _("Your own enterprise number, if anything."),
        "region": _("Flanders, Brussels or Wallonia."),
        "voltage": _("LV, MV or HV."),
        "grid_user": _("The customer's name."),
        "offtake_kva": _("The contracted offtake capacity."),
        "injection_kva": _("The contracted injection capacity."),
        "injection_ean": _("A second EAN for the injection side."),
        "split": _("What two supply contracts divide: net (the default) or gross flows."),
        "address": _("Street, number and town."),
        "zone": _("The part of your grid in which it lies."),
        "corrected_model": _("Whether the grid user chose the corrected model. By default no."),
        "energy": _("Electricity (the default) or gas."),
        "quarter_hourly": _("Whether it is metered per quarter-hour. By default yes."),
        "mid_meter": _("Whether the meter is MID-compliant. By default yes."),
        "energy_sharing": _("Whether it takes part in energy sharing. By default no."),
        "phases": _("1 or 3 (the default)."),
        "first_day": _("From when the grid user, capacity and metering hold. Empty if they always did."),
        "last_day": _LAST_DAY,
    },
    action=gettext_noop("Uploaded connections"),
    store=partial(_enter, OWN_HEAD_POINTS, store_connections, _("The terms of %(holder)s at %(ean)s end on %(day)s.")),
    shown_at="head-points",
)

SUPPLY_CONTRACTS = Kind(
    name="supply-contracts",
    label=_("Supply contracts"),
    intro=_(
        "A row per contract. A row with a known head point, direction and first day replaces the stored one. "
        "A later first day ends the open-ended contract before it."
    ),
    roles=GRID_ROLES,
    columns=SUPPLY,
    hints={
        "head_point": _("The EAN of a head point on your grid."),
        "direction": _("One of offtake, injection and both."),
        "supplier": _("The supplier's enterprise number."),
        "brp": _("The enterprise number of the BRPsource."),
        "first_day": _("The first day of supply."),
        "last_day": _LAST_DAY,
    },
    action=gettext_noop("Uploaded supply contracts"),
    store=partial(_enter, SUPPLY, store_supply, _("The contract with %(holder)s at %(ean)s ends on %(day)s.")),
    shown_at="supply-contracts",
)
