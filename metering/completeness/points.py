"""The points behind one grid operator's gaps."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from metering.completeness.queries import Coverage
from metering.labels import meter_class


@dataclass(frozen=True, slots=True)
class Incomplete:
    ean: str
    meters: str
    missing_quarters: int
    incomplete_days: int
    first_gap: date
    pattern: int  # its row in the coverage


def incomplete_points(found: Coverage, day: date | None = None) -> list[Incomplete]:
    """By EAN, with their figures for the whole month. A day keeps those that lack something on it."""
    lacking = found.missing[:, [day in (None, one) for one in found.days]].any(axis=1)
    points = []
    for pattern in np.flatnonzero(lacking).tolist():
        gaps = np.flatnonzero(found.missing[pattern])
        facts = meter_class(found.amr[pattern]), int(found.missing[pattern].sum()), len(gaps), found.days[gaps[0]]
        points += [Incomplete(f"{ean:018}", *facts, pattern) for ean in found.eans[pattern]]
    return sorted(points, key=lambda point: point.ean)
