"""Energy bids."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.dutch import rules
from balancing.dutch.capacity import ON_BEHALF, trim_bids_on_behalf
from balancing.dutch.models import LOCK, EnergyBid
from balancing.dutch.qualifying import check_qualified
from balancing.shared.access import own_party
from foundation.calendar import day_of, start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.audit.recording import change
from registry.terms import Role

# Our choice.
FURTHEST = timedelta(days=7)


def bid_energy(
    *,
    actor: Actor,
    reference: str,
    direction: str,
    start: int,
    end: int,
    mw: int,
    prices: Sequence[Decimal],
    now: datetime,
    ramp: int = 20,
    object_name: str = "",
) -> None:
    """It takes the place of the provider's bid of that name and direction in these quarter-hours."""
    fsp, reference = own_party(actor, Role.FSP), one_line(reference)
    if end <= start or day_of(start) != day_of(end - 1):
        raise Refused(_("The end must lie after the start, on the same day."), field="end")
    if len(prices) not in (1, end - start):
        raise Refused(_("Give one price, or one for each of the %d quarter-hours.") % (end - start), field="prices")
    if not all(rules.is_an_energy_bid(mw, price) for price in prices):
        raise Refused(_("An energy bid is 1 to 999 MW, or 0 MW at a price of 0."), field="mw")
    if ramp not in rules.RAMPS:
        raise Refused(_("The ramp is 20 to 100 percent a minute."), field="ramp")
    if reference.startswith(f"{ON_BEHALF} "):
        raise Refused(_("Names that begin with “TSO” are for the bids that it makes."), field="reference")
    check_qualified(fsp, day_of(start))
    with change(actor, gettext_noop("Placed a bid")):
        lock(LOCK)
        held = defaultdict(list)
        for bid in EnergyBid.objects.filter(fsp=fsp, quarter__range=(start, end - 1)):
            held[bid.quarter].append(bid)
        changed = []
        for quarter, price in zip(range(start, end), list(prices) * ((end - start) // len(prices)), strict=True):
            values = {"mw": mw, "price": price, "ramp": ramp, "object_name": one_line(object_name)}
            old = next((bid for bid in held[quarter] if (bid.reference, bid.direction) == (reference, direction)), None)
            if old and all(getattr(old, name) == value for name, value in values.items()):
                continue
            if not rules.closes_at(quarter) - FURTHEST <= now < rules.closes_at(quarter):
                words = {"start": formats.moment(start_of(quarter)), "firm": formats.moment(rules.closes_at(quarter))}
                words["opens"] = formats.moment(rules.closes_at(quarter) - FURTHEST)
                raise Refused(
                    _("Bids for %(start)s can be placed or changed from %(opens)s until %(firm)s.") % words,
                    field="start",
                )
            if rules.too_many_small([mw, *(bid.mw for bid in held[quarter] if bid is not old and not bid.on_behalf)]):
                raise Refused(_("A provider has at most three bids under 4 MW in a quarter-hour."), field="mw")
            changed.append(EnergyBid(fsp=fsp, quarter=quarter, reference=reference, direction=direction, **values))
        key = ["fsp", "quarter", "reference", "direction"]
        EnergyBid.objects.bulk_create(changed, update_conflicts=True, unique_fields=key, update_fields=list(values))
        if filled := [bid.quarter for bid in changed if any(other.on_behalf for other in held[bid.quarter])]:
            trim_bids_on_behalf(fsp, direction, filled)
