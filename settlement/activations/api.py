from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db.models import BigIntegerField, Case, F, QuerySet, Value, When
from django.utils import timezone
from rest_framework import serializers

from foundation.power import format_kw
from registry.api.fields import KwField, KwhField, PartyField, QuarterField, Serializer
from registry.api.views import Resource, listing
from registry.regime.rules import REGIME_BY_REASON, Reason
from settlement.activations.curves import with_meter_data
from settlement.activations.models import KINDS, Activation
from settlement.activations.overview import settled_points, with_totals
from settlement.activations.tables import STANDINGS, ActivationFilters
from settlement.calculation.measure import Basis


class ActivationSerializer(Serializer):
    id = serializers.IntegerField()
    activation = serializers.CharField(source="reference")
    fsp = PartyField()
    kind = serializers.ChoiceField(list(KINDS))
    requested_at = serializers.DateTimeField()
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()
    simulation = serializers.BooleanField()
    ordered_kw = serializers.SerializerMethodField(help_text="Per quarter. Null for DA/ID, and for one grid or region.")
    points = serializers.IntegerField(allow_null=True)
    delivered_kwh = KwhField(source="delivered", allow_null=True)
    state = serializers.ChoiceField(list(STANDINGS), source="standing")

    def get_ordered_kw(self, activation: Any) -> list[str] | None:
        return None if activation.ordered is None else list(map(format_kw, activation.ordered_w))


def _per_quarter(name: str, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=KwField(signed=True), source=f"{name}_w", **options)


class VolumesSerializer(Serializer):
    delivery_point = serializers.CharField(source="delivery_point.ean")
    start = QuarterField(source="first_quarter")
    regime = serializers.SerializerMethodField()
    basis = serializers.SerializerMethodField()
    baseline_kw = _per_quarter("shown_baseline", help_text="Empty if not metered, or for an FSP without a mandate.")
    measured_kw = _per_quarter("shown_measured", help_text="Likewise.")
    limited_kw = _per_quarter("limited")
    delivered_kw = _per_quarter("delivered")

    def get_regime(self, volumes: Any) -> str | None:
        return REGIME_BY_REASON[Reason(volumes.reason)]

    def get_basis(self, volumes: Any) -> str:
        return Basis(volumes.basis).name.lower()


class Activations(Resource[Activation]):
    """Activations, with totals over the points that the caller may see."""

    model = Activation
    serializer_class = ActivationSerializer
    filterset_class = ActivationFilters
    related = ["fsp"]
    order = ["-start"]

    def rows(self) -> QuerySet[Activation]:
        return with_totals(super().rows(), self.actor)

    @listing(VolumesSerializer)
    def volumes(self, activation: Activation) -> Any:
        """A row per point and day, with a value per quarter from `start`."""
        allowed = with_meter_data(self.actor, activation, timezone.localdate())
        shown = {
            f"shown_{field}": Case(
                When(allowed, then=F(field)), default=Value([]), output_field=ArrayField(BigIntegerField())
            )
            for field in ("baseline_w", "measured_w")
        }
        points = settled_points(activation, self.actor).annotate(**shown)
        return points.select_related("delivery_point").order_by("delivery_point", "first_quarter")


ROUTES = [("activations", Activations)]
