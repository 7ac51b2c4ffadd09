from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from flexhub.reports.asking import asked
from flexhub.reports.monthly import signs, tables
from flexhub.reports.monthly.contents import Contents, reports_for
from flexhub.reports.monthly.downloads import PARTS, download_part
from foundation.periods import last_day_of
from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.protocol import checked
from registry.api.views import Resource, listing
from settlement.oversight.models import MonthlyReport, Sign


class MonthlyReportSerializer(Serializer):
    id = serializers.IntegerField()
    month = serializers.CharField(source="run.month")
    run = serializers.IntegerField(source="run_id")
    run_number = serializers.IntegerField(source="run.number")
    made_at = serializers.DateTimeField()
    replaced = serializers.BooleanField(help_text="A later run of the month is published.")
    points = serializers.IntegerField()
    requests = serializers.IntegerField(help_text="Each counts once for each point that it calls on.")
    judged = serializers.IntegerField(help_text="Those that were looked at for a sign.")
    signs = serializers.IntegerField()


class ReportActivationSerializer(Serializer):
    id = serializers.IntegerField()
    reference = serializers.CharField()
    fsp = PartyField()
    kind = serializers.CharField()
    simulation = serializers.BooleanField()
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()
    ordered_kwh = KwhField(source="ordered", allow_null=True)
    delivered_kwh = KwhField(source="delivered")
    delivered_up_kwh = KwhField(source="delivered_up")
    delivered_down_kwh = KwhField(source="delivered_down")


class ReportFspSerializer(Serializer):
    fsp = PartyField()
    brp_fsp = PartyField()
    first_day = serializers.DateField()
    last_day = serializers.DateField()


class ReportPointSerializer(Serializer):
    delivery_point = serializers.CharField(source="delivery_point.ean")
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    fsp = PartyField()
    grid_operator = PartyField(source="dso")
    offtake_supplier = PartyField(allow_null=True)
    offtake_brp = PartyField(allow_null=True)
    injection_supplier = PartyField(allow_null=True)
    injection_brp = PartyField(allow_null=True)


class ReportVolumeSerializer(Serializer):
    activation = serializers.IntegerField(source="activation_id")
    delivery_point = serializers.CharField(source="delivery_point.ean")
    start = QuarterField(source="first_quarter")
    baseline_kw = serializers.ListField(source="baseline_w", child=KwField(signed=True))
    measured_kw = serializers.ListField(source="measured_w", child=KwField(signed=True))
    delivered_kw = serializers.ListField(source="delivered_w", child=KwField(signed=True))


class SignSerializer(Serializer):
    id = serializers.IntegerField()
    run = serializers.IntegerField(source="run_id")
    delivery_point = serializers.CharField(source="delivery_point.ean")
    fsp = PartyField()
    days_judged = serializers.IntegerField(source="judged")
    days_far_off = serializers.IntegerField(source="far")
    delivered_kwh = KwhField(source="delivered_sum", help_text="After the requests that were far off, without sign.")


class SignCaseSerializer(Serializer):
    activation = serializers.CharField()
    request_quarter = QuarterField()
    baseline = serializers.CharField()
    direction = serializers.CharField()
    level_kw = KwField(source="level_w", signed=True)
    usual_kw = KwField(source="usual_w", signed=True)
    threshold_kw = KwField(source="threshold_w")
    far_off = serializers.BooleanField()


class ReportPartSerializer(Serializer):
    part = serializers.ChoiceField(PARTS, default="all")


class MonthlyReports(Resource[MonthlyReport]):
    """The federal regulator's report on each published run."""

    model = MonthlyReport
    serializer_class = MonthlyReportSerializer
    order = ["-run__first_day", "-run__number"]

    def rows(self) -> QuerySet[MonthlyReport]:
        return reports_for(self.actor)

    @listing(ReportActivationSerializer)
    def activations(self, report: MonthlyReport) -> list[Any]:
        """Each activation's quarters within the month."""
        return Contents(report).activations

    @listing(ReportFspSerializer)
    def fsps(self, report: MonthlyReport) -> list[Any]:
        """The BRP of each FSP."""
        rows = Contents(report).fsps
        return [vars(row) | {"first_day": row.period.lower, "last_day": last_day_of(row.period)} for row in rows]

    @extend_schema(parameters=[OpenApiParameter("ean"), OpenApiParameter("fsp")])
    @listing(ReportPointSerializer)
    def points(self, report: MonthlyReport) -> QuerySet[Any]:
        """The parties of each activated point."""
        parties = ("fsp", "dso", "offtake_supplier", "offtake_brp", "injection_supplier", "injection_brp")
        rows = Contents(report).points().select_related("delivery_point", *parties).order_by("pk")
        return checked(tables.PointFilters(self.request.query_params, rows)).qs

    @extend_schema(parameters=[OpenApiParameter("ean"), OpenApiParameter("activation", description="Its reference.")])
    @listing(ReportVolumeSerializer)
    def volumes(self, report: MonthlyReport) -> QuerySet[Any]:
        """Per point and day of an activation, a value for each quarter from `start` on."""
        rows = Contents(report).volumes().select_related("delivery_point").order_by("pk")
        return checked(tables.VolumeFilters(self.request.query_params, rows)).qs

    @listing(SignSerializer)
    def signs(self, report: MonthlyReport) -> QuerySet[Sign]:
        """Signs of baseline manipulation, the largest volume first."""
        return Contents(report).signs()

    @extend_schema(parameters=[ReportPartSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def download(self, request: Request, pk: str) -> HttpResponseBase:
        """`all` is a ZIP archive, `summary` a PDF, and each other part a CSV table."""
        contents = Contents(self.get_object())
        return download_part(contents, asked(request, ReportPartSerializer)["part"])


class BaselineSigns(Resource[Sign]):
    """Signs of baseline manipulation, in all reports. A sign is a reason to ask, not a verdict."""

    model = Sign
    serializer_class = SignSerializer
    filterset_class = tables.PointFilters
    related = ["delivery_point", "fsp"]

    @listing(SignCaseSerializer)
    def cases(self, sign: Sign) -> list[Any]:
        """Each request that was judged."""
        return [signs.row_of(sign, case) for case in signs.cases_of(sign)]
