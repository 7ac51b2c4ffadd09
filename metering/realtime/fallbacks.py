"""The FRP asks for the samples of a gap."""

from datetime import date, datetime, timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, gettext_noop

from foundation.calendar import add_working_days
from foundation.daily import first_time
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from foundation.steps import moment_of, step_of
from metering.gateways.models import Endpoint
from metering.realtime.models import Fallback
from metering.realtime.streams import steps_between
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Service
from registry.notifications.operations import notify
from registry.terms import Role

ASKERS = (Role.FRP, Role.TSO)
FURTHEST_BACK = timedelta(days=90)
WORKING_DAYS = 5


def ask_fallback(
    *, actor: Actor, endpoint: Endpoint, product: str, start: datetime, end: datetime, now: datetime
) -> Fallback:
    actor.must_be(*ASKERS)
    assert actor.party
    today, steps = timezone.localdate(now), steps_between(start, end, longest=FURTHEST_BACK + timedelta(days=2))
    if timezone.localdate(start) < today - FURTHEST_BACK:
        raise Refused(
            gettext("A fallback file goes back to %s at most.") % formats.day(today - FURTHEST_BACK), field="start"
        )
    if steps.stop > step_of(now) + 1:
        raise Refused(gettext("The end must not lie in the future."), field="end")
    days = period(timezone.localdate(start), moment_of(steps[-1]).date())
    own = Service.objects.filter(fsp=endpoint.fsp_id, delivery_point__ean=endpoint.ean, product=product)
    if not own.filter(period__overlap=days).exists():
        raise Refused(gettext("The FSP had no such service on this point in that period."), field="product")
    with change(actor, gettext_noop("Asked for a fallback file")):
        asked = Fallback.objects.create(
            endpoint=endpoint,
            product=product,
            start=start,
            end=end,
            asker=actor.party,
            due_on=add_working_days(today, WORKING_DAYS),
        )
        _tell_fsp(asked, gettext_noop("Send a fallback file for %s"))
    return asked


def _tell_fsp(asked: Fallback, words: str) -> None:
    def text() -> str:
        details = {"product": asked.product, "when": formats.between(asked.start, asked.end)}
        return gettext("%(product)s, %(when)s. It is due on %(day)s.") % (details | {"day": formats.day(asked.due_on)})

    notify(asked.endpoint.fsp, Role.FSP, lambda: gettext(words) % asked.endpoint.ean, text, path=reverse("fallbacks"))


def remind_of_fallbacks(day: date) -> int:
    waiting = Fallback.objects.filter(answered_at=None, due_on__lte=day).select_related("endpoint__fsp")
    due = [asked for asked in waiting if first_time(f"fallback {asked.pk} is due")]
    for asked in due:
        _tell_fsp(asked, gettext_noop("The fallback file for %s is due"))
    return len(due)
