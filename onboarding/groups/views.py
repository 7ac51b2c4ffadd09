"""Asking for a group, and what a CRM group rests on."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Fact
from onboarding.groups import forms as own
from onboarding.groups.applications import end_application, record_application
from onboarding.groups.asking import ask_for_group
from onboarding.groups.companies import set_operating_company
from onboarding.groups.eans import proposed_ean
from onboarding.groups.kind import GroupKind
from onboarding.groups.models import CrmApplication, GroupRequest, OperatingCompany
from onboarding.groups.queries import grid_of
from onboarding.requests import life
from onboarding.requests.models import Request, RequestKind
from registry.access import Actor
from registry.models import Group, Party
from registry.portal.columns import PartyColumn
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import GRID_ROLES, Product, Role


def _sent(asked: GroupRequest) -> Done:
    return Done(_("The request is with the FRP."), reverse("request", args=[asked.request_id]))


def _initial(row: Group | GroupRequest, product: str, dso: Party | None) -> dict[str, Any]:
    days = {"first_day": row.first_day, "last_day": row.last_day}
    return {"initial": {"name": row.name, "product": product, "dso": dso and dso.enterprise_number, **days}}


class AskForGroup(FormPage[Group]):
    roles = [Role.FSP]
    parent = "groups"
    title = _("Ask for a group")
    intro = _(
        "The FRP decides within five working days, and gives the group its EAN. "
        "You need an FSP-FRP contract for the product, or for CRM an approved application."
    )
    form_class = own.GroupForm
    submit_label = _("Send the request")

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"first_day": timezone.localdate()}}

    def perform(self, values: dict[str, Any]) -> Done:
        return _sent(ask_for_group(actor=self.actor, now=timezone.now(), **values))


class AskForChange(FormPage[Group]):
    model = Group
    roles = [Role.FSP]
    parent = "group"
    title = _("Ask to change the group")
    intro = _("The FRP decides within five working days. A shorter period cuts the assignments short too.")
    form_class = own.GroupChangeForm
    submit_label = _("Send the request")

    def form_options(self) -> dict[str, Any]:
        group = self.object
        dso = grid_of(group, timezone.localdate()) if group.product == Product.CRM else None
        return _initial(group, group.product, dso)

    def perform(self, values: dict[str, Any]) -> Done:
        return _sent(ask_for_group(actor=self.actor, group=self.object, now=timezone.now(), **values))


class _OfARequest(FormPage[Request]):
    model = Request
    parent = "request"

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind=RequestKind.GROUP)

    @cached_property
    def asked(self) -> GroupRequest:
        return GroupRequest.objects.get(request=self.object)


class EditRequest(_OfARequest):
    roles = [Role.FSP]
    title = _("Edit the request")
    form_class = own.GroupChangeForm

    def form_options(self) -> dict[str, Any]:
        return _initial(self.asked, self.object.product, self.asked.dso)

    def perform(self, values: dict[str, Any]) -> Done:
        ask_for_group(actor=self.actor, amends=self.asked, now=timezone.now(), **values)
        return Done(_("The request is changed. Answer the question to send it back."))


class ApproveRequest(_OfARequest):
    roles = [Role.FRP]
    title = _("Approve the request")
    submit_label = _("Approve")

    @property
    def form_class(self) -> type[forms.Form]:  # type: ignore[override]
        return forms.Form if self.asked.group else own.ApprovalForm

    def form_options(self) -> dict[str, Any]:
        return {} if self.asked.group else {"initial": {"ean": proposed_ean(self.actor.party)}}

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("FSP"), self.object.fsp)
        yield Fact(_("Product"), self.object.get_product_display())
        yield from GroupKind().facts(self.actor, self.object)

    def perform(self, values: dict[str, Any]) -> Done:
        life.approve_request(actor=self.actor, request=self.object, now=timezone.now(), values=values)
        return Done(_("The request is approved and carried out."))


class ApplicationTable(Table):
    fsp = PartyColumn(_("FSP"), search=True)
    reference = columns.Column(_("Reference"), search=True)
    period = columns.PeriodColumn(_("Period"))
    ending = columns.Column(
        pgettext_lazy("noun", "Change"),
        accessor="pk",
        roles=[Role.FRP],
        orderable=False,
        exclude_from_export=True,
        linkify=lambda record: reverse("end-crm-application", args=[record.pk]),
    )

    search_hint = _("FSP or reference")
    empty = Empty(_("No approved applications"), _("The FRP records each one that it approves."), "document-check")

    class Meta:
        order_by = ("fsp", "-period")

    def render_ending(self) -> str:
        return str(_("Set the last day"))


class ApplicationList(ListPage[CrmApplication]):
    model = CrmApplication
    roles = [Role.FSP, Role.FRP, Role.REGULATOR]
    table = ApplicationTable
    parent = "groups"
    title = _("CRM applications")
    intro = _("A CRM group needs no FSP-FRP contract, but an application for prequalification that the FRP approved.")

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region

    def actions(self) -> Iterator[Action]:
        yield Action(_("Record an approval"), reverse("record-crm-application"), icon="plus", primary=True)


class RecordApplication(FormPage[CrmApplication]):
    roles = [Role.FRP]
    parent = "crm-applications"
    title = _("Record an approved application")
    form_class = own.ApplicationForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"first_day": timezone.localdate()}}

    def perform(self, values: dict[str, Any]) -> Done:
        record_application(actor=self.actor, **values)
        return Done(_("The approval is on record."))


class EndApplication(FormPage[CrmApplication]):
    model = CrmApplication
    roles = [Role.FRP]
    parent = "crm-applications"
    title = _("Set the application's last day")
    intro = _("Groups that exist stay.")
    form_class = own.LastDayForm

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("FSP"), self.object.fsp)
        yield Fact(_("Reference"), self.object.reference)

    def perform(self, values: dict[str, Any]) -> Done:
        end_application(actor=self.actor, application=self.object, **values)
        return Done(_("The last day is set."))


class SetCompany(FormPage[Party]):
    model = Party
    roles = [Role.OPERATOR]
    parent = "party"
    title = _("Set the operating company")
    form_class = own.CompanyForm

    def rows(self) -> QuerySet[Party]:
        return super().rows().filter(roles__overlap=list(GRID_ROLES))

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"name": OperatingCompany.objects.filter(dso=self.object).first()}}

    def perform(self, values: dict[str, Any]) -> Done:
        set_operating_company(actor=self.actor, dso=self.object, **values)
        return Done(_("The operating company is set."))
