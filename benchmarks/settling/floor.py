"""The least that any settlement must do: read the meter rows that a run read, and copy as many result rows.

Both go through the product's own two functions for that, in pieces of the same size. Nothing else is on the clock:
which rows to read, and what to write, is worked out before it starts.
"""

import time
from dataclasses import dataclass

import numpy as np
from django.db import transaction
from django.utils import timezone

from foundation.bulk import copy_integers
from metering.storage import latest_days
from metering.values import DAYS_AT_ONCE, day_number
from registry.access import COMMAND_LINE
from settlement.calculation.measure import Measurement
from settlement.calculation.parts import Part
from settlement.explanations.pinned import chunks_of, plan_of
from settlement.runs import steps
from settlement.runs.models import Run
from settlement.runs.operations import start_run
from settlement.runs.results import PointVolumes


@dataclass
class Floor:
    meter_rows: int = 0
    result_rows: int = 0
    reading: float = 0
    copying: float = 0

    @property
    def seconds(self) -> float:
        return self.reading + self.copying


def floor_of(run: Run) -> Floor:
    floor, parts = Floor(), plan_of(run).parts
    points: dict[Part, list[np.ndarray]] = {part: [] for part in parts}
    for chunk in chunks_of(run):
        measurement = Measurement(parts, chunk)
        for part, plan in measurement.plans.items():
            points[part].append(plan.services.point_id)
        days = np.array([day_number(day) for day in measurement.meter_days()])
        step = DAYS_AT_ONCE // len(days)
        for start in range(0, len(measurement.eans), step):
            some = measurement.eans[start : start + step]
            wanted = np.repeat(some, len(days)), np.tile(days, len(some))
            began = time.perf_counter()
            latest_days(*wanted, up_to_import=run.meter_import_id or 0)
            floor.reading += time.perf_counter() - began
            floor.meter_rows += len(some) * len(days)

    # The rows go in the real table, with its index, under a run that is then given up.
    spare = start_run(actor=COMMAND_LINE, month=run.month, now=timezone.now())
    steps.fail(spare.pk, "Only its rows were copied.", now=timezone.now())
    for part, found in points.items():
        ids = np.concatenate(found)
        watts = np.ones((len(ids), len(part.quarters)), np.int64)
        values = {"run": spare.pk, "activation": part.order.id, "delivery_point": ids, "basis": 0, "reason": 0}
        values |= {"first_quarter": part.quarters.start, "delivered_sum": ids}
        values |= dict.fromkeys(["baseline_w", "measured_w", "limited_w", "delivered_w"], watts)
        began = time.perf_counter()
        with transaction.atomic():
            copy_integers(PointVolumes, len(ids), values)
        floor.copying += time.perf_counter() - began
        floor.result_rows += len(ids)
    return floor
