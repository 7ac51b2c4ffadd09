from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from flexhub.reports.asking import asked
from flexhub.reports.figures.market import READERS, MarketFigures
from flexhub.reports.figures.views import DAY_LIMITS
from registry.api.fields import KwField, KwhField, PartyField, Serializer
from registry.api.views import Endpoint


class FiguresQuerySerializer(Serializer):
    day = serializers.DateField(required=False, validators=DAY_LIMITS, help_text="Today, unless given.")


class ProductFiguresSerializer(Serializer):
    product = serializers.CharField()
    services = serializers.IntegerField()
    max_up_kw = KwField(source="max_up_w")
    max_down_kw = KwField(source="max_down_w")
    qualified_up_kw = KwField(source="qualified_up_w")
    qualified_down_kw = KwField(source="qualified_down_w")


class _Points(Serializer):
    points = serializers.IntegerField(help_text="Delivery points with a service.")
    limited_up = serializers.IntegerField()
    limited_down = serializers.IntegerField()


class GridFiguresSerializer(_Points):
    operator = PartyField()


class DayFiguresSerializer(_Points):
    day = serializers.DateField()
    fsps = serializers.IntegerField(help_text="With an active contract.")
    products = ProductFiguresSerializer(many=True)


class DeliveredFiguresSerializer(Serializer):
    year = serializers.IntegerField()
    product = serializers.CharField()
    up_kwh = KwhField(source="up")
    down_kwh = KwhField(source="down")


class MarketFiguresSerializer(DayFiguresSerializer):
    grids = GridFiguresSerializer(many=True)
    delivered = DeliveredFiguresSerializer(many=True)
    trend = DayFiguresSerializer(many=True)


class Figures(Endpoint):
    pagination_class = None
    filter_backends: list[Any] = []

    @extend_schema(parameters=[FiguresQuerySerializer], responses=MarketFiguresSerializer)
    @action(detail=False)
    def figures(self, request: Request) -> Response:
        """On a day and at the ends of the months before it: an FSP's own pools, a grid, a region or the market."""
        if self.actor.role not in READERS:
            raise PermissionDenied
        market = MarketFigures(self.actor, asked(request, FiguresQuerySerializer).get("day", timezone.localdate()))
        whole = market.trend[-1] | {"grids": market.grids, "delivered": market.delivered, "trend": market.trend}
        return Response(MarketFiguresSerializer(whole, context=self.get_serializer_context()).data)
