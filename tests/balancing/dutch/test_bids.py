from datetime import date, timedelta

import pytest

from balancing.dutch.models import DutchQualification, EnergyBid, Setpoints
from balancing.dutch.qualifying import end_qualification, qualified_on, qualify
from foundation.calendar import quarter_of, quarters_of
from foundation.problems import Refused
from tests.balancing.dutch.market import NOON, SECOND, TUESDAY, at
from tests.support import factories as make

HEADER = "bid,direction,start,end,mw,price"


def test_size_and_ramp_on_both_sides_of_their_limits(m):
    for terms in ({"mw": 1}, {"mw": 999}, {"mw": 0, "price": 0}, {"ramp": 20}, {"ramp": 100}):
        m.bid(m.a, **terms)
        assert EnergyBid.objects.filter(**terms).count() == 1
    for terms in ({"mw": -1}, {"mw": 1000}, {"mw": 0, "price": "0.01"}, {"ramp": 19}, {"ramp": 101}):
        with pytest.raises(Refused) as refusal:
            m.bid(m.a, **terms)
        assert refusal.value.field == next(iter(terms))


def test_a_provider_has_at_most_three_bids_under_4_mw_in_a_quarter(m):
    for name, direction in (("A", "up"), ("A", "down"), ("B", "up")):
        m.bid(m.a, 3, reference=name, direction=direction)
    with pytest.raises(Refused, match="at most three"):
        m.bid(m.a, 3)
    m.bid(m.a, 4)
    m.bid(m.a, 0, 0, reference="Nothing")
    m.bid(m.a, 1, reference="B")
    m.bid(m.a, 3, quarters=range(NOON + 1, NOON + 2))
    m.bid(m.b, 3)
    assert sorted(EnergyBid.objects.filter(fsp=m.a.party, quarter=NOON).values_list("mw", flat=True)) == [0, 1, 3, 3, 4]


@pytest.mark.parametrize(
    ("start", "closes"),
    [
        ("2025-06-17 12:00+02:00", "2025-06-17 11:30+02:00"),
        ("2025-03-30 03:00+02:00", "2025-03-30 01:30+01:00"),
        ("2025-10-26 02:15+02:00", "2025-10-26 01:45+02:00"),
        ("2025-10-26 02:15+01:00", "2025-10-26 02:45+02:00"),
    ],
)
def test_a_bid_changes_from_a_week_until_30_minutes_before_its_quarter(m, start, closes):
    quarters, opens = range(first := quarter_of(at(start)), first + 1), at(closes) - timedelta(days=7)
    for mw, m.now in enumerate((opens, at(closes) - SECOND), 5):
        m.bid(m.a, mw, quarters=quarters)
    for m.now in (opens - SECOND, at(closes)):
        with pytest.raises(Refused, match="can be placed or changed"):
            m.bid(m.a, 7, quarters=quarters)
    assert EnergyBid.objects.get().mw == 6


def test_a_file_may_repeat_a_firm_bid_but_not_change_it(m):
    m.bid(m.a, 10, 50)
    m.now = at("2025-06-17 11:30")
    period = "2025-06-17 12:00,2025-06-17 12:30"
    assert m.upload(m.a, "dutch-bids", HEADER, f"New,up,{period},0,5", f"Bid,up,{period},10,51") == [
        (2, "mw"),
        (3, "start"),
    ]
    assert EnergyBid.objects.count() == 1
    assert not m.upload(m.a, "dutch-bids", HEADER, f"Bid,up,{period},10,50")
    assert EnergyBid.objects.count() == 2


@pytest.mark.parametrize(("start", "problems"), [("12:15", [(2, "start")]), ("12:30", [])])
def test_two_rows_of_one_bid_may_touch_but_not_overlap(m, start, problems):
    later, first = f"A,up,2025-06-17 {start},2025-06-17 13:00,5,9", "A,up,2025-06-17 12:00,2025-06-17 12:30,6,9"
    assert m.upload(m.a, "dutch-bids", HEADER, later, first) == problems


@pytest.mark.parametrize(
    ("terms", "field"),
    [({"end": NOON}, "end"), ({"end": NOON + 49}, "end"), ({"reference": "TSO 1"}, "reference")],
)
def test_a_bid_lies_within_a_day_and_has_a_name_of_its_own(m, terms, field):
    with pytest.raises(Refused) as refusal:
        m.bid(m.a, **terms)
    assert refusal.value.field == field


def test_a_prequalification_lasts_five_years_or_until_it_is_ended(m):
    new = make.actor("FSP")
    with pytest.raises(Refused, match="not prequalified"):
        m.bid(new)
    qualification = qualify(**m.by(m.tso), fsp=new.party)
    days = date(2025, 6, 15), date(2025, 6, 16), date(2030, 6, 15), date(2030, 6, 16)
    assert [new.party.pk in qualified_on(day) for day in days] == [False, True, True, False]
    assert new.party.pk not in qualified_on(TUESDAY, contracted=True)
    m.bid(new)
    end_qualification(**m.by(m.tso), qualification=qualification, reason="It does not follow")
    with pytest.raises(Refused, match="not prequalified"):
        m.bid(new, 11)
    m.now = at("2025-06-17 13:00")
    m.signal("2025-06-17 12:00", [-10] * 20)
    assert not Setpoints.objects.exists()


@pytest.mark.parametrize(
    ("lack", "why"),
    [
        ({}, ""),
        ({"quarters": 95}, "every quarter-hour"),
        ({"calls": [-5, 5, -5]}, "activated twice"),
        ({"calls": [5, -5, 5]}, "activated twice"),
        ({"faultless": False}, "faulty"),
        ({"now": "2025-06-17 23:59:59"}, "not over"),
    ],
)
def test_contracted_bids_need_a_full_day_with_two_activations_each_way_and_no_fault(m, lack, why):
    test = {"quarters": 96, "calls": [-5, 5, -5, 5], "faultless": True, "now": "2025-06-18 00:00"} | lack
    DutchQualification.objects.update(contracted=False)
    m.bid(m.a, quarters=quarters_of(TUESDAY), ramp=100)
    m.bid(m.a, quarters=quarters_of(TUESDAY)[: test["quarters"]], ramp=100, direction="down")
    m.now = at(test["now"])
    m.signal("2025-06-17 12:00", [mw for mw in test["calls"] for _step in range(20)])
    asked = m.by(m.tso) | {"fsp": m.a.party, "test_day": TUESDAY, "faultless": test["faultless"]}
    if why:
        with pytest.raises(Refused, match=why):
            qualify(**asked)
    else:
        assert qualify(**asked).contracted
