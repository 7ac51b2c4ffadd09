"""What an import understood of its files, gathered while the days pass by."""

import zlib
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foundation.calendar import Month, first_quarter, format_quarter, quarters_of
from foundation.columns import Ints
from foundation.power import format_kw
from metering.block import MISSING
from metering.values import DayValues, Quality, numbered_day

SAMPLES = 10


@dataclass
class Survey:
    """Days are counted per point. `fingerprint` sums up the stored values that the files touch."""

    new: int = 0
    changed: int = 0
    unchanged: int = 0
    partial: int = 0
    fingerprint: int = 0
    formats: list[tuple[str, str]] = field(default_factory=list)
    qualities: Counter[str] = field(default_factory=Counter)
    days: set[int] = field(default_factory=set)
    changed_days: set[int] = field(default_factory=set)
    samples: list[dict[str, str]] = field(default_factory=list)

    def add(
        self, eans: Ints, days: Ints, old: DayValues, new: DayValues, merged: DayValues, changed: NDArray[np.bool_]
    ) -> None:
        stated, known = new.counts() > 0, old.counts() > 0
        self.new += int((changed & ~known).sum())
        self.changed += int((changed & known).sum())
        self.unchanged += int((stated & ~changed).sum())
        self.days.update(np.unique(days[stated]).tolist())
        self.changed_days.update(np.unique(days[changed]).tolist())
        for array in (*(old.watts[channel] for channel in sorted(old.watts)), old.qualities):
            self.fingerprint = zlib.crc32(np.ascontiguousarray(array).data, self.fingerprint)
        for channel, watts in new.watts.items():
            found = new.quality(channel)[watts != MISSING]
            self.qualities.update({one.name.lower(): int(np.count_nonzero(found == one.value)) for one in Quality})
        if stated.any():
            distinct, codes = np.unique(days, return_inverse=True)
            lengths = np.array([len(quarters_of(numbered_day(day))) for day in distinct])[codes]
            filled = np.logical_or.reduce([watts != MISSING for watts in merged.watts.values()]).sum(axis=1)
            self.partial += int((stated & (filled < lengths)).sum())
        for row in np.flatnonzero(stated)[: SAMPLES - len(self.samples)].tolist():
            self._sample(int(eans[row]), first_quarter(numbered_day(days[row])), new[np.array([row])])

    def _sample(self, ean: int, first: int, day: DayValues) -> None:
        found = sorted(
            (slot, channel) for channel, watts in day.watts.items() for slot in np.flatnonzero(watts[0] != MISSING)
        )
        self.samples += [
            {
                "ean": f"{ean:018}",
                "start": format_quarter(first + int(slot)),
                "direction": channel.field,
                "kw": format_kw(int(day.watts[channel][0, slot])),
                "quality": Quality(day.quality(channel)[0, slot]).name.lower(),
            }
            for slot, channel in found[: SAMPLES - len(self.samples)]
        ]

    @property
    def changed_months(self) -> set[Month]:
        return {Month.of(numbered_day(day)) for day in self.changed_days}

    def as_details(self) -> dict[str, Any]:
        first, last = (numbered_day(edge(self.days)).isoformat() for edge in (min, max))
        return {
            "files": [{"name": name, "format": kind} for name, kind in self.formats],
            "first_day": first,
            "last_day": last,
            "days_with_gaps": self.partial,
            "qualities": dict(self.qualities),
            "samples": self.samples,
        }
