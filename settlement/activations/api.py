from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import PermissionDenied
from django.db.models import BigIntegerField, Case, F, QuerySet, Value, When
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.power import format_kw
from foundation.problems import Refused
from onboarding.services.bodies import Changing, reason
from registry.api.access import GivenReasonSerializer
from registry.api.fields import EanField, KwField, KwhField, MomentField, PartyField, QuarterField, Serializer
from registry.api.views import listing, operation
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import Role
from settlement.activations import changing
from settlement.activations.curves import with_meter_data
from settlement.activations.models import KINDS, Activation
from settlement.activations.overview import settled_points, with_totals
from settlement.activations.recording import RECORDERS, is_in_charge, record_activation
from settlement.activations.tables import STANDINGS, ActivationFilters
from settlement.calculation.measure import Basis
from settlement.notices import queries as notices
from settlement.notices.sending import send_notice
from settlement.notices.serializers import ActivationNoticeSerializer, SendNoticeSerializer, rows_in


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
    breaches = serializers.IntegerField(allow_null=True, help_text="In its latest notice.")
    withdrawn_at = serializers.DateTimeField(allow_null=True)
    replaces = serializers.IntegerField(source="replaces_id", allow_null=True)

    def get_ordered_kw(self, activation: Any) -> list[str] | None:
        return None if activation.ordered is None else list(map(format_kw, activation.ordered_w))


class NewEndSerializer(Serializer):
    end = MomentField()


class ProlongationSerializer(NewEndSerializer):
    ordered_kw = serializers.ListField(
        child=KwField(signed=True),
        source="ordered_w",
        required=False,
        max_length=4000,
        help_text="One, or per quarter.",
    )


class _TermsSerializer(ProlongationSerializer):
    kind = serializers.ChoiceField(list(KINDS))
    start = MomentField()
    simulation = serializers.BooleanField(default=False)


class NewActivationSerializer(_TermsSerializer):
    activation = serializers.CharField(source="reference", max_length=100, required=False)
    fsp = PartyField(required=False, help_text="By default the caller.")
    requested_at = MomentField(required=False, help_text="By default now.")
    bid = serializers.ListField(
        child=EanField(), required=False, max_length=100_000, help_text="Its points and groups; by default the pool."
    )


class CorrectedActivationSerializer(_TermsSerializer):
    requested_at = MomentField()
    reason = reason()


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


class Activations(Changing[Activation]):
    """Activations, with totals over the points that the caller may see."""

    model = Activation
    serializer_class = ActivationSerializer
    filterset_class = ActivationFilters
    related = ["fsp"]
    order = ["-start"]

    def rows(self) -> QuerySet[Activation]:
        return with_totals(super().rows(), self.actor)

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, Refused) and exc.field == "reference":
            exc.field = "activation"
        return super().handle_exception(exc)

    @extend_schema(request=NewActivationSerializer, responses={201: ActivationSerializer})
    def create(self, request: Request) -> Response:
        """The TSO or FRP orders one. An FSP records its own DA/ID."""
        self.actor.must_be(*RECORDERS)
        values = {"fsp": self.actor.party} | self.values(NewActivationSerializer)
        return self.answer(created=True, pk=record_activation(actor=self.actor, now=timezone.now(), **values).pk)

    def _arguments(self, body: type[Serializer]) -> dict[str, Any]:
        activation = self.get_object()
        if not is_in_charge(self.actor, activation.kind, activation.fsp_id):
            raise PermissionDenied
        return {"actor": self.actor, "activation": activation, "now": timezone.now(), **self.values(body)}

    @operation(ProlongationSerializer, ActivationSerializer)
    def prolong(self, request: Request, pk: str) -> Response:
        """`ordered_kw` is for the added quarters; by default the last power goes on."""
        changing.prolong_activation(**self._arguments(ProlongationSerializer))
        return self.answer(pk=pk)

    @operation(NewEndSerializer, ActivationSerializer)
    def stop(self, request: Request, pk: str) -> Response:
        changing.stop_activation(**self._arguments(NewEndSerializer))
        return self.answer(pk=pk)

    @operation(CorrectedActivationSerializer, ActivationSerializer)
    def correct(self, request: Request, pk: str) -> Response:
        """If a run has the activation, the answer is a new one that replaces it."""
        return self.answer(pk=changing.correct_activation(**self._arguments(CorrectedActivationSerializer)).pk)

    @operation(GivenReasonSerializer, ActivationSerializer)
    def withdraw(self, request: Request, pk: str) -> Response:
        changing.withdraw_activation(**self._arguments(GivenReasonSerializer))
        return self.answer(pk=pk)

    @operation(SendNoticeSerializer, {201: ActivationNoticeSerializer, 200: ActivationNoticeSerializer})
    def notify(self, request: Request, pk: str) -> Response:
        """Send a notice, which replaces the last one whole. The same one again is a 200, and changes nothing."""
        now, activation = timezone.now(), self.get_object()
        self.actor.must_be(Role.FSP)
        values = self.values(SendNoticeSerializer)
        sent = send_notice(
            actor=self.actor, activation=activation, stage=values["stage"], rows=rows_in(values), now=now
        )
        notice = notices.notices_for(self.actor).get(pk=sent.notice.pk)
        body = ActivationNoticeSerializer(notice, context=self.get_serializer_context()).data
        return Response(body, status.HTTP_201_CREATED if sent.is_new else status.HTTP_200_OK)

    @listing(ActivationNoticeSerializer)
    def notices(self, activation: Activation) -> Any:
        """Oldest first. Their lines are under `activation-notices/`."""
        return notices.notices_for(self.actor).filter(activation=activation).order_by("pk")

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
