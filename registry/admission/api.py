from django.utils import timezone
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from registry.admission import operations
from registry.admission.models import Application, State
from registry.admission.public_api import Joining
from registry.admission.views import ApplicationFilters
from registry.api.access import EnumField, GivenReasonSerializer, reason_field
from registry.api.fields import EnterpriseNumberField, Serializer
from registry.api.views import Resource, operation
from registry.invitations.api import SentInvitationsSerializer
from registry.parties.api import WithRegion
from registry.terms import Role


class ApplicationSerializer(Serializer):
    id = serializers.IntegerField()
    enterprise_number = EnterpriseNumberField()
    name = serializers.CharField()
    roles = serializers.ListField(child=EnumField(Role))
    applicant = serializers.CharField()
    email = serializers.EmailField()
    note = serializers.CharField()
    state = EnumField(State)
    reason = serializers.CharField()
    received_at = serializers.DateTimeField()
    decided_at = serializers.DateTimeField(allow_null=True)


class AdmissionSerializer(WithRegion):
    roles = serializers.ListField(child=EnumField(Role), required=False, help_text="By default, all that were asked.")
    existing_party = serializers.BooleanField(
        default=False, help_text="Confirms that the applicant may act for a party that is already in the register."
    )
    reason = reason_field(required=False)


class Applications(Resource[Application]):
    """Companies that ask to join, or for a further role. For the operator."""

    model = Application
    serializer_class = ApplicationSerializer
    filterset_class = ApplicationFilters

    @operation(AdmissionSerializer, SentInvitationsSerializer)
    def admit(self, request: Request, pk: str) -> Response:
        """Give the party its roles, and invite the applicant as their administrator."""
        application, values = self.get_object(), self.values(AdmissionSerializer)
        sent = operations.admit(actor=self.actor, application=application, now=timezone.now(), **values)
        return Response(SentInvitationsSerializer(sent).data)

    @operation(GivenReasonSerializer, ApplicationSerializer)
    def refuse(self, request: Request, pk: str) -> Response:
        """The applicant gets the reason by mail."""
        application, values = self.get_object(), self.values(GivenReasonSerializer)
        operations.refuse_application(actor=self.actor, application=application, now=timezone.now(), **values)
        return self.retrieve(request)


ROUTES = [("applications", Applications), ("joining", Joining)]
