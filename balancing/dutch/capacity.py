"""The daily auction, and the obligations that follow from it."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Sum
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.dutch import rules
from balancing.dutch.auction import Offer, award
from balancing.dutch.models import LOCK, Auction, CapacityBid, DutchQuarter, EnergyBid, Transfer
from balancing.dutch.qualifying import check_qualified, qualified_on
from balancing.shared.access import BUYERS, own_party
from balancing.shared.fields import DIRECTIONS
from foundation.calendar import day_of, quarters_of, start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.notices.sanctions import out_of_auction, sit_out, unserved

# Our choice, per provider and auction.
MOST_BIDS = 200
ON_BEHALF = "TSO"


def _name(auction: Auction) -> str:
    return f"aFRR {auction.day}"


def _before(moment: datetime, now: datetime, field: str = "") -> None:
    if now >= moment:
        raise Refused(_("This was possible until %s.") % formats.moment(moment), field=field)


def _from(moment: datetime, now: datetime) -> None:
    if now < moment:
        raise Refused(_("This is possible from %s.") % formats.moment(moment))


def _tell(fsp: Party, auction: Auction, title: Any) -> None:
    notify(fsp, Role.FSP, title, path=reverse("auction", args=[auction.pk]))


def announce_auction(*, actor: Actor, day: date, now: datetime, **needs: int) -> Auction:
    """Until it closes, announcing it again changes what it buys."""
    actor.must_be(*BUYERS)
    _before(rules.auction_at(day), now, "day")
    for way in DIRECTIONS:
        if needs[f"total_{way}_mw"] < needs[f"afrr_{way}_mw"]:
            raise Refused(_("The total includes the aFRR minimum."), field=f"total_{way}_mw")
    with change(actor, gettext_noop("Announced an auction")):
        return Auction.objects.update_or_create(day=day, defaults=needs)[0]


def bid_capacity(
    *,
    actor: Actor,
    auction: Auction,
    reference: str,
    product: str,
    direction: str,
    mw: int,
    price: Decimal,
    now: datetime,
) -> None:
    """It takes the place of the provider's bid of that name. Zero MW withdraws it."""
    fsp = own_party(actor, Role.FSP)
    _before(rules.auction_at(auction.day), now)
    check_qualified(fsp, auction.day, contracted=True)
    if fsp.pk in out_of_auction(_name(auction), closes_at=now):
        raise Refused(_("After three late or missing notices, you are out of the next auction."))
    with change(actor, gettext_noop("Placed a bid")):
        lock(LOCK)
        # It may have been held while this bid waited for the lock.
        if not Auction.objects.filter(pk=auction.pk, held_at=None).exists():
            raise Refused(_("This auction has been held."))
        own, reference = auction.bids.filter(fsp=fsp), one_line(reference)
        if not mw:
            own.filter(reference=reference).delete()
        elif own.exclude(reference=reference).count() >= MOST_BIDS:
            raise Refused(_("A provider has at most %d bids in an auction.") % MOST_BIDS)
        else:
            values = {"product": product, "direction": direction, "mw": mw, "price": price}
            CapacityBid.objects.update_or_create(auction=auction, fsp=fsp, reference=reference, defaults=values)


def hold_auction(*, actor: Actor, auction: Auction, now: datetime) -> None:
    actor.must_be(*BUYERS)
    _from(closes_at := rules.auction_at(auction.day), now)
    with change(actor, gettext_noop("Held an auction")):
        lock(LOCK)
        if not Auction.objects.filter(pk=auction.pk, held_at=None).update(held_at=now):
            raise Refused(_("This auction has been held."))
        out = out_of_auction(_name(auction), closes_at=closes_at)
        admitted = auction.bids.filter(fsp__in=qualified_on(auction.day, contracted=True) - out).order_by("pk")
        won = []
        for way in DIRECTIONS:
            bids = list(admitted.filter(direction=way))
            offers = [Offer(bid.mw, int(bid.price * 100), bid.product == "aFRR") for bid in bids]
            chosen = award(offers, getattr(auction, f"afrr_{way}_mw"), getattr(auction, f"total_{way}_mw"))
            won += [bid.pk for bid, is_chosen in zip(bids, chosen, strict=True) if is_chosen]
        auction.bids.filter(pk__in=won).update(awarded=True)
        auction.bids.exclude(pk__in=won).update(awarded=False)
        # Only a provider that could have bid has sat anything out.
        for sanction in unserved().filter(fsp__in=out & qualified_on(auction.day, contracted=True)).distinct("fsp"):
            sit_out(actor=actor, sanction=sanction, auction=_name(auction))
        for fsp in Party.objects.filter(pk__in=auction.bids.values("fsp")):
            _tell(fsp, auction, lambda: _("The outcome is known: %s") % auction)


def outcome(auction: Auction) -> list[dict[str, Any]]:
    """What was needed and bought, without names."""
    rows = []
    for way in DIRECTIONS if auction.held_at else ():
        won = list(auction.bids.filter(direction=way, awarded=True))
        afrr, total = sum(bid.mw for bid in won if bid.product == "aFRR"), sum(bid.mw for bid in won)
        short = max(getattr(auction, f"afrr_{way}_mw") - afrr, getattr(auction, f"total_{way}_mw") - total, 0)
        rows.append({"direction": way, "afrr_mw": afrr, "total_mw": total, "short_mw": short})
    return rows


def obligations(auction: Auction) -> Counter[tuple[int, str]]:
    """MW by provider and direction."""
    owed = Counter[tuple[int, str]]()
    for bid in auction.bids.filter(awarded=True, product="aFRR"):
        owed[bid.fsp_id, bid.direction] += bid.mw
    for moved in auction.transfers.exclude(accepted_at=None):
        owed[moved.fsp_id, moved.direction] -= moved.mw
        owed[moved.taker_id, moved.direction] += moved.mw
    return +owed


def shortfalls(auction: Auction) -> dict[tuple[int, str], dict[int, int]]:
    """For each obligation, the MW that it lacks by quarter-hour."""
    quarters = quarters_of(auction.day)
    bids = EnergyBid.objects.filter(quarter__range=(quarters[0], quarters[-1])).values_list(
        "fsp", "direction", "quarter"
    )
    offered = {row[:3]: row[3] for row in bids.annotate(Sum("mw"))}
    return {
        key: {at: lack for at in quarters if (lack := mw - offered.get((*key, at), 0)) > 0}
        for key, mw in obligations(auction).items()
    }


def obligation_rows(auction: Auction, actor: Actor) -> list[dict[str, Any]]:
    owed, lacking = obligations(auction), shortfalls(auction)
    parties = Party.objects.in_bulk([fsp for fsp, _way in owed])
    return [
        {"fsp": parties[fsp], "direction": way, "mw": mw, "quarters_short": len(lacking[fsp, way])}
        for (fsp, way), mw in sorted(owed.items())
        if actor.sees_whole_market or parties[fsp] == actor.party
    ]


def _check_transfer(transfer: Transfer, now: datetime) -> None:
    _before(rules.transfers_until(transfer.auction.day), now)
    check_qualified(transfer.taker, transfer.auction.day, contracted=True, field="taker")
    if (
        transfer.mw > obligations(transfer.auction)[transfer.fsp_id, transfer.direction]
        or transfer.taker == transfer.fsp
    ):
        raise Refused(_("A provider can pass on at most its own obligation, to another."), field="mw")


def offer_transfer(*, actor: Actor, auction: Auction, taker: Party, direction: str, mw: int, now: datetime) -> None:
    transfer = Transfer(fsp=own_party(actor, Role.FSP), auction=auction, taker=taker, direction=direction, mw=mw)
    with change(actor, gettext_noop("Offered to transfer an obligation")):
        _check_transfer(transfer, now)
        transfer.save()
        path = reverse("obligation-transfer", args=[transfer.pk])
        notify(taker, Role.FSP, lambda: _("%s asks you to take over an obligation") % transfer.fsp, path=path)


def accept_transfer(*, actor: Actor, transfer: Transfer, now: datetime) -> None:
    if own_party(actor, Role.FSP) != transfer.taker:
        raise PermissionDenied
    with change(actor, gettext_noop("Took over an obligation")):
        lock(LOCK)
        transfer.refresh_from_db()
        if transfer.accepted_at:
            raise Refused(_("This has already been decided."))
        _check_transfer(transfer, now)
        transfer.accepted_at = now
        transfer.save()
        trim_bids_on_behalf(transfer.fsp, transfer.direction, quarters_of(transfer.auction.day))
        _tell(transfer.fsp, transfer.auction, lambda: _("%s has taken over your obligation") % transfer.taker)


def trim_bids_on_behalf(fsp: Party, direction: str, quarters: Sequence[int]) -> None:
    """The TSO's bids only fill a gap. Left as they were, they would call power that the provider no longer owes."""
    bids = list(EnergyBid.objects.filter(fsp=fsp, direction=direction, quarter__in=quarters).order_by("-pk"))
    if not (made := [bid for bid in bids if bid.on_behalf]):
        return
    owed = obligations(Auction.objects.get(day=day_of(quarters[0])))[fsp.pk, direction]
    spare = dict.fromkeys(quarters, -owed)
    for bid in bids:
        spare[bid.quarter] += bid.mw
    cut = []
    for bid in made:
        if (less := min(bid.mw, spare[bid.quarter])) > 0:
            bid.mw, spare[bid.quarter] = bid.mw - less, spare[bid.quarter] - less
            cut.append(bid)
    EnergyBid.objects.filter(pk__in=[bid.pk for bid in cut if not bid.mw]).delete()
    EnergyBid.objects.bulk_update([bid for bid in cut if bid.mw], ["mw"])


def bid_on_behalf(*, actor: Actor, auction: Auction, now: datetime) -> None:
    """For what is missing in the quarter-hours that are still open."""
    actor.must_be(*BUYERS)
    _from(rules.bids_due_at(auction.day), now)
    with change(actor, gettext_noop("Made missing bids")):
        lock(LOCK)
        quarters = quarters_of(auction.day)
        day_ahead = dict(
            DutchQuarter.objects.filter(pk__range=(quarters[0], quarters[-1])).values_list("pk", "day_ahead")
        )
        made = EnergyBid.objects.filter(quarter__range=(quarters[0], quarters[-1]), on_behalf=True)
        taken, bids = Counter(made.values_list("fsp", "direction", "quarter")), []
        for (fsp, way), lacking in shortfalls(auction).items():
            for quarter, mw in ((at, mw) for at, mw in lacking.items() if now < rules.closes_at(at)):
                if (price := rules.price_on_behalf(day_ahead.get(quarter), up=way == "up")) is None:
                    raise Refused(
                        _("The day-ahead price of %s is missing. Upload it first.") % formats.moment(start_of(quarter))
                    )
                same = {
                    "fsp_id": fsp,
                    "quarter": quarter,
                    "direction": way,
                    "price": price,
                    "ramp": rules.RAMPS[0],
                    "on_behalf": True,
                }
                for number, start in enumerate(range(0, mw, rules.MOST_MW), taken[fsp, way, quarter] + 1):
                    bids.append(EnergyBid(reference=f"{ON_BEHALF} {number}", mw=min(mw - start, rules.MOST_MW), **same))
        if not EnergyBid.objects.bulk_create(bids):
            raise Refused(_("No bid is missing in a quarter-hour that is still open."))
        for fsp_party in Party.objects.filter(pk__in={bid.fsp_id for bid in bids}):
            _tell(fsp_party, auction, lambda: _("The TSO has made your missing bids: %s") % auction)
