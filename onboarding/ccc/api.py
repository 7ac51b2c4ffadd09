import re
from collections.abc import Callable
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request as Call
from rest_framework.response import Response

from foundation.documents.files import PDF
from foundation.problems import Refused
from onboarding.ccc import operations
from onboarding.ccc.asking import ASKERS, MAX_TEXT_LENGTH, find_inadmissible
from onboarding.ccc.showing import download_ccc
from onboarding.requests.models import Request, RequestKind, State
from registry.api.access import GivenReasonSerializer
from registry.api.fields import EanField, KwField, PartyField, Serializer
from registry.api.views import Resource, operation
from registry.points.filters import EanFilter


class PointRequestSerializer(Serializer):
    id = serializers.IntegerField(help_text="Also its id under `requests`, which has the steps that all kinds share.")
    state = serializers.CharField()
    head_point = EanField(source="head_point.ean")
    fsp = PartyField(allow_null=True, help_text="Null for the grid user's own request.")
    received_on = serializers.DateField(allow_null=True)
    due_on = serializers.DateField(allow_null=True)
    decided_on = serializers.DateField(allow_null=True)
    reason = serializers.CharField()


class NewAtPoint(Serializer):
    ean = EanField(help_text="Of the head point.")
    send = serializers.BooleanField(default=True, help_text="False saves a draft, which may be incomplete.")


class _Filters(django_filters.FilterSet):
    head_point = EanFilter("head_point__ean")
    state = django_filters.ChoiceFilter(choices=State.choices)


class PointRequests(Resource[Request]):
    model = Request
    kind: RequestKind
    filterset_class = _Filters

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind=self.kind)

    def handle_exception(self, exc: Exception) -> Response:
        """The operations name their values in W and VA."""
        if isinstance(exc, Refused):
            exc.field = re.sub(r"_(w|va)$", r"_k\1", exc.field)
        return super().handle_exception(exc)

    def asked(self, body: type[Serializer]) -> dict[str, Any]:
        self.actor.must_be(*ASKERS)
        return self.values(body)

    def answer(self, request: Request, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=request.pk)).data, code)

    def take(
        self, step: Callable[..., Any], body: type[Serializer] | None = None, *, together: bool = False
    ) -> Response:
        """`together` hands the body over as `values`."""
        request = self.get_object()
        self.actor.must_be(*ASKERS)
        values = self.values(body) if body else {}
        step(actor=self.actor, request=request, now=timezone.now(), **{"values": values} if together else values)
        return self.answer(request)


class CccValuesSerializer(Serializer):
    grid_user = serializers.CharField(max_length=200, required=False)
    address = serializers.CharField(max_length=300, required=False)
    offtake_kva = KwField(source="offtake_va", required=False)
    injection_kva = KwField(source="injection_va", required=False)
    assets = serializers.CharField(max_length=MAX_TEXT_LENGTH, required=False)
    submeters = serializers.ListField(child=EanField(), max_length=1000, required=False)
    on_offer = serializers.BooleanField(required=False, help_text="For CRM: there is only a connection offer.")
    auction_on = serializers.DateField(allow_null=True, required=False)


class CccSerializer(CccValuesSerializer):
    injection_ean = serializers.CharField()
    delivered_on = serializers.DateField()
    offer_signed_on = serializers.DateField(allow_null=True)
    void_from = serializers.DateField(allow_null=True)
    void_reason = serializers.CharField()


class CccRequestSerializer(PointRequestSerializer):
    assets = serializers.CharField(source="cccrequest.assets")
    inadmissible_until = serializers.DateField(source="cccrequest.screen_by", allow_null=True)
    inadmissible = serializers.BooleanField(source="cccrequest.inadmissible")
    ccc = CccSerializer(allow_null=True)


class CccEditSerializer(Serializer):
    assets = serializers.CharField(max_length=MAX_TEXT_LENGTH, allow_blank=True)


class NewCccSerializer(NewAtPoint):
    assets = serializers.CharField(max_length=MAX_TEXT_LENGTH, allow_blank=True, required=False)


class OfferSignedSerializer(Serializer):
    signed_on = serializers.DateField()


class CccRequests(PointRequests):
    """Requests for a connection contract check, with the extract once it is delivered."""

    kind = RequestKind.CCC
    serializer_class = CccRequestSerializer
    related = ["head_point", "fsp", "cccrequest", "ccc"]

    @extend_schema(request=NewCccSerializer, responses={201: CccRequestSerializer})
    def create(self, request: Call) -> Response:
        """An FSP needs a mandate. A grid operator enters the grid user's own request."""
        made = operations.ask_ccc(actor=self.actor, now=timezone.now(), **self.asked(NewCccSerializer))
        return self.answer(made, status.HTTP_201_CREATED)

    @operation(CccEditSerializer, CccRequestSerializer)
    def edit(self, request: Call, pk: str) -> Response:
        """A draft, or while a question is open."""
        return self.take(operations.edit_ccc, CccEditSerializer)

    @operation(GivenReasonSerializer, CccRequestSerializer)
    def find_inadmissible(self, request: Call, pk: str) -> Response:
        """Within five working days."""
        return self.take(find_inadmissible, GivenReasonSerializer)

    @extend_schema(responses=CccValuesSerializer)
    @action(detail=True)
    def proposal(self, request: Call, pk: str) -> Response:
        """For the grid operator: what `deliver` takes for the values that it is not given."""
        asked = self.get_object()
        if not asked.is_decided_by(self.actor):
            raise Http404
        values = operations.proposal(asked, timezone.localdate())
        return Response(CccValuesSerializer(values, context=self.get_serializer_context()).data)

    @operation(CccValuesSerializer, CccRequestSerializer)
    def deliver(self, request: Call, pk: str) -> Response:
        """Freeze the extract."""
        return self.take(operations.deliver_ccc, CccValuesSerializer, together=True)

    @operation(OfferSignedSerializer, CccRequestSerializer)
    def offer_signed(self, request: Call, pk: str) -> Response:
        """The connection offer on which the CCC rests has become a contract."""
        return self.take(operations.record_offer_signed, OfferSignedSerializer)

    @extend_schema(responses={(200, PDF): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Call, pk: str) -> HttpResponse:
        """The delivered CCC."""
        return download_ccc(self.get_object())
