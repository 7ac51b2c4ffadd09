"""The explanations, and the way to them from a figure in a file."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Endpoint, Resource, listing
from settlement.activations.models import Activation
from settlement.explanations import tracing
from settlement.explanations.answers import ExplanationSerializer, answer
from settlement.explanations.explaining import explain, lacks_mandate, stored_parts
from settlement.explanations.tracing_views import SeriesFilters
from settlement.runs.results import Portfolio


class WhichRun(Serializer):
    run = serializers.IntegerField(required=False, help_text="A run's id. Without it, each month's standing run.")


class Explanations(Endpoint):
    lookup_value_regex = r"[0-9]{1,18}"
    queryset = Activation.objects.none()

    @extend_schema(parameters=[WhichRun], responses=ExplanationSerializer(many=True))
    @action(detail=True, url_path=r"points/(?P<ean>[0-9]{18})", pagination_class=None, filter_backends=[])
    def point(self, request: Request, pk: str, ean: str) -> Response:
        """Why a point delivered what it did in the activation with this id, for each day of the activation."""
        asked = WhichRun(data=request.query_params)
        asked.is_valid(raise_exception=True)
        if not (activation := Activation.visible_to(self.actor).filter(pk=pk).first()):
            raise Http404
        if not (stored := stored_parts(self.actor, activation, ean, asked.validated_data.get("run"))):
            raise Http404
        withheld = lacks_mandate(self.actor, activation, stored, timezone.localdate())
        answers = [answer(self.actor, each) for each in explain(self.actor, list(stored), withheld=withheld)]
        return Response(ExplanationSerializer(answers, many=True).data)


class RunSeriesFilters(SeriesFilters):
    run = django_filters.NumberFilter("run_id", max_value=2**62, decimal_places=0)


class SeriesSerializer(Serializer):
    id = serializers.IntegerField()
    run = serializers.IntegerField(source="run_id")
    fsp = PartyField()
    supplier = PartyField()
    brp = PartyField()
    regime = serializers.CharField()
    supply_point = serializers.CharField(help_text="Under Pass-Through and CM only.")
    injection = serializers.BooleanField()
    down = serializers.BooleanField()
    volume_kwh = KwhField(source="watts_sum")


class SeriesFigureSerializer(Serializer):
    position = serializers.IntegerField(help_text="As in the XML files.")
    start = QuarterField(source="quarter")
    volume_kw = KwField(source="watts", signed=True)


class ContributionSerializer(Serializer):
    delivery_point = serializers.CharField(source="ean")
    activations = serializers.SerializerMethodField(help_text="Their ids, for `explanations/`.")
    delivered_kw = KwField(source="delivered", signed=True)
    in_series_kw = KwField(source="watts", signed=True)

    def get_activations(self, contribution: tracing.Contribution) -> list[int]:
        return [activation.pk for activation in contribution.activations]


class Series(Resource[Portfolio]):
    """The series of a run's files, for those who see the whole market."""

    model = Portfolio
    serializer_class = SeriesSerializer
    filterset_class = RunSeriesFilters
    related = ["fsp", "supplier", "brp"]

    def rows(self) -> QuerySet[Portfolio]:
        return tracing.traceable(self.actor).defer("quarters", "watts")

    @listing(SeriesFigureSerializer)
    def figures(self, series: Portfolio) -> Any:
        """Its quarters that have a volume."""
        return tracing.figures_of(series)

    @extend_schema(operation_id="series_points_list", responses=ContributionSerializer(many=True))
    @action(detail=True, url_path=r"figures/(?P<position>[0-9]{1,9})", filter_backends=[])
    def points(self, request: Request, pk: str, position: int) -> Response:
        """The points that add up to one figure."""
        series = self.get_object()
        if (quarter := series.run.month.quarters.start + int(position) - 1) not in series.quarters:
            raise Http404
        page = self.paginate_queryset(tracing.contributions(series, quarter))
        return self.get_paginated_response(ContributionSerializer(page, many=True).data)


ROUTES = [("explanations", Explanations), ("series", Series)]
