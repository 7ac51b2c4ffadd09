"""Which day, as known when, and which lines: the same for the page and the API."""

from datetime import date, datetime
from typing import Any

import django_filters
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field

from foundation.pages.forms import DayFilter, MomentField
from foundation.pages.search import whole_ean
from registry import labels
from registry.access import Actor
from registry.concordance.derived import HEAD, binding, supply_on
from registry.concordance.queries import Lines, concordance
from registry.models import DeliveryPoint, Party
from registry.points.finding import shortlist
from registry.portal.filters import PartyFilter
from registry.terms import GRID_ROLES, AgreementKind, Role

_NO_REGIME = "none"
_EANS = ("ean", "head_point__ean")


class _MomentFilter(django_filters.DateTimeFilter):
    field_class = MomentField


class ConcordanceFilters(django_filters.FilterSet):
    """The day and the moment decide what the lines are, so it makes them itself, whatever rows it is given."""

    day = extend_schema_field(date)(DayFilter(label=_("Day"), method="asked"))
    known_at = extend_schema_field(datetime)(_MomentFilter(label=_("As known at"), method="asked"))
    regime = django_filters.ChoiceFilter(
        label=_("Regime"), choices=[*labels.REGIMES.items(), (_NO_REGIME, _("No regime"))], method="in_regime"
    )
    product = django_filters.ChoiceFilter(label=_("Product"), choices=list(labels.PRODUCTS.items()))
    fsp = PartyFilter(_("FSP"), Role.FSP)
    dso = PartyFilter(_("Grid operator"), *GRID_ROLES, field_name=f"{HEAD}__dso")
    supplier = PartyFilter(_("Supplier"), Role.SUPPLIER, method="supplied_by")
    brp = PartyFilter(_("BRP"), Role.BRP, method="covered_by")
    region = django_filters.ChoiceFilter(label=_("Region"), choices=list(labels.REGIONS.items()))

    def __init__(self, data: Any = None, *args: Any, **options: Any) -> None:
        data = data.copy() if data else {}
        data["day"] = data.get("day") or timezone.localdate().isoformat()
        super().__init__(data, *args, **options)

    @property
    def actor(self) -> Actor:
        return getattr(self.request, "auth", None) or self.request.actor

    @property
    def _day(self) -> date:
        return self.form.cleaned_data["day"]

    def filter_queryset(self, queryset: Any) -> Lines:
        lines = concordance(self.actor, self._day, self.form.cleaned_data["known_at"])
        text = self.data.get("q", "")
        if ean := whole_ean(text):
            itself, behind = (DeliveryPoint.objects.filter(**{path: ean}).values("pk") for path in _EANS)
            lines = lines.filter(delivery_point__in=itself.union(behind))
        elif not self.form.cleaned_data["known_at"]:
            lines = lines.filter(shortlist(self.actor, text, HEAD))
        return super().filter_queryset(lines)

    def asked(self, lines: Lines, name: str, value: Any) -> Lines:
        return lines

    def in_regime(self, lines: Lines, name: str, regime: str) -> Lines:
        return lines.filter(regime="" if regime == _NO_REGIME else regime)

    def supplied_by(self, lines: Lines, name: str, supplier: Party) -> Lines:
        """On either side."""
        return lines.filter(Exists(supply_on(self._day).filter(supplier=supplier)))

    def covered_by(self, lines: Lines, name: str, brp: Party) -> Lines:
        """As the BRPfsp, or as the BRPsource of either side."""
        designated = binding(AgreementKind.BRP_DESIGNATION, self._day).filter(fsp=OuterRef("fsp"), brp_fsp=brp)
        return lines.filter(Q(Exists(designated)) | Q(Exists(supply_on(self._day).filter(brp=brp))))
