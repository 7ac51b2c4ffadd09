"""From setpoints and reported energy to payments, BRP adjustments and confirmations."""

from collections import Counter, defaultdict
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.dutch import rules
from balancing.dutch.models import LOCK, Adjustment, CapacityBid, Confirmation, PoolPoint, ReportedEnergy, Setpoints
from balancing.dutch.queries import market_quarters
from balancing.shared.access import BUYERS
from balancing.shared.fields import DIRECTIONS
from balancing.shared.units import cents_for
from foundation.calendar import quarters_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role

SLOTS_PER_QUARTER = 3
_SIGNS = {"up": 1, "down": -1}


def brps_on(fsp_id: int, day: date) -> dict[str, int]:
    """By EAN, for the points that are in the pool."""
    rows = PoolPoint.objects.filter(fsp=fsp_id, first_day__lte=day).order_by("first_day").values_list("ean", "brp")
    return {ean: brp for ean, brp in dict(rows).items() if brp}


def _work_out(fsp: Party, day: date, market: dict[int, dict[str, Any]]) -> dict[str, Any]:
    quarters, brps = quarters_of(day), brps_on(fsp.pk, day)
    reported, per_brp = Counter[tuple[int, str]](), Counter[tuple[int, int]]()
    for point in ReportedEnergy.objects.filter(fsp=fsp, day=day):
        for way, sign in _SIGNS.items():
            for slot, wh in ((slot, wh) for slot, wh in enumerate(getattr(point, way)) if wh):
                if point.ean not in brps:
                    raise Refused(
                        _("%(fsp)s has reported energy at %(point)s, which is not in its pool that day.")
                        % {"fsp": fsp, "point": point.ean}
                    )
                reported[quarters[slot // SLOTS_PER_QUARTER], way] += wh
                per_brp[brps[point.ean], quarters[slot // SLOTS_PER_QUARTER]] += sign * wh
    setpoints = Setpoints.objects.filter(fsp=fsp, quarter__range=(quarters[0], quarters[-1]))
    requested = Counter(
        {(row.quarter, way): rules.requested_wh(getattr(row, way)) for row in setpoints for way in DIRECTIONS}
    )
    lines = []
    for quarter, way in sorted(+requested | +reported):
        price, paid = market.get(quarter, {}).get(f"{way}_price"), min(requested[quarter, way], reported[quarter, way])
        line = {
            "start": quarter,
            "direction": way,
            "requested_wh": requested[quarter, way],
            "reported_wh": reported[quarter, way],
        }
        cents = cents_for(_SIGNS[way] * paid, price) if paid and price is not None else 0
        lines.append(line | {"paid_wh": paid, "price": None if price is None else str(price), "amount_cents": cents})
    won = CapacityBid.objects.filter(fsp=fsp, auction__day=day, awarded=True).select_related("auction")
    return {
        "lines": lines,
        "per_brp": sorted([*key, wh] for key, wh in per_brp.items()),
        "energy_cents": sum(line["amount_cents"] for line in lines),
        "capacity_cents": sum(bid.payment_cents or 0 for bid in won),
    }


def confirm_day(*, actor: Actor, day: date, now: datetime) -> str:
    """For each provider whose figures are new or have changed."""
    actor.must_be(*BUYERS)
    if day >= timezone.localdate(now):
        raise Refused(_("This period is not over yet."), field="day")
    quarters, made = quarters_of(day), 0
    span = quarters[0], quarters[-1]
    with change(actor, gettext_noop("Confirmed a day of aFRR")):
        lock(LOCK)
        last = {one.fsp_id: one for one in Confirmation.objects.filter(day=day).order_by("number")}
        sources = (Setpoints.objects.filter(quarter__range=span), ReportedEnergy.objects.filter(day=day))
        active = {*last, *(fsp for rows in sources for fsp in rows.values_list("fsp", flat=True))}
        active |= set(CapacityBid.objects.filter(auction__day=day, awarded=True).values_list("fsp", flat=True))
        market, sums = market_quarters(quarters), defaultdict[tuple[int, int], int](int)
        for fsp in Party.objects.filter(pk__in=active).order_by("pk"):
            figures, old = _work_out(fsp, day, market), last.get(fsp.pk)
            for brp, quarter, wh in figures["per_brp"]:
                sums[brp, quarter] += wh
            if not old or any(getattr(old, name) != value for name, value in figures.items()):
                new = Confirmation.objects.create(fsp=fsp, day=day, number=old.number + 1 if old else 1, **figures)
                notify(
                    fsp,
                    Role.FSP,
                    lambda: _("Your aFRR of %s is confirmed") % formats.day(day),
                    path=reverse("confirmation", args=[new.pk]),
                )
                made += 1
        if not made:
            raise Refused(_("There is nothing new for that period."), field="day")
        _adjust(day, sums)
    return _("Confirmations sent: %d.") % made


def _adjust(day: date, sums: dict[tuple[int, int], int]) -> None:
    stored = Adjustment.objects.filter(quarter__range=(quarters_of(day)[0], quarters_of(day)[-1]))
    changed = set(stored.values_list("brp", "quarter", "energy_wh")) ^ {(*key, wh) for key, wh in sums.items()}
    stored.delete()
    Adjustment.objects.bulk_create(
        Adjustment(brp_id=brp, quarter=quarter, energy_wh=wh) for (brp, quarter), wh in sums.items()
    )
    for brp in Party.objects.filter(pk__in={row[0] for row in changed}):
        path = reverse("brp-adjustments", query={"day": day})
        notify(brp, Role.BRP, lambda: _("Your Dutch position of %s is adjusted") % formats.day(day), path=path)


def lines_of(confirmation: Confirmation, actor: Actor) -> list[dict[str, Any]]:
    return [line | {"price": line["price"] and Decimal(line["price"])} for line in confirmation.lines]
