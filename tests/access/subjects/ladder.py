"""The Belgian bid ladder: bids, their activation, simulation tests, bars and congestion zones."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from balancing.ladder.bidding import bids_in
from balancing.ladder.calling import activate, set_congestion_zone
from balancing.ladder.models import Bar, Bid, Call, CongestionZone, SimulationTest
from balancing.shared.units import MW
from foundation.calendar import day_of, format_quarter, quarter_of, quarters_of, start_of
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from tests.access.expectations import (
    ABOVE,
    EVERY_ROLE,
    FRPS,
    FSPS,
    REGULATORS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    form,
    one,
    open_form,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, PARTIES, named
from tests.balancing.ladder.documents import document, series
from tests.support import factories as make

NEEDS = ["agreements"]
# Volumes and prices are published. Whose they are is not.
SECRETS = {"bid:fsp<": f"fsp {ABOVE}", "bid:rival<": f"rival {ABOVE}", "congestion:tso<": ABOVE}
FIXED = ["bid-activation", "api-bid-activations-quarters"]
BUYERS = (*TSOS, *FRPS)


def build(m):
    """At any time of day, and for the next 30 minutes, `firm` can be activated and `open` can be bid for."""
    firm = quarter_of(m.now) + 3
    m.ladder_quarters = {"firm": firm, "open": firm + 6}
    m.ladder_points = first, second = [m.serve(m.connect(f"ladder{n}")).delivery_point.ean for n in range(2)]
    fsp, long_ago = m.party["fsp"], m.now - timedelta(days=400)

    def bid(reference, point, start, prices, **fields):
        span = {"first_quarter": start, "stop_quarter": start + len(prices), "prices": prices}
        usual = {"fsp": fsp, "direction": "up", "volume_w": MW, "longest": 2}
        return Bid.objects.create(reference=reference, points=[point], **span, **usual | fields)

    # Not through the operations, by which one FSP cannot be in a test and past it at once.
    with change(COMMAND_LINE, "Added bids"):
        SimulationTest.objects.create(fsp=fsp, start=long_ago, end=long_ago + timedelta(days=1), state="passed")
        m.simulation = SimulationTest.objects.create(fsp=fsp, start=start_of(firm), end=start_of(firm + 96))
        m.test_bid = bid("For the test", second, firm, [10], test=m.simulation)
        bid(named("bid:running"), first, firm - 1, [50, 60])
        m.firm_bid = bid(named("bid:fsp"), second, firm, [70])
        m.open_bid = bid("Later", second, firm + 6, [80])
        bid(named("bid:rival"), EAN["far"], firm, [-20], fsp=m.party["rival"], direction="down")
        days = {"first_day": long_ago.date(), "last_day": long_ago.date() + timedelta(days=29)}
        m.ladder_bar = Bar.objects.create(fsp=fsp, may_end_contract=False, **days)
    activate(**m.by("tso"), direction="up", start=firm - 1, volume_w=MW)
    m.bid_call = Call.objects.get()
    set_congestion_zone(**m.by("tso"), day=m.today, name=named("congestion:tso"), head_points=[first])


def expectations(m):
    firm, later = m.ladder_quarters["firm"], m.ladder_quarters["open"]
    watchers, own = (*FSPS, *WHOLE_MARKET), ("fsp", *WHOLE_MARKET)
    one_mw = {"on_page": {"volume_w": "1"}, "in_api": {"volume_mw": "1"}}
    then = {"start": format_quarter(firm)}

    yield from read("ladder-publication api-ladder-publication-list", EVERY_ROLE, query={"day": str(day_of(firm))})
    yield from read("ladder api-ladder-list", EVERY_ROLE, query=then)
    yield from form("activate-ladder", "api-ladder-activate", BUYERS, body=then | {"direction": "up"}, **one_mw)

    # A regional regulator may open these lists, and has no row in them.
    yield from read("bids bid-activations simulation-tests ladder-bars", (*FSPS, *BUYERS, *REGULATORS))
    yield from read("congestion-zones", (*BUYERS, *REGULATORS))
    yield from read("api-bids-list api-bid-activations-list api-simulation-tests-list api-ladder-bars-list", watchers)
    yield from show("bid api-bids-detail", one(m.firm_bid, own))
    point = m.ladder_points[0]
    bid = {"reference": "New", "direction": "up", "start": format_quarter(later), "end": format_quarter(later + 1)}
    bid |= {"prices": "90", "longest": 1, "points": point}
    yield from open_form("place-bid", "api-bids-place", FSPS, ("fsp",), row(), bid, **one_mw)
    xml = SimpleUploadedFile("bids.xml", document(series("New", point, later, mw=1), sender=PARTIES["fsp"]))
    yield from open_form("send-xml-bid", "api-bids-send-xml", FSPS, ("fsp",), row(), {"document": xml})
    yield from form("withdraw-bid", "api-bids-withdraw", ("fsp",), one(m.open_bid, own))

    call = one(m.bid_call, own)
    yield from show("bid-activation api-bid-activations-detail api-bid-activations-quarters", call)
    yield from form("acknowledge-bid-activation", "api-bid-activations-acknowledge", ("fsp",), call)
    yield from form("prolong-bid-activation", "api-bid-activations-prolong", BUYERS, call)

    test = one(m.simulation, own)
    yield from show("simulation-test api-simulation-tests-detail api-simulation-tests-bids", test)
    window = {"fsp": PARTIES["rival"], "start": format_quarter(later), "end": format_quarter(later + 96)}
    yield from form("set-simulation-test", "api-simulation-tests-set", BUYERS, body=window)
    yield from form("activate-simulation-test", "api-simulation-tests-activate", BUYERS, test, then, **one_mw)
    yield from form("revoke-simulation-test", "api-simulation-tests-revoke", BUYERS, test, WHY)
    yield from show("api-ladder-bars-detail", one(m.ladder_bar, own))

    yield from read("api-congestion-zones-list", WHOLE_MARKET)
    yield from show("api-congestion-zones-detail", one(CongestionZone.objects.earliest("pk"), WHOLE_MARKET))
    zone = {"day": str(m.today), "name": "New", "head_points": point}
    yield from form("set-congestion-zone", "api-congestion-zones-set", BUYERS, body=zone)


def grow(m, days):
    name, day = f"More {next(numbers)}", quarters_of(day_of(m.firm_bid.first_quarter))
    empty = next(at for at in day if not bids_in(range(at, at + 1)).exists())
    more = again(m.firm_bid, reference=name, points=[make.ean(next(numbers))])
    again(m.firm_bid, reference=f"{name}, elsewhen", first_quarter=empty, stop_quarter=empty + 1)
    again(m.test_bid, reference=f"{name}, in the test")
    again(m.bid_call, bid=more, activation=again(m.bid_call.activation, reference=name, withdrawn_at=m.now))
    again(m.simulation, state="failed")
    again(m.ladder_bar, first_day=days.lower, last_day=days.lower)
    again(CongestionZone.objects.earliest("pk"), day=days.lower)


def sound_files(m):
    start, end = (format_quarter(m.ladder_quarters["open"] + more) for more in (0, 1))
    first, second = m.ladder_points
    rows = (f"Sheet,up,{start},{end},1.0,80.5,{first},2", f"Later,down,{start},{end},1,-3,{second},1")
    return {"bids": ("fsp", "bid,direction,start,end,volume_mw,price,points,longest", *rows)}
