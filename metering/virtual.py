"""Virtual submeters: the head meter less all real submeters.

Their days are stored like any others, by the import that changed a term, so a pinned import always reads the same.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db.models import Exists, OuterRef

from foundation.columns import Ints
from metering.block import MISSING
from metering.models import Derivation, MeterDay
from metering.storage import latest_days, store_days
from metering.summaries import summarise
from metering.values import SLOTS, Channel, DayValues, Quality, day_number
from registry.models import ConnectionTerms, DeliveryPoint, Service
from registry.points.models import Submeter
from registry.terms import Direction


@dataclass(frozen=True)
class Term:
    ean: str
    needs: Direction
    since: date | None = None


@dataclass(frozen=True)
class Formula:
    ean: str
    head: Term
    submeters: tuple[Term, ...]

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.head, *self.submeters

    def __str__(self) -> str:
        return " - ".join(f"{term.ean} {term.needs} {term.since or ''}".strip() for term in self.terms)


def formulas(ean: str = "") -> list[Formula]:
    """Of all virtual submeters, or of this one."""
    virtual = Submeter.objects.filter(virtual=True, **{"delivery_point__ean": ean} if ean else {})
    injects = ConnectionTerms.objects.filter(head_point=OuterRef("delivery_point__head_point"), injection_va__gt=0)
    sites = list(virtual.values_list("delivery_point__ean", "delivery_point__head_point__ean", Exists(injects)))
    if not sites:
        return []
    behind = DeliveryPoint.objects.filter(head_point__in=virtual.values("delivery_point__head_point"))
    served = defaultdict(set)
    for point, direction in Service.objects.filter(delivery_point__in=behind).values_list(
        "delivery_point__ean", "direction"
    ):
        served[point].add(Direction(direction))

    def needs(point: str, otherwise: Direction = Direction.COMBINED) -> Direction:
        directions = served[point] or {otherwise}
        return next(iter(directions)) if len(directions) == 1 else Direction.COMBINED

    real = defaultdict(list)
    meters = behind.exclude(meter__virtual=True).order_by("ean")
    for head, point, since in meters.values_list("head_point__ean", "ean", "meter__installed_on"):
        if point != head:
            real[head].append(Term(point, needs(point), since))
    return [
        Formula(own, Term(head, needs(head, Direction.COMBINED if both else Direction.OFFTAKE)), tuple(real[head]))
        for own, head, both in sorted(sites)
    ]


def outdated(found: list[Formula]) -> set[str]:
    """The virtual submeters whose stored days were worked out by another formula, or never."""
    used = dict(Derivation.objects.values_list("ean", "formula")) if found else {}
    return {formula.ean for formula in found if used.get(int(formula.ean)) != str(formula)}


def derive(found: list[Formula], changed: Mapping[int, set[int]], *, import_id: int) -> Iterator[int]:
    """Store what follows from the days that this import changed, by EAN. Yields each meter's number of new versions."""
    afresh = outdated(found)
    for formula in found:
        ean = int(formula.ean)
        days = {day for term in formula.terms for day in changed.get(int(term.ean), ())}
        if formula.ean in afresh:
            stored = MeterDay.objects.filter(ean=int(formula.head.ean)).values_list("day", flat=True).distinct()
            days |= set(map(day_number, stored))
            Derivation.objects.update_or_create(ean=ean, defaults={"formula": str(formula)})
        # A day that this very import states for the virtual submeter is taken as given.
        if days := days - changed.get(ean, set()):
            yield _store(formula, np.array(sorted(days), np.int64), import_id)


def _store(formula: Formula, days: Ints, import_id: int) -> int:
    eans = np.full(len(days), int(formula.ean))
    new, old = _worked_out(formula, days, import_id), latest_days(eans, days, up_to_import=import_id)
    differs = new.qualities != old.qualities
    for channel in Channel:
        differs |= new.of(channel) != old.of(channel)
    changed = np.asarray(differs.any(axis=1))
    store_days(eans[changed], days[changed], new[changed], import_id=import_id)
    summarise(eans[changed], days[changed], new[changed], old[changed])
    return int(changed.sum())


def _worked_out(formula: Formula, days: Ints, import_id: int) -> DayValues:
    """With the worst quality of its terms. Before the first real submeter there is no value."""
    total, worst = np.zeros((len(days), SLOTS), np.int64), np.zeros((len(days), SLOTS), np.uint8)
    missing, has_submeter = np.zeros(total.shape, bool), np.zeros(len(days), bool)
    for term in formula.terms:
        rows = days >= day_number(term.since or date.min)
        values = latest_days(np.full(rows.sum(), int(term.ean)), days[rows], up_to_import=import_id)
        net, quality = values.net(term.needs)
        missing[rows] |= net == MISSING
        total[rows] += net if term is formula.head else -net.astype(np.int64)
        worst[rows] = np.maximum(worst[rows], quality)
        has_submeter |= rows & (term is not formula.head)
    missing |= ~has_submeter[:, None] | (np.abs(total) > np.iinfo(np.int32).max)
    worst[missing] = Quality.VALIDATED
    return DayValues({Channel.NET: np.where(missing, MISSING, total).astype(np.int32)}, worst)
