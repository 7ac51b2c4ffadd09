"""The buttons and sections on the pages of groups, services and parties."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.pages.parts import Action, Fact, Facts, Link, Notice, Part, Section, Tone
from onboarding.groups.member_views import places_of
from onboarding.groups.models import GroupGrid, GroupRequest, OperatingCompany
from onboarding.products import DEMANDS
from onboarding.requests.models import OPEN
from registry.models import Group, Party, Service
from registry.portal.columns import party_link
from registry.portal.extras import Extra
from registry.portal.views import DetailPage, ListPage
from registry.terms import GRID_ROLES, Voltage


def _lasts(row: Group | Service) -> bool:
    return row.last_day is None or row.last_day >= timezone.localdate()


class OnAGroup(Extra):
    def list_actions(self, page: ListPage[Group]) -> Iterator[Action]:
        yield Action(_("CRM applications"), reverse("crm-applications"))
        yield Action(_("Ask for a group"), reverse("ask-for-group"), icon="plus", primary=True)

    def actions(self, page: DetailPage[Group]) -> Iterator[Action]:
        if _lasts(group := page.object):
            yield Action(_("Ask for a change"), reverse("change-group", args=[group.ean]))
            yield Action(_("Take services out"), reverse("remove-members", args=[group.ean]))
            yield Action(_("Assign services"), reverse("add-members", args=[group.ean]), icon="plus", primary=True)

    def sections(self, page: DetailPage[Group]) -> Iterator[Part]:
        for asked in GroupRequest.visible_to(page.actor).filter(group=page.object, request__state__in=OPEN):
            link = Link(asked.request, reverse("request", args=[asked.request_id]))
            yield Notice(_("A change to this group is asked for"), link, Tone.BUSY)
        if grid := GroupGrid.visible_to(page.actor).filter(group=page.object).first():
            company = OperatingCompany.objects.filter(dso=grid.dso).first() or grid.dso
            facts = [Fact(_("Grid operator"), party_link(grid.dso)), Fact(_("Operating company"), company)]
            yield Section(_("Grid"), Facts(facts), intro=_("A CRM group stays within one operating company."))


class OnAService(Extra):
    def actions(self, page: DetailPage[Service]) -> Iterator[Action]:
        service = page.object
        is_low = service.delivery_point.head_point.voltage == Voltage.LV
        if _lasts(service) and is_low and DEMANDS[service.product].groups:  # type: ignore[index]
            yield Action(_("Assign to a group"), reverse("assign-service", args=[service.pk]))
        if _lasts(service) and places_of(service, timezone.localdate()).exists():
            yield Action(_("Take out of its group"), reverse("unassign-service", args=[service.pk]))


class OnAParty(Extra):
    def actions(self, page: DetailPage[Party]) -> Iterator[Action]:
        if set(page.object.roles) & set(GRID_ROLES):
            yield Action(_("Operating company"), reverse("set-operating-company", args=[page.object.enterprise_number]))

    def sections(self, page: DetailPage[Party]) -> Iterator[Part]:
        if company := OperatingCompany.visible_to(page.actor).filter(dso=page.object).first():
            yield Section(_("Operating company"), company.name)
