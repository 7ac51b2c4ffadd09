"""A point's values over some days, with their quality and versions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

from foundation.calendar import quarters_of, start_of
from metering.block import MISSING
from metering.models import MeterDay
from metering.storage import ARRAY_FIELDS, unpack
from metering.values import Channel, DayValues, Quality
from metering.viewing.access import Meter, needs_on
from registry.models import Service
from registry.terms import Direction


@dataclass(frozen=True)
class Reading:
    """One quarter. `earlier_w` is the net value that its import replaced, if there was one."""

    quarter: int
    quality: str = "missing"
    net_w: int | None = None
    offtake_w: int | None = None
    injection_w: int | None = None
    meter_import: int | None = None
    earlier_w: int | None = None

    @property
    def start(self) -> datetime:
        return start_of(self.quarter)

    @property
    def counts(self) -> bool:
        """In settlement."""
        return self.quality in ("validated", "estimated")


@dataclass(frozen=True)
class Version:
    day: date
    meter_import: int
    added: int
    changed: int


@dataclass(frozen=True)
class History:
    readings: list[Reading]
    versions: list[Version]


def history_of(meter: Meter, days: Sequence[date], *, up_to_import: int | None = None) -> History:
    """The caller decides who may see these days."""
    stored = MeterDay.objects.filter(ean=int(meter.ean), day__in=days).order_by("meter_import_id")
    if up_to_import is not None:
        stored = stored.filter(meter_import__lte=up_to_import)
    rows = defaultdict(list)
    for day, *row in stored.values_list("day", "meter_import_id", *ARRAY_FIELDS):
        rows[day].append(row)
    history = History([], [])
    for day, needs in zip(days, needs_on(Service.objects.filter(delivery_point__ean=meter.ean), days), strict=True):
        # The first row stands for the time before any import.
        values = unpack(len(rows[day]) + 1, [(place, *row[1:]) for place, row in enumerate(rows[day], 1)])
        imports = [None, *(row[0] for row in rows[day])]
        differs = np.diff(values.qualities, axis=0) != 0
        had_value = np.zeros(differs.shape, bool)
        for watts in values.watts.values():
            differs |= watts[1:] != watts[:-1]
            had_value |= watts[:-1] != MISSING
        history.versions.extend(
            Version(day, number, int((change & ~had).sum()), int((change & had).sum()))
            for number, change, had in zip(imports[1:], differs, had_value, strict=True)
        )
        since = (differs * np.arange(1, len(imports))[:, None]).max(axis=0, initial=0).tolist()
        history.readings.extend(_readings(day, values, needs or _reported(values), imports, since))
    return history


def _reported(values: DayValues) -> Direction:
    """A point without a service needs the directions that it has."""
    if Channel.INJECTION not in values.watts:
        return Direction.OFFTAKE
    return Direction.COMBINED if Channel.OFFTAKE in values.watts else Direction.INJECTION


def _readings(
    day: date, values: DayValues, needs: Direction, imports: list[int | None], since: list[int]
) -> Iterator[Reading]:
    net, quality = values.net(needs)
    shown = net[-1], values.of(Channel.OFFTAKE)[-1], values.of(Channel.INJECTION)[-1]
    for slot, quarter in enumerate(quarters_of(day)):
        now, offtake, injection = (_watts(watts[slot]) for watts in shown)
        grade = "missing" if now is None else Quality(quality[-1, slot]).name.lower()
        earlier = _watts(net[max(since[slot] - 1, 0), slot])
        yield Reading(quarter, grade, now, offtake, injection, imports[since[slot]], earlier)


def _watts(value: np.int32) -> int | None:
    return None if value == MISSING else int(value)
