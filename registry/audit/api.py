from typing import Any
from uuid import UUID

from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from foundation.history.models import Batch
from registry import labels
from registry.api.fields import PartyField, Serializer
from registry.api.protocol import Pages, checked
from registry.api.views import Endpoint
from registry.audit.changes import VERB_LABELS
from registry.audit.feed import FeedEntry, read_feed
from registry.audit.filters import TrailFilters
from registry.audit.trail import Some, Trail
from registry.audit.wanted import Wanted

MAX_ENTRIES = 100


class TallySerializer(Serializer):
    kind = serializers.CharField(source="kind.name")
    count = serializers.IntegerField()
    exact = serializers.BooleanField(help_text="If false, there are more than `count`.")


class AuditEntrySerializer(Serializer):
    """What the caller may not know is empty."""

    id = serializers.UUIDField()
    time = serializers.DateTimeField()
    action = serializers.CharField()
    party = PartyField(source="author.party", allow_null=True)
    role = serializers.ChoiceField(list(labels.ROLES), source="author.role", allow_blank=True)
    person = serializers.CharField(source="author.person", allow_blank=True)
    token = serializers.CharField(source="author.token", allow_blank=True)
    by_command = serializers.BooleanField(source="author.is_command")
    reason = serializers.CharField(source="author.why", allow_blank=True)
    changes = TallySerializer(source="tallies", many=True)


class DifferenceSerializer(Serializer):
    field = serializers.CharField(source="label")
    before = serializers.CharField(allow_blank=True)
    after = serializers.CharField(allow_blank=True)


class AuditChangeSerializer(Serializer):
    kind = serializers.CharField(source="kind.name")
    row = serializers.IntegerField(source="version.pgh_obj_id")
    name = serializers.CharField(allow_blank=True)
    action = serializers.ChoiceField(list(VERB_LABELS), source="verb")
    differences = DifferenceSerializer(many=True)


@extend_schema_serializer(many=False)
class AuditEntriesSerializer(Serializer):
    next = serializers.URLField(allow_null=True)
    results = AuditEntrySerializer(many=True)


class AuditChangesSerializer(Serializer):
    next = serializers.URLField(allow_null=True)
    results = AuditChangeSerializer(many=True)


class _TrailPaging(serializers.Serializer):
    before = serializers.CharField(default="", allow_blank=True, help_text="Follow `next` to fill this in.")
    page_size = serializers.IntegerField(default=MAX_ENTRIES, min_value=1, max_value=MAX_ENTRIES)


def _asked(kind: type[serializers.Serializer], request: Request) -> Any:
    asked = kind(data=request.query_params)
    asked.is_valid(raise_exception=True)
    return asked.validated_data


class Audit(Endpoint):
    """The audit trail: an entry for each action, with who, for which party, when and why."""

    queryset = Batch.objects.none()
    filterset_class = TrailFilters
    pagination_class = None
    lookup_field = "id"
    lookup_value_regex = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"

    @extend_schema(operation_id="audit_list", parameters=[_TrailPaging], filters=True, responses=AuditEntriesSerializer)
    def list(self, request: Request) -> Response:
        """Newest first."""
        paging = _asked(_TrailPaging, request)
        return self._page(AuditEntriesSerializer, self._trail().entries(paging["before"], paging["page_size"]))

    @extend_schema(parameters=[OpenApiParameter("id", UUID, "path")], responses=AuditEntrySerializer)
    def retrieve(self, request: Request, id: str) -> Response:
        """One entry, with exact counts."""
        if entry := Trail(self.actor, Wanted()).entry(UUID(id)):
            return Response(AuditEntrySerializer(entry).data)
        raise Http404

    @extend_schema(
        parameters=[OpenApiParameter("id", UUID, "path"), _TrailPaging], filters=True, responses=AuditChangesSerializer
    )
    @action(detail=True)
    def changes(self, request: Request, id: str) -> Response:
        """Each row that the action changed, with its values before and after, in words."""
        paging = _asked(_TrailPaging, request)
        some = self._trail().changes(UUID(id), paging["before"], paging["page_size"])
        if not some.results and not Trail(self.actor, Wanted()).changes(UUID(id), "", 1).results:
            raise Http404
        return self._page(AuditChangesSerializer, some)

    def _trail(self) -> Trail:
        return Trail(self.actor, checked(TrailFilters(self.request.query_params)).wanted())

    def _page(self, kind: type[Serializer], some: Some[Any]) -> Response:
        older = replace_query_param(self.request.build_absolute_uri(), "before", some.older) if some.older else None
        return Response(kind({"next": older, "results": some.results}).data)


class FeedEntrySerializer(Serializer):
    kind = serializers.CharField()
    id = serializers.CharField(help_text="As in the row's address: an EAN, an enterprise number or a number.")
    action = serializers.ChoiceField(list(VERB_LABELS))
    time = serializers.DateTimeField()
    url = serializers.SerializerMethodField(help_text="Null where the caller has no address for the row.")

    def get_url(self, entry: FeedEntry) -> str | None:
        return self.context["request"].build_absolute_uri(entry.path) if entry.path else None


@extend_schema_serializer(many=False)
class FeedSerializer(Serializer):
    results = FeedEntrySerializer(many=True)
    cursor = serializers.CharField(help_text="Keep it, and send it as `after`.")
    more = serializers.BooleanField(help_text="Whether more changes are waiting.")


class _FeedPaging(serializers.Serializer):
    after = serializers.CharField(default="", allow_blank=True, help_text="A cursor, or `latest` to begin now.")
    page_size = serializers.IntegerField(default=Pages.page_size, min_value=1, max_value=Pages.max_page_size)


class Changes(Endpoint):
    """The change feed."""

    filter_backends = []
    pagination_class = None

    @extend_schema(operation_id="changes_list", parameters=[_FeedPaging], responses=FeedSerializer)
    def list(self, request: Request) -> Response:
        """Each change that the caller may see, once, oldest first. 409 if a restored backup has undone the cursor."""
        asked = _asked(_FeedPaging, request)
        page = read_feed(self.actor, asked["after"], asked["page_size"])
        return Response(FeedSerializer(page, context=self.get_serializer_context()).data)


ROUTES = [("audit", Audit), ("changes", Changes)]
