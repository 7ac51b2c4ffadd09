from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from registry import labels
from registry.api.fields import EanField, EnterpriseNumberField, KwField, PartyField, Serializer, WithPeriod
from registry.api.views import Endpoint, Resource, listing
from registry.concordance.queries import line_of
from registry.models import Assignment, Group, Service
from registry.points.filters import EanFilter
from registry.services import filters, queries


class ServiceApiFilters(filters.ServiceFilters):
    delivery_point = EanFilter("delivery_point__ean")
    head_point = EanFilter("delivery_point__head_point__ean")


class ServiceSerializer(WithPeriod):
    id = serializers.IntegerField()
    delivery_point = EanField(source="delivery_point.ean")
    head_point = EanField(source="delivery_point.head_point.ean")
    dso = PartyField(source="delivery_point.head_point.dso")
    fsp = PartyField()
    product = serializers.ChoiceField(list(labels.PRODUCTS))
    direction = serializers.ChoiceField(list(labels.DIRECTIONS))
    max_up_kw = KwField(source="max_up_w")
    max_down_kw = KwField(source="max_down_w")
    qualified_up_kw = KwField(source="qualified_up_w")
    qualified_down_kw = KwField(source="qualified_down_w")
    baseline = serializers.ChoiceField(list(labels.BASELINES), allow_blank=True)
    monday_category = serializers.BooleanField()
    group = EanField(allow_null=True, help_text="Today, or on the nearest day of the service.")


class ArrangementSerializer(Serializer):
    day = serializers.DateField()
    regime = serializers.ChoiceField(list(labels.REGIMES), source="line.regime", allow_null=True)
    reason = serializers.CharField(source="line.reason")
    brp_fsp = PartyField(source="line.brp_fsp", allow_null=True)
    supplier = PartyField(source="line.supplier", allow_null=True)
    brp_source = PartyField(source="line.brp_source", allow_null=True)
    injection_supplier = PartyField(source="line.injection_supplier", allow_null=True)
    injection_brp_source = PartyField(source="line.injection_brp_source", allow_null=True)
    agreements = serializers.ListField(child=serializers.IntegerField())


class Services(Resource[Service]):
    """One delivery point, one product and one FSP over a period."""

    model = Service
    serializer_class = ServiceSerializer
    filterset_class = ServiceApiFilters
    related = ["fsp", "delivery_point__head_point__dso"]

    def rows(self) -> QuerySet[Service]:
        return queries.services(self.actor, timezone.localdate())

    @extend_schema(responses=ArrangementSerializer)
    @action(detail=True, filter_backends=[])
    def regime(self, request: Request, pk: str) -> Response:
        """The regime, its reason, the parties and the agreements: today, or on the nearest day of the service."""
        service: Any = self.get_object()
        line = line_of(self.actor, service)
        agreements = queries.agreements_behind(self.actor, service, line).order_by("pk").values_list("pk", flat=True)
        found = {"day": service.day, "line": line, "agreements": agreements}
        return Response(ArrangementSerializer(found, context=self.get_serializer_context()).data)


class PoolSerializer(Serializer):
    fsp = EnterpriseNumberField(source="fsp__enterprise_number")
    product = serializers.ChoiceField(list(labels.PRODUCTS))
    services = serializers.IntegerField()
    max_up_kw = KwField(source="total_max_up_w")
    max_down_kw = KwField(source="total_max_down_w")
    qualified_up_kw = KwField(source="total_qualified_up_w")
    qualified_down_kw = KwField(source="total_qualified_down_w")


class Pools(mixins.ListModelMixin, Endpoint):
    """Per FSP and product, the totals of the services that you may see on a day: today, unless `day` is given."""

    serializer_class = PoolSerializer
    filterset_class = filters.PoolFilters

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return Service.objects.none()
        return queries.pools(Service.visible_to(self.actor)).order_by("fsp__enterprise_number", "product")


class GroupSerializer(WithPeriod):
    ean = EanField()
    name = serializers.CharField()
    fsp = PartyField()
    product = serializers.ChoiceField(list(labels.PRODUCTS))
    members = serializers.IntegerField(help_text="Today, as far as you may see them.")


class GroupMemberSerializer(WithPeriod):
    service = serializers.IntegerField(source="service_id")
    delivery_point = EanField(source="service.delivery_point.ean")


class Groups(Resource[Group]):
    """Low-voltage services of one FSP and product that act under one EAN."""

    model = Group
    serializer_class = GroupSerializer
    filterset_class = filters.GroupFilters
    lookup_field = "ean"
    related = ["fsp"]

    def rows(self) -> QuerySet[Group]:
        return queries.groups(self.actor, timezone.localdate())

    @listing(GroupMemberSerializer)
    def members(self, group: Group) -> QuerySet[Assignment]:
        """The services that are, were or will be in the group, with the days."""
        return (
            Assignment.visible_to(self.actor)
            .filter(group=group)
            .select_related("service__delivery_point")
            .order_by("pk")
        )


ROUTES = [("services", Services), ("pools", Pools), ("groups", Groups)]
