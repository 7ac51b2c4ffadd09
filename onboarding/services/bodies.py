"""What the API routes about services share."""

from typing import Any, ClassVar

import django_filters
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers, status
from rest_framework.response import Response

from foundation.problems import Refused
from onboarding.requests.models import Request, State
from onboarding.services.pages import LONGEST_REASON
from registry import labels
from registry.api.fields import EanField, PartyField, Serializer
from registry.api.views import Resource
from registry.models import Service
from registry.points.filters import EanFilter
from registry.portal.guards import M


@extend_schema_field({"type": "integer", "description": "The id of any of the service's periods."})
class ServiceField(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> Any:
        services = Service.visible_to(self.context["view"].actor).select_related("fsp", "delivery_point__head_point")
        if service := services.filter(pk=super().to_internal_value(data)).first():
            return service
        raise serializers.ValidationError(_("There is no such service."))


def reason(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=LONGEST_REASON, **options)


def product(**options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField(list(labels.PRODUCTS), **options)


class AboutAService(Serializer):
    id = serializers.IntegerField()
    delivery_point = EanField(source="delivery_point.ean")
    product = product()
    fsp = PartyField()


class WithItsRequest(Serializer):
    request = serializers.IntegerField(source="request_id", help_text="Its id under `requests/`, which has the steps.")
    state = serializers.ChoiceField(State.choices, source="request.state")
    fsp = PartyField(source="request.fsp")
    delivery_point = EanField(source="request.ean")
    product = product(source="request.product", allow_blank=True)


class RequestFilters(django_filters.FilterSet):
    delivery_point = EanFilter("request__ean")
    state = django_filters.ChoiceFilter("request__state", choices=State.choices)


class Changing(Resource[M]):
    """Answers a change with the row, and names a refused power as the API does."""

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, Refused) and exc.field.endswith("_w"):
            exc.field = exc.field.removesuffix("_w") + "_kw"
        return super().handle_exception(exc)

    def answer(self, *, created: bool = False, **lookup: Any) -> Response:
        body = self.get_serializer(self.get_queryset().get(**lookup)).data
        return Response(body, status.HTTP_201_CREATED if created else status.HTTP_200_OK)


class ByRequest(Changing[M]):
    """A kind's own values, under the id of their request."""

    lookup_field = "request_id"
    related: ClassVar[list[str]] = ["request__fsp"]

    def its_request(self) -> Request:
        return self.get_object().request  # type: ignore[attr-defined]
