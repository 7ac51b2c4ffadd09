"""From prequalification to payment, by the API and by files. The figures are worked out in the comments."""

from balancing.dutch.models import DutchQualification
from tests.balancing.dutch.market import at
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows

BIDS, ENERGY = "bid,direction,start,end,mw,price,ramp", "ean,start,up_kwh,down_kwh"


class Api:
    def __init__(self, actor):
        self.client = api_for(actor.role, actor.party)

    def post(self, path, **body):
        answer = self.client.post(f"/api/v1/{path}/", body, format="json")
        assert answer.status_code < 300, answer.data
        return answer.json()

    def get(self, path, columns, **query):
        answer = self.client.get(f"/api/v1/{path}/", query | {"page_size": 200})
        assert answer.status_code == 200, answer.data
        return [tuple(row[name] for name in columns.split()) for row in answer.json()["results"]]


def qualify(m, tso):
    DutchQualification.objects.all().delete()
    m.now, day = at("2025-06-13 09:00"), "2025-06-14 00:00,2025-06-15 00:00"
    for one in (m.a, m.b):
        tso.post("dutch-qualifications/grant", fsp=one.party.enterprise_number)
        assert not m.upload(one, "dutch-bids", BIDS, f"T,up,{day},5,50,100", f"T,down,{day},5,10,100")
    m.now = at("2025-06-15 09:00")
    signal = [mw for mw in (-10, 10, -10, 10) for _step in range(20)]
    tso.post("dutch-quarters/send-signal", start="2025-06-14T10:00", imbalance_mw=signal)
    for one in (m.a, m.b):
        test = {"test_day": "2025-06-14", "faultless": True}
        assert tso.post("dutch-qualifications/grant", fsp=one.party.enterprise_number, **test)["contracted"] is True


def buy_capacity(m, tso, a, b):
    m.now = at("2025-06-16 08:00")
    needs = {"afrr_up_mw": 20, "total_up_mw": 30, "afrr_down_mw": 0, "total_down_mw": 0}
    auction = f"auctions/{tso.post('auctions/announce', day='2025-06-17', **needs)['id']}"
    for api, name, product, mw, price in [(a, "A", "aFRR", 20, 8), (b, "B", "aFRR", 30, 7), (b, "M", "mFRR", 10, 2.5)]:
        api.post(f"{auction}/bid", reference=name, product=product, direction="up", mw=mw, price=price)
    m.now = at("2025-06-16 09:00")
    tso.post(f"{auction}/hold")
    # A and M cost 160 + 25 an hour, and B alone 210.
    assert a.get(f"{auction}/bids", "reference awarded payment_eur") == [("A", True, "3840.00")]
    assert b.get(f"{auction}/bids", "reference awarded payment_eur") == [("B", False, None), ("M", True, "600.00")]

    a.post(f"{auction}/transfer", taker=m.b.party.enterprise_number, direction="up", mw=5)
    [(transfer,)] = b.get("obligation-transfers", "id")
    b.post(f"obligation-transfers/{transfer}/accept")
    assert tso.get(f"{auction}/obligations", "mw quarters_short") == [(15, 96), (5, 96)]
    assert b.get(f"{auction}/obligations", "mw") == [(5,)]
    return auction


def test_from_prequalification_to_payment_and_brp_adjustment(m):
    tso, a, b = Api(m.tso), Api(m.a), Api(m.b)
    qualify(m, tso)
    auction = buy_capacity(m, tso, a, b)

    # All bids move 1 MW a step. B's is cheaper than A's, though most of it is not contracted.
    day = "2025-06-17 00:00,2025-06-18 00:00"
    assert not m.upload(m.a, "dutch-bids", BIDS, f"U,up,{day},15,90,100", f"D,down,{day},15,20,100")
    whole_day = {"start": "2025-06-17T00:00", "end": "2025-06-18T00:00"}
    b.post("energy-bids/place", reference="U", direction="up", mw=15, prices=[60], ramp=100, **whole_day)
    assert tso.get(f"{auction}/obligations", "quarters_short") == [(0,), (0,)]

    # Short of 18 MW for 90 steps, by file. Then 6 MW too much for 45 steps of the next quarter-hour, by the API.
    m.now = at("2025-06-17 12:30")
    minutes = [f"2025-06-17 12:0{minute},{-18 if minute < 6 else 0}" for minute in range(7)]
    assert not m.upload(m.tso, "dutch-signal", "time,imbalance_mw", *minutes)
    tso.post("dutch-quarters/send-signal", start="2025-06-17T12:15", imbalance_mw=[6] * 45 + [0] * 10)
    changes = a.get("dutch-setpoints", "time up_mw down_mw", since="2025-06-17T12:00")
    assert [(time[11:19], up, down) for time, up, down in changes[:8]] == [
        *(("12:00:00", 1, 0), ("12:00:04", 2, 0), ("12:00:08", 3, 0)),
        *(("12:06:00", 2, 0), ("12:06:04", 1, 0), ("12:06:08", 0, 0)),
        *(("12:15:00", 0, 1), ("12:15:04", 0, 2)),
    ]
    of_a = {"fsp": m.a.party.enterprise_number}
    assert max(b.get("dutch-setpoints", "up_mw down_mw", **of_a)) == (15, 0)
    assert max(tso.get("dutch-setpoints", "up_mw down_mw", **of_a)) == (3, 0)
    # What ramping up misses, ramping down adds. So 18 MW for 6 minutes, and 6 MW for 3 minutes.
    assert a.get("dutch-quarters", "up_kwh up_price down_kwh down_price") == [
        ("1800.000", "90.00", "0.000", None),
        ("0.000", None, "300.000", "20.00"),
    ]

    m.now = at("2025-06-18 09:00")
    one, two = make.actor("BRP"), make.actor("BRP")
    x, y, z = map(make.ean, range(3))
    for provider, points in ((m.a, {x: one, y: two}), (m.b, {z: two})):
        pool = (f"{ean},2025-06-01,{brp.party.enterprise_number}" for ean, brp in points.items())
        assert not m.upload(provider, "dutch-pool", "ean,first_day,brp", *pool)
    reported = [f"{x},2025-06-17 12:00,250,", f"{y},2025-06-17 12:05,80,", f"{x},2025-06-17 12:15,,280.5"]
    assert not m.upload(m.a, "dutch-energy", ENERGY, *reported)
    assert not m.upload(m.b, "dutch-energy", ENERGY, f"{z},2025-06-17 12:00,1100,", f"{z},2025-06-17 12:05,300,")
    tso.post("confirmations/send", day="2025-06-17")

    # A reported 330 kWh up and is paid for the 300 asked, at 90. It pays 20 for the 280.5 kWh down.
    [(confirmation, *amounts)] = a.get("confirmations", "id energy_eur capacity_eur")
    assert amounts == ["21.39", "3840.00"]
    assert a.get(f"confirmations/{confirmation}/quarters", "requested_kwh reported_kwh paid_kwh amount_eur") == [
        ("300.000", "330.000", "300.000", "27.00"),
        ("300.000", "280.500", "280.500", "-5.61"),
    ]
    # B reported 1,400 of its 1,500 kWh, and gets the quarter-hour's 90, not its own 60.
    assert b.get("confirmations", "energy_eur capacity_eur") == [("126.00", "600.00")]
    assert sorted(Api(one).get("brp-adjustments", "start adjustment_kwh")) == [
        ("2025-06-17T12:00:00+02:00", "-250.000"),
        ("2025-06-17T12:15:00+02:00", "280.500"),
    ]
    assert Api(two).get("brp-adjustments", "adjustment_kwh") == [("-1480.000",)]

    assert not m.upload(m.b, "dutch-energy", ENERGY, f"{z},2025-06-17 12:05,400,")
    tso.post("confirmations/send", day="2025-06-17")
    assert sorted(b.get("confirmations", "version energy_eur")) == [(1, "126.00"), (2, "135.00")]
    assert a.get("confirmations", "version") == [(1,)]
    assert Api(two).get("brp-adjustments", "adjustment_kwh") == [("-1580.000",)]

    portal = client_for(make.member("FSP", m.a.party))
    assert [row[-1] for row in rows(portal.get(f"/confirmations/{confirmation}/"))] == ["27.00", "-5.61"]
    assert rows(portal.get("/dutch-quarters/"))[0][2] == "90.00"
