"""Filtering by party, the same on pages and in the API."""

from typing import Any

import django_filters
from django import forms
from django_filters.fields import ModelChoiceField
from drf_spectacular.utils import extend_schema_field

from foundation.identifiers import clean_enterprise_number
from foundation.pages.parts import Text
from registry.parties.models import Party
from registry.terms import Role


class _PartyField(ModelChoiceField):
    def to_python(self, value: Any) -> Any:
        try:
            return super().to_python(value and clean_enterprise_number(value))
        except ValueError as cause:
            raise forms.ValidationError(str(cause)) from cause


class PartyFilter(django_filters.ModelChoiceFilter):
    """Among the parties with one of these roles, or all. It takes an enterprise number in any spelling."""

    field_class = _PartyField

    def __init__(self, label: Text, *roles: Role, **options: Any) -> None:
        parties = Party.objects.filter(roles__overlap=list(roles)) if roles else Party.objects.all()
        super().__init__(queryset=parties.order_by("name"), to_field_name="enterprise_number", label=label, **options)
        extend_schema_field(str)(self)
