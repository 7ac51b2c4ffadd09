from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from balancing.dutch import capacity
from balancing.dutch.models import DutchQualification, EnergyBid
from balancing.dutch.todos import todos
from foundation.calendar import quarters_of, start_of
from foundation.problems import Refused
from settlement.notices.models import Sanction
from tests.balancing.dutch.market import NOON, SECOND, TUESDAY, at
from tests.support.api import api_for

# A day, and the offset in which the gates of the day before fall.
DAYS = pytest.mark.parametrize(
    ("day", "eve"),
    [
        (TUESDAY, "2025-06-16 {}+02:00"),
        (date(2025, 3, 30), "2025-03-29 {}+01:00"),
        (date(2025, 3, 31), "2025-03-30 {}+02:00"),
        (date(2025, 10, 26), "2025-10-25 {}+02:00"),
        (date(2025, 10, 27), "2025-10-26 {}+01:00"),
    ],
)


def fill(m, auction):
    capacity.bid_on_behalf(**m.by(m.tso), auction=auction)


def made(**filters):
    return list(EnergyBid.objects.filter(on_behalf=True, **filters).order_by("quarter").values_list("mw", "price"))


@DAYS
def test_the_auction_closes_at_nine_the_day_before(m, day, eve):
    m.now = at(eve.format("08:59:59"))
    auction = m.announce(day, up=(1, 1))
    m.offer(m.a, auction, 1)
    with pytest.raises(Refused, match="possible from"):
        capacity.hold_auction(**m.by(m.tso), auction=auction)
    m.now += SECOND
    with pytest.raises(Refused, match="possible until"):
        m.offer(m.b, auction, 1)
    with pytest.raises(Refused, match="possible until"):
        m.announce(day)
    capacity.hold_auction(**m.by(m.tso), auction=auction)
    assert capacity.obligations(auction) == {(m.a.party.pk, "up"): 1}


@DAYS
def test_missing_bids_are_made_from_a_quarter_to_three(m, day, eve):
    auction = m.won(day)
    m.now = at(eve.format("14:44:59"))
    with pytest.raises(Refused, match="possible from"):
        fill(m, auction)
    m.now += SECOND
    fill(m, auction)
    assert made() == [(10, 0)] * {date(2025, 3, 30): 92, date(2025, 10, 26): 100}.get(day, 96)


@DAYS
def test_an_obligation_is_transferred_until_eleven_at_night(m, day, eve):
    auction = m.won(day)
    m.now = at(eve.format("22:59:59"))
    first, second = m.transfer(auction, 4), m.transfer(auction, 1)
    capacity.accept_transfer(**m.by(m.b), transfer=first)
    m.now += SECOND
    with pytest.raises(Refused, match="possible until"):
        capacity.accept_transfer(**m.by(m.b), transfer=second)
    with pytest.raises(Refused, match="possible until"):
        m.transfer(auction, 1)
    assert capacity.obligations(auction) == {(m.a.party.pk, "up"): 6, (m.b.party.pk, "up"): 4}


@pytest.mark.parametrize(("day", "hours"), [(TUESDAY, 24), (date(2025, 3, 30), 23), (date(2025, 10, 26), 25)])
def test_capacity_is_paid_as_bid_for_each_hour_of_the_day(m, day, hours):
    assert m.won(day).bids.get().payment_cents == 10 * 500 * hours


def test_a_capacity_bid_is_whole_megawatts_and_zero_withdraws_it(m):
    auction, api = m.announce(), api_for("FSP", m.a.party)

    def bid(mw):
        body = {"reference": "A", "direction": "up", "product": "aFRR", "mw": mw, "price": "1.25"}
        answer = api.post(f"/api/v1/auctions/{auction.pk}/bid/", body, format="json")
        return answer.status_code, list(auction.bids.values_list("mw", flat=True))

    assert [bid(mw) for mw in (1, 1.5, -1, 999, 1000, 0)] == [
        *((200, [1]), (400, [1]), (400, [1])),
        *((200, [999]), (400, [999]), (200, [])),
    ]


def test_a_provider_has_a_limited_number_of_bids_but_may_change_them(m, monkeypatch):
    monkeypatch.setattr(capacity, "MOST_BIDS", 1)
    auction = m.announce()
    m.offer(m.a, auction, 1)
    m.offer(m.a, auction, 2)
    with pytest.raises(Refused, match="at most 1 bids"):
        m.offer(m.a, auction, 1, reference="Other")


def test_the_total_includes_the_minimum(m):
    with pytest.raises(Refused, match="includes"):
        m.announce(down=(5, 4))


def test_each_direction_is_bought_apart_and_once(m):
    auction = m.announce(up=(5, 8), down=(5, 5))
    m.offer(m.a, auction, 5)
    m.offer(m.b, auction, 4, product="mFRR")
    m.offer(m.c, auction, 3, direction="down")
    early, m.now = m.now, at("2025-06-16 09:00")
    capacity.hold_auction(**m.by(m.tso), auction=auction)
    auction.refresh_from_db()
    assert [list(row.values()) for row in capacity.outcome(auction)] == [["up", 5, 9, 0], ["down", 3, 3, 2]]
    assert capacity.obligations(auction) == {(m.a.party.pk, "up"): 5, (m.c.party.pk, "down"): 3}
    with pytest.raises(Refused, match="has been held"):
        capacity.hold_auction(**m.by(m.tso), auction=auction)
    m.now = early
    with pytest.raises(Refused, match="has been held"):
        m.offer(m.a, auction, 0)


def test_a_sanction_keeps_a_provider_out_of_one_auction(m):
    auction = m.announce(up=(5, 5))
    m.offer(m.a, auction, 5, 1)
    m.offer(m.b, auction, 5, 9)
    Sanction.objects.create(fsp=m.a.party, found_at=m.now)
    with pytest.raises(Refused, match="out of the next auction"):
        m.offer(m.a, auction, 6)
    m.now = at("2025-06-16 09:00")
    capacity.hold_auction(**m.by(m.tso), auction=auction)
    assert auction.bids.get(awarded=True).fsp == m.b.party
    assert m.won(date(2025, 6, 18)).bids.get().awarded


def test_capacity_and_obligations_are_for_providers_qualified_for_contracted_bids(m):
    DutchQualification.objects.filter(fsp=m.b.party).update(contracted=False)
    with pytest.raises(Refused, match="contracted"):
        m.offer(m.b, m.announce(), 1)
    with pytest.raises(Refused, match="contracted"):
        m.transfer(m.won(), 1)


def test_a_provider_passes_on_no_more_than_it_owes_and_only_the_taker_accepts(m):
    auction = m.won()
    for wrong in ({"mw": 11}, {"mw": 1, "taker": m.a}, {"mw": 1, "giver": m.c}):
        with pytest.raises(Refused, match="at most its own"):
            m.transfer(auction, **wrong)
    whole, more = m.transfer(auction, 10), m.transfer(auction, 1)
    with pytest.raises(PermissionDenied):
        capacity.accept_transfer(**m.by(m.a), transfer=whole)
    capacity.accept_transfer(**m.by(m.b), transfer=whole)
    for transfer, why in ((whole, "already"), (more, "at most its own")):
        with pytest.raises(Refused, match=why):
            capacity.accept_transfer(**m.by(m.b), transfer=transfer)
    assert capacity.obligations(auction) == {(m.b.party.pk, "up"): 10}


def test_a_missing_down_bid_is_made_at_the_day_ahead_price_plus_35_while_its_quarter_is_open(m):
    auction, day = m.won(direction="down"), quarters_of(TUESDAY)
    m.bid(m.a, 10, quarters=range(NOON + 2, day.stop), direction="down")
    m.bid(m.a, 9, quarters=range(NOON + 1, NOON + 2), direction="down")
    assert [todo.title for todo in todos(m.a, date(2025, 6, 16))] == ["Send the energy bids that you owe"]
    m.now = at("2025-06-17 11:15")
    with pytest.raises(Refused, match="day-ahead price"):
        fill(m, auction)
    prices = (f"{start_of(NOON + later).isoformat()},{price}" for later, price in enumerate(["80.25", "-50"]))
    assert not m.upload(m.tso, "dutch-prices", "start,day_ahead_price", *prices)
    fill(m, auction)
    assert made() == [(10, Decimal("115.25")), (1, -15)]
    with pytest.raises(Refused, match="No bid is missing"):
        fill(m, auction)


def test_the_tsos_bids_make_way_for_a_transfer_and_for_the_providers_own(m):
    auction = m.won()
    m.now = at("2025-06-16 15:00")
    fill(m, auction)
    capacity.accept_transfer(**m.by(m.b), transfer=m.transfer(auction, 3))
    assert made() == [(7, 0)] * 96
    m.bid(m.a, 5)
    assert made(quarter=NOON) == [(2, 0)]
    m.bid(m.a, 8)
    assert made() == [(7, 0)] * 95
