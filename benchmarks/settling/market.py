"""A low-voltage market that can grow. Four FSPs each call their group of homes for one hour on 20 days of a month."""

from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np
from django.db import connection, models, transaction

from foundation.calendar import BRUSSELS, Month, days_from, quarter_of
from foundation.columns import Ints
from foundation.identifiers import enterprise_number_from, with_check_digit
from foundation.periods import period
from metering.block import MISSING
from metering.models import MeterImport
from metering.queries import latest_import_id
from metering.storage import store_days
from metering.values import SLOTS, Channel, DayValues, day_number
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import (
    Agreement,
    Assignment,
    ConnectionTerms,
    DeliveryPoint,
    Group,
    HeadPoint,
    Party,
    Service,
    SupplyContract,
)
from registry.terms import AgreementKind, Baseline, Product, Region, Role, SupplyDirection, Voltage
from settlement.activations.models import Activation, Notice, NoticeLine
from settlement.calculation.kinds import Kind

MONTH = Month(2025, 6)
FSPS, SUPPLIERS, BRPS = 4, 11, 5
# Two days in three, also in the month before, since a run looks at that too.
CALLED_ON = [
    day
    for day in (*days_from(date(2025, 5, 1), date(2025, 5, 20)), *days_from(MONTH.first_day, MONTH.last_day))
    if day.day % 3
]
METERED_ON = list(days_from(date(2025, 5, 23), MONTH.last_day))
MAX_UP_W, MAX_DOWN_W = 2500, 1500
_RESPONSE_W = 1000
_QUARTERS = 96  # no clock changes in these months
_CURVES = 8192
_POINTS_AT_ONCE = 1000
_SINCE = period(date(2020, 1, 1))


def _hour(day: date, fsp: int) -> int:
    return 7 + (5 * day.day + fsp) % 12


class Market:
    """Points are numbered from 1, in EAN order, and that number is the id of each of their rows."""

    def __init__(self, *, both_directions: bool) -> None:
        self.eans: Ints = np.zeros(0, np.int64)
        self._both_directions = both_directions
        self._chance = np.random.default_rng(1)
        # Homes with solar panels, so that volumes fall on both sides of the meter.
        sun = np.maximum(np.sin((np.arange(SLOTS) - 24) * np.pi / 60), 0) * self._chance.integers(0, 1200, (_CURVES, 1))
        self._curves = (self._chance.gamma(3, 400, (_CURVES, SLOTS)) - sun).astype(np.int32)
        with change(COMMAND_LINE, "Made the market"):
            self.tso = _party([Role.TSO, Role.FRP])
            self.dsos = [_party([Role.DSO]) for _ in Region]
            self.fsps = [_party([Role.FSP]) for _ in range(FSPS)]
            self.suppliers = [_party([Role.SUPPLIER]) for _ in range(SUPPLIERS)]
            self.brps = [_party([Role.BRP]) for _ in range(BRPS)]
            self.groups = [self._set_up(place, fsp) for place, fsp in enumerate(self.fsps)]

    def _set_up(self, place: int, fsp: Party) -> Group:
        own = {"fsp": fsp, "brp_fsp": self.brps[place], "period": _SINCE}
        Agreement.objects.create(kind=AgreementKind.BRP_DESIGNATION, **own)
        Agreement.objects.create(kind=AgreementKind.OPT_OUT, supplier=self.suppliers[0], brp_source=self.brps[0], **own)
        ean = with_check_digit(f"5499997{place:010}")
        group = Group.objects.create(fsp=fsp, ean=ean, name="Homes", product=Product.MFRR, period=_SINCE)
        for day in CALLED_ON:
            start = datetime.combine(day, time(_hour(day, place)), BRUSSELS)
            activation = Activation.objects.create(
                reference=f"{day}-{place}",
                fsp=fsp,
                kind=Kind.MFRR_FREE,
                requested_at=start - timedelta(minutes=10),
                start=start,
                end=start + timedelta(hours=1),
                ordered_w=[0] * 4,
            )
            notice = Notice.objects.create(activation=activation, final=True, recorded_at=activation.end)
            first = quarter_of(start)
            NoticeLine.objects.create(
                notice=notice, ean=int(ean), first_quarter=first, last_quarter=first + 3, notified_w=_RESPONSE_W
            )
        return group

    def grow_to(self, size: int) -> None:
        numbers = np.arange(len(self.eans) + 1, size + 1)
        eans = [with_check_digit(f"5499998{number:010}") for number in numbers.tolist()]
        self.eans = np.append(self.eans, np.array(eans, np.int64))
        self._register(numbers, eans)
        self.import_meter_values(numbers, METERED_ON)
        with change(COMMAND_LINE, "Fitted the orders to the market"):
            # The homes deliver more than the order in three quarters of four, so those are scaled.
            Activation.objects.update(ordered_w=[watts * size // FSPS for watts in (1100, 800, 700, 600)])
        with connection.cursor() as cursor:
            # As autovacuum and the checkpointer would have done by the time of a run.
            cursor.execute("VACUUM ANALYZE")
            cursor.execute("CHECKPOINT")

    @transaction.atomic
    def _register(self, numbers: Ints, eans: list[str]) -> None:
        def among(rows: Any, place: str = "n") -> str:
            values = ", ".join(str(row.pk) if isinstance(row, models.Model) else f"'{row}'" for row in rows)
            return f"(ARRAY[{values}])[1 + {place} %% {len(rows)}]"

        with connection.cursor() as cursor:
            # No history and no checks across rows: they are not what is timed, and would take minutes.
            cursor.execute("SET LOCAL session_replication_role = replica")

            def insert(model: type[models.Model], worked_out: dict[str, str], **same: Any) -> None:
                worked_out |= {"id": "n"}
                fields = [field for field in model._meta.concrete_fields if field.name not in worked_out]
                values = [f.get_db_prep_save(same.get(f.name, f.get_default()), connection) for f in fields]
                columns = [field.column for field in (*fields, *map(model._meta.get_field, worked_out))]  # type: ignore[union-attr]
                cursor.execute(
                    f"INSERT INTO {model._meta.db_table} ({', '.join(map(str, columns))})"
                    f" SELECT {'%s, ' * len(fields)} {', '.join(worked_out.values())}"
                    " FROM unnest(%s::bigint[], %s::text[]) AS point (n, ean)",
                    [*values, numbers.tolist(), eans],
                )

            grid = {"ean": "ean", "dso": among(self.dsos), "region": among(list(Region))}
            insert(HeadPoint, grid, voltage=Voltage.LV)
            insert(DeliveryPoint, {"ean": "ean", "head_point": "n"})
            home = {"grid_user": "Home", "offtake_va": 9200, "injection_va": 9200}
            insert(ConnectionTerms, {"head_point": "n"}, period=_SINCE, **home)
            supply = {"supplier": among(self.suppliers), "brp": among(self.brps, f"n %% {SUPPLIERS}")}
            insert(SupplyContract, {"head_point": "n", **supply}, period=_SINCE, direction=SupplyDirection.BOTH)
            powers = dict.fromkeys(["max_up_w", "qualified_up_w"], MAX_UP_W)
            powers |= dict.fromkeys(["max_down_w", "qualified_down_w"], MAX_DOWN_W)
            service = {"period": _SINCE, "product": Product.MFRR, "baseline": Baseline.HIGH_X_OF_Y, **powers}
            insert(Service, {"delivery_point": "n", "fsp": among(self.fsps)}, **service)
            insert(Assignment, {"service": "n", "group": among(self.groups)}, period=_SINCE)

    def import_meter_values(self, numbers: Ints, days: list[date]) -> None:
        """New values for these points and days, each time."""
        response = np.zeros((FSPS, len(days), SLOTS), np.int32)
        for fsp in range(FSPS):
            for place, day in enumerate(days):
                response[fsp, place, 4 * _hour(day, fsp) :][:4] = _RESPONSE_W * (day in CALLED_ON)
        day_numbers, stored = np.array([day_number(day) for day in days]), len(numbers) * len(days)
        with change(COMMAND_LINE, "Made meter values"):
            counts = {"values_read": stored * _QUARTERS, "days_stored": stored, "points": len(numbers)}
            made = MeterImport.objects.create(pk=latest_import_id() + 1, source="benchmark", files=[], **counts)
            for start in range(0, len(numbers), _POINTS_AT_ONCE):
                some = numbers[start : start + _POINTS_AT_ONCE]
                net = self._curves[self._chance.integers(0, _CURVES, (len(some), len(days)))] - response[some % FSPS]
                eans = np.repeat(self.eans[some - 1], len(days))
                store_days(eans, np.tile(day_numbers, len(some)), self._values(net), import_id=made.pk)

    def _values(self, net: np.ndarray) -> DayValues:
        net = net.reshape(-1, SLOTS)
        watts = {Channel.NET: net}
        if self._both_directions:
            watts = {Channel.OFFTAKE: np.maximum(net, 0), Channel.INJECTION: np.maximum(-net, 0)}
        for values in watts.values():
            values[:, _QUARTERS:] = MISSING
        return DayValues(watts, np.zeros(net.shape, np.uint8))


def _party(roles: list[Role]) -> Party:
    number = Party.objects.count() + 1
    named = {"enterprise_number": enterprise_number_from(f"097{number:05}"), "name": f"Party {number}"}
    return Party.objects.create(roles=[str(role) for role in roles], **named)
