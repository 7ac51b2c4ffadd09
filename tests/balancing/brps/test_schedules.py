from datetime import date, timedelta

import pytest

from balancing.brps.imbalance import imbalance_rows
from balancing.brps.models import Excess, Nomination
from balancing.brps.schedules import trade_rows
from balancing.brps.todos import todos
from balancing.brps.watching import watch_brps
from balancing.shared.units import MW
from foundation.calendar import DAY
from foundation.problems import Refused
from tests.balancing.brps.support import JUNE, TUESDAY, faults, send, stored, uploaded
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.months import heard
from tests.support.notices import at

SECOND = timedelta(seconds=1)
NEW_YEAR = date(2025, 1, 1)
GATES = [
    ("sell", False, -1, "14:00"),
    ("buy", False, -1, "14:00"),
    ("brp-fsp", False, -1, "14:00"),
    ("import", False, -1, "14:00"),
    ("export", False, -1, "14:00"),
    ("offtake", False, -1, "14:30"),
    ("injection", False, -1, "15:00"),
    ("sell", True, 1, "14:00"),
    ("buy", True, 1, "14:00"),
    ("brp-fsp", True, 1, "14:00"),
]
# An ordinary day, the days of both clock changes, and the days whose gates lie on those.
DAYS = [TUESDAY, *(change + days * DAY for change in (date(2025, 3, 30), date(2025, 10, 26)) for days in (-1, 0, 1))]


@pytest.mark.parametrize("day", DAYS, ids=str)
def test_each_gate_is_open_until_its_minute(grid, day):
    brp, other = grid.brp(first_day=NEW_YEAR), grid.brp(first_day=NEW_YEAR)
    for flow, intraday, days, clock in GATES:
        closes, counterparty = at(f"{day + days * DAY} {clock}"), other if flow in ("buy", "sell") else None
        with pytest.raises(Refused, match="possible until"):
            send(brp, flow, 1, counterparty, day=day, intraday=intraday, now=closes)
        assert send(brp, flow, 1, counterparty, day=day, intraday=intraday, now=closes - SECOND).pk


@pytest.mark.parametrize("day", [TUESDAY, date(2025, 3, 31), date(2025, 10, 27)], ids=str)
def test_only_a_mismatched_trade_can_be_mended_until_half_past_two(grid, day):
    seller, buyer, closes = grid.brp(first_day=NEW_YEAR), grid.brp(first_day=NEW_YEAR), at(f"{day - DAY} 14:30")
    send(seller, "sell", 5, buyer, day=day)
    send(buyer, "buy", 4, seller, day=day)
    assert [(row["matches"], row["quarters_apart"]) for row in trade_rows(buyer, day)] == [(False, 96)]
    assert [todo.title for todo in todos(seller, day - DAY)] == ["Match tomorrow's trades"]
    assert f"A trade with {buyer.party} does not match yet" in heard("BRP", seller.party.enterprise_number)

    with pytest.raises(Refused, match="possible until"):
        send(buyer, "buy", 5, seller, day=day, now=closes)
    send(buyer, "buy", 5, seller, day=day, now=closes - SECOND)

    assert [row["matches"] for row in trade_rows(seller, day)] == [True]
    assert not list(todos(seller, day - DAY))
    with pytest.raises(Refused, match="possible until"):
        send(buyer, "buy", 6, seller, day=day, now=closes - SECOND)


@pytest.mark.parametrize(("day", "count"), [(date(2025, 3, 30), 92), (TUESDAY, 96), (date(2025, 10, 26), 100)])
def test_a_line_has_a_value_for_each_quarter_of_its_day(grid, day, count):
    brp = grid.brp(first_day=NEW_YEAR)
    assert send(brp, "offtake", 0.1, day=day).power_w == [MW // 10] * count
    assert send(brp, "offtake", list(range(count)), day=day).power_w[-1] == (count - 1) * MW
    for wrong in (count - 1, count + 1):
        with pytest.raises(Refused, match=f"{count} quarter-hours"):
            send(brp, "offtake", [1] * wrong, day=day)


def test_what_a_schedule_cannot_hold_is_refused(grid):
    brp, other, unsigned = grid.brp(), grid.brp(), make.actor("BRP")
    grid.offer(unsigned.party)
    for why, line, more in [
        ("steps of 0.1", (brp, "offtake", 1.05), {}),
        ("negative", (brp, "offtake", -0.1), {}),
        ("names another BRP", (brp, "sell", 1), {}),
        ("names another BRP", (brp, "sell", 1, brp), {}),
        ("names another BRP", (brp, "offtake", 1, other), {}),
        ("are intraday", (brp, "offtake", 1), {"intraday": True}),
        ("no signed BRP contract", (brp, "sell", 1, unsigned), {}),
        ("no signed BRP contract", (unsigned, "offtake", 1), {}),
        ("no signed BRP contract", (brp, "offtake", 1), {"day": JUNE.first_day - DAY}),
    ]:
        with pytest.raises(Refused, match=why):
            send(*line, **more)
    assert not Nomination.objects.exists()
    assert send(brp, "brp-fsp", -0.1, day=JUNE.first_day).power_w[0] == -MW // 10


@pytest.mark.parametrize(
    ("sold", "bought", "exchanges", "delivered", "billed"),
    [
        (5, 5, "", 5, (0, 0)),
        (5, 3, "", 3, (1, 1)),
        (5, None, "", 0, (5, 0)),
        (None, 3, "", 0, (0, 3)),
        (5, 3, "seller", 3, (0, 2)),
        (5, 3, "buyer", 3, (2, 0)),
        (3, 5, "seller buyer", 3, (2, 0)),
    ],
)
def test_what_both_sides_nominate_is_delivered_and_the_rest_is_a_mismatch(
    grid, sold, bought, exchanges, delivered, billed
):
    seller, buyer = (grid.brp(is_ccp=side in exchanges) for side in ("seller", "buyer"))
    for line in ((seller, "sell", sold, buyer), (buyer, "buy", bought, seller)):
        if line[2]:
            send(*line)
    rows = [imbalance_rows(brp, TUESDAY)[0] for brp in (seller, buyer)]
    assert [row["imbalance_w"] for row in rows] == [-delivered * MW, delivered * MW]
    assert [row["mismatch_w"] for row in rows] == [mw * MW for mw in billed]


def test_a_brp_that_asks_about_another_hears_only_of_itself(grid):
    seller, buyer, outsider = grid.brp(), grid.brp(), grid.brp()
    send(seller, "sell", 5, buyer)
    grid.allocate(seller, offtake=3)
    asked = {"day": TUESDAY, "brp": seller.party.enterprise_number}

    def seen(client):
        trades, quarters = (client.get(f"/api/v1/{name}/", asked).json() for name in ("trades", "brp-imbalance"))
        return len(trades["results"]), {row["offtake_kw"] for row in quarters["results"]}

    assert seen(api_for("TSO", grid.tso.party)) == (1, {"3000.000"})
    assert seen(api_for("BRP", outsider.party)) == (0, {"0.000"})
    assert seen(api_for("regulator", make.party("regulator", region="Flanders"))) == (0, set())


def test_an_upload_changes_only_the_quarters_that_it_names(grid):
    brp, other, header = grid.brp(), grid.brp(), "start,kind,mw,counterparty,intraday"
    trade = f"2025-06-17 00:00,buy,2,{other.party.enterprise_number},yes"
    stored(brp, "brp-schedules", header, "2025-06-17 00:00,offtake,1.5,,", "2025-06-17 00:15,offtake,2,,", trade)

    upload = stored(brp, "brp-schedules", header, "2025-06-17 00:15,offtake,3,,", trade)

    assert (upload.changed, upload.unchanged) == (1, 1)
    assert [
        (one.flow, one.intraday, one.counterparty, one.power_w[:3]) for one in Nomination.objects.order_by("pk")
    ] == [
        ("offtake", False, None, [1_500_000, 3 * MW, 0]),
        ("buy", True, other.party, [2 * MW, 0, 0]),
    ]


def test_an_upload_meets_the_same_gates_and_is_refused_whole(grid):
    rows = ["2025-06-17 00:00,injection,1,", "2025-06-17 00:00,offtake,1,", "2025-06-18 00:00,offtake,1.25,"]
    rows.append(f"2025-06-18 00:00,sell,1,{grid.tso.party.enterprise_number}")
    upload = uploaded(grid.brp(), "brp-schedules", "start,kind,mw,counterparty", *rows, now=at("2025-06-16 14:45"))
    assert faults(upload) == [(3, "start"), (4, "mw"), (5, "counterparty")]
    assert not Nomination.objects.exists()


def test_an_upload_names_the_row_whose_power_is_wrong(grid):
    rows = ["2025-06-17 00:00,offtake,1", "2025-06-17 00:15,offtake,1.25", "2025-06-17 00:30,offtake,-1"]
    rows.append("2025-06-17 00:30,brp-fsp,-1")
    assert faults(uploaded(grid.brp(), "brp-schedules", "start,kind,mw", *rows)) == [(3, "mw"), (4, "mw")]


@pytest.mark.parametrize(("percent", "limit"), [(100, 8), (50, 4)])
def test_the_day_ahead_limit_is_a_share_of_last_years_highest_daily_mean(grid, percent, limit):
    brp = grid.brp(position=50, day_ahead_percent=percent)
    for day, mw in [(date(2023, 12, 31), 40), (date(2024, 1, 1), 5), (date(2024, 12, 31), 8), (NEW_YEAR, 40)]:
        grid.allocate(brp, day, offtake=mw)
    for day, over in ((TUESDAY, 0), (TUESDAY + DAY, 0.1)):
        send(brp, "injection", 20, day=day)
        send(brp, "offtake", [20] * 95 + [20 + limit + over], day=day)
        send(brp, "brp-fsp", 30, day=day, intraday=True)
        watch_brps(day)
    assert list(Excess.objects.values_list("day", "imbalance_w", "limit_w")) == [
        (TUESDAY + DAY, -limit * MW - MW // 10, limit * MW)
    ]
    assert watch_brps(TUESDAY + DAY) == 0


def test_three_days_over_the_limit_in_one_month_bar_intraday_trades_for_30_days(grid):
    brp, other = grid.brp(first_day=NEW_YEAR), grid.brp()
    for day in (date(2025, 5, 31), date(2025, 6, 1), date(2025, 6, 9), TUESDAY):
        assert grid.contract_of(brp).barred_until is None
        send(brp, "offtake", 10.1, day=day)
        watch_brps(day)

    last = {"day": date(2025, 7, 16), "now": "2025-07-16 23:59"}
    with pytest.raises(Refused, match="no intraday trades"):
        send(brp, "buy", 1, other, intraday=True, **last)
    assert send(brp, "brp-fsp", 1, intraday=True, **last).pk
    assert send(brp, "buy", 1, other, **last | {"day": date(2025, 7, 18)}).pk
    assert send(brp, "buy", 1, other, intraday=True, **last | {"now": "2025-07-17 00:00"}).pk
