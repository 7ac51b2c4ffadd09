import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request as Call
from rest_framework.response import Response

from onboarding.requests.life import MAX_TEXT_LENGTH
from onboarding.requests.models import Request, RequestKind, State
from registry.api.fields import EanField, PartyField, Serializer
from registry.api.views import Resource
from registry.terms import Role
from settlement.months.exclusions.models import Ground
from settlement.months.exclusions.operations import MAX_DAYS, MAX_POINTS, ask_exclusion


class NewExclusionSerializer(Serializer):
    eans = serializers.ListField(child=EanField(), min_length=1, max_length=MAX_POINTS)
    days = serializers.ListField(child=serializers.DateField(), min_length=1, max_length=MAX_DAYS)
    ground = serializers.ChoiceField(Ground.values)
    explanation = serializers.CharField(max_length=MAX_TEXT_LENGTH)


class ExclusionSerializer(Serializer):
    id = serializers.IntegerField(help_text="Also its id under `requests`, which has the steps and the explanation.")
    state = serializers.CharField()
    fsp = PartyField()
    eans = serializers.ListField(child=EanField(), source="exclusionrequest.eans")
    days = serializers.ListField(child=serializers.DateField(), source="exclusionrequest.days")
    ground = serializers.CharField(source="exclusionrequest.ground")
    received_on = serializers.DateField()
    due_on = serializers.DateField(allow_null=True)
    decided_on = serializers.DateField(allow_null=True)
    reason = serializers.CharField()


class _Filters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(choices=State.choices)


class ExclusionRequests(Resource[Request]):
    """Requests to leave days out of High X of Y baselines."""

    model = Request
    serializer_class = ExclusionSerializer
    filterset_class = _Filters
    related = ["fsp", "exclusionrequest"]

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind=RequestKind.EXCLUSION)

    @extend_schema(request=NewExclusionSerializer, responses={201: ExclusionSerializer})
    def create(self, request: Call) -> Response:
        """Ask for each of the days at each of the points. For an FSP."""
        self.actor.must_be(Role.FSP)
        made = ask_exclusion(actor=self.actor, now=timezone.now(), **self.values(NewExclusionSerializer))
        return Response(self.get_serializer(made).data, status.HTTP_201_CREATED)
