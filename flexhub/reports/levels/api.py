from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request as Call
from rest_framework.response import Response

from flexhub.reports.asking import FIRST_YEAR, LAST_YEAR, asked
from flexhub.reports.levels.deadlines import READERS, Levels, Outcome, Step, complaints_per_year, judged_requests
from flexhub.reports.levels.tables import DeadlineFilters
from onboarding.requests.models import Request
from registry.api.fields import PartyField, Serializer
from registry.api.views import Endpoint


class LevelsQuerySerializer(Serializer):
    year = serializers.IntegerField(
        required=False, min_value=FIRST_YEAR, max_value=LAST_YEAR, help_text="Of receipt. This year, unless given."
    )


class DeadlineSerializer(Serializer):
    request = serializers.IntegerField(source="pk")
    step = serializers.ChoiceField(Step.choices)
    operator = PartyField(source="decider")
    received_on = serializers.DateField()
    deadline = serializers.DateField(allow_null=True)
    decided_on = serializers.DateField(allow_null=True)
    outcome = serializers.ChoiceField(Outcome.choices)


class DeadlineCountSerializer(Serializer):
    operator = PartyField()
    step = serializers.ChoiceField(Step.choices)
    met = serializers.IntegerField()
    missed = serializers.IntegerField()
    running = serializers.IntegerField()
    percent = serializers.DecimalField(4, 1, allow_null=True)


class ComplaintCountSerializer(Serializer):
    year = serializers.IntegerField()
    operator = PartyField()
    filed = serializers.IntegerField()
    upheld = serializers.IntegerField()
    dismissed = serializers.IntegerField()
    open = serializers.IntegerField()


class ServiceLevelsSerializer(Serializer):
    year = serializers.IntegerField()
    deadlines = DeadlineCountSerializer(many=True)
    complaints = ComplaintCountSerializer(many=True, help_text="Of every year.")


class Deadlines(mixins.ListModelMixin, Endpoint):
    """Each request that has a deadline of the market, and whether that was met."""

    serializer_class = DeadlineSerializer
    filterset_class = DeadlineFilters

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return Request.objects.none()
        return judged_requests(self.actor, timezone.localdate()).select_related("decider").order_by("pk")

    @extend_schema(parameters=[LevelsQuerySerializer], responses=ServiceLevelsSerializer)
    @action(detail=False, filter_backends=[])
    def summary(self, request: Call) -> Response:
        """The service levels: a year's counts per operator and step, and the complaints."""
        if self.actor.role not in READERS:
            raise PermissionDenied
        today = timezone.localdate()
        year = asked(request, LevelsQuerySerializer).get("year", today.year)
        deadlines = Levels(self.actor, year, today).per_operator_and_step()
        whole = {"year": year, "deadlines": deadlines, "complaints": complaints_per_year(self.actor)}
        return Response(ServiceLevelsSerializer(whole, context=self.get_serializer_context()).data)
