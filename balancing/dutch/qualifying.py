"""Prequalification. Dutch points send no four-second data here, so the TSO states whether a response was faulty."""

from datetime import date, datetime

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.dutch import rules
from balancing.dutch.models import DutchQualification, EnergyBid, Setpoints
from balancing.shared.access import BUYERS
from foundation.calendar import DAY, quarters_of
from foundation.pages import formats
from foundation.problems import Refused
from foundation.steps import STEPS_PER_QUARTER
from metering.gateways.rules import years_later
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def qualified_on(day: date, *, contracted: bool = False) -> set[int]:
    rows = DutchQualification.objects.filter(first_day__lte=day, last_day__gte=day)
    return set((rows.filter(contracted=True) if contracted else rows).values_list("fsp", flat=True))


def check_qualified(fsp: Party, day: date, *, contracted: bool = False, field: str = "") -> None:
    if fsp.pk not in qualified_on(day, contracted=contracted):
        words = (
            _("%(fsp)s is not prequalified for contracted bids on %(day)s.")
            if contracted
            else _("%(fsp)s is not prequalified on %(day)s.")
        )
        raise Refused(words % {"fsp": fsp, "day": formats.day(day)}, field=field)


def setpoints_of(fsp_id: int, quarters: range, direction: str) -> list[int]:
    """For each step."""
    rows = dict(
        Setpoints.objects.filter(fsp=fsp_id, quarter__range=(quarters[0], quarters[-1])).values_list(
            "quarter", direction
        )
    )
    return [mw for quarter in quarters for mw in (rows.get(quarter, []) + [0] * STEPS_PER_QUARTER)[:STEPS_PER_QUARTER]]


def _check_test_day(fsp: Party, day: date, *, faultless: bool) -> None:
    """In each direction that it bid in."""
    quarters = quarters_of(day)
    bids = EnergyBid.objects.filter(fsp=fsp, quarter__range=(quarters[0], quarters[-1]), mw__gt=0, on_behalf=False)
    for direction in set(bids.values_list("direction", flat=True)) or {"up"}:
        if bids.filter(direction=direction).values("quarter").distinct().count() < len(quarters):
            raise Refused(_("The provider did not bid for every quarter-hour of that day."), field="test_day")
        if rules.activations_in(setpoints_of(fsp.pk, quarters, direction)) < rules.TEST_ACTIVATIONS:
            raise Refused(
                _("The provider was not activated twice in each direction that it offered."), field="test_day"
            )
    if not faultless:
        raise Refused(_("Contracted bids need a day without a faulty response."), field="faultless")


def qualify(
    *, actor: Actor, fsp: Party, now: datetime, test_day: date | None = None, faultless: bool = False
) -> DutchQualification:
    """For five years from today. With a test day, for contracted bids too."""
    actor.must_be(*BUYERS)
    today = timezone.localdate(now)
    if test_day and test_day >= today:
        raise Refused(_("This period is not over yet."), field="test_day")
    if test_day:
        _check_test_day(fsp, test_day, faultless=faultless)
    with change(actor, gettext_noop("Prequalified a provider")):
        last = years_later(today, rules.QUALIFIED_YEARS) - DAY
        notify(fsp, Role.FSP, lambda: _("You are prequalified for Dutch aFRR"), path=reverse("dutch-qualifications"))
        return DutchQualification.objects.create(fsp=fsp, first_day=today, last_day=last, contracted=bool(test_day))


def end_qualification(*, actor: Actor, qualification: DutchQualification, reason: str, now: datetime) -> None:
    """From tomorrow."""
    actor.must_be(*BUYERS)
    today = timezone.localdate(now)
    with change(actor, gettext_noop("Ended a prequalification"), why=reason):
        if not DutchQualification.objects.filter(pk=qualification.pk, last_day__gt=today).update(last_day=today):
            raise Refused(_("This has already ended."))
        notify(
            qualification.fsp,
            Role.FSP,
            lambda: _("Your prequalification ends today"),
            lambda: reason,
            path=reverse("dutch-qualifications"),
        )
