from django.conf import settings
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.models import Membership, User
from registry.accounts.operations import change_profile
from registry.api.access import WithPlace
from registry.api.fields import Serializer
from registry.api.views import Endpoint, operation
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


def holder_of(actor: Actor) -> User | None:
    """Who made the token for a role of their own. One that the operator made for a party is nobody's."""
    maker = Token.objects.filter(pk=actor.token_id or 0).values("created_by")
    member = Membership.objects.filter(user__in=maker, party=actor.party, role=actor.role).first()
    return member.user if member else None


@extend_schema_serializer(many=False)
class ProfileSerializer(Serializer):
    email = serializers.EmailField(read_only=True)
    name = serializers.CharField(max_length=200, required=False, allow_blank=True)
    language = serializers.ChoiceField([code for code, _name in settings.LANGUAGES], required=False)


class Profile(Endpoint):
    serializer_class = ProfileSerializer
    pagination_class = None
    filter_backends = []

    def person(self) -> User:
        if user := holder_of(self.actor):
            return user
        raise Refused(_("This token has no profile, since it was not made by someone in this role."))

    def list(self, request: Request) -> Response:
        """The name and language of the person who made this token."""
        return Response(self.get_serializer(self.person()).data)

    @operation(ProfileSerializer, ProfileSerializer, detail=False)
    def change(self, request: Request) -> Response:
        """What is left out stays as it is. Passwords and second factors are changed in the portal."""
        user = self.person()
        values = {"name": user.name, "language": user.language} | self.values(ProfileSerializer)
        change_profile(user=user, actor=self.actor, **values)
        return Response(self.get_serializer(user).data)


ROUTES = [("me", Me), ("profile", Profile)]
