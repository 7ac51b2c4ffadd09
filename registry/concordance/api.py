from typing import Any

import django_filters
from django.utils.translation import gettext_lazy as _
from rest_framework import mixins, serializers

from foundation.pages.listing import MAX_SEARCH_LENGTH
from foundation.pages.search import search
from registry import labels
from registry.api.fields import KwField, PartyField, WithPeriod
from registry.api.views import Endpoint
from registry.concordance.filters import ConcordanceFilters
from registry.concordance.queries import Lines, reason_name
from registry.concordance.tables import FOLDED, ConcordanceTable
from registry.models import Service
from registry.regime.rules import Reason

_COLUMNS = ConcordanceTable.base_columns
_SORTS = {
    name.replace("_w", "_kw"): each.order_by[0] for name, each in _COLUMNS.items() if each.visible or name in FOLDED
}


class LineSerializer(WithPeriod):
    service = serializers.IntegerField(source="pk")
    delivery_point = serializers.CharField(source="point_ean")
    head_point = serializers.CharField(source="head_ean")
    address = serializers.CharField(allow_blank=True)
    grid_user = serializers.CharField(allow_null=True)
    region = serializers.ChoiceField(list(labels.REGIONS))
    dso = PartyField()
    product = serializers.ChoiceField(list(labels.PRODUCTS))
    fsp = PartyField()
    brp_fsp = PartyField(allow_null=True)
    supplier = PartyField(allow_null=True)
    brp_source = PartyField(allow_null=True)
    injection_supplier = PartyField(allow_null=True)
    injection_brp_source = PartyField(allow_null=True)
    regime = serializers.ChoiceField(list(labels.REGIMES), allow_null=True)
    reason = serializers.ChoiceField([reason_name(reason) for reason in Reason])
    explanation = serializers.CharField()
    max_up_kw = KwField(source="max_up_w")
    max_down_kw = KwField(source="max_down_w")
    qualified_up_kw = KwField(source="qualified_up_w")
    qualified_down_kw = KwField(source="qualified_down_w")
    baseline = serializers.ChoiceField(list(labels.BASELINES), allow_blank=True)
    group = serializers.CharField(source="group_ean", allow_null=True)
    excluded = serializers.BooleanField(help_text="The point takes part in no activation on this day.")


class LineFilters(ConcordanceFilters):
    q = django_filters.CharFilter(label=ConcordanceTable.search_hint, max_length=MAX_SEARCH_LENGTH, method="found")
    sort = django_filters.ChoiceFilter(
        label=_("Order"), choices=[(sign + name,) * 2 for name in _SORTS for sign in ("", "-")], method="ordered"
    )

    def found(self, lines: Lines, name: str, text: str) -> Any:
        return search(lines, {key: column for key, column in _COLUMNS.items() if column.search}, text)

    def ordered(self, lines: Lines, name: str, sort: str) -> Lines:
        return lines.order_by("-" * sort.startswith("-") + _SORTS[sort.removeprefix("-")], "pk")


class Concordance(mixins.ListModelMixin, Endpoint):
    """Each service on one `day` (by default today), with the parties behind it and its regime.

    With `known_at`, as the register had it at that moment. `supplier` and `brp_source` are the offtake side's.
    """

    queryset = Service.objects.none()
    serializer_class = LineSerializer
    filterset_class = LineFilters


ROUTES = [("concordance", Concordance)]
