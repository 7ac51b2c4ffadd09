from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from foundation.steps import moment_of
from registry.api.fields import EanField, KwField, MomentField, PartyField, Serializer
from registry.api.views import Endpoint, Resource, listing, operation
from registry.models import Group
from settlement.afrr import prequalification, reports, setpoints, showing, tables
from settlement.afrr.models import MAX_TEXT_LENGTH, ControlDay, PrequalificationTest
from settlement.afrr.prequalification import Kept

# A long day of four-second steps.
MOST_SETPOINTS = 22_500


def _ramp(**options: Any) -> KwField:
    text = "The offered ramp rate. By default a fifth of the largest setpoint."
    return KwField(source="ramp_w", allow_null=True, help_text=text, **options)


class SetpointSerializer(Serializer):
    time = MomentField(help_text="It counts from the next multiple of 4 seconds.")
    setpoint_kw = KwField(source="watts", signed=True)


class SetpointsSerializer(Serializer):
    fsp = PartyField()
    setpoints = serializers.ListField(child=SetpointSerializer(), min_length=1, max_length=MOST_SETPOINTS)
    ramp_kw_per_minute = _ramp(required=False)


class ControlDaySerializer(Serializer):
    id = serializers.IntegerField()
    fsp = PartyField()
    day = serializers.DateField()
    standing = serializers.ChoiceField(list(tables.STANDINGS))
    deviations = serializers.IntegerField(allow_null=True)
    due_on = serializers.DateField(allow_null=True, help_text="While an explanation is owed.")
    explanation = serializers.CharField()


class SentSetpointsSerializer(Serializer):
    days = ControlDaySerializer(many=True)


class DeviationSerializer(Serializer):
    start = serializers.DateTimeField()
    seconds = serializers.IntegerField()
    fault = serializers.ChoiceField(list(showing.FAULTS))
    setpoint_kw = KwField(source="setpoint", signed=True, help_text="At its worst moment.")
    response_kw = KwField(source="response", signed=True, allow_null=True)


class DeviationsExplainedSerializer(Serializer):
    explanation = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class Setpoints(Endpoint):
    serializer_class = SetpointsSerializer

    @extend_schema(responses={201: SentSetpointsSerializer})
    def create(self, request: Request) -> Response:
        """For an FSP's whole pool. One holds until the next, or until midnight, and replaces one of the same step."""
        self.actor.must_be(*setpoints.SENDERS)
        values, now, watts = self.values(SetpointsSerializer), timezone.now(), {}
        for place, one in sorted(enumerate(values.pop("setpoints")), key=lambda pair: pair[1]["time"]):
            try:
                watts[setpoints.step_for(one["time"], now)] = one["watts"]
            except ValueError as cause:
                raise Refused(f"[{place}]: {cause}", field="setpoints") from None
        sent = setpoints.send_setpoints(actor=self.actor, watts=watts, now=now, **values)
        days = tables.with_standing(ControlDay.objects.filter(pk__in=[one.pk for one in sent])).order_by("day")
        return Response(SentSetpointsSerializer({"days": days}).data, status.HTTP_201_CREATED)


class ControlDays(Resource[ControlDay]):
    """A report for each day on which a pool had setpoints."""

    model = ControlDay
    serializer_class = ControlDaySerializer
    filterset_class = tables.DayFilters
    related = ["fsp"]
    order = ["-day"]

    def rows(self) -> QuerySet[ControlDay]:
        return tables.with_standing(super().rows())

    @listing(DeviationSerializer)
    def deviations(self, report: ControlDay) -> list[Any]:
        found = reports.findings(report)
        return list(map(showing.row_of, found[1].deviations)) if found else []

    @listing(SetpointSerializer)
    def setpoints(self, report: ControlDay) -> list[Any]:
        given = setpoints.given_on(report.fsp_id, report.day)
        return [{"time": moment_of(step), "watts": given[step]} for step in sorted(given)]

    @operation(DeviationsExplainedSerializer, ControlDaySerializer)
    def explain(self, request: Request, pk: str) -> Response:
        """For the FSP."""
        report = self.get_object()
        reports.explain_deviations(actor=self.actor, report=report, **self.values(DeviationsExplainedSerializer))
        return self.retrieve(request)


class NewPrequalificationTestSerializer(Serializer):
    fsp = PartyField(required=False, help_text="By default the caller.")
    name = serializers.CharField(max_length=100)
    start = MomentField()
    end = MomentField()
    group = EanField(required=False, help_text="By default the whole aFRR pool.")
    ramp_kw_per_minute = _ramp(required=False)
    method = serializers.CharField(max_length=MAX_TEXT_LENGTH, required=False, allow_blank=True)


class PrequalificationTestSerializer(NewPrequalificationTestSerializer):
    id = serializers.IntegerField()
    group = serializers.CharField(source="group.ean", allow_null=True)  # type: ignore[assignment]
    deviations = serializers.IntegerField()
    kept_until = serializers.DateField()


class PrequalificationTests(Resource[PrequalificationTest]):
    model = PrequalificationTest
    serializer_class = PrequalificationTestSerializer
    related = ["fsp", "group"]

    def rows(self) -> QuerySet[PrequalificationTest]:
        return super().rows().defer("data")

    @extend_schema(request=NewPrequalificationTestSerializer, responses={201: PrequalificationTestSerializer})
    def create(self, request: Request) -> Response:
        """Analyses a period of at most 25 hours, and keeps its setpoints and samples for five years."""
        self.actor.must_be(*prequalification.MAKERS)
        values = {"fsp": self.actor.party} | self.values(NewPrequalificationTestSerializer)
        if "group" in values and not (group := Group.visible_to(self.actor).filter(ean=values["group"]).first()):
            raise Refused(_("Choose an aFRR group of this FSP."), field="group")
        values |= {"group": group} if "group" in values else {}
        test = prequalification.record_test(actor=self.actor, now=timezone.now(), **values)
        return Response(self.get_serializer(test).data, status.HTTP_201_CREATED)

    @listing(DeviationSerializer)
    def deviations(self, test: PrequalificationTest) -> list[Any]:
        return list(map(showing.row_of, Kept(test).analysis.deviations))

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def report(self, request: Request, pk: str) -> HttpResponseBase:
        return showing.report_download(Kept(self.get_object()), self.actor, now=timezone.now())

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True)
    def samples(self, request: Request, pk: str) -> HttpResponseBase:
        return Kept(self.get_object()).download(self.actor, timezone.localdate())


ROUTES = [("setpoints", Setpoints), ("control-days", ControlDays), ("prequalification-tests", PrequalificationTests)]
