from typing import Any

from django.http import Http404
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import Month
from registry.api.fields import PartyField, Serializer
from registry.api.views import Endpoint
from registry.terms import Role
from settlement.months.exclusions.api import ExclusionRequests
from settlement.months.gaps.api import ExcludedDays, ZeroCounts
from settlement.months.gaps.queries import Mending, with_mending
from settlement.months.path import Mark, Path
from settlement.months.standing import Phase, Standing, standing_of, standings
from settlement.months.turns import turn_of
from settlement.runs.api import GapSerializer
from settlement.runs.models import RUN_WATCHERS


class MonthSerializer(Serializer):
    month = serializers.CharField()
    state = serializers.CharField(source="phase", help_text=", ".join(Phase.values))
    due_on = serializers.DateField()
    overdue = serializers.BooleanField(source="is_overdue")
    published_at = serializers.DateTimeField(allow_null=True, help_text="For the first time.")
    corrections = serializers.IntegerField(help_text="How many are published.")
    run = serializers.IntegerField(source="run.pk", allow_null=True, help_text="The one that `state` is about.")

    only_for = {"run": RUN_WATCHERS}


class MonthStepSerializer(Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    role = serializers.CharField(help_text="Whose step it is.")
    state = serializers.CharField(source="mark", help_text=", ".join(Mark.values))
    text = serializers.CharField()
    due_on = serializers.DateField(allow_null=True)


class MonthOwedSerializer(Serializer):
    dso = PartyField()
    amr = serializers.BooleanField()
    due_on = serializers.DateField()
    incomplete_points = serializers.IntegerField()
    missing_quarters = serializers.IntegerField()


class MonthPathSerializer(MonthSerializer):
    your_turn = serializers.CharField(allow_null=True)
    steps = MonthStepSerializer(many=True)
    owed = MonthOwedSerializer(many=True)
    without_final_notice = serializers.ListField(child=serializers.CharField(), help_text="Names of activations.")
    runs = serializers.ListField(child=serializers.IntegerField(), source="run_ids")

    only_for = {"run": RUN_WATCHERS, "runs": RUN_WATCHERS}


class MonthGapSerializer(GapSerializer):
    since = serializers.SerializerMethodField(help_text=", ".join(one.name.lower() for one in Mending))

    def get_since(self, gap: Any) -> str:
        return Mending(gap.mending).name.lower()


_MONTH = [OpenApiParameter("month", OpenApiTypes.STR, OpenApiParameter.PATH, description="YYYY-MM")]


class Months(Endpoint):
    """Where each month stands on its way to publication."""

    serializer_class = MonthSerializer
    filter_backends: list[Any] = []
    lookup_field = "month"

    def standing(self) -> Standing:
        try:
            month = Month.parse(self.kwargs["month"])
        except ValueError:
            raise Http404 from None
        return standing_of(month, timezone.localdate()).seen_by(self.actor)

    def paged(self, kind: type[Serializer], rows: Any) -> Response:
        page = self.paginate_queryset(rows)
        return self.get_paginated_response(kind(page, many=True, context=self.get_serializer_context()).data)

    def list(self, request: Request) -> Response:
        return self.paged(MonthSerializer, [one.seen_by(self.actor) for one in standings(timezone.localdate())])

    @extend_schema(responses=MonthPathSerializer, parameters=_MONTH)
    def retrieve(self, request: Request, month: str) -> Response:
        """Its steps, as far as they concern the caller."""
        actor, standing = self.actor, self.standing()
        path, turn = Path(actor, standing), turn_of(actor, standing)
        names = ("month", "phase", "due_on", "is_overdue", "published_at", "corrections", "run")
        unnoticed = [] if actor.role is Role.OPERATOR else path.without_notice.values_list("reference", flat=True)
        values = {name: getattr(standing, name) for name in names} | {
            "your_turn": turn and turn.title,
            "steps": path.steps,
            "owed": [one for one in path.owed if one.incomplete_points],
            "without_final_notice": unnoticed,
            "run_ids": [run.pk for run in standing.runs],
        }
        return Response(MonthPathSerializer(values, context=self.get_serializer_context()).data)

    @extend_schema(responses=MonthGapSerializer(many=True), parameters=_MONTH)
    @action(detail=True)
    def gaps(self, request: Request, month: str) -> Response:
        """Those that concern the caller, each with what has happened to it since the run."""
        run = self.standing().run
        return self.paged(MonthGapSerializer, with_mending(run, self.actor) if run else [])


ROUTES: list[tuple[str, type]] = [
    ("months", Months),
    ("exclusion-requests", ExclusionRequests),
    ("zero-counts", ZeroCounts),
    ("excluded-days", ExcludedDays),
]
