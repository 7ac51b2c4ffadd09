from collections.abc import Iterable, Iterator
from typing import Any

import django_filters
from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import formats
from foundation.pages.columns import Column, DayColumn, MomentColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Text, Tone
from registry.access import Actor, Level
from registry.accounts.fields import RIGHTS, rights_field
from registry.accounts.rights import runs_the_hub, up_to
from registry.audit.timeline import timeline
from registry.parties.models import Party
from registry.people.tables import OPERATOR_ONLY, PlaceFilters
from registry.portal.columns import PartyColumn, party_link
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from registry.tokens import operations
from registry.tokens.models import State, Token, active_at

BADGES = {
    State.ACTIVE: Badge(_("Active"), Tone.GOOD),
    State.EXPIRED: Badge(_("Expired"), Tone.WARNING),
    State.REVOKED: Badge(_("Revoked")),
}


class TokenFilters(PlaceFilters):
    state = django_filters.ChoiceFilter(
        label=_("State"), choices=[(str(state), badge.label) for state, badge in BADGES.items()], method="in_state"
    )

    def in_state(self, tokens: QuerySet[Token], name: str, state: str) -> QuerySet[Token]:
        if state == State.REVOKED:
            return tokens.exclude(revoked_at=None)
        active = active_at(timezone.now())
        return tokens.filter(active if state == State.ACTIVE else Q(revoked_at=None) & ~active)


class TokenTable(Table):
    name = Column(search=True, linkify=("token", [A("pk")]))
    party = PartyColumn(search=True, **OPERATOR_ONLY)
    role = Column(**OPERATOR_ONLY)
    level = Column()
    created_by = Column(accessor="created_by__email", verbose_name=_("Created by"))
    expires_at = DayColumn()
    last_used_at = MomentColumn()
    state = Column(_("State"), orderable=False)

    filterset_class = TokenFilters
    search_hint = _("Name")
    empty = Empty(_("No API tokens yet"), _("A token lets one of your programs use the API."), "key")

    class Meta:
        order_by = "-expires_at"

    def render_state(self, value: State) -> str:
        return str(BADGES[value])


class TokenList(ListPage[Token]):
    model = Token
    roles = EVERY_ROLE
    table = TokenTable

    def get_intro(self) -> Text:
        if self.actor.role is Role.REGULATOR:
            return _("A regulator changes nothing on this hub. Ask the hub's operator to create or revoke a token.")
        return _("A program sends its token as “Authorization: Bearer TOKEN”, and acts for one party in one role.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("API reference"), reverse("api-docs"), icon="book-open")
        yield Action(_("Create a token"), reverse("create-token"), icon="plus", primary=True)


class TokenPage(DetailPage[Token]):
    model = Token
    roles = EVERY_ROLE
    parent = "tokens"

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def actions(self) -> Iterator[Action]:
        if self.object.state is State.ACTIVE and operations.may_revoke(self.actor, self.object):
            yield Action(_("Revoke"), reverse("revoke-token", args=[self.object.pk]), danger=True)

    def facts(self) -> Iterator[Fact]:
        token = self.object
        if token.party:
            yield Fact(_("Party"), party_link(token.party))
        yield Fact(_("Role"), token.get_role_display())
        yield Fact(_("Rights"), token.get_level_display())
        yield Fact(_("Created by"), token.created_by or _("A command"))
        yield Fact(_("Expires"), formats.moment(token.expires_at))
        yield Fact(_("Last used"), formats.moment(token.last_used_at))

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=operations.MAX_NAME_LENGTH, help_text=_("The program that will use it.")
    )
    regulator = forms.ModelChoiceField(
        Party.objects.filter(roles__contains=[str(Role.REGULATOR)]).order_by("name"),
        label=_("For a regulator"),
        to_field_name="enterprise_number",
        required=False,
        empty_label=_("No: for the hub's operator"),
        help_text=_("A regulator cannot create its own. Its token only reads."),
    )
    level = rights_field(initial=Level.READER)
    days = forms.IntegerField(
        label=_("Days until it expires"),
        min_value=1,
        max_value=operations.MOST_DAYS,
        initial=operations.USUAL_LIFE.days,
    )

    def __init__(self, *sent: Any, actor: Actor) -> None:
        super().__init__(*sent)
        self.fields["level"].choices = [(level, RIGHTS[level]) for level in up_to(actor.level)]  # type: ignore[attr-defined]
        if not runs_the_hub(actor):
            del self.fields["regulator"]


class CreateToken(FormPage[Token]):
    roles = EVERY_ROLE
    parent = "tokens"
    title = _("Create a token")
    intro = _("It ends when you lose this role, and never has more rights than you have.")
    form_class = TokenForm
    submit_label = _("Create")

    def form_options(self) -> dict[str, Any]:
        return {"actor": self.actor}

    def perform(self, values: dict[str, Any]) -> Done:
        regulator = values.pop("regulator", None)
        party, role = (regulator, Role.REGULATOR) if regulator else (self.actor.party, self.actor.role)
        token, secret = operations.create_token(actor=self.actor, party=party, role=role, now=timezone.now(), **values)
        return Done(_("The token “%s” is created.") % token, secret=secret)


class RevokeToken(FormPage[Token]):
    model = Token
    roles = EVERY_ROLE
    parent = "token"
    title = _("Revoke the token")
    intro = _("It stops working at once, as do the tokens that were created with it. This cannot be undone.")
    submit_label = _("Revoke")
    danger = True

    def check(self) -> None:
        if not operations.may_revoke(self.actor, self.object):
            raise PermissionDenied

    def perform(self, values: dict[str, Any]) -> Done:
        operations.revoke_token(actor=self.actor, token=self.object, now=timezone.now())
        return Done(_("The token is revoked."))
