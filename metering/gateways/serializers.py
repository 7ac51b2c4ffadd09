from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from metering.gateways import rules
from metering.gateways.models import MAX_NAME_LENGTH, Approval, Certificate
from metering.gateways.queries import UPTIME_DAYS, WATCHERS
from metering.gateways.tables import CERTIFICATES, CONNECTIONS
from registry.api.access import EnumField
from registry.api.fields import EanField, KwField, MomentField, PartyField, Serializer


def _id(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=2**63 - 1, **options)


class NewGatewayModelSerializer(Serializer):
    manufacturer = serializers.CharField(max_length=MAX_NAME_LENGTH)
    name = serializers.CharField(max_length=MAX_NAME_LENGTH)
    papers = serializers.FileField(help_text="A PDF, PNG or JPEG.")


class GatewayModelSerializer(Serializer):
    id = serializers.IntegerField()
    fsp = PartyField()
    manufacturer = serializers.CharField()
    name = serializers.CharField()
    state = EnumField(Approval)
    reason = serializers.CharField()


class NewGatewaySerializer(Serializer):
    model = _id(help_text="The id of an approved gateway model.")
    name = serializers.CharField(max_length=MAX_NAME_LENGTH)
    central = serializers.BooleanField(default=False)


class _WithUptime(Serializer):
    heartbeats = serializers.IntegerField(source="asked", allow_null=True)
    answered = serializers.IntegerField(allow_null=True)
    uptime_percent = serializers.DecimalField(4, 1, source="uptime", allow_null=True)
    error_count = serializers.IntegerField(source="errors", allow_null=True)

    only_for = {"error_count": WATCHERS}


class GatewaySerializer(_WithUptime):
    __doc__ = f"The counts cover {UPTIME_DAYS} days."

    id = serializers.IntegerField()
    gid = serializers.CharField()
    fsp = PartyField()
    model = serializers.IntegerField(source="model_id")
    name = serializers.CharField()
    central = serializers.BooleanField()
    connection = serializers.ChoiceField(list(CONNECTIONS))
    heard_at = serializers.DateTimeField(allow_null=True)
    software = serializers.CharField(source="contact.software", allow_null=True)
    firmware = serializers.CharField(source="contact.firmware", allow_null=True)
    certificate_expires_at = serializers.DateTimeField(source="expires_at", allow_null=True)
    retired_at = serializers.DateTimeField(allow_null=True)


class GatewayDaySerializer(_WithUptime):
    day = serializers.DateField()


class HeartbeatSerializer(Serializer):
    sync = serializers.BooleanField(default=False, help_text="Ask the gateway to set its clock.")


class CertificateOrderSerializer(Serializer):
    code = serializers.CharField()
    mailed_to = serializers.CharField(help_text="Where the token goes.")
    token = serializers.CharField(help_text="Empty, unless the hub sends no mail.")
    expires_at = serializers.DateTimeField()


class VoucherSerializer(Serializer):
    token = serializers.CharField(max_length=100)
    code = serializers.CharField(max_length=100)


class CertificateSerializer(Serializer):
    id = serializers.IntegerField()
    gateway = serializers.IntegerField(source="gateway_id")
    serial = serializers.CharField()
    state = serializers.SerializerMethodField()
    issued_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()
    revoked_at = serializers.DateTimeField(allow_null=True)

    @extend_schema_field(serializers.ChoiceField(list(CERTIFICATES)))
    def get_state(self, certificate: Certificate) -> str:
        return certificate.standing(timezone.now())


class DeviceSerializer(Serializer):
    process_kva = KwField(source="process_va")
    meter_class = serializers.ChoiceField(rules.METER_CLASSES)
    current_class = serializers.ChoiceField(rules.CURRENT_CLASSES, required=False, allow_blank=True)
    voltage_class = serializers.ChoiceField(rules.VOLTAGE_CLASSES, required=False, allow_blank=True)
    checked_on = serializers.DateField()


class NewEndpointSerializer(DeviceSerializer):
    ean = EanField()
    designation = serializers.FileField(help_text="The grid user's, as a PDF, PNG or JPEG.")


class EndpointSerializer(Serializer):
    id = serializers.IntegerField()
    sid = serializers.CharField()
    fsp = PartyField()
    ean = serializers.CharField()
    state = EnumField(Approval)
    reason = serializers.CharField()
    gid = serializers.CharField(allow_null=True, help_text="Of the gateway that it is linked to.")
    process_kva = KwField(source="process_va", allow_null=True)
    meter_class = serializers.CharField()
    current_class = serializers.CharField()
    voltage_class = serializers.CharField()
    checked_on = serializers.DateField(allow_null=True)
    check_due_on = serializers.DateField(allow_null=True)


class NewLinkSerializer(Serializer):
    gateway = _id()
    since = MomentField(required=False, help_text="By default now. At most five days ago.")


class LinkSerializer(Serializer):
    gateway = serializers.IntegerField(source="gateway_id")
    since = serializers.DateTimeField()
    until = serializers.DateTimeField(allow_null=True)
