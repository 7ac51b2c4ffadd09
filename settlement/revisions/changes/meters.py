"""Which corrected meter values a volume rests on. A correction that no baseline reads is no cause."""

from dataclasses import dataclass

import numpy as np
from django.db.models import F, Func, IntegerField

from foundation.bulk import read_columns
from foundation.calendar import day_of
from foundation.columns import Columns, Flags, Ints, locate, pick
from metering.models import MeterDay
from settlement.calculation.baselines import HighXOfY, shifted
from settlement.calculation.parts import Part
from settlement.explanations.pinned import meter_values
from settlement.revisions.changes.sides import DIRECTIONS, Key, Side
from settlement.runs.models import Run


@dataclass(frozen=True, eq=False)
class _Versions(Columns):
    ean: Ints
    ordinal: Ints
    meter_import_id: Ints


class Corrected:
    """For some sorted EANs among those in view, the values that differ between the imports of two runs."""

    def __init__(self, previous: Run, new: Side, eans: Ints) -> None:
        assert new.measurement
        self._side, self._eans, self._days = new, eans, new.measurement.meter_days()
        self._imports = previous.meter_import_id or 0, new.run.meter_import_id or 0
        self._shared = new.measurement.shared()
        before, after = (meter_values(run, eans, self._days) for run in (previous, new.run))
        self.quarters = after.quarters
        in_use = new.measurement.directions()
        self._differs = {one: before.net(one) != after.net(one) for one in DIRECTIONS if one in in_use}

    def read_in(self, key: Key, eans: Ints) -> Flags:
        """These points by `quarters`: whether the value is corrected, and read for this part."""
        part = self._side.parts[key]
        read = self._read(part, eans)
        # In a combined activation, the baseline is that of the one requested first.
        for overlap in self._shared:
            if overlap.second is part:
                shared = np.isin(eans, overlap.eans)
                read[shared] |= self._read(overlap.first, eans[shared])
        services = self._side.plans[part].services
        directions = services.direction[np.searchsorted(services.point, eans)]
        for direction, differs in self._differs.items():
            rows = directions == direction
            read[rows] &= differs[np.searchsorted(self._eans, eans[rows])]
        return read

    def _read(self, part: Part, eans: Ints) -> Flags:
        plan, read = self._side.plans[part], np.zeros((len(eans), len(self.quarters)), bool)

        def mark(points: Ints, *quarters: Ints | range) -> None:
            columns = np.searchsorted(self.quarters, np.concatenate([np.asarray(some) for some in quarters]))
            read[np.ix_(np.flatnonzero(np.isin(eans, points)), columns)] = True

        for places, method in plan.methods:
            points = plan.services.point[places]
            if not isinstance(method, HighXOfY):
                mark(points, part.quarters, method.quarters_read())
                continue
            mark(points, part.quarters, method.adjustment_window)
            spans = (method.ranking_window, method.adjustment_window, part.quarters)
            for back in np.unique(method.considered).tolist():
                mark(points[(method.considered == back).any(axis=1)], *(shifted(span, back) for span in spans))
        return read

    def first_in(self, key: Key, eans: Ints) -> tuple[Ints, Ints]:
        """Per point, the first such quarter, and the last import that changed its day. Zeros where there is none."""
        read = self.read_in(key, eans)
        quarters = np.where(read.any(axis=1), self.quarters[read.argmax(axis=1)], 0)
        imports = np.zeros(len(eans), np.int64)
        if not quarters.any():
            return quarters, imports
        distinct, places = np.unique(quarters, return_inverse=True)
        days = [day_of(quarter) for quarter in distinct.tolist()]
        ordinals = np.array([day.toordinal() for day in days])[places]
        after, up_to = self._imports
        rows = MeterDay.objects.filter(
            ean__in=eans[quarters > 0].tolist(), day__in=set(days), meter_import__gt=after, meter_import__lte=up_to
        )
        ordinal = Func(F("day"), template="(%(expressions)s - date '0001-01-01' + 1)", output_field=IntegerField())
        versions = read_columns(_Versions, rows.order_by("-meter_import_id"), ordinal=ordinal)
        versions = versions[versions.ordinal == ordinals[np.searchsorted(eans, versions.ean)]]
        return quarters, pick(versions.meter_import_id, locate(versions.ean, eans))
