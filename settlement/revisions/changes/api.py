from typing import Any

import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Resource, listing
from settlement.revisions.changes import queries
from settlement.revisions.changes.causes import Why, codes_of
from settlement.revisions.changes.explaining import findings
from settlement.revisions.changes.models import Comparison, PerimeterChange, PointChange, PortfolioChange
from settlement.revisions.changes.tables import CauseFilter
from settlement.runs.api import MonthFilter
from settlement.runs.models import sees_all_of_a_run

_CODES = ", ".join(why.code for why in Why)


class _Causes(serializers.ListField):
    child = serializers.CharField(help_text=_CODES)

    def to_representation(self, causes: Any) -> list[Any]:
        return codes_of(causes)


class ComparisonFilters(django_filters.FilterSet):
    month = MonthFilter("run__first_day")


class ComparisonSerializer(Serializer):
    id = serializers.IntegerField(source="run_id", help_text="The id of its run.")
    month = serializers.CharField(source="run.month")
    number = serializers.IntegerField(help_text="Until it is published, the number that it would get.")
    previous_run = serializers.IntegerField(source="previous_id")
    published_at = serializers.DateTimeField(source="run.published_at", allow_null=True)
    difference_kwh = KwhField(source="difference")
    reason = serializers.SerializerMethodField(help_text="For the operator, and those who see the whole market.")

    def get_reason(self, comparison: Comparison) -> str:
        return comparison.run.reason if sees_all_of_a_run(self.context["view"].actor) else ""


class ChangeCauseSerializer(Serializer):
    cause = serializers.CharField(source="why.code", help_text=_CODES)
    activations = serializers.IntegerField()
    volumes = serializers.IntegerField()


class ChangedQuarterSerializer(Serializer):
    start = QuarterField(source="quarter")
    old_kw = KwField(source="old", signed=True)
    new_kw = KwField(source="new", signed=True)
    difference_kw = KwField(source="difference", signed=True)


class _Sums(Serializer):
    old_kwh = KwhField(source="old_sum")
    new_kwh = KwhField(source="new_sum")
    difference_kwh = KwhField(source="difference")


class _WithQuarters(_Sums):
    quarters = ChangedQuarterSerializer(source="lines", many=True)


class ActivationChangeSerializer(_Sums):
    activation = serializers.CharField(source="activation.reference")
    volumes = serializers.IntegerField()
    causes = _Causes()


class PortfolioChangeSerializer(_WithQuarters):
    fsp = PartyField(allow_null=True)
    supplier = PartyField()
    brp = PartyField(allow_null=True)
    regime = serializers.CharField()
    supply_point = serializers.CharField()
    injection = serializers.BooleanField()
    down = serializers.BooleanField()


class PerimeterChangeSerializer(_WithQuarters):
    brp = PartyField()
    role = serializers.CharField(help_text="source or fsp")


class PointChangeSerializer(_WithQuarters):
    id = serializers.IntegerField()
    correction = serializers.IntegerField(source="run_id")
    activation = serializers.CharField(source="activation.reference")
    delivery_point = serializers.CharField(source="delivery_point.ean")
    causes = _Causes()
    meter_day = serializers.DateField(allow_null=True)
    meter_import = serializers.IntegerField(source="meter_import_number", allow_null=True)
    old_supplier = PartyField(allow_null=True)
    new_supplier = PartyField(allow_null=True)
    old_brp = PartyField(allow_null=True)
    new_brp = PartyField(allow_null=True)
    old_regime = serializers.CharField(allow_null=True)
    new_regime = serializers.CharField(allow_null=True)


class ChangeFindingSerializer(Serializer):
    cause = serializers.CharField(source="why.code")
    text = serializers.CharField()
    day = serializers.DateField(allow_null=True)
    meter_import = serializers.IntegerField(allow_null=True)


class Corrections(Resource[Comparison]):
    """What each run changes in the published run before it. A difference is new less old."""

    model = Comparison
    serializer_class = ComparisonSerializer
    filterset_class = ComparisonFilters
    order = ["-run__first_day", "-run__number"]

    def rows(self) -> QuerySet[Comparison]:
        return queries.with_difference(super().rows(), self.actor)

    @listing(ChangeCauseSerializer)
    def causes(self, comparison: Comparison) -> Any:
        """What the hub found by comparing the inputs. Empty for a supplier or BRP."""
        return queries.causes(comparison, self.actor)

    @listing(ActivationChangeSerializer)
    def activations(self, comparison: Comparison) -> Any:
        """The activations that changed. Their points are under `point-changes/`."""
        return queries.activations(comparison, self.actor)

    @listing(PortfolioChangeSerializer)
    def portfolios(self, comparison: Comparison) -> Any:
        """The series that changed, with the quarters that differ."""
        rows = queries.changes(PortfolioChange, comparison, self.actor)
        return rows.select_related("fsp", "supplier", "brp").order_by("pk")

    @listing(PerimeterChangeSerializer)
    def perimeters(self, comparison: Comparison) -> Any:
        """The perimeter corrections that changed, with the quarters that differ."""
        return queries.changes(PerimeterChange, comparison, self.actor).select_related("brp").order_by("pk")


class PointChangeFilters(django_filters.FilterSet):
    correction = django_filters.NumberFilter("run_id", decimal_places=0, max_digits=18)
    activation = django_filters.CharFilter("activation__reference")
    delivery_point = django_filters.CharFilter("delivery_point__ean")
    cause = CauseFilter()


class PointChanges(Resource[PointChange]):
    """Per point, activation and day: a volume that changed, or went to another party or regime."""

    model = PointChange
    serializer_class = PointChangeSerializer
    filterset_class = PointChangeFilters
    related = ["activation", "delivery_point", "old_supplier", "new_supplier", "old_brp", "new_brp"]

    @extend_schema(responses=ChangeFindingSerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def why(self, request: Request, pk: str) -> Response:
        """Each cause, with the input's old and new value, or the day and import of corrected meter data."""
        return Response(ChangeFindingSerializer(findings(self.get_object()), many=True, context={"view": self}).data)
