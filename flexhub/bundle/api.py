from django.db.models import QuerySet
from django.http import Http404, StreamingHttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from flexhub.bundle import packing
from flexhub.bundle.scope import Scope, runs_to_check
from registry.api.fields import Serializer
from registry.api.views import Resource
from settlement.runs.models import Run


class BundleSerializer(Serializer):
    id = serializers.IntegerField(help_text="That of the run.")
    month = serializers.CharField()
    number = serializers.IntegerField()
    pinned_at = serializers.DateTimeField()
    published_at = serializers.DateTimeField(allow_null=True)


class WhichActivation(Serializer):
    activation = serializers.IntegerField(required=False, help_text="Only this one, and those that overlap it.")


class Bundles(Resource[Run]):
    """The runs that the caller can check on its own machine."""

    model = Run
    serializer_class = BundleSerializer
    order = ["-first_day", "-number"]

    def rows(self) -> QuerySet[Run]:
        return runs_to_check(self.actor)

    @extend_schema(parameters=[WhichActivation], responses={(200, "application/zip"): OpenApiTypes.BINARY})
    @action(detail=True)
    def content(self, request: Request, pk: str) -> StreamingHttpResponse:
        """The run's inputs as a market folder, with the expected volumes. The download is recorded."""
        run, asked = self.get_object(), WhichActivation(data=request.query_params)
        asked.is_valid(raise_exception=True)
        scope = Scope(self.actor, run, timezone.localdate(), asked.validated_data.get("activation"))
        if scope.activation_id is not None and not scope.parts:
            raise Http404
        return packing.download(scope, now=timezone.now())


ROUTES = [("bundles", Bundles)]
