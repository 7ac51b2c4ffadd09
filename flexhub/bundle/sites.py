"""Head points, supply and pass-throughs, as the run saw them on the days of the activations and on no others."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby

import numpy as np
from django.db.models import F

from flexhub.bundle.scope import Eans
from flexhub.bundle.tables import Tables
from foundation.bulk import read_columns
from foundation.columns import Columns, Ints, group_starts, locate, pick
from registry.models import DeliveryPoint
from registry.regime.extract import Extract
from registry.regime.rules import Reason
from registry.terms import Role, Split, SupplyDirection, Voltage
from settlement.calculation.measure import REGIONS, PartPlan
from settlement.calculation.parts import Part

STAND_IN = "Stand-in"


@dataclass(frozen=True, eq=False)
class _Days(Columns):
    """A head point on a day."""

    head: Ints
    day: Ints
    injection_head: Ints
    dso: Ints
    region: Ints
    on_transmission_grid: Ints
    corrected_model: Ints
    gross: Ints
    passed_through: Ints
    offtake_supplier: Ints
    offtake_brp: Ints
    injection_supplier: Ints
    injection_brp: Ints

    def distinct(self) -> "_Days":
        order = np.lexsort((self.day, self.head))
        return self[order[group_starts([self.head[order], self.day[order]])]]

    def periods(self, *names: str) -> Iterator[tuple[str, dict[str, date], list[int]]]:
        """For distinct days: each head point's runs of days with the same values in these columns."""
        columns = [self.head, *(getattr(self, name) for name in names)]
        starts = group_starts(columns)
        ends = np.append(starts[1:], len(self))[: len(starts)] - 1
        rows = np.stack([self.day[starts], self.day[ends], *(column[starts] for column in columns)], axis=1)
        for first, last, head, *values in rows.tolist():
            yield f"{head:018}", {"first_day": date.fromordinal(first), "last_day": date.fromordinal(last)}, values


class Sites:
    """A head point with submeters can turn up in several chunks, so it waits until `finish`."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        submeters = DeliveryPoint.objects.exclude(ean=F("head_point__ean"))
        self._with_submeters = read_columns(Eans, submeters, ean="head_point__ean").ean
        self._waiting = _Days.concat([])
        self.supplied_by: set[tuple[int, int]] = set()

    def add(self, plans: dict[Part, PartPlan], register: Extract) -> None:
        days = _Days.concat([_on_day(part.day, plan, register) for part, plan in plans.items()]).distinct()
        waits = np.isin(days.head, self._with_submeters)
        self._waiting = _Days.concat([self._waiting, days[waits]]).distinct()
        self._write(days[~waits])

    def finish(self) -> None:
        self._write(self._waiting)

    def _write(self, days: _Days) -> None:
        self._write_head_points(days)
        for head, period, [passed_through] in days.periods("passed_through"):
            if passed_through:
                self._tables.add("pass_through", head_point=head, **period)
        for head, period, ids in days.periods("offtake_supplier", "offtake_brp", "injection_supplier", "injection_brp"):
            offtake, injection = (ids[0], ids[1]), (ids[2], ids[3])
            apart = {SupplyDirection.OFFTAKE: offtake, SupplyDirection.INJECTION: injection}
            for direction, (supplier, brp) in (
                {SupplyDirection.BOTH: offtake} if offtake == injection else apart
            ).items():
                if supplier:
                    self.supplied_by.add((supplier, brp))
                    parties = {
                        "supplier": self._tables.party(supplier, Role.SUPPLIER),
                        "brp": self._tables.party(brp, Role.BRP),
                    }
                    self._tables.add("supply", head_point=head, direction=direction, **parties, **period)

    def _write_head_points(self, days: _Days) -> None:
        found = days.periods("injection_head", "dso", "region", "on_transmission_grid", "corrected_model", "gross")
        for head, periods in groupby(found, lambda each: each[0]):
            rows = list(periods)
            for _head, period, (injection, dso, region, transmission, corrected_model, gross) in rows:
                self._tables.add(
                    "head_points",
                    ean=head,
                    dso=self._tables.party(dso, Role.TSO if transmission else Role.DSO),
                    region=REGIONS[region],
                    voltage=Voltage.HV if transmission else Voltage.MV,
                    grid_user=STAND_IN,
                    offtake_kva=0,
                    injection_kva=0,
                    injection_ean="" if injection == int(head) else f"{injection:018}",
                    split=Split.GROSS if gross else Split.NET,
                    corrected_model=bool(corrected_model),
                    **(period if len(rows) > 1 else dict.fromkeys(period)),
                )


def _on_day(day: date, plan: PartPlan, register: Extract) -> _Days:
    services, behind, terms = plan.services, plan.arrangements, register.terms.on(day)
    return _Days(
        head=services.head,
        day=np.full(len(services), day.toordinal()),
        injection_head=services.injection_head,
        dso=services.dso,
        region=np.select([services.region == region for region in REGIONS], list(range(len(REGIONS)))),
        on_transmission_grid=services.on_transmission_grid.astype(np.int64),
        corrected_model=pick(terms.corrected_model, locate(terms.head, services.head)).astype(np.int64),
        gross=behind.gross.astype(np.int64),
        passed_through=(behind.reason == Reason.PASS_THROUGH_DECLARED).astype(np.int64),
        offtake_supplier=behind.offtake_supplier,
        offtake_brp=behind.offtake_brp,
        injection_supplier=behind.injection_supplier,
        injection_brp=behind.injection_brp,
    )
