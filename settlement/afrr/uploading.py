"""Setpoints from a file."""

from collections import Counter

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from foundation.calendar import day_of
from foundation.pages import formats
from foundation.power import to_kw
from foundation.steps import STEPS_PER_QUARTER, moment_of
from foundation.tables import Column, cells
from registry.loading.rows import Rows
from registry.models import Party
from registry.terms import Role
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow
from settlement.afrr import setpoints

MOST_ROWS = 1_000_000
_COLUMNS = [
    Column("fsp", cells.ENTERPRISE_NUMBER),
    Column("time", cells.MOMENT),
    Column("setpoint_kw", cells.KILO),
    Column("ramp_kw_per_minute", cells.KILO, required=False, default=0),
]


def _checked(job: Job) -> tuple[Rows, dict[str, Party]]:
    """With each row's step as its `time`, and its `day`."""
    rows, now = Rows.read(job.path, _COLUMNS, job.problems, name=job.name, stop_past=MOST_ROWS), job.clock()
    if rows.readable and not 0 < len(rows.frame) <= MOST_ROWS:
        rows.report(None, "", gettext("A file of setpoints has 1 to %s rows.") % formats.number(MOST_ROWS))
        rows.frame["ok"] = False
    fsps = Party.objects.filter(roles__contains=[Role.FSP]).in_bulk(field_name="enterprise_number")
    rows.resolve("fsp", fsps, (None, ""), gettext("There is no party %s."))
    rows.check_not_negative("ramp_kw_per_minute")
    steps = {}
    for index, row, moment in zip(rows.good.index, rows.good.row, rows.good.time, strict=True):
        try:
            steps[index] = setpoints.step_for(moment, now)
        except ValueError as cause:
            rows.report(row, "time", str(cause))
    rows.frame = rows.frame.loc[list(steps)].assign(time=list(steps.values()))
    rows.frame["day"] = [day_of(step // STEPS_PER_QUARTER) for step in steps.values()]
    rows.keep_once(["fsp", "time"], ["setpoint_kw"])
    stated = Rows(rows.file, rows.good[rows.good.ramp_kw_per_minute != 0].copy(), rows.problems)
    stated.keep_once(["fsp", "day"], ["ramp_kw_per_minute"])
    return rows, fsps


def _store(job: Job) -> Outcome:
    rows, fsps = _checked(job)
    effects, basis = {}, []
    for (number, day), part in rows.good.groupby(["fsp", "day"]):
        fsp, ramp = fsps[number], int(part.ramp_kw_per_minute.max())
        if reason := setpoints.why_no_setpoints(fsp, day):
            rows.report(int(part.row.iloc[0]), "fsp", reason)
            continue
        stored, new = setpoints.given_on(fsp.pk, day), {}
        is_new_ramp = ramp not in (0, setpoints.ramp_on(fsp.pk, day))
        basis.append(hash(tuple(stored.items())))
        for row, step, watts in zip(part.row, part.time, part.setpoint_kw, strict=True):
            same = stored.get(step) == watts and not is_new_ramp
            effects[row] = Effect.UNCHANGED if same else Effect.CHANGED if step in stored else Effect.NEW
            if not same:
                new[int(step)] = int(watts)
        if new and not (job.trial or job.problems):
            setpoints.send_setpoints(actor=job.actor, fsp=fsp, watts=new, ramp_w=ramp, now=job.clock())
    preview = [
        PreviewRow(
            row.row,
            effects.get(row.row, Effect.NEW),
            {
                "fsp": fsps[row.fsp].name,
                "time": formats.instant(moment_of(row.time)),
                "setpoint_kw": formats.number(to_kw(row.setpoint_kw), 3),
            },
        )
        for row in rows.good[:PREVIEW_ROWS].itertuples()
    ]
    return Outcome(Counter(effects.values()), preview, basis=str(hash(tuple(basis))))


SETPOINTS = Kind(
    name="setpoints",
    label=_("aFRR setpoints"),
    intro=_("A setpoint is for an FSP's whole pool. It holds until the next one, or until midnight."),
    roles=setpoints.SENDERS,
    columns=_COLUMNS,
    hints={
        "fsp": _("The FSP's enterprise number."),
        "time": _("In Brussels time or with an offset. It counts from the next multiple of 4 seconds."),
        "setpoint_kw": _("Up is positive and down is negative."),
        "ramp_kw_per_minute": _("The offered ramp rate of that day. By default a fifth of its largest setpoint."),
    },
    action=gettext_noop("Sent setpoints"),
    store=_store,
    shown_at="control-days",
)
