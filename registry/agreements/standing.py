"""Where an agreement stands on a day, which follows from its state, its period and any suspension."""

from datetime import date
from typing import Any

import django_filters
from django.db.models import Case, F, Q, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import DayFilter, EanField
from foundation.pages.parts import Badge, Tone
from registry import labels
from registry.agreements.models import Agreement
from registry.agreements.queries import under_suspension, unlicensed
from registry.agreements.seats import PARTY_SEATS
from registry.terms import AgreementKind, AgreementState

STANDINGS = {
    "asked": Badge(_("Asked"), Tone.BUSY),
    "signing": Badge(_("Being signed"), Tone.BUSY),
    "upcoming": Badge(_("Starts later"), Tone.NEUTRAL),
    "in-force": Badge(_("In force"), Tone.GOOD),
    "notice-given": Badge(_("Notice given"), Tone.WARNING),
    "suspended": Badge(_("Suspended"), Tone.BAD),
    "contradicted": Badge(_("Contradicted"), Tone.BAD),
    "ended": Badge(_("Ended"), Tone.NEUTRAL),
    "cancelled": Badge(_("Cancelled"), Tone.NEUTRAL),
    "refused": Badge(_("Refused"), Tone.BAD),
    "withdrawn": Badge(_("Withdrawn"), Tone.NEUTRAL),
}


def with_standing(agreements: QuerySet[Agreement], today: date) -> QuerySet[Agreement]:
    return agreements.annotate(
        standing=Case(
            When(Q(kind=AgreementKind.PASS_THROUGH) & under_suspension(today), Value("contradicted")),
            When(~Q(state=AgreementState.SIGNED), F("state")),
            When(period__endswith__lte=today, then=Value("ended")),
            When(period__startswith__gt=today, then=Value("upcoming")),
            When(under_suspension(today) | unlicensed(today), Value("suspended")),
            When(~Q(ended_by=""), Value("notice-given")),
            default=Value("in-force"),
        )
    )


class _EanFilter(django_filters.CharFilter):
    field_class = EanField


class AgreementFilters(django_filters.FilterSet):
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=list(labels.AGREEMENT_KINDS.items()))
    standing = django_filters.ChoiceFilter(
        label=_("State"), choices=[(name, badge.label) for name, badge in STANDINGS.items()]
    )
    binds_on = DayFilter(label=_("Binds on"), method="binding_on")

    def binding_on(self, agreements: QuerySet[Agreement], name: str, day: date) -> QuerySet[Agreement]:
        return agreements.filter(state=AgreementState.SIGNED, period__contains=day)


class AgreementApiFilters(AgreementFilters):
    """In place of the page's search box."""

    ean = _EanFilter(label=_("EAN"))
    party = django_filters.CharFilter(label=_("Enterprise number"), method="naming")

    def naming(self, agreements: QuerySet[Agreement], name: str, number: str) -> QuerySet[Agreement]:
        columns: dict[str, Any] = {f"{seat}__enterprise_number": number for seat in PARTY_SEATS}
        return agreements.filter(Q(**columns, _connector=Q.OR))
