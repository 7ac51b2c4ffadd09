"""The list of agreements, and the way to a new one."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty, Item, Items, Part, Section, Text
from registry.agreements.kinds import KINDS, Kind, startable_by
from registry.agreements.life.drafting import start_agreement
from registry.agreements.life.telling import url_of
from registry.agreements.models import Agreement
from registry.agreements.pages.forms import TermsForm
from registry.agreements.rules import open_steps
from registry.agreements.standing import STANDINGS, AgreementFilters, with_standing
from registry.agreements.wording import party_names, subject_of
from registry.portal.columns import PartyColumn
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import Done, FormPage, ListPage, Page
from registry.terms import AgreementState, Role

STARTERS = [role for role in Role if startable_by(role)]
# What a link may fill in.
_FROM_A_LINK = ("ean", "dso", "product", "region")


class _Worded(columns.Column):
    """Made of columns that are exported and searched by themselves."""

    def __init__(self, verbose_name: Text) -> None:
        super().__init__(verbose_name, accessor="pk", orderable=False)

    def export_header(self, name: str) -> list[str]:
        return []

    def export(self, value: Any) -> list[Any]:
        return []


def _hidden_party() -> PartyColumn:
    return PartyColumn(search=True, visible=False)


class AgreementTable(Table):
    number = columns.Column(_("Number"), accessor="pk")
    kind = columns.Column(_("Kind"), linkify=("agreement", [A("pk")]))
    parties = _Worded(_("Parties"))
    subject = _Worded(_("For"))
    period = columns.PeriodColumn(_("Period"))
    state = columns.ChoiceColumn(_("State"), accessor="standing", shown=STANDINGS)
    fsp = _hidden_party()
    dso = _hidden_party()
    frp = _hidden_party()
    tso = _hidden_party()
    supplier = _hidden_party()
    brp_fsp = _hidden_party()
    brp_source = _hidden_party()
    grid_user = columns.Column(search=True, visible=False)
    ean = columns.EanColumn(search=True, visible=False)
    product = columns.Column(visible=False)
    region = columns.Column(visible=False)

    filterset_class = AgreementFilters
    search_hint = _("Party, grid user or EAN")
    empty = Empty(_("No agreements yet"), _("Contracts and declarations appear here once a party starts one."), "scale")

    class Meta:
        order_by = "-number"

    def render_parties(self, record: Agreement) -> str:
        return party_names(record) or formats.MISSING

    def render_subject(self, record: Agreement) -> str:
        return formats.code(subject_of(record))

    def render_period(self, record: Agreement) -> str:
        return formats.period(record.period if record.state == AgreementState.SIGNED else None)


class AgreementList(ListPage[Agreement]):
    model = Agreement
    roles = EVERY_ROLE
    table = AgreementTable
    title = _("Agreements")

    def get_intro(self) -> Text:
        if self.actor.role is Role.OPERATOR:
            return _("The regional licences that FSPs have filed.")
        return _("Contracts and declarations, from their request to their end.")

    def rows(self) -> QuerySet[Agreement]:
        return with_standing(super().rows(), timezone.localdate())

    def actions(self) -> Iterable[Action]:
        yield Action(_("Contract model"), reverse("contract-models"))
        yield Action(_("New agreement"), reverse("new-agreement"), icon="plus", primary=True)


class ChooseKind(Page):
    roles = STARTERS
    writes = True
    parent = "agreements"
    title = _("New agreement")

    def sections(self) -> Iterable[Part]:
        kinds = startable_by(self.actor.role)
        items = [Item(kind.label, reverse("start-agreement", args=[kind.name]), kind.purpose) for kind in kinds]
        yield Section(_("What do you want to arrange?"), Items(items))


class StartAgreement(FormPage[Agreement]):
    roles = STARTERS
    parent = "new-agreement"
    form_class = TermsForm
    submit_label = _("Continue")

    @cached_property
    def kind(self) -> Kind:
        kind = KINDS.get(self.kwargs["kind"])
        if not kind or not kind.starting_seats(self.actor.role):
            raise Http404
        return kind

    def check(self) -> None:
        self.kind  # noqa: B018  (a kind that the role cannot start is not there)

    def get_title(self) -> Text:
        return self.kind.label

    def get_intro(self) -> Text:
        return self.kind.purpose

    def form_options(self) -> dict[str, Any]:
        names = self.kind.asked_of(self.actor.role)
        linked = {name: self.request.GET[name] for name in _FROM_A_LINK if name in self.request.GET}
        return {"kind": self.kind, "names": names, "initial": {"language": translation.get_language(), **linked}}

    def perform(self, values: dict[str, Any]) -> Done:
        agreement = start_agreement(actor=self.actor, kind=self.kind, values=values, now=timezone.now())
        if "sign" in open_steps(self.actor, agreement, timezone.localdate()):
            return Done(_("The text is ready for you to sign."), reverse("sign-agreement", args=[agreement.pk]))
        return Done(_("The other party has been asked."), url_of(agreement))
