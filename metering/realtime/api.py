from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from metering.gateways import models
from metering.gateways.queries import ENDPOINT_ROLES, GATEWAY_ROLES
from metering.realtime import fallbacks, streams, tables
from metering.realtime.causes import Cause
from metering.realtime.checking import check_message
from metering.realtime.messages import MOST_BYTES, TYPES
from metering.realtime.models import Fallback, GatewayError
from metering.realtime.windows import products_of, steps_asked
from registry.api.access import EnumField
from registry.api.fields import KwField, MomentField, PartyField, Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.models import Group

_PRODUCTS = list(map(str, TYPES))


def _kw(source: str, **options: Any) -> KwField:
    return KwField(source=source, signed=True, allow_null=True, **options)


class GatewayErrorSerializer(Serializer):
    id = serializers.IntegerField()
    gid = serializers.CharField(source="gateway.gid")
    received_at = serializers.DateTimeField()
    cause = EnumField(Cause)
    cause_text = serializers.CharField(source="get_cause_display")
    detail = serializers.CharField()
    message = serializers.CharField(help_text="Its start.")


class GatewayErrors(Resource[GatewayError]):
    """Messages that did not pass, newest first."""

    model = GatewayError
    serializer_class = GatewayErrorSerializer
    filterset_class = tables.ErrorFilters
    related = ["gateway"]
    order = ["-received_at"]


class NewFallbackSerializer(Serializer):
    endpoint = serializers.IntegerField(min_value=1, max_value=2**63 - 1)
    product = serializers.ChoiceField(_PRODUCTS)
    start = MomentField()
    end = MomentField()


class FallbackSerializer(NewFallbackSerializer):
    id = serializers.IntegerField()
    endpoint = serializers.IntegerField(source="endpoint_id")
    ean = serializers.CharField(source="endpoint.ean")
    asked_by = PartyField(source="asker")
    due_on = serializers.DateField()
    standing = serializers.ChoiceField(list(tables.STANDINGS))
    answered_at = serializers.DateTimeField(allow_null=True)


class Fallbacks(Resource[Fallback]):
    """The FRP's requests. The FSP answers with the upload `fallback-samples`."""

    model = Fallback
    serializer_class = FallbackSerializer
    filterset_class = tables.FallbackFilters
    related = ["endpoint", "asker"]

    def rows(self) -> QuerySet[Fallback]:
        return tables.with_standing(super().rows(), timezone.localdate())

    @extend_schema(request=NewFallbackSerializer, responses={201: FallbackSerializer})
    def create(self, request: Request) -> Response:
        self.actor.must_be(*fallbacks.ASKERS)
        values = self.values(NewFallbackSerializer)
        if not (endpoint := models.Endpoint.visible_to(self.actor).filter(pk=values.pop("endpoint")).first()):
            raise Refused(_("There is no such endpoint."), field="endpoint")
        asked = fallbacks.ask_fallback(actor=self.actor, endpoint=endpoint, now=timezone.now(), **values)
        return Response(self.get_serializer(self.rows().get(pk=asked.pk)).data, status.HTTP_201_CREATED)


class WindowSerializer(Serializer):
    start = MomentField(required=False, help_text="By default 15 minutes before the end.")
    end = MomentField(required=False, help_text="By default 15 minutes after the start, or now.")
    product = serializers.ChoiceField(_PRODUCTS, required=False, help_text="For an endpoint that has both.")


class StepSerializer(Serializer):
    """Each sum is over the points that have that value, and null if none has."""

    time = serializers.DateTimeField()
    measured_kw = _kw("measured")
    baseline_kw = _kw("baseline", help_text="For this time, so usually sent a minute earlier.")
    response_kw = _kw("response", help_text="Baseline less measured.")
    amount_kw = _kw("amount", help_text="What the gateways say is delivered.")
    points = serializers.IntegerField()
    reporting = serializers.IntegerField()
    delivering = serializers.IntegerField()


class MessageSerializer(Serializer):
    message = serializers.CharField(max_length=2 * MOST_BYTES, help_text="Its JSON, as text.")
    key = serializers.CharField(max_length=100, default="", allow_blank=True, help_text="In base64.")


class SampleSerializer(Serializer):
    ean = serializers.CharField()
    time = serializers.DateTimeField()
    measured_kw = _kw("measured")
    baseline_kw = _kw("baseline")
    delivering = serializers.BooleanField()
    amount_kw = _kw("amount")


class CheckedMessageSerializer(Serializer):
    samples = SampleSerializer(many=True)


class Samples(Endpoint):
    """Four-second data, for at most 25 hours at once."""

    serializer_class = StepSerializer
    filter_backends: list[Any] = []

    def _steps(self, product: str, members: streams.Members, asked: dict[str, Any]) -> Response:
        steps = steps_asked(asked.get("start"), asked.get("end"), timezone.now())
        page = self.paginate_queryset(steps)
        rows = streams.read_stream(product, members, range(page[0], page[-1] + 1)).rows() if page else []
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)

    def _asked(self) -> dict[str, Any]:
        (asked := WindowSerializer(data=self.request.query_params)).is_valid(raise_exception=True)
        return dict(asked.validated_data)

    @extend_schema(parameters=[WindowSerializer], responses=StepSerializer(many=True))
    @action(detail=False, url_path=r"endpoint/(?P<pk>[0-9]{1,18})")
    def endpoint(self, request: Request, pk: str) -> Response:
        endpoint, asked = get_object_or_404(models.Endpoint.visible_to(self.actor), pk=pk), self._asked()
        product = asked.get("product") or products_of(endpoint)[0]
        return self._steps(product, streams.of_endpoint(self.actor, endpoint, product, timezone.localdate()), asked)

    @extend_schema(parameters=[WindowSerializer], responses=StepSerializer(many=True))
    @action(detail=False, url_path=r"group/(?P<ean>[0-9]{18})")
    def group(self, request: Request, ean: str) -> Response:
        """The sum of the members that the caller may see."""
        seen = Group.visible_to(self.actor) if self.actor.role in ENDPOINT_ROLES else Group.objects.none()
        group = get_object_or_404(seen, ean=ean)
        return self._steps(group.product, streams.of_group(self.actor, group, timezone.localdate()), self._asked())

    @operation(MessageSerializer, CheckedMessageSerializer, detail=False)
    def check(self, request: Request) -> Response:
        """Applies the checks that need no register to one message. Nothing is stored."""
        self.actor.must_be(*GATEWAY_ROLES)
        values = self.values(MessageSerializer)
        return Response(
            CheckedMessageSerializer({"samples": check_message(values["message"].encode(), values["key"])}).data
        )


ROUTES = [("gateway-errors", GatewayErrors), ("fallback-requests", Fallbacks), ("samples", Samples)]
