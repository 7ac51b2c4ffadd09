"""Reads the meter data that a request names, and applies the formula."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from foundation.calendar import day_of, days_from, quarter_of, quarters_of
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from metering.queries import latest_import_id
from metering.sums import Gap, read_sum
from onboarding.groups.queries import member_services, meters_of
from onboarding.nrp.formula import largest_swing
from onboarding.nrp.models import Method, NrpRequest
from onboarding.services.models import ServiceTerms
from registry.models import Service
from registry.terms import Product

MOST_METER_DAYS = 5_000_000


@dataclass(frozen=True)
class Working:
    """`net_w` holds the deciding quarters, from `first_quarter` on. It is empty if there is no meter data."""

    meter_import: int
    eans: Sequence[str]
    declared_w: int
    first_quarter: int | None
    net_w: Sequence[int | None]
    gaps: Sequence[Gap]


def services_of(asked: NrpRequest, today: date) -> QuerySet[Service]:
    """For a group, the members of today and later: it is their history that counts."""
    if asked.group:
        return member_services(asked.group, period(today))
    own = Service.objects.filter(delivery_point=asked.delivery_point, fsp=asked.request.fsp, product=Product.CRM)
    return own.filter(period__overlap=period(today))


def stated_terms(asked: NrpRequest, today: date) -> dict[str, ServiceTerms]:
    """By EAN. A loaded service has none."""
    terms = ServiceTerms.objects.filter(
        delivery_point__in=services_of(asked, today).values("delivery_point"),
        fsp=asked.request.fsp,
        product=Product.CRM,
        period__overlap=period(today),
    )
    return {one.delivery_point.ean: one for one in terms.select_related("delivery_point").order_by("-period")}


def spans_of(asked: NrpRequest) -> dict[date, range]:
    """The quarters that count, by day. A test is one span, with the quarter before it to show where it started."""
    if asked.method == Method.TEST and asked.test_start and asked.test_end:
        start = quarter_of(asked.test_start)
        return {day_of(start): range(start - 1, quarter_of(asked.test_end))}
    assert asked.first_day
    assert asked.last_day
    days = sorted(set(days_from(asked.first_day, asked.last_day)) - set(asked.excluded_days))
    return {day: quarters_of(day) for day in days}


def check_size(meters: int, days: int) -> None:
    if meters * days > MOST_METER_DAYS:
        text = _("The points times the days come to more than %s. Take a shorter period.")
        raise Refused(text % formats.number(MOST_METER_DAYS), field="first_day")


def compute(asked: NrpRequest, today: date) -> tuple[int | None, date | None, Working]:
    """The power, the deciding day and the working. A group's additional members add what they declared."""
    additional = {ean: one.nrp_w or 0 for ean, one in stated_terms(asked, today).items() if not one.existing}
    meters = {ean: way for ean, way in meters_of(services_of(asked, today)).items() if ean not in additional}
    spans, meter_import, declared = spans_of(asked), latest_import_id(), sum(additional.values())
    check_size(len(meters), len(spans))
    days = sorted({day_of(quarter) for span in spans.values() for quarter in (span[0], span[-1])} | spans.keys())
    quarters = [quarter for span in spans.values() for quarter in span]
    total = read_sum(meters, days, up_to_import=meter_import, only=quarters)
    values = dict(zip(quarters, total.values() if meters else [None] * len(quarters), strict=True))
    curves: dict[date, Sequence[int | None]] = {day: [values[one] for one in span] for day, span in spans.items()}
    swing = largest_swing(curves, margin_w=asked.unsheddable_margin_w, injection_only=asked.injection_only)
    if not swing:
        return None, None, Working(meter_import, sorted(meters), declared, None, [], total.gaps)
    working = Working(meter_import, sorted(meters), declared, spans[swing.day].start, curves[swing.day], total.gaps)
    return swing.nrp_w + declared, swing.day, working
