from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers, status
from rest_framework.request import Request as Call
from rest_framework.response import Response

from onboarding.requests import bulk, handling, life, reconsidering
from onboarding.requests.models import Comment, Request, RequestKind, State
from onboarding.requests.queries import DECIDERS, colleagues, open_steps
from onboarding.requests.tables import RequestFilters
from registry.api.access import GivenReasonSerializer, reason_field
from registry.api.fields import EanField, PartyField, Serializer
from registry.api.views import Resource, listing, operation
from registry.models import User
from registry.terms import Role


class QueuedRequestSerializer(Serializer):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text=", ".join(RequestKind.values))
    state = serializers.CharField(help_text=", ".join(State.values))
    ean = serializers.CharField()
    product = serializers.CharField()
    fsp = PartyField(allow_null=True)
    asker = PartyField()
    asker_role = serializers.CharField()
    decider = PartyField(allow_null=True)
    decider_role = serializers.CharField()
    follows = serializers.IntegerField(source="follows_id", allow_null=True)
    received_on = serializers.DateField(allow_null=True)
    due_on = serializers.DateField(allow_null=True)
    overdue = serializers.SerializerMethodField()
    assignee = serializers.SerializerMethodField(help_text="An e-mail address, for the party that decides.")
    decided_on = serializers.DateField(allow_null=True)
    reason = serializers.CharField()
    steps = serializers.SerializerMethodField(help_text="Those that the caller can take now.")

    only_for = {"assignee": DECIDERS}

    def get_overdue(self, request: Request) -> bool:
        return request.is_overdue(timezone.localdate())

    def get_assignee(self, request: Request) -> str | None:
        ours = request.is_decided_by(self.context["view"].actor)
        return request.assignee.email if ours and request.assignee else None

    def get_steps(self, request: Request) -> list[str]:
        return open_steps(self.context["view"].actor, request, timezone.localdate())


class RequestCommentSerializer(Serializer):
    id = serializers.IntegerField()
    purpose = serializers.CharField(help_text="comment, internal, question, answer or grounds")
    party = PartyField()
    role = serializers.CharField()
    author = serializers.SerializerMethodField(help_text="Empty for another party's.")
    text = serializers.CharField()
    written_at = serializers.DateTimeField()

    def get_author(self, comment: Comment) -> str:
        return comment.author_for(self.context["view"].actor)


class RequestTextSerializer(Serializer):
    text = serializers.CharField(max_length=life.MAX_TEXT_LENGTH)


class NewRequestCommentSerializer(RequestTextSerializer):
    internal = serializers.BooleanField()


class PointGroundsSerializer(RequestTextSerializer):
    ean = EanField()


class RequestRemarkSerializer(Serializer):
    reason = reason_field(required=False)


class AssigneeSerializer(Serializer):
    assignee = serializers.EmailField(allow_null=True)

    def validate_assignee(self, email: str | None) -> User | None:
        if email is None:
            return None
        if user := colleagues(self.context["view"].actor).filter(email=email.lower()).first():
            return user
        raise serializers.ValidationError(_("Choose a colleague who is an editor in this role."))


class _Many(Serializer):
    requests = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**62), min_length=1, max_length=bulk.MAX_REQUESTS
    )


class ApproveManySerializer(_Many, RequestRemarkSerializer):
    pass


class RefuseManySerializer(_Many, GivenReasonSerializer):
    pass


class AssignManySerializer(_Many, AssigneeSerializer):
    pass


class BulkFailureSerializer(Serializer):
    id = serializers.IntegerField(source="number")
    reason = serializers.CharField()


class BulkOutcomeSerializer(Serializer):
    done = serializers.SerializerMethodField()
    failed = BulkFailureSerializer(many=True)

    def get_done(self, outcome: bulk.Outcome) -> list[int]:
        return [request.pk for request in outcome.done]


_ONE = QueuedRequestSerializer


class Requests(Resource[Request]):
    """Requests of every kind. Each kind is made, and shows its own values, under a route of its own."""

    model = Request
    serializer_class = _ONE
    filterset_class = RequestFilters
    related = ["fsp", "asker", "decider", "assignee"]

    def take(self, step: Callable[..., Any], body: type[Serializer] | None = None) -> Response:
        request = self.get_object()
        self.actor.must_be(*DECIDERS, Role.FSP)
        step(actor=self.actor, request=request, now=timezone.now(), **self.values(body) if body else {})
        return Response(self.get_serializer(request).data)

    def take_many(self, step: Callable[..., bulk.Outcome], body: type[Serializer], **more: Any) -> Response:
        self.actor.must_be(*DECIDERS)
        values = self.values(body)
        outcome = step(actor=self.actor, numbers=values.pop("requests"), **values, **more)
        return Response(BulkOutcomeSerializer(outcome, context=self.get_serializer_context()).data)

    @operation(None, _ONE)
    def send(self, request: Call, pk: str) -> Response:
        """Send a draft."""
        return self.take(life.send_request)

    @operation(RequestTextSerializer, _ONE)
    def question(self, request: Call, pk: str) -> Response:
        """Ask for more information. The time to decide starts anew with the answer."""
        return self.take(life.question_request, RequestTextSerializer)

    @operation(RequestTextSerializer, _ONE)
    def answer(self, request: Call, pk: str) -> Response:
        """Answer the question, or the suspicion."""
        return self.take(life.answer_request, RequestTextSerializer)

    @operation(RequestRemarkSerializer, _ONE)
    def approve(self, request: Call, pk: str) -> Response:
        """Approve it as asked. A kind whose approval needs values refuses, and has a route of its own."""
        return self.take(life.approve_request, RequestRemarkSerializer)

    @operation(GivenReasonSerializer, _ONE)
    def refuse(self, request: Call, pk: str) -> Response:
        """Refuse it, with a reason that the other party reads."""
        return self.take(life.refuse_request, GivenReasonSerializer)

    @operation(RequestRemarkSerializer, _ONE)
    def withdraw(self, request: Call, pk: str) -> Response:
        """Take back a draft or an open request."""
        return self.take(life.withdraw_request, RequestRemarkSerializer)

    @operation(AssigneeSerializer, _ONE)
    def assign(self, request: Call, pk: str) -> Response:
        """Give it to a colleague, or with null to nobody."""
        one = self.get_object()
        self.actor.must_be(*DECIDERS)
        handling.assign_request(actor=self.actor, request=one, **self.values(AssigneeSerializer))
        return Response(self.get_serializer(one).data)

    @operation(NewRequestCommentSerializer, {201: RequestCommentSerializer})
    def comment(self, request: Call, pk: str) -> Response:
        """An internal comment is for the caller's party in this role, and for regulators."""
        one = self.get_object()
        self.actor.must_be(*DECIDERS, Role.FSP)
        values = self.values(NewRequestCommentSerializer)
        comment = handling.comment_on_request(actor=self.actor, request=one, now=timezone.now(), **values)
        answer = RequestCommentSerializer(comment, context=self.get_serializer_context())
        return Response(answer.data, status.HTTP_201_CREATED)

    @listing(RequestCommentSerializer)
    def comments(self, request: Request) -> QuerySet[Comment]:
        """Comments, questions, answers and grounds, oldest first."""
        return Comment.visible_to(self.actor).filter(request=request).select_related("party").order_by("pk")

    @operation(RequestTextSerializer, {201: _ONE})
    def reconsider(self, request: Call, pk: str) -> Response:
        """Ask the grid operator to reconsider its decision on this request. The answer is the new request."""
        return self.ask(reconsidering.reconsider_request, RequestTextSerializer, request=self.get_object())

    @operation(PointGroundsSerializer, {201: _ONE}, detail=False)
    def reconsider_point(self, request: Call) -> Response:
        """Ask the grid operator to reconsider a removal, a limit or a share of a zone."""
        return self.ask(reconsidering.reconsider_at_point, PointGroundsSerializer)

    def ask(self, step: Callable[..., Request], body: type[Serializer], **more: Any) -> Response:
        self.actor.must_be(Role.FSP)
        asked = step(actor=self.actor, now=timezone.now(), **self.values(body), **more)
        return Response(self.get_serializer(asked).data, status.HTTP_201_CREATED)

    @operation(ApproveManySerializer, BulkOutcomeSerializer, detail=False)
    def approve_many(self, request: Call) -> Response:
        """Approve each on its own. The answer names those that failed, and why."""
        return self.take_many(bulk.approve_requests, ApproveManySerializer, now=timezone.now())

    @operation(RefuseManySerializer, BulkOutcomeSerializer, detail=False)
    def refuse_many(self, request: Call) -> Response:
        """Refuse each on its own, with one reason."""
        return self.take_many(bulk.refuse_requests, RefuseManySerializer, now=timezone.now())

    @operation(AssignManySerializer, BulkOutcomeSerializer, detail=False)
    def assign_many(self, request: Call) -> Response:
        """Give them to a colleague, or with null to nobody."""
        return self.take_many(bulk.assign_requests, AssignManySerializer)


ROUTES = [("requests", Requests)]
