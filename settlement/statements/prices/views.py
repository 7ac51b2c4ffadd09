from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import django_filters
from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.calendar import Month, start_of
from foundation.pages import columns, formats
from foundation.pages.forms import DayField
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Notice, Part, Text, Tone
from foundation.periods import period
from registry.agreements.pages.forms import MoneyField, party_field
from registry.audit.timeline import timeline
from registry.portal.columns import PartyColumn, party_link
from registry.portal.views import ActionView, DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.statements.amounts.tables import PriceColumn
from settlement.statements.guards import NotForRegions
from settlement.statements.prices import operations
from settlement.statements.prices.models import TRADERS, ListState, PriceList
from settlement.statements.prices.uploading import AGREED_PRICES, DEFAULT_PRICES
from settlement.statements.wording import price_range

ENTERING = (Role.OPERATOR, *TRADERS)
_TONES = {ListState.PROPOSED: Tone.BUSY, ListState.IN_FORCE: Tone.GOOD, ListState.REFUSED: Tone.BAD}
STATES = {state.value: Badge(state.label, _TONES.get(state, Tone.NEUTRAL)) for state in ListState}


def _upload_action(role: Role) -> Action:
    kind = DEFAULT_PRICES if role is Role.OPERATOR else AGREED_PRICES
    return Action(_("Upload"), reverse("new-upload", args=[kind.name]), icon="arrow-up-tray")


class ListFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=ListState.choices)


class ListTable(Table):
    first_day = columns.DayColumn(_("First day"), linkify=("listed-prices", [A("pk")]))
    last_day = columns.DayColumn(_("Last day"))
    fsp = PartyColumn(_("FSP"), roles=[Role.SUPPLIER, Role.REGULATOR], default=_("Default"))
    supplier = PartyColumn(_("Supplier"), roles=[Role.FSP, Role.REGULATOR], default=_("Default"))
    lowest = PriceColumn(_("Price"))
    highest = PriceColumn(visible=False)
    reference = columns.Column(_("Reference"), search=True)
    state = columns.ChoiceColumn(_("State"), shown=STATES)

    filterset_class = ListFilters
    search_hint = _("Reference")
    empty = Empty(_("No prices yet"), _("Enter or upload them. Without a price, an amount is shown as missing."))

    class Meta:
        order_by = "-first_day"

    def render_lowest(self, record: PriceList) -> str:
        return price_range([record.lowest, record.highest])


class _QuarterColumn(columns.MomentColumn):
    def render(self, value: Any) -> str:
        return super().render(start_of(value))

    def export(self, value: Any) -> list[Any]:
        return [start_of(value)]


class LineTable(Table):
    start = _QuarterColumn(_("Start"))
    end = _QuarterColumn(_("End"))
    price = PriceColumn(_("Up"), accessor="up", default=_("Default price"))
    down_price = PriceColumn(_("Down"), accessor="down", default=_("Default price"))

    class Meta:
        order_by = "start"


class PriceLists(NotForRegions, ListPage[PriceList]):
    model = PriceList
    roles = (*ENTERING, Role.REGULATOR)
    table = ListTable
    title = _("Transfer prices")

    def get_intro(self) -> Text:
        if self.actor.role is Role.OPERATOR:
            return _("The regulator's default prices. Where two lists overlap, the later one counts.")
        return _(
            "Prices that both parties accepted here come first, then the price in their agreement, then the "
            "regulator's default. Where two lists overlap, the later one counts."
        )

    def actions(self) -> Iterator[Action]:
        is_operator = self.actor.role is Role.OPERATOR
        if self.actor.role in ENTERING:
            yield _upload_action(self.actor.role)
        label = _("Enter a default price") if is_operator else _("Propose prices")
        yield Action(label, reverse("enter-prices"), icon="plus", primary=True)


class PriceListPage(NotForRegions, DetailPage[PriceList]):
    model = PriceList
    roles = PriceLists.roles
    parent = "price-lists"

    def state(self) -> Badge:
        return STATES[self.object.state]

    def actions(self) -> Iterator[Action]:
        key = [self.object.pk]
        if operations.may_answer(self.actor, self.object):
            yield Action(_("Refuse"), reverse("refuse-prices", args=key), danger=True)
            yield Action(_("Accept"), reverse("accept-prices", args=key), primary=True)
        if operations.may_withdraw(self.actor, self.object):
            yield Action(_("Withdraw"), reverse("withdraw-prices", args=key), danger=True)

    def next_step(self) -> Notice | None:
        prices = self.object
        if prices.state != ListState.PROPOSED:
            return None
        other = prices.supplier if prices.entered_as == Role.FSP else prices.fsp
        text = _("Once accepted, they replace other prices on these days, and published months get a new amount.")
        return Notice(_("Waiting for %s") % other, text, Tone.BUSY)

    def facts(self) -> Iterator[Fact]:
        prices = self.object
        if prices.fsp and prices.supplier:
            yield Fact(_("FSP"), party_link(prices.fsp))
            yield Fact(_("Supplier"), party_link(prices.supplier))
        yield Fact(_("Period"), formats.period(period(prices.first_day, prices.last_day)))
        if prices.reference:
            yield Fact(_("Reference"), prices.reference)
        yield Fact(_("Entered"), formats.moment(prices.entered_at))

    def sections(self) -> Iterator[Part]:
        yield self.listing(LineTable, self.object.lines.all(), title=_("Prices"), name="prices")

    def timeline(self) -> Iterator[Event]:
        return timeline(self.actor, self.object)


def _price_field(label: Text, help_text: Text = "") -> MoneyField:
    return MoneyField(label=label, help_text=help_text, unit="EUR/MWh", max_digits=9, decimal_places=4, required=False)


class PriceForm(forms.Form):
    first_day = DayField(label=_("First day"))
    last_day = DayField(label=_("Last day"))
    price = _price_field(_("Price"))
    down_price = _price_field(_("Price of down volumes"), _("Only if it is another."))
    default_applies = forms.BooleanField(
        label=_("In place of a price, the regulator's default applies"), required=False
    )
    reference = forms.CharField(label=_("Reference"), max_length=operations.MAX_REFERENCE_LENGTH, required=False)

    def __init__(self, *sent: Any, role: Role, **options: Any) -> None:
        super().__init__(*sent, **options)
        if role is Role.OPERATOR:
            del self.fields["default_applies"]
            self.fields["price"].required = True
        else:
            other = (_("Supplier"), [Role.SUPPLIER]) if role is Role.FSP else (_("FSP"), [Role.FSP])
            self.fields = {"counterparty": party_field(*other), **self.fields}


class EnterPrices(FormPage[PriceList]):
    roles = ENTERING
    parent = "price-lists"
    form_class = PriceForm
    intro = _("For prices that differ by the hour or quarter-hour, upload a file instead.")

    def get_title(self) -> Text:
        return _("Enter a default price") if self.actor.role is Role.OPERATOR else _("Propose prices")

    def actions(self) -> Iterator[Action]:
        yield _upload_action(self.actor.role)

    def form_options(self) -> dict[str, Any]:
        initial: dict[str, Any] = {"counterparty": self.request.GET.get("counterparty")}
        with suppress(ValueError):
            month = Month.parse(self.request.GET.get("month", ""))
            initial |= {"first_day": month.first_day, "last_day": month.last_day}
        return {"role": self.actor.role, "initial": initial}

    def perform(self, values: dict[str, Any]) -> Done:
        about = {"counterparty": values.pop("counterparty", None), "reference": values.pop("reference")}
        prices = operations.enter_prices(
            actor=self.actor, spans=[operations.span_of(**values)], now=timezone.now(), **about
        )
        said = (
            gettext("The price is in force.") if prices.is_default else gettext("The other party is asked to accept.")
        )
        return Done(said, reverse("listed-prices", args=[prices.pk]))


class AcceptPrices(FormPage[PriceList]):
    model = PriceList
    roles = TRADERS
    parent = "listed-prices"
    title = _("Accept these prices")
    intro = _("They then bind you both. Only new prices that you both accept can replace them.")
    submit_label = _("Accept")

    def perform(self, values: dict[str, Any]) -> Done:
        operations.answer_prices(actor=self.actor, prices=self.object, accept=True, now=timezone.now())
        return Done(_("The prices are in force."))


class RefusePrices(ActionView[PriceList]):
    model = PriceList
    roles = TRADERS
    parent = "listed-prices"

    def perform(self) -> Done:
        operations.answer_prices(actor=self.actor, prices=self.object, accept=False, now=timezone.now())
        return Done(_("The prices are refused."))


class WithdrawPrices(FormPage[PriceList]):
    model = PriceList
    roles = ENTERING
    parent = "listed-prices"
    title = _("Withdraw these prices")
    intro = _("An amount that used them gets a new version, with the prices that held before.")
    submit_label = _("Withdraw")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        operations.withdraw_prices(actor=self.actor, prices=self.object, now=timezone.now())
        return Done(_("The prices are withdrawn."))
