"""Assigning and taking out, from the page of a group or of a service."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Empty, Notice, Part, Tone
from foundation.periods import period
from foundation.problems import Refused
from onboarding.groups import forms
from onboarding.groups.membership import assign_services, take_out
from registry.models import Assignment, Group, Service
from registry.portal.views import Done, FormPage
from registry.terms import Role, Voltage


def places_of(service: Service, day: date) -> QuerySet[Assignment]:
    """The assignments of all the service's periods, from this day on."""
    life = {f"service__{name}": getattr(service, name) for name in ("delivery_point", "fsp", "product")}
    return Assignment.objects.filter(**life, period__overlap=period(day)).order_by("period")


class _UngroupedTable(Table):
    delivery_point = columns.EanColumn(
        _("Delivery point"),
        accessor="delivery_point__ean",
        search=True,
        linkify=lambda record: reverse("assign-service", args=[record.pk]),
    )
    max_up_w = columns.KwColumn(_("Maximum up"))
    max_down_w = columns.KwColumn(_("Maximum down"))
    period = columns.PeriodColumn(_("Period"))

    search_hint = _("EAN")
    empty = Empty(_("All your low-voltage services for this product are in a group"), icon="rectangle-group")

    class Meta:
        order_by = "delivery_point"


class _OfAGroup(FormPage[Group]):
    model = Group
    roles = [Role.FSP]
    parent = "group"


class AddMembers(_OfAGroup):
    title = _("Assign services")
    intro = _("Your low-voltage services for the group's product. If one cannot be assigned, none is.")
    form_class = forms.AddMembersForm
    submit_label = pgettext_lazy("to a group", "Assign")

    def form_options(self) -> dict[str, Any]:
        today = timezone.localdate()
        return {"initial": {"first_day": max(today, self.object.first_day or today)}}

    def sections(self) -> Iterator[Part]:
        ahead = period(timezone.localdate())
        grouped = Exists(Assignment.objects.filter(service=OuterRef("pk"), period__overlap=ahead))
        free = Service.visible_to(self.actor).filter(
            ~grouped, product=self.object.product, period__overlap=ahead, delivery_point__head_point__voltage=Voltage.LV
        )
        yield self.listing(_UngroupedTable, free, title=_("In no group yet"), name="free", per_page=5)

    def perform(self, values: dict[str, Any]) -> Done:
        assign_services(actor=self.actor, group=self.object, today=timezone.localdate(), **values)
        return Done(_("The services are assigned."))


class RemoveMembers(_OfAGroup):
    title = _("Take services out")
    intro = _("The services themselves go on. You can also take one out from its own page.")
    form_class = forms.RemoveMembersForm
    submit_label = _("Take out")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"from_day": timezone.localdate()}}

    def perform(self, values: dict[str, Any]) -> Done:
        take_out(actor=self.actor, group=self.object, today=timezone.localdate(), **values)
        return Done(_("The services are taken out."))


class _OfAService(FormPage[Service]):
    model = Service
    roles = [Role.FSP]
    parent = "service"


class AssignService(_OfAService):
    title = _("Assign to a group")
    form_class = forms.ChooseGroupForm
    submit_label = pgettext_lazy("to a group", "Assign")

    def groups(self) -> QuerySet[Group]:
        ahead = period(timezone.localdate())
        return Group.visible_to(self.actor).filter(product=self.object.product, period__overlap=ahead).order_by("name")

    def next_step(self) -> Notice | None:
        if self.groups().exists():
            return None
        return Notice(_("You have no group for this product"), _("Ask for one on the page Groups."), Tone.WARNING)

    def form_options(self) -> dict[str, Any]:
        today = timezone.localdate()
        return {"groups": self.groups(), "initial": {"first_day": max(today, self.object.first_day or today)}}

    def perform(self, values: dict[str, Any]) -> Done:
        eans = [self.object.delivery_point.ean]
        assign_services(actor=self.actor, eans=eans, today=timezone.localdate(), **values)
        return Done(_("The service is assigned."))


class UnassignService(_OfAService):
    title = _("Take out of its group")
    intro = _("The service itself goes on.")
    form_class = forms.LeaveForm
    submit_label = _("Take out")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"from_day": timezone.localdate()}}

    def perform(self, values: dict[str, Any]) -> Done:
        if not (place := places_of(self.object, values["from_day"]).first()):
            raise Refused(str(_("The service is in no group on that day or later.")), field="from_day")
        eans = [self.object.delivery_point.ean]
        take_out(actor=self.actor, group=place.group, eans=eans, today=timezone.localdate(), **values)
        return Done(_("The service is taken out."))
