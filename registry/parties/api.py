from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from registry import labels
from registry.accounts.rights import must_run_the_hub
from registry.api.access import EnumField, reason_field
from registry.api.fields import EnterpriseNumberField, Serializer
from registry.api.views import Resource, operation
from registry.parties import operations
from registry.parties.models import Party
from registry.parties.views import PartyFilters
from registry.terms import Role


class ContactSerializer(Serializer):
    email = serializers.EmailField(max_length=254, allow_blank=True, required=False)
    phone = serializers.CharField(max_length=30, allow_blank=True, required=False)
    address = serializers.CharField(max_length=200, allow_blank=True, required=False)


class PartySerializer(ContactSerializer):
    enterprise_number = EnterpriseNumberField()
    name = serializers.CharField(max_length=200)
    roles = serializers.ListField(child=EnumField(Role))
    gln = serializers.CharField(max_length=40, allow_blank=True, required=False)
    eic = serializers.CharField(max_length=40, allow_blank=True, required=False)
    region = serializers.ChoiceField(list(labels.REGIONS), allow_blank=True, required=False)


class WithRegion(Serializer):
    region = serializers.ChoiceField(list(labels.REGIONS), allow_blank=True, required=False)
    whole_market = serializers.BooleanField(
        default=False, help_text="Confirms that a regulator has no region, and so sees the whole market."
    )


class NewPartySerializer(PartySerializer, WithRegion):
    pass


class PartyChangeSerializer(NewPartySerializer):
    enterprise_number = None  # type: ignore[assignment]
    name = serializers.CharField(max_length=200, required=False)
    roles = serializers.ListField(child=EnumField(Role), required=False)
    reason = reason_field(required=False)


class Parties(Resource[Party]):
    """The companies and authorities in the market."""

    model = Party
    serializer_class = PartySerializer
    filterset_class = PartyFilters
    lookup_field = "enterprise_number"

    @extend_schema(request=NewPartySerializer, responses={201: PartySerializer})
    def create(self, request: Request) -> Response:
        """Add a party. For the operator."""
        must_run_the_hub(self.actor)
        party = operations.add_party(actor=self.actor, today=timezone.localdate(), **self.values(NewPartySerializer))
        return Response(self.get_serializer(party).data, status.HTTP_201_CREATED)

    @operation(PartyChangeSerializer, PartySerializer)
    def change(self, request: Request, enterprise_number: str) -> Response:
        """What is left out stays as it is. For the operator."""
        party, values = self.get_object(), self.values(PartyChangeSerializer)
        operations.change_party(actor=self.actor, party=party, today=timezone.localdate(), **values)
        return self.retrieve(request)

    @operation(ContactSerializer, PartySerializer)
    def change_contact(self, request: Request, enterprise_number: str) -> Response:
        """What is left out stays as it is. For the party's own administrator."""
        operations.change_contact(actor=self.actor, party=self.get_object(), **self.values(ContactSerializer))
        return self.retrieve(request)


ROUTES = [("parties", Parties)]
