"""The figures on a day, and at the end of each month before it. Every one comes from rows that the reader may see."""

from collections import Counter, defaultdict
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import Q, Sum
from django.db.models.functions import ExtractYear

from flexhub.reports.figures import counting
from foundation.calendar import Month, quarters_of
from onboarding.zones.models import Way
from registry.access import Actor
from registry.models import Party
from registry.terms import GRID_ROLES, Product, Role
from settlement.runs.inputs import pinned_kinds
from settlement.runs.models import Blob, Run, State
from settlement.runs.results import AreaVolumes

READERS = (Role.REGULATOR, Role.FRP, Role.FSP, *GRID_ROLES)
TREND_MONTHS = 12
_COUNTS = ("points", "limited_up", "limited_down")


class MarketFigures:
    def __init__(self, actor: Actor, day: date) -> None:
        self.actor, self.day = actor, day
        self.days = [*((Month.of(day) - back).last_day for back in range(TREND_MONTHS - 1, 0, -1)), day]

    @cached_property
    def _powers(self) -> list[dict[str, Counter[str]]]:
        return counting.contracted(self.actor, self.days)

    @cached_property
    def _points(self) -> dict[str, list[Counter[int]]]:
        limited = (counting.limited_points(self.actor, self.days, way) for way in (Way.UP, Way.DOWN))
        return dict(zip(_COUNTS, (counting.flexible_points(self.actor, self.days), *limited), strict=True))

    def products(self, place: int = -1) -> list[dict[str, Any]]:
        sums = self._powers[place]
        return [{"product": str(product), **sums[product]} for product in Product if product in sums]

    @cached_property
    def grids(self) -> list[dict[str, Any]]:
        parties = Party.objects.filter(pk__in=list(self._points["points"][-1])).order_by("name")
        return [{"operator": one, **{name: self._points[name][-1][one.pk] for name in _COUNTS}} for one in parties]

    @cached_property
    def trend(self) -> list[dict[str, Any]]:
        """Oldest first, so the last row is of the day itself."""
        fsps = counting.active_fsps(self.actor, self.days)
        return [
            {"day": day, "fsps": fsps[place], "products": self.products(place)}
            | {name: self._points[name][place].total() for name in _COUNTS}
            for place, day in enumerate(self.days)
        ]

    @cached_property
    def delivered(self) -> list[dict[str, Any]]:
        """Up to and with the day, from each month's last published run. Newest year first."""
        runs = Run.objects.filter(state=State.PUBLISHED).order_by("first_day", "-number").distinct("first_day")
        areas = AreaVolumes.visible_to(self.actor).filter(run__in=runs, first_quarter__lt=quarters_of(self.day).stop)
        rows = areas.values_list(ExtractYear("run__first_day"), "run", "activation").annotate(
            up=Sum("delivered_sum", filter=Q(delivered_sum__gt=0), default=0),
            down=Sum("delivered_sum", filter=Q(delivered_sum__lt=0), default=0),
        )
        sums: dict[tuple[int, Product], Counter[str]] = defaultdict(Counter)
        plans = Blob.objects.filter(run__in=runs, name="plan").values_list("run", "data")
        kinds = {run: pinned_kinds(plan) for run, plan in plans}
        for year, run, activation, up, down in rows:
            sums[year, kinds[run][activation].product].update(up=int(up), down=int(down))
        order = sorted(sums, key=lambda key: (-key[0], list(Product).index(key[1])))
        return [{"year": year, "product": str(product), **sums[year, product]} for year, product in order]
