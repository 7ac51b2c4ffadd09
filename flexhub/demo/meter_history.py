"""A virtual submeter, and last year's values of a few sites for the report on net offtake."""

from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from django.db.models import F, Min, QuerySet
from django.utils.translation import gettext_noop

from flexhub.invented.parties import DSOS
from foundation.calendar import DAY, first_quarter
from foundation.columns import Ints
from foundation.identifiers import with_check_digit
from foundation.power import format_kw
from foundation.problems import Problems
from metering.models import MeterDay
from metering.operations import import_meter_files
from metering.queries import latest_import_id, read_net
from metering.values import SLOTS
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import DeliveryPoint
from registry.points.models import Submeter
from registry.terms import Direction, Region, Voltage

_SITES = 6
_VIRTUAL_DAYS = 14
_VIRTUAL_EAN = with_check_digit("54999972999999999")

Row = tuple[str, date, Ints]


def fill(*, today: date, now: datetime) -> None:
    points = DeliveryPoint.objects.filter(
        head_point__dso__enterprise_number=DSOS[Region.FLANDERS].number,
        head_point__voltage=Voltage.MV,
        services__period__contains=today - _VIRTUAL_DAYS * DAY,
    )
    points = points.order_by("ean").distinct()
    rows = [*_last_year(points, today), *_above_a_submeter(points, today)]
    lines = [",".join(["ean,day,direction,unit", *map(str, range(1, SLOTS + 1))])]
    for ean, day, watts in rows:
        cells = [*map(format_kw, watts.tolist()), *[""] * (SLOTS - len(watts))]
        lines.append(",".join([ean, str(day), "net", "kW", *cells]))
    with TemporaryDirectory() as folder:
        path = Path(folder) / "history.csv"
        path.write_text("\n".join(lines))
        known = {ean: ean for ean, _day, _watts in rows}
        import_meter_files([(path, path.name)], known_eans=known, problems=Problems(), source="Demo")


def _net(ean: str, day: date) -> Ints:
    block = read_net(np.array([int(ean)]), [day], up_to_import=latest_import_id())
    return np.asarray(block.net(Direction.COMBINED)[0], np.int64)


def _last_year(points: QuerySet[DeliveryPoint], today: date) -> Iterator[Row]:
    """Each site's first week again and again, on the days before it."""
    for ean in points.values_list("ean", flat=True)[:_SITES]:
        first = MeterDay.objects.filter(ean=int(ean)).aggregate(first=Min("day"))["first"]
        week = [_net(ean, first + number * DAY) for number in range(7)]
        day = date(today.year - 1, 1, 1)
        while day < first and day.year < today.year:
            yield ean, day, np.resize(week[(day - first).days % 7], first_quarter(day + DAY) - first_quarter(day))
            day += DAY


def _above_a_submeter(points: QuerySet[DeliveryPoint], today: date) -> Iterator[Row]:
    """The head meter's values: the submeter's and the rest of the site, which the virtual submeter then shows."""
    for real in points.exclude(ean=F("head_point__ean"))[:1]:
        first = today - _VIRTUAL_DAYS * DAY
        with change(COMMAND_LINE, gettext_noop("Worked out virtual submeters")):
            point = DeliveryPoint.objects.create(ean=_VIRTUAL_EAN, head_point=real.head_point)
            Submeter.objects.create(delivery_point=point, virtual=True, mid_meter=False, installed_on=first)
        for day in (first + number * DAY for number in range(_VIRTUAL_DAYS)):
            watts = _net(real.ean, day)
            rest = 60_000 - 25_000 * np.cos(np.linspace(0, 2 * np.pi, len(watts)))
            yield real.head_point.ean, day, watts + rest.astype(np.int64)
