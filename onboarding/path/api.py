from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request as Call
from rest_framework.response import Response

from onboarding.ccc.api import CccRequests
from onboarding.nfs.api import NfsRequests
from onboarding.path.models import Plan, Procedure
from onboarding.path.planning import drop_plan, is_ean, plan_point, with_standing
from onboarding.path.standing import Path
from onboarding.path.steps import Status
from onboarding.submeters.api import EanRanges, SubmeterRequests
from registry.api.fields import EanField, Serializer
from registry.api.views import Resource, operation
from registry.terms import Product, Role

_METER = "`head`, `new` for a submeter that is still to come, or a submeter's EAN."


class PlanSerializer(Serializer):
    ean = EanField()
    product = serializers.ChoiceField([str(product) for product in Product])
    procedure = serializers.ChoiceField(Procedure.values, required=False)
    meter = serializers.CharField(max_length=18, required=False, help_text=_METER)


class ListedPlanSerializer(PlanSerializer):
    standing = serializers.CharField(help_text="open, yours, waiting, upcoming or active")
    open_request_kind = serializers.CharField(source="open_kind", allow_null=True)
    due_on = serializers.DateField(allow_null=True)


class PathStepSerializer(Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    status = serializers.CharField(source="turn.status", help_text=", ".join(Status))
    text = serializers.CharField(source="turn.text")
    who = serializers.CharField(source="turn.who", help_text="Whose turn it is.")
    due_on = serializers.DateField(source="turn.due", allow_null=True)
    request = serializers.IntegerField(source="turn.request", allow_null=True)
    page = serializers.CharField(source="turn.url", help_text="In the portal.")


class PathSerializer(Serializer):
    ean = EanField()
    product = serializers.CharField(source="plan.product")
    procedure = serializers.CharField(source="plan.procedure")
    meter = serializers.CharField(source="plan.meter", help_text=_METER)
    next = serializers.CharField(source="next.name", allow_null=True, help_text="Null once every step is done.")
    steps = PathStepSerializer(many=True)


class Paths(Resource[Plan]):
    """An FSP's points above 1 kV that are under way."""

    model = Plan
    serializer_class = ListedPlanSerializer
    lookup_field = "ean"
    order = ["ean"]

    def rows(self) -> QuerySet[Plan]:
        return with_standing(super().rows(), timezone.localdate())

    def path(self, ean: str, code: int = status.HTTP_200_OK) -> Response:
        if self.actor.role is not Role.FSP or not self.actor.party or not is_ean(ean):
            raise Http404
        path = Path(self.actor.party, ean, timezone.localdate())
        return Response(PathSerializer(path, context=self.get_serializer_context()).data, code)

    @extend_schema(responses=PathSerializer)
    def retrieve(self, request: Call, ean: str) -> Response:
        """Where the point stands and who is next. Any EAN has an answer, on your list or not."""
        return self.path(ean)

    @extend_schema(request=PlanSerializer, responses={201: PathSerializer})
    def create(self, request: Call) -> Response:
        """Put a point on your list, or change what you chose for it."""
        self.actor.must_be(Role.FSP)
        plan = plan_point(actor=self.actor, today=timezone.localdate(), **self.values(PlanSerializer))
        return self.path(plan.ean, status.HTTP_201_CREATED)

    @operation(None, {204: None})
    def drop(self, request: Call, ean: str) -> Response:
        """Take it off your list. Its requests and services stay."""
        drop_plan(actor=self.actor, ean=self.get_object().ean)
        return Response(status=status.HTTP_204_NO_CONTENT)


ROUTES = [
    ("onboarding-paths", Paths),
    ("ccc-requests", CccRequests),
    ("nfs-requests", NfsRequests),
    ("submeter-requests", SubmeterRequests),
    ("ean-ranges", EanRanges),
]
