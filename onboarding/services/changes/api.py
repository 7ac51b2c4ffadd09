from rest_framework import serializers

from onboarding.services import bodies
from onboarding.services.changes.views import PoolChangeFilters
from onboarding.services.models import Happening, PoolChange
from registry.api.views import Resource
from registry.points.filters import EanFilter


class PoolChangeSerializer(bodies.AboutAService):
    happening = serializers.ChoiceField(Happening.choices)
    from_day = serializers.DateField(help_text="For an end, the first day without the service.")
    reason = serializers.CharField(allow_blank=True)
    made_on = serializers.DateField()
    frp_told = serializers.BooleanField()


class _Filters(PoolChangeFilters):
    delivery_point = EanFilter("delivery_point__ean")


class PoolChanges(Resource[PoolChange]):
    """Every start, change and end of a service, the oldest first."""

    model = PoolChange
    serializer_class = PoolChangeSerializer
    filterset_class = _Filters
    related = ["fsp", "delivery_point"]
