from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.columns import CodeColumn, Column, EnterpriseNumberColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Event, Fact, Link, Tone
from registry import labels
from registry.parties.models import Party
from registry.portal.columns import party_url
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import DetailPage, ListPage
from registry.terms import MARKET_ROLES


def _role_names(roles: list[str]) -> str:
    return ", ".join(str(labels.ROLES[role]) for role in MARKET_ROLES if role in roles) or formats.MISSING


class PartyFilters(django_filters.FilterSet):
    role = django_filters.ChoiceFilter(
        label=_("Role"), choices=[(role, labels.ROLES[role]) for role in MARKET_ROLES], method="with_role"
    )
    region = django_filters.ChoiceFilter(label=_("Region"), choices=list(labels.REGIONS.items()))

    def with_role(self, parties: QuerySet[Party], name: str, role: str) -> QuerySet[Party]:
        return parties.filter(roles__contains=[role])


class PartyTable(Table):
    name = Column(search=True, linkify=lambda record: party_url(record))
    enterprise_number = EnterpriseNumberColumn(search=True)
    roles = Column(orderable=False)
    region = Column()
    email = Column(visible=False)
    gln = CodeColumn(search=True, visible=False)
    eic = CodeColumn(search=True, visible=False)

    filterset_class = PartyFilters
    search_hint = _("Name, enterprise number, GLN or EIC")
    empty = Empty(
        _("No market parties yet"),
        _("They appear here once a market folder is loaded with the command “flexhub load”."),
        "building-office-2",
    )

    class Meta:
        order_by = "name"

    def render_roles(self, value: list[str]) -> str:
        return _role_names(value)


class PartyList(ListPage[Party]):
    model = Party
    roles = EVERY_ROLE
    table = PartyTable
    title = _("Market parties")
    intro = _("The companies and authorities in this market, and their roles.")


class PartyPage(DetailPage[Party]):
    model = Party
    roles = EVERY_ROLE
    parent = "parties"

    def get_intro(self) -> str:
        return _role_names(self.object.roles)

    def facts(self) -> Iterator[Fact]:
        party = self.object
        yield Fact(_("Enterprise number"), formats.enterprise_number(party.enterprise_number))
        yield Fact(_("E-mail"), party.email and Link(party.email, f"mailto:{party.email}"))
        yield Fact(_("Region"), party.get_region_display())
        yield Fact(_("GLN"), formats.code(party.gln))
        yield Fact(_("EIC"), formats.code(party.eic))

    def timeline(self) -> list[Event]:
        """What changed and when. Who changed it is not for the whole market to see."""
        versions = list(self.object.events.order_by("pgh_id"))  # type: ignore[attr-defined]
        events = [Event(first.pgh_created_at, _("Entered in the register"), tone=Tone.GOOD) for first in versions[:1]]
        events += [
            Event(after.pgh_created_at, _("Details changed"), changed)
            for before, after in pairwise(versions)
            if (changed := _changed_fields(before, after))
        ]
        return events[::-1]


def _changed_fields(before: Any, after: Any) -> str:
    fields = [field for field in Party._meta.fields if getattr(before, field.name) != getattr(after, field.name)]
    return capfirst(", ".join(str(field.verbose_name) for field in fields))
