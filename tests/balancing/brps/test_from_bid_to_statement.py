"""A site takes 5 MW, of which its BRP has bought 4.5. Its FSP is called to take 2 MW off for one quarter-hour."""

from decimal import Decimal

import pytest
from django.db import transaction

from balancing.brps import documents
from balancing.ladder.bidding import place_bid
from balancing.ladder.calling import acknowledge, activate
from balancing.ladder.models import Call, SimulationTest
from balancing.shared.units import MW
from foundation.calendar import format_quarter, quarters_of
from foundation.problems import Refused
from registry.audit.recording import change
from tests.balancing.brps.support import JUNE, TUESDAY, Grid, priced, send, stored
from tests.support.market import BRP_A, BRP_B, BRP_FSP, DSO, FSP, TSO, Market, q
from tests.support.notices import acting, at, notify
from tests.support.portal import csv_rows
from tests.support.revisions import calculated, publish

pytestmark = pytest.mark.django_db
CALLED = q("2025-06-17 15:00")


def measure(point, dip_kw):
    """The DSO sends the same values as meter data and as the BRP's allocation."""
    values = [(format_quarter(one), 5000 - dip_kw * (one == CALLED)) for one in quarters_of(TUESDAY)]
    dso = acting("DSO", DSO)
    meter = (f"{point},{start},{kw}" for start, kw in values)
    stored(dso, "meter-data", "ean,start,net_kw", *meter, now=at("2025-07-02 09:00"))
    stored(
        dso,
        "brp-allocations",
        "brp,start,injection_kw,offtake_kw",
        *(f"{BRP_A},{start},0,{kw}" for start, kw in values),
    )


def call(point):
    fsp, tso = acting("FSP", FSP), acting("TSO", TSO)
    with change(tso, "Passed a simulation test"):
        window = {"start": at("2025-06-02 00:00"), "end": at("2025-06-03 00:00")}
        SimulationTest.objects.create(fsp=fsp.party, state="passed", **window)
    offer = {"direction": "up", "start": CALLED, "end": CALLED + 1, "prices": [Decimal(180)], "points": [point]}
    place_bid(actor=fsp, reference="B1", volume_w=3 * MW, now=at("09:00"), **offer)
    activate(actor=tso, direction="up", start=CALLED, volume_w=2 * MW, now=at("14:50"))
    called = Call.objects.get()
    acknowledge(actor=fsp, call=called, now=at("14:51"))
    notify(fsp, called.activation, "final", {point: 2000}, "15:16")


def column(statement, name):
    header, *rows = csv_rows(documents.as_csv(statement))
    return [Decimal(row[header.index(name)]) for row in rows]


@pytest.mark.parametrize(("dip_kw", "source_gains_kw", "fsp_short_kw"), [(2000, 0, 0), (1500, 0, 500), (2400, 400, 0)])
def test_an_activation_leaves_the_brp_source_as_it_was_unless_it_over_delivers(dip_kw, source_gains_kw, fsp_short_kw):
    market = Market()
    point = market.point(brp=BRP_A)
    market.add("contracts", kind="fsp-frp", fsp=FSP, counterparty=TSO, product="mFRR")
    market.load()
    grid = Grid(acting("TSO", TSO))
    source, of_fsp, seller = (grid.brp(acting("BRP", number).party) for number in (BRP_A, BRP_FSP, BRP_B))
    send(seller, "sell", 4.5, source)
    send(source, "buy", 4.5, seller)
    priced(JUNE, price=200)
    with transaction.atomic():
        measure(point, 0)
        quiet = grid.bill()[source.party]
        undisturbed = column(quiet, "imbalance_kw")
        transaction.set_rollback(True)
    assert quiet.amount_cents == 240_000

    call(point)
    measure(point, dip_kw)
    run = calculated()
    with pytest.raises(Refused, match="not published"):
        grid.bill()
    publish(run)
    statements = grid.bill()

    def only_when_called(kw):
        return [kw * (quarter == CALLED) for quarter in JUNE.quarters]

    own, fsps = statements[source.party], statements[of_fsp.party]
    assert column(own, "correction_kw") == only_when_called(-min(dip_kw, 2000))
    gained = [kw - before for kw, before in zip(column(own, "imbalance_kw"), undisturbed, strict=True)]
    assert gained == only_when_called(source_gains_kw)
    assert column(fsps, "imbalance_kw") == only_when_called(-fsp_short_kw)
    # A kW for a quarter-hour is 5 cents.
    assert (own.amount_cents, fsps.amount_cents) == (quiet.amount_cents - 5 * source_gains_kw, 5 * fsp_short_kw)
