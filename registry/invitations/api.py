from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from registry.access import Level
from registry.accounts.rights import must_manage
from registry.api.access import EnumField, ForPlace, PartyAndPlaceFilters, WithPlace
from registry.api.fields import Serializer
from registry.api.views import Resource, operation
from registry.invitations.models import Invitation, State
from registry.invitations.operations import invite, withdraw_invitation


class InvitationSerializer(WithPlace):
    id = serializers.IntegerField()
    email = serializers.EmailField()
    state = EnumField(State)
    created_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()


class NewInvitationSerializer(ForPlace):
    email = serializers.EmailField(max_length=254)
    level = EnumField(Level)


class SentInvitationsSerializer(Serializer):
    invitations = InvitationSerializer(many=True)
    link = serializers.URLField(allow_null=True, help_text="Only if the hub cannot send mail, and only this once.")


class Invitations(Resource[Invitation]):
    """Invitations to the caller's party in its role. The operator sees all."""

    model = Invitation
    serializer_class = InvitationSerializer
    filterset_class = PartyAndPlaceFilters
    related = ["party"]

    @extend_schema(request=NewInvitationSerializer, responses={201: SentInvitationsSerializer})
    def create(self, request: Request) -> Response:
        """For an administrator. It replaces an open invitation of the same address for that role."""
        must_manage(self.actor, self.actor.party, self.actor.role)
        sent = invite(actor=self.actor, now=timezone.now(), **self.values(NewInvitationSerializer))
        return Response(SentInvitationsSerializer(sent).data, status.HTTP_201_CREATED)

    @operation(None, InvitationSerializer)
    def withdraw(self, request: Request, pk: str) -> Response:
        """For an administrator."""
        withdraw_invitation(actor=self.actor, invitation=self.get_object(), now=timezone.now())
        return self.retrieve(request)


ROUTES = [("invitations", Invitations)]
