"""The TSO's setpoints for an FSP's pool. One holds until the next, or until midnight (our choice)."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import day_of
from foundation.columns import Ints
from foundation.pages import formats
from foundation.problems import Refused
from foundation.steps import STEPS_PER_QUARTER, first_step_from, step_of, steps_of
from metering.realtime.arrays import divided
from metering.realtime.intake import CLOCK_SLACK, OLDEST
from metering.realtime.streams import days_in
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party, Service
from registry.terms import Product
from settlement.afrr.models import ControlDay, SetpointBatch
from settlement.notices.sanctions import BUYERS

SENDERS = BUYERS
# A format on disk.
GIVEN = np.dtype([("step", "<i4"), ("watts", "<i4")])


def step_for(moment: datetime, now: datetime) -> int:
    """The first step at which a setpoint of this moment holds. Raises ValueError."""
    if (step := first_step_from(moment)) > first_step_from(now + CLOCK_SLACK):
        raise ValueError(_("A setpoint must not lie in the future."))
    if step < step_of(now - OLDEST):
        raise ValueError(_("A setpoint goes back at most %d days.") % OLDEST.days)
    return step


def why_no_setpoints(fsp: Party, day: date) -> str:
    if Service.objects.filter(fsp=fsp, product=Product.AFRR, period__contains=day).exists():
        return ""
    words = {"fsp": fsp, "product": Product.AFRR, "day": formats.day(day)}
    return _("%(fsp)s has no point in its %(product)s pool on %(day)s.") % words


def send_setpoints(
    *, actor: Actor, fsp: Party, watts: Mapping[int, int], now: datetime, ramp_w: int | None = None
) -> list[ControlDay]:
    """By step, from `step_for`. `ramp_w` is the offered ramp per minute, and holds for these whole days."""
    actor.must_be(*SENDERS)
    by_day = defaultdict(list)
    for step in sorted(watts):
        by_day[day_of(step // STEPS_PER_QUARTER)].append((step, watts[step]))
    if reason := next(filter(None, (why_no_setpoints(fsp, day) for day in by_day)), ""):
        raise Refused(reason, field="fsp")
    with change(actor, gettext_noop("Sent setpoints")):
        sender = {"fsp": fsp, "ramp_w": ramp_w or None, "sent_at": now, "sent_by": actor.signature}
        SetpointBatch.objects.bulk_create(
            SetpointBatch(day=day, given=np.array(some, GIVEN).tobytes(), **sender) for day, some in by_day.items()
        )
        return [ControlDay.objects.get_or_create(fsp=fsp, day=day)[0] for day in by_day]


def given_on(fsp_id: int, day: date) -> dict[int, int]:
    batches = SetpointBatch.objects.filter(fsp=fsp_id, day=day).order_by("pk").values_list("given", flat=True)
    return dict(np.frombuffer(b"".join(batches), GIVEN).tolist())


def setpoints_on(fsp_id: int, day: date) -> Ints:
    """For each step of the day."""
    given, steps = given_on(fsp_id, day), steps_of(day)
    starts = sorted(given)
    values = np.array([0, *(given[step] for step in starts)], np.int64)
    return values[np.searchsorted(starts, np.arange(steps.start, steps.stop), "right")]


def setpoints_in(fsp_id: int, steps: range) -> Ints:
    days = [day for day, _quarters in days_in(steps)]
    first = steps.start - steps_of(days[0]).start
    return np.concatenate([setpoints_on(fsp_id, day) for day in days])[first : first + len(steps)]


def quarter_means(setpoints: Ints) -> Ints:
    return divided(setpoints.reshape(-1, STEPS_PER_QUARTER).sum(axis=1), STEPS_PER_QUARTER)


def ramp_on(fsp_id: int, day: date) -> int | None:
    stated = SetpointBatch.objects.filter(fsp=fsp_id, day=day).exclude(ramp_w=None)
    return stated.order_by("pk").values_list("ramp_w", flat=True).last()
