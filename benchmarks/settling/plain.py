"""High X of Y as one would first write it in pandas: a point at a time. It shares no calculation with the product.

It gets every fair advantage. One query fetches a point's days, which become one table of days by quarters, and the
like days of an activation are looked up once for all points. Only baselines and limits are on the clock: scaling,
storing and the files are not. It knows just what this market needs, so no gaps, clock changes or combined activations.
"""

import time
from datetime import date

import numpy as np
import pandas as pd

from benchmarks.settling.market import CALLED_ON, METERED_ON, MONTH
from foundation.calendar import BRUSSELS, DAY, is_working_day
from metering.storage import latest_days
from metering.values import Channel, day_number
from registry.models import Service
from settlement.activations.models import Activation
from settlement.activations.queries import touching
from settlement.runs.models import Run
from settlement.runs.results import PointVolumes

RANKING_QUARTERS, ADJUSTMENT_QUARTERS = 16, 12


class Call:
    """An activation, with its times as quarters of the day."""

    def __init__(self, activation: Activation) -> None:
        start, request = (moment.astimezone(BRUSSELS) for moment in (activation.start, activation.requested_at))
        self.id, self.fsp, self.day = activation.pk, activation.fsp_id, start.date()
        first, asked = (moment.hour * 4 + moment.minute // 15 for moment in (start, request))
        self.quarters = slice(first, first + len(activation.quarters))
        self.ranking = slice(first, first + RANKING_QUARTERS)
        self.adjustment = slice(asked - ADJUSTMENT_QUARTERS, asked)
        self.x, y = (4, 5) if is_working_day(self.day) else (2, 3)
        self.like_days: list[date] = []
        day = self.day
        while len(self.like_days) < y:
            day -= DAY
            if is_working_day(day) == is_working_day(self.day) and day not in CALLED_ON:
                self.like_days.append(day)


def read_days(ean: str, run: Run) -> pd.DataFrame:
    days = np.array([day_number(day) for day in METERED_ON])
    watts = latest_days(np.full(len(days), int(ean)), days, up_to_import=run.meter_import_id or 0).watts
    net = watts[Channel.NET] if Channel.NET in watts else watts[Channel.OFFTAKE] - watts[Channel.INJECTION]
    return pd.DataFrame(net, index=METERED_ON, dtype="int64")


def settle_point(service: Service, calls: list[Call], run: Run) -> dict[int, list[list[int]]]:
    """Per activation: baseline, measured and limited."""
    days, found = read_days(service.delivery_point.ean, run), {}
    for call in calls:
        like, today = days.loc[call.like_days], days.loc[call.day]
        highest = like.iloc[:, call.ranking].mean(axis=1).sort_values(ascending=False, kind="stable").index[: call.x]
        chosen = like.loc[highest]
        shift = today.iloc[call.adjustment].mean() - chosen.iloc[:, call.adjustment].to_numpy().mean()
        exact = chosen.iloc[:, call.quarters].mean() + shift
        # Halves go away from zero, also one that floats have made a hair less.
        baseline = (exact + np.copysign(0.5 + 1e-6, exact.to_numpy())).astype("int64")
        measured = today.iloc[call.quarters]
        limited = np.clip((baseline - measured).to_numpy(), -service.max_down_w, service.max_up_w)
        found[call.id] = [baseline.tolist(), measured.tolist(), limited.tolist()]
    return found


def scale(limited: pd.Series, ordered: int) -> pd.Series:
    """One quarter of an upward order, for points in EAN order."""
    total = limited.sum()
    if total <= ordered:
        return limited
    shares, remainders = divmod(limited * ordered, total)
    shares[remainders.sort_values(ascending=False, kind="stable").index[: ordered - shares.sum()]] += 1
    return shares


def seconds_per_point(run: Run, sample: list[int]) -> float:
    """Also checks that the run stored the same, for these points and for the scaling of one whole activation."""
    activations = list(touching(MONTH.first_day, MONTH.last_day))
    calls = [Call(activation) for activation in activations]
    services = list(Service.objects.filter(delivery_point__in=sample).select_related("delivery_point"))
    own = {call.fsp: [other for other in calls if other.fsp == call.fsp] for call in calls}
    settle_point(services[0], own[services[0].fsp_id], run)  # pandas loads some of itself at first use
    began = time.perf_counter()
    found = {service.delivery_point_id: settle_point(service, own[service.fsp_id], run) for service in services}
    seconds = time.perf_counter() - began

    stored: dict[int, dict[int, list[list[int]]]] = {point: {} for point in sample}
    volumes = PointVolumes.objects.filter(run=run)
    for row in volumes.filter(activation__in=activations, delivery_point__in=sample):
        stored[row.delivery_point_id][row.activation_id] = [row.baseline_w, row.measured_w, row.limited_w]
    if differing := [point for point in sample if found[point] != stored[point]]:
        raise SystemExit(f"pandas and {run} differ for {len(differing)} points, such as number {differing[0]}.")
    whole = volumes.filter(activation=activations[0]).order_by("delivery_point__ean")
    limited, delivered = (pd.DataFrame(whole.values_list(name, flat=True)) for name in ("limited_w", "delivered_w"))
    for quarter, ordered in enumerate(activations[0].ordered_w):
        if not scale(limited[quarter], ordered).equals(delivered[quarter]):
            raise SystemExit(f"pandas and {run} scale {activations[0]} differently.")
    return seconds / len(sample)
