from typing import Any

import django_filters
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import quarters_of
from foundation.pages.forms import DayFilter
from foundation.problems import Refused
from onboarding.services import bodies
from onboarding.services.limits.allowance import allowed_power
from onboarding.services.limits.limiting import lift_limit, limit_point
from onboarding.services.limits.models import Limit
from registry.api.fields import EanField, KwField, QuarterField, Serializer
from registry.api.views import operation
from registry.models import DeliveryPoint
from registry.points.filters import EanFilter
from registry.terms import GRID_ROLES


class SetLimitSerializer(Serializer):
    delivery_point = EanField()
    product = bodies.product(required=False, allow_blank=True, help_text="Empty for every product.")
    start = serializers.DateTimeField(required=False, help_text="By default the next quarter.")
    end = serializers.DateTimeField()
    up_kw = KwField(source="up_w", required=False, allow_null=True, help_text="Null where there is no limit.")
    down_kw = KwField(source="down_w", required=False, allow_null=True)
    reason = bodies.reason()


class LimitSerializer(SetLimitSerializer):
    id = serializers.IntegerField()
    delivery_point = EanField(source="delivery_point.ean")
    lifted_from = serializers.DateTimeField(allow_null=True)


class AllowanceQuerySerializer(Serializer):
    service = bodies.ServiceField()
    day = serializers.DateField()


class AllowanceSerializer(Serializer):
    start = QuarterField()
    up_kw = KwField(source="up_w")
    down_kw = KwField(source="down_w")


class _Filters(django_filters.FilterSet):
    delivery_point = EanFilter("delivery_point__ean")
    day = DayFilter("period", "contains")


class Limits(bodies.Changing[Limit]):
    """The grid operator's limits on a delivery point. Zero in both directions excludes it."""

    model = Limit
    serializer_class = LimitSerializer
    filterset_class = _Filters
    related = ["delivery_point"]

    @extend_schema(request=SetLimitSerializer, responses={201: LimitSerializer})
    def create(self, request: Request) -> Response:
        """Limit a point in quarters that have not begun."""
        self.actor.must_be(*GRID_ROLES)
        values = self.values(SetLimitSerializer)
        if not (point := DeliveryPoint.visible_to(self.actor).filter(ean=values.pop("delivery_point")).first()):
            raise Refused(_("There is no such delivery point."), field="delivery_point")
        limit = limit_point(actor=self.actor, delivery_point=point, now=timezone.now(), **values)
        return self.answer(created=True, pk=limit.pk)

    @operation(None, LimitSerializer)
    def lift(self, request: Request, pk: str) -> Response:
        """From the next quarter."""
        lift_limit(actor=self.actor, limit=self.get_object(), now=timezone.now())
        return self.answer(pk=pk)

    @extend_schema(parameters=[AllowanceQuerySerializer], responses=AllowanceSerializer(many=True))
    @action(detail=False, filter_backends=[], pagination_class=None)
    def allowance(self, request: Request) -> Response:
        """What a service may be asked for in each quarter of a day."""
        asked: Any = AllowanceQuerySerializer(data=request.query_params, context=self.get_serializer_context())
        asked.is_valid(raise_exception=True)
        service, day = asked.validated_data["service"], asked.validated_data["day"]
        if not 2000 <= day.year < 3000:
            raise Refused(_("Enter a day between the years 2000 and 3000."), field="day")
        allowed = allowed_power(service.fsp_id, service.product, [service.delivery_point.ean], quarters_of(day))
        rows = zip(quarters_of(day), allowed.up_w[0].tolist(), allowed.down_w[0].tolist(), strict=True)
        return Response(AllowanceSerializer([{"start": q, "up_w": u, "down_w": d} for q, u, d in rows], many=True).data)
