"""Each point's average net offtake over a calendar year. Year Y is checked in February of Y+1, and binds from April."""

from datetime import date
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import BigIntegerField, Case, Exists, F, Func, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Cast, Coalesce, NullIf, Round

from foundation.calendar import Month, first_quarter
from foundation.periods import period
from metering.models import MeterMonth
from metering.summaries import NEEDS, catch_up
from registry.models import DeliveryPoint, Service
from registry.terms import TOE_PRODUCTS

# With less of the year, a season could decide. Such a point is not held against the rule.
LEAST_PERCENT = 90
POSITIVE, NOT_POSITIVE, UNKNOWN = "positive", "not-positive", "too-little-data"


def binding_period(year: int) -> DateRange:
    return period(date(year + 1, 4, 1), date(year + 2, 3, 31))


def deciding_year(day: date) -> int:
    return day.year - (1 if day.month >= 4 else 2)


def quarters_in(year: int) -> int:
    return first_quarter(date(year + 1, 1, 1)) - first_quarter(date(year, 1, 1))


def _services(year: int) -> QuerySet[Service]:
    days = period(date(year, 1, 1), date(year + 2, 3, 31))
    return Service.objects.filter(delivery_point=OuterRef("pk"), product__in=TOE_PRODUCTS, period__overlap=days)


def report(points: QuerySet[DeliveryPoint], year: int) -> QuerySet[Any]:
    """Of these points, those with a service that knows transfer of energy, from that year to the end of its effect."""
    return judged(points.filter(Exists(_services(year))), year)


def judged(points: QuerySet[Any], year: int) -> QuerySet[Any]:
    """With `quarters`, `net_w` (their sum), `average_w` and `verdict`, by the direction of the latest service."""
    catch_up()
    months = MeterMonth.objects.filter(
        month__in=[(Month(year, 1) + number).first_day for number in range(12)],
        ean=Cast(OuterRef("ean"), BigIntegerField()),
    )

    def total(what: str) -> Case:
        sums = {need: Subquery(months.values(total=Func(f"{need}_{what}", function="sum"))) for need in NEEDS}
        return Case(*(When(needs=need, then=found) for need, found in sums.items()), output_field=BigIntegerField())

    least = -(-quarters_in(year) * LEAST_PERCENT // 100)
    direction = Subquery(_services(year).order_by("-period", "direction").values("direction")[:1])
    if points.model is not DeliveryPoint:
        direction = Value(None)  # type: ignore[assignment]
    return (
        points.alias(needs=Coalesce(direction, Value("combined"), output_field=Service._meta.get_field("direction")))
        .annotate(quarters=Coalesce(total("quarters"), 0, output_field=BigIntegerField()))
        .annotate(net_w=total("watts"))
        .annotate(
            average_w=Cast(
                Round(F("net_w") / NullIf("quarters", 0), output_field=BigIntegerField()), BigIntegerField()
            ),
            verdict=Case(
                When(Q(quarters__lt=least), then=Value(UNKNOWN)),
                When(net_w__gt=0, then=Value(POSITIVE)),
                default=Value(NOT_POSITIVE),
            ),
        )
    )
