from django.http import Http404
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.conditions import lists
from onboarding.conditions.models import LIST_READERS, Listed, ListName, SdrSwitch
from onboarding.conditions.views import ListedFilters
from registry.api.fields import Serializer
from registry.api.views import Endpoint, Resource, operation
from registry.terms import Role


class ListedSerializer(Serializer):
    id = serializers.IntegerField(read_only=True)
    list = serializers.ChoiceField(ListName.values)
    code = serializers.CharField(max_length=50)
    name = serializers.CharField(max_length=200)
    allowed = serializers.BooleanField(default=True)


class Lists(Resource[Listed]):
    """The technologies that CRM allows, and the devices that are homologated for aFRR."""

    model = Listed
    serializer_class = ListedSerializer
    filterset_class = ListedFilters
    order = ["list", "code"]

    def create(self, request: Request) -> Response:
        """Add an entry, or change the one with this code. For the operator."""
        self.actor.must_be(Role.OPERATOR)
        entry = lists.put_on_list(actor=self.actor, **self.values(ListedSerializer))
        return Response(self.get_serializer(entry).data, status.HTTP_201_CREATED)


@extend_schema_serializer(many=False)
class SdrSerializer(Serializer):
    is_on = serializers.BooleanField()


class Sdr(Endpoint):
    serializer_class = SdrSerializer
    pagination_class = None
    filter_backends = []

    def list(self, request: Request) -> Response:
        """Whether SDR is open to new services."""
        if self.actor.role not in LIST_READERS:
            raise Http404
        return Response(self.get_serializer(SdrSwitch.current()).data)

    @operation(SdrSerializer, SdrSerializer, detail=False)
    def switch(self, request: Request) -> Response:
        """For the operator."""
        self.actor.must_be(Role.OPERATOR)
        lists.switch_sdr(actor=self.actor, **self.values(SdrSerializer))
        return self.list(request)


ROUTES = [("technologies-and-devices", Lists), ("sdr", Sdr)]
