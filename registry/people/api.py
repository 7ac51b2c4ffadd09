from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from registry.access import Level
from registry.accounts.models import Membership, User
from registry.api.access import EnumField, GivenReasonSerializer, PartyAndPlaceFilters, WithPlace, reason_field
from registry.api.fields import Serializer
from registry.api.views import Resource, operation
from registry.people import operations
from registry.people.queries import accounts, people
from registry.terms import Role


class PersonSerializer(WithPlace):
    id = serializers.IntegerField()
    account = serializers.IntegerField(source="user_id")
    email = serializers.EmailField(source="user.email")
    name = serializers.CharField(source="user.name")
    active = serializers.BooleanField(source="user.is_active")
    second_factor = serializers.BooleanField()

    only_for = {"account": [Role.OPERATOR]}


class RightsSerializer(Serializer):
    level = EnumField(Level)


class PersonRemovalSerializer(Serializer):
    reason = reason_field(required=False)


class People(Resource[Membership]):
    """Who acts for the caller's party in its role. The operator sees everyone."""

    model = Membership
    serializer_class = PersonSerializer
    filterset_class = PartyAndPlaceFilters

    def rows(self) -> QuerySet[Membership]:
        return people(self.actor)

    @operation(RightsSerializer, PersonSerializer)
    def change_rights(self, request: Request, pk: str) -> Response:
        """For an administrator. The last administrator stays one."""
        member = self.get_object()
        operations.change_rights(
            actor=self.actor, membership=member, now=timezone.now(), **self.values(RightsSerializer)
        )
        return Response(self.get_serializer(member).data)

    @operation(PersonRemovalSerializer, {204: None})
    def remove(self, request: Request, pk: str) -> Response:
        """For an administrator. The person's tokens and open invitations in this role end too."""
        member, values = self.get_object(), self.values(PersonRemovalSerializer)
        operations.remove_member(actor=self.actor, membership=member, now=timezone.now(), **values)
        return Response(status=status.HTTP_204_NO_CONTENT)


class AccountSerializer(Serializer):
    id = serializers.IntegerField()
    email = serializers.EmailField()
    name = serializers.CharField()
    language = serializers.CharField()
    active = serializers.BooleanField(source="is_active")
    second_factor = serializers.BooleanField()
    last_login = serializers.DateTimeField(allow_null=True)


class Accounts(Resource[User]):
    """Everyone who can log in, or could. For the operator."""

    model = User
    serializer_class = AccountSerializer

    def rows(self) -> QuerySet[User]:
        return accounts(self.actor) if self.actor.role is Role.OPERATOR else User.objects.none()

    @operation(GivenReasonSerializer, AccountSerializer)
    def deactivate(self, request: Request, pk: str) -> Response:
        """Shut the person out in every role, and end their tokens and open invitations."""
        user, values = self.get_object(), self.values(GivenReasonSerializer)
        operations.deactivate_account(actor=self.actor, user=user, now=timezone.now(), **values)
        return self.retrieve(request)

    @operation(None, AccountSerializer)
    def reactivate(self, request: Request, pk: str) -> Response:
        """Let the person in again, in the roles that they had."""
        operations.reactivate_account(actor=self.actor, user=self.get_object())
        return self.retrieve(request)

    @operation(GivenReasonSerializer, AccountSerializer)
    def reset_second_factor(self, request: Request, pk: str) -> Response:
        """For someone who has lost theirs."""
        user, values = self.get_object(), self.values(GivenReasonSerializer)
        operations.reset_second_factor(actor=self.actor, user=user, now=timezone.now(), **values)
        return self.retrieve(request)


ROUTES = [("people", People), ("accounts", Accounts)]
