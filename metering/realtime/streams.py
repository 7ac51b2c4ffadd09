"""Some points' samples as one stream: a point's own, a group's or a pool's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby

import numpy as np
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from foundation.calendar import day_of
from foundation.columns import Columns, Ints
from foundation.pages import formats
from foundation.problems import Refused
from foundation.steps import STEPS_PER_QUARTER, first_step_from, moment_of, quarters_around
from metering.gateways.models import Endpoint
from metering.realtime.storage import read_aligned
from metering.viewing.access import is_open
from registry.access import Actor
from registry.models import Assignment, Group, Service

# A reader is waiting.
LONGEST = timedelta(hours=25)
MOST_POINT_QUARTERS = 100_000
_POINTS_AT_ONCE = 5000

Members = Callable[[date], Ints]  # the sorted EANs that count on a day


@dataclass(frozen=True, eq=False)
class Stream(Columns):
    """A row per step. Each sum is over the points that have that value."""

    step: Ints
    points: Ints  # that count on the day
    reporting: Ints
    delivering: Ints
    measured: Ints
    with_baseline: Ints
    baseline: Ints
    compared: Ints  # the points with both
    response: Ints  # their baseline less measured
    amount: Ints

    def watts(self, name: str) -> list[int | None]:
        """A sum, with None where no point has it."""
        count = {"baseline": self.with_baseline, "response": self.compared}.get(name, self.reporting)
        return [
            value if some else None for value, some in zip(getattr(self, name).tolist(), count.tolist(), strict=True)
        ]

    def rows(self) -> list[dict[str, object]]:
        columns = {name: getattr(self, name).tolist() for name in ("points", "reporting", "delivering")}
        columns |= {name: self.watts(name) for name in ("measured", "baseline", "response", "amount")}
        columns["time"] = list(map(moment_of, self.step.tolist()))
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def steps_between(start: datetime, end: datetime, *, longest: timedelta = LONGEST) -> range:
    for field, moment in (("start", start), ("end", end)):
        if not 2019 <= moment.year < 2200:
            raise Refused(_("Enter a moment between the years 2019 and 2199."), field=field)
    steps = range(first_step_from(start), first_step_from(end))
    if not steps:
        raise Refused(_("The end must lie after the start."), field="end")
    if len(steps) * timedelta(seconds=4) > longest:
        raise Refused(_("The period may be at most %d hours.") % (longest // timedelta(hours=1)), field="end")
    return steps


def days_in(steps: range) -> Iterator[tuple[date, range]]:
    """Each day that they touch, with its quarter-hours among them."""
    for day, quarters in groupby(quarters_around(steps), day_of):
        first, *rest = quarters
        yield day, range(first, first + len(rest) + 1)


def read_stream(product: str, members: Members, steps: range, *, most: int | None = MOST_POINT_QUARTERS) -> Stream:
    days = [(quarters, members(day)) for day, quarters in days_in(steps)]
    if most and sum(len(quarters) * len(eans) for quarters, eans in days) > most:
        raise Refused(
            _("Points times quarter-hours may be at most %s. Choose a shorter period.") % formats.number(most)
        )
    around = quarters_around(steps)
    whole = np.arange(around.start * STEPS_PER_QUARTER, around.stop * STEPS_PER_QUARTER)
    sums = np.zeros((9, len(around), STEPS_PER_QUARTER), np.int64)
    for quarters, eans in days:
        for start in range(0, len(eans), _POINTS_AT_ONCE):
            some = eans[start : start + _POINTS_AT_ONCE]
            for quarter, one in zip(quarters, read_aligned(product, quarters, some), strict=True):
                values = (one.has_measured, one.delivering, one.measured, one.has_baseline, one.baseline)
                values += (one.has_both, one.response, one.amount)  # type: ignore[assignment]
                sums[0, quarter - around.start] += len(some)
                sums[1:, quarter - around.start] += [each.sum(axis=0) for each in values]
    return Stream(whole, *sums.reshape(9, -1))[(whole >= steps.start) & (whole < steps.stop)]


def eans_of(services: QuerySet[Service], day: date) -> Ints:
    found = services.filter(period__contains=day).values_list("delivery_point__ean", flat=True)
    return np.unique(np.array(list(found), str).astype(np.int64))


def _open_to(actor: Actor, day: date, today: date) -> QuerySet[Service]:
    """An FSP needs a mandate, as for any meter data."""
    return Service.visible_to(actor).filter(is_open(actor, day, today=today))


def of_endpoint(actor: Actor, endpoint: Endpoint, product: str, today: date) -> Members:
    own = {"fsp": endpoint.fsp_id, "delivery_point__ean": endpoint.ean, "product": product}
    return lambda day: eans_of(_open_to(actor, day, today).filter(**own), day)


def of_group(actor: Actor, group: Group, today: date) -> Members:
    def members(day: date) -> Ints:
        places = Assignment.objects.filter(group=group, period__contains=day, group__period__contains=day)
        return eans_of(_open_to(actor, day, today).filter(pk__in=places.values("service")), day)

    return members
