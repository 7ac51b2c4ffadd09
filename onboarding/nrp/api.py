from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from onboarding.nrp.asking import MOST_DAYS, ask_for_nrp
from onboarding.nrp.availability import MOST_HOURS, availability_data
from onboarding.nrp.computing import compute
from onboarding.nrp.determining import cancel_test, contest_nrp, has_been_tested
from onboarding.nrp.forms import MAX_CONTACTS_LENGTH
from onboarding.nrp.models import Method, NrpRequest, NrpResult, Occasion, Standing
from onboarding.nrp.queries import working_for
from onboarding.requests import life
from onboarding.requests.models import State
from registry.api.access import GivenReasonSerializer, reason_field
from registry.api.fields import EanField, KwField, PartyField, QuarterField, Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.terms import Role

_OPEN: dict[str, Any] = {"required": False, "allow_null": True}


class _Annex8(Serializer):
    occasion = serializers.ChoiceField(Occasion.values, required=False)
    cmu_id = serializers.CharField(max_length=100)
    point_id = serializers.CharField(max_length=100, required=False, allow_blank=True)
    delivery_period = serializers.CharField(max_length=9, help_text="Like 2027-2028.")
    method = serializers.ChoiceField(Method.values, help_text="`declared` is for an additional point.")
    expected_kw = KwField(source="expected_w", **_OPEN)
    unsheddable_margin_kw = KwField(source="unsheddable_margin_w", **_OPEN)
    injection_only = serializers.BooleanField(**_OPEN)
    first_day = serializers.DateField(**_OPEN)
    last_day = serializers.DateField(**_OPEN)
    excluded_days = serializers.ListField(child=serializers.DateField(), max_length=MOST_DAYS, required=False)
    test_start = serializers.DateTimeField(**_OPEN)
    test_end = serializers.DateTimeField(**_OPEN)
    submitted_on = serializers.DateField(**_OPEN)
    answer_by = serializers.DateField(**_OPEN)
    contacts = serializers.CharField(max_length=MAX_CONTACTS_LENGTH, required=False, allow_blank=True)


class NewNrpRequestSerializer(_Annex8):
    ean = EanField(help_text="Of a delivery point or a group.")


class NrpResultSerializer(Serializer):
    standing = serializers.ChoiceField(Standing.values)
    nrp_kw = KwField(source="nrp_w")
    computed_kw = KwField(source="computed_w", allow_null=True, help_text="By FlexHub's own formula.")
    deciding_day = serializers.DateField(allow_null=True)
    reason = serializers.CharField()
    sent_on = serializers.DateField()
    contest_by = serializers.DateField(allow_null=True)
    objection = serializers.CharField()


class NrpRequestSerializer(_Annex8):
    request = serializers.IntegerField(source="request_id")
    state = serializers.ChoiceField(State.values, source="request.state")
    ean = EanField(source="request.ean")
    fsp = PartyField(source="request.fsp")
    dso = PartyField(source="request.decider")
    results = NrpResultSerializer(source="request.nrp_results", many=True, help_text="The last one counts.")


class MeterGapSerializer(Serializer):
    ean = EanField()
    quarters = serializers.IntegerField()
    first = QuarterField()
    last = QuarterField()


class NrpWorkingSerializer(Serializer):
    computed_kw = KwField(source="computed_w", allow_null=True)
    declared_kw = KwField(source="working.declared_w", help_text="By a group's additional members.")
    first_quarter = QuarterField(source="working.first_quarter", allow_null=True)
    net_kw = serializers.ListField(child=KwField(signed=True, allow_null=True), source="working.net_w")
    gaps = MeterGapSerializer(many=True, source="working.gaps")


class DeterminationSerializer(Serializer):
    nrp_kw = KwField(source="nrp_w", help_text="In place of the computed value.", **_OPEN)
    accept_gaps = serializers.BooleanField(default=False, help_text="Go on although meter data is missing.")
    reason = reason_field(required=False)


class ReferencePowers(Resource[NrpRequest]):
    """Nominal reference powers for CRM, by the request's id. The other steps are under `requests`."""

    model = NrpRequest
    serializer_class = NrpRequestSerializer
    lookup_field = "request_id"
    related = ["request__fsp", "request__decider"]

    def rows(self) -> QuerySet[NrpRequest]:
        return super().rows().prefetch_related(Prefetch("request__nrp_results", NrpResult.objects.order_by("pk")))

    @extend_schema(request=NewNrpRequestSerializer, responses={201: NrpRequestSerializer})
    def create(self, request: Request) -> Response:
        """The FRP asks. What it leaves open comes from what the FSP stated of its service."""
        self.actor.must_be(Role.FRP)
        asked = ask_for_nrp(actor=self.actor, now=timezone.now(), **self.values(NewNrpRequestSerializer))
        return Response(self.get_serializer(asked).data, status.HTTP_201_CREATED)

    @extend_schema(responses=NrpWorkingSerializer)
    @action(detail=True, filter_backends=[])
    def calculation(self, request: Request, request_id: str) -> Response:
        """The deciding day and the missing data: of the last result, or for who must decide, as they are now."""
        asked, today = self.get_object(), timezone.localdate()
        result = asked.request.nrp_results.last()
        found: dict[str, Any]
        if asked.request.state == State.PENDING and asked.request.is_decided_by(self.actor):
            if not has_been_tested(asked, timezone.now()):
                raise Refused(_("The test has not ended yet."))
            found = dict(zip(("computed_w", "day", "working"), compute(asked, today), strict=True))
        elif result and (working := working_for(self.actor, result, today)):
            found = {"computed_w": result.computed_w, "working": working}
        else:
            raise Http404
        return Response(NrpWorkingSerializer(found, context=self.get_serializer_context()).data)

    @operation(DeterminationSerializer, NrpRequestSerializer)
    def determine(self, request: Request, request_id: str) -> Response:
        """The grid operator sends the computed value, or another with a reason."""
        asked, values = self.get_object(), self.values(DeterminationSerializer)
        reason = values.pop("reason", "")
        life.approve_request(actor=self.actor, request=asked.request, now=timezone.now(), reason=reason, values=values)
        return self.retrieve(request)

    @operation(GivenReasonSerializer, NrpRequestSerializer)
    def contest(self, request: Request, request_id: str) -> Response:
        """The FSP, within five working days."""
        asked = self.get_object()
        contest_nrp(actor=self.actor, request=asked.request, now=timezone.now(), **self.values(GivenReasonSerializer))
        return self.retrieve(request)

    @operation(GivenReasonSerializer, NrpRequestSerializer)
    def cancel_test(self, request: Request, request_id: str) -> Response:
        """The grid operator, for the safety of the grid, until the test has ended."""
        asked = self.get_object()
        cancel_test(actor=self.actor, request=asked.request, now=timezone.now(), **self.values(GivenReasonSerializer))
        return self.retrieve(request)


class MonitoredHoursSerializer(Serializer):
    hour = serializers.ListField(
        child=serializers.DateTimeField(), source="hours", max_length=MOST_HOURS, help_text="The start of each hour."
    )
    fsp = PartyField(required=False)
    ean = EanField(required=False)


class AvailabilityReadingSerializer(Serializer):
    ean = EanField()
    is_group = serializers.BooleanField()
    fsp = PartyField()
    start = serializers.DateTimeField()
    net_kw = KwField(source="net_w", signed=True, allow_null=True, help_text="Null if any meter has no value.")
    meters = serializers.IntegerField()
    meters_missing = serializers.IntegerField()


class Availability(Endpoint):
    """For the FRP: the quarter-hour values of the CRM points and groups in the hours that it lists."""

    serializer_class = AvailabilityReadingSerializer
    filter_backends = []

    @extend_schema(parameters=[MonitoredHoursSerializer])
    def list(self, request: Request) -> Response:
        if self.actor.role is not Role.FRP:
            self.permission_denied(request)
        asked = MonitoredHoursSerializer(data=request.query_params, context=self.get_serializer_context())
        asked.is_valid(raise_exception=True)
        readings: Any = availability_data(actor=self.actor, **asked.validated_data)
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(readings), many=True).data)


ROUTES = [("reference-powers", ReferencePowers), ("availability", Availability)]
