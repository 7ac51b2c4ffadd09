import base64
from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.exceptions import ParseError
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.documents.files import download
from foundation.power import format_kw
from foundation.tables import cells
from onboarding.unified import tables
from onboarding.unified.answers import Answer, answers_to
from onboarding.unified.fields import FIELDS, POWER
from onboarding.unified.models import AnswerRow, UnifiedRequest, WaitingMandate
from onboarding.unified.operations import send_request
from onboarding.unified.types import Status
from onboarding.unified.uploading import answered_uploads
from onboarding.unified.wishes import Wish
from registry.agreements.attached import MAX_SCAN_BYTES, Scan
from registry.api.fields import Serializer
from registry.api.views import Endpoint, Resource, listing
from registry.terms import Role
from registry.uploads.models import Upload

_A_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


class AttachedMandateSerializer(Serializer):
    name = serializers.CharField(required=False)
    content = serializers.CharField(help_text="The file, in base64.")


class NewUnifiedRequestSerializer(Serializer):
    """For the reference only: a body is read like a row of a file."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields: dict[str, serializers.Field] = {
            name: (serializers.BooleanField if one.cell is cells.YES_NO else serializers.CharField)(
                required=name in ("request_type", "start_date", "head_point"), help_text=one.hint
            )
            for name, one in FIELDS.items()
        }
        dry_run = serializers.BooleanField(required=False, help_text="Answer with a 200, and store nothing.")
        return fields | {"mandate": AttachedMandateSerializer(required=False), "dry_run": dry_run}


class UnifiedErrorSerializer(Serializer):
    code = serializers.IntegerField()
    message = serializers.CharField()


class _AnswerSerializer(Serializer):
    delivery_point = serializers.CharField()
    service = serializers.IntegerField(allow_null=True, help_text="The id in `services/`.")
    endpoint = serializers.CharField(allow_null=True, help_text="For FCR and aFRR: the `SID` of a gateway's messages.")
    status = serializers.ChoiceField(Status.values)
    date = serializers.DateField(help_text="Of the decision, or else of receipt.")
    repeated = serializers.BooleanField(help_text="It was sent before, and this is that request.")

    def get_fields(self) -> dict[str, serializers.Field]:
        # Not an attribute, since a serializer has `errors` of its own.
        return super().get_fields() | {"errors": UnifiedErrorSerializer(many=True)}


class UnifiedAnswerSerializer(_AnswerSerializer):
    id = serializers.IntegerField(allow_null=True, help_text="Also the id in `requests/`. Null in a dry run.")
    head_point = serializers.CharField(source="record.head_ean")
    request_type = serializers.CharField(source="record.request_type")
    reason = serializers.CharField(source="record.request.reason", help_text="Also why an approval has limits.")
    stated = serializers.SerializerMethodField(help_text="The fields that counted, as they were understood.")

    def get_stated(self, answer: Answer) -> dict[str, Any]:
        values = answer.record.values
        return {name: format_kw(value) if FIELDS[name].cell is POWER else value for name, value in values.items()}


class RowAnswerSerializer(_AnswerSerializer):
    row = serializers.IntegerField()
    id = serializers.IntegerField(source="request_id", allow_null=True)
    head_point = serializers.CharField()


def _scan(mandate: Any) -> Scan | None:
    if hasattr(mandate, "read"):
        content = mandate.read(MAX_SCAN_BYTES + 1)
    else:
        encoded = (mandate.get("content") if isinstance(mandate, dict) else mandate) or ""
        try:
            content = base64.b64decode("".join(encoded.split()), validate=True)
        except (ValueError, AttributeError):
            raise ValueError(_("Send the file's content in base64.")) from None
    return Scan.of(content) if content else None


def _wish(body: Any) -> Wish:
    if not isinstance(body, Mapping):
        raise ParseError(_("Send a JSON object."))
    stated = {name: body[name] for name in FIELDS if body.get(name) is not None}
    faults = {name: _("Send a single value.") for name, value in stated.items() if isinstance(value, dict | list)}
    try:
        scan = _scan(body.get("mandate"))
    except ValueError as cause:
        scan, faults["mandate"] = None, str(cause)
    wish = Wish.from_texts({name: str(value) for name, value in stated.items()}, scan)
    if faults := wish.faults | faults:
        raise serializers.ValidationError({name: [message] for name, message in faults.items()})
    return wish


class UnifiedRequests(Resource[UnifiedRequest]):
    """Low-voltage requests, newest first, each with its answer."""

    model = UnifiedRequest
    serializer_class = UnifiedAnswerSerializer
    filterset_class = tables.RequestFilters
    lookup_field, lookup_url_kwarg = "request_id", "id"
    related = ["request"]
    order = ["-request_id"]

    def get_serializer(self, *found: Any, **options: Any) -> Any:
        if found:
            found = (answers_to(found[0]) if options.get("many") else answers_to(found)[0],)
        return super().get_serializer(*found, **options)

    @extend_schema(
        request=NewUnifiedRequestSerializer,
        responses={201: UnifiedAnswerSerializer, 200: UnifiedAnswerSerializer},
        parameters=[OpenApiParameter("dry_run", bool)],
    )
    def create(self, request: Request) -> Response:
        """Only a body that cannot be read is a 400. Any other is stored and answered, also when it is rejected."""
        self.actor.must_be(Role.FSP)
        wish = _wish(request.data)
        sent: Any = request.data
        asked = sent.get("dry_run") or request.query_params.get("dry_run") or False
        dry_run = serializers.BooleanField().run_validation(asked)
        answer = send_request(actor=self.actor, wish=wish, now=timezone.now(), dry_run=dry_run)
        body = UnifiedAnswerSerializer(answer, context=self.get_serializer_context()).data
        return Response(body, status.HTTP_200_OK if dry_run else status.HTTP_201_CREATED)

    @extend_schema(responses=_A_FILE)
    @action(detail=True, filter_backends=[])
    def mandate(self, request: Request, id: str) -> Any:
        """The scan that came with a request that is not approved yet."""
        attached = get_object_or_404(WaitingMandate.visible_to(self.actor), request=id)
        return download(Scan.of(bytes(attached.content)).file, f"mandate-request-{id}")


class UnifiedUploads(Endpoint):
    """The answers to an upload of the kind `unified-requests` or `fcr-points`. Until it is stored, a forecast."""

    lookup_value_regex = r"[0-9]{1,18}"
    filter_backends = []

    def get_queryset(self) -> QuerySet[Upload]:
        return Upload.objects.none() if getattr(self, "swagger_fake_view", False) else answered_uploads(self.actor)

    @listing(RowAnswerSerializer)
    def answers(self, upload: Upload) -> QuerySet[AnswerRow]:
        """By row."""
        return AnswerRow.visible_to(self.actor).filter(upload=upload).order_by("row")

    @extend_schema(responses=_A_FILE)
    @action(detail=True, url_path="answers-csv")
    def answers_csv(self, request: Request, pk: str) -> FileResponse:
        """The answer file as CSV."""
        return tables.answer_file(self.get_object(), "csv")

    @extend_schema(responses=_A_FILE)
    @action(detail=True, url_path="answers-xlsx")
    def answers_xlsx(self, request: Request, pk: str) -> FileResponse:
        """The answer file as XLSX."""
        return tables.answer_file(self.get_object(), "xlsx")


ROUTES = [("unified-requests", UnifiedRequests), ("unified-uploads", UnifiedUploads)]
