"""The lists and steps of Dutch aFRR, for the portal and the API."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from balancing.dutch import bidding, capacity, confirming, dispatching, models, qualifying, queries, rules, tables
from balancing.shared import fields
from balancing.shared.access import BUYERS, WITH_BRPS, WITH_FSPS
from balancing.shared.columns import mw
from balancing.shared.declaring import Area, Lines, Report, Step, Subject
from balancing.shared.units import MW
from foundation.calendar import day_of
from foundation.documents.lines import LineChart
from foundation.pages import formats
from foundation.pages.forms import MomentField
from foundation.pages.parts import Notice, Part
from foundation.steps import STEPS_PER_QUARTER, moment_of
from registry.access import Actor
from registry.accounts.fields import ReasonForm
from registry.terms import Role

AREA = Area(
    "dutch",
    "dutch-quarters",
    [
        (_("Prices"), "dutch-quarters"),
        (_("Prequalifications"), "dutch-qualifications"),
        (_("Capacity auctions"), "auctions"),
        (_("Transfers"), "obligation-transfers"),
        (_("Energy bids"), "energy-bids"),
        (_("Setpoints"), "dutch-setpoints"),
        (_("Pool"), "pool-points"),
        (_("Confirmations"), "confirmations"),
        (_("BRP adjustments"), "brp-adjustments"),
    ],
)


def _mw(label: Any, least: int = 0, most: int = 100_000, **options: Any) -> forms.Field:
    return forms.IntegerField(label=label, min_value=least, max_value=most, **options)


class _Qualification(forms.Form):
    fsp = fields.party_field(_("FSP"), Role.FSP)
    test_day = fields.NearDayField(
        label=_("Test day"),
        required=False,
        help_text=_("For contracted bids: a full day of bids, with two activations per direction."),
    )
    faultless = forms.BooleanField(label=_("No response was faulty on that day"), required=False)


class _Day(forms.Form):
    day = fields.NearDayField(label=_("Day"))


class _Auction(_Day):
    afrr_up_mw = _mw(_("minimum of aFRR up, MW"))
    total_up_mw = _mw(_("Total up, MW"))
    afrr_down_mw = _mw(_("minimum of aFRR down, MW"))
    total_down_mw = _mw(_("Total down, MW"))


class _CapacityPrice(fields.NumberField):
    unit = "EUR/MW/h"


class _Named(forms.Form):
    reference = forms.CharField(
        label=_("Name"), max_length=60, help_text=_("A name that you have used changes that bid.")
    )
    direction = fields.direction_field()


class _CapacityBid(_Named):
    product = forms.ChoiceField(label=_("Product"), choices=list(models.PRODUCTS.items()))
    mw = _mw("MW", most=rules.MOST_MW, help_text=_("It is bought whole or not at all. Zero withdraws it."))
    price = _CapacityPrice(label=_("Price"))


class _Transfer(forms.Form):
    taker = fields.party_field(_("Taken over by"), Role.FSP)
    direction = fields.direction_field()
    mw = _mw("MW", least=1)


class _EnergyBid(_Named):
    start = fields.QuarterField(label=_("Start"))
    end = fields.QuarterField(label=_("End"))
    mw = _mw("MW", help_text=_("An energy bid is 1 to 999 MW, or 0 MW at a price of 0."))
    prices = fields.ListField(fields.PriceField(signed=True), most=100, label=_("Price"), help_text=fields.ONE_OR_EACH)
    ramp = _mw(_("Ramp, % a minute"), initial=20)
    object_name = forms.CharField(
        label=_("Object"),
        max_length=60,
        required=False,
        help_text=_("An up and a down bid of one object are never active together."),
    )


class _Signal(forms.Form):
    start = MomentField(label=_("Start"))
    imbalance_w = fields.ListField(
        fields.MwField(signed=True),
        most=dispatching.MOST_STEPS,
        label=_("Imbalance"),
        widget=forms.Textarea,
        help_text=_("One value on each line, for each four seconds. A shortage is negative."),
    )


class _Limit(forms.Form):
    limit_w = fields.MwField(label=_("Incident limit"))


class _Since(forms.Form):
    fsp = fields.party_field(_("FSP"), Role.FSP, required=False)
    since = MomentField(label=_("Since"), required=False)


def _signal_chart(rows: list[Any]) -> Iterator[Part]:
    values = {step: watts for row in rows for step, watts in enumerate(row["signal"], row["start"] * STEPS_PER_QUARTER)}
    if values:
        steps = range(min(values), max(values) + 1)
        reached = dispatching.state()
        words = {"time": formats.instant(moment_of(reached.step)), "limit": mw(reached.incident_w)}
        intro = (
            _("Dispatch has reached %(time)s. A change of over %(limit)s in one step calls all bids at once.") % words
        )
        lines = [(_("Imbalance"), list(map(values.get, steps)))]
        yield LineChart(formats.day(day_of(rows[0]["start"])), steps, lines, intro=intro, height=200)


def _setpoint_chart(rows: list[Any]) -> Iterator[Part]:
    if len(rows) > 1:
        held = [one for one, later in pairwise(rows) for _step in range(one["step"], later["step"])]
        lines = [(_("Up"), [one["up_mw"] * MW for one in held]), (_("Down"), [-one["down_mw"] * MW for one in held])]
        yield LineChart(_("Setpoints"), range(rows[0]["step"], rows[-1]["step"]), lines, height=200)


def _gates(auction: models.Auction, actor: Actor) -> Iterator[Part]:
    gates = {"auction": rules.auction_at, "bids": rules.bids_due_at, "transfers": rules.transfers_until}
    words = _("It closes on %(auction)s. Energy bids are due by %(bids)s, and transfers by %(transfers)s.")
    yield Notice(words % {name: formats.moment(when(auction.day)) for name, when in gates.items()})


REPORTS = [
    Report(
        AREA,
        "dutch-quarters",
        _("Dutch aFRR"),
        (Role.BRP, *WITH_FSPS),
        fields.DayForm,
        tables.MarketTable,
        queries.market_day,
        intro=_("Bids are dispatched every four seconds. The last one called sets the quarter-hour's price."),
        uploads=["dutch-signal", "dutch-prices"],
        parts=_signal_chart,
        steps=[
            Step(
                "send-signal",
                _("Send the signal"),
                BUYERS,
                dispatching.send_signal,
                _Signal,
                intro=_("This dispatches the bids, and cannot be undone."),
            ),
            Step("set-incident-limit", _("Set the incident limit"), BUYERS, dispatching.set_incident_limit, _Limit),
        ],
    ),
    Report(
        AREA,
        "dutch-setpoints",
        _("Setpoints"),
        WITH_FSPS,
        _Since,
        tables.SetpointTable,
        queries.setpoint_changes,
        intro=_("A provider's whole MW per direction, at each change. By default the last hour that was dispatched."),
        parts=_setpoint_chart,
    ),
]
SUBJECTS = [
    Subject(
        AREA,
        "dutch-qualification",
        "dutch-qualifications",
        models.DutchQualification,
        tables.QualificationTable,
        WITH_FSPS,
        intro=_("A provider needs one to bid. It lasts five years."),
        details=tables.QualificationDetails,
        steps=[
            Step("grant", _("Prequalify"), BUYERS, qualifying.qualify, _Qualification),
            Step(
                "end",
                _("End it"),
                BUYERS,
                qualifying.end_qualification,
                ReasonForm,
                on="qualification",
                offered=lambda one, _actor: one.last_day > timezone.localdate(),
                danger=True,
            ),
        ],
    ),
    Subject(
        AREA,
        "auction",
        "auctions",
        models.Auction,
        tables.AuctionTable,
        WITH_FSPS,
        intro=_(
            "Each buys the cheapest set of bids that meets both the aFRR minimum and the total. Bids are paid as bid."
        ),
        details=tables.AuctionDetails,
        parts=_gates,
        lines=[
            Lines("outcome", _("Outcome"), tables.OutcomeTable, lambda auction, _actor: capacity.outcome(auction)),
            Lines(
                "bids",
                _("Bids"),
                tables.CapacityTable,
                lambda auction, actor: (
                    models.CapacityBid.visible_to(actor).filter(auction=auction).select_related("auction")
                ),
            ),
            Lines("obligations", _("Obligations to bid"), tables.ObligationTable, capacity.obligation_rows),
        ],
        steps=[
            Step("announce", _("Announce an auction"), BUYERS, capacity.announce_auction, _Auction),
            Step(
                "bid",
                _("Place a bid"),
                [Role.FSP],
                capacity.bid_capacity,
                _CapacityBid,
                on="auction",
                offered=lambda one, _actor: timezone.now() < rules.auction_at(one.day),
            ),
            Step(
                "hold",
                _("Hold the auction"),
                BUYERS,
                capacity.hold_auction,
                on="auction",
                offered=lambda one, _actor: not one.held_at and timezone.now() >= rules.auction_at(one.day),
            ),
            Step(
                "transfer",
                _("Transfer an obligation"),
                [Role.FSP],
                capacity.offer_transfer,
                _Transfer,
                intro=_("It counts once the other provider has accepted."),
                on="auction",
                offered=lambda one, actor: (
                    timezone.now() < rules.transfers_until(one.day) and capacity.obligation_rows(one, actor)
                ),
            ),
            Step(
                "fill",
                _("Make the missing bids"),
                BUYERS,
                capacity.bid_on_behalf,
                intro=_("Up at 0 EUR/MWh, and down at the day-ahead price plus 35."),
                on="auction",
                offered=lambda one, _actor: (
                    timezone.now() >= rules.bids_due_at(one.day) and any(capacity.shortfalls(one).values())
                ),
            ),
        ],
    ),
    Subject(
        AREA,
        "obligation-transfer",
        "obligation-transfers",
        models.Transfer,
        tables.TransferTable,
        WITH_FSPS,
        details=tables.TransferDetails,
        steps=[
            Step(
                "accept",
                _("Accept"),
                [Role.FSP],
                capacity.accept_transfer,
                on="transfer",
                offered=lambda one, actor: not one.accepted_at and one.taker == actor.party,
            )
        ],
    ),
    Subject(
        AREA,
        "energy-bid",
        "energy-bids",
        models.EnergyBid,
        tables.EnergyBidTable,
        WITH_FSPS,
        intro=_("They can be changed until 30 minutes before the quarter-hour."),
        uploads=["dutch-bids"],
        steps=[Step("place", _("Place a bid"), [Role.FSP], bidding.bid_energy, _EnergyBid)],
    ),
    Subject(AREA, "pool-point", "pool-points", models.PoolPoint, tables.PoolTable, WITH_FSPS, uploads=["dutch-pool"]),
    Subject(
        AREA,
        "confirmation",
        "confirmations",
        models.Confirmation,
        tables.ConfirmationTable,
        WITH_FSPS,
        intro=_(
            "A provider is paid for the lesser of reported and requested. A negative amount is paid by the provider."
        ),
        details=tables.ConfirmationDetails,
        uploads=["dutch-energy"],
        lines=[Lines("quarters", _("Per quarter-hour"), tables.LineTable, confirming.lines_of)],
        steps=[Step("send", _("Confirm a day"), BUYERS, confirming.confirm_day, _Day)],
    ),
    Subject(
        AREA,
        "brp-adjustment",
        "brp-adjustments",
        models.Adjustment,
        tables.AdjustmentTable,
        WITH_BRPS,
        intro=_("A BRP is adjusted by what providers reported at its points."),
    ),
]
