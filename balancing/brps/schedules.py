"""Daily schedules, and the matching of trades."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from balancing.brps import rules
from balancing.brps.contracts import contract_of
from balancing.brps.models import LOCK, Nomination
from balancing.brps.rules import TRADES, Flow
from balancing.shared.access import own_party
from foundation.calendar import DAY, quarters_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


@dataclass
class Trade:
    """One day's trade between two BRPs, as each side has sent it. A side that sent nothing has no values."""

    day: date
    intraday: bool
    seller: int
    buyer: int
    sold: Sequence[int] = ()
    bought: Sequence[int] = ()

    def pairs(self) -> list[tuple[int, int]]:
        zeros = [0] * len(quarters_of(self.day))
        return list(zip(self.sold or zeros, self.bought or zeros, strict=True))

    @property
    def matches(self) -> bool:
        return all(sold == bought for sold, bought in self.pairs())


def trades(first: date, last: date, brp_id: int) -> list[Trade]:
    found: dict[tuple[Any, ...], Trade] = {}
    rows = Nomination.objects.filter(Q(brp=brp_id) | Q(counterparty=brp_id), day__range=(first, last), flow__in=TRADES)
    for row in rows.order_by("pk"):
        sells = row.flow == Flow.SELL
        key: Any = (
            row.day,
            row.intraday,
            *((row.brp_id, row.counterparty_id) if sells else (row.counterparty_id, row.brp_id)),
        )
        setattr(found.setdefault(key, Trade(*key)), "sold" if sells else "bought", row.power_w)
    return list(found.values())


def _trade_of(nomination: Nomination) -> Trade | None:
    sides = (nomination.brp_id, nomination.counterparty_id)[:: 1 if nomination.flow == Flow.SELL else -1]
    same = trades(nomination.day, nomination.day, nomination.brp_id)
    return next((one for one in same if (one.intraday, one.seller, one.buyer) == (nomination.intraday, *sides)), None)


def nominate(
    *,
    actor: Actor,
    day: date,
    flow: str,
    power_w: Sequence[int],
    now: datetime,
    counterparty: Party | None = None,
    intraday: bool = False,
) -> Nomination:
    """One power, or one for each quarter-hour. It takes the place of the same line of that day."""
    brp, flow, count = own_party(actor, Role.BRP), Flow(flow), len(quarters_of(day))
    if len(power_w) not in (1, count):
        raise Refused(_("Give one power, or one for each of the day's %d quarter-hours.") % count, field="power_w")
    if not all(rules.is_a_power(watts, flow) for watts in power_w):
        raise Refused(_("A schedule is in steps of 0.1 MW. Only a BRPfsp nomination can be negative."), field="power_w")
    if (flow in TRADES) != bool(counterparty) or counterparty == brp:
        raise Refused(_("A purchase or sale names another BRP, and nothing else does."), field="counterparty")
    contract = contract_of(brp, day, "day")
    if counterparty:
        contract_of(counterparty, day, "counterparty")
    if intraday and counterparty and contract.barred_until and timezone.localdate(now) <= contract.barred_until:
        raise Refused(
            _("You may make no intraday trades up to and including %s.") % formats.day(contract.barred_until),
            field="intraday",
        )
    key: dict[str, Any] = {"brp": brp, "day": day, "intraday": intraday, "flow": flow, "counterparty": counterparty}
    with change(actor, gettext_noop("Sent a nomination")):
        lock(LOCK)
        nomination, values = (
            Nomination.objects.filter(**key).first() or Nomination(**key),
            list(power_w) * (count // len(power_w)),
        )
        if nomination.power_w == values:
            return nomination
        trade = _trade_of(nomination) if counterparty else None
        if not (closes := rules.closes_at(day, flow, intraday=intraday, mending=bool(trade and not trade.matches))):
            raise Refused(_("Only trades and BRPfsp nominations are intraday."), field="intraday")
        if now >= closes:
            raise Refused(_("This was possible until %s.") % formats.moment(closes), field="day")
        nomination.power_w = values
        nomination.save()
        if counterparty and (trade := _trade_of(nomination)) and not trade.matches:
            path = reverse("trades", query={"day": day})
            notify(
                counterparty,
                Role.BRP,
                lambda: _("A trade with %s does not match yet") % brp,
                lambda: formats.day(day),
                path=path,
            )
    return nomination


def trade_rows(actor: Actor, day: date | None = None, brp: Party | None = None) -> list[dict[str, Any]]:
    """By default tomorrow's."""
    if not (brp := subject_of(actor, brp)):
        return []
    found, parties = trades(day := day or timezone.localdate() + DAY, day, brp.pk), Party.objects.in_bulk()
    return [
        {
            "day": day,
            "intraday": one.intraday,
            "seller": parties[one.seller],
            "buyer": parties[one.buyer],
            "matches": one.matches,
        }
        | {"sold_w": list(one.sold) or None, "bought_w": list(one.bought) or None}
        | {"quarters_apart": sum(sold != bought for sold, bought in one.pairs())}
        for one in found
    ]


def subject_of(actor: Actor, asked: Party | None) -> Party | None:
    """A BRP asks only about itself."""
    return actor.party if actor.role is Role.BRP else asked if actor.sees_whole_market else None


def day_ahead_imbalance(brp_id: int, day: date) -> list[int]:
    rows = Nomination.objects.filter(brp=brp_id, day=day, intraday=False)
    signed = ([-watts for watts in row.power_w] if row.flow in rules.TAKING else row.power_w for row in rows)
    return [sum(values) for values in zip(*signed, strict=True)]
