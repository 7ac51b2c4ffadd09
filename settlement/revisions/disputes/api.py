from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.calendar import Month
from foundation.pages.forms import MonthField
from foundation.problems import Refused
from onboarding.requests.life import MAX_TEXT_LENGTH
from registry.api.fields import EanField, KwhField, PartyField, Serializer
from registry.api.views import Resource, listing, operation
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import Activation
from settlement.revisions.disputes import operations
from settlement.revisions.disputes.models import Dispute, Outcome
from settlement.revisions.disputes.tables import DisputeFilters


class NewDisputeSerializer(Serializer):
    activation = serializers.IntegerField(help_text="Its id under `activations/`.")
    delivery_point = EanField()
    reason = serializers.CharField(max_length=MAX_TEXT_LENGTH)
    claimed_kwh = serializers.DecimalField(operations.CLAIM_DIGITS, 3, allow_null=True, default=None)
    month = serializers.CharField(required=False, help_text="YYYY-MM. Needed if the activation lies in two months.")

    def validate_month(self, text: str) -> Month:
        month: Month = MonthField().clean(text)
        return month


class DisputeDecisionSerializer(Serializer):
    upheld = serializers.BooleanField()
    reason = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class DisputeMessageSerializer(Serializer):
    party = PartyField(read_only=True)
    role = serializers.CharField(read_only=True)
    text = serializers.CharField(max_length=MAX_TEXT_LENGTH)
    written_at = serializers.DateTimeField(read_only=True)


class DisputeSerializer(Serializer):
    id = serializers.IntegerField()
    fsp = PartyField()
    grid_operator = PartyField(source="decider")
    activation = serializers.IntegerField(source="activation_id")
    delivery_point = serializers.CharField(source="delivery_point.ean")
    month = serializers.CharField(source="run.month")
    published_kwh = KwhField(source="published_sum")
    claimed_kwh = KwhField(source="claimed_sum", allow_null=True)
    reason = serializers.CharField()
    state = serializers.ChoiceField(Outcome.values)
    opened_at = serializers.DateTimeField()
    due_on = serializers.DateField()
    decision = serializers.CharField()
    decided_at = serializers.DateTimeField(allow_null=True)
    correction = serializers.IntegerField(source="correction_id", allow_null=True, help_text="Under `corrections/`.")


class Disputes(Resource[Dispute]):
    """Disputes about a published volume."""

    model = Dispute
    serializer_class = DisputeSerializer
    filterset_class = DisputeFilters
    related = ["fsp", "run", "delivery_point__head_point__dso"]

    @extend_schema(request=NewDisputeSerializer, responses={201: DisputeSerializer})
    def create(self, request: Request) -> Response:
        """Dispute a volume, as its FSP."""
        self.actor.must_be(Role.FSP)
        values = self.values(NewDisputeSerializer)
        if not (activation := Activation.visible_to(self.actor).filter(pk=values["activation"]).first()):
            raise Refused(_("There is no such activation."), field="activation")
        dispute = operations.open_dispute(
            actor=self.actor,
            activation=activation,
            ean=values["delivery_point"],
            reason=values["reason"],
            claimed_kwh=values["claimed_kwh"],
            month=values.get("month"),
            now=timezone.now(),
        )
        return Response(self.get_serializer(dispute).data, status.HTTP_201_CREATED)

    @listing(DisputeMessageSerializer)
    def messages(self, dispute: Dispute) -> Any:
        """The conversation, oldest first."""
        return dispute.messages.select_related("party").order_by("pk")

    @operation(DisputeMessageSerializer, DisputeSerializer)
    def write(self, request: Request, pk: str) -> Response:
        """Add a message."""
        dispute = self.get_object()
        self.actor.must_be(*operations.WRITERS)
        operations.write_message(
            actor=self.actor, dispute=dispute, now=timezone.now(), **self.values(DisputeMessageSerializer)
        )
        return Response(self.get_serializer(dispute).data)

    @operation(DisputeDecisionSerializer, DisputeSerializer)
    def decide(self, request: Request, pk: str) -> Response:
        """Uphold or reject it, as the point's grid operator."""
        dispute = self.get_object()
        self.actor.must_be(*GRID_ROLES)
        operations.decide_dispute(
            actor=self.actor, dispute=dispute, now=timezone.now(), **self.values(DisputeDecisionSerializer)
        )
        return Response(self.get_serializer(dispute).data)

    @operation()
    def withdraw(self, request: Request, pk: str) -> Response:
        """For the FSP."""
        operations.withdraw_dispute(actor=self.actor, dispute=(dispute := self.get_object()), now=timezone.now())
        return Response(self.get_serializer(dispute).data)
