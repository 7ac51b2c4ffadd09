from django.conf import settings
from rest_framework import serializers

from registry import labels
from registry.agreements.life.steps import MAX_REASON_LENGTH
from registry.agreements.life.versions import MAX_TERMS_LENGTH
from registry.agreements.models import Breach
from registry.agreements.rules import STEPS
from registry.agreements.seats import SEATS
from registry.agreements.standing import STANDINGS
from registry.api.fields import EanField, KwField, PartyField, Serializer, WithPeriod
from registry.terms import Role


def _party() -> PartyField:
    return PartyField(required=False)


def _seat() -> serializers.ChoiceField:
    return serializers.ChoiceField(list(SEATS), allow_blank=True)


class TermsSerializer(Serializer):
    """Give the terms that the kind has."""

    first_day = serializers.DateField(required=False, allow_null=True)
    last_day = serializers.DateField(required=False, allow_null=True)
    region = serializers.ChoiceField(list(labels.REGIONS), required=False)
    realtime_baseline = serializers.BooleanField(required=False)
    price = serializers.DecimalField(9, 4, required=False, allow_null=True, help_text="In EUR/MWh.")
    reference = serializers.CharField(max_length=100, required=False, help_text="Of the regulator's decision.")
    grid_user = serializers.CharField(max_length=200, required=False)
    grid_user_email = serializers.EmailField(max_length=254, required=False)
    max_up_kw = KwField(source="max_up_w", required=False)
    max_down_kw = KwField(source="max_down_w", required=False)


class NewAgreementSerializer(TermsSerializer):
    """Name the other parties and the subject, and give the terms if you are the one who drafts."""

    kind = serializers.ChoiceField(list(labels.AGREEMENT_KINDS))
    fsp = _party()
    dso = _party()
    frp = _party()
    tso = _party()
    supplier = _party()
    brp_fsp = _party()
    brp_source = _party()
    ean = EanField(required=False)
    product = serializers.ChoiceField(list(labels.PRODUCTS), required=False)
    language = serializers.ChoiceField([code for code, _name in settings.LANGUAGES], required=False)


class AgreementSerializer(WithPeriod):
    id = serializers.IntegerField()
    kind = serializers.ChoiceField(list(labels.AGREEMENT_KINDS))
    state = serializers.ChoiceField(list(labels.AGREEMENT_STATES), help_text="Only `signed` binds.")
    standing = serializers.ChoiceField(list(STANDINGS), help_text="Where it stands today.")
    fsp = PartyField(allow_null=True)
    dso = PartyField(allow_null=True)
    frp = PartyField(allow_null=True)
    tso = PartyField(allow_null=True)
    supplier = PartyField(allow_null=True)
    brp_fsp = PartyField(allow_null=True)
    brp_source = PartyField(allow_null=True)
    ean = EanField(allow_blank=True)
    product = serializers.ChoiceField(list(labels.PRODUCTS), allow_blank=True)
    region = serializers.ChoiceField(list(labels.REGIONS), allow_blank=True)
    model_version = serializers.IntegerField(allow_null=True)
    realtime_baseline = serializers.BooleanField()
    price = serializers.DecimalField(9, 4, allow_null=True, help_text="In EUR/MWh. Never given to the TSO or FRP.")
    reference = serializers.CharField(allow_blank=True)
    grid_user = serializers.CharField(allow_blank=True)
    grid_user_email = serializers.EmailField(allow_blank=True)
    max_up_kw = KwField(source="max_up_w", allow_null=True)
    max_down_kw = KwField(source="max_down_w", allow_null=True)
    language = serializers.CharField(allow_blank=True)
    fingerprint = serializers.CharField(allow_null=True, help_text="The SHA-256 of the present text.")
    started_by = _seat()
    turn = _seat()
    due_on = serializers.DateField(allow_null=True)
    breach = serializers.ChoiceField(Breach.values, allow_blank=True)
    breach_raised_by = _seat()
    mend_by = serializers.DateField(allow_null=True)
    ended_by = _seat()
    succeeded = serializers.BooleanField()

    only_for = {"price": [Role.FSP, Role.SUPPLIER, Role.REGULATOR]}


class AgreementDetailSerializer(AgreementSerializer):
    steps = serializers.ListField(child=serializers.ChoiceField(list(STEPS)), help_text="What the caller can do now.")
    awaits_confirmation = serializers.BooleanField(help_text="The TSO has yet to confirm the grid user.")
    waiting_scan = serializers.CharField(allow_null=True, help_text="The fingerprint of a scan that awaits the TSO.")


class SignSerializer(Serializer):
    fingerprint = serializers.CharField(max_length=64, help_text="Of the text that you read.")


class ReasonSerializer(Serializer):
    reason = serializers.CharField(max_length=MAX_REASON_LENGTH)


class JudgeScanSerializer(Serializer):
    fingerprint = serializers.CharField(max_length=64, help_text="Of the scan that you looked at.")


class RejectScanSerializer(JudgeScanSerializer, ReasonSerializer):
    pass


class EndSerializer(ReasonSerializer):
    last_day = serializers.DateField(required=False, allow_null=True, help_text="By default as soon as allowed.")


class ScanSerializer(Serializer):
    scan = serializers.FileField()
    signed_by = serializers.CharField(max_length=100, required=False, help_text="Who signed it for the grid user.")
    fingerprint = serializers.CharField(max_length=64, required=False, help_text="Of the text that was signed.")


class AgreementDocumentSerializer(Serializer):
    id = serializers.IntegerField()
    agreement = serializers.IntegerField(source="agreement_id")
    is_scan = serializers.BooleanField()
    media_type = serializers.CharField()
    size = serializers.IntegerField()
    fingerprint = serializers.CharField()
    added_at = serializers.DateTimeField()


class SignatureSerializer(Serializer):
    text = serializers.IntegerField(source="text_id", help_text="The document that was signed.")
    fingerprint = serializers.CharField()
    seat = _seat()
    party = PartyField(allow_null=True)
    signer = serializers.CharField()
    on_behalf_of = serializers.CharField()
    scan = serializers.IntegerField(source="scan_id", allow_null=True)
    signed_at = serializers.DateTimeField()


class AgreementReasonSerializer(Serializer):
    seat = _seat()
    reason = serializers.CharField()
    given_at = serializers.DateTimeField()


class SuspensionSerializer(WithPeriod):
    pass


class ContractModelSerializer(Serializer):
    version = serializers.IntegerField(read_only=True)
    terms = serializers.CharField(max_length=MAX_TERMS_LENGTH)
    published_at = serializers.DateTimeField(read_only=True)


class BankGuaranteeSerializer(Serializer):
    id = serializers.IntegerField(read_only=True)
    fsp = PartyField()
    bank = serializers.CharField(max_length=200)
    reference = serializers.CharField(max_length=100)
    amount_eur = serializers.DecimalField(12, 2)
    valuation_eur_per_mwh = serializers.DecimalField(9, 4)
    first_day = serializers.DateField()
    last_day = serializers.DateField(required=False, allow_null=True)
