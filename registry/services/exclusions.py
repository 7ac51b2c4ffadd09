"""The days on which a delivery point takes part in no activation. Loading, settlement and the pages all ask here.

To add a cause, add a `Source` to `SOURCES`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.contrib.postgres.fields import DateRangeField
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Exists, F, Func, OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Item, Items, Notice, Part, Section, Text, Tone
from foundation.periods import period
from registry.access import Actor
from registry.models import DeliveryPoint, Service, Suspension
from registry.points.models import NetOfftakeBar
from registry.prepared import prepared_for_actors
from registry.regime.extract import Exclusions
from registry.regime.queries import read_dated
from registry.terms import AgreementKind, Role


@dataclass(frozen=True)
class Source:
    """`rows` gives a query set annotated with `point_id`, `point_ean` and `days`, a date range."""

    # Everyone who sees the point reads this, its FSP too.
    why: Text
    rows: Callable[[], QuerySet[Any]]


def _common(*periods: Any) -> Func:
    return Func(*periods, template="(%(expressions)s)", arg_joiner=" * ", output_field=DateRangeField())


def _contradicted() -> QuerySet[Any]:
    """Every point behind the head point, while the supplier whose pass-through is denied supplies it."""
    head = "agreement__head_point__"
    return (
        Suspension.objects.filter(agreement__kind=AgreementKind.PASS_THROUGH)
        .annotate(
            point_id=F(f"{head}delivery_points"),
            point_ean=F(f"{head}delivery_points__ean"),
            supplied_by=F(f"{head}supply_contracts__supplier"),
            days=_common("period", f"{head}supply_contracts__period"),
        )
        .filter(supplied_by=F("agreement__supplier"), point_id__isnull=False)
    )


def _without_net_offtake() -> QuerySet[Any]:
    return NetOfftakeBar.objects.annotate(
        point_id=F("delivery_point"), point_ean=F("delivery_point__ean"), days=F("period")
    )


SOURCES = [
    Source(_("Its contract of supply is in dispute."), _contradicted),
    Source(_("Transfer of energy needs a positive average net offtake over the year."), _without_net_offtake),
]


def excluded_on(day: date, point: str = "pk") -> Q:
    """The rows whose delivery point is excluded on this day. `point` leads to its id, such as `delivery_point`."""
    found = (Exists(source.rows().filter(point_id=OuterRef(point), days__contains=day)) for source in SOURCES)
    return Q(*found, _connector=Q.OR)


def read_exclusions(first_day: date, last_day: date) -> Exclusions:
    """Those of the whole register that touch these days."""
    rows = (source.rows().filter(days__overlap=period(first_day, last_day)) for source in SOURCES)
    return Exclusions.concat([read_dated(Exclusions, some, "days", point="point_ean") for some in rows])


@dataclass(frozen=True)
class Exclusion:
    ean: str
    days: DateRange
    why: Text


@prepared_for_actors
def _days_out(actor: Actor, source: int, *, points: list[int]) -> QuerySet[Any]:
    seen = DeliveryPoint.visible_to(actor).filter(pk__in=points)
    return SOURCES[source].rows().filter(point_id__in=seen.values("pk")).values_list("point_ean", "days")


def exclusions_of(actor: Actor, points: list[int], within: DateRange | None = None) -> list[Exclusion]:
    """Newest first, of those points that the actor sees. An FSP learns only of the days of its own services."""
    found = {
        Exclusion(ean, days, source.why)
        for number, source in enumerate(SOURCES)
        for ean, days in _days_out(actor, number, points=points)
    }
    if found and actor.role is Role.FSP:
        own = Service.visible_to(actor).filter(delivery_point__in=points).values_list("delivery_point__ean", "period")
        found = {_cut(one, days) for ean, days in own for one in found if one.ean == ean}
    found = {_cut(one, within or period(None)) for one in found}
    lasting = [one for one in found if not one.days.isempty]
    return sorted(lasting, key=lambda one: (one.days.lower or date.min, one.ean), reverse=True)


def _cut(exclusion: Exclusion, to: DateRange) -> Exclusion:
    days = exclusion.days
    lower = max(filter(None, [days.lower, to.lower]), default=None)
    upper = min(filter(None, [days.upper, to.upper]), default=None)
    is_empty = days.isempty or to.isempty or (lower and upper and lower >= upper)
    return Exclusion(exclusion.ean, DateRange(empty=True) if is_empty else DateRange(lower, upper), exclusion.why)


def exclusion_parts(exclusions: list[Exclusion], today: date) -> list[Part]:
    """For a page: a warning if one holds today, and the list."""
    items = [Item(formats.code(one.ean), text=one.why, aside=formats.period(one.days)) for one in exclusions]
    warning = Notice(_("Excluded today"), _("An excluded point takes part in no activation."), Tone.BAD)
    return [
        *([warning] if any(today in one.days for one in exclusions) else []),
        *([Section(_("Days on which it is excluded"), Items(items))] if items else []),
    ]
