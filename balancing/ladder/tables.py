from typing import Any

import django_filters
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from balancing.ladder.models import Verdict
from balancing.shared import columns as own
from balancing.shared.access import OVERSEERS, WITH_FSPS
from foundation.calendar import format_quarter
from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn

_TONES = {Verdict.OPEN: Tone.BUSY, Verdict.PASSED: Tone.GOOD, Verdict.FAILED: Tone.BAD}
VERDICTS = {verdict.value: Badge(verdict.label, _TONES.get(verdict, Tone.NEUTRAL)) for verdict in Verdict}
WITHIN = {True: Badge(_("Within the limits"), Tone.GOOD), False: Badge(_("Outside the limits"), Tone.BAD)}


def _ladder_of(record: Any) -> str:
    return reverse("ladder", query={"start": format_quarter(record["start"])})


class _ByDay(django_filters.FilterSet):
    day = own.DayOfQuarterFilter("first_quarter")


class PublicationTable(Table):
    start = own.QuarterColumn(_("Quarter"), linkify=_ladder_of)
    offered_up_w = own.MwColumn(_("Offered up"))
    offered_up_price = own.PriceColumn(_("From"), orderable=False)
    activated_up_w = own.MwColumn(_("Activated up"))
    activated_up_price = own.PriceColumn(_("Last price"), orderable=False)
    offered_down_w = own.MwColumn(_("Offered down"))
    offered_down_price = own.PriceColumn(_("From"), orderable=False)
    activated_down_w = own.MwColumn(_("Activated down"))
    activated_down_price = own.PriceColumn(_("Last price"), orderable=False)

    empty = Empty(_("No bids"), icon="bars-arrow-up")


class RungTable(Table):
    direction = own.direction_column()
    price = own.PriceColumn(_("Price"))
    volume_w = own.MwColumn(_("Offered"))
    activated_w = own.MwColumn(_("Activated"))
    bid = columns.Column(_("Bid"), roles=WITH_FSPS, orderable=False, linkify=("bid", [A("bid_id")]))
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS, orderable=False)
    passed_over = columns.Column(_("Passed over"), roles=WITH_FSPS, orderable=False)

    empty = PublicationTable.empty


class _Bids(Table):
    fsp = own.owner_column()
    direction = own.direction_column()
    start = own.QuarterColumn(_("Start"), accessor="first_quarter")
    end = own.QuarterColumn(_("End"), accessor="stop_quarter")
    volume_w = own.MwColumn()
    prices = own.PriceColumn(many=True)


class BidTable(_Bids):
    reference = columns.Column(search=True, linkify=("bid", [A("pk")]))

    filterset_class = _ByDay
    empty = PublicationTable.empty

    class Meta:
        order_by = "-start"
        sequence = ("reference", "...")


class BidDetails(_Bids):
    reference = columns.Column()
    longest = columns.NumberColumn(_("Longest, in quarter-hours"))
    points = own.CodesColumn()
    test = columns.NumberColumn(_("Simulation test"), accessor="test_id", linkify=("simulation-test", [A("test_id")]))


class _Calls(Table):
    fsp = own.owner_column()
    bid = columns.Column(_("Bid"), accessor="bid__reference", search=True, linkify=("bid", [A("bid_id")]))
    ordered_w = own.MwColumn(_("Ordered"), many=True)
    payment_cents = own.CentsColumn(_("To the FSP"), orderable=False)
    answered_at = columns.InstantColumn(_("Acknowledged"))
    breach = columns.ChoiceColumn(_("Control"), shown={not key: badge for key, badge in WITHIN.items()})


class CallTable(_Calls):
    start = own.QuarterColumn(_("Start"), accessor="first_quarter", linkify=("bid-activation", [A("pk")]))

    filterset_class = _ByDay
    empty = Empty(_("No bid has been activated"))

    class Meta:
        order_by = "-start"
        sequence = ("start", "...")


class CallDetails(_Calls):
    requested_at = columns.InstantColumn(_("Requested"), accessor="activation__requested_at")
    start = own.QuarterColumn(_("Start"), accessor="first_quarter")
    end = own.QuarterColumn(_("End"), accessor="stop_quarter")
    activation = columns.Column(
        _("Activation"), accessor="activation__reference", linkify=("activation", [A("activation_id")])
    )


class ControlTable(Table):
    start = own.QuarterColumn(_("Quarter"))
    ordered_w = own.MwColumn(_("Ordered"))
    price = own.PriceColumn(_("Price"))
    least_w = own.MwColumn(_("At least"))
    most_w = own.MwColumn(_("At most"))
    volume_w = own.MwColumn(_("Before scaling"), orderable=False)
    within = columns.ChoiceColumn(_("Control"), shown=WITHIN, orderable=False)


class TestDetails(Table):
    fsp = own.owner_column()
    start = columns.MomentColumn()
    end = columns.MomentColumn()
    state = columns.ChoiceColumn(shown=VERDICTS)


class TestTable(TestDetails):
    start = columns.MomentColumn(linkify=("simulation-test", [A("pk")]))

    empty = Empty(_("No tests yet"), icon="beaker")

    class Meta:
        order_by = "-start"


class BarTable(Table):
    fsp = own.owner_column()
    first_day = columns.DayColumn()
    last_day = columns.DayColumn()
    may_end_contract = columns.YesNoColumn()

    empty = Empty(_("No bars"), icon="check-circle")

    class Meta:
        order_by = "-first_day"


class ZoneTable(Table):
    day = columns.DayColumn()
    name = columns.Column(search=True)
    head_points = own.CodesColumn(orderable=False)

    filterset_class = own.ByDay

    class Meta:
        order_by = "-day"
