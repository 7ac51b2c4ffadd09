from rest_framework import serializers

from registry import labels
from registry.api.fields import EnterpriseNumberField, Serializer
from registry.api.views import Resource
from registry.parties.models import Party
from registry.parties.views import PartyFilters


class PartySerializer(Serializer):
    enterprise_number = EnterpriseNumberField()
    name = serializers.CharField()
    roles = serializers.ListField(child=serializers.ChoiceField(list(labels.ROLES)))
    email = serializers.EmailField(allow_blank=True)
    gln = serializers.CharField(allow_blank=True)
    eic = serializers.CharField(allow_blank=True)
    region = serializers.ChoiceField(list(labels.REGIONS), allow_blank=True)


class Parties(Resource[Party]):
    """The companies and authorities in the market."""

    model = Party
    serializer_class = PartySerializer
    filterset_class = PartyFilters
    lookup_field = "enterprise_number"


ROUTES = [("parties", Parties)]
