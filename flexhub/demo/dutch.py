"""Three providers qualify and win capacity. Yesterday evening they were dispatched, and they have been paid."""

import math
import tempfile
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

from balancing.dutch import capacity, rules, uploading
from balancing.dutch.bidding import bid_energy
from balancing.dutch.confirming import confirm_day
from balancing.dutch.dispatching import send_signal
from balancing.dutch.models import Auction
from balancing.dutch.qualifying import qualify, setpoints_of
from balancing.shared.declaring import is_on
from balancing.shared.units import MW, gate
from flexhub.demo.acting import acting_for
from flexhub.invented.parties import BRP_OF, FSPS, TSO
from foundation.calendar import DAY, quarter_of, quarters_of, start_of
from foundation.identifiers import with_check_digit
from foundation.problems import Problems
from foundation.steps import STEPS_PER_MINUTE, STEPS_PER_QUARTER, moment_of
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.uploads.kinds import Job, Kind

_NEED = {"afrr_up_mw": 60, "total_up_mw": 90, "afrr_down_mw": 45, "total_down_mw": 45}
# For each provider: name, product, direction, MW and price.
_CAPACITY = [
    [
        ("Batteries up", "aFRR", "up", 40, "9.50"),
        ("Batteries down", "aFRR", "down", 30, "6.20"),
        ("Cold stores", "mFRR", "up", 20, "5.10"),
    ],
    [("Home batteries up", "aFRR", "up", 10, "14.00"), ("Home batteries down", "aFRR", "down", 15, "5.80")],
    [
        ("Turbine up", "aFRR", "up", 25, "11.25"),
        ("Turbine down", "aFRR", "down", 25, "8.90"),
        ("Standby engines", "mFRR", "up", 30, "3.40"),
    ],
]
# For each provider: its object, MW, ramp, and the prices up and down.
_ENERGY = [("Batteries", 40, 100, 112, 58), ("Home batteries", 15, 60, 148, 41), ("Turbine", 30, 20, 189, -12)]
_SLOT = 5 * STEPS_PER_MINUTE


def after_settling(*, today: date, now: datetime) -> None:
    if not is_on("dutch"):
        return
    tso, providers, day = acting_for(TSO), [acting_for(company) for company in FSPS], today - DAY
    _qualify(tso, providers, day - 2 * DAY)
    auction = _auction(tso, providers, day)
    for number, provider in enumerate(providers):
        _bid_energy(provider, number, day)
    handed_over = gate(day - DAY, 16)
    taker = _party(providers[1])
    capacity.offer_transfer(actor=providers[2], auction=auction, taker=taker, direction="up", mw=5, now=handed_over)
    capacity.accept_transfer(actor=providers[1], transfer=auction.transfers.get(), now=handed_over)

    evening = range(first := quarter_of(gate(day, 18)), first + 8)
    prices = (f"{start_of(quarter).isoformat()},{96 - 2 * (quarter - first)}" for quarter in evening)
    _upload(tso, uploading.MARKET_PRICES, now, "start,day_ahead_price", prices)
    send_signal(actor=tso, start=start_of(first), imbalance_w=_evening(len(evening)), now=now)
    for number, provider in enumerate(providers):
        _report(provider, number, day, evening, now)
    confirm_day(actor=tso, day=day, now=now)
    # One that is still open, whatever the time of day.
    capacity.announce_auction(actor=tso, day=today + 2 * DAY, now=now, **_NEED)


def _party(actor: Actor) -> Party:
    assert actor.party
    return actor.party


def _qualify(tso: Actor, providers: list[Actor], day: date) -> None:
    """The test calls every bid twice in each direction."""
    for number, provider in enumerate(providers):
        qualify(actor=tso, fsp=_party(provider), now=gate(day - DAY, 8))
        _bid_energy(provider, number, day)
    signal = [mw * MW for mw in (-80, 0, 80, 0) * 2 for _step in range(2 * STEPS_PER_MINUTE)]
    send_signal(actor=tso, start=gate(day, 10), imbalance_w=signal, now=gate(day, 11))
    for provider in providers:
        qualify(actor=tso, fsp=_party(provider), test_day=day, faultless=True, now=gate(day + DAY, 7))


def _auction(tso: Actor, providers: list[Actor], day: date) -> Auction:
    now = gate(day - DAY, 8)
    auction = capacity.announce_auction(actor=tso, day=day, now=now, **_NEED)
    for provider, bids in zip(providers, _CAPACITY, strict=True):
        for name, product, direction, mw, price in bids:
            capacity.bid_capacity(
                actor=provider,
                auction=auction,
                reference=name,
                product=product,
                direction=direction,
                mw=mw,
                price=Decimal(price),
                now=now,
            )
    capacity.hold_auction(actor=tso, auction=auction, now=rules.auction_at(day))
    return auction


def _bid_energy(provider: Actor, number: int, day: date) -> None:
    quarters, (name, mw, ramp, *prices) = quarters_of(day), _ENERGY[number]
    for direction, price in zip(("up", "down"), prices, strict=True):
        bid_energy(
            actor=provider,
            reference=name,
            direction=direction,
            start=quarters.start,
            end=quarters.stop,
            mw=mw,
            prices=[price + Decimal(quarter * (number + 3) % 11) / 2 for quarter in quarters],
            ramp=ramp,
            object_name=name,
            now=gate(day - DAY, 14),
        )


def _evening(quarters: int) -> list[int]:
    """It swings both ways, a plant trips for six minutes, and it ends in balance."""
    steps = quarters * STEPS_PER_QUARTER - _SLOT
    swing = [38 * math.sin(step / 130) + 14 * math.sin(step / 37) + 3 * math.sin(step / 5) for step in range(steps)]
    return [round(10 * mw) * MW // 10 - 110 * MW * (820 <= step < 910) for step, mw in enumerate(swing)] + [0] * _SLOT


def _report(provider: Actor, number: int, day: date, quarters: range, now: datetime) -> None:
    """The first delivers a little more than was asked, and the last a little less."""
    ean, share = with_check_digit(f"87199999{number + 1:09}"), (102, 100, 94)[number]
    _upload(provider, uploading.POOL, now, "ean,first_day,brp", [f"{ean},{day},{BRP_OF[FSPS[number]].number}"])
    asked, lines = [setpoints_of(_party(provider).pk, quarters, way) for way in ("up", "down")], []
    for at in range(0, len(asked[0]), _SLOT):
        up, down = (rules.requested_wh(mw[at : at + _SLOT]) * share // 100_000 for mw in asked)
        lines.append(f"{ean},{moment_of(quarters.start * STEPS_PER_QUARTER + at).isoformat()},{up},{down}")
    _upload(provider, uploading.ENERGY, now, "ean,start,up_kwh,down_kwh", lines)


def _upload(actor: Actor, kind: Kind, now: datetime, header: str, lines: Iterable[str]) -> None:
    """At once, since the next step cannot wait for a worker."""
    with tempfile.TemporaryDirectory() as folder, change(actor, kind.action):
        (path := Path(folder) / f"{kind.name}.csv").write_text("\n".join([header, *lines, ""]))
        kind.store(Job(actor, path, path.name, False, problems := Problems(), lambda _done, _total: None, lambda: now))
        problems.refuse_if_any()
