from collections import Counter
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from onboarding.zones.explaining import COLOURS
from onboarding.zones.forms import LONGEST_NOTE, MOST_MINUTES, VOLTAGES
from onboarding.zones.models import Ending, Way, Zone
from onboarding.zones.studying import Finding, Report
from registry.api.fields import EanField, KwField, PartyField, Serializer, WithPeriod

MOST_REQUESTS = 40_000


class ZoneColourField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(help_text=f"One of {', '.join(COLOURS)}.", **options)


class ZoneSerializer(Serializer):
    id = serializers.IntegerField(source="zone.pk")
    name = serializers.CharField(source="zone.name")
    operator = PartyField(source="zone.operator")
    parent = serializers.IntegerField(source="zone.parent_id", allow_null=True)  # type: ignore[assignment]
    colour = ZoneColourField()
    colour_with_zones_above = ZoneColourField(source="colour_for_points")
    head_points = serializers.IntegerField(help_text="With those of the zones below.")
    next_anniversary = serializers.DateField(allow_null=True)
    restudy_due = serializers.DateField(allow_null=True)


class ZoneParentSerializer(Serializer):
    parent = serializers.IntegerField(allow_null=True, min_value=1, max_value=2**62)  # type: ignore[assignment]

    def validate_parent(self, pk: int | None) -> Zone | None:
        zone = Zone.visible_to(self.context["view"].actor).filter(pk=pk or 0).first()
        if pk and not zone:
            raise serializers.ValidationError(_("You have no such zone."))
        return zone


class NewZoneSerializer(ZoneParentSerializer):
    name = serializers.CharField(max_length=100)
    parent = serializers.IntegerField(allow_null=True, required=False, min_value=1, max_value=2**62)


def _numbers(first: int, last: int, help_text: str) -> serializers.ListField:
    child = serializers.IntegerField(min_value=first, max_value=last)
    return serializers.ListField(child=child, max_length=100, required=False, help_text=help_text)


class ZoneFindingSerializer(Serializer):
    red = serializers.BooleanField(source="is_red")
    volume_kw = KwField(source="volume_w", required=False, allow_null=True)
    months = _numbers(1, 12, "Empty for all year.")
    weekdays = _numbers(1, 7, "Monday is 1. Empty for all week.")
    hours = _numbers(0, 23, "In Brussels; 17 is from 17:00 to 18:00. Empty for all day.")
    rebound_kw = KwField(source="rebound_w", required=False, allow_null=True)
    rebound_delay_minutes = serializers.IntegerField(
        source="rebound_delay", min_value=0, max_value=MOST_MINUTES, required=False, allow_null=True
    )
    rebound_duration_minutes = serializers.IntegerField(
        source="rebound_duration", min_value=0, max_value=MOST_MINUTES, required=False, allow_null=True
    )

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        if values.pop("is_red") != (values.get("volume_w") is not None):
            raise serializers.ValidationError({"volume_kw": _("A red direction has a volume, and a green one none.")})
        return values


class _Voltages(Serializer):
    offtake_voltage = serializers.DecimalField(required=False, allow_null=True, help_text="In percent.", **VOLTAGES)  # type: ignore[arg-type]
    injection_voltage = serializers.DecimalField(required=False, allow_null=True, help_text="In percent.", **VOLTAGES)  # type: ignore[arg-type]
    note = serializers.CharField(max_length=LONGEST_NOTE, required=False, allow_blank=True)


class NewZoneStudySerializer(_Voltages):
    up = ZoneFindingSerializer(required=False)
    down = ZoneFindingSerializer(required=False)

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        findings = {way: Finding(**values.pop(way)) for way in Way if way in values}
        if not findings:
            raise serializers.ValidationError({"up": _("Give a result for at least one direction.")})
        return {"report": Report(findings, **values)}


class ZoneStudySerializer(ZoneFindingSerializer, _Voltages):
    direction = serializers.CharField(help_text="up or down")
    studied_on = serializers.DateField()
    pivot_date = serializers.DateField(source="pivot", allow_null=True)
    flags = serializers.ListField(child=serializers.CharField(), help_text="The voltage criteria that are not met.")


class ZonePointSerializer(Serializer):
    head_point = EanField(source="head_point.ean")
    fsp = PartyField(allow_null=True, help_text="Null for the grid user's own qualification.")
    direction = serializers.CharField(help_text="up or down")
    requested_kw = KwField(source="requested_w")
    present_kw = KwField(source="present_w")
    next_kw = KwField(source="next_w", allow_null=True, help_text="At the next anniversary.")


class PreviewedPointSerializer(ZonePointSerializer):
    before_kw = KwField(source="before_w", allow_null=True, help_text="Null for a request that the study decides.")


class PassedOverSerializer(Serializer):
    request = serializers.IntegerField()
    reason = serializers.CharField()


class ZoneOutcomeSerializer(Serializer):
    studies = ZoneStudySerializer(many=True)
    decided = serializers.ListField(child=serializers.IntegerField(), help_text="The ids of the requests.")
    passed_over = PassedOverSerializer(many=True)


class ZonePreviewSerializer(ZoneOutcomeSerializer):
    points = PreviewedPointSerializer(many=True)


class TrialClaimSerializer(Serializer):
    ean = serializers.CharField(max_length=50, help_text="Only names the share; it is not looked up.")
    requested_kw = KwField()


class SharingTrialSerializer(Serializer):
    volume_kw = KwField()
    requests = TrialClaimSerializer(many=True, max_length=MOST_REQUESTS)  # type: ignore[call-arg]

    def validate_requests(self, requests: list[dict[str, Any]]) -> list[dict[str, Any]]:
        for ean, count in Counter(request["ean"] for request in requests).most_common(1):
            if count > 1:
                raise serializers.ValidationError(_("%s is listed more than once.") % ean)
        return requests


class TrialShareSerializer(Serializer):
    ean = serializers.CharField()
    kw = KwField()


class TrialSharesSerializer(Serializer):
    shares = TrialShareSerializer(many=True)


class BothWaysSerializer(Serializer):
    up_kw = KwField(source="up_w")
    down_kw = KwField(source="down_w")


class ComingLimitSerializer(Serializer):
    from_day = serializers.DateField(source="day")
    qualified = BothWaysSerializer(source="power")


class LimitWindowSerializer(Serializer):
    direction = serializers.CharField(source="study.direction", help_text="up or down")
    kw = KwField(source="power_w")
    months = serializers.ListField(source="study.months", child=serializers.IntegerField())
    weekdays = serializers.ListField(source="study.weekdays", child=serializers.IntegerField())
    hours = serializers.ListField(source="study.hours", child=serializers.IntegerField())


class GridLimitSerializer(Serializer):
    head_point = EanField(source="head_point.ean")
    colour = ZoneColourField(source="explanation.colour")
    requested = BothWaysSerializer(source="explanation.requested")
    qualified = BothWaysSerializer(source="explanation.power", help_text="At every hour.")
    outside_windows = BothWaysSerializer(source="explanation.outside_windows")
    limits = LimitWindowSerializer(source="explanation.limits", many=True, help_text="An empty list means all.")
    why = serializers.ListField(source="explanation.sentences", child=serializers.CharField())
    changes = ComingLimitSerializer(source="explanation.changes", many=True)
    next_anniversary = serializers.DateField(source="explanation.next_anniversary", allow_null=True)


class NewMultiYearContractSerializer(Serializer):
    head_point = EanField()
    fsp = PartyField()
    reference = serializers.CharField(max_length=100)
    first_day = serializers.DateField(help_text="The day of its approval.")
    last_day = serializers.DateField()


class MultiYearContractSerializer(WithPeriod):
    id = serializers.IntegerField()
    head_point = EanField(source="head_point.ean")
    fsp = PartyField()
    reference = serializers.CharField()
    ending = serializers.CharField(help_text="Empty, ended, changed or traded.")


class MultiYearEndingSerializer(Serializer):
    ending = serializers.ChoiceField(Ending.choices)
    last_day = serializers.DateField()
