from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from registry.api.fields import KwhField, PartyField, Serializer
from registry.api.views import Resource, listing
from settlement.files.models import Channel
from settlement.files.requests import Asking
from settlement.statements import volumes
from settlement.statements.amounts.api import Amounts, AmountSerializer, with_later
from settlement.statements.contents import Contents
from settlement.statements.downloads import pdf_download, table_download
from settlement.statements.models import MonthlyStatement
from settlement.statements.prices.api import PriceLists
from settlement.statements.tables import StatementFilters
from settlement.statements.views import with_replaced


class MonthlyStatementSerializer(Serializer):
    id = serializers.IntegerField()
    month = serializers.CharField(source="run.month")
    run_number = serializers.IntegerField(source="run.number")
    correction = serializers.IntegerField(help_text="0 for the month's first publication.")
    party = PartyField()
    role = serializers.CharField()
    up_kwh = KwhField(source="up_sum")
    down_kwh = KwhField(source="down_sum")
    published_at = serializers.DateTimeField(source="run.published_at")
    replaced = serializers.BooleanField()


class _UpAndDown(Serializer):
    regime = serializers.CharField()
    up_kwh = KwhField(source="up")
    down_kwh = KwhField(source="downward")


class StatementTotalSerializer(_UpAndDown):
    fsp = PartyField(allow_null=True)
    supplier = PartyField(allow_null=True)
    brp = PartyField(allow_null=True)


class StatementHeadPointSerializer(_UpAndDown):
    head_point = serializers.CharField()
    injection = serializers.BooleanField()


class StatementCorrectionSerializer(Serializer):
    role = serializers.CharField()
    added_kwh = KwhField(source="added")
    removed_kwh = KwhField(source="removed")
    net_kwh = KwhField(source="net")
    change_kwh = KwhField(source="change", allow_null=True, help_text="Against the statement that this one corrects.")


class TableChoiceSerializer(Serializer):
    table = serializers.ChoiceField(["volumes", "corrections", "prices"], default="volumes")
    type = serializers.ChoiceField(["csv", "xlsx"], default="csv")


class Statements(Resource[MonthlyStatement]):
    """A party's share of each published run."""

    model = MonthlyStatement
    serializer_class = MonthlyStatementSerializer
    filterset_class = StatementFilters
    order = ["-run__first_day", "-correction"]

    def rows(self) -> QuerySet[MonthlyStatement]:
        return with_replaced(super().rows())

    @listing(StatementTotalSerializer)
    def totals(self, statement: MonthlyStatement) -> list[Any]:
        """Its volumes per regime and parties."""
        return volumes.totals_of(statement)

    @listing(StatementHeadPointSerializer)
    def head_points(self, statement: MonthlyStatement) -> QuerySet[Any]:
        """A supplier's CM and Pass-Through volumes."""
        return volumes.head_points_of(statement)

    @listing(StatementCorrectionSerializer)
    def corrections(self, statement: MonthlyStatement) -> list[Any]:
        """A BRP's perimeter corrections, per role."""
        return Contents(statement).corrections

    @listing(AmountSerializer)
    def amounts(self, statement: MonthlyStatement) -> QuerySet[Any]:
        """An FSP's or supplier's amounts, each in its last version for this run."""
        return with_later(Contents(statement).amount_rows())

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY, (200, "text/html"): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponseBase:
        """The statement as a document, in the language of Accept-Language."""
        return pdf_download(self.get_object(), Asking.of(request, self.actor, Channel.API))

    @extend_schema(parameters=[TableChoiceSerializer], responses={(200, "text/csv"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def quarters(self, request: Request, pk: str) -> HttpResponseBase:
        """The quarter-hours as CSV or XLSX. `corrections` is a BRP's table, and `prices` an FSP's or supplier's."""
        statement, asked = self.get_object(), TableChoiceSerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        table, kind = asked.validated_data["table"], asked.validated_data["type"]
        return table_download(statement, table, kind, Asking.of(request, self.actor, Channel.API))


ROUTES: list[tuple[str, type]] = [("statements", Statements), ("amounts", Amounts), ("price-lists", PriceLists)]
