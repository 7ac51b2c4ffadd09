"""A chunk's services, notices and decisions, as rows of a market folder."""

from collections import defaultdict
from datetime import date

import numpy as np

from flexhub.bundle.scope import Scope
from flexhub.bundle.tables import Tables
from foundation.calendar import DAY, first_quarter, format_quarter
from foundation.columns import Ints
from foundation.power import to_kw
from registry.regime.extract import Services
from registry.terms import Role
from settlement.activations.models import Activation, ExcludedDay, ZeroCount
from settlement.calculation.baselines import HighXOfY
from settlement.calculation.days import passed_over
from settlement.calculation.measure import Basis, Chunk, Measurement
from settlement.calculation.parts import common
from settlement.explanations import pinned
from settlement.explanations.sight import grounds_on

# The calculation only asks whether a notice gives a point any volume.
TAKES_PART_KW = 1
_EARLIEST = date(2000, 1, 1)


def period_of(first: int, last: int) -> dict[str, date | None]:
    last_day = date.fromordinal(last)
    return {
        "first_day": max(date.fromordinal(first), _EARLIEST),
        "last_day": None if last_day == date.max else last_day,
    }


class Points:
    def __init__(self, scope: Scope, tables: Tables) -> None:
        self._scope, self._tables = scope, tables
        self._on_submeter: set[tuple[int, int]] = set()
        self._on_head_meter: list[Ints] = []

    def add(self, measurement: Measurement, chunk: Chunk) -> None:
        """The chunk is the run's own, of which the measurement has some points."""
        used = np.concatenate([plan.services.id for plan in measurement.plans.values()])
        services = chunk.register.services[np.isin(chunk.register.services.id, used)]
        self._services(services[np.lexsort((services.first, services.product, services.point))])
        self._notices(measurement)
        self._afrr_volumes(measurement)
        self._excluded_days(measurement, chunk)

    def finish(self) -> None:
        """The register only took a service on both a head meter and a submeter with the FRP's leave."""
        both = set()
        heads = [head for head, _fsp in self._on_submeter]
        for pairs in self._on_head_meter:
            both |= self._on_submeter & set(map(tuple, pairs[np.isin(pairs[:, 0], heads)].tolist()))
        for head, fsp in sorted(both):
            party = self._tables.party(fsp, Role.FSP)
            self._tables.add("meter_combinations", head_point=f"{head:018}", fsp=party, first_day=_EARLIEST)

    def _services(self, services: Services) -> None:
        pairs, on_head = np.stack([services.head, services.fsp], axis=1), services.point == services.head
        self._on_head_meter.append(pairs[on_head])
        self._on_submeter |= set(map(tuple, pairs[~on_head].tolist()))
        columns = {name: values.tolist() for name, values in services.arrays().items()}
        for values in zip(*columns.values(), strict=True):
            row = dict(zip(columns, values, strict=True))
            self._tables.add(
                "services",
                delivery_point=f"{row['point']:018}",
                head_point=f"{row['head']:018}",
                fsp=self._tables.party(row["fsp"], Role.FSP),
                max_up_kw=to_kw(row["max_up"]),
                max_down_kw=to_kw(row["max_down"]),
                **{name: row[name] for name in ("product", "baseline", "monday_category", "direction")},
                **period_of(row["first"], row["last"]),
            )

    def _notices(self, measurement: Measurement) -> None:
        reasons = self._zero_count_reasons(measurement.eans)
        plans = {part.order: plan for part, plan in reversed(measurement.plans.items())}
        for order, plan in reversed(plans.items()):
            reference, services = self._scope.activations[order.id].reference, plan.services
            # A notice may name a point only for days in the pool. It then takes part in all quarters.
            firsts = np.maximum(services.first, order.days[0].toordinal()).tolist()
            lasts = np.minimum(services.last, order.days[-1].toordinal()).tolist()
            spans = {days: _span(order.quarters, *days) for days in set(zip(firsts, lasts, strict=True))}
            for point, first, last in zip(services.point.tolist(), firsts, lasts, strict=True):
                line = {"ean": f"{point:018}", "notified_kw": TAKES_PART_KW, **spans[first, last]}
                self._tables.add("notices", activation=reference, **line)
            for point in services.point[plan.basis == Basis.COUNTED_AS_ZERO].tolist():
                reason = reasons.get((order.id, point), "Counted as zero in this run")
                self._tables.add("zero_counts", activation=reference, delivery_point=f"{point:018}", reason=reason)

    def _afrr_volumes(self, measurement: Measurement) -> None:
        """Of a withheld point only the limited volume, which the FSP already knows."""
        for part, plan in measurement.plans.items():
            if (samples := plan.samples) is None:
                continue
            starts = list(map(format_quarter, part.quarters))
            for row in np.flatnonzero(plan.metered):
                volume, measured = samples.volume[row], samples.measured[row]
                if samples.ean[row] in self._scope.withheld:
                    volume, measured = (
                        np.clip(volume, -plan.services.max_down[row], plan.services.max_up[row]),
                        0 * measured,
                    )
                for place, start in enumerate(starts):
                    self._tables.add(
                        "afrr_volumes",
                        delivery_point=f"{samples.ean[row]:018}",
                        start=start,
                        volume_kw=to_kw(volume[place]),
                        measured_kw=to_kw(measured[place]),
                        missing_steps=int(samples.missing[row, place]),
                    )

    def _zero_count_reasons(self, eans: Ints) -> dict[tuple[int, int], str]:
        counts = ZeroCount.visible_to(self._scope.actor).filter(activation__in=self._scope.orders, **_near(eans))
        rows = counts.values_list("activation", "delivery_point__ean", "reason")
        return {(activation, int(ean)): reason for activation, ean, reason in rows}

    def _excluded_days(self, measurement: Measurement, chunk: Chunk) -> None:
        """The days that a baseline passed over, unless an activation in the bundle already sees to that."""
        actor, eans = self._scope.actor, chunk.history.points.ean
        skipped: dict[date, np.ndarray] = defaultdict(lambda: np.zeros(len(eans), bool))
        for part, plan in measurement.plans.items():
            for places, method in plan.methods:
                if isinstance(method, HighXOfY):
                    rows = np.searchsorted(eans, plan.services.point[places])
                    monday_category = bool(plan.services.monday_category[places[0]])
                    for back, points in passed_over(part.day, monday_category, method.considered):
                        skipped[part.day - back * DAY][rows[points]] = True
        calls = pinned.calls_of(self._scope.plan, chunk)
        names = dict(
            Activation.visible_to(actor).filter(pk__in=calls.activation.tolist()).values_list("pk", "reference")
        )
        decided = ExcludedDay.visible_to(actor).filter(day__in=skipped, **_near(eans))
        rows_of_reasons = [] if actor.role is Role.FSP else decided.values_list("delivery_point__ean", "day", "reason")
        stated = {(int(ean), day): reason for ean, day, reason in rows_of_reasons}
        for day, points in sorted(skipped.items()):
            grounds = grounds_on(day, chunk.history, calls, actor)
            reasons = np.where(grounds.activated, "Took part in an activation", "").astype(object)
            for activation, called in grounds.activations.items():
                if activation in self._scope.orders:
                    points &= ~called
                elif activation in names:
                    reasons[called] = f"Took part in activation {names[activation]}"
            for ean, reason in zip(eans[points].tolist(), reasons[points], strict=True):
                why = reason or stated.get((ean, day), "")
                self._tables.add("excluded_days", delivery_point=f"{ean:018}", day=day, reason=why)


def _near(eans: Ints) -> dict[str, tuple[str, str]]:
    return {"delivery_point__ean__range": (f"{eans[0]:018}", f"{eans[-1]:018}")}


def _span(quarters: range, first: int, last: int) -> dict[str, str]:
    span = common(quarters, range(first_quarter(date.fromordinal(first)), first_quarter(date.fromordinal(last + 1))))
    times = {"start": format_quarter(span.start), "end": format_quarter(span.stop)}
    return dict.fromkeys(times, "") if span == quarters else times
