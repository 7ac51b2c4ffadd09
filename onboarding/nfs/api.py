from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request as Call
from rest_framework.response import Response

from foundation.documents.files import PDF
from onboarding.ccc.api import NewAtPoint, PointRequests, PointRequestSerializer
from onboarding.ccc.asking import find_inadmissible
from onboarding.nfs import deciding, drafting, showing
from onboarding.nfs.models import Modulation, NfsResult
from onboarding.nfs.rules import MAX_ASSETS, MAX_REBOUND_MINUTES
from onboarding.requests.models import OPEN, Request, RequestKind
from onboarding.zones.models import Way
from onboarding.zones.qualifying import foresee
from registry.api.access import GivenReasonSerializer, reason_field
from registry.api.fields import KwField, Serializer
from registry.api.views import operation

_OR_NOT: dict[str, Any] = {"required": False, "allow_null": True}


def _some(most: int, help_text: str) -> serializers.ListField:
    number = serializers.IntegerField(min_value=1, max_value=most)
    return serializers.ListField(child=number, max_length=most, required=False, help_text=help_text)


class AssetSerializer(Serializer):
    name = serializers.CharField(max_length=100)
    kind = serializers.ChoiceField(Modulation.values)
    direction = serializers.ChoiceField(Way.values, required=False, help_text="Only islanding needs it.")
    power_kw = KwField(source="power_w", **_OR_NOT)
    months = _some(12, "Empty for all.")
    weekdays = _some(7, "Monday is 1. Empty for all.")
    from_hour = serializers.IntegerField(min_value=0, max_value=23, required=False)
    to_hour = serializers.IntegerField(min_value=1, max_value=24, required=False)
    rebound_delay_min = serializers.IntegerField(min_value=0, max_value=MAX_REBOUND_MINUTES, **_OR_NOT)
    rebound_duration_min = serializers.IntegerField(min_value=1, max_value=MAX_REBOUND_MINUTES, **_OR_NOT)
    rebound_kw = KwField(source="rebound_w", **_OR_NOT)


class NfsResultSerializer(Serializer):
    given_on = serializers.DateField()
    asked_up_kw = KwField(source="asked_up_w")
    asked_down_kw = KwField(source="asked_down_w")
    up_kw = KwField(source="up_w")
    down_kw = KwField(source="down_w")
    outside_windows_up_kw = KwField(source="outside_up_w", allow_null=True)
    outside_windows_down_kw = KwField(source="outside_down_w", allow_null=True)
    zone = serializers.CharField()
    colour = serializers.CharField()
    limits = serializers.SerializerMethodField()

    def get_limits(self, result: NfsResult) -> list[str]:
        return showing.sentences_of(result)


class NfsRequestSerializer(PointRequestSerializer):
    follows = serializers.IntegerField(source="follows_id", allow_null=True)
    cabin = serializers.CharField(source="nfsrequest.cabin")
    grid_user = serializers.CharField(source="nfsrequest.grid_user")
    address = serializers.CharField(source="nfsrequest.address")
    injection_ean = serializers.CharField(source="nfsrequest.injection_ean")
    ccc = serializers.IntegerField(source="nfsrequest.ccc.request_id", allow_null=True)
    mandate = serializers.IntegerField(source="nfsrequest.mandate_id", allow_null=True)
    assets = AssetSerializer(many=True)
    inadmissible = serializers.BooleanField(source="nfsrequest.inadmissible")
    inadmissible_until = serializers.DateField(source="nfsrequest.screen_by", allow_null=True)
    complete = serializers.SerializerMethodField()
    fee_eur = serializers.DecimalField(9, 2, source="nfsrequest.fee_eur", allow_null=True)
    paid_on = serializers.DateField(source="nfsrequest.paid_on", allow_null=True)
    result = serializers.SerializerMethodField()

    def get_complete(self, request: Any) -> bool:
        return request.nfsrequest.is_complete(timezone.localdate())

    @extend_schema_field(NfsResultSerializer(allow_null=True))
    def get_result(self, request: Any) -> Any:
        given = request.newest_first and request.state not in OPEN
        return NfsResultSerializer(request.newest_first[0], context=self.context).data if given else None


class NfsEditSerializer(Serializer):
    cabin = serializers.CharField(max_length=50, allow_blank=True, required=False)
    assets = serializers.ListField(child=AssetSerializer(), max_length=MAX_ASSETS, required=False)


class NewNfsSerializer(NewAtPoint, NfsEditSerializer):
    pass


class NfsFeeSerializer(Serializer):
    fee_eur = serializers.DecimalField(9, 2, min_value=0)
    paid_on = serializers.DateField(**_OR_NOT)


class NfsDecisionSerializer(Serializer):
    limit_up_kw = KwField(source="limit_up_w", **_OR_NOT)
    limit_down_kw = KwField(source="limit_down_w", **_OR_NOT)
    same_assets = serializers.BooleanField(default=True, help_text="As those for which the point is qualified already.")
    reason = reason_field(required=False)


class NfsOutlookSerializer(Serializer):
    zone = serializers.IntegerField(source="zone.pk", allow_null=True)
    colour = serializers.CharField()
    up_kw = KwField(source="grant.power.up_w")
    down_kw = KwField(source="grant.power.down_w")
    outside_windows_up_kw = KwField(source="grant.outside_windows.up_w", allow_null=True)
    outside_windows_down_kw = KwField(source="grant.outside_windows.down_w", allow_null=True)
    why = serializers.CharField(source="grant.why")


_ONE = NfsRequestSerializer


class NfsRequests(PointRequests):
    """Requests for a network flexibility study above 1 kV, with their assets and result."""

    kind = RequestKind.NFS
    serializer_class = _ONE
    related = ["head_point", "fsp", "nfsrequest__ccc"]

    def rows(self) -> QuerySet[Request]:
        results = Prefetch("nfs_results", NfsResult.objects.order_by("-pk"), to_attr="newest_first")
        return super().rows().prefetch_related("assets", results)

    @extend_schema(request=NewNfsSerializer, responses={201: _ONE})
    def create(self, request: Call) -> Response:
        """It follows your last request at this point, and without `assets` it takes those of that one."""
        made = drafting.ask_nfs(actor=self.actor, now=timezone.now(), **self.asked(NewNfsSerializer))
        return self.answer(made, status.HTTP_201_CREATED)

    @operation(NfsEditSerializer, _ONE)
    def edit(self, request: Call, pk: str) -> Response:
        """A draft, or while a question is open. `assets` take the place of all."""
        return self.take(drafting.edit_nfs, NfsEditSerializer)

    @operation(None, _ONE)
    def find_complete(self, request: Call, pk: str) -> Response:
        """After five working days it counts as complete anyway."""
        return self.take(deciding.find_complete)

    @operation(GivenReasonSerializer, _ONE)
    def find_inadmissible(self, request: Call, pk: str) -> Response:
        """Only while it does not count as complete."""
        return self.take(find_inadmissible, GivenReasonSerializer)

    @operation(NfsFeeSerializer, _ONE)
    def fee(self, request: Call, pk: str) -> Response:
        """Record the fee, and again with `paid_on` once it is paid."""
        return self.take(deciding.record_fee, NfsFeeSerializer)

    @extend_schema(responses=NfsOutlookSerializer)
    @action(detail=True)
    def outlook(self, request: Call, pk: str) -> Response:
        """For the grid operator: the zone, and what an approval would give now."""
        asked = self.get_object()
        if not asked.is_decided_by(self.actor) or asked.state not in OPEN:
            raise Http404
        ask = deciding.ask_of(asked)
        (zone, colour), [grant] = deciding.zone_of(ask.head_point), foresee([ask], today=timezone.localdate())
        outlook = {"zone": zone, "colour": colour, "grant": grant}
        return Response(NfsOutlookSerializer(outlook, context=self.get_serializer_context()).data)

    @operation(NfsDecisionSerializer, _ONE)
    def decide(self, request: Call, pk: str) -> Response:
        """Approve it for what the zone can carry, and at most the limits. A limit needs a reason."""
        return self.take(deciding.decide_nfs, NfsDecisionSerializer)

    @extend_schema(responses={(200, PDF): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Call, pk: str) -> HttpResponse:
        """The result."""
        return showing.download_result(self.get_object())
