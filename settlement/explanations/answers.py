"""An explanation as the API gives it."""

from fractions import Fraction
from typing import Any

from rest_framework import serializers

from registry.access import Actor
from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.terms import Baseline as Method
from settlement.explanations.baselines import Baseline, HeldQuarter, LikeDays, Outcome
from settlement.explanations.explaining import FILES, Explanation, Quarter
from settlement.explanations.sources import Sources
from settlement.explanations.wording import FINE_DECIMALS, fine_kw


class FineKwField(serializers.DecimalField):
    """A mean or share, which need not be whole watts."""

    def __init__(self, **options: Any) -> None:
        super().__init__(None, FINE_DECIMALS, allow_null=True, **options)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(fine_kw(Fraction(value)))


def _kw(source: str = "", **options: Any) -> KwField:
    return KwField(signed=True, allow_null=True, **({"source": source} if source else {}), **options)


def _kws(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=_kw(), allow_null=True, help_text=help_text)


class BaselineDaySerializer(Serializer):
    day = serializers.DateField()
    outcome = serializers.CharField(help_text=", ".join(Outcome))
    ranking_mean_kw = FineKwField(source="ranking_mean")
    activated = serializers.BooleanField()
    activations = serializers.ListField(child=serializers.CharField())
    excluded = serializers.BooleanField(help_text="For an FSP, also if another FSP activated the point.")
    exclusion_reason = serializers.CharField(help_text="Empty for an FSP.")
    before_request_kw = _kws("For a chosen day, its values at the times of the adjustment window.")
    during_kw = _kws("For a chosen day, its values at the times of `quarters`.")


class BaselineQuarterSerializer(Serializer):
    start = QuarterField()
    profile_kw = FineKwField(source="profile")
    unrounded_kw = FineKwField(source="exact")
    baseline_kw = _kw("watts")


class ExplainedBaselineSerializer(Serializer):
    """What the method does not have is null."""

    activation = serializers.CharField(help_text="Another than the one asked for, if that was requested first.")
    method = serializers.CharField(help_text="BL01 or BL02")
    held_quarter = QuarterField(allow_null=True)
    category = serializers.CharField(allow_null=True)
    ranking_start = QuarterField(allow_null=True)
    ranking_end = QuarterField(allow_null=True)
    days = BaselineDaySerializer(many=True, allow_null=True)
    adjustment_start = QuarterField(allow_null=True)
    before_request_kw = _kws("The 12 values from `adjustment_start`.")
    adjustment_kw = FineKwField(source="adjustment")
    quarters = BaselineQuarterSerializer(many=True)


class ScalingSerializer(Serializer):
    ordered_kw = _kw("ordered")
    unshared_total_kw = _kw("unshared_total")
    asked_kw = _kw("target", help_text="The order, or what the unshared points leave open of it.")
    total_kw = _kw("total", help_text="Of the unshared points, or of those that fill.")
    share_kw = FineKwField(source="exact", help_text="Null if the total does not exceed what is asked.")
    rounded_kw = _kw("rounded")
    left_over_kw = _kw("left_over")


class CombinedSerializer(Serializer):
    activation = serializers.CharField()
    delivered_kw = _kw("watts")


class ExplainedQuarterSerializer(Serializer):
    start = QuarterField(source="quarter")
    baseline_kw = _kw("baseline")
    measured_kw = _kw("measured")
    difference_kw = _kw("difference")
    missing_steps = serializers.IntegerField(allow_null=True, help_text="For aFRR: of the 225 four-second steps.")
    limited_kw = _kw("limited")
    available_kw = _kw("turn.available", help_text="Less what went to activations that were served first.")
    fills = serializers.BooleanField(source="turn.fills", help_text="It is shared, and only fills up.")
    scaling = ScalingSerializer(source="share", allow_null=True, help_text="Null for DA/ID, and one grid or region.")
    delivered_kw = _kw("delivered")
    combined = CombinedSerializer(many=True, help_text="In the order of service.")
    offtake_kw = _kw("offtake", help_text="Over all of the point's activations.")
    injection_kw = _kw("injection")


class DestinationSerializer(Serializer):
    injection = serializers.BooleanField()
    down = serializers.BooleanField()
    supplier = PartyField()
    brp = PartyField()
    supply_point = serializers.CharField()
    files = serializers.ListField(child=serializers.CharField())
    volume_kwh = KwhField(source="volume")
    brp_correction_kwh = KwhField(source="correction", help_text="The BRPfsp gets the opposite.")


class MeterDayReadSerializer(Serializer):
    day = serializers.DateField()
    meter_import = serializers.IntegerField(source="meter_import.pk", allow_null=True)
    corrected_since = serializers.BooleanField()


class ExplanationSerializer(Serializer):
    run = serializers.IntegerField(source="run.pk")
    day = serializers.DateField(source="part.day")
    service = serializers.IntegerField(source="service_id")
    approval = serializers.IntegerField(source="approval.pk", allow_null=True, help_text="The id of a request.")
    basis = serializers.CharField()
    zero_count_reason = serializers.CharField()
    withheld = serializers.BooleanField(help_text="An FSP without a mandate gets nothing that shows meter values.")
    regime = serializers.CharField(allow_null=True)
    regime_reason = serializers.CharField()
    brp_fsp = PartyField()
    max_up_kw = _kw("max_up")
    max_down_kw = _kw("max_down")
    gross = serializers.BooleanField()
    baselines = ExplainedBaselineSerializer(many=True)
    quarters = ExplainedQuarterSerializer(many=True)
    destinations = DestinationSerializer(many=True)
    meter_days = MeterDayReadSerializer(many=True)
    agrees = serializers.BooleanField(help_text="Whether these steps end at the stored volumes.")


def answer(actor: Actor, explanation: Explanation) -> dict[str, Any]:
    sources = Sources(actor, explanation)
    return vars(explanation) | {
        "approval": sources.approval,
        "basis": explanation.basis.name.lower(),
        "zero_count_reason": sources.zero_count_reason,
        "regime": explanation.regime,
        "regime_reason": explanation.reason.name.lower(),
        "brp_fsp": sources.parties[explanation.brp_fsp],
        "baselines": [_baseline(each, sources) for each in explanation.baselines],
        "quarters": [_quarter(each, sources) for each in explanation.quarters],
        "destinations": [
            vars(each)
            | {
                "supplier": sources.parties[each.supplier],
                "brp": sources.parties[each.brp],
                "files": list(FILES[explanation.regime]),
                "volume": (volume := sum(each.watts.values())),
                "correction": -volume * explanation.transfers,
            }
            for each in explanation.destinations
        ],
        "meter_days": sources.meter_versions,
    }


def _quarter(quarter: Quarter, sources: Sources) -> dict[str, Any]:
    combined = [{"activation": sources.name_of(part), "watts": watts} for part, watts in quarter.combined.items()]
    return vars(quarter) | {"difference": quarter.difference, "combined": combined}


def _baseline(baseline: Baseline, sources: Sources) -> dict[str, Any]:
    quarters = [{"start": at, "watts": watts} for at, watts in baseline.watts.items()]
    common = {"activation": sources.name_of(baseline.part), "quarters": quarters}
    if isinstance(baseline, HeldQuarter):
        return common | {"method": Method.LAST_QUARTER, "held_quarter": baseline.quarter}
    assert isinstance(baseline, LikeDays)
    meter, days = baseline.meter, []
    for day in baseline.days:
        named = [sources.activations[key].reference for key in day.activations if key in sources.activations]
        reason = sources.exclusion_reasons.get(day.day, "") if day.excluded else ""
        days.append(vars(day) | {"activations": named, "exclusion_reason": reason})
        if day.outcome is Outcome.CHOSEN:
            days[-1]["before_request_kw"] = meter.at(baseline.adjustment_window, day.back)
            days[-1]["during_kw"] = [meter.at(range(at, at + 1), day.back)[0] for at in baseline.watts]
    return common | {
        "method": Method.HIGH_X_OF_Y,
        "category": baseline.category.name.lower(),
        "ranking_start": baseline.ranking_window.start,
        "ranking_end": baseline.ranking_window.stop,
        "days": days,
        "adjustment_start": baseline.adjustment_window.start,
        "before_request_kw": meter.at(baseline.adjustment_window),
        "adjustment": baseline.adjustment,
        "quarters": [
            each | {"profile": baseline.profile[each["start"]], "exact": baseline.exact[each["start"]]}
            for each in quarters
        ],
    }
