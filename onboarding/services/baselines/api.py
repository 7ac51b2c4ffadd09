import django_filters
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.services import bodies
from onboarding.services.baselines import refusing
from onboarding.services.baselines.models import BaselineRefusal
from registry import labels
from registry.api.fields import Serializer
from registry.api.views import operation
from registry.points.filters import EanFilter
from registry.terms import Role


class RefuseBaselineSerializer(Serializer):
    service = bodies.ServiceField(help_text="The period whose method is refused.")
    reason = bodies.reason()


class BaselineRefusalSerializer(bodies.AboutAService):
    baseline = serializers.ChoiceField(list(labels.BASELINES))
    reason = serializers.CharField()
    refused_on = serializers.DateField()
    withdrawn_on = serializers.DateField(allow_null=True)


class _Filters(django_filters.FilterSet):
    delivery_point = EanFilter("delivery_point__ean")


class BaselineRefusals(bodies.Changing[BaselineRefusal]):
    """Baseline methods that the FRP has refused for a service."""

    model = BaselineRefusal
    serializer_class = BaselineRefusalSerializer
    filterset_class = _Filters
    related = ["fsp", "delivery_point"]

    @extend_schema(request=RefuseBaselineSerializer, responses={201: BaselineRefusalSerializer})
    def create(self, request: Request) -> Response:
        """Refuse a service's method. The FSP and the regulators are told."""
        self.actor.must_be(Role.FRP)
        values = self.values(RefuseBaselineSerializer)
        refusal = refusing.refuse_baseline(actor=self.actor, today=timezone.localdate(), **values)
        return self.answer(created=True, pk=refusal.pk)

    @operation(None, BaselineRefusalSerializer)
    def withdraw(self, request: Request, pk: str) -> Response:
        """Allow the method again."""
        refusing.withdraw_refusal(actor=self.actor, refusal=self.get_object(), today=timezone.localdate())
        return self.answer(pk=pk)
