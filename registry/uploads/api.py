from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.fields import Serializer
from registry.api.views import Endpoint, Resource, listing, operation
from registry.uploads import operations
from registry.uploads.kinds import Effect, kinds_for
from registry.uploads.models import Finding, Upload, UploadState
from registry.uploads.tables import UploadFilters
from registry.uploads.tasks import queue_confirmed, queue_upload
from registry.uploads.template import template_of


class PreviewRowSerializer(Serializer):
    row = serializers.IntegerField()
    effect = serializers.ChoiceField([str(effect) for effect in Effect])
    values = serializers.DictField(child=serializers.CharField(allow_blank=True))


class UploadSerializer(Serializer):
    id = serializers.IntegerField()
    kind = serializers.CharField()
    name = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    state = serializers.ChoiceField(UploadState.values)
    dry_run = serializers.BooleanField()
    overtaken = serializers.BooleanField(help_text="A confirmation found the register changed, and stored nothing.")
    done = serializers.IntegerField(help_text="The progress of the work, out of `total`.")
    total = serializers.IntegerField()
    error_count = serializers.IntegerField(source="errors")
    new = serializers.IntegerField(allow_null=True)
    changed = serializers.IntegerField(allow_null=True)
    unchanged = serializers.IntegerField(allow_null=True)
    preview = PreviewRowSerializer(many=True)
    details = serializers.DictField(help_text="What else was understood. For meter data: formats, period and samples.")
    assumptions = serializers.ListField(
        child=serializers.CharField(), help_text="What the file left open, and how that was read. Check these."
    )
    sent_at = serializers.DateTimeField()
    sent_by = serializers.CharField()
    confirmed_at = serializers.DateTimeField(allow_null=True)
    closed_at = serializers.DateTimeField(allow_null=True)


class NewUploadSerializer(Serializer):
    kind = serializers.CharField(help_text="The name of one of `upload-kinds/`.")
    file = serializers.FileField(max_length=255)
    dry_run = serializers.BooleanField(default=False, help_text="Only check it. It cannot be confirmed.")


class FindingSerializer(Serializer):
    file = serializers.CharField(required=False, help_text="Only for one of several files or sheets.")
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField(allow_blank=True)
    message = serializers.CharField()
    cause = serializers.IntegerField(help_text="The same for findings that differ only in their values.")

    def to_representation(self, finding: Finding) -> dict[str, Any]:
        return {name: value for name, value in super().to_representation(finding).items() if name != "file" or value}


class Uploads(Resource[Upload]):
    """Your files. Send one, poll it until it is no longer `checking`, confirm it, and poll it until it is `stored`."""

    model = Upload
    serializer_class = UploadSerializer
    filterset_class = UploadFilters
    order = ["-sent_at"]

    @extend_schema(request={"multipart/form-data": NewUploadSerializer}, responses={202: UploadSerializer})
    def create(self, request: Request) -> Response:
        """Send a CSV or XLSX file to be checked."""
        if not (kinds := kinds_for(self.actor.role)):
            raise PermissionDenied
        values = self.values(NewUploadSerializer)
        if not (kind := kinds.get(values.pop("kind"))):
            raise serializers.ValidationError({"kind": [_("You can upload: %s.") % ", ".join(kinds)]})
        upload = queue_upload(actor=self.actor, kind=kind, now=timezone.now(), **values)
        return Response(self.get_serializer(upload).data, status.HTTP_202_ACCEPTED)

    @operation(answer={202: UploadSerializer})
    def confirm(self, request: Request, pk: str) -> Response:
        """Have it checked again and stored. Confirming twice stores it once."""
        upload = queue_confirmed(actor=self.actor, upload=self.get_object(), now=timezone.now())
        return Response(self.get_serializer(upload).data, status.HTTP_202_ACCEPTED)

    @operation(answer=UploadSerializer)
    def discard(self, request: Request, pk: str) -> Response:
        """Delete a file that waits for confirmation."""
        upload = operations.discard(actor=self.actor, upload=self.get_object(), now=timezone.now())
        return Response(self.get_serializer(upload).data)

    @listing(FindingSerializer)
    def errors(self, upload: Upload) -> QuerySet[Finding]:
        """Why it was refused, by row."""
        return Finding.visible_to(self.actor).filter(upload=upload, is_error=True).order_by("pk")

    @listing(FindingSerializer)
    def remarks(self, upload: Upload) -> QuerySet[Finding]:
        """What it does besides storing its rows, such as ending an earlier contract."""
        return Finding.visible_to(self.actor).filter(upload=upload, is_error=False).order_by("pk")


class UploadColumnSerializer(Serializer):
    name = serializers.CharField()
    required: Any = serializers.BooleanField()


class UploadKindSerializer(Serializer):
    name = serializers.CharField()
    description = serializers.CharField(source="intro")
    max_bytes = serializers.IntegerField()
    columns = UploadColumnSerializer(many=True)


class UploadKinds(Endpoint):
    """What your role can upload."""

    serializer_class = UploadKindSerializer
    filter_backends = []
    lookup_url_kwarg = "kind"

    def list(self, request: Request) -> Response:
        page = self.paginate_queryset([*kinds_for(self.actor.role).values()])
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(
        parameters=[OpenApiParameter("kind", str, OpenApiParameter.PATH)],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    @action(detail=True)
    def template(self, request: Request, kind: str) -> FileResponse:
        """An empty workbook with this kind's columns."""
        if found := kinds_for(self.actor.role).get(kind):
            return template_of(found)
        raise Http404


ROUTES = [("uploads", Uploads), ("upload-kinds", UploadKinds)]
