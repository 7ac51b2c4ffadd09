"""The pages of suspensions for late notices."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Part, Text
from onboarding.services.pages import reason_field
from registry.access import Actor
from registry.audit.timeline import timeline
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.notices import sanctions, tables
from settlement.notices.models import Sanction
from settlement.notices.queries import deadlines_for, sanctions_for


class SanctionList(ListPage[Sanction]):
    model = Sanction
    roles = (Role.FSP, *tables.MARKET_OVERSEERS)
    table = tables.SanctionTable
    parent = "notice-deadlines"
    title = _("Suspensions for late notices")

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region

    def rows(self) -> QuerySet[Any]:
        return sanctions_for(self.actor, timezone.now())


class SanctionPage(DetailPage[Sanction]):
    model = Sanction
    roles = SanctionList.roles
    parent = "sanctions"
    intro = _("Three notices were late or missing within 30 days.")

    def rows(self) -> QuerySet[Any]:
        return sanctions_for(self.actor, timezone.now())

    def get_title(self) -> Text:
        return _("Suspension of %s") % self.object.fsp

    def state(self) -> Badge:
        return tables.SANCTION_STATES[self.object.state]  # type: ignore[attr-defined]

    def actions(self) -> Iterator[Action]:
        sanction, now = self.object, timezone.now()
        if not sanctions.why_not_suspend(sanction, now):
            yield Action(_("Suspend free bids"), reverse("suspend-free-bids", args=[sanction.pk]))
        if not sanction.auction and not sanction.lifted_at:
            yield Action(_("Record the auction"), reverse("sit-out-auction", args=[sanction.pk]))
        if sanctions.in_force(sanction, now):
            yield Action(_("Lift"), reverse("lift-sanction", args=[sanction.pk]))

    def facts(self) -> Iterator[Fact]:
        sanction = self.object
        yield Fact(_("FSP"), party_link(sanction.fsp))
        yield Fact(_("Since"), formats.moment(sanction.found_at))
        if sanction.auction or not sanction.lifted_at:
            yield Fact(_("Out of the auction"), sanction.auction or _("The next one"))
        if sanction.suspended_from:
            yield Fact(_("No free bids"), formats.between(sanction.suspended_from, sanction.suspended_until))

    def sections(self) -> Iterator[Part]:
        strikes = deadlines_for(self.actor, timezone.now()).filter(sanction=self.object)
        yield self.listing(tables.StrikeTable, strikes, title=_("Late or missing notices"), name="notices")

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object)


class _Step(FormPage[Sanction]):
    model = Sanction
    roles = sanctions.BUYERS
    parent = "sanction"

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("FSP"), party_link(self.object.fsp))


class SuspendFreeBids(_Step):
    title = submit_label = _("Suspend free bids")
    intro = _("The FSP is told now. For 5 days from then, none of its free bids can be activated.")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        sanctions.suspend_free_bids(actor=self.actor, sanction=self.object, now=timezone.now())
        return Done(_("The free bids are suspended."))


class AuctionForm(forms.Form):
    auction = forms.CharField(label=_("Auction"), max_length=100)


class SitOut(_Step):
    title = _("Record the auction")
    intro = _("Name the auction that was held without this FSP. It may then bid again.")
    form_class = AuctionForm

    def perform(self, values: dict[str, Any]) -> Done:
        sanctions.sit_out(actor=self.actor, sanction=self.object, **values)
        return Done(_("The auction is recorded."))


class LiftForm(forms.Form):
    reason = reason_field()


class LiftSanction(_Step):
    title = _("Lift the suspension")
    intro = _("From now, for both the auction and free bids. The FSP is told, with your reason.")
    form_class = LiftForm
    submit_label = _("Lift")

    def perform(self, values: dict[str, Any]) -> Done:
        sanctions.lift_sanction(actor=self.actor, sanction=self.object, now=timezone.now(), **values)
        return Done(_("The suspension is lifted."))
