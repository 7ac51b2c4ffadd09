"""Reads the register into the arrays of `extract`."""

from collections.abc import Collection
from datetime import date
from typing import Any

from django.db.models import BigIntegerField, Exists, F, Func, OuterRef, Q, QuerySet, Value
from django.db.models.functions import Coalesce, Greatest, Least, NullIf

from foundation.bulk import read_columns
from foundation.periods import period
from registry.models import Agreement, Assignment, ConnectionTerms, Party, Service, SupplyContract
from registry.regime.extract import Designations, Extract, Members, OptOuts, PassThroughs, Services, Supply, Terms
from registry.terms import AgreementKind, AgreementState, Role, Split


def _first(path: str = "period") -> Func:
    template = "coalesce(lower(%(expressions)s) - date '0001-01-01' + 1, 1)"
    return Func(F(path), template=template, output_field=BigIntegerField())


def _last(path: str = "period") -> Func:
    template = f"coalesce(upper(%(expressions)s) - date '0001-01-01', {date.max.toordinal()})"
    return Func(F(path), template=template, output_field=BigIntegerField())


def read_dated(kind: Any, rows: QuerySet[Any], days: str = "period", **sources: Any) -> Any:
    return read_columns(kind, rows, first=_first(days), last=_last(days), **sources)


def read_services(services: QuerySet[Service]) -> Services:
    head = "delivery_point__head_point__"
    transmission = list(Party.objects.filter(roles__contains=[Role.TSO]).values_list("pk", flat=True))
    table: Services = read_dated(
        Services,
        services,
        point_id="delivery_point_id",
        point="delivery_point__ean",
        head=f"{head}ean",
        injection_head=Coalesce(NullIf(f"{head}injection_ean", Value("")), f"{head}ean"),
        dso=f"{head}dso_id",
        region=f"{head}region",
        on_transmission_grid=Q(**{f"{head}dso_id__in": [0, *transmission]}),
        fsp="fsp_id",
        max_up="max_up_w",
        max_down="max_down_w",
    )
    return table


def read_extract(first_day: date, last_day: date, head_points: Collection[int] | None = None) -> Extract:
    """The services that touch these days, with what stands behind them. Head points, by id, narrow it."""
    during = Q(period__overlap=period(first_day, last_day))
    here = Q() if head_points is None else Q(head_point__in=head_points)
    behind = Q() if head_points is None else Q(delivery_point__head_point__in=head_points)
    has_service = Exists(Service.objects.filter(during, delivery_point__head_point=OuterRef("head_point")))
    agreements = Agreement.objects.filter(during, state=AgreementState.SIGNED)
    return Extract(
        services=read_services(Service.objects.filter(during, behind)),
        terms=read_dated(
            Terms,
            # Only terms that differ from the usual bear on the regime.
            ConnectionTerms.objects.filter(during, here, Q(corrected_model=True) | Q(split=Split.GROSS)),
            head="head_point__ean",
            gross=Q(split=Split.GROSS),
        ),
        supply=read_dated(Supply, SupplyContract.objects.filter(during, here, has_service), head="head_point__ean"),
        pass_throughs=read_dated(
            PassThroughs,
            agreements.filter(here, kind=AgreementKind.PASS_THROUGH, head_point__isnull=False),
            head="head_point__ean",
            supplier=Coalesce("supplier_id", 0, output_field=BigIntegerField()),
        ),
        opt_outs=read_dated(OptOuts, agreements.filter(kind=AgreementKind.OPT_OUT)),
        designations=read_dated(Designations, agreements.filter(kind=AgreementKind.BRP_DESIGNATION)),
    )


def read_members(first_day: date, last_day: date) -> Members:
    """Who is in which group, on the days that assignment, service and group all cover."""
    paths = ["period", "service__period", "group__period"]
    return read_columns(
        Members,
        Assignment.objects.filter(period__overlap=period(first_day, last_day)),
        first=Greatest(*map(_first, paths)),
        last=Least(*map(_last, paths)),
        group="group__ean",
        point="service__delivery_point__ean",
    )
