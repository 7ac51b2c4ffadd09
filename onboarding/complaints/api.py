from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request as Call
from rest_framework.response import Response

from foundation.problems import Refused
from onboarding.complaints.models import ANSWERS, Complaint, Verdict
from onboarding.complaints.operations import answer_complaint, file_complaint
from onboarding.complaints.views import ComplaintFilters
from onboarding.requests.life import MAX_TEXT_LENGTH
from onboarding.requests.models import Request
from registry.api.fields import PartyField, Serializer
from registry.api.views import Resource, operation
from registry.terms import Role


class NewComplaintSerializer(Serializer):
    request = serializers.IntegerField(help_text="Its id under `requests/`.")
    text = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class ComplaintAnswerSerializer(Serializer):
    state = serializers.ChoiceField(ANSWERS)
    answer = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class ComplaintSerializer(Serializer):
    id = serializers.IntegerField()
    request = serializers.IntegerField(source="request_id")
    fsp = PartyField(source="request.fsp")
    operator = PartyField(source="request.decider")
    text = serializers.CharField()
    filed_on = serializers.DateField()
    state = serializers.ChoiceField(Verdict.choices)
    answer = serializers.CharField()
    answered_on = serializers.DateField(allow_null=True)


class Complaints(Resource[Complaint]):
    """Complaints about the deadline of a request."""

    model = Complaint
    serializer_class = ComplaintSerializer
    filterset_class = ComplaintFilters
    related = ["request__fsp", "request__decider"]

    @extend_schema(request=NewComplaintSerializer, responses={201: ComplaintSerializer})
    def create(self, request: Call) -> Response:
        """File one, as the request's FSP."""
        self.actor.must_be(Role.FSP)
        values = self.values(NewComplaintSerializer)
        if not (about := Request.visible_to(self.actor).filter(pk=values["request"]).first()):
            raise Refused(_("There is no such request."), field="request")
        complaint = file_complaint(actor=self.actor, request=about, text=values["text"], today=timezone.localdate())
        return Response(self.get_serializer(complaint).data, status.HTTP_201_CREATED)

    @operation(ComplaintAnswerSerializer, ComplaintSerializer)
    def answer(self, request: Call, pk: str) -> Response:
        """Answer it, as the party that decides the request."""
        complaint = self.get_object()
        values = self.values(ComplaintAnswerSerializer)
        answer_complaint(actor=self.actor, complaint=complaint, today=timezone.localdate(), **values)
        return Response(self.get_serializer(complaint).data)


ROUTES: list[tuple[str, type]] = [("complaints", Complaints)]
