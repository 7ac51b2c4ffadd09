from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.views import Endpoint, Resource, listing, operation
from registry.models import DeliveryPoint, HeadPoint, SupplyContract
from registry.points import filters, operations, queries
from registry.points import serializers as bodies
from registry.points.sight import spells_of
from registry.portal.guards import M
from registry.terms import GRID_ROLES


class DeliveryPointApiFilters(filters.DeliveryPointFilters):
    head_point = filters.EanFilter("head_point__ean")


class SupplyApiFilters(filters.SupplyFilters):
    head_point = filters.EanFilter("head_point__ean")


class _Editable(Resource[M]):
    def change_in(self, body: Any) -> tuple[str, dict[str, Any]]:
        """The reason, and the other values."""
        self.actor.must_be(*GRID_ROLES)
        values = self.values(body)
        return values.pop("reason"), values

    def answer(self, row: M, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=row.pk)).data, code)


class HeadPoints(_Editable[HeadPoint]):
    """Connections to the grid. An FSP sees those of its own services, as they stood when those ended."""

    model = HeadPoint
    serializer_class = bodies.HeadPointSerializer
    filterset_class = filters.HeadPointFilters
    lookup_field = "ean"
    related = ["dso"]
    order = ["ean"]

    def rows(self) -> QuerySet[HeadPoint]:
        return queries.head_points(self.actor, timezone.localdate())

    @listing(bodies.TermsSerializer)
    def terms(self, head_point: HeadPoint) -> QuerySet[Any]:
        """The grid user, capacity and metering, period by period."""
        return queries.connection_terms(self.actor).filter(head_point=head_point).order_by("period")

    @extend_schema(request=bodies.NewConnectionSerializer, responses={201: bodies.HeadPointSerializer})
    def create(self, request: Request) -> Response:
        """Add a connection to your own grid."""
        why, values = self.change_in(bodies.NewConnectionSerializer)
        return self.answer(operations.add_connection(actor=self.actor, values=values, why=why), status.HTTP_201_CREATED)

    @operation(bodies.ConnectionChangeSerializer, bodies.HeadPointSerializer)
    def change(self, request: Request, ean: str) -> Response:
        """Change what is given. The terms change from `first_day`; without it, today's terms are corrected."""
        head_point, today = self.get_object(), timezone.localdate()
        why, values = self.change_in(bodies.ConnectionChangeSerializer)
        operations.change_connection(actor=self.actor, head_point=head_point, values=values, why=why, today=today)
        return self.answer(head_point)

    @operation(bodies.LastDaySerializer, bodies.HeadPointSerializer)
    def end(self, request: Request, ean: str) -> Response:
        """Give the latest terms a last day."""
        head_point = self.get_object()
        why, values = self.change_in(bodies.LastDaySerializer)
        operations.end_connection(actor=self.actor, head_point=head_point, why=why, **values)
        return self.answer(head_point)


class DeliveryPoints(Resource[DeliveryPoint]):
    """Head meters and submeters at which flexibility is metered."""

    model = DeliveryPoint
    serializer_class = bodies.DeliveryPointSerializer
    filterset_class = DeliveryPointApiFilters
    lookup_field = "ean"
    related = ["head_point"]
    order = ["ean"]


class SupplyContracts(_Editable[SupplyContract]):
    """Who supplies a head point. For an FSP, a period is cut to the days of its own services."""

    model = SupplyContract
    serializer_class = bodies.SupplyContractSerializer
    filterset_class = SupplyApiFilters
    related = ["head_point", "supplier", "brp"]

    def rows(self) -> QuerySet[SupplyContract]:
        return queries.supply_contracts(self.actor)

    @extend_schema(request=bodies.NewSupplySerializer, responses={201: bodies.SupplyContractSerializer})
    def create(self, request: Request) -> Response:
        """Add a contract on your own grid. It ends the open-ended one before it."""
        why, values = self.change_in(bodies.NewSupplySerializer)
        contract = operations.add_supply_contract(actor=self.actor, values=values, why=why)
        return self.answer(contract, status.HTTP_201_CREATED)

    @operation(bodies.SupplyChangeSerializer, bodies.SupplyContractSerializer)
    def change(self, request: Request, pk: str) -> Response:
        """Correct what is given, for all of the contract's days."""
        contract = self.get_object()
        why, values = self.change_in(bodies.SupplyChangeSerializer)
        operations.change_supply_contract(actor=self.actor, contract=contract, values=values, why=why)
        return self.answer(contract)

    @operation(bodies.LastDaySerializer, bodies.SupplyContractSerializer)
    def end(self, request: Request, pk: str) -> Response:
        """Give the contract a last day."""
        contract = self.get_object()
        why, values = self.change_in(bodies.LastDaySerializer)
        operations.end_supply_contract(actor=self.actor, contract=contract, why=why, **values)
        return self.answer(contract)


class Customers(Endpoint):
    """The head points that a supplier supplies under Pass-Through or CM, with the days."""

    serializer_class = bodies.CustomerSerializer
    filter_backends = []

    def list(self, request: Request) -> Response:
        page = self.paginate_queryset(spells_of(self.actor))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


ROUTES = [
    ("head-points", HeadPoints),
    ("delivery-points", DeliveryPoints),
    ("supply-contracts", SupplyContracts),
    ("customers", Customers),
]
