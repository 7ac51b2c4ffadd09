from collections.abc import Iterable, Iterator
from urllib.parse import urlencode

import django_filters
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.columns import CodeColumn, Column, EnterpriseNumberColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Event, Fact, Link, Notice, Part
from registry import labels
from registry.accounts.fields import role_choices
from registry.audit.timeline import timeline
from registry.parties.models import Party
from registry.parties.operations import role_names
from registry.people.queries import people
from registry.people.tables import MembershipTable
from registry.portal.columns import party_url
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role


class PartyFilters(django_filters.FilterSet):
    role = django_filters.ChoiceFilter(label=_("Role"), choices=role_choices(), method="with_role")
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
        _("They appear here once the operator admits or adds them, or loads a market folder."),
        "building-office-2",
    )

    class Meta:
        order_by = "name"

    def render_roles(self, value: list[str]) -> str:
        return role_names(value)


class PartyList(ListPage[Party]):
    model = Party
    roles = EVERY_ROLE
    table = PartyTable
    title = _("Market parties")
    intro = _("The companies and authorities in this market, and their roles.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Add a party"), reverse("add-party"), icon="plus", primary=True)


class PartyPage(DetailPage[Party]):
    model = Party
    roles = EVERY_ROLE
    parent = "parties"

    def get_intro(self) -> str:
        return role_names(self.object.roles)

    def actions(self) -> Iterator[Action]:
        number = self.object.enterprise_number
        if self.object == self.actor.party:
            yield Action(_("Change the contact details"), reverse("change-contact", args=[number]))
        yield Action(_("Change"), reverse("change-party", args=[number]))
        if self.actor.role is Role.OPERATOR and self.object.roles:
            query = urlencode({"party": number, "role": self.object.roles[0]})
            yield Action(_("Invite someone"), f"{reverse('invite')}?{query}", icon="user-plus", primary=True)

    def next_step(self) -> Notice | None:
        if Role.REGULATOR not in self.object.roles:
            return None
        if self.object.region:
            return Notice(_("This regulator sees everything in its region: %s.") % self.object.get_region_display())
        return Notice(_("This regulator has no region, so it sees the whole market."))

    def facts(self) -> Iterator[Fact]:
        party = self.object
        yield Fact(_("Enterprise number"), formats.enterprise_number(party.enterprise_number))
        yield Fact(_("E-mail"), party.email and Link(party.email, f"mailto:{party.email}"))
        yield Fact(_("Phone"), party.phone)
        yield Fact(_("Address"), party.address)
        yield Fact(_("Region"), party.get_region_display())
        yield Fact(_("GLN"), formats.code(party.gln))
        yield Fact(_("EIC"), formats.code(party.eic))

    def sections(self) -> Iterator[Part]:
        if self.actor.role is Role.OPERATOR:
            members = people(self.actor).filter(party=self.object)
            yield self.listing(MembershipTable, members, title=_("People"), name="people", per_page=10)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)
