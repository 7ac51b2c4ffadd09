"""Who is qualified for what. A loaded service has no row, so it gets an unsaved one here."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Q, QuerySet

from foundation.inserting import insert_all
from foundation.periods import period
from onboarding.products import DEMANDS
from onboarding.zones.models import GridLimit, Qualification, Study, Way
from onboarding.zones.rules import ALWAYS, Windows
from registry.models import HeadPoint, Service

NFS_PRODUCTS = [str(product) for product, demands in DEMANDS.items() if demands.nfs]
Heads = Collection[int] | QuerySet[HeadPoint]


class Use(NamedTuple):
    """A service, as far as it matters here."""

    head_point_id: int
    fsp_id: int
    delivery_point_id: int
    product: str
    period: DateRange
    max_up_w: int
    max_down_w: int


def reaches(days: DateRange, day: date) -> bool:
    """Whether it has this day or a later one."""
    return not days.isempty and (days.upper is None or days.upper > day)


def edges(periods: Iterable[DateRange], after: date) -> set[date]:
    return {day for days in periods for day in (days.lower, days.upper) if day and day > after}


def peaks(uses: Iterable[Use], way: Way) -> dict[int, int]:
    """By delivery point. Its products use the same assets, so the highest counts."""
    highest: dict[int, int] = defaultdict(int)
    for use in uses:
        highest[use.delivery_point_id] = max(highest[use.delivery_point_id], getattr(use, f"max_{way}_w"))
    return highest


@dataclass(eq=False)
class Holding:
    row: Qualification
    limits: list[GridLimit] = field(default_factory=list)
    # Whether it is being decided now.
    is_new: bool = False

    def allowed(self, way: Way) -> int:
        return int(getattr(self.row, f"allowed_{way}_w"))

    def limits_on(self, way: Way, day: date) -> list[GridLimit]:
        return [limit for limit in self.limits if limit.study.direction == way and day in limit.period]

    def power(self, way: Way, day: date, counts: Callable[[Study], bool] = lambda study: True) -> int:
        """Under the limits that count; by default all, which gives the power that holds at every hour."""
        return min([self.allowed(way), *(limit.power_w for limit in self.limits_on(way, day) if counts(limit.study))])

    def throughout(self, way: Way, day: date, windows: Windows = ALWAYS) -> int:
        """Under the limits that hold in all of these windows; by default, the power outside any window."""
        return self.power(way, day, lambda study: study.windows.covers(windows))

    def limit_by(self, study: Study, day: date) -> GridLimit | None:
        """That of this study's zone, in its direction."""
        limits = self.limits_on(Way(study.direction), day)
        return next((limit for limit in limits if limit.study.zone_id == study.zone_id), None)

    def left_by(self, study: Study, day: date) -> int:
        """What that zone alone leaves of it."""
        limit = self.limit_by(study, day)
        return limit.power_w if limit else self.allowed(Way(study.direction))


@dataclass
class Point:
    """One head point's qualifications and services."""

    holdings: list[Holding] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    def valid(self, day: date) -> list[Holding]:
        return [holding for holding in self.holdings if day in holding.row.period]

    def open_to(self, fsp_id: int | None, day: date) -> list[Holding]:
        """The FSP's own, and the grid user's."""
        return [holding for holding in self.valid(day) if holding.row.fsp_id in (fsp_id, None)]

    def voided(self, fsp_id: int | None, day: date) -> list[Qualification]:
        rows = (holding.row for holding in self.holdings if holding.row.fsp_id in (fsp_id, None))
        return [row for row in rows if row.void_from and row.void_from <= day]

    def running(self, day: date) -> list[Use]:
        return [use for use in self.uses if use.product in NFS_PRODUCTS and day in use.period]

    def fsps(self, day: date) -> set[int]:
        """Those with a qualification of their own, or with a service on this day or later."""
        holders = {holding.row.fsp_id for holding in self.valid(day) if holding.row.fsp_id}
        return holders | {use.fsp_id for use in self.uses if reaches(use.period, day)}

    def builders(self, holding: Holding, day: date) -> set[int]:
        """The FSPs that build on it."""
        return {holding.row.fsp_id} if holding.row.fsp_id else self.fsps(day)

    def new_assets(self) -> int:
        return 1 + max((holding.row.assets for holding in self.holdings), default=0)

    def lots(self, day: date) -> list[list[Holding]]:
        """Those that count once, together. FSPs that serve side by side cannot have the same assets."""
        serving, taken = {use.fsp_id for use in self.running(day)}, set()
        lots: dict[Any, list[Holding]] = defaultdict(list)
        for holding in self.valid(day):
            assets, serves = holding.row.assets, holding.row.fsp_id in serving
            lots[holding if serves and assets in taken else assets].append(holding)
            if serves:
                taken.add(assets)
        return list(lots.values())

    def is_unused(self, holding: Holding, day: date) -> bool:
        """Whether its FSP had the point, and has no service there from this day on."""
        since = holding.row.first_day or date.min
        own = [use.period for use in self.uses if use.fsp_id == holding.row.fsp_id]
        return any(reaches(days, since) for days in own) and not any(reaches(days, day) for days in own)

    def add_loaded(self, from_day: date) -> None:
        loaded: dict[int, list[Use]] = defaultdict(list)
        for use in self.uses:
            if use.product in NFS_PRODUCTS and reaches(use.period, from_day):
                loaded[use.fsp_id].append(use)
        assets_at: dict[int, int] = {}
        for fsp, uses in loaded.items():
            first_day = min(use.period.lower or date.min for use in uses)
            rows = [holding.row for holding in self.holdings if holding.row.fsp_id in (fsp, None)]
            if any(row.void_from or reaches(row.period, from_day) for row in rows):
                continue
            up, down = (sum(peaks(uses, way).values()) for way in Way)
            points = [use.delivery_point_id for use in uses]
            assets = next((assets_at[point] for point in points if point in assets_at), self.new_assets())
            assets_at |= dict.fromkeys(points, assets)
            row = Qualification(
                head_point_id=uses[0].head_point_id,
                fsp_id=fsp,
                assets=assets,
                loaded=True,
                period=period(min(first_day, from_day) if first_day > date.min else None),
                requested_up_w=up,
                requested_down_w=down,
                allowed_up_w=up,
                allowed_down_w=down,
            )
            self.holdings.append(Holding(row))


def load(heads: Heads, from_day: date) -> dict[int, Point]:
    """What holds on this day and later, by head point id, in four queries at most."""
    points: dict[int, Point] = defaultdict(Point)
    matters = Q(period__overlap=period(from_day)) | Q(void_from__isnull=False)
    holdings = {
        row.pk: Holding(row) for row in Qualification.objects.filter(matters, head_point__in=heads).order_by("pk")
    }
    for holding in holdings.values():
        points[holding.row.head_point_id].holdings.append(holding)
    if holdings:
        limits = list(GridLimit.objects.filter(qualification__head_point__in=heads, period__overlap=period(from_day)))
        studies = Study.objects.select_related("zone").in_bulk({limit.study_id for limit in limits})
        for limit in limits:
            limit.study = studies[limit.study_id]
            if limit.qualification_id in holdings:
                holdings[limit.qualification_id].limits.append(limit)
    services = Service.objects.filter(delivery_point__head_point__in=heads).order_by("pk")
    for values in services.values_list("delivery_point__head_point", *Use._fields[1:]):
        points[values[0]].uses.append(Use(*values))
    for point in points.values():
        point.add_loaded(from_day)
    return points


def all_of(points: dict[int, Point]) -> Iterator[Holding]:
    return (holding for point in points.values() for holding in point.holdings)


def store(holdings: Iterable[Holding]) -> None:
    """The rows and limits that are not stored yet."""
    holdings = list(holdings)
    insert_all([holding.row for holding in holdings if not holding.row.pk])
    new = []
    for holding in holdings:
        for limit in holding.limits:
            if not limit.pk:
                limit.qualification = holding.row
                new.append(limit)
    insert_all(new)
