"""The records behind an explanation: meter imports, decisions and names. These are read as they stand now."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from metering.models import MeterDay, MeterImport
from onboarding.requests.models import GRANTED, Request, RequestKind
from registry.access import Actor
from registry.models import Party, Service
from registry.terms import Role
from settlement.activations.models import Activation, ExcludedDay, ZeroCount
from settlement.calculation.parts import Part
from settlement.explanations.baselines import LikeDays
from settlement.explanations.explaining import Explanation


@dataclass(frozen=True)
class MeterVersion:
    """The version of a day that the run read."""

    day: date
    meter_import: MeterImport | None
    importer: str  # empty if the viewer may not know
    corrected_since: bool


class Sources:
    def __init__(self, actor: Actor, explanation: Explanation) -> None:
        self._actor, self._of = actor, explanation

    @cached_property
    def activations(self) -> dict[int, Activation]:
        """Those that the explanation names, as far as the viewer may see them."""
        named = {self._of.part.order.id, *(baseline.part.order.id for baseline in self._of.baselines)}
        named |= {part.order.id for quarter in self._of.quarters for part in quarter.combined}
        for baseline in self._of.baselines:
            if isinstance(baseline, LikeDays):
                named |= {activation for day in baseline.days for activation in day.activations}
        return Activation.visible_to(self._actor).in_bulk(named)

    def name_of(self, part: Part) -> str:
        found = self.activations.get(part.order.id)
        return found.reference if found else _("another activation")

    @cached_property
    def parties(self) -> dict[int, Party]:
        named = [party for each in self._of.destinations for party in (each.supplier, each.brp)]
        return Party.objects.in_bulk([self._of.part.order.fsp, self._of.brp_fsp, *named])

    @cached_property
    def exclusion_reasons(self) -> dict[date, str]:
        """None for an FSP: a day without one would stand out as another's activation."""
        if self._actor.role is Role.FSP:
            return {}
        days = ExcludedDay.visible_to(self._actor).filter(delivery_point__ean=self._of.ean)
        return dict(days.values_list("day", "reason"))

    @cached_property
    def zero_count_reason(self) -> str:
        counts = ZeroCount.visible_to(self._actor).filter(activation=self._of.part.order.id)
        return counts.filter(delivery_point__ean=self._of.ean).values_list("reason", flat=True).first() or ""

    @cached_property
    def service(self) -> Service | None:
        return Service.visible_to(self._actor).filter(pk=self._of.service_id).first()

    @cached_property
    def approval(self) -> Request | None:
        """The last request on the service that was granted before the activation. A loaded service has none."""
        order = self._of.part.order
        requests = Request.visible_to(self._actor).filter(
            kind__in=[RequestKind.START, RequestKind.CHANGE, RequestKind.UNIFIED],
            state__in=GRANTED,
            ean=self._of.ean,
            fsp=order.fsp,
            product=order.kind.product,
            decided_on__lte=self._of.part.day,
        )
        return requests.select_related("decider").order_by("decided_on", "pk").last()

    @cached_property
    def meter_versions(self) -> list[MeterVersion]:
        days, last = self._of.meter_days, self._of.run.meter_import_id or 0
        versions = _versions(self._of.ean, days)
        read = {day: number for day, number in versions if number <= last}
        later = {day for day, number in versions if number > last}
        imports = MeterImport.objects.in_bulk(read.values())
        seen = MeterImport.visible_to(self._actor).filter(pk__in=imports).select_related("party")
        importers = {each.pk: str(each.party or each.source) for each in seen}
        numbers = {day: read.get(day, 0) for day in days}
        return [MeterVersion(day, imports.get(n), importers.get(n, ""), day in later) for day, n in numbers.items()]


def _versions(ean: str, days: Collection[date]) -> list[tuple[date, int]]:
    rows = MeterDay.objects.filter(ean=int(ean), day__in=days).order_by("meter_import")
    return list(rows.values_list("day", "meter_import"))
