from typing import Any

import django_filters
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.pages.forms import DayFilter
from foundation.problems import Refused
from registry.api.fields import EanField, Serializer
from registry.api.views import Resource, operation
from registry.points.filters import EanFilter
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import ExcludedDay, ZeroCount
from settlement.months.gaps import decisions
from settlement.runs.models import MAX_REASON_LENGTH, Run

_WHO_READS = "Each grid operator and FSP concerned reads it, so name no party or point in it."


class _MendSerializer(Serializer):
    run = serializers.IntegerField(min_value=1, max_value=2**62, help_text="The id of an incomplete run.")
    eans = serializers.ListField(child=EanField(), min_length=1, max_length=decisions.MAX_POINTS)
    reason = serializers.CharField(max_length=MAX_REASON_LENGTH, help_text=_WHO_READS)

    def validate_run(self, key: int) -> Run:
        if run := Run.objects.filter(pk=key).first():
            return run
        raise Refused(_("Not found."), field="run")


class NewZeroCountsSerializer(_MendSerializer):
    activations = serializers.ListField(
        child=serializers.CharField(max_length=100),
        max_length=10_000,
        required=False,
        help_text="By default, every activation in which a point has a gap.",
    )


class NewExcludedDaysSerializer(_MendSerializer):
    days = serializers.ListField(
        child=serializers.DateField(),
        max_length=1000,
        required=False,
        help_text="By default, every day of a point's baselines that lacks a value.",
    )


class UndoDecisionSerializer(Serializer):
    reason = serializers.CharField(max_length=MAX_REASON_LENGTH, help_text=_WHO_READS)
    with_alike = serializers.BooleanField(
        default=False, help_text="Also those with the same reason, for the same activation or day."
    )


class DecisionCountSerializer(Serializer):
    count = serializers.IntegerField()


class ZeroCountSerializer(Serializer):
    id = serializers.IntegerField()
    delivery_point = serializers.CharField(source="delivery_point.ean")
    activation = serializers.CharField(source="activation.reference")
    reason = serializers.CharField()


class ExcludedDaySerializer(Serializer):
    id = serializers.IntegerField()
    delivery_point = serializers.CharField(source="delivery_point.ean")
    day = serializers.DateField()
    reason = serializers.CharField()

    only_for = {"reason": [*GRID_ROLES, Role.FRP, Role.REGULATOR]}


class _ZeroFilters(django_filters.FilterSet):
    delivery_point = EanFilter("delivery_point__ean")
    activation = django_filters.CharFilter("activation__reference")


class _DayFilters(django_filters.FilterSet):
    delivery_point = EanFilter("delivery_point__ean")
    day = DayFilter()


class _Decisions(Resource[Any]):
    def decide(self, step: Any, body: type[Serializer]) -> Response:
        self.actor.must_be(*decisions.DECIDERS)
        return Response({"count": step(actor=self.actor, **self.values(body))}, status.HTTP_201_CREATED)

    @operation(UndoDecisionSerializer, DecisionCountSerializer)
    def undo(self, request: Request, pk: str) -> Response:
        """From the next run on. For the TSO or FRP."""
        decision = self.get_object()
        self.actor.must_be(*decisions.DECIDERS)
        values = self.values(UndoDecisionSerializer)
        return Response({"count": decisions.undo(actor=self.actor, decision=decision, **values)})


class ZeroCounts(_Decisions):
    """Decisions that a point counts for zero in an activation."""

    model = ZeroCount
    serializer_class = ZeroCountSerializer
    filterset_class = _ZeroFilters
    related = ["delivery_point", "activation"]

    @extend_schema(request=NewZeroCountsSerializer, responses={201: DecisionCountSerializer})
    def create(self, request: Request) -> Response:
        """Mend a run's gaps. For the TSO or FRP."""
        return self.decide(decisions.count_as_zero, NewZeroCountsSerializer)


class ExcludedDays(_Decisions):
    """The days that a point's High X of Y baselines pass over."""

    model = ExcludedDay
    serializer_class = ExcludedDaySerializer
    filterset_class = _DayFilters
    related = ["delivery_point"]

    @extend_schema(request=NewExcludedDaysSerializer, responses={201: DecisionCountSerializer})
    def create(self, request: Request) -> Response:
        """Mend a run's gaps. For the TSO or FRP; an FSP uses `exclusion-requests`."""
        return self.decide(decisions.exclude_days, NewExcludedDaysSerializer)
