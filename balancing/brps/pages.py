"""The lists and steps of Belgian BRPs, for the portal and the API."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from balancing.brps import contracts, documents, imbalance, models, prices, schedules, statements, tables, watching
from balancing.shared import fields
from balancing.shared.access import BUYERS, WITH_BRPS
from balancing.shared.declaring import Area, Download, Lines, Report, Step, Subject
from foundation.calendar import quarters_of
from foundation.pages.charts import Bars, Chart, Line
from foundation.pages.forms import MonthField
from foundation.pages.parts import Notice, Part, Tone
from registry.access import Actor
from registry.accounts.fields import ReasonForm
from registry.terms import Role
from settlement.statements.amounts.tables import month_input

AREA = Area(
    "brps",
    "imbalance-prices",
    [
        (_("Prices"), "imbalance-prices"),
        (_("BRP contracts"), "brp-contracts"),
        (_("Pooling"), "poolings"),
        (_("Daily schedules"), "nominations"),
        (_("Trades"), "trades"),
        (_("Allocations"), "allocations"),
        (_("Per quarter-hour"), "brp-imbalance"),
        (_("Imbalance statements"), "imbalance-statements"),
    ],
)
_WITH_GRIDS = (*WITH_BRPS, Role.DSO, Role.CDSO)


class _BrpAndDay(fields.DayForm):
    brp = fields.party_field(_("BRP"), Role.BRP, required=False)


class _Guarantee(forms.Form):
    position_w = fields.MwField(
        label=_("Position"), help_text=_("The highest daily mean offtake of the past month, or an estimate.")
    )
    guarantee_cents = fields.EuroField(label=_("Guarantee"))


class _Contract(_Guarantee):
    brp = fields.party_field(_("BRP"), Role.BRP)
    first_day = fields.NearDayField(label=_("First day"))
    day_ahead_percent = forms.IntegerField(
        label=_("Day-ahead imbalance allowed, %"), min_value=0, max_value=1000, initial=100
    )
    is_ccp = forms.BooleanField(label=_("Exchange (CCP)"), required=False)

    field_order = ["brp", "first_day"]


class _Ending(ReasonForm):
    last_day = fields.NearDayField(label=_("Last day"))


class _Head(forms.Form):
    head = fields.party_field(_("Head of the pool"), Role.BRP)
    month = MonthField(label=_("First month"), widget=month_input())


class _Nomination(forms.Form):
    day = fields.NearDayField(label=_("Day"))
    flow = forms.ChoiceField(label=_("Kind"), choices=list(models.FLOWS.items()))
    counterparty = fields.party_field(_("Counterparty"), Role.BRP, required=False)
    intraday = forms.BooleanField(label=_("Intraday"), required=False)
    power_w = fields.ListField(
        fields.MwField(signed=True), most=100, label=_("Power"), widget=forms.Textarea, help_text=fields.ONE_OR_EACH
    )


class _Period(forms.Form):
    span = forms.ChoiceField(label=_("Kind"), choices=models.Span.choices)
    month = MonthField(
        label=_("Month"), widget=month_input(), help_text=_("For a calendar quarter or a year: any of its months.")
    )


class _Payment(forms.Form):
    paid_on = fields.NearDayField(label=_("Paid"))


def _imbalance_chart(rows: list[Any]) -> Iterator[Part]:
    def values(name: str) -> list[int]:
        return [row[name] for row in rows]

    series = [Bars(_("Imbalance"), values("imbalance_w")), Line(_("Corrections"), values("correction_w"))]
    yield Chart(_("Imbalance"), range(rows[0]["start"], rows[-1]["start"] + 1), series)


def _of_a_contract(contract: models.BrpContract, actor: Actor) -> Iterator[Part]:
    for why, _at_once in watching.guarantee_faults(contract, timezone.localdate()):
        yield Notice(_("The guarantee is too low"), why, Tone.WARNING)


def _of_a_pooling(pooling: models.Pooling, actor: Actor) -> Iterator[Part]:
    if pooling.accepted_at and pooling.head_id in contracts.in_arrears(timezone.localdate()):
        yield Notice(_("Pooling is suspended while the head has not paid."), tone=Tone.WARNING)


def _of_a_nomination(nomination: models.Nomination, actor: Actor) -> Iterator[Part]:
    yield Chart(_("Power"), quarters_of(nomination.day), [Line(nomination.get_flow_display(), nomination.power_w)])


def _of_a_statement(statement: models.ImbalanceStatement, actor: Actor) -> Iterator[Part]:
    if statement.members != [statement.brp_id]:
        yield Notice(_("Covers"), documents.members_of(statement))
    yield documents.chart_of(statement)


REPORTS = [
    Report(
        AREA,
        "imbalance-prices",
        _("Imbalance"),
        (*_WITH_GRIDS, Role.FSP),
        fields.DayForm,
        tables.PriceTable,
        prices.price_rows,
        intro=_("The price at which a BRP's imbalance is settled. By default the last day that has prices."),
        uploads=["imbalance-prices", "brp-losses"],
    ),
    Report(
        AREA,
        "brp-imbalance",
        _("A BRP's imbalance"),
        WITH_BRPS,
        _BrpAndDay,
        tables.ImbalanceTable,
        imbalance.imbalance_rows,
        intro=_(
            "Injection and purchases, less offtake, sales and losses, plus the published corrections for activations."
        ),
        parts=_imbalance_chart,
    ),
    Report(
        AREA,
        "trades",
        _("Trades"),
        WITH_BRPS,
        _BrpAndDay,
        tables.TradeTable,
        schedules.trade_rows,
        intro=_("Both sides must nominate a trade alike. A mismatch can be mended until 14:30. By default tomorrow."),
    ),
]
SUBJECTS = [
    Subject(
        AREA,
        "brp-contract",
        "brp-contracts",
        models.BrpContract,
        tables.ContractTable,
        WITH_BRPS,
        details=tables.ContractDetails,
        parts=_of_a_contract,
        lines=[
            Lines(
                "excesses",
                _("Days over the day-ahead limit"),
                tables.ExcessTable,
                lambda contract, actor: models.Excess.visible_to(actor).filter(brp=contract.brp_id),
                _("Three in a month bar intraday trades for 30 days."),
            )
        ],
        steps=[
            Step("offer", _("Offer a contract"), BUYERS, contracts.offer_contract, _Contract),
            Step(
                "sign",
                _("Sign"),
                [Role.BRP],
                contracts.sign_contract,
                intro=_("You accept the TSO's terms for BRPs, with the figures on the contract's page."),
                on="contract",
                offered=lambda one, _actor: not one.signed_at,
            ),
            Step(
                "end",
                _("End it"),
                BUYERS,
                contracts.end_contract,
                _Ending,
                on="contract",
                offered=lambda one, _actor: not one.last_day,
                danger=True,
            ),
            Step("guarantee", _("Record the guarantee"), BUYERS, contracts.record_guarantee, _Guarantee, on="contract"),
        ],
    ),
    Subject(
        AREA,
        "pooling",
        "poolings",
        models.Pooling,
        tables.PoolingTable,
        WITH_BRPS,
        intro=_("The imbalances of a pool's members are summed, and billed to its head."),
        details=tables.PoolingDetails,
        parts=_of_a_pooling,
        steps=[
            Step("propose", _("Name a head"), [Role.BRP], contracts.name_head, _Head),
            Step(
                "accept",
                _("Accept"),
                [Role.BRP],
                contracts.accept_pooling,
                on="pooling",
                offered=lambda one, actor: one.head == actor.party and not (one.accepted_at or one.last_day),
            ),
            Step(
                "end",
                _("End it"),
                [Role.BRP],
                contracts.end_pooling,
                intro=_("It ends with this month."),
                on="pooling",
                offered=lambda one, _actor: not one.last_day,
                danger=True,
            ),
        ],
    ),
    Subject(
        AREA,
        "nomination",
        "nominations",
        models.Nomination,
        tables.NominationTable,
        WITH_BRPS,
        intro=_(
            "The day before: trades by 14:00, offtake by 14:30, injection by 15:00. Intraday: by 14:00 the day after."
        ),
        details=tables.NominationDetails,
        uploads=["brp-schedules"],
        parts=_of_a_nomination,
        steps=[Step("send", _("Nominate"), [Role.BRP], schedules.nominate, _Nomination)],
    ),
    Subject(
        AREA,
        "allocation",
        "allocations",
        models.Allocation,
        tables.AllocationTable,
        _WITH_GRIDS,
        uploads=["brp-allocations"],
    ),
    Subject(
        AREA,
        "imbalance-statement",
        "imbalance-statements",
        models.ImbalanceStatement,
        tables.StatementTable,
        WITH_BRPS,
        intro=_(
            "Each bills what its period comes to, less what was billed before. A negative amount is a credit note."
        ),
        details=tables.StatementDetails,
        annotated=lambda rows: rows.defer("data"),
        parts=_of_a_statement,
        downloads=[Download("csv", "CSV", documents.as_csv), Download("pdf", "PDF", documents.as_pdf)],
        lines=[
            Lines(
                "periods", _("In detail"), tables.PeriodTable, lambda statement, _actor: documents.periods_of(statement)
            )
        ],
        steps=[
            Step("send", _("Send statements"), BUYERS, statements.send_statements, _Period),
            Step(
                "pay",
                _("Record the payment"),
                BUYERS,
                statements.record_payment,
                _Payment,
                on="statement",
                offered=lambda one, _actor: one.amount_cents and not one.paid_on,
            ),
        ],
    ),
]
