from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from registry.access import Level
from registry.api.access import EnumField, ForPlace, PartyAndPlaceFilters, WithPlace
from registry.api.views import Resource, operation
from registry.tokens import operations
from registry.tokens.models import State, Token
from registry.tokens.views import TokenFilters


class TokenSerializer(WithPlace):
    id = serializers.IntegerField()
    name = serializers.CharField()
    state = EnumField(State)
    created_by = serializers.EmailField(source="created_by.email", allow_null=True)
    created_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()
    revoked_at = serializers.DateTimeField(allow_null=True)
    last_used_at = serializers.DateTimeField(allow_null=True, help_text="To within five minutes.")


class NewTokenSerializer(ForPlace):
    name = serializers.CharField(max_length=operations.MAX_NAME_LENGTH)
    level = EnumField(Level, default=Level.READER)
    days = serializers.IntegerField(min_value=1, max_value=operations.MOST_DAYS, default=operations.USUAL_LIFE.days)


class CreatedTokenSerializer(TokenSerializer):
    secret = serializers.CharField(help_text="Given only this once.")


class Filters(TokenFilters, PartyAndPlaceFilters):
    pass


class Tokens(Resource[Token]):
    """The API tokens of the caller's party in its role. The operator sees all."""

    model = Token
    serializer_class = TokenSerializer
    filterset_class = Filters
    related = ["party", "created_by"]

    @extend_schema(request=NewTokenSerializer, responses={201: CreatedTokenSerializer})
    def create(self, request: Request) -> Response:
        """The new token has no more rights and no longer life than the caller's, and is revoked with it."""
        token, secret = operations.create_token(actor=self.actor, now=timezone.now(), **self.values(NewTokenSerializer))
        return Response({**self.get_serializer(token).data, "secret": secret}, status.HTTP_201_CREATED)

    @operation(None, TokenSerializer)
    def revoke(self, request: Request, pk: str) -> Response:
        """For its creator or an administrator."""
        operations.revoke_token(actor=self.actor, token=self.get_object(), now=timezone.now())
        return self.retrieve(request)


ROUTES = [("tokens", Tokens)]
