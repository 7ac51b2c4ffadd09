from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from onboarding.zones import arranging, contracts, prorata, queries, studying
from onboarding.zones import serializers as shapes
from onboarding.zones.models import MultiYearContract, Study, Zone
from onboarding.zones.outlook import Line, outlooks
from onboarding.zones.tree import Tree, must_operate
from registry.api.views import Endpoint, Resource, listing, operation
from registry.models import HeadPoint
from registry.terms import GRID_ROLES


class Zones(Resource[Zone]):
    """The grid downstream of one element. Each name that a head point uses is a zone, green until it is studied."""

    model = Zone
    serializer_class = shapes.ZoneSerializer
    filter_backends = []

    def _shown(self, zone: Zone, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.get_serializer(queries.branch_of(self.actor, zone, timezone.localdate())).data, code)

    def _own(self) -> Zone:
        zone = self.get_object()
        must_operate(self.actor, zone)
        return zone

    @extend_schema(parameters=[OpenApiParameter("name", str)])
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """In the order of the tree."""
        name, branches = request.query_params.get("name"), queries.branches(self.actor, timezone.localdate())
        rows: Any = [branch for branch in branches if name in (None, branch.zone.name)]
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self._shown(self.get_object())

    @extend_schema(request=shapes.NewZoneSerializer)
    def create(self, request: Request) -> Response:
        self.actor.must_be(*GRID_ROLES)
        zone = arranging.add_zone(actor=self.actor, **self.values(shapes.NewZoneSerializer))
        return self._shown(zone, status.HTTP_201_CREATED)

    @operation(shapes.ZoneParentSerializer)
    def move(self, request: Request, pk: str) -> Response:
        """Give it another parent, or none."""
        zone = self._own()
        values = self.values(shapes.ZoneParentSerializer)
        arranging.move_zone(actor=self.actor, zone=zone, today=timezone.localdate(), **values)
        return self._shown(zone)

    @operation(answer={204: None})
    def remove(self, request: Request, pk: str) -> Response:
        """Only a zone with no head points, studies or zones below it."""
        arranging.remove_zone(actor=self.actor, zone=self._own())
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _study(self, step: Any) -> dict[str, Any]:
        zone = self._own()
        outcome = step(actor=self.actor, zone=zone, now=timezone.now(), **self.values(shapes.NewZoneStudySerializer))
        return {
            "studies": outcome.studies,
            "decided": [request.pk for request in outcome.decided],
            "passed_over": [{"request": request.pk, "reason": why} for request, why in outcome.passed_over.items()],
            "points": queries.lines_for(self.actor, outcome.outlooks),
        }

    @operation(shapes.NewZoneStudySerializer, shapes.ZoneOutcomeSerializer)
    def study(self, request: Request, pk: str) -> Response:
        """Record a study of today, which decides the requests that wait in the zone."""
        return Response(shapes.ZoneOutcomeSerializer(self._study(studying.record_study)).data)

    @operation(shapes.NewZoneStudySerializer, shapes.ZonePreviewSerializer)
    def preview_study(self, request: Request, pk: str) -> Response:
        """What that study would do. Nothing is stored."""
        return Response(shapes.ZonePreviewSerializer(self._study(studying.preview_study)).data)

    @listing(shapes.ZoneStudySerializer)
    def studies(self, zone: Zone) -> QuerySet[Study]:
        """Newest first, one per direction."""
        return Study.visible_to(self.actor).filter(zone=zone).order_by("-pk")

    @listing(shapes.ZonePointSerializer)
    def points(self, zone: Zone) -> Sequence[Line]:
        """Each qualification's request, present share and next share, per direction."""
        return queries.lines_for(self.actor, outlooks(zone, Tree([zone.operator_id]), timezone.localdate()))

    @operation(shapes.SharingTrialSerializer, shapes.TrialSharesSerializer, detail=False)
    def share(self, request: Request) -> Response:
        """Try advanced pro-rata. Nothing is stored."""
        self.actor.must_be(*GRID_ROLES)
        values = self.values(shapes.SharingTrialSerializer)
        watts = prorata.share(values["volume_kw"], [each["requested_kw"] for each in values["requests"]])
        shares = [{"ean": each["ean"], "kw": share} for each, share in zip(values["requests"], watts, strict=True)]
        return Response(shapes.TrialSharesSerializer({"shares": shares}).data)


class GridLimits(Endpoint):
    serializer_class = shapes.GridLimitSerializer
    filter_backends = []

    def list(self, request: Request) -> Response:
        """An FSP's own points in red zones: their limits, why, and what changes when."""
        rows: Any = queries.own_limits(self.actor, timezone.localdate())
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)


class MultiYearContracts(Resource[MultiYearContract]):
    """Approved multi-year CRM contracts for a point's full qualified power. A red zone leaves such a point whole."""

    model = MultiYearContract
    serializer_class = shapes.MultiYearContractSerializer
    filter_backends = []
    related = ["head_point", "fsp"]

    @extend_schema(request=shapes.NewMultiYearContractSerializer)
    def create(self, request: Request) -> Response:
        self.actor.must_be(*contracts.KEEPERS)
        values = self.values(shapes.NewMultiYearContractSerializer)
        if not (head := HeadPoint.visible_to(self.actor).filter(ean=values.pop("head_point")).first()):
            raise Refused(_("You have no head point with this EAN."), field="head_point")
        contract = contracts.record_contract(actor=self.actor, head_point=head, today=timezone.localdate(), **values)
        return Response(self.get_serializer(contract).data, status.HTTP_201_CREATED)

    @operation(shapes.MultiYearEndingSerializer)
    def end(self, request: Request, pk: str) -> Response:
        """It ended early, was changed or was traded."""
        contract = self.get_object()
        self.actor.must_be(*contracts.KEEPERS)
        contracts.end_contract(actor=self.actor, contract=contract, **self.values(shapes.MultiYearEndingSerializer))
        return Response(self.get_serializer(contract).data)


ROUTES = [("zones", Zones), ("grid-limits", GridLimits), ("multi-year-contracts", MultiYearContracts)]
