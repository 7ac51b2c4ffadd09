from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import Month
from foundation.pages.forms import MonthField
from registry.api.fields import KwhField, PartyField, Serializer
from registry.api.views import Resource, listing, operation
from registry.terms import Role
from settlement.revisions.yearly import operations, queries
from settlement.revisions.yearly.models import Effect, YearlyCheck
from settlement.runs.models import MAX_REASON_LENGTH, RUN_WATCHERS, sees_all_of_a_run


class YearlyCheckSerializer(Serializer):
    year = serializers.IntegerField()
    started_at = serializers.DateTimeField()
    closed_at = serializers.DateTimeField(allow_null=True)
    conclusion = serializers.SerializerMethodField(help_text="For the operator, and those who see the whole market.")

    def get_conclusion(self, check: YearlyCheck) -> str:
        return check.conclusion if sees_all_of_a_run(self.context["view"].actor) else ""


class NewYearlyCheckSerializer(Serializer):
    year = serializers.IntegerField(min_value=2000, max_value=2999)


class RepeatYearlyCheckSerializer(Serializer):
    everything = serializers.BooleanField(default=False, help_text="Also the months that have a result.")


class CloseYearlyCheckSerializer(Serializer):
    conclusion = serializers.CharField(max_length=MAX_REASON_LENGTH)
    publish = serializers.ListField(child=serializers.CharField(help_text="YYYY-MM"), max_length=12, default=list)
    leave_unchecked = serializers.BooleanField(default=False)

    def validate_publish(self, texts: list[str]) -> list[Month]:
        return [MonthField().clean(text) for text in texts]


class CheckedMonthSerializer(Serializer):
    month = serializers.CharField()
    run = serializers.IntegerField(source="run.pk", allow_null=True)
    result = serializers.CharField(help_text=", ".join(queries.Result.values))


class YearEffectSerializer(Serializer):
    party = PartyField()
    figure = serializers.CharField(source="on", help_text=", ".join(Effect.On.values))
    published_kwh = KwhField(source="old_sum")
    recalculated_kwh = KwhField(source="new_sum")
    difference_kwh = KwhField(source="difference")
    absolute_kwh = KwhField(source="absolute")


class MonthEffectSerializer(YearEffectSerializer):
    month = serializers.CharField(source="check_run.run.month")


class YearlyChecks(Resource[YearlyCheck]):
    """Each year's recalculation, and its effect on FSPs and BRPs."""

    model = YearlyCheck
    serializer_class = YearlyCheckSerializer
    lookup_field = "year"
    order = ["-year"]

    @extend_schema(request=NewYearlyCheckSerializer, responses={201: YearlyCheckSerializer})
    def create(self, request: Request) -> Response:
        """Start it on the workers. For the operator."""
        self.actor.must_be(Role.OPERATOR)
        check = operations.start_check(actor=self.actor, now=timezone.now(), **self.values(NewYearlyCheckSerializer))
        operations.dispatch(check, now=timezone.now())
        return Response(self.get_serializer(check).data, status.HTTP_201_CREATED)

    @operation(RepeatYearlyCheckSerializer, YearlyCheckSerializer)
    def repeat(self, request: Request, year: str) -> Response:
        """Calculate the months without a usable result again. For the operator."""
        check = self.get_object()
        self.actor.must_be(Role.OPERATOR)
        operations.repeat_check(
            actor=self.actor, check=check, now=timezone.now(), **self.values(RepeatYearlyCheckSerializer)
        )
        operations.dispatch(check, now=timezone.now())
        return Response(self.get_serializer(check).data)

    @operation(CloseYearlyCheckSerializer, YearlyCheckSerializer)
    def close(self, request: Request, year: str) -> Response:
        """Report to the parties, and send the months in `publish` to the TSO to confirm. For the operator."""
        check = self.get_object()
        self.actor.must_be(Role.OPERATOR)
        operations.close_check(
            actor=self.actor, check=check, now=timezone.now(), **self.values(CloseYearlyCheckSerializer)
        )
        return Response(self.get_serializer(check).data)

    @listing(CheckedMonthSerializer)
    def months(self, check: YearlyCheck) -> Any:
        """Where each month stands. Empty for an FSP or BRP."""
        return queries.months_of(check) if self.actor.role in RUN_WATCHERS else []

    @listing(YearEffectSerializer)
    def effects(self, check: YearlyCheck) -> Any:
        """Per party, over the year."""
        return queries.year_effects(check, self.actor)

    @listing(MonthEffectSerializer)
    def monthly_effects(self, check: YearlyCheck) -> Any:
        """Per party and month."""
        rows = queries.effects(check, self.actor).select_related("party", "check_run__run")
        return rows.order_by("check_run__run__first_day", "party", "on")
