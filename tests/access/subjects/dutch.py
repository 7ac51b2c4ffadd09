"""Dutch aFRR. Its gates lie days away, or are chosen by the time of day, so that none passes during the tests."""

from datetime import timedelta
from decimal import Decimal

from balancing.dutch import rules
from balancing.dutch.confirming import confirm_day
from balancing.dutch.dispatching import send_signal
from balancing.dutch.models import (
    Adjustment,
    Auction,
    CapacityBid,
    Confirmation,
    DutchQualification,
    EnergyBid,
    PoolPoint,
    ReportedEnergy,
    Transfer,
)
from foundation.calendar import DAY, QUARTER, first_quarter, quarters_of, start_of
from foundation.steps import STEP
from registry.audit.recording import change
from tests.access.expectations import (
    ABOVE,
    BRPS,
    FRPS,
    FSPS,
    REGULATORS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    Expected,
    form,
    one,
    post,
    read,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import PARTIES, named
from tests.support import factories as make

# For the sanction that keeps the FSP out of the next auction.
NEEDS = ["notices"]
BUYERS = (*TSOS, *FRPS)
POINT = make.ean(7_900_001)
NEED = {"afrr_up_mw": 10, "total_up_mw": 10, "afrr_down_mw": 0, "total_down_mw": 0}
SECRETS = {
    "dutch:fsp-energy< dutch:fsp-capacity<": f"fsp {ABOVE}",
    "dutch:rival-energy< dutch:rival-capacity<": f"rival {ABOVE}",
}
FIXED = [
    *("dutch-quarters", "api-dutch-quarters-list", "dutch-setpoints", "api-dutch-setpoints-list"),
    *("api-auctions-outcome", "api-auctions-obligations", "confirmation", "api-confirmations-quarters"),
]


def _held(m, day, *winners):
    """Not by the operation, which would serve the FSP's sanction."""
    auction = Auction.objects.create(day=day, held_at=m.now, **NEED)
    for name in winners:
        bid = {"product": "aFRR", "direction": "up", "mw": 5, "price": Decimal(7), "awarded": True}
        CapacityBid.objects.create(auction=auction, fsp=m.party[name], reference=named(f"dutch:{name}-capacity"), **bid)
    return auction


def build(m):
    fsp, day = m.party["fsp"], m.today - 3 * DAY
    m.dutch_day, quarter = day, first_quarter(day)
    with change(m.actor("tso"), "Prepared Dutch aFRR"):
        for name in FSPS:
            days = {"first_day": day, "last_day": m.today + 100 * DAY}
            DutchQualification.objects.create(fsp=m.party[name], contracted=True, **days)
            bid = {"direction": "up", "mw": 5, "price": Decimal(60), "ramp": 100}
            EnergyBid.objects.create(fsp=m.party[name], quarter=quarter, reference=named(f"dutch:{name}-energy"), **bid)
        m.closed_auction = Auction.objects.create(day=m.today - 2 * DAY, **NEED)
        m.unfilled_auction = _held(m, m.today + DAY * (m.now >= rules.bids_due_at(m.today + DAY)), "rival")
        m.held_auction = _held(m, m.today + 3 * DAY, *FSPS)
        m.open_auction = Auction.objects.create(day=m.today + 4 * DAY, **NEED)
        m.obligation_transfer = Transfer.objects.create(
            auction=m.held_auction, fsp=fsp, taker=m.party["rival"], direction="up", mw=2
        )
        m.pool_point = PoolPoint.objects.create(fsp=fsp, ean=POINT, first_day=day, brp=m.party["brp_a"])
        zeros = [0] * 3 * len(quarters_of(day))
        for reported in (day, day + DAY):
            ReportedEnergy.objects.create(fsp=fsp, day=reported, ean=POINT, up=[9000, *zeros[1:]], down=zeros)
    send_signal(**m.by("tso"), start=start_of(quarter), imbalance_w=[-4_000_000] * 10 + [0] * 10)
    confirm_day(**m.by("tso"), day=day)


def _bid_period(m):
    start = start_of(first_quarter(m.today + 3 * DAY))
    return {"start": start.isoformat(), "end": (start + QUARTER).isoformat()}


def expectations(m):
    watchers, own, fsp = (*FSPS, *BUYERS, *REGULATORS), ("fsp", *WHOLE_MARKET), m.party["fsp"]
    lists = "dutch-qualifications auctions obligation-transfers energy-bids dutch-setpoints pool-points confirmations"
    yield from read(" ".join(f"{name} api-{name}-list" for name in lists.split()), watchers)
    yield from read("dutch-quarters api-dutch-quarters-list", (*watchers, *BRPS))
    yield from read("brp-adjustments api-brp-adjustments-list", (*BRPS, *BUYERS, *REGULATORS))

    qualification = one(DutchQualification.objects.filter(fsp=fsp).earliest("pk"), own)
    yield from show("dutch-qualification api-dutch-qualifications-detail", qualification)
    yield from form("grant-dutch-qualification", "api-dutch-qualifications-grant", BUYERS, body={"fsp": PARTIES["fsp"]})
    yield from form("end-dutch-qualification", "api-dutch-qualifications-end", BUYERS, qualification, WHY)
    yield from _auctions(m)

    bid = {"reference": "New", "direction": "up", "mw": "5", "prices": "60", "ramp": "20"} | _bid_period(m)
    yield from form("place-energy-bid", "api-energy-bids-place", FSPS, body=bid)
    yield from show("api-energy-bids-detail", one(EnergyBid.objects.filter(fsp=fsp).earliest("pk"), own))
    yield from form(
        *("send-signal-dutch-quarters", "api-dutch-quarters-send-signal", BUYERS),
        body={"start": (m.now - timedelta(hours=1)).isoformat()},
        on_page={"imbalance_w": "-5\n-6"},
        in_api={"imbalance_mw": [-5, -6]},
    )
    yield from form(
        *("set-incident-limit-dutch-quarters", "api-dutch-quarters-set-incident-limit", BUYERS),
        on_page={"limit_w": "50"},
        in_api={"limit_mw": 50},
    )

    yield from show("api-pool-points-detail", one(m.pool_point, own))
    confirmation = one(Confirmation.objects.filter(fsp=fsp).earliest("pk"), own)
    yield from show("confirmation api-confirmations-detail api-confirmations-quarters", confirmation)
    yield from form("send-confirmation", "api-confirmations-send", BUYERS, body={"day": str(m.dutch_day + DAY)})
    yield from show("api-brp-adjustments-detail", one(Adjustment.objects.earliest("pk"), ("brp", *WHOLE_MARKET)))


def _auctions(m):
    bidders = (*FSPS, *WHOLE_MARKET)
    held, still_open = one(m.held_auction, bidders), one(m.open_auction, bidders)
    yield from show("auction api-auctions-detail api-auctions-outcome api-auctions-bids api-auctions-obligations", held)
    yield from form("announce-auction", "api-auctions-announce", BUYERS, body=NEED | {"day": str(m.today + 5 * DAY)})
    yield from form("hold-auction", "api-auctions-hold", BUYERS, one(m.closed_auction, bidders))
    yield from form("fill-auction", "api-auctions-fill", BUYERS, one(m.unfilled_auction, bidders))

    bid = {"reference": "New", "direction": "up", "product": "aFRR", "mw": "5", "price": "7.50"}
    yield Expected("bid-auction", "GET", FSPS, still_open, changes=True)
    yield from post("bid-auction api-auctions-bid", ("rival",), still_open, bid, told=FSPS)
    to_rival = {"taker": PARTIES["rival"], "direction": "up", "mw": "1"}
    yield Expected("transfer-auction", "GET", FSPS, held, changes=True)
    yield from post("transfer-auction api-auctions-transfer", ("fsp",), held, to_rival, told=FSPS)

    transfer = one(m.obligation_transfer, bidders)
    yield from show("obligation-transfer api-obligation-transfers-detail", transfer)
    yield Expected("accept-obligation-transfer", "GET", FSPS, transfer, changes=True)
    yield from post("accept-obligation-transfer api-obligation-transfers-accept", ("rival",), transfer)


def grow(m, days):
    fsp, name = m.party["fsp"], f"More {next(numbers)}"
    again(DutchQualification.objects.filter(fsp=fsp).earliest("pk"))
    again(m.obligation_transfer, auction=again(m.held_auction, day=days.lower))
    again(m.held_auction.bids.filter(fsp=fsp).earliest("pk"), reference=name)
    again(EnergyBid.objects.filter(fsp=fsp).earliest("pk"), reference=name)
    again(m.pool_point, first_day=days.lower)
    again(Confirmation.objects.filter(fsp=fsp).earliest("pk"), day=days.lower)
    again(Adjustment.objects.earliest("pk"), quarter=first_quarter(days.lower))


def sound_files(m):
    period, earlier = ",".join(_bid_period(m).values()), m.now.replace(microsecond=0) - timedelta(hours=1)
    slots = [start_of(first_quarter(m.dutch_day)) + timedelta(minutes=minutes) for minutes in (0, 5)]
    return {
        "dutch-bids": (
            "fsp",
            "bid,direction,start,end,mw,price,ramp,object",
            f"A,up,{period},5,60.5,20,Battery",
            f"A,down,{period},2,-4,100,Battery",
        ),
        "dutch-signal": (
            "tso",
            "time,imbalance_mw",
            f"{earlier.isoformat()},-12.5",
            f"{(earlier + STEP).isoformat()},3",
        ),
        "dutch-prices": (
            "tso",
            "start,day_ahead_price,mfrr_up_price,mfrr_down_price",
            f"{slots[0].isoformat()},80.5,300,",
            f"{(slots[0] + QUARTER).isoformat()},-4,,-20",
        ),
        "dutch-pool": (
            "fsp",
            "ean,first_day,brp",
            f"{POINT},{m.today},{PARTIES['brp_b']}",
            f"{POINT},{m.today + 9 * DAY},",
        ),
        "dutch-energy": (
            "fsp",
            "ean,start,up_kwh,down_kwh",
            f"{POINT},{slots[0].isoformat()},12.5,0",
            f"{POINT},{slots[1].isoformat()},,3",
        ),
    }
