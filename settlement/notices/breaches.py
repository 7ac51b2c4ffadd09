"""Which lines of a notice lie above the qualified power, or above a grid operator's limit."""

from dataclasses import dataclass

import numpy as np
from django.db.models import QuerySet
from django.db.models.functions import Least

from foundation.calendar import start_of
from foundation.columns import Ints, Texts, locate
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.limits.models import Limit
from onboarding.zones.models import GridLimit
from registry.models import Service
from registry.regime.extract import Dated
from registry.regime.queries import read_dated
from settlement.activations.queries import Lines
from settlement.calculation.parts import Order, Part

_POINTS_AT_ONCE = 5000
_UNLIMITED = np.iinfo(np.int64).max


@dataclass(frozen=True, eq=False)
class Ratings(Dated):
    point: Ints
    fsp: Ints
    product: Texts
    up: Ints
    down: Ints


def read_ratings(services: QuerySet[Service]) -> Ratings:
    up, down = (Least(f"max_{way}_w", f"qualified_{way}_w") for way in ("up", "down"))
    ratings: Ratings = read_dated(Ratings, services, point="delivery_point__ean", fsp="fsp_id", up=up, down=down)
    return ratings


def allowed_for(order: Order, lines: Lines, pairs: tuple[Ints, Ints], ratings: Ratings) -> Ints:
    """For each line, the lowest power allowed in its direction and quarters. A group has the sum of its members'."""
    ratings = ratings[ratings.fsp == order.fsp]
    ratings = ratings[ratings.product == order.kind.product]
    allowed = np.full(len(lines), _UNLIMITED)
    for part in order.parts():
        rows = np.flatnonzero((lines.first_quarter < part.quarters.stop) & (lines.last_quarter >= part.quarters.start))
        if len(rows):
            allowed[rows] = np.minimum(allowed[rows], _on_day(part, lines[rows], pairs, ratings.on(part.day)))
    return allowed


def _on_day(part: Part, lines: Lines, pairs: tuple[Ints, Ints], ratings: Ratings) -> Ints:
    """Most points have one power all day. Only those under a limit are worked out quarter by quarter."""
    names, name_of_line = np.unique(lines.ean, return_inverse=True)
    name, points = locate(names, pairs[0]), pairs[1]
    name, points = name[name >= 0], points[name >= 0]
    way = (lines.notified_w < 0).astype(np.int64)
    limited = np.isin(points, _under_a_limit(part))

    rating = locate(ratings.point, points)
    plain = ~limited & (rating >= 0)
    steady = np.zeros((2, len(names)), np.int64)
    for sums, watts in zip(steady, (ratings.up, ratings.down), strict=True):
        np.add.at(sums, name[plain], watts[rating[plain]])
    allowed: Ints = steady[way, name_of_line]
    if not limited.any():
        return allowed

    varying_names, place = np.unique(name[limited], return_inverse=True)
    varying = np.zeros((2, len(varying_names), len(part.quarters)), np.int64)
    points = points[limited]
    for start in range(0, len(points), _POINTS_AT_ONCE):
        some = slice(start, start + _POINTS_AT_ONCE)
        eans, back = np.unique(points[some], return_inverse=True)
        found = allowed_power(part.order.fsp, part.order.kind.product, [f"{ean:018}" for ean in eans], part.quarters)
        np.add.at(varying[0], place[some], found.up_w[back])
        np.add.at(varying[1], place[some], found.down_w[back])
    row = locate(varying_names, name_of_line)
    those = np.flatnonzero(row >= 0)
    quarters = np.array(part.quarters)
    covered = (lines.first_quarter[those, None] <= quarters) & (quarters <= lines.last_quarter[those, None])
    allowed[those] += np.where(covered, varying[way[those], row[those]], _UNLIMITED).min(axis=1)
    return allowed


def _under_a_limit(part: Part) -> Ints:
    limits = Limit.objects.filter(start__lt=start_of(part.quarters.stop), end__gt=start_of(part.quarters.start))
    in_red_zones = GridLimit.objects.filter(period__contains=part.day)
    eans = limits.values_list("delivery_point__ean", flat=True).union(
        in_red_zones.values_list("qualification__head_point__delivery_points__ean", flat=True)
    )
    return np.array([int(ean) for ean in eans if ean], np.int64)
