from django.urls import reverse

from balancing.ladder.bidding import withdraw_bid
from balancing.ladder.models import Bid, Call
from settlement.activations.changing import prolong_activation
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import FSP, RIVAL, TSO
from tests.support.months import api, as_
from tests.support.notices import at
from tests.support.portal import client_for, rows, texts

START, END = "2025-06-17T15:00:00+02:00", "2025-06-17T15:30:00+02:00"


def test_from_a_bid_to_its_payment_in_the_api(ladder, clock):
    fsp, tso, point = api("FSP", FSP), api("TSO", TSO), ladder.point()

    def post(client, path, **body):
        return client.post(f"/api/v1/{path}/", body, format="json")

    bid = {"reference": "A", "direction": "up", "start": START, "end": END, "longest": 2, "points": [point]}
    refused = post(fsp, "bids/place", **bid, volume_mw="10.1", prices=["80"])
    assert refused.status_code == 400
    assert "volume_mw" in refused.text
    placed = post(fsp, "bids/place", **bid, volume_mw=2.5, prices=[80, "100.10"])
    assert placed.status_code == 201
    assert placed.json().items() >= (bid | {"volume_mw": "2.5", "prices": ["80.00", "100.10"]}).items()

    clock("14:50")
    assert "2.5" in post(tso, "ladder/activate", direction="up", start=START, volume_mw="4").json()["detail"]
    [call] = fsp.get("/api/v1/bid-activations/").json()["results"]
    path = f"bid-activations/{call['id']}"
    assert post(fsp, f"{path}/acknowledge").json()["answered_at"] == "2025-06-17T14:50:00+02:00"
    prolonged = post(tso, f"{path}/prolong", volume_mw="2").json()
    assert (prolonged["ordered_mw"], prolonged["payment_eur"], prolonged["breach"]) == (["2.5", "2.0"], "100.05", None)
    quarters = fsp.get(f"/api/v1/{path}/quarters/").json()["results"]
    assert [(one["least_mw"], one["most_mw"]) for one in quarters] == [("0.75", "3.0"), ("1.5", "2.5")]


def test_from_a_bid_to_its_acknowledgement_in_the_portal(ladder, clock):
    fsp, tso = as_("FSP", FSP), as_("TSO", TSO)
    bid = {"reference": "A", "direction": "up", "start": "2025-06-17T15:00", "end": "2025-06-17T15:30", "longest": 2}
    bid |= {"volume_w": "2,5", "prices": "80; 100", "points": f"{ladder.point()}\r\n{ladder.point()}\r\n"}
    assert fsp.post(reverse("place-bid"), bid).url == reverse("bid", args=[Bid.objects.get().pk])

    clock("14:50")
    asked = {"direction": "up", "start": "2025-06-17T15:00", "volume_w": "1"}
    assert "Bids activated: 1" in tso.post(reverse("activate-ladder"), asked, follow=True).text
    key = Call.objects.get().pk
    page, todo = reverse("bid-activation", args=[key]), "Acknowledge the activation of bid A"
    assert todo in fsp.get("/").text
    assert "To be acknowledged by" in fsp.get(page).text
    assert reverse("prolong-bid-activation", args=[key]) in tso.get(page).text
    assert fsp.post(reverse("acknowledge-bid-activation", args=[key])).url == page
    assert "acknowledged by" not in fsp.get(page).text
    assert page in fsp.get(reverse("activation", args=[Call.objects.get().activation_id])).text


def test_a_bid_shows_its_prices_and_a_quarter_added_outside_the_ladder_is_said_to_be_unpaid(ladder, clock):
    fsp, bid = as_("FSP", FSP), ladder.bid(prices=[80, 80, 100], longest=3)
    page = fsp.get(reverse("bid", args=[bid.pk]))
    assert {"Volume (MW)", "17 Jun 2025, 15:00 \u2013 15:30"} <= set(texts(page, "//dt"))
    assert texts(page, "//dd")[-2:] == ["80.00 EUR/MWh", "100.00 EUR/MWh"]

    [call] = ladder.activate(1)
    url = reverse("bid-activation", args=[call.pk])
    assert "are not paid" not in fsp.get(url).text
    prolong_activation(actor=ladder.tso, activation=call.activation, end=at("15:30"), now=at("15:05"))
    assert "are not paid" in fsp.get(url).text
    assert Call.objects.get().payment_cents == 2000


def _fill(ladder):
    ladder.bid("Own cheap", 2, [40, 45])
    ladder.bid("Of the rival", 3, [90], by=ladder.rival)
    ladder.bid("Own dear", 1, [200])
    ladder.bid("Own down", 4, [-10], direction="down")
    ladder.bid("Rival down", 1, [25], direction="down", by=ladder.rival)
    withdraw_bid(actor=ladder.fsp, bid=ladder.bid("Gone", 5, [1]), now=at("13:00"))
    ladder.activate(2.5)
    ladder.activate(2, direction="down")


def test_volumes_and_prices_are_published_per_quarter(ladder, clock):
    _fill(ladder)
    published = api_for("supplier", make.party("supplier")).get("/api/v1/ladder-publication/").json()["results"]
    assert [list(row.values()) for row in published] == [
        [START, "6.0", "40.00", "2.5", "90.00", "5.0", "25.00", "2.0", "-10.00"],
        ["2025-06-17T15:15:00+02:00", "2.0", "45.00", "0.0", None, "0.0", None, "0.0", None],
    ]
    brp = client_for(make.member("BRP"))
    assert len(rows(brp.get(reverse("ladder-publication")))) == 2
    assert "No bids" in brp.get(reverse("ladder-publication"), {"day": "2025-06-18"}).text


def test_the_merit_order_names_a_bid_only_to_its_fsp_and_the_overseers(ladder, clock):
    _fill(ladder)
    clock("14:55")
    names = ["Own cheap", "Of the rival", "Own dear", "Rival down", "Own down"]
    rival, brp = ladder.rival.party.name, make.party("BRP").enterprise_number
    for viewer, known in [(("TSO", TSO), names), (("FSP", FSP), names[::2]), (("BRP", brp), [])]:
        listed, client = api(*viewer).get("/api/v1/ladder/"), as_(*viewer)
        assert [row["price"] for row in listed.json()["results"]] == ["40.00", "90.00", "200.00", "25.00", "-10.00"]
        export = client.get(reverse("ladder"), {"export": "csv"}).getvalue().decode()
        for text in (listed.text, client.get(reverse("ladder")).text, export):
            assert [name for name in names if name in text] == known
            assert (rival in text or RIVAL in text) is (viewer[0] == "TSO")


def test_the_chart_has_down_to_the_left_and_what_is_activated_on_top(ladder, clock):
    _fill(ladder)
    page = as_("TSO", TSO).get(reverse("ladder"), {"start": START})
    boxes = "//main//svg[@role='img']/rect[title]"
    said = texts(page, boxes)
    assert said[:4] == [f"{mw} MW, {price}.00 EUR/MWh" for mw, price in ((2.0, 40), (2.0, 40), (3.0, 90), (0.5, 90))]
    left, wide = (list(map(float, texts(page, f"{boxes}/@{name}"))) for name in ("x", "width"))
    assert len(said) == 9
    assert max(left[5:]) < left[0] < left[2] < left[4]
    assert round(wide[2] / wide[3]) == 6
