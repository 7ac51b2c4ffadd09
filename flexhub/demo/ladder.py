"""Two FSPs on the bid ladder, activated for the next quarter-hour, and a third that is about to be tested."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal

from django.utils.translation import gettext_noop

from balancing.ladder import rules
from balancing.ladder.bidding import place_bid
from balancing.ladder.calling import acknowledge, activate, ladder
from balancing.ladder.control import open_test
from balancing.ladder.models import Call, SimulationTest, Verdict
from balancing.shared.declaring import is_on
from balancing.shared.units import MW, TENTH, gate
from flexhub.demo.acting import acting_for
from flexhub.invented.parties import HOME_FSP, INDUSTRIAL_FSP, INTEGRATED_FSP, TSO
from foundation.calendar import DAY, first_quarter, quarter_of, quarters_of, start_of
from onboarding.services.limits.allowance import allowed_power
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Service
from registry.terms import Product

# Each FSP's bids of a day, with their price outside the peak hours.
_BIDS = {
    INDUSTRIAL_FSP: [("up", 95), ("down", 35), ("up", 180), ("down", -40), ("up", 420)],
    INTEGRATED_FSP: [("up", 130), ("down", 10), ("up", 265)],
}
_PEAK_HOURS, _PEAK_EXTRA = (7, 8, 17, 18, 19), 25


def after_settling(*, today: date, now: datetime) -> None:
    if not is_on("ladder"):
        return
    tso, fsps = acting_for(TSO), {company: acting_for(company) for company in _BIDS}
    for company, fsp in fsps.items():
        assert fsp.party
        # Before the demo's months, so there is no activation to show for it.
        window = {"start": gate(today - 201 * DAY, 12), "end": gate(today - 199 * DAY, 6)}
        with change(tso, gettext_noop("Set a simulation test")):
            SimulationTest.objects.create(fsp=fsp.party, state=Verdict.PASSED, **window)
        for day in (today, today + DAY):
            if rules.opens_at(first_quarter(day)) <= now:
                _bid(fsp, day, _BIDS[company])

    coming = quarter_of(now) + 1
    if offered := [rung.bid.volume_w for rung in ladder(coming, "up", now) if not rung.passed_over]:
        # The cheapest bid whole, and half of the next.
        wanted = offered[0] + sum(offered[1:2]) // 2 // TENTH * TENTH
        activate(actor=tso, direction="up", start=coming, volume_w=wanted, now=now)
    for fsp in fsps.values():
        for call in Call.visible_to(fsp):
            acknowledge(actor=fsp, call=call, now=now)

    newcomer = acting_for(HOME_FSP).party
    assert newcomer
    open_test(
        actor=tso, fsp=newcomer, start=first_quarter(today + DAY), end=first_quarter(today + 2 * DAY) + 48, now=now
    )


def _bid(fsp: Actor, day: date, bids: list[tuple[str, int]]) -> None:
    """For the whole day, as placed when its gate opened."""
    assert fsp.party
    quarters = quarters_of(day)
    pool = Service.objects.filter(fsp=fsp.party, product=Product.MFRR, period__contains=day)
    large = pool.filter(max_up_w__gte=MW // 5).order_by("-max_up_w", "pk")
    eans = list(large.values_list("delivery_point__ean", flat=True))
    allowance = allowed_power(fsp.party.pk, Product.MFRR, eans, quarters)
    allowed = {"up": allowance.up_w.min(axis=1).tolist(), "down": allowance.down_w.min(axis=1).tolist()}
    unused = iter(range(len(eans)))
    for number, (direction, price) in enumerate(bids, 1):
        places = _enough(unused, allowed[direction])
        if (watts := sum(allowed[direction][place] for place in places) // TENTH * TENTH) >= MW:
            place_bid(
                actor=fsp,
                reference=f"{fsp.party.name[:3].upper()}-{day:%y%m%d}-{direction}-{number}",
                direction=direction,
                start=quarters.start,
                end=quarters.stop,
                volume_w=watts,
                prices=[Decimal(price + _PEAK_EXTRA * (start_of(at).hour in _PEAK_HOURS)) for at in quarters],
                points=[eans[place] for place in places],
                longest=rules.LONGEST,
                now=rules.opens_at(quarters.start),
            )


def _enough(unused: Iterator[int], allowed: list[int]) -> list[int]:
    """The next points that together make a bid."""
    places = []
    for place in unused:
        places.append(place)
        if sum(allowed[one] for one in places) >= MW:
            break
    return places
