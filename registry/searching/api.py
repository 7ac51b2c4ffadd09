from dataclasses import asdict

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.pages.listing import MAX_SEARCH_LENGTH
from registry.api.fields import Serializer
from registry.api.views import Endpoint
from registry.searching.queries import search


class QuerySerializer(Serializer):
    q = serializers.CharField(max_length=MAX_SEARCH_LENGTH, required=False, allow_blank=True, default="")


class HitSerializer(Serializer):
    kind = serializers.CharField(help_text="The route that holds it, such as `head-points`.")
    key = serializers.CharField(help_text="What names it under that route.")
    title = serializers.CharField()
    text = serializers.CharField(allow_blank=True)
    exact = serializers.BooleanField()
    path = serializers.CharField(help_text="Its page in the portal.")


class Search(Endpoint):
    """Find an EAN or its last digits, a name, an address or a number. At most ten hits of each kind."""

    serializer_class = HitSerializer
    filter_backends = []

    @extend_schema(parameters=[QuerySerializer])
    def list(self, request: Request) -> Response:
        asked = QuerySerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        found = search(actor=self.actor, text=asked.validated_data["q"], today=timezone.localdate())
        hits = [asdict(hit) | {"kind": each.searcher.kind} for each in found for hit in each.hits]
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(hits), many=True).data)


ROUTES = [("search", Search)]
