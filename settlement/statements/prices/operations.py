"""The operator enters the default prices. Prices between two parties hold once the other has accepted them."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import date, datetime
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import day_of, first_quarter, quarter_of, quarters_of, starts_a_quarter
from foundation.pages import formats
from foundation.problems import Problem, Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.statements.amounts.operations import lock_prices, revalue
from settlement.statements.prices.models import TRADERS, ListState, PriceLine, PriceList

# Three years of quarter-hours.
MAX_LINES = 110_000
MAX_REFERENCE_LENGTH = 200
FIRST_YEAR, LAST_YEAR = 2000, 2099


@dataclass(frozen=True)
class Span:
    """The quarters from `start` up to `end`."""

    start: int
    end: int
    up: Decimal | None
    down: Decimal | None


def span_of(
    *,
    price: Decimal | None = None,
    down_price: Decimal | None = None,
    default_applies: bool = False,
    first_day: date | None = None,
    last_day: date | None = None,
    start: datetime | None = None,
    end: datetime | None = None,
) -> Span:
    """From a form, a row or a line in the API, which gives either days or times."""
    if default_applies and (price is not None or down_price is not None):
        raise Refused(_("Give either a price, or say that the default price applies."), field="price")
    if price is None and not default_applies:
        raise Refused(_("Give a price."), field="price")
    for field, value in {"first_day": first_day, "last_day": last_day, "start": start, "end": end}.items():
        if value and not FIRST_YEAR <= value.year <= LAST_YEAR:
            years = {"first": FIRST_YEAR, "last": LAST_YEAR}
            raise Refused(_("Give a day in the years %(first)d to %(last)d.") % years, field=field)
        if isinstance(value, datetime) and not starts_a_quarter(value):
            raise Refused(_("This time is not the start of a quarter-hour."), field=field)
    prices = (price, price if down_price is None else down_price)
    if first_day and last_day and not (start or end):
        if last_day < first_day:
            raise Refused(_("The last day lies before the first day."), field="last_day")
        return Span(first_quarter(first_day), quarters_of(last_day).stop, *prices)
    if start and end and not (first_day or last_day):
        if quarter_of(end) <= quarter_of(start):
            raise Refused(_("The end must lie after the start."), field="end")
        return Span(quarter_of(start), quarter_of(end), *prices)
    raise Refused(_("Give either a first and a last day, or a start and an end."), field="first_day")


def overlaps(spans: Sequence[Span]) -> Iterator[tuple[int, int]]:
    """The place of each span that shares a quarter with an earlier one, and that one's place."""
    furthest = None
    for place in sorted(range(len(spans)), key=lambda place: spans[place].start):
        if furthest is not None and spans[place].start < spans[furthest].end:
            yield place, furthest
        if furthest is None or spans[place].end > spans[furthest].end:
            furthest = place


def parties_of(actor: Actor, counterparty: Party | None) -> tuple[Party | None, Party | None]:
    """The FSP and the supplier, or neither for the operator."""
    if actor.role is Role.OPERATOR:
        if counterparty:
            raise Refused(_("Default prices hold for all parties."), field="counterparty")
        return None, None
    other = Role.SUPPLIER if actor.role is Role.FSP else Role.FSP
    if counterparty is None or counterparty == actor.party or other not in counterparty.roles:
        words = (
            _("Name a supplier other than yourself.")
            if other is Role.SUPPLIER
            else _("Name an FSP other than yourself.")
        )
        raise Refused(words, field="counterparty")
    return (actor.party, counterparty) if other is Role.SUPPLIER else (counterparty, actor.party)


@transaction.atomic
def enter_prices(
    *, actor: Actor, spans: Sequence[Span], now: datetime, counterparty: Party | None = None, reference: str = ""
) -> PriceList:
    actor.must_be(Role.OPERATOR, *TRADERS)
    fsp, supplier = parties_of(actor, counterparty)
    if not 0 < len(spans) <= MAX_LINES:
        raise Refused(_("A price list has 1 to %s lines.") % formats.number(MAX_LINES))
    if fsp is None and any(span.up is None for span in spans):
        raise Refused(_("Give a price."), field="price")
    if problems := [Problem(overlap_with(other + 1), row=place + 1) for place, other in overlaps(spans)]:
        raise Refused(_("A quarter-hour can have only one price in a list."), problems=problems[:100])
    prices = [price for span in spans for price in (span.up, span.down) if price is not None]
    with change(actor, gettext_noop("Entered prices")):
        lock_prices()
        entered = PriceList.objects.create(
            fsp=fsp,
            supplier=supplier,
            entered_as=actor.role,
            state=ListState.PROPOSED if fsp else ListState.IN_FORCE,
            first_day=day_of(min(span.start for span in spans)),
            last_day=day_of(max(span.end for span in spans) - 1),
            lowest=min(prices, default=None),
            highest=max(prices, default=None),
            reference=reference[:MAX_REFERENCE_LENGTH],
            entered_at=now,
            in_force_at=None if fsp else now,
        )
    PriceLine.objects.bulk_create((PriceLine(price_list=entered, **asdict(span)) for span in spans), batch_size=5000)
    if entered.is_default:
        _revalue(entered, now)
    else:
        _tell_the_other(actor, entered, gettext_noop("Prices wait for your answer"))
    return entered


def overlap_with(row: int) -> str:
    return _("This period overlaps that of row %d.") % row


def may_answer(actor: Actor, prices: PriceList) -> bool:
    return prices.state == ListState.PROPOSED and actor.role in TRADERS and actor.role != prices.entered_as


def may_withdraw(actor: Actor, prices: PriceList) -> bool:
    """What both have agreed, neither can take back alone."""
    open_state = ListState.IN_FORCE if prices.is_default else ListState.PROPOSED
    return prices.state == open_state and actor.role == prices.entered_as


@transaction.atomic
def answer_prices(*, actor: Actor, prices: PriceList, accept: bool, now: datetime) -> None:
    actor.must_be(*TRADERS)
    _take(actor, prices)
    if not may_answer(actor, prices):
        raise Refused(_("These prices do not wait for your answer."))
    prices.state, prices.in_force_at = (ListState.IN_FORCE, now) if accept else (ListState.REFUSED, None)
    with change(actor, gettext_noop("Accepted prices") if accept else gettext_noop("Refused prices")):
        prices.save()
    title = gettext_noop("Your prices were accepted") if accept else gettext_noop("Your prices were refused")
    _tell_the_other(actor, prices, title)
    if accept:
        _revalue(prices, now)


@transaction.atomic
def withdraw_prices(*, actor: Actor, prices: PriceList, now: datetime) -> None:
    actor.must_be(Role.OPERATOR, *TRADERS)
    _take(actor, prices)
    if not may_withdraw(actor, prices):
        raise Refused(_("You cannot withdraw these prices. Enter new ones for the same days instead."))
    prices.state = ListState.WITHDRAWN
    with change(actor, gettext_noop("Withdrew prices")):
        prices.save()
    if prices.is_default:
        _revalue(prices, now)


def _take(actor: Actor, prices: PriceList) -> None:
    if not PriceList.visible_to(actor).filter(pk=prices.pk).exists():
        raise PermissionDenied
    lock_prices()
    prices.refresh_from_db()


def _revalue(prices: PriceList, now: datetime) -> None:
    pair = (prices.fsp_id, prices.supplier_id) if prices.fsp_id and prices.supplier_id else None
    revalue(prices.first_day, prices.last_day, now=now, only=pair)


def _tell_the_other(actor: Actor, prices: PriceList, title: str) -> None:
    party, role = (prices.supplier, Role.SUPPLIER) if actor.role is Role.FSP else (prices.fsp, Role.FSP)
    notify(party, role, lambda: _(title), path=reverse("listed-prices", args=[prices.pk]))
