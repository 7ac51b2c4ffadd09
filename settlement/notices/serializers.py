from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from foundation.calendar import format_quarter
from foundation.problems import Problems, Refused
from foundation.tables.limits import MB
from registry.api.fields import EanField, KwField, MomentField, PartyField, QuarterField, Serializer
from registry.loading.rows import Rows
from settlement.notices.checks import LINE_COLUMNS
from settlement.notices.models import Occasion, Timing
from settlement.notices.sending import SENT_STAGES
from settlement.notices.tables import SANCTION_STATES

MOST_JSON_LINES = 20_000
MOST_FILE_BYTES = 50 * MB
_STAGES = [stage.value for stage in SENT_STAGES]


class NotifiedLineSerializer(Serializer):
    ean = EanField(help_text="A delivery point or a group.")
    notified_kw = KwField(signed=True)
    start = MomentField(required=False, allow_null=True, help_text="By default the activation's.")
    end = MomentField(required=False, allow_null=True)


class SendNoticeSerializer(Serializer):
    stage = serializers.ChoiceField(_STAGES)
    lines = serializers.ListField(child=NotifiedLineSerializer(), required=False, max_length=MOST_JSON_LINES)
    file = serializers.FileField(required=False, help_text="In place of `lines`: CSV or XLSX with those columns.")


def rows_in(values: dict[str, Any]) -> Rows:
    file = values.get("file")
    if bool(file) == ("lines" in values):
        raise Refused(_("Send either lines or a file."), field="lines")
    if not file:
        return Rows.of(values["lines"], LINE_COLUMNS, Problems())
    if file.size > MOST_FILE_BYTES:
        raise Refused(_("This file is too large to read at once. Send it as an upload."), field="file")
    with NamedTemporaryFile(prefix="flexhub-notice-") as copy:
        copy.writelines(file.chunks())
        copy.flush()
        rows = Rows.read(Path(copy.name), LINE_COLUMNS, Problems(), name=file.name)
    if rows.frame.empty:
        rows.problems.refuse_if_any()
        raise Refused(_("The file has no rows below its header."), field="file")
    return rows


class ActivationNoticeSerializer(Serializer):
    id = serializers.IntegerField()
    activation = serializers.IntegerField(source="activation_id")
    stage = serializers.ChoiceField(_STAGES)
    recorded_at = serializers.DateTimeField()
    loaded = serializers.BooleanField(help_text="From a market folder, and so on time.")
    breaches = serializers.IntegerField(help_text="The points and groups above their allowed power.")


class StoredLineSerializer(Serializer):
    ean = serializers.CharField(source="code")
    start = QuarterField(source="first_quarter")
    end = serializers.SerializerMethodField()
    notified_kw = KwField(source="volume_w", signed=True, allow_null=True, help_text="Null if it reaches other grids.")
    breach = serializers.BooleanField()
    allowed_kw = KwField(source="allowed_w", allow_null=True, help_text="Only with a breach.")

    @extend_schema_field(serializers.DateTimeField)
    def get_end(self, line: Any) -> str:
        return format_quarter(line.last_quarter + 1)


class NoticeDeadlineSerializer(Serializer):
    id = serializers.IntegerField()
    activation = serializers.IntegerField(source="activation_id")
    fsp = PartyField(source="activation.fsp")
    stage = serializers.ChoiceField(_STAGES)
    told_at = serializers.DateTimeField(source="asked_at", allow_null=True)
    told_late = serializers.BooleanField()
    due_at = serializers.DateTimeField()
    received_at = serializers.DateTimeField(source="met_at", allow_null=True)
    state = serializers.ChoiceField(Timing.values)
    sanction = serializers.IntegerField(source="sanction_id", allow_null=True)


class SanctionSerializer(Serializer):
    id = serializers.IntegerField()
    fsp = PartyField()
    found_at = serializers.DateTimeField()
    state = serializers.ChoiceField(list(SANCTION_STATES))
    auction = serializers.CharField(help_text="Empty until one has been sat out.")
    suspended_from = serializers.DateTimeField(allow_null=True)
    suspended_until = serializers.DateTimeField(allow_null=True)
    lifted_at = serializers.DateTimeField(allow_null=True)


class SitOutSerializer(Serializer):
    auction = serializers.CharField(max_length=100)


class RunningTotalsSerializer(Serializer):
    id = serializers.IntegerField()
    brp = PartyField()
    day = serializers.DateField()
    number = serializers.IntegerField()
    sent_at = serializers.DateTimeField()
    occasion = serializers.ChoiceField(Occasion.values)
    start = QuarterField(source="quarters.start", help_text="Each list has a value per quarter from here.")
    notified_kw = serializers.ListField(child=KwField(signed=True), source="notified_w")
    max_down_kw = serializers.ListField(child=KwField(signed=True), source="max_down_w")
    max_up_kw = serializers.ListField(child=KwField(), source="max_up_w")
