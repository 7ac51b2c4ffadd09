"""What a party may know of a run's volumes.

A supplier sees head points under Pass-Through and CM, and then no FSP. An FSP sees those regimes only as totals,
and a BRP not at all. Otherwise each sees what its ToE file has.
"""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any

from django.db import connection
from django.db.models import Case, CharField, F, Q, QuerySet, Value, When

from foundation.calendar import format_quarter
from foundation.power import to_kw
from registry.models import Party
from registry.terms import Regime, Role, SupplyDirection
from settlement.files.toe import sizes_by_quarter
from settlement.runs.queries import UP_AND_DOWN
from settlement.runs.results import Correction, Portfolio
from settlement.statements.models import MonthlyStatement

AGGREGATED = Q(regime__in=[Regime.CSM, Regime.OPT_OUT])
PARTY_FIELDS: dict[str, str] = {Role.FSP: "fsp", Role.SUPPLIER: "supplier", Role.BRP: "brp"}
VOLUME_HEADER = "fsp supplier brp regime head_point supply_direction delivery_direction start volume_kw".split()  # noqa: SIM905
CORRECTION_HEADER = ["role", "start", "correction_kw"]
_NUMBERS = tuple(f"{field}_number" for field in PARTY_FIELDS.values())


def series_for(role: str) -> QuerySet[Portfolio]:
    return Portfolio.objects.filter(AGGREGATED) if role == Role.BRP else Portfolio.objects.all()


def series_of(statement: MonthlyStatement) -> QuerySet[Any]:
    """With `fsp_number`, `supplier_number`, `brp_number` and `head_point`, each empty where it may not be known."""
    own = PARTY_FIELDS[statement.role]

    def number(field: str) -> Any:
        known = F(f"{field}__enterprise_number")
        return known if field == own else Case(When(AGGREGATED, known), default=Value(""), output_field=CharField())

    rows = series_for(statement.role).filter(run=statement.run_id, **{own: statement.party_id})
    point = F("supply_point") if statement.role == Role.SUPPLIER else Value("", CharField())
    return rows.annotate(head_point=point, **{f"{field}_number": number(field) for field in PARTY_FIELDS.values()})


def corrections_of(statement: MonthlyStatement) -> QuerySet[Correction]:
    rows = Correction.objects.filter(run=statement.run_id, brp=statement.party_id).order_by("-role")
    return rows if statement.role == Role.BRP else rows.none()


def totals_of(statement: MonthlyStatement) -> list[dict[str, Any]]:
    """Per regime and parties, the sums of watts `up` and `downward`."""
    rows = list(series_of(statement).values("regime", *_NUMBERS).annotate(**UP_AND_DOWN).order_by("regime", *_NUMBERS))
    numbers = {row[name] for row in rows for name in _NUMBERS}
    parties = Party.objects.in_bulk(numbers, field_name="enterprise_number")
    return [row | {field: parties.get(row[f"{field}_number"]) for field in PARTY_FIELDS.values()} for row in rows]


def head_points_of(statement: MonthlyStatement) -> QuerySet[Any]:
    rows = series_of(statement).exclude(head_point="").values("head_point", "regime", "injection")
    return rows.annotate(**UP_AND_DOWN).order_by("regime", "head_point", "injection")


def by_quarter(series: QuerySet[Any]) -> list[tuple[int, int, int]]:
    """Each quarter that has a value, with the sums of those above and those below zero."""
    inner, parameters = series.order_by().values("quarters", "watts").query.sql_with_params()
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT q, sum(greatest(w, 0))::bigint, sum(least(w, 0))::bigint FROM ({inner}) s,"
            " unnest(s.quarters, s.watts) u(q, w) GROUP BY q ORDER BY q",
            parameters,
        )
        return cursor.fetchall()


def volume_rows(statement: MonthlyStatement) -> Iterator[list[Any]]:
    key = (*_NUMBERS, "regime", "head_point", "injection", "down")
    for (*names, injection, down), series in groupby(
        series_of(statement).order_by(*key).iterator(200), attrgetter(*key)
    ):
        directions = [SupplyDirection.INJECTION if injection else SupplyDirection.OFFTAKE, "down" if down else "up"]
        for quarter, watts in sizes_by_quarter(series):
            yield [*names, *directions, format_quarter(quarter), to_kw(watts)]


def correction_rows(statement: MonthlyStatement) -> Iterator[list[Any]]:
    for series in corrections_of(statement):
        for quarter, watts in zip(series.quarters, series.watts, strict=True):
            yield [series.role, format_quarter(quarter), to_kw(watts)]
