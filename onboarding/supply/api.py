from rest_framework import serializers

from onboarding.supply.models import ChangeType, SupplyChange
from onboarding.supply.views import SupplyChangeFilters
from registry.api.fields import EanField, PartyField, Serializer
from registry.api.views import Resource
from registry.points.filters import EanFilter


class SupplyChangeApiFilters(SupplyChangeFilters):
    head_point = EanFilter("head_point__ean")


class SupplyChangeSerializer(Serializer):
    id = serializers.IntegerField()
    dso = PartyField()
    reference = serializers.CharField()
    change = serializers.ChoiceField(ChangeType.values)
    head_point = EanField(source="head_point.ean")
    concerns = serializers.CharField(help_text="The reference of the change that this undoes or corrects.")
    processed_on = serializers.DateField()
    services_ended = serializers.IntegerField()


class SupplyChanges(Resource[SupplyChange]):
    """The changes on the supply market that were processed. Send new ones as an upload of kind `supply-changes`."""

    model = SupplyChange
    serializer_class = SupplyChangeSerializer
    filterset_class = SupplyChangeApiFilters
    related = ["dso", "head_point"]


ROUTES = [("supply-changes", SupplyChanges)]
