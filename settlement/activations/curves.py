"""An activation's settled values over time, summed over just the points that a viewer may see."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

import numpy as np
from django.db.models import Q, QuerySet

from foundation.calendar import day_of
from metering.block import MISSING
from metering.queries import read_net
from registry.access import Actor
from registry.agreements.queries import under_mandate
from registry.models import Service
from registry.terms import Direction, Role
from settlement.calculation.baselines import ADJUSTMENT_QUARTERS
from settlement.calculation.kinds import Kind
from settlement.calculation.measure import Basis
from settlement.calculation.parts import Part
from settlement.models import Activation, PointVolumes
from settlement.runs.results import Volumes

# Past this, reading the hours around an activation would slow the page down.
MOST_POINTS_WITH_CONTEXT = 2000
QUARTERS_AFTER = 4

ByQuarter = dict[int, int]


@dataclass
class Curves:
    baseline: ByQuarter = field(default_factory=dict)
    measured: ByQuarter = field(default_factory=dict)
    limited: ByQuarter = field(default_factory=dict)
    delivered: ByQuarter = field(default_factory=dict)

    @property
    def quarters(self) -> range:
        known = [*self.measured, *self.delivered]
        return range(min(known), max(known) + 1)

    def over(self, name: str) -> list[int | None]:
        return [getattr(self, name).get(quarter) for quarter in self.quarters]


def curves_of(volumes: Iterable[Volumes]) -> Curves:
    curves = Curves()
    for part in volumes:
        for name, sums in vars(curves).items():
            for quarter, watts in enumerate(getattr(part, f"{name}_w"), part.first_quarter):
                sums[quarter] = sums.get(quarter, 0) + watts
    return curves


def with_meter_data(actor: Actor, activation: Activation, today: date) -> Q:
    """The point volumes whose baseline and measured values the actor may see: for an FSP, those under its mandate."""
    if actor.role is not Role.FSP:
        return ~Q(run=None)  # all of them, in a form that can be negated
    return under_mandate(actor.party, day_of(activation.quarters[0]), today=today, point="delivery_point__")


def measured_around(activation: Activation, points: QuerySet[PointVolumes]) -> ByQuarter:
    """The points' sum in the hours around an activation, as its run saw it, where all of them have a value."""
    order = activation.as_order()
    if order.kind is Kind.AFRR:  # its values come from another meter
        return {}
    around = range(order.request_quarter - ADJUSTMENT_QUARTERS, order.quarters.stop + QUARTERS_AFTER)
    first, last = order.parts()[0], order.parts()[-1]
    found: ByQuarter = {}
    for part in [first] if first.day == last.day else [first, last]:
        metered = points.filter(basis=Basis.METERED, first_quarter=part.quarters.start)
        found |= {at: watts for at, watts in _measured_on_day(part, metered).items() if at in around}
    return found


def _measured_on_day(part: Part, points: QuerySet[PointVolumes]) -> ByQuarter:
    """Nothing unless every point is in the FSP's pool that day: it may see no other meter data."""
    rows = list(points.values_list("delivery_point", "run__meter_import_id")[: MOST_POINTS_WITH_CONTEXT + 1])
    if not 0 < len(rows) <= MOST_POINTS_WITH_CONTEXT:
        return {}
    services = Service.objects.filter(
        delivery_point__in=[point for point, _import in rows],
        fsp=part.order.fsp,
        product=part.order.kind.product,
        period__contains=part.day,
    )
    found = sorted(services.values_list("delivery_point__ean", "direction"))
    if len(found) != len(rows):
        return {}
    eans, directions = map(np.array, zip(*found, strict=True))
    block = read_net(eans.astype(np.int64), [part.day], up_to_import=rows[0][1] or 0)
    net = np.concatenate([block.net(direction)[directions == direction] for direction in Direction])
    whole = np.logical_and.reduce(net != MISSING)
    return dict(zip(block.quarters[whole].tolist(), net.sum(axis=0, dtype=np.int64)[whole].tolist(), strict=True))
