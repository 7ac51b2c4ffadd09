from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from flexhub.reports.uptime.months import outages_in, uptime_per_month
from foundation.uptime.models import Component
from registry.api.fields import Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.maintenance.models import MAX_DESCRIPTION_LENGTH, Maintenance
from registry.maintenance.operations import announce_maintenance, cancel_maintenance
from registry.terms import Role


class UptimeSerializer(Serializer):
    month = serializers.CharField()
    component = serializers.ChoiceField(Component.choices)
    percent = serializers.DecimalField(6, 3, allow_null=True, help_text="Null where nothing was measured.")
    measured_minutes = serializers.IntegerField()
    maintenance_minutes = serializers.IntegerField()
    down_minutes = serializers.IntegerField()


class OutageSerializer(Serializer):
    component = serializers.ChoiceField(Component.choices)
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()


class NewMaintenanceSerializer(OutageSerializer):
    description = serializers.CharField(max_length=MAX_DESCRIPTION_LENGTH)


class MaintenanceSerializer(NewMaintenanceSerializer):
    id = serializers.IntegerField()
    announced_at = serializers.DateTimeField()
    cancelled_at = serializers.DateTimeField(allow_null=True)


class Uptimes(Endpoint):
    filter_backends: list[Any] = []

    def _page(self, kind: type[Serializer], rows: Any) -> Response:
        page = self.paginate_queryset(rows)
        return self.get_paginated_response(kind(page, many=True, context=self.get_serializer_context()).data)

    @extend_schema(responses=UptimeSerializer(many=True))
    @action(detail=False)
    def months(self, request: Request) -> Response:
        """Per month and component, newest first, with planned maintenance left out."""
        return self._page(UptimeSerializer, uptime_per_month(timezone.now()))

    @extend_schema(responses=OutageSerializer(many=True))
    @action(detail=False)
    def outages(self, request: Request) -> Response:
        """The downtime outside planned maintenance, newest first."""
        return self._page(OutageSerializer, outages_in(uptime_per_month(timezone.now())))


class Maintenances(Resource[Maintenance]):
    """Planned maintenance."""

    model = Maintenance
    serializer_class = MaintenanceSerializer
    order = ["-start"]

    @extend_schema(request=NewMaintenanceSerializer, responses={201: MaintenanceSerializer})
    def create(self, request: Request) -> Response:
        """Announce it, before it starts. Every party is told."""
        self.actor.must_be(Role.OPERATOR)
        window = announce_maintenance(actor=self.actor, now=timezone.now(), **self.values(NewMaintenanceSerializer))
        return Response(self.get_serializer(window).data, status.HTTP_201_CREATED)

    @operation(None, MaintenanceSerializer)
    def cancel(self, request: Request, pk: str) -> Response:
        """Until it starts."""
        window = self.get_object()
        cancel_maintenance(actor=self.actor, window=window, now=timezone.now())
        return Response(self.get_serializer(window).data)
