"""The operator's pages about applications."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import django_filters
from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import formats
from foundation.pages.columns import ChoiceColumn, Column, EnterpriseNumberColumn, MomentColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Item, Items, Notice, Part, Section, Text, Tone
from registry import labels
from registry.accounts.fields import ReasonForm, reason_field, roles_field
from registry.accounts.queries import administrators
from registry.admission import operations
from registry.admission.models import STATES, Application, State
from registry.audit.timeline import timeline
from registry.invitations.views import told
from registry.parties.forms import RegionForm
from registry.parties.models import Party
from registry.parties.operations import role_names
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role

_TONES = {State.WAITING: Tone.BUSY, State.ADMITTED: Tone.GOOD, State.REFUSED: Tone.BAD}
BADGES = {str(state): Badge(STATES[state], tone) for state, tone in _TONES.items()}


class ApplicationFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=list(STATES.items()))


class ApplicationTable(Table):
    name = Column(search=True, linkify=("application", [A("pk")]))
    enterprise_number = EnterpriseNumberColumn(search=True)
    roles = Column(orderable=False)
    email = Column(search=True)
    received_at = MomentColumn()
    state = ChoiceColumn(shown=BADGES)

    filterset_class = ApplicationFilters
    search_hint = _("Name, number or e-mail address")
    empty = Empty(_("No applications yet"), _("A company applies from the log-in page."), "inbox-arrow-down")

    class Meta:
        order_by = "-received_at"

    def render_roles(self, value: list[str]) -> str:
        return role_names(value)


class ApplicationList(ListPage[Application]):
    model = Application
    roles = [Role.OPERATOR]
    table = ApplicationTable
    intro = _("Companies that ask to join the hub, or for a further role.")


def _grants(application: Application, party: Party | None) -> Section:
    items = [Item(labels.ROLES[role], text=_grant(party, role)) for role in application.roles]
    who = _(
        "%(applicant)s has shown that %(email)s is theirs. Whether they may act for the company is for you to check."
    )
    return Section(_("What admitting gives"), Items(items), intro=who % vars(application))


def _grant(party: Party | None, role: str) -> Text:
    if role == Role.REGULATOR:
        return _("Reads everything of every party, in one region or in the whole country.")
    if party and administrators(party, role).exists():
        return _("Cannot be given here: this role has an administrator, who can invite the applicant.")
    if role in (Role.TSO, Role.FRP):
        return _("Administrator of a role that sees every service, activation and volume in the market.")
    if party and role in party.roles:
        return _("First administrator of this role, with all the data that the hub already holds for it.")
    if party:
        return _("A further role for %s, with the applicant as its administrator.") % party
    return _("A role of a new party, with the applicant as its administrator.")


def _known_party(party: Party | None) -> Notice | None:
    if party is None:
        return None
    text = _("Its roles are: %(roles)s. Its own address is: %(email)s. Admitting does not change its name or address.")
    details = {"roles": role_names(party.roles), "email": party.email or formats.MISSING}
    return Notice(_("This enterprise number belongs to %s") % party, text % details, Tone.WARNING)


class ApplicationPage(DetailPage[Application]):
    model = Application
    roles = [Role.OPERATOR]
    parent = "applications"

    @cached_property
    def party(self) -> Party | None:
        return operations.party_of(self.object)

    @property
    def waits(self) -> bool:
        return self.object.state == State.WAITING

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def actions(self) -> Iterator[Action]:
        if self.waits:
            yield Action(_("Refuse"), reverse("refuse-application", args=[self.object.pk]), danger=True)
            yield Action(_("Admit"), reverse("admit-application", args=[self.object.pk]), primary=True)

    def next_step(self) -> Notice | None:
        return _known_party(self.party) if self.waits else None

    def facts(self) -> Iterator[Fact]:
        application = self.object
        yield Fact(_("Enterprise number"), formats.enterprise_number(application.enterprise_number))
        yield Fact(_("In the register as"), self.party and party_link(self.party))
        yield Fact(_("Roles asked for"), role_names(application.roles))
        yield Fact(_("Applicant"), application.applicant)
        yield Fact(_("E-mail"), application.email)

    def sections(self) -> Iterator[Part]:
        if self.object.note:
            yield Section(_("The applicant's note"), self.object.note)
        if self.waits:
            yield _grants(self.object, self.party)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class AdmissionForm(RegionForm):
    existing_party = forms.BooleanField(label=_("I have checked that the applicant may act for this existing party"))
    reason = reason_field(required=False, help_text=_("For the audit trail: how you checked."))

    def __init__(self, *sent: Any, application: Application) -> None:
        super().__init__(*sent)
        self.fields["roles"] = roles_field(application.roles, initial=application.roles)
        self.order_fields(["roles"])
        party = operations.party_of(application)
        if party is None:
            del self.fields["existing_party"]
        if Role.REGULATOR not in application.roles or (party and Role.REGULATOR in party.roles):
            del self.fields["region"], self.fields["whole_market"]


class _Decision(FormPage[Application]):
    model = Application
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "application"


class Admit(_Decision):
    form_class = AdmissionForm
    submit_label = _("Admit")

    def get_title(self) -> str:
        return _("Admit %s") % self.object

    def next_step(self) -> Notice | None:
        return _known_party(operations.party_of(self.object))

    def sections(self) -> Iterator[Part]:
        yield _grants(self.object, operations.party_of(self.object))

    def form_options(self) -> dict[str, Any]:
        return {"application": self.object}

    def perform(self, values: dict[str, Any]) -> Done:
        return told(operations.admit(actor=self.actor, application=self.object, now=timezone.now(), **values))


class Refuse(_Decision):
    intro = _("The applicant gets your reason by mail.")
    form_class = ReasonForm
    submit_label = _("Refuse")
    danger = True

    def get_title(self) -> str:
        return _("Refuse %s") % self.object

    def perform(self, values: dict[str, Any]) -> Done:
        operations.refuse_application(actor=self.actor, application=self.object, now=timezone.now(), **values)
        return Done(_("The application is refused."))
