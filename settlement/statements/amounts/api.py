from typing import Any

import django_filters
from django.db.models import QuerySet
from rest_framework import serializers

from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Resource, listing
from settlement.statements.amounts.models import SOURCES, Amount, AmountLine, Cause, has_later_version
from settlement.statements.amounts.rules import to_euros
from settlement.statements.amounts.tables import AmountFilters
from settlement.statements.prices.api import price_field


class EuroField(serializers.DecimalField):
    """From cents."""

    def __init__(self, **options: Any) -> None:
        super().__init__(None, 2, read_only=True, allow_null=True, **options)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(to_euros(value))


class AmountSerializer(Serializer):
    id = serializers.IntegerField()
    month = serializers.CharField(source="run.month")
    run_number = serializers.IntegerField(source="run.number")
    fsp = PartyField()
    supplier = PartyField()
    version = serializers.IntegerField()
    cause = serializers.ChoiceField(Cause.values)
    replaced = serializers.BooleanField()
    up_kwh = KwhField(source="up_sum")
    down_kwh = KwhField(source="down_sum")
    amount_eur = EuroField(source="cents", help_text="Above zero the FSP pays. Null while a price is missing.")
    earlier_eur = EuroField(source="earlier_cents", help_text="The last earlier version that had all its prices.")
    due_eur = EuroField(source="due_cents", help_text="The amount less the earlier one.")
    made_at = serializers.DateTimeField()


class AmountLineSerializer(Serializer):
    day = serializers.DateField()
    direction = serializers.ChoiceField(["up", "down"])
    price_source = serializers.ChoiceField(list(SOURCES), source="source")
    volume_kwh = KwhField(source="watts_sum")
    amount_eur = EuroField(source="cents")
    starts = serializers.ListField(child=QuarterField(), source="quarters")
    volume_kw = serializers.ListField(child=KwField(signed=True), source="watts")
    prices = serializers.ListField(child=price_field())


class _Filters(AmountFilters):
    replaced = django_filters.BooleanFilter()


def with_later(amounts: QuerySet[Amount]) -> QuerySet[Any]:
    return amounts.annotate(replaced=has_later_version())


class Amounts(Resource[Amount]):
    """What an FSP owes a supplier for a month, in every version."""

    model = Amount
    serializer_class = AmountSerializer
    filterset_class = _Filters
    related = ["run", "fsp", "supplier"]
    order = ["-first_day", "fsp", "supplier", "-version"]

    def rows(self) -> QuerySet[Amount]:
        return with_later(super().rows())

    @listing(AmountLineSerializer)
    def lines(self, amount: Amount) -> QuerySet[AmountLine]:
        """Per day and direction, with each quarter's volume and price. They add up to the amount."""
        return amount.lines.order_by("pk")
