from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages import columns
from foundation.pages.forms import DayField
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Empty
from registry.agreements.guarantees.models import BankGuarantee
from registry.agreements.guarantees.operations import record_guarantee
from registry.agreements.pages.forms import MoneyField, party_field
from registry.agreements.wording import euros, price_per_mwh
from registry.portal.columns import PartyColumn
from registry.portal.views import Done, FormPage, ListPage
from registry.terms import Role


class GuaranteeTable(Table):
    fsp = PartyColumn(search=True)
    bank = columns.Column(search=True)
    reference = columns.Column(search=True)
    amount_eur = columns.NumberColumn()
    valuation_eur_per_mwh = columns.NumberColumn()
    period = columns.PeriodColumn()

    search_hint = _("FSP, bank or reference")
    empty = Empty(_("No bank guarantees yet"), _("The TSO records each guarantee that it receives."), "banknotes")

    class Meta:
        order_by = ("fsp", "-period")

    def render_amount_eur(self, value: Decimal) -> str:
        return euros(value)

    def render_valuation_eur_per_mwh(self, value: Decimal) -> str:
        return price_per_mwh(value)


class GuaranteeList(ListPage[BankGuarantee]):
    model = BankGuarantee
    roles = [Role.FSP, Role.TSO, Role.FRP, Role.REGULATOR]
    table = GuaranteeTable
    title = _("Bank guarantees")
    intro = _("Each covers what an FSP owes its suppliers for open months, counted at the TSO's valuation price.")

    @classmethod
    def allows(cls, actor: Any) -> bool:
        return super().allows(actor) and not actor.region

    def rows(self) -> QuerySet[BankGuarantee]:
        return super().rows().filter(period__isempty=False)

    def actions(self) -> Iterable[Action]:
        yield Action(_("Record a guarantee"), reverse("record-guarantee"), icon="plus", primary=True)


class _GuaranteeForm(forms.Form):
    fsp = party_field(_("FSP"), [Role.FSP])
    bank = forms.CharField(label=_("Bank"), max_length=200)
    reference = forms.CharField(label=_("Reference"), max_length=100)
    amount_eur = MoneyField(label=_("Amount"), unit="EUR", max_digits=12, decimal_places=2)
    valuation_eur_per_mwh = MoneyField(
        label=_("Valuation price"),
        unit="EUR/MWh",
        max_digits=9,
        decimal_places=4,
        help_text=_("The agreed prices are confidential, so the FSP's volumes are valued at this price of your own."),
    )
    first_day = DayField(label=_("First day"), help_text=_("From this day it replaces the FSP's earlier guarantee."))
    last_day = DayField(label=_("Last day"), required=False)


class RecordGuarantee(FormPage[BankGuarantee]):
    roles = [Role.TSO]
    parent = "guarantees"
    title = _("Record a guarantee")
    form_class = _GuaranteeForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": {"fsp": self.request.GET.get("fsp")}}

    def perform(self, values: dict[str, Any]) -> Done:
        record_guarantee(actor=self.actor, **values)
        return Done(_("The guarantee is on record."))
