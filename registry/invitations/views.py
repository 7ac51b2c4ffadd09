from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import formats
from foundation.pages.columns import Column, MomentColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Event, Fact, Tone
from registry.access import Level
from registry.accounts.fields import rights_field, role_choices
from registry.audit.timeline import timeline
from registry.invitations.models import Invitation, State
from registry.invitations.operations import Sent, invite, withdraw_invitation
from registry.parties.models import Party
from registry.people.tables import OPERATOR_ONLY
from registry.portal.columns import PartyColumn, party_link
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import ActionView, DetailPage, Done, FormPage
from registry.terms import Role

BADGES = {
    State.OPEN: Badge(_("Open"), Tone.BUSY),
    State.ACCEPTED: Badge(_("Accepted"), Tone.GOOD),
    State.WITHDRAWN: Badge(_("Withdrawn")),
    State.EXPIRED: Badge(_("Expired"), Tone.WARNING),
}


class InvitationTable(Table):
    email = Column(linkify=("invitation", [A("pk")]))
    party = PartyColumn(**OPERATOR_ONLY)
    role = Column(**OPERATOR_ONLY)
    level = Column()
    expires_at = MomentColumn()
    state = Column(_("State"), orderable=False)

    class Meta:
        order_by = "-expires_at"

    def render_state(self, value: State) -> str:
        return str(BADGES[value])


def told(sent: Sent, url: str = "") -> Done:
    email = sent.invitations[0].email
    if sent.link:
        return Done(_("This hub cannot send mail. Pass this link on to %s yourself.") % email, url, secret=sent.link)
    return Done(_("An invitation is on its way to %s.") % email, url)


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("E-mail"), max_length=254)
    party = forms.ModelChoiceField(
        Party.objects.order_by("name"),
        label=_("Party"),
        to_field_name="enterprise_number",
        required=False,
        empty_label=_("None: another operator of the hub"),
    )
    role = forms.TypedChoiceField(
        label=_("Role"), choices=[("", _("Choose a role")), *role_choices(EVERY_ROLE)], coerce=Role
    )
    level = rights_field()

    def __init__(self, *sent: Any, for_any_party: bool, **options: Any) -> None:
        super().__init__(*sent, **options)
        if not for_any_party:
            del self.fields["party"], self.fields["role"]


class Invite(FormPage[Invitation]):
    roles = EVERY_ROLE
    administrators_only = True
    parent = "people"
    title = _("Invite someone")
    intro = _("They get a link that works once, for seven days. Someone who has an account adds this role to it.")
    form_class = InvitationForm
    submit_label = _("Invite")

    def form_options(self) -> dict[str, Any]:
        if self.actor.role is not Role.OPERATOR:
            return {"for_any_party": False, "initial": {"level": Level.READER}}
        asked = {"party": self.request.GET.get("party"), "role": self.request.GET.get("role")}
        return {"for_any_party": True, "initial": asked | {"level": Level.ADMINISTRATOR}}

    def perform(self, values: dict[str, Any]) -> Done:
        own: dict[str, Any] = {"party": self.actor.party, "role": self.actor.role}
        return told(invite(actor=self.actor, now=timezone.now(), **own | values))


class InvitationPage(DetailPage[Invitation]):
    model = Invitation
    roles = EVERY_ROLE
    parent = "people"

    def get_title(self) -> str:
        return _("Invitation for %s") % self.object.email

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def actions(self) -> Iterator[Action]:
        if self.object.state in (State.OPEN, State.EXPIRED):
            yield Action(_("Send a new link"), reverse("invite-again", args=[self.object.pk]))
        if self.object.state is State.OPEN:
            yield Action(_("Withdraw"), reverse("withdraw-invitation", args=[self.object.pk]), danger=True)

    def facts(self) -> Iterator[Fact]:
        if self.object.party:
            yield Fact(_("Party"), party_link(self.object.party))
        yield Fact(_("Role"), self.object.get_role_display())
        yield Fact(_("Rights"), self.object.get_level_display())
        yield Fact(_("Expires"), formats.moment(self.object.expires_at))

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class _AboutInvitation(ActionView[Invitation]):
    model = Invitation
    roles = EVERY_ROLE
    administrators_only = True
    parent = "people"


class InviteAgain(_AboutInvitation):
    def perform(self) -> Done:
        old = self.object
        same: dict[str, Any] = {"party": old.party, "role": Role(old.role), "level": Level(old.level)}
        return told(invite(actor=self.actor, email=old.email, now=timezone.now(), **same))


class Withdraw(_AboutInvitation):
    def perform(self) -> Done:
        withdraw_invitation(actor=self.actor, invitation=self.object, now=timezone.now())
        return Done(_("The invitation is withdrawn."))
