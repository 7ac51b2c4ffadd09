"""Bids with new prices in each quarter-hour, and a signal that wanders, with a jump now and then."""

import sys
from datetime import date
from decimal import Decimal

import numpy as np
from django.utils import timezone

from balancing.dutch.dispatching import send_signal
from balancing.dutch.models import DutchQualification, DutchQuarter, EnergyBid, Setpoints
from balancing.dutch.queries import market_day
from balancing.shared.units import MW
from benchmarks.timing import timed, write_heading
from foundation.calendar import quarters_of, start_of
from foundation.identifiers import enterprise_number_from
from foundation.steps import STEPS_PER_QUARTER
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Party
from registry.terms import Role

DAY = date(2025, 6, 17)
PROVIDERS, TARGET_SECONDS = 25, 60


def run(size: int, count: int) -> None:
    random, quarters = np.random.default_rng(1), quarters_of(DAY)[:count]
    with change(COMMAND_LINE, "Made the market"):
        tso = Actor(Role.TSO, _party(0, Role.TSO))
        offered_mw = _offer(size, quarters, random)
    steps = count * STEPS_PER_QUARTER
    jumps = random.normal(0, 0.2, steps) * (random.random(steps) < 0.002)
    shares = 0.8 * np.sin(np.arange(steps) / 700 + 1 + (random.normal(0, 0.003, steps) + jumps).cumsum())
    signal = (shares * offered_mw * MW).astype(np.int64).tolist()
    write_heading()
    with timed("Dispatch, store and price", steps) as spent:
        send_signal(actor=tso, start=start_of(quarters[0]), imbalance_w=signal, now=timezone.now())
        market_day(tso, DAY)
    stored = [watts for row in DutchQuarter.objects.order_by("quarter") for watts in row.imbalance_w]
    if stored != signal or Setpoints.objects.values("quarter").distinct().count() != count:
        sys.exit("Not every step was dispatched.")
    verdict = "met" if spent.wall < TARGET_SECONDS else "missed"
    sys.stdout.write(f"{size} bids, {steps} steps: {spent.wall:.1f} s, under {TARGET_SECONDS}  {verdict}\n")


def _party(number: int, role: Role) -> Party:
    named = {"enterprise_number": enterprise_number_from(f"097{number:05}"), "name": f"Party {number}"}
    return Party.objects.create(roles=[str(role)], **named)


def _offer(size: int, quarters: range, random: np.random.Generator) -> int:
    """Gives the MW on offer in one direction. A tenth of the bids are paired."""
    fsps = [_party(number, Role.FSP) for number in range(1, PROVIDERS + 1)]
    for fsp in fsps:
        DutchQualification.objects.create(fsp=fsp, first_day=DAY, last_day=DAY, contracted=False)
    sizes, ramps = random.integers(1, 20, size).tolist(), random.integers(20, 101, size).tolist()
    for quarter in quarters:
        EnergyBid.objects.bulk_create(
            EnergyBid(
                fsp=fsps[number // 2 % PROVIDERS],
                quarter=quarter,
                reference=f"B{number}",
                direction="down" if number % 2 else "up",
                mw=sizes[number],
                price=Decimal(cents).scaleb(-2),
                ramp=ramps[number],
                object_name=f"O{number // 2}" if number % 20 < 2 else "",
            )
            for number, cents in enumerate(random.integers(-5_000, 50_000, size).tolist())
        )
    return int(sum(sizes)) // 2
