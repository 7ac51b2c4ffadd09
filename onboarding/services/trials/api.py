from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.requests import life
from onboarding.services import bodies
from onboarding.services.trials import planning
from onboarding.services.trials.models import Trial
from registry.api.fields import KwField, Serializer
from registry.api.views import operation
from registry.terms import GRID_ROLES, Role


def _quarters(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.DateTimeField(), max_length=planning.MOST_QUARTERS, **options)


class _Values(Serializer):
    quarters = _quarters(help_text="The start of each.")
    up_kw = KwField(source="up_w", default=0)
    down_kw = KwField(source="down_w", default=0)


class AskTestSerializer(_Values):
    service = bodies.ServiceField()


class ServiceTestSerializer(bodies.WithItsRequest, _Values):
    agreed = _quarters()
    cancelled = _quarters()


class CancelQuartersSerializer(Serializer):
    cancelled = _quarters(default=list)
    reason = bodies.reason(default="", allow_blank=True, help_text="Needed if any is cancelled.")


class Trials(bodies.ByRequest[Trial]):
    """The FRP's tests of a service."""

    model = Trial
    serializer_class = ServiceTestSerializer
    filterset_class = bodies.RequestFilters

    @extend_schema(request=AskTestSerializer, responses={201: ServiceTestSerializer})
    def create(self, request: Request) -> Response:
        """For the FSP or the FRP: ask for a test."""
        self.actor.must_be(Role.FSP, Role.FRP)
        asked = planning.ask_test(actor=self.actor, now=timezone.now(), **self.values(AskTestSerializer))
        return self.answer(created=True, request=asked)

    @operation(CancelQuartersSerializer, ServiceTestSerializer)
    def agree(self, request: Request, request_id: str) -> Response:
        """Agree every quarter but those in `cancelled`."""
        asked = self.its_request()
        self.actor.must_be(*GRID_ROLES)
        values = self.values(CancelQuartersSerializer)
        life.approve_request(
            actor=self.actor, request=asked, reason=values["reason"], values=values, now=timezone.now()
        )
        return self.answer(request=asked)

    @operation(CancelQuartersSerializer, ServiceTestSerializer)
    def cancel(self, request: Request, request_id: str) -> Response:
        """Cancel quarters that were agreed, and have not begun."""
        asked = self.its_request()
        self.actor.must_be(*GRID_ROLES)
        values = self.values(CancelQuartersSerializer)
        planning.cancel_quarters(
            actor=self.actor, request=asked, quarters=values["cancelled"], reason=values["reason"], now=timezone.now()
        )
        return self.answer(request=asked)
