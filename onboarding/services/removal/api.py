from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.services import bodies
from onboarding.services.removal import removing, suspecting
from onboarding.services.removal.lapses import WATCHED, open_lapses
from onboarding.services.removal.models import Ground, Lapse, Suspicion
from onboarding.services.removal.views import LapseFilters
from registry.api.fields import PartyField, Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.points.filters import EanFilter
from registry.terms import GRID_ROLES


class RemoveServiceSerializer(Serializer):
    service = bodies.ServiceField()
    ground = serializers.ChoiceField(Ground.choices)
    reason = bodies.reason()
    whole_head_point = serializers.BooleanField(default=False)


class RemoveLapsedSerializer(Serializer):
    fsp = PartyField()
    ground = serializers.ChoiceField([(ground.value, ground.label) for ground in WATCHED])
    reason = bodies.reason()


class RemovedSerializer(Serializer):
    services = serializers.IntegerField(help_text="How many were removed. `pool-changes/` names them.")
    last_day = serializers.DateField()


class Removals(Endpoint):
    """The grid operator removes services at once. Today is their last day, and they are barred for the rest of it."""

    def remove(self, removal: Any, body: type[Serializer]) -> Response:
        self.actor.must_be(*GRID_ROLES)
        now = timezone.now()
        removed = {
            "services": removal(actor=self.actor, now=now, **self.values(body)),
            "last_day": timezone.localdate(now),
        }
        return Response(RemovedSerializer(removed).data)

    @operation(RemoveServiceSerializer, RemovedSerializer, detail=False)
    def service(self, request: Request) -> Response:
        """One service, or all behind its head point."""
        return self.remove(removing.remove_service, RemoveServiceSerializer)

    @operation(RemoveLapsedSerializer, RemovedSerializer, detail=False)
    def lapsed(self, request: Request) -> Response:
        """All of one FSP's services on your grid that `lapses/` lists with this ground."""
        return self.remove(removing.remove_lapsed, RemoveLapsedSerializer)


class LapseSerializer(bodies.AboutAService):
    ground = serializers.ChoiceField(Ground.choices)
    found_on = serializers.DateField()


class _LapseFilters(LapseFilters):
    delivery_point = EanFilter("delivery_point__ean")


class Lapses(Resource[Lapse]):
    """Running services whose mandate, contract, connection or supply has ended."""

    model = Lapse
    serializer_class = LapseSerializer
    filterset_class = _LapseFilters
    related = ["fsp", "delivery_point"]

    def rows(self) -> QuerySet[Lapse]:
        return open_lapses(self.actor, timezone.localdate())


class RaiseSuspicionSerializer(Serializer):
    service = bodies.ServiceField()
    text = bodies.reason(help_text="What you suspect, and why.")


class SuspicionSerializer(bodies.WithItsRequest):
    due_on = serializers.DateField(source="request.due_on", allow_null=True)
    last_day = serializers.DateField(allow_null=True, help_text="Of the service, if the suspicion ended it.")


class Suspicions(bodies.ByRequest[Suspicion]):
    """Under `requests/` the FSP answers, and the grid operator approves the answer or refuses it."""

    model = Suspicion
    serializer_class = SuspicionSerializer
    filterset_class = bodies.RequestFilters

    @extend_schema(request=RaiseSuspicionSerializer, responses={201: SuspicionSerializer})
    def create(self, request: Request) -> Response:
        """Raise a suspicion."""
        self.actor.must_be(*GRID_ROLES)
        values = self.values(RaiseSuspicionSerializer)
        return self.answer(
            created=True, request=suspecting.raise_suspicion(actor=self.actor, now=timezone.now(), **values)
        )
