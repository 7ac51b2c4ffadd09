"""Values in the API: kW as text with three decimals, parties by enterprise number, points by EAN."""

from collections.abc import Callable, Collection
from datetime import UTC, datetime
from typing import Any, ClassVar

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from foundation.calendar import format_quarter
from foundation.identifiers import clean_ean, clean_enterprise_number
from foundation.power import MAX_WATTS, to_kw, to_kwh
from registry.parties.models import Party
from registry.terms import Role

_MOST_DIGITS = 20


class KwField(serializers.DecimalField):
    """Whole watts on the inside."""

    def __init__(self, *, signed: bool = False, **options: Any) -> None:
        limit = to_kw(MAX_WATTS)
        # Without a limit on digits, a huge number would fail in the rounding, before it meets the maximum.
        super().__init__(_MOST_DIGITS, 3, min_value=-limit if signed else to_kw(0), max_value=limit, **options)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(to_kw(value))

    def run_validation(self, data: Any = serializers.empty) -> Any:
        kw = super().run_validation(data)
        return None if kw is None else int(kw * 1000)


class KwhField(serializers.DecimalField):
    """Exact, from a sum of quarter-hour watts."""

    def __init__(self, **options: Any) -> None:
        super().__init__(None, 5, read_only=True, **options)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(to_kwh(value))


class QuarterField(serializers.DateTimeField):
    """A quarter's start, from its number."""

    def to_representation(self, value: Any) -> Any:
        return format_quarter(value)


class MomentField(serializers.DateTimeField):
    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = super().to_internal_value(value)
        except OverflowError:
            moment = datetime.min.replace(tzinfo=UTC)
        if not 2000 <= moment.year < 3000:
            raise serializers.ValidationError(_("Enter a moment between the years 2000 and 3000."))
        return moment.astimezone(UTC)


class _Identifier(serializers.CharField):
    cleaner: ClassVar[Callable[[str], str]]

    def to_internal_value(self, data: Any) -> str:
        try:
            return type(self).cleaner(super().to_internal_value(data))
        except ValueError as cause:
            raise serializers.ValidationError(str(cause)) from cause


class EanField(_Identifier):
    cleaner = clean_ean


class EnterpriseNumberField(_Identifier):
    cleaner = clean_enterprise_number


@extend_schema_field({"type": "string", "description": "An enterprise number.", "example": "0123456749"})
class PartyField(serializers.Field):
    def to_representation(self, value: Party) -> str:
        return value.enterprise_number

    def to_internal_value(self, data: Any) -> Party:
        number = EnterpriseNumberField().run_validation(data)
        if party := Party.objects.filter(enterprise_number=number).first():
            return party
        raise serializers.ValidationError(_("There is no party %s.") % number)


class Serializer(serializers.Serializer):
    """A field in `only_for` does not exist for other roles."""

    only_for: ClassVar[dict[str, Collection[Role]]] = {}

    def get_fields(self) -> dict[str, serializers.Field]:
        view = self.context.get("view")
        if getattr(view, "swagger_fake_view", False):
            return super().get_fields()
        role = view and view.actor.role
        return {name: field for name, field in super().get_fields().items() if role in self.only_for.get(name, [role])}


class WithPeriod(Serializer):
    first_day = serializers.DateField(allow_null=True)
    last_day = serializers.DateField(allow_null=True)
