from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from foundation.periods import last_day_of
from registry import labels
from registry.api.fields import EanField, KwField, PartyField, Serializer
from registry.points.columns import READERS
from registry.points.forms import MAX_REASON
from registry.terms import Regime


@extend_schema_field({"type": "string", "format": "date", "nullable": True})
class _LastDayField(serializers.Field):
    def to_representation(self, value: Any) -> str | None:
        last_day = last_day_of(value)
        return last_day.isoformat() if last_day else None


class _WithSeenPeriod(Serializer):
    first_day = serializers.DateField(source="seen_period.lower", allow_null=True)
    last_day = _LastDayField(source="seen_period")


class HeadPointSerializer(Serializer):
    ean = EanField()
    dso = PartyField()
    region = serializers.ChoiceField(list(labels.REGIONS))
    energy = serializers.ChoiceField(list(labels.ENERGIES))
    voltage = serializers.ChoiceField(list(labels.VOLTAGES), source="seen_voltage")
    injection_ean = EanField(source="seen_injection_ean", allow_blank=True)
    address = serializers.CharField(source="seen_address", allow_blank=True)
    zone = serializers.CharField(source="seen_zone", allow_blank=True)
    grid_user = serializers.CharField(source="seen_grid_user", allow_null=True)

    # A supplier may have lost the customer since these last changed.
    only_for = dict.fromkeys(["injection_ean", "address", "zone", "grid_user"], READERS)


class TermsSerializer(_WithSeenPeriod):
    grid_user = serializers.CharField(source="seen_grid_user")
    offtake_kva = KwField(source="seen_offtake_va")
    injection_kva = KwField(source="seen_injection_va")
    phases = serializers.IntegerField(source="seen_phases")
    split = serializers.ChoiceField(list(labels.SPLITS), source="seen_split")
    corrected_model = serializers.BooleanField(source="seen_corrected_model")
    quarter_hourly = serializers.BooleanField(source="seen_quarter_hourly")
    mid_meter = serializers.BooleanField(source="seen_mid_meter")
    energy_sharing = serializers.BooleanField(source="seen_energy_sharing")


class DeliveryPointSerializer(Serializer):
    ean = EanField()
    head_point = EanField(source="head_point.ean")
    submeter = serializers.BooleanField(source="is_submeter")


class SupplyContractSerializer(_WithSeenPeriod):
    id = serializers.IntegerField()
    head_point = EanField(source="head_point.ean")
    direction = serializers.ChoiceField(list(labels.SUPPLY_DIRECTIONS))
    supplier = PartyField()
    brp = PartyField()


class CustomerSerializer(Serializer):
    head_point = EanField(source="contract.head_point.ean")
    direction = serializers.ChoiceField(list(labels.SUPPLY_DIRECTIONS), source="contract.direction")
    brp = PartyField(source="contract.brp")
    regime = serializers.ChoiceField([str(regime) for regime in Regime])
    first_day = serializers.DateField(source="period.lower")
    last_day = _LastDayField(source="period")


class _WithReason(Serializer):
    reason = serializers.CharField(max_length=MAX_REASON)


class ConnectionChangeSerializer(_WithReason):
    region = serializers.ChoiceField(list(labels.REGIONS), required=False)
    voltage = serializers.ChoiceField(list(labels.VOLTAGES), required=False)
    energy = serializers.ChoiceField(list(labels.ENERGIES), required=False)
    address = serializers.CharField(max_length=300, required=False, allow_blank=True)
    zone = serializers.CharField(max_length=100, required=False, allow_blank=True)
    injection_ean = EanField(required=False, allow_blank=True)
    grid_user = serializers.CharField(max_length=200, required=False)
    offtake_kva = KwField(required=False)
    injection_kva = KwField(required=False)
    phases = serializers.IntegerField(required=False)
    split = serializers.ChoiceField(list(labels.SPLITS), required=False)
    corrected_model = serializers.BooleanField(required=False, allow_null=True)
    quarter_hourly = serializers.BooleanField(required=False, allow_null=True)
    mid_meter = serializers.BooleanField(required=False, allow_null=True)
    energy_sharing = serializers.BooleanField(required=False, allow_null=True)
    first_day = serializers.DateField(required=False, allow_null=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """A yes or no that a form leaves out arrives as null, and must not read as no."""
        return {name: value for name, value in attrs.items() if value is not None}


class NewConnectionSerializer(ConnectionChangeSerializer):
    ean = EanField()
    region = serializers.ChoiceField(list(labels.REGIONS))
    voltage = serializers.ChoiceField(list(labels.VOLTAGES))
    grid_user = serializers.CharField(max_length=200)
    offtake_kva = KwField()
    injection_kva = KwField()


class SupplyChangeSerializer(_WithReason):
    direction = serializers.ChoiceField(list(labels.SUPPLY_DIRECTIONS), required=False)
    supplier = PartyField(required=False)
    brp = PartyField(required=False)
    first_day = serializers.DateField(required=False)
    last_day = serializers.DateField(required=False, allow_null=True)


class NewSupplySerializer(SupplyChangeSerializer):
    head_point = EanField()
    direction = serializers.ChoiceField(list(labels.SUPPLY_DIRECTIONS))
    supplier = PartyField()
    brp = PartyField()
    first_day = serializers.DateField()


class LastDaySerializer(_WithReason):
    last_day = serializers.DateField()
