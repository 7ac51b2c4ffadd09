from django.http import Http404
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from registry.accounts.rights import must_run_the_hub
from registry.api.access import EnumField, reason_field
from registry.api.fields import Serializer
from registry.api.views import Endpoint, operation
from registry.parameters import operations
from registry.parameters.models import Parameters
from registry.terms import Role


@extend_schema_serializer(many=False)
class HubSettingsSerializer(Serializer):
    second_factor_for_all = serializers.BooleanField()
    second_factor_roles = serializers.ListField(child=EnumField(Role))


class SecondFactorRuleSerializer(HubSettingsSerializer):
    reason = reason_field(required=False)


class Settings(Endpoint):
    serializer_class = HubSettingsSerializer
    pagination_class = None
    filter_backends = []

    def list(self, request: Request) -> Response:
        """What the operator has set for the hub. For the operator."""
        if self.actor.role not in Parameters.grants(self.actor):
            raise Http404
        return Response(self.get_serializer(Parameters.current()).data)

    @operation(SecondFactorRuleSerializer, HubSettingsSerializer, detail=False)
    def require_second_factor(self, request: Request) -> Response:
        """Of everyone, of some roles, or of nobody. For the operator."""
        must_run_the_hub(self.actor)
        operations.require_second_factor(actor=self.actor, **self.values(SecondFactorRuleSerializer))
        return self.list(request)


ROUTES = [("settings", Settings)]
