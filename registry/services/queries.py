from datetime import date
from typing import Any

from django.db.models import (
    BigIntegerField,
    Count,
    DateField,
    F,
    Func,
    JSONField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Sum,
    TextField,
    Value,
)
from django.db.models.functions import Cast, Coalesce, Greatest, Least

from registry.access import Actor
from registry.concordance.queries import Line
from registry.models import Agreement, Assignment, Group, Service
from registry.terms import AgreementKind

POWERS = ("max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w")


def services(actor: Actor, today: date) -> QuerySet[Service]:
    """With `day`, the day of its period that is nearest to today, and the `group` that it is in then."""
    last_day = Func("period", template="upper(%(expressions)s) - 1", output_field=DateField())
    assignment = Assignment.objects.filter(service=OuterRef("pk"), period__contains=OuterRef("day"))
    return Service.visible_to(actor).annotate(
        day=Greatest(Least(Value(today), last_day), F("period__startswith")),
        group=Subquery(assignment.values("group__ean")),
    )


def pools(some: QuerySet[Service]) -> QuerySet[Any]:
    return some.values("fsp__enterprise_number", "fsp__name", "product").annotate(**_totals())


def totals_of(some: QuerySet[Service]) -> dict[str, int]:
    return some.aggregate(**_totals())


def _totals() -> dict[str, Any]:
    return {"services": Count("pk")} | {f"total_{power}": Sum(power, default=0) for power in POWERS}


def members(actor: Actor, day: date) -> QuerySet[Assignment]:
    """The assignments that count on a day: the service and the group must be in force too."""
    in_force = {f"{path}period__contains": day for path in ("", "service__", "group__")}
    return Assignment.visible_to(actor).filter(**in_force)


def groups(actor: Actor, today: date) -> QuerySet[Group]:
    """With today's number of `members`, as far as the actor sees them."""
    counted = members(actor, today).filter(group=OuterRef("pk")).values(count=Func("pk", function="count"))
    return Group.visible_to(actor).annotate(members=Subquery(counted))


def groups_counted_at_once(actor: Actor, today: date) -> QuerySet[Group]:
    """As `groups`, with one pass over all members instead of one for each group."""
    counts = members(actor, today).values("group").annotate(count=Count("pk")).values("group", "count")
    by_group = Subquery(counts, output_field=JSONField())
    by_group.template = "(SELECT jsonb_object_agg(key, count) FROM (%(subquery)s) AS counts (key, count))"
    own = Func(by_group, Cast("pk", TextField()), template="(%(expressions)s)::bigint", arg_joiner=" ->> ")
    return Group.visible_to(actor).annotate(members=Coalesce(own, 0, output_field=BigIntegerField()))


def agreements_behind(actor: Actor, service: Any, line: Line) -> QuerySet[Agreement]:
    """Those between the service's parties or about its point, in any state, whose period holds the day."""
    point, kind = service.delivery_point, AgreementKind
    of_the_fsp = (
        Q(kind=kind.FSP_DSO, dso=point.head_point.dso_id)
        | Q(kind=kind.FSP_FRP, product=service.product)
        | Q(kind=kind.BRP_DESIGNATION)
        | Q(kind=kind.LICENCE, region__in=["", point.head_point.region])
        | Q(kind__in=[kind.MANDATE, kind.CDSO], ean=point.ean)
    )
    for supplier, brp in ((line.supplier, line.brp_source), (line.injection_supplier, line.injection_brp_source)):
        of_the_fsp |= Q(kind=kind.TRANSFER_PRICE, supplier=supplier)
        of_the_fsp |= Q(kind=kind.OPT_OUT, brp_fsp=line.brp_fsp, supplier=supplier, brp_source=brp)
    concerned = (Q(fsp=service.fsp_id) & of_the_fsp) | Q(kind=kind.PASS_THROUGH, head_point=point.head_point)
    return Agreement.visible_to(actor).filter(concerned, period__contains=service.day)
