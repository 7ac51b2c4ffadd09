"""What the packages above ask of the meter data."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db.models import Max
from numpy.typing import NDArray

from foundation.calendar import first_quarter, quarters_of
from metering.block import MISSING, MeterBlock, Watts
from metering.models import MeterDay, MeterImport
from metering.storage import ARRAY_FIELDS, latest_days, unpack
from metering.values import DAYS_AT_ONCE, SLOTS, Channel, Quality, day_number


def latest_import_id() -> int:
    """The imports up to this one will never change, and no other will come between them. 0 if there is none."""
    return MeterImport.objects.aggregate(latest=Max("pk"))["latest"] or 0


def read_net(eans: NDArray[np.int64], days: Sequence[date], *, up_to_import: int) -> MeterBlock:
    """The values that count in settlement, for sorted EANs and days, as they stood after an import."""
    spans = [quarters_of(day) for day in days]
    quarters = np.array([quarter for span in spans for quarter in span], np.int64)
    ends = np.cumsum([len(span) for span in spans]).tolist()
    numbers = np.array([day_number(day) for day in days], np.int64)

    found: dict[Channel, Watts] = {}
    step = max(DAYS_AT_ONCE // max(len(days), 1), 1)
    for start in range(0, len(eans), step):
        part = eans[start : start + step]
        values = latest_days(np.repeat(part, len(days)), np.tile(numbers, len(part)), up_to_import=up_to_import)
        all_validated = not values.qualities.any()
        for channel, watts in values.watts.items():
            if not all_validated:
                watts[values.quality(channel) == Quality.UNVALIDATED.value] = MISSING
            if channel not in found:
                found[channel] = np.full((len(eans), len(quarters)), MISSING, np.int32)
            by_day = watts.reshape(len(part), len(days), SLOTS)
            for place, (span, end) in enumerate(zip(spans, ends, strict=True)):
                found[channel][start : start + step, end - len(span) : end] = by_day[:, place, : len(span)]
    return MeterBlock(eans, quarters, *(found.get(channel) for channel in Channel))


@dataclass(frozen=True)
class MeterValue:
    quarter: int
    channel: Channel
    watts: int
    quality: Quality
    import_id: int


def day_values(ean: str, day: date, *, up_to_import: int) -> list[MeterValue]:
    """A day's values as they stood after an import, each with the import that brought it."""
    versions = MeterDay.objects.filter(ean=int(ean), day=day, meter_import__lte=up_to_import).order_by("meter_import")
    rows = list(versions.values_list("meter_import", *ARRAY_FIELDS))
    values = unpack(len(rows), [(place, *row[1:]) for place, row in enumerate(rows)])
    found = []
    for channel, watts in values.watts.items():
        quality = values.quality(channel)
        differs = (watts != watts[-1]) | (quality != quality[-1])
        since = (differs * np.arange(1, len(rows) + 1)[:, None]).max(axis=0)
        found += [
            MeterValue(
                first_quarter(day) + slot,
                channel,
                int(watts[-1, slot]),
                Quality(quality[-1, slot]),
                rows[since[slot]][0],
            )
            for slot in np.flatnonzero(watts[-1] != MISSING).tolist()
        ]
    return sorted(found, key=lambda value: (value.quarter, value.channel))
