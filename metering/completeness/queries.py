"""A point owes a value for each quarter of each day on which it has a service that is metered per quarter-hour.

Most points of a month are alike: complete, or still empty. So the database counts them by pattern, and few come out.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
from django.core.cache import cache
from django.db import connection
from django.db.models import F, Max
from django.utils import timezone
from numpy.typing import NDArray

from foundation.bulk import composed
from foundation.calendar import DAY, Month, add_working_days, days_from, quarters_of
from foundation.history.models import Batch
from foundation.periods import period
from metering.labels import meter_class
from metering.models import MONTH_DAYS, MeterImport, MeterMonth
from metering.summaries import NEEDS, catch_up
from registry.access import Actor
from registry.models import Party, Service
from registry.terms import GRID_ROLES, Product, Role

AMR_WORKING_DAYS, DIGITAL_WORKING_DAYS = 11, 21
QUARTER_HOURLY = (Product.MFRR, Product.CRM, Product.DAID, Product.SDR)
_LARGE_GRID = 2000
# Changes to the register need not commit in the order of their numbers, so one could go unnoticed.
_KEPT_SECONDS = 600
WATCHERS = (*GRID_ROLES, Role.FRP, Role.REGULATOR, Role.OPERATOR)

# A set of days is a number, with a bit for each day of the month.
_PATTERNS = """
    SELECT dso, amr, takes, gives, counts, count(*), {eans}
    FROM (
        SELECT point, min(dso) AS dso, bool_or(voltage <> 'LV') AS amr,
            coalesce(bit_or(days) FILTER (WHERE direction <> 'injection'), 0) AS takes,
            coalesce(bit_or(days) FILTER (WHERE direction <> 'offtake'), 0) AS gives
        FROM (
            SELECT ean::bigint AS point, dso, voltage, direction,
                (1::bigint << (least(upper(period), DATE '{stop}') - DATE '{first}'))
                - (1::bigint << (greatest(lower(period), DATE '{first}') - DATE '{first}')) AS days
            FROM ({services}) AS service (direction, period, ean, dso, voltage)
        ) AS spans
        GROUP BY point
    ) AS needs
    LEFT JOIN {summaries} AS summary ON summary.month = DATE '{first}' AND summary.ean = needs.point
    GROUP BY 1, 2, 3, 4, 5
"""


def due_on(month: Month, *, amr: bool) -> date:
    return add_working_days(month.last_day, AMR_WORKING_DAYS if amr else DIGITAL_WORKING_DAYS)


@dataclass(frozen=True)
class Owed:
    """One grid operator's AMR meters or digital meters. Nothing is owed any more once `incomplete_points` is 0."""

    dso: Party
    amr: bool
    due_on: date
    points: int
    incomplete_points: int
    missing_quarters: int

    @property
    def meters(self) -> str:
        return meter_class(self.amr)

    def state(self, today: date) -> str:
        if not self.incomplete_points:
            return "complete"
        return "overdue" if today > self.due_on else "awaited"


@dataclass(frozen=True, eq=False)
class Coverage:
    """A row per pattern of points, and in `needed` and `missing` a column of quarters per day that is over."""

    month: Month
    days: list[date]
    dso: NDArray[np.int64]
    amr: NDArray[np.bool_]
    points: NDArray[np.int64]
    needed: NDArray[np.int16]
    missing: NDArray[np.int16]
    eans: list[list[int]]  # only `with_eans`

    def dsos(self) -> list[Party]:
        return list(Party.objects.filter(pk__in=np.unique(self.dso).tolist()).order_by("name", "pk"))

    def by_day(self, dso: Party) -> list[tuple[date, int, int]]:
        """Each day with its needed and its missing quarters."""
        points = self.points * (self.dso == dso.pk)
        return list(zip(self.days, (points @ self.needed).tolist(), (points @ self.missing).tolist(), strict=True))

    def owed(self) -> list[Owed]:
        missing = self.missing.sum(axis=1, dtype=np.int64)
        return [
            Owed(
                dso,
                amr,
                due_on(self.month, amr=amr),
                int(self.points[own].sum()),
                int(self.points[own & (missing > 0)].sum()),
                int(self.points[own] @ missing[own]),
            )
            for dso in self.dsos()
            for amr in (True, False)
            if (own := (self.dso == dso.pk) & (self.amr == amr)).any()
        ]


def owed(actor: Actor, month: Month, *, today: date | None = None) -> list[Owed]:
    """For the days before today, on the grids that the actor oversees."""
    return coverage(actor, month, today=today or timezone.localdate()).owed()


def coverage(actor: Actor, month: Month, *, today: date, dso: Party | None = None, with_eans: bool = False) -> Coverage:
    days = list(days_from(month.first_day, min(month.last_day, today - DAY)))
    rows = _patterns(actor, days, dso, with_eans) if days and actor.role in WATCHERS else []
    dsos, amr, takes, gives, stored, points, eans = zip(*rows, strict=True) if rows else [()] * 7
    nothing = bytes(len(NEEDS) * MONTH_DAYS)
    counts = np.frombuffer(b"".join(one or nothing for one in stored), np.uint8).reshape(-1, len(NEEDS), MONTH_DAYS)
    taking, giving = (np.array(bits, np.int64)[:, None] >> np.arange(len(days)) & 1 == 1 for bits in (takes, gives))
    offtake, injection, combined = counts[:, :, : len(days)].transpose(1, 0, 2)
    present = np.select([taking & giving, taking, giving], [combined, offtake, injection], np.uint8(0))
    needed = (taking | giving) * np.array([len(quarters_of(day)) for day in days], np.int16)
    columns = np.array(dsos, np.int64), np.array(amr, bool), np.array(points, np.int64)
    return Coverage(month, days, *columns, needed, needed - present, list(eans))


def _patterns(actor: Actor, days: list[date], dso: Party | None, with_eans: bool) -> list[tuple]:
    catch_up()
    head = "delivery_point__head_point__"
    services = Service.objects.all() if actor.role is Role.OPERATOR else Service.visible_to(actor)
    services = services.filter(product__in=QUARTER_HOURLY, period__overlap=period(days[0], days[-1]))
    if dso:
        services = services.filter(**{f"{head}dso": dso})
    columns = services.values_list("direction", "period", F("delivery_point__ean"), f"{head}dso", f"{head}voltage")
    statement = _PATTERNS.format(
        services=composed(*columns.query.sql_with_params()),
        summaries=MeterMonth._meta.db_table,
        first=days[0],
        stop=days[-1] + DAY,
        eans="array_agg(point)" if with_eans else "NULL",
    )
    with connection.cursor() as cursor:
        cursor.execute(statement)
        return list(cursor.fetchall())


def owed_by(dso: Party, actor: Actor, month: Month, *, today: date) -> list[Owed]:
    """For the home page. A large grid's answer is kept until meter data arrives or the register changes."""
    latest = [model.objects.aggregate(last=Max("pk"))["last"] for model in (MeterImport, Batch)]
    key = f"owed:{dso.pk}:{actor.role}:{month}"
    stamp, found = cache.get(key, (None, None))
    if stamp != [today, *latest]:
        found = coverage(actor, month, today=today, dso=dso).owed()
        if sum(one.points for one in found) > _LARGE_GRID:
            cache.set(key, ([today, *latest], found), _KEPT_SECONDS)
    return list(found)
