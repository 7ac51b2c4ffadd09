import django_filters
from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from registry.api.fields import PartyField, Serializer
from registry.api.views import Resource
from settlement.files.models import FileType, SettlementFile
from settlement.files.views import download_of, without_content
from settlement.runs.api import MonthFilter


class FileFilters(django_filters.FilterSet):
    month = MonthFilter("run__first_day")
    type = django_filters.ChoiceFilter(choices=FileType.choices)


class FileSerializer(Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    type = serializers.ChoiceField(FileType.values)
    month = serializers.CharField(source="run.month")
    run_number = serializers.IntegerField(source="run.number")
    receiver = PartyField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    published_at = serializers.DateTimeField(source="run.published_at", allow_null=True)


class Files(Resource[SettlementFile]):
    """Settlement files. A party sees its own, once they are published."""

    model = SettlementFile
    serializer_class = FileSerializer
    filterset_class = FileFilters
    related = ["run", "receiver"]
    order = ["-run__first_day", "-run__number", "name"]

    def rows(self) -> QuerySet[SettlementFile]:
        return without_content(super().rows())

    @extend_schema(responses={(200, "application/xml"): OpenApiTypes.BINARY, (200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, pk: str) -> HttpResponse:
        """The file itself."""
        return download_of(self.get_object())


ROUTES = [("files", Files)]
