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
from registry.terms import Role
from settlement.files.models import RECEIVERS, Channel, Download, FileType, SettlementFile
from settlement.files.queries import with_standing
from settlement.files.requests import Asking, download_of
from settlement.files.tables import DownloadFilters
from settlement.files.views import without_content
from settlement.runs.api import MonthFilter


class FileFilters(django_filters.FilterSet):
    month = MonthFilter("run__first_day")
    type = django_filters.ChoiceFilter(choices=FileType.choices)
    replaced = django_filters.BooleanFilter()
    fetched = django_filters.BooleanFilter(method="by_fetched", help_text="By the caller's own party and role.")

    def by_fetched(self, files: QuerySet[SettlementFile], name: str, value: bool) -> QuerySet[SettlementFile]:
        actor = self.request.auth
        own = Download.objects.filter(party=actor.party, role=actor.role).values("name")
        return files.filter(name__in=own) if value else files.exclude(name__in=own)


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
    kept_until = serializers.DateField()
    replaced = serializers.BooleanField(help_text="A later run of its month is published.")
    fetched_at = serializers.DateTimeField(allow_null=True, help_text="The receiver's first download.")

    only_for = {"fetched_at": [*RECEIVERS, Role.OPERATOR, Role.REGULATOR]}


class DownloadSerializer(Serializer):
    id = serializers.IntegerField()
    at = serializers.DateTimeField()
    name = serializers.CharField()
    month = serializers.CharField(source="run.month")
    receiver = PartyField()
    party = PartyField(allow_null=True)
    role = serializers.CharField()
    person = serializers.CharField()
    key = serializers.CharField(help_text="The API token or SFTP key.")
    channel = serializers.ChoiceField(Channel.values)
    address = serializers.CharField()


class Files(Resource[SettlementFile]):
    """Settlement files. A party sees its own, once they are published."""

    model = SettlementFile
    serializer_class = FileSerializer
    filterset_class = FileFilters
    related = ["run", "receiver"]
    order = ["-run__first_day", "-run__number", "name"]

    def rows(self) -> QuerySet[SettlementFile]:
        return with_standing(without_content(super().rows()))

    @extend_schema(responses={(200, "application/xml"): OpenApiTypes.BINARY, (200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, pk: str) -> HttpResponse:
        """The file itself."""
        return download_of(self.get_object(), Asking.of(request, self.actor, Channel.API))


class Downloads(Resource[Download]):
    """Who fetched which file or statement. A party sees its own downloads; the operator and federal regulator all."""

    model = Download
    serializer_class = DownloadSerializer
    filterset_class = DownloadFilters
    related = ["run", "receiver", "party"]
    order = ["-at"]


ROUTES = [("files", Files), ("downloads", Downloads)]
