"""Who acts for a party in a role."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Action, Badge, Event, Fact, Link, Part, Text
from registry.accounts.fields import reason_field, rights_field
from registry.accounts.models import Membership
from registry.audit.timeline import timeline
from registry.invitations.models import Invitation, unanswered
from registry.invitations.views import InvitationTable
from registry.people import operations
from registry.people.queries import people
from registry.people.tables import ACTIVE, MembershipTable
from registry.portal.columns import party_link
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role


class PeopleList(ListPage[Membership]):
    model = Membership
    roles = EVERY_ROLE
    table = MembershipTable
    title = _("People")

    def rows(self) -> QuerySet[Membership]:
        return people(self.actor)

    def get_intro(self) -> Text:
        if self.actor.role is Role.OPERATOR:
            return _("Who acts for each party, in which role and with which rights.")
        if self.actor.role is Role.REGULATOR:
            return _("A regulator changes nothing on this hub. Ask the hub's operator to add or remove a colleague.")
        return _("Who acts for your company in this role. An administrator can invite and remove people.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("All accounts"), reverse("accounts"))
        yield Action(_("Invite someone"), reverse("invite"), icon="user-plus", primary=True)

    def sections(self) -> Iterator[Part]:
        yield from super().sections()
        waiting = Invitation.visible_to(self.actor).filter(unanswered(timezone.now()))
        if waiting.exists():
            yield self.listing(InvitationTable, waiting, title=_("Invitations"), name="invitations", per_page=10)


class PersonPage(DetailPage[Membership]):
    model = Membership
    roles = EVERY_ROLE
    parent = "people"

    def rows(self) -> QuerySet[Membership]:
        return people(self.actor)

    def get_title(self) -> str:
        return str(self.object.user)

    def state(self) -> Badge:
        return ACTIVE[self.object.user.is_active]

    def actions(self) -> Iterator[Action]:
        if self.object.role != Role.REGULATOR:
            yield Action(_("Change the rights"), reverse("change-rights", args=[self.object.pk]))
        yield Action(_("Remove"), reverse("remove-person", args=[self.object.pk]), danger=True)

    def facts(self) -> Iterator[Fact]:
        member, user = self.object, self.object.user
        is_operator = self.actor.role is Role.OPERATOR
        yield Fact(_("Account"), Link(user.email, reverse("account", args=[user.pk])) if is_operator else user.email)
        if member.party:
            yield Fact(_("Party"), party_link(member.party))
        yield Fact(_("Role"), member.get_role_display())
        yield Fact(_("Rights"), member.get_level_display())
        yield Fact(_("Second factor"), _("Yes") if member.second_factor else _("No"))  # type: ignore[attr-defined]

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class _AboutPerson(FormPage[Membership]):
    model = Membership
    roles = EVERY_ROLE
    administrators_only = True
    parent = "person"


class RightsForm(forms.Form):
    level = rights_field()


class ChangeRights(_AboutPerson):
    title = _("Change the rights")
    intro = _("The API tokens that this person made are lowered with their rights.")
    form_class = RightsForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"level": self.object.level}}

    def perform(self, values: dict[str, Any]) -> Done:
        operations.change_rights(actor=self.actor, membership=self.object, now=timezone.now(), **values)
        return Done(_("The rights are changed."))


class RemovalForm(forms.Form):
    reason = reason_field(required=False)


class RemovePerson(_AboutPerson):
    intro = _("They lose this role at once. The API tokens and open invitations that they made in it end too.")
    form_class = RemovalForm
    submit_label = _("Remove")
    danger = True

    def get_title(self) -> str:
        return _("Remove %s") % self.object.user

    def perform(self, values: dict[str, Any]) -> Done:
        operations.remove_member(actor=self.actor, membership=self.object, now=timezone.now(), **values)
        is_self = self.object == self.request.membership
        return Done(_("%s is removed.") % self.object.user, reverse("home" if is_self else "people"))
