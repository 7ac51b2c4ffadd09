"""The daily report on control quality, and the FSP's explanation of it."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.db.models import Max
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import add_working_days
from foundation.columns import Unpacked, pack
from foundation.pages import formats
from foundation.problems import Refused
from foundation.steps import STEPS_PER_QUARTER, steps_of
from metering.realtime import storage
from metering.realtime.streams import Members, eans_of, read_stream
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Party, Service
from registry.notifications.operations import notify
from registry.terms import Product, Role
from settlement.afrr.models import ControlDay, DayTrace, SetpointBatch
from settlement.afrr.quality import Analysis, Trace, analyse
from settlement.afrr.setpoints import ramp_on, setpoints_in

# Our choice.
WORKING_DAYS_TO_EXPLAIN = 5


def pool_of(fsp_id: int) -> Members:
    return lambda day: eans_of(Service.objects.filter(fsp=fsp_id, product=Product.AFRR), day)


def read_trace(fsp_id: int, members: Members, steps: range) -> Trace:
    """It begins a quarter-hour earlier, so that a response that is under way is judged fairly."""
    steps = range(steps.start - STEPS_PER_QUARTER, steps.stop)
    stream = read_stream(Product.AFRR, members, steps, most=None)
    return Trace(
        stream.step, setpoints_in(fsp_id, steps), stream.measured, stream.baseline, stream.response, stream.compared
    )


def refresh(report: ControlDay, *, today: date) -> bool:
    """Makes the report of a day that is over, unless nothing has come in since the last time."""
    last = SetpointBatch.objects.filter(fsp=report.fsp_id, day=report.day).aggregate(last=Max("pk"))["last"]
    mark = [last, *storage.mark_of(report.day, report.day)]
    if not last or DayTrace.objects.filter(report=report, mark=mark).exists():
        return False
    trace, ramp = (
        read_trace(report.fsp_id, pool_of(report.fsp_id), steps_of(report.day)),
        ramp_on(report.fsp_id, report.day),
    )
    DayTrace.objects.update_or_create(
        report=report, defaults={"mark": mark, "ramp_w": ramp, "data": pack({"trace": trace})}
    )
    count = len(analyse(trace, steps_of(report.day), ramp).deviations)
    report.refresh_from_db()
    if count != report.deviations:
        is_worse = count > (report.deviations or 0)
        if is_worse and not report.due_on:
            report.due_on = add_working_days(today, WORKING_DAYS_TO_EXPLAIN)
        report.deviations, report.due_on = count, report.due_on if count else None
        with change(COMMAND_LINE, gettext_noop("Worked out the control quality")):
            report.save(update_fields=["deviations", "due_on"])
            if is_worse:
                _ask_to_explain(report)
    return True


def _ask_to_explain(report: ControlDay) -> None:
    notify(
        report.fsp,
        Role.FSP,
        lambda: _("Explain the aFRR deviations of %s") % formats.day(report.day),
        lambda: (
            _("Deviations: %(count)d. Answer by %(day)s.")
            % {"count": report.deviations, "day": formats.day(report.due_on)}
        ),
        path=reverse("control-day", args=[report.pk]),
    )


def findings(report: ControlDay) -> tuple[Trace, Analysis] | None:
    """None before the report is made, and once its data is deleted."""
    if not (stored := DayTrace.objects.filter(report=report).first()):
        return None
    trace, steps = Unpacked(stored.data).table("trace", Trace), steps_of(report.day)
    return trace[trace.step >= steps.start], analyse(trace, steps, stored.ramp_w)


def explain_deviations(*, actor: Actor, report: ControlDay, explanation: str) -> None:
    """It takes the place of an earlier one, which the history keeps."""
    actor.must_be(Role.FSP)
    if actor.party != report.fsp:
        raise PermissionDenied
    if not report.deviations:
        raise Refused(_("There is no deviation to explain."))
    with change(actor, gettext_noop("Explained aFRR deviations")):
        ControlDay.objects.filter(pk=report.pk).update(explanation=explanation.strip(), due_on=None)
        path = reverse("control-day", args=[report.pk])
        for tso in Party.objects.filter(roles__contains=[Role.TSO]):
            notify(tso, Role.TSO, lambda: _explained(report.fsp, report.day), lambda: explanation, path=path)


def _explained(fsp: Party, day: date) -> str:
    return _("%(fsp)s has explained its aFRR deviations of %(day)s") % {"fsp": fsp, "day": formats.day(day)}
