"""The FRP asks for the reference power of a point or a group."""

import re
from datetime import date, datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import QUARTERS_PER_HOUR, quarter_of, starts_a_quarter
from foundation.periods import period
from foundation.problems import Refused
from onboarding.groups.queries import grid_of
from onboarding.nrp.computing import check_size, services_of, spans_of, stated_terms
from onboarding.nrp.models import Method, NrpRequest, NrpResult, Standing
from onboarding.requests import life
from onboarding.requests.models import OPEN, RequestKind, State
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Group, Service
from registry.terms import Product, Role

MOST_DAYS = 731
LONGEST_TEST_HOURS = 24
_EARLIEST = date(2000, 1, 1)


def ask_for_nrp(*, actor: Actor, ean: str, now: datetime, **values: Any) -> NrpRequest:
    """`values` are the fields of `NrpRequest`. A declared value is final at once."""
    actor.must_be(Role.FRP)
    today = timezone.localdate(now)
    with change(actor, gettext_noop("Asked for a nominal reference power")):
        asked = _about(actor, ean, today, NrpRequest(**{"injection_only": None} | values))
        _check_delivery_period(asked)
        _take_from_the_register(asked, today)
        _check_method(asked, today)
        same = NrpRequest.objects.filter(request__ean=ean, delivery_period=asked.delivery_period)
        if same.filter(request__state__in=OPEN).exists():
            raise Refused(_("A request for this EAN and delivery period is open already."), field="ean")
        request = asked.request
        request.save()
        asked.save()
        if asked.method == Method.DECLARED:
            assert asked.expected_w is not None
            request.received_on = today
            NrpResult.objects.create(request=request, standing=Standing.FINAL, nrp_w=asked.expected_w, sent_on=today)
            life.conclude(request, State.APPROVED, "", today)
            request.save()
        else:
            life.send_request(actor=actor, request=request, now=now)
    return asked


def _about(actor: Actor, ean: str, today: date, asked: NrpRequest) -> NrpRequest:
    lasting = {"product": Product.CRM, "period__overlap": period(today)}
    shared = {"ean": ean, "product": Product.CRM}
    if group := Group.objects.filter(ean=ean, **lasting).first():
        asked.group = group
        if not (dso := grid_of(group, today)) or not services_of(asked, today).exists():
            raise Refused(_("This group has no members."), field="ean")
        decided = {"decider": dso, "decider_role": life.grid_role(dso)}
        asked.request = life.new_request(actor, RequestKind.NRP, None, fsp=group.fsp, **shared, **decided)
    elif service := Service.objects.filter(delivery_point__ean=ean, **lasting).order_by("period").first():
        asked.delivery_point = point = service.delivery_point
        asked.request = life.new_request(actor, RequestKind.NRP, point.head_point, fsp=service.fsp, **shared)
    else:
        raise Refused(_("No CRM service or group has this EAN, or it has ended."), field="ean")
    return asked


def _check_delivery_period(asked: NrpRequest) -> None:
    years = re.fullmatch(r"(2\d{3})-(2\d{3})", asked.delivery_period, re.ASCII)
    if not years or years[2] <= years[1]:
        raise Refused(_("Write a delivery period like 2027-2028."), field="delivery_period")


def _take_from_the_register(asked: NrpRequest, today: date) -> None:
    """What the FSP stated of its services fills what the FRP left open, and must not contradict the method."""
    terms = list(stated_terms(asked, today).values())
    points = services_of(asked, today).values("delivery_point").distinct().count()
    all_stated = len(terms) == points
    if asked.method == Method.DECLARED and any(one.existing for one in terms):
        raise Refused(_("The register has an existing point here, so the power must be computed."), field="method")
    if asked.method != Method.DECLARED and all_stated and not any(one.existing for one in terms):
        raise Refused(_("The register has only additional points here, which take the declared value."), field="method")
    if asked.expected_w is None and all_stated and all(one.nrp_w is not None for one in terms):
        asked.expected_w = sum(one.nrp_w or 0 for one in terms)
    margins = [one.unsheddable_margin_w for one in terms if one.existing and one.unsheddable_margin_w is not None]
    if asked.unsheddable_margin_w is None and margins:
        asked.unsheddable_margin_w = sum(margins)
    if asked.injection_only is None:
        asked.injection_only = all_stated and all(one.nrp_injection_only for one in terms)


def _check_method(asked: NrpRequest, today: date) -> None:
    if asked.method == Method.DECLARED and asked.expected_w is None:
        raise Refused(_("An additional point needs its declared value."), field="expected_w")
    if asked.method == Method.HISTORY:
        _check_history(asked, today)
        check_size(services_of(asked, today).count(), len(spans_of(asked)))
    else:
        asked.first_day, asked.last_day, asked.excluded_days = None, None, []
    if asked.method == Method.TEST:
        _check_test(asked)
    else:
        asked.test_start = asked.test_end = None
    if asked.answer_by and asked.answer_by < today:
        raise Refused(_("This day has passed."), field="answer_by")
    if asked.answer_by and asked.test_end and asked.answer_by < timezone.localdate(asked.test_end):
        raise Refused(_("The answer cannot come before the test."), field="answer_by")


def _check_history(asked: NrpRequest, today: date) -> None:
    first, last = asked.first_day, asked.last_day
    if not first or not last:
        raise Refused(_("Method 1 needs the days of the history."), field="last_day" if first else "first_day")
    if last < first:
        raise Refused(_("The last day lies before the first day."), field="last_day")
    if last >= today:
        raise Refused(_("The history ends yesterday at the latest."), field="last_day")
    if (last - first).days >= MOST_DAYS or first < _EARLIEST:
        raise Refused(_("The history has at most %d days, in this century.") % MOST_DAYS, field="first_day")
    asked.excluded_days = sorted(set(asked.excluded_days))
    if any(not first <= day <= last for day in asked.excluded_days):
        raise Refused(_("A day that is left out must lie within the history."), field="excluded_days")
    if not spans_of(asked):
        raise Refused(_("This leaves no day of the history."), field="excluded_days")


def _check_test(asked: NrpRequest) -> None:
    for name in ("test_start", "test_end"):
        moment = getattr(asked, name)
        if not moment or not starts_a_quarter(moment) or not _EARLIEST.year <= moment.year < _EARLIEST.year + 100:
            raise Refused(_("Method 2 needs the test's start and end, each on a quarter-hour."), field=name)
    assert asked.test_start
    assert asked.test_end
    if not 0 < quarter_of(asked.test_end) - quarter_of(asked.test_start) <= LONGEST_TEST_HOURS * QUARTERS_PER_HOUR:
        raise Refused(_("A test ends after it starts, and within %d hours.") % LONGEST_TEST_HOURS, field="test_end")
