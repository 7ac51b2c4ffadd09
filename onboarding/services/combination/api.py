import django_filters
from django.utils import timezone
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.services import bodies
from onboarding.services.combination.leave import ask_combination
from registry.api.fields import EanField, PartyField, Serializer, WithPeriod
from registry.api.views import Resource, operation
from registry.models import MeterCombination
from registry.points.filters import EanFilter
from registry.terms import Role


class MeterCombinationSerializer(WithPeriod):
    id = serializers.IntegerField()
    head_point = EanField(source="head_point.ean")
    fsp = PartyField()


class AskCombinationSerializer(Serializer):
    head_point = EanField()
    text = bodies.reason(help_text="Which services, and how they are kept apart.")


class AskedCombinationSerializer(Serializer):
    request = serializers.IntegerField(help_text="The FRP decides it under `requests/`.")


class _Filters(django_filters.FilterSet):
    head_point = EanFilter("head_point__ean")


class MeterCombinations(Resource[MeterCombination]):
    """The FRP's permission for an FSP to have services on both the head meter and a submeter."""

    model = MeterCombination
    serializer_class = MeterCombinationSerializer
    filterset_class = _Filters
    related = ["fsp", "head_point"]

    @operation(AskCombinationSerializer, {201: AskedCombinationSerializer}, detail=False)
    def ask(self, request: Request) -> Response:
        """Ask the FRP for that permission."""
        self.actor.must_be(Role.FSP)
        values = self.values(AskCombinationSerializer)
        asked = ask_combination(actor=self.actor, ean=values["head_point"], text=values["text"], now=timezone.now())
        return Response({"request": asked.pk}, status.HTTP_201_CREATED)
