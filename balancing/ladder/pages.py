"""The ladder's lists and steps, for the portal and the API."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from balancing.ladder import bidding, calling, control, publication, reserve_bids, rules, tables
from balancing.ladder.chart import LadderChart
from balancing.ladder.models import Bar, Bid, Call, CongestionZone, SimulationTest, Verdict
from balancing.shared import fields
from balancing.shared.access import BUYERS, OVERSEERS, WITH_FSPS
from balancing.shared.declaring import Area, Lines, Report, Step, Subject
from foundation.calendar import start_of
from foundation.pages import formats
from foundation.pages.forms import EanField
from foundation.pages.parts import Badge, Fact, Facts, Item, Items, Notice, Part, Section, Tone
from registry.access import Actor
from registry.accounts.fields import ReasonForm
from registry.portal.guards import EVERY_ROLE
from registry.terms import Role

AREA = Area(
    "ladder",
    "ladder-publication",
    [
        (_("Per day"), "ladder-publication"),
        (_("Per quarter-hour"), "ladder"),
        (_("Bids"), "bids"),
        (_("Activated bids"), "bid-activations"),
        (_("Simulation tests"), "simulation-tests"),
        (_("Bars from the ladder"), "ladder-bars"),
        (_("Congestion zones"), "congestion-zones"),
    ],
)
_ONE_A_LINE = _("One EAN on each line.")


class _Quarter(forms.Form):
    start = fields.QuarterField(label=_("Quarter-hour from"), required=False)


class _Bid(forms.Form):
    reference = forms.CharField(
        label=_("Name"), max_length=60, help_text=_("A name that you have used changes that bid.")
    )
    direction = fields.direction_field()
    start = fields.QuarterField(label=_("Start"))
    end = fields.QuarterField(label=_("End"))
    volume_w = fields.MwField(label=_("Volume"), help_text=_("A bid is at least 1 MW, in steps of 0.1 MW."))
    prices = fields.ListField(fields.PriceField(signed=True), most=100, label=_("Price"), help_text=fields.ONE_OR_EACH)
    longest = forms.IntegerField(label=_("Longest, in quarter-hours"), min_value=1, max_value=rules.LONGEST, initial=1)
    points = fields.ListField(
        EanField(), most=bidding.MOST_POINTS, label=_("Points and groups"), widget=forms.Textarea, help_text=_ONE_A_LINE
    )


class _Document(forms.Form):
    document = forms.FileField(label="ReserveBid_MarketDocument")


class _TestActivation(forms.Form):
    start = fields.QuarterField(label=_("Quarter-hour from"))
    volume_w = fields.MwField(label=_("Volume"))


class _Activation(_TestActivation):
    direction = fields.direction_field()


class _Prolongation(forms.Form):
    volume_w = fields.MwField(label=_("Volume"), required=False, help_text=_("By default the same."))


class _Test(forms.Form):
    fsp = fields.party_field(_("FSP"), Role.FSP)
    start = fields.QuarterField(label=_("Start"))
    end = fields.QuarterField(label=_("End"), help_text=_("The window lasts 24 to 48 hours."))


class _Zone(forms.Form):
    day = fields.NearDayField(label=_("Day"))
    name = forms.CharField(label=_("Name"), max_length=100)
    head_points = fields.ListField(
        EanField(), most=10_000, label=_("Head points"), required=False, widget=forms.Textarea, help_text=_ONE_A_LINE
    )


def _chart(rungs: list[Any]) -> Iterator[Part]:
    yield LadderChart(formats.between(start_of(rungs[0]["start"]), start_of(rungs[0]["start"] + 1)), rungs)


def _of_a_bid(bid: Bid, actor: Actor) -> Iterator[Part]:
    if not bid.quarters:
        yield Notice(_("This bid is withdrawn."))
    elif len(set(bid.prices)) > 1:
        runs = [(price, list(quarters)) for price, quarters in groupby(bid.quarters, bid.price_in)]
        facts = [
            Fact(formats.between(start_of(run[0]), start_of(run[-1] + 1)), f"{formats.number(price, 2)} EUR/MWh")
            for price, run in runs
        ]
        yield Section(_("Prices"), Facts(facts))


def _of_a_call(call: Any, actor: Actor) -> Iterator[Part]:
    if len(call.ordered) < len(call.activation.quarters) and not call.activation.withdrawn_at:
        yield Notice(_("Quarter-hours that were added outside the ladder are not paid."), tone=Tone.WARNING)
    if not control.is_answered_in_time(call):
        due = call.activation.requested_at + rules.ACKNOWLEDGE_WITHIN
        title = _("Not acknowledged by %s") if timezone.now() > due else _("To be acknowledged by %s")
        yield Notice(title % formats.instant(due), tone=Tone.WARNING)


def _of_a_test(test: SimulationTest, actor: Actor) -> Iterator[Part]:
    titles = {
        "activated": _("One quarter-hour of at least 1 MW is activated"),
        "on_time": _("The acknowledgement and every notice are on time"),
        "within": _("Delivery is within the limits, once its month is calculated"),
    }
    badges = {True: Badge(_("Yes"), Tone.GOOD), False: Badge(_("No"), Tone.BAD), None: Badge(_("Not known"), Tone.BUSY)}
    # A pass stands, whatever is corrected afterwards.
    checks = dict.fromkeys(titles, True) if test.state == Verdict.PASSED else control.checks_of(test, timezone.now())
    yield Section(_("Checks"), Items([Item(title, aside=badges[checks[name]]) for name, title in titles.items()]))


_ACTIVATE = Step(
    "activate",
    _("Activate bids"),
    BUYERS,
    calling.activate,
    _Activation,
    intro=_("Bids are taken by price, and the last in part. They are firm from 45 minutes before the quarter-hour."),
)
REPORTS = [
    Report(
        AREA,
        "ladder-publication",
        _("Bid ladder"),
        EVERY_ROLE,
        fields.DayForm,
        tables.PublicationTable,
        publication.per_quarter,
        intro=_("Free mFRR bids: what is offered and activated, without names."),
    ),
    Report(
        AREA,
        "ladder",
        _("Merit order"),
        EVERY_ROLE,
        _Quarter,
        tables.RungTable,
        publication.rungs,
        steps=[_ACTIVATE],
        parts=_chart,
    ),
]
SUBJECTS = [
    Subject(
        AREA,
        "bid",
        "bids",
        Bid,
        tables.BidTable,
        WITH_FSPS,
        intro=_("Bids open at 14:00 the day before, and are firm from 45 minutes before the quarter-hour."),
        details=tables.BidDetails,
        uploads=["bids"],
        parts=_of_a_bid,
        steps=[
            Step("place", _("Place a bid"), [Role.FSP], bidding.place_bid, _Bid),
            Step(
                "send-xml",
                _("Send XML"),
                [Role.FSP],
                reserve_bids.send_document,
                _Document,
                intro=_("Version 7.2 or 7.4, taken whole or not at all. You get the acknowledgement as a download."),
            ),
            Step(
                "withdraw",
                _("Withdraw"),
                [Role.FSP],
                bidding.withdraw_bid,
                intro=_("Its quarter-hours that are firm stay."),
                on="bid",
                offered=lambda bid, _actor: bid.quarters and timezone.now() < rules.firm_at(bid.quarters[-1]),
                danger=True,
            ),
        ],
    ),
    Subject(
        AREA,
        "bid-activation",
        "bid-activations",
        Call,
        tables.CallTable,
        WITH_FSPS,
        intro=_("Each is paid its own price on the ordered volume. A negative amount is paid by the FSP."),
        details=tables.CallDetails,
        annotated=control.with_answer,
        parts=_of_a_call,
        lines=[
            Lines(
                "quarters", _("Per quarter-hour"), tables.ControlTable, lambda call, _actor: control.control_lines(call)
            )
        ],
        steps=[
            Step(
                "acknowledge",
                _("Acknowledge"),
                [Role.FSP],
                calling.acknowledge,
                intro=_("A first notice acknowledges too."),
                on="call",
                offered=lambda call, _actor: not call.answered_at,
            ),
            Step(
                "prolong",
                _("Prolong"),
                BUYERS,
                calling.prolong_call,
                _Prolongation,
                intro=_("By one quarter-hour, at the bid's price for that one."),
                on="call",
                offered=lambda call, _actor: (
                    timezone.now() <= call.activation.end and not calling.why_not_prolong(call, timezone.now())
                ),
            ),
        ],
    ),
    Subject(
        AREA,
        "simulation-test",
        "simulation-tests",
        SimulationTest,
        tables.TestTable,
        WITH_FSPS,
        intro=_("An FSP passes one before it bids. It is not paid."),
        details=tables.TestDetails,
        parts=_of_a_test,
        lines=[Lines("bids", _("Bids"), tables.BidTable, lambda test, actor: Bid.visible_to(actor).filter(test=test))],
        steps=[
            Step("set", _("Set a test"), BUYERS, control.open_test, _Test),
            Step(
                "activate",
                _("Activate"),
                BUYERS,
                calling.activate_test,
                _TestActivation,
                on="test",
                offered=lambda test, _actor: (
                    test.state == Verdict.OPEN and not Call.objects.filter(bid__test=test).exists()
                ),
            ),
            Step(
                "revoke",
                _("Revoke"),
                BUYERS,
                control.revoke_test,
                ReasonForm,
                intro=_("The FSP needs a new test before it can bid again."),
                on="test",
                offered=lambda test, _actor: test.state in (Verdict.OPEN, Verdict.PASSED),
                danger=True,
            ),
        ],
    ),
    Subject(
        AREA,
        "ladder-bar",
        "ladder-bars",
        Bar,
        tables.BarTable,
        WITH_FSPS,
        intro=_("Three activations outside the limits within 30 days bar an FSP for 30 days."),
    ),
    Subject(
        AREA,
        "congestion-zone",
        "congestion-zones",
        CongestionZone,
        tables.ZoneTable,
        OVERSEERS,
        intro=_("A bid with a point of 25 MW or more in one of these is passed over."),
        steps=[
            Step(
                "set",
                _("Set a zone"),
                BUYERS,
                calling.set_congestion_zone,
                _Zone,
                intro=_("With no head points, the zone is lifted."),
            )
        ],
    ),
]
