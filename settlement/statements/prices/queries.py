"""Which price holds in a quarter. This reads everyone's prices, so the caller decides who may hear the answer."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal

from foundation.calendar import Month, day_of
from foundation.periods import period
from registry.agreements.queries import signed
from registry.models import Agreement, TransferPrice
from registry.terms import AgreementKind
from settlement.statements.amounts.rules import Quote, Source
from settlement.statements.prices.models import ListState, PriceLine

Pair = tuple[int, int]  # the ids of the FSP and the supplier
_DEFAULT = (None, None)


class MonthPrices:
    """The first that applies: the two parties' price list, their agreement, the default."""

    def __init__(self, month: Month) -> None:
        quarters = month.quarters
        self._listed: dict[tuple[int | None, int | None], dict[int, PriceLine]] = defaultdict(dict)
        lines = PriceLine.objects.filter(
            price_list__state=ListState.IN_FORCE, start__lt=quarters.stop, end__gt=quarters.start
        )
        for line in lines.select_related("price_list").order_by("price_list__in_force_at", "price_list"):
            within = range(max(line.start, quarters.start), min(line.end, quarters.stop))
            self._listed[line.price_list.fsp_id, line.price_list.supplier_id] |= dict.fromkeys(within, line)

        agreements = signed(AgreementKind.TRANSFER_PRICE, period__overlap=period(month.first_day, month.last_day))
        self._stated: dict[int, Decimal | None] = dict(
            TransferPrice.objects.filter(agreement__in=agreements).values_list("agreement", "eur_per_mwh")
        )
        self._agreements: dict[tuple[int | None, int | None], list[Agreement]] = defaultdict(list)
        # One that was signed here says more than one that was loaded.
        for one in sorted(agreements, key=lambda one: (one.pk in self._stated, one.pk), reverse=True):
            self._agreements[one.fsp_id, one.supplier_id].append(one)

    def between(self, pair: Pair) -> Callable[[int, bool], Quote]:
        def quote(quarter: int, down: bool) -> Quote:
            if line := self._listed[pair].get(quarter):
                price = line.down if down else line.up
            elif agreement := next((one for one in self._agreements[pair] if day_of(quarter) in one.period), None):
                if agreement.pk not in self._stated:
                    return Source.NOT_STATED, None
                price = self._stated[agreement.pk]
            else:
                price = None
            if price is not None:
                return Source.AGREED, price
            if line := self._listed[_DEFAULT].get(quarter):
                return Source.DEFAULT, line.down if down else line.up
            return Source.NO_DEFAULT, None

        return quote
