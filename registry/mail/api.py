from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.outbox.models import Mail, State
from registry.api.access import EnumField
from registry.api.fields import Serializer
from registry.api.views import Endpoint, operation
from registry.mail.operations import outbox_for, retry_mail
from registry.mail.views import MailFilters


class MailSerializer(Serializer):
    id = serializers.IntegerField()
    to = serializers.EmailField()
    state = EnumField(State)
    created_at = serializers.DateTimeField()
    sent_at = serializers.DateTimeField(allow_null=True)
    attempts = serializers.IntegerField()
    error = serializers.CharField()


class RetriedMailSerializer(Serializer):
    count = serializers.IntegerField()


class Outbox(mixins.ListModelMixin, Endpoint):
    """The last 30 days' mail, without what it says. For the operator."""

    serializer_class = MailSerializer
    filterset_class = MailFilters

    def get_queryset(self) -> QuerySet[Mail]:
        if getattr(self, "swagger_fake_view", False):
            return Mail.objects.none()
        return outbox_for(self.actor).order_by("-pk")

    @operation(None, RetriedMailSerializer, detail=False)
    def retry(self, request: Request) -> Response:
        """Try all mail that failed again now."""
        return Response({"count": retry_mail(actor=self.actor, now=timezone.now())})


ROUTES = [("outbox", Outbox)]
