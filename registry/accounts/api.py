from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from registry.api.access import WithPlace
from registry.api.views import Endpoint
from registry.tokens.models import Token


@extend_schema_serializer(many=False)
class MeSerializer(WithPlace):
    party_name = serializers.CharField(source="party.name", allow_null=True)
    may_write = serializers.BooleanField(source="actor.may_write")
    region = serializers.CharField(source="actor.region", help_text="Of a regional regulator; otherwise empty.")
    token = serializers.IntegerField(source="pk")
    token_name = serializers.CharField(source="name")
    created_by = serializers.EmailField(source="created_by.email", allow_null=True)
    expires_at = serializers.DateTimeField()


class Me(Endpoint):
    serializer_class = MeSerializer
    pagination_class = None
    filter_backends = []

    def list(self, request: Request) -> Response:
        """For whom this token acts, with which rights, and until when."""
        return Response(self.get_serializer(Token.visible_to(self.actor).get(pk=self.actor.token_id or 0)).data)


ROUTES = [("me", Me)]
