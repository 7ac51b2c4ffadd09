from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Problems, Refused
from registry.api.fields import PartyField, QuarterField, Serializer
from registry.api.views import Resource, listing, operation
from registry.terms import Role
from settlement.statements.prices import operations
from settlement.statements.prices.models import TRADERS, ListState, PriceLine, PriceList


def price_field(**options: Any) -> serializers.DecimalField:
    return serializers.DecimalField(9, 4, allow_null=True, help_text="In EUR/MWh.", **options)


class PriceListSerializer(Serializer):
    id = serializers.IntegerField()
    fsp = PartyField(allow_null=True)
    supplier = PartyField(allow_null=True)
    entered_as = serializers.CharField()
    state = serializers.ChoiceField(ListState.values)
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    reference = serializers.CharField()
    entered_at = serializers.DateTimeField()
    in_force_at = serializers.DateTimeField(allow_null=True)


class PriceLineSerializer(Serializer):
    start = QuarterField()
    end = QuarterField()
    price = price_field(source="up")
    down_price = price_field(source="down")


class NewPriceLineSerializer(Serializer):
    """Either days or times."""

    first_day = serializers.DateField(required=False)
    last_day = serializers.DateField(required=False)
    start = serializers.DateTimeField(required=False)
    end = serializers.DateTimeField(required=False)
    price = price_field(required=False)
    down_price = price_field(required=False)
    default_applies = serializers.BooleanField(required=False)


class NewPriceListSerializer(Serializer):
    counterparty = PartyField(required=False)
    reference = serializers.CharField(max_length=operations.MAX_REFERENCE_LENGTH, required=False, allow_blank=True)
    lines = serializers.ListField(child=NewPriceLineSerializer(), min_length=1, max_length=operations.MAX_LINES)


class PriceListFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(choices=ListState.choices)


class PriceLists(Resource[PriceList]):
    """Transfer prices: the defaults, which name no parties, and those between an FSP and a supplier."""

    model = PriceList
    serializer_class = PriceListSerializer
    filterset_class = PriceListFilters
    related = ["fsp", "supplier"]
    order = ["-first_day"]

    @extend_schema(request=NewPriceListSerializer, responses={201: PriceListSerializer})
    def create(self, request: Request) -> Response:
        """The operator enters default prices. An FSP or supplier proposes prices to its counterparty."""
        self.actor.must_be(Role.OPERATOR, *TRADERS)
        values, spans, problems = self.values(NewPriceListSerializer), [], Problems()
        for row, line in enumerate(values.pop("lines"), 1):
            try:
                spans.append(operations.span_of(**line))
            except Refused as refusal:
                problems.add(refusal.message, row=row, column=refusal.field)
        problems.refuse_if_any()
        prices = operations.enter_prices(actor=self.actor, spans=spans, now=timezone.now(), **values)
        return Response(self.get_serializer(prices).data, status.HTTP_201_CREATED)

    @listing(PriceLineSerializer)
    def lines(self, prices: PriceList) -> QuerySet[PriceLine]:
        """Its prices. A line without one says that the default applies."""
        return prices.lines.order_by("start")

    @operation()
    def accept(self, request: Request, pk: str) -> Response:
        """Put the other party's proposal in force."""
        return self._after(operations.answer_prices, accept=True)

    @operation()
    def refuse(self, request: Request, pk: str) -> Response:
        """Turn down the other party's proposal."""
        return self._after(operations.answer_prices, accept=False)

    @operation()
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take back your own proposal or, as the operator, default prices."""
        return self._after(operations.withdraw_prices)

    def _after(self, step: Any, **values: bool) -> Response:
        prices = self.get_object()
        step(actor=self.actor, prices=prices, now=timezone.now(), **values)
        return Response(self.get_serializer(prices).data)
