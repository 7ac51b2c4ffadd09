"""What the routes about people, tokens and parties share."""

from typing import Any

import django_filters
from rest_framework import serializers

from foundation.pages.forms import EnterpriseNumberField
from registry.access import Level
from registry.accounts.fields import MAX_REASON_LENGTH
from registry.api.fields import PartyField, Serializer
from registry.people.tables import PlaceFilters
from registry.terms import Role


class EnumField(serializers.ChoiceField):
    def __init__(self, kind: Any, **options: Any) -> None:
        self.kind = kind
        super().__init__([str(value) for value in kind], **options)

    def to_internal_value(self, data: Any) -> Any:
        return self.kind(super().to_internal_value(data))


def reason_field(*, required: bool) -> serializers.CharField:
    return serializers.CharField(max_length=MAX_REASON_LENGTH, required=required, allow_blank=not required)


class GivenReasonSerializer(Serializer):
    reason = reason_field(required=True)


class WithPlace(Serializer):
    party = PartyField(allow_null=True)
    role = EnumField(Role)
    level = EnumField(Level)


class ForPlace(Serializer):
    """For the caller's own party and role, unless the operator names others."""

    party = PartyField(required=False, allow_null=True)
    role = EnumField(Role, required=False)

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        actor = self.context["view"].actor
        return {"party": actor.party, "role": actor.role} | values


class _NumberFilter(django_filters.CharFilter):
    field_class = EnterpriseNumberField


class PartyAndPlaceFilters(PlaceFilters):
    party = _NumberFilter("party__enterprise_number")
