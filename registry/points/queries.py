"""Visible rows, with `seen_…` for each value that an FSP may only know as far as its own services reach.

Show, filter, sort and search by those, never by the stored fields.
"""

from datetime import date
from functools import lru_cache
from typing import Any

from django.contrib.postgres.fields import DateRangeField
from django.db.models import (
    Case,
    DateField,
    Exists,
    F,
    FilteredRelation,
    Func,
    IntegerField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    When,
)
from django.db.models.functions import Coalesce
from django.db.models.lookups import IsNull

from registry.access import Actor
from registry.parties.models import Party
from registry.points.models import ConnectionTerms, HeadPoint, SupplyContract
from registry.prepared import prepared_for_actors
from registry.services.models import Service
from registry.terms import Role

_CHANGING = ["injection_ean", "voltage", "address", "zone"]


def head_points(actor: Actor, today: date) -> QuerySet[HeadPoint]:
    return _of_fsp(_head_points, actor.party, today).all() if actor.role is Role.FSP else _head_points(actor, today)


def head_point(actor: Actor, today: date, key: int) -> HeadPoint:
    found: list[HeadPoint] = _head_point(actor, today, key=key)
    if not found:
        raise HeadPoint.DoesNotExist
    return found[0]


@prepared_for_actors
def _head_point(actor: Actor, today: date, *, key: int) -> QuerySet[HeadPoint]:
    return _head_points(actor, today).filter(pk=key).select_related("dso")


@prepared_for_actors
def most_relevant_terms(actor: Actor, today: date, *, head: int) -> QuerySet[Any]:
    return by_relevance(_connection_terms(actor).filter(head_point=head), today)[:1]


def by_grid_user(heads: QuerySet[Any], actor: Actor, today: date) -> QuerySet[Any]:
    """With `grid_user_order`: `seen_grid_user`, but joined for all rows at once where it is simply today's."""
    present: Any = F("present__grid_user")
    if actor.role is Role.FSP:
        # It has a service behind each of these. Those that all run today, with no end, hide nothing.
        others = Service.objects.filter(fsp=actor.party).exclude(period__contains=today, period__upper_inf=True)
        present = Case(When(~Q(pk__in=others.values("delivery_point__head_point")), then=present))
    joined = heads.alias(present=FilteredRelation("terms", condition=Q(terms__period__contains=today)))
    return joined.alias(grid_user_order=Coalesce(present, F("seen_grid_user")))


@lru_cache(maxsize=128)
def _of_fsp(build: Any, fsp: Party, *more: Any) -> QuerySet[Any]:
    """An FSP's query takes longer to build than to run. Only copies of it may be run, so that no rows are kept."""
    rows: QuerySet[Any] = build(Actor(Role.FSP, fsp), *more)
    return rows


def _head_points(actor: Actor, today: date) -> QuerySet[HeadPoint]:
    terms = by_relevance(connection_terms(actor).filter(head_point=OuterRef("pk")), today)
    return HeadPoint.visible_to(actor).annotate(
        **{f"seen_{name}": head_point_value(actor, name) for name in _CHANGING},
        seen_grid_user=Subquery(terms.values("seen_grid_user")[:1]),
    )


def head_point_value(actor: Actor, name: str, head: str = "") -> Any:
    """A field of the head point. `head` leads to it from the rows in hand."""
    return _as_it_stood(actor, HeadPoint, name, row=f"{head}__" if head else "", head=head or "pk")


def value_of_many(actor: Actor, name: str, head: str = "") -> Any:
    """As `head_point_value`, for a filter: the few head points that ever changed are listed once."""
    if actor.role is not Role.FSP:
        return head_point_value(actor, name, head)
    changed = HeadPoint.pgh_event_model.objects.filter(pgh_label="update").values("pgh_obj")  # type: ignore[attr-defined]
    has_changed = Q(**{f"{head or 'pk'}__in": changed})
    return Case(
        When(has_changed, then=head_point_value(actor, name, head)), default=F(f"{head}__{name}" if head else name)
    )


def connection_terms(actor: Actor) -> QuerySet[Any]:
    return _of_fsp(_connection_terms, actor.party).all() if actor.role is Role.FSP else _connection_terms(actor)


def _connection_terms(actor: Actor) -> QuerySet[Any]:
    return ConnectionTerms.visible_to(actor).annotate(
        seen_period=_own_days(actor),
        **{f"seen_{name}": _as_it_stood(actor, ConnectionTerms, name) for name in ConnectionTerms.STATED},
    )


def supply_contracts(actor: Actor) -> QuerySet[SupplyContract]:
    return SupplyContract.visible_to(actor).annotate(seen_period=_own_days(actor))


def by_relevance(rows: QuerySet[Any], today: date) -> QuerySet[Any]:
    """The row of today first, then the earlier ones, and last those that have not begun."""
    return rows.order_by(Case(When(period__startswith__gt=today, then=1), default=0), "-period")


def _of_own_services(actor: Actor, head: Any, value: Any) -> Subquery:
    """To Django `value` is no aggregate, so it adds no GROUP BY and one row comes out."""
    services = Service.objects.filter(fsp=actor.party, delivery_point__head_point=OuterRef(head))
    return Subquery(services.values(value=value))


def _own_days(actor: Actor) -> Any:
    """An end date after an FSP's last day would tell it of a later event."""
    if actor.role is not Role.FSP:
        return F("period")
    served = _of_own_services(actor, "head_point", Func("period", function="range_agg", output_field=DateRangeField()))
    whole = Func("period", function="multirange", output_field=DateRangeField())
    return Func(served, whole, function="range_merge", arg_joiner=" * ", output_field=DateRangeField())


def _as_it_stood(actor: Actor, model: Any, name: str, *, row: str = "", head: str = "head_point") -> Any:
    """For an FSP, the value at the end of its last service; if the row came later than that, its first value."""
    if actor.role is not Role.FSP:
        return F(row + name)
    end = Func("period", template="upper(range_agg(%(expressions)s))", output_field=DateField())
    in_time = When(pgh_created_at__date__lt=_of_own_services(actor, OuterRef(head), end), then=-F("pgh_id"))
    versions = model.pgh_event_model.objects.filter(pgh_obj=OuterRef(f"{row}pk"))
    rank = Case(in_time, default=F("pgh_id"), output_field=IntegerField())
    earlier = versions.annotate(rank=rank).order_by("rank").values(name)[:1]
    # The first test is the cheap one, and settles nearly every row.
    as_now = Q(~Exists(versions.filter(pgh_label="update"))) | Q(IsNull(_of_own_services(actor, head, end), True))
    return Case(When(as_now, then=F(row + name)), default=Subquery(earlier))
