from typing import Any

import django_filters
from django.db.models import OuterRef
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayFilter
from registry import labels
from registry.points.filters import Rows, WithServiceFilters, choice
from registry.portal.filters import PartyFilter
from registry.terms import Role


class ServiceFilters(WithServiceFilters):
    head = "delivery_point__head_point"

    def filter_queryset(self, queryset: Rows) -> Rows:
        rows = self.supplied(super().filter_queryset(queryset), period__overlap=OuterRef("period"))
        return rows.filter(**self.chosen(fsp="fsp", product="product", day="period__contains"))


class PoolFilters(ServiceFilters):
    """A pool is that of one day: today, unless another is asked for."""

    data: Any

    def __init__(self, data: Any = None, *args: Any, **options: Any) -> None:
        super().__init__(data, *args, **options)
        today = self.filters["day"].extra["initial"] = timezone.localdate()
        name = "-".join(filter(None, [self.form_prefix, "day"]))
        if self.is_bound and not self.data.get(name):
            self.data = self.data.copy()
            self.data[name] = today.isoformat()


class OnePoolFilters(PoolFilters):
    fsp: Any = None
    product: Any = None


class GroupFilters(django_filters.FilterSet):
    day = DayFilter("period", "contains", label=_("In force on"))
    product = choice(_("Product"), labels.PRODUCTS)
    fsp = PartyFilter(_("FSP"), Role.FSP)


class MemberFilters(django_filters.FilterSet):
    day = DayFilter("period", "contains", label=_("Member on"))
