"""Published months, and their prices."""

from datetime import date
from decimal import Decimal

from foundation.calendar import Month
from registry.access import COMMAND_LINE
from registry.models import Party
from settlement.runs.operations import confirm_run, publish_run, start_run
from settlement.runs.steps import calculate_here
from settlement.statements.prices.operations import enter_prices, span_of
from tests.support import factories as make
from tests.support.market import NOW, TSO


def party(number):
    return Party.objects.get(enterprise_number=number)


def acting(role, number):
    return make.actor(role, party(number))


def calculated(month="2025-06", now=NOW):
    run = start_run(actor=COMMAND_LINE, month=Month.parse(month), now=now, reason="New values")
    calculate_here(run)
    return run


def published(month="2025-06", now=NOW, run=None):
    run = run or calculated(month, now)
    confirm_run(actor=acting("TSO", TSO), run=run, now=now)
    publish_run(actor=COMMAND_LINE, run=run, now=now)
    return run


def days(first, last, price, **more):
    price = price and Decimal(price)
    return span_of(first_day=date.fromisoformat(first), last_day=date.fromisoformat(last), price=price, **more)


def default_prices(*spans):
    return enter_prices(actor=COMMAND_LINE, spans=spans, now=NOW)
