from typing import Any

import django_filters
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import Month
from foundation.pages.forms import MonthField
from registry.api.access import GivenReasonSerializer
from registry.api.fields import KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Resource, listing, operation
from settlement.calculation.gaps import Cause
from settlement.models import Correction, Run
from settlement.revisions.aside import set_run_aside
from settlement.runs import operations
from settlement.runs.freshness import Input, changed_since
from settlement.runs.models import CONFIRMERS, MAX_REASON_LENGTH, State, sees_all_of_a_run
from settlement.runs.queries import PARTY_ROLES, totals_of, totals_per
from settlement.runs.reports import gaps_of, remarks
from settlement.runs.steps import progress_of
from settlement.tasks import queue_run


class MonthFilter(django_filters.Filter):
    """On a field that holds a month's first day."""

    field_class = MonthField

    def filter(self, rows: Any, value: Month | None) -> Any:
        return super().filter(rows, value and value.first_day)


class RunFilters(django_filters.FilterSet):
    month = MonthFilter("first_day")
    state = django_filters.ChoiceFilter(choices=State.choices)


class RunSerializer(Serializer):
    id = serializers.IntegerField()
    month = serializers.CharField()
    number = serializers.IntegerField()
    state = serializers.ChoiceField(State.values)
    transaction_id = serializers.UUIDField()
    started_at = serializers.DateTimeField()
    pinned_at = serializers.DateTimeField(allow_null=True)
    finished_at = serializers.DateTimeField(allow_null=True)
    confirmed_at = serializers.DateTimeField(allow_null=True)
    objected_at = serializers.DateTimeField(allow_null=True)
    set_aside_at = serializers.DateTimeField(allow_null=True)
    published_at = serializers.DateTimeField(allow_null=True)
    reason = serializers.CharField(help_text="For the operator, and those who see the whole market.")
    objection = serializers.CharField(help_text="Likewise.")

    def to_representation(self, run: Run) -> dict[str, Any]:
        withheld = () if sees_all_of_a_run(self.context["view"].actor) else ("reason", "objection")
        return super().to_representation(run) | dict.fromkeys(withheld, "")


class NewRunSerializer(Serializer):
    month = serializers.CharField(help_text="YYYY-MM")
    reason = serializers.CharField(
        max_length=MAX_REASON_LENGTH,
        allow_blank=True,
        required=False,
        help_text="Why a published month is calculated again. It may be left out, but not be empty then.",
    )

    def validate_month(self, text: str) -> Month:
        month: Month = MonthField().clean(text)
        return month


class ProgressSerializer(Serializer):
    done = serializers.IntegerField()
    total = serializers.IntegerField()


class GapSerializer(Serializer):
    delivery_point = serializers.CharField(source="point", allow_null=True)
    cause = serializers.SerializerMethodField()
    first_quarter = QuarterField()
    last_quarter = QuarterField()
    activation = serializers.CharField(source="activation.reference")

    def get_cause(self, gap: Any) -> str:
        return Cause(gap.cause).name.lower()


class TotalSerializer(Serializer):
    fsp = PartyField()
    supplier = PartyField()
    brp = PartyField()
    regime = serializers.CharField()
    up_kwh = KwhField(source="up")
    down_kwh = KwhField(source="down")


class PartyTotalSerializer(Serializer):
    role = serializers.CharField(help_text=", ".join(PARTY_ROLES))
    party = PartyField()
    up_kwh = KwhField(source="up")
    down_kwh = KwhField(source="down")


class RunChecksSerializer(Serializer):
    changed_since = serializers.ListField(child=serializers.CharField(), help_text=", ".join(Input))
    remarks = serializers.ListField(child=serializers.CharField())


class CorrectionSerializer(Serializer):
    brp = PartyField()
    role = serializers.ChoiceField(Correction.As.values)
    correction_kwh = KwhField(source="watts_sum")


class Runs(Resource[Run]):
    """The calculations of each month."""

    model = Run
    serializer_class = RunSerializer
    filterset_class = RunFilters
    order = ["-first_day", "-number"]

    @extend_schema(request=NewRunSerializer, responses={201: RunSerializer})
    def create(self, request: Request) -> Response:
        """Calculate a month on the workers. For the operator."""
        run = queue_run(actor=self.actor, now=timezone.now(), **self.values(NewRunSerializer))
        return Response(self.get_serializer(run).data, status.HTTP_201_CREATED)

    @operation()
    def confirm(self, request: Request, pk: str) -> Response:
        """Agree with the totals. For the TSO."""
        operations.confirm_run(actor=self.actor, run=(run := self.get_object()), now=timezone.now())
        return Response(self.get_serializer(run).data)

    @operation(GivenReasonSerializer)
    def object(self, request: Request, pk: str) -> Response:
        """Disagree with the totals. For the TSO."""
        run = self.get_object()
        self.actor.must_be(*CONFIRMERS)
        operations.object_to_run(actor=self.actor, run=run, now=timezone.now(), **self.values(GivenReasonSerializer))
        return Response(self.get_serializer(run).data)

    @extend_schema(responses=RunChecksSerializer)
    @action(detail=True)
    def checks(self, request: Request, pk: str) -> Response:
        """What to know before confirming or publishing. Empty for one grid or region."""
        run = self.get_object()
        may_know = sees_all_of_a_run(self.actor)
        changed = changed_since(run) if may_know else []
        return Response(
            {"changed_since": changed, "remarks": list(remarks(run)) if may_know and run.has_results else []}
        )

    @operation()
    def publish(self, request: Request, pk: str) -> Response:
        """Give each party its files. For the operator."""
        operations.publish_run(actor=self.actor, run=(run := self.get_object()), now=timezone.now())
        return Response(self.get_serializer(run).data)

    @operation()
    def set_aside(self, request: Request, pk: str) -> Response:
        """Give up a correction that is not published. For the operator."""
        set_run_aside(actor=self.actor, run=(run := self.get_object()), now=timezone.now())
        return Response(self.get_serializer(run).data)

    @extend_schema(responses=ProgressSerializer)
    @action(detail=True)
    def progress(self, request: Request, pk: str) -> Response:
        """Steps done, and steps in all."""
        return Response(dict(zip(("done", "total"), progress_of(self.get_object()), strict=True)))

    @listing(GapSerializer)
    def gaps(self, run: Run) -> Any:
        """Why the run is incomplete."""
        return gaps_of(run, self.actor)

    @listing(TotalSerializer)
    def totals(self, run: Run) -> Any:
        """The volumes per FSP, supplier, BRPsource and regime."""
        return totals_of(run, self.actor)

    @listing(PartyTotalSerializer)
    def party_totals(self, run: Run) -> Any:
        """What the TSO confirms: the volumes per FSP, per supplier and per BRPsource."""
        return [row for role in PARTY_ROLES for row in totals_per(role, run, self.actor)]

    @listing(CorrectionSerializer)
    def corrections(self, run: Run) -> Any:
        """What is added to each BRP's perimeter over the month."""
        return Correction.visible_to(self.actor).filter(run=run).select_related("brp").order_by("brp", "role")


ROUTES = [("runs", Runs)]
