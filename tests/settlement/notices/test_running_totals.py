"""What each BRPsource is told, and what it is not."""

from datetime import date
from random import Random

import pytest

from foundation.calendar import format_quarter, quarters_of
from registry.models import Party
from registry.notifications.models import Notification
from settlement.activations.changing import withdraw_activation
from settlement.notices.models import RunningTotals
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import BRP_A, BRP_B, BRP_C, FSP, RIVAL, SUPPLIER, TSO, Market, q
from tests.support.notices import acting, at, notify, order
from tests.support.portal import client_for, rows

pytestmark = pytest.mark.django_db
MW = 1000


def messages(brp, start, quarters, unit=1000):
    """Each as (notified, down, up) per quarter. All other quarters of the day must be zero."""
    found = []
    for sent in RunningTotals.objects.filter(brp__enterprise_number=brp).order_by("day", "number"):
        first, values = q(start) - sent.quarters.start, sent.values
        assert not any(map(any, values[:first] + values[first + quarters :]))
        found.append([tuple(watts / unit for watts in one) for one in values[first : first + quarters]])
    return found


def test_brp_a_gets_the_six_notices_of_annex_5_of_the_brp_terms():
    market = Market()
    dp1 = market.point(product="DAID", up=10 * MW, down=10 * MW)
    dp2 = market.point(product="DAID", up=7 * MW, down=0)
    dp3 = market.point(product="DAID", up=8 * MW, down=4 * MW, brp=BRP_B)
    dp4 = market.point(product="DAID", up=30 * MW, down=8 * MW)
    market.service(dp4, up=20 * MW, down=8 * MW)
    market.load()
    fsp = acting("FSP", FSP)

    def two_hours(*volumes):
        hours = [("17:00", "18:00"), ("18:00", "19:00")]
        return [(ean, mw * MW, *hour) for ean, *both in volumes for mw, hour in zip(both, hours, strict=True)]

    daid = order("17:00", "19:00", [], "16:50", kind="daid")
    notify(fsp, daid, "advance", two_hours((dp1, 10, 10), (dp2, 0, 0), (dp3, 7, 5)), "16:55")
    notify(fsp, daid, "first", two_hours((dp1, 10, 10), (dp2, 2, 2), (dp3, 5, 3)), "17:03")
    mfrr = order("17:30", "17:45", [15 * MW], "17:22", bid=[dp4])
    notify(fsp, mfrr, "first", {dp4: 15 * MW}, "17:28")
    notify(fsp, mfrr, "final", {dp4: 15 * MW}, "17:53")
    notify(fsp, daid, "final", two_hours((dp1, 10, 10), (dp2, 2, 3), (dp3, 5, 3)), "19:03")

    ten, twelve, thirteen = (10, -10, 17), (12, -10, 17), (13, -10, 17)
    assert messages(BRP_A, "2025-06-17 17:00", 8, unit=1_000_000) == [
        [ten] * 8,
        [twelve] * 8,
        [twelve] * 2 + [(12, -18, 37)] + [twelve] * 5,
        [twelve] * 2 + [(27, -18, 37)] + [twelve] * 5,
        [twelve] * 2 + [(27, -18, 37)] + [twelve] * 5,
        [twelve] * 2 + [(27, -18, 37), twelve] + [thirteen] * 4,
    ]
    to_b = messages(BRP_B, "2025-06-17 17:00", 8, unit=1_000_000)
    assert to_b == [[(7, -4, 8)] * 4 + [(5, -4, 8)] * 4, *[[(5, -4, 8)] * 4 + [(3, -4, 8)] * 4] * 2]

    brp = Party.objects.get(enterprise_number=BRP_A)
    told = Notification.objects.filter(party=brp).order_by("pk")
    listed = api_for("BRP", brp).get("/api/v1/running-totals/")
    page = client_for(make.member("BRP", brp)).get(told.last().path)
    assert (told.count(), listed.json()["count"], len(rows(page, "quarters"))) == (6, 6, 8)
    assert listed.json()["results"][0]["max_down_kw"][17 * 4 + 2] == "-18000.000"
    shown = " ".join([listed.text, page.text, *(notice.title + notice.text for notice in told)])
    assert not [secret for secret in (dp1, dp2, dp4, FSP, daid.reference, mfrr.reference) if secret in shown]


def test_totals_add_up_over_fsps_share_a_group_and_count_a_shared_point_once():
    market = Market()
    group = market.add("groups", ean=make.ean(900), name="Homes", fsp=FSP, product="mFRR")["ean"]
    for brp, up in ((BRP_A, 10), (BRP_B, 20)):
        market.point(brp=brp, up=up, down=0, group=group, head={"voltage": "LV"})
    market.point(brp=BRP_C, up=7, down=7)
    market.activate("2025-06-17 15:00", 4, {market.point(fsp=RIVAL, up=5, down=5): 4}, fsp=RIVAL)
    market.load()

    free = order("15:00", "15:15", [10], "14:50")
    notify(acting("FSP", FSP), free, "first", {group: 10}, "15:00")
    flex = order("15:00", "15:15", [3], "15:00", kind="mfrr-flex", bid=[group])
    for one in (free, flex):
        withdraw_activation(actor=acting("TSO", TSO), activation=one, reason="Mistake", now=at("15:05"))

    a, b, c = ([one for [one] in messages(brp, "2025-06-17 15:00", 1)] for brp in (BRP_A, BRP_B, BRP_C))
    assert a == [(4, -5, 15), (7.333, -5, 15), (7.333, -5, 15), (4, -5, 15), (4, -5, 5)]
    assert b == [(0, 0, 20), (6.667, 0, 20), (6.667, 0, 20), (0, 0, 20), (0, 0, 0)]
    assert c == [(0, -7, 7), (0, 0, 0)]


def test_an_activation_over_midnight_gives_a_message_for_each_day_with_all_its_quarters():
    market = Market()
    point = market.point(up=5, down=5)
    market.load()
    night = order("2025-10-25 23:45", "2025-10-26T02:15+01:00", [1], "2025-10-25 23:30")
    lines = [(point, 2, "2025-10-26T02:00+02:00", "2025-10-26T02:00+01:00"), (point, 3, "2025-10-26T02:00+01:00")]
    notify(acting("FSP", FSP), night, "first", lines, "2025-10-25 23:46")
    before, long_day = RunningTotals.objects.filter(number=2).order_by("day")
    assert before.max_up_w == [0] * 95 + [5000]
    assert long_day.notified_w == [0] * 8 + [2000] * 4 + [3000] + [0] * 87


@pytest.mark.parametrize(
    ("contracts", "split", "direction", "told"),
    [
        ("offtake injection", "net", "combined", "offtake injection"),
        ("offtake injection", "net", "offtake", "offtake"),
        ("offtake injection", "net", "injection", "injection"),
        ("offtake injection", "gross", "combined", "offtake"),
        ("offtake injection", "gross", "injection", "offtake"),
        ("offtake", "net", "injection", "offtake"),
        ("injection", "gross", "offtake", "injection"),
    ],
)
def test_the_brps_that_are_told_are_those_whose_perimeter_the_volume_can_reach(contracts, split, direction, told):
    market, brps = Market(), {"offtake": BRP_A, "injection": BRP_B}
    point = market.point(supplier=None, up=5, down=3, direction=direction, head={"split": split})
    for side in contracts.split():
        market.add("supply", head_point=point, direction=side, supplier=SUPPLIER, brp=brps[side])
    market.load()
    notify(acting("FSP", FSP), order("15:00", "15:15", [4], "14:50"), "first", {point: 4}, "15:00")
    heard = {side: found for side, brp in brps.items() if (found := messages(brp, "2025-06-17 15:00", 1))}
    assert heard == {side: [[(0, -3, 5)], [(4, -3, 5)]] for side in told.split()}


@pytest.mark.parametrize("seed", range(3))
def test_the_brps_totals_add_up_to_the_latest_notices_in_every_quarter_of_the_long_day(seed):
    dice, market, day = Random(seed), Market(), quarters_of(date(2025, 10, 26))
    names = [market.point(brp=dice.choice([BRP_A, BRP_B, BRP_C])) for _ in range(3)]
    names.append(market.add("groups", ean=make.ean(900), name="Homes", fsp=FSP, product="mFRR")["ean"])
    for brp in (BRP_A, BRP_B, BRP_C, BRP_A):
        market.point(brp=brp, up=dice.randint(1, 9), down=dice.randint(0, 2), group=names[-1], head={"voltage": "LV"})
    market.load()
    expected = [0] * len(day)
    for first in (day.start + 6, day.start + 12):
        edges, sign = list(map(format_quarter, range(first, first + 7))), dice.choice([1, -1])
        activation = order(edges[0], edges[-1], [sign], "2025-10-25 23:00")
        for stage, now in (("first", edges[0]), ("final", edges[-1])):
            spans = {ean: sorted(dice.sample(range(7), 2)) for ean in dice.sample(names, 3)}
            watts = {ean: sign * dice.randint(1, 9999) for ean in spans}
            lines = [(ean, watts[ean] / 1000, edges[start], edges[stop]) for ean, (start, stop) in spans.items()]
            notify(acting("FSP", FSP), activation, stage, lines, now)
        for ean, span in spans.items():
            for place in range(*span):
                expected[first - day.start + place] += watts[ean]
    last = RunningTotals.objects.order_by("brp", "-number").distinct("brp")
    assert list(map(sum, zip(*(message.notified_w for message in last), strict=True))) == expected
