"""The audit trail's search and filters, the same for the pages and the API."""

from datetime import date
from typing import Any

import django_filters
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field

from foundation.history.models import Batch
from foundation.pages.forms import DayFilter, EanField
from foundation.pages.listing import MAX_SEARCH_LENGTH
from registry.audit.kinds import kinds
from registry.audit.wanted import Wanted
from registry.portal.filters import PartyFilter

_IN_OUR_TIME = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
_as_text = extend_schema_field(str)


class _EanFilter(django_filters.CharFilter):
    field_class = EanField


def _kinds() -> list[tuple[str, str]]:
    return sorted(((kind.name, kind.label) for kind in kinds().values()), key=lambda choice: choice[1])


class TrailFilters(django_filters.FilterSet):
    """Only reads the request: `Wanted` does the narrowing."""

    q = django_filters.CharFilter(label=_("Search"), max_length=MAX_SEARCH_LENGTH)
    kind = _as_text(django_filters.ChoiceFilter(label=_("Kind"), choices=_kinds))
    party = PartyFilter(_("For party"))
    person = django_filters.CharFilter(label=_("Person or token"), max_length=MAX_SEARCH_LENGTH)
    ean = _EanFilter(label=_("EAN"))
    first_day = DayFilter(label=_("First day"), validators=_IN_OUR_TIME)
    last_day = DayFilter(label=_("Last day"), validators=_IN_OUR_TIME)

    def __init__(self, data: Any = None, queryset: Any = None, **options: Any) -> None:
        super().__init__(data, Batch.objects.none(), **options)

    def wanted(self) -> Wanted:
        return Wanted(**{name: value for name, value in self.form.cleaned_data.items() if value})
