"""The connection behind a service: its terms, its supply and its meter."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _

from foundation.pages import formats
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.codes import Code
from onboarding.conditions.contracts import overlap
from onboarding.products import DEMANDS
from registry import labels
from registry.models import ConnectionTerms, SupplyContract
from registry.terms import Energy, Voltage


def capacity_w(terms: ConnectionTerms) -> int:
    """Our choice: the larger of offtake and injection, with kVA read as kW."""
    return max(terms.offtake_va, terms.injection_va)


class Connections:
    def __init__(self, head_point_ids: Collection[int]) -> None:
        self._terms: dict[int, list[ConnectionTerms]] = defaultdict(list)
        for terms in ConnectionTerms.objects.filter(head_point__in=head_point_ids):
            self._terms[terms.head_point_id].append(terms)
        self._supply: dict[int, list[DateRange]] = defaultdict(list)
        supply = SupplyContract.objects.filter(head_point__in=head_point_ids)
        for head, days in supply.values_list("head_point", "period"):
            self._supply[head].append(days)

    def during(self, head_point_id: int, days: DateRange) -> list[ConnectionTerms]:
        return [terms for terms in self._terms[head_point_id] if overlap(terms.period, days)]

    def on(self, head_point_id: int, day: date) -> ConnectionTerms | None:
        return next((terms for terms in self._terms[head_point_id] if day in terms.period), None)

    def capacity_w(self, head_point_id: int, days: DateRange) -> int | None:
        """The lowest on any of these days."""
        return min(map(capacity_w, self.during(head_point_id, days)), default=None)

    def of_the_point(self, one: Candidate) -> Iterator[Unmet]:
        head, day = one.head_point, one.first_day
        if head.energy != Energy.ELECTRICITY:
            yield Unmet(Code.GAS, _("This is a gas point."))
        if head.voltage == Voltage.LV and one.ean != head.ean:
            yield Unmet(Code.UNDEFINED, _("At low voltage the delivery point has the EAN of its head point."))
        is_unbuilt = one.additional and head.voltage != Voltage.LV
        if not is_unbuilt and not any(one.first_day in days for days in self._supply[head.pk]):
            yield Unmet(Code.NOT_ACTIVE, _("The head point has no supply contract on %s.") % formats.day(day))
        elif not is_unbuilt and not self.on(head.pk, one.first_day):
            yield Unmet(Code.NOT_ACTIVE, _("The head point has no connection contract on %s.") % formats.day(day))
        capacity = self.capacity_w(head.pk, one.period)
        if capacity is not None and max(one.max_up_w, one.max_down_w) > capacity:
            text = _("The power is above the connection's capacity of %s.")
            yield Unmet(Code.ABOVE_CAPACITY, text % formats.kw(capacity))

    def for_the_product(self, one: Candidate) -> Iterator[Unmet]:
        terms = self.during(one.head_point.pk, one.period)
        if DEMANDS[one.product].quarter_hourly and not one.additional and not all(t.quarter_hourly for t in terms):
            text = _("%s needs a head meter that is read per quarter-hour.")
            yield Unmet(Code.METER, text % labels.PRODUCTS[one.product])
