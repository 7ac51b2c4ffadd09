"""Meter data comes in through `uploads/`, as the kind `meter-data`. These routes read it."""

from collections.abc import Callable, Collection
from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import Month, days_from
from metering import labels
from metering.completeness.points import incomplete_points
from metering.completeness.queries import WATCHERS, Owed, coverage, owed
from metering.completeness.views import month_named
from metering.files.reader import YEARS
from metering.models import MeterImport
from metering.net_offtake.report import report
from metering.net_offtake.rule import switch_rule
from metering.net_offtake.views import VERDICTS
from metering.viewing.access import OVERSEERS, VIEWERS, find_meter, open_days
from metering.viewing.groups import group_quarters
from metering.viewing.points import History, history_of
from registry.accounts.rights import must_run_the_hub
from registry.api.access import reason_field
from registry.api.fields import EnterpriseNumberField, KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.models import DeliveryPoint, Group, Parameters, Party
from registry.terms import Role

MOST_DAYS = 31


class MeterFileSerializer(Serializer):
    name = serializers.CharField()
    sha256 = serializers.CharField()


class MeterImportSerializer(Serializer):
    id = serializers.IntegerField()
    imported_at = serializers.DateTimeField()
    imported_by = serializers.SerializerMethodField()
    party = PartyField(allow_null=True)
    files = MeterFileSerializer(many=True)
    points = serializers.IntegerField()
    values_read = serializers.IntegerField()
    days_stored = serializers.IntegerField()

    def get_imported_by(self, row: MeterImport) -> str:
        return row.sender_for(self.context["view"].actor)


class MeterImports(Resource[MeterImport]):
    """Each import that changed meter data, newest first."""

    model = MeterImport
    serializer_class = MeterImportSerializer
    related = ["party"]
    order = ["-pk"]


class MeterDaysSerializer(Serializer):
    first_day = serializers.DateField()
    last_day = serializers.DateField(required=False, help_text=f"By default the first. At most {MOST_DAYS} days.")

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        first, last = values["first_day"], values.get("last_day", values["first_day"])
        if first.year not in YEARS or not 0 <= (last - first).days < MOST_DAYS:
            message = _("Ask for 1 to %(days)d days in the years %(first)d to %(last)d.")
            raise serializers.ValidationError(message % {"days": MOST_DAYS, "first": YEARS[0], "last": YEARS[-1]})
        return values | {"days": list(days_from(first, last))}


class MeterVersionQuerySerializer(MeterDaysSerializer):
    up_to_import = serializers.IntegerField(
        required=False, min_value=0, max_value=2**62, help_text="The values as they stood after this import."
    )


def _kw(source: str, help_text: str = "") -> KwField:
    return KwField(source=source, signed=True, allow_null=True, help_text=help_text)


class MeterValueSerializer(Serializer):
    start = QuarterField(source="quarter")
    net_kw = _kw("net_w")
    offtake_kw = _kw("offtake_w")
    injection_kw = _kw("injection_w")
    quality = serializers.ChoiceField(list(labels.QUALITIES), help_text="Of the net value.")
    meter_import = serializers.IntegerField(allow_null=True, help_text="The import that last changed this quarter.")
    earlier_kw = _kw("earlier_w", "The net value that this import replaced.")


class MeterVersionSerializer(Serializer):
    day = serializers.DateField()
    meter_import = serializers.IntegerField()
    added = serializers.IntegerField(help_text="Quarters.")
    changed = serializers.IntegerField()


class GroupSumSerializer(Serializer):
    start = QuarterField(source="quarter")
    net_kw = _kw("net_w", "Null unless each member has a value.")
    partial_kw = _kw("partial_w", "Of the members that have one.")
    members = serializers.IntegerField()
    members_missing = serializers.IntegerField()
    members_withheld = serializers.IntegerField(help_text="Left out of all the above for want of a mandate.")


class MeterDataOwedSerializer(Serializer):
    dso = PartyField()
    meters = serializers.CharField(help_text="`amr` or `digital`.")
    due_on = serializers.DateField()
    points = serializers.IntegerField()
    incomplete_points = serializers.IntegerField()
    missing_quarters = serializers.IntegerField()
    overdue = serializers.SerializerMethodField()

    def get_overdue(self, row: Owed) -> bool:
        return row.state(timezone.localdate()) == "overdue"


class MeterDayCoverageSerializer(Serializer):
    dso = PartyField()
    day = serializers.DateField()
    needed_quarters = serializers.IntegerField()
    missing_quarters = serializers.IntegerField()


class MeterGapQuerySerializer(Serializer):
    dso = EnterpriseNumberField()
    day = serializers.DateField(required=False, help_text="Only the points that lack values on this day.")


class IncompletePointSerializer(Serializer):
    ean = serializers.CharField()
    meters = serializers.CharField(help_text="`amr` or `digital`.")
    first_gap = serializers.DateField()
    incomplete_days = serializers.IntegerField()
    missing_quarters = serializers.IntegerField()


def _paged(kind: Any, lookup: str, *query: Any) -> Callable[[Callable[..., Any]], Any]:
    """As `listing`, under something that is no row. The method gets what the URL names."""

    def decorate(method: Callable[..., Any]) -> Any:
        def get(view: "_Reading", request: Request, **named: str) -> Response:
            return view.paged(kind, method(view, named[lookup]))

        get.__name__, get.__doc__ = method.__name__, method.__doc__
        parameters = [OpenApiParameter(lookup, str, OpenApiParameter.PATH), *query]
        return extend_schema(parameters=parameters, responses=kind(many=True))(action(detail=True)(get))

    return decorate


class _Reading(Endpoint):
    filter_backends = []

    def asked(self, kind: type[Serializer]) -> dict[str, Any]:
        query = kind(data=self.request.query_params, context=self.get_serializer_context())
        query.is_valid(raise_exception=True)
        return dict(query.validated_data)

    def paged(self, kind: type[Serializer], rows: Any) -> Response:
        page = self.paginate_queryset(rows)
        return self.get_paginated_response(kind(page, many=True, context=self.get_serializer_context()).data)


class MeterData(_Reading):
    lookup_url_kwarg = "ean"
    lookup_value_regex = "[0-9]{18}"

    def _history(self, ean: str) -> History:
        if not (meter := find_meter(self.actor, ean)):
            raise Http404
        asked = self.asked(MeterVersionQuerySerializer)
        days = open_days(self.actor, meter, asked["days"], today=timezone.localdate())
        return history_of(meter, days, up_to_import=asked.get("up_to_import"))

    @_paged(MeterValueSerializer, "ean", MeterVersionQuerySerializer)
    def quarters(self, ean: str) -> list[Any]:
        """A point's values, missing ones included. An FSP gets only the days of its mandate."""
        return self._history(ean).readings

    @_paged(MeterVersionSerializer, "ean", MeterVersionQuerySerializer)
    def versions(self, ean: str) -> list[Any]:
        """The imports that changed each of a point's days."""
        return self._history(ean).versions

    @_paged(GroupSumSerializer, "ean", MeterDaysSerializer)
    def sum(self, ean: str) -> list[Any]:
        """A group's net power: the sum of each day's members that you may see."""
        if self.actor.role not in VIEWERS:
            raise Http404
        group = get_object_or_404(Group.visible_to(self.actor), ean=ean)
        days: list[date] = self.asked(MeterDaysSerializer)["days"]
        return group_quarters(self.actor, group, days, today=timezone.localdate())


class MeterMonths(_Reading):
    lookup_url_kwarg = "month"

    def _month(self, text: str, roles: Collection[Role]) -> Month:
        if self.actor.role not in roles:
            raise PermissionDenied
        return month_named(text)

    @_paged(MeterDataOwedSerializer, "month")
    def owed(self, month: str) -> list[Any]:
        """What each grid operator still owes for a month, such as 2025-06, and by when."""
        return owed(self.actor, self._month(month, WATCHERS))

    @_paged(MeterDayCoverageSerializer, "month")
    def days(self, month: str) -> list[Any]:
        """The completeness map: per grid operator and day that is over."""
        found = coverage(self.actor, self._month(month, WATCHERS), today=timezone.localdate())
        return [
            {"dso": dso, "day": day, "needed_quarters": needed, "missing_quarters": missing}
            for dso in found.dsos()
            for day, needed, missing in found.by_day(dso)
        ]

    @_paged(IncompletePointSerializer, "month", MeterGapQuerySerializer)
    def gaps(self, month: str) -> list[Any]:
        """One grid operator's incomplete points."""
        named, asked = self._month(month, OVERSEERS), self.asked(MeterGapQuerySerializer)
        dso = get_object_or_404(Party.visible_to(self.actor), enterprise_number=asked["dso"])
        found = coverage(self.actor, named, today=timezone.localdate(), dso=dso, with_eans=True)
        return incomplete_points(found, asked.get("day"))


class NetOfftakeQuerySerializer(Serializer):
    year = serializers.IntegerField(
        required=False, min_value=YEARS[0], max_value=YEARS[-1], help_text="By default last."
    )
    verdict = serializers.ChoiceField(list(VERDICTS), required=False)


class NetOfftakeSerializer(Serializer):
    ean = serializers.CharField()
    quarters = serializers.IntegerField(help_text="With a value that counts.")
    net_kwh = KwhField(source="net_w", allow_null=True)
    average_kw = _kw("average_w")
    verdict = serializers.ChoiceField(list(VERDICTS))


class NetOfftakeRuleSerializer(Serializer):
    on = serializers.BooleanField()


class NetOfftakeSwitchSerializer(NetOfftakeRuleSerializer):
    reason = reason_field(required=False)


class NetOfftake(_Reading):
    serializer_class = NetOfftakeSerializer

    @extend_schema(parameters=[NetOfftakeQuerySerializer])
    def list(self, request: Request) -> Response:
        """Each point's average net offtake over a calendar year."""
        asked = self.asked(NetOfftakeQuerySerializer)
        points: QuerySet[Any] = DeliveryPoint.visible_to(self.actor)
        year = asked.pop("year", timezone.localdate().year - 1)
        rows = report(points if self.actor.role in OVERSEERS else points.none(), year)
        return self.paged(NetOfftakeSerializer, rows.filter(**asked).order_by("ean"))

    @extend_schema(responses=NetOfftakeRuleSerializer)
    @action(detail=False)
    def rule(self, request: Request) -> Response:
        """Whether a point that fails the check is excluded from transfer of energy."""
        return Response({"on": Parameters.current().net_offtake_rule})

    @operation(NetOfftakeSwitchSerializer, NetOfftakeRuleSerializer, detail=False)
    def switch(self, request: Request) -> Response:
        """Switch the rule on or off, from tomorrow. For the operator."""
        must_run_the_hub(self.actor)
        switch_rule(actor=self.actor, today=timezone.localdate(), **self.values(NetOfftakeSwitchSerializer))
        return Response({"on": Parameters.current().net_offtake_rule})


ROUTES = [
    ("meter-imports", MeterImports),
    ("meter-data", MeterData),
    ("meter-months", MeterMonths),
    ("net-offtake", NetOfftake),
]
