"""Statements, the amounts and their prices, a file's page, and the log of downloads."""

from datetime import date
from decimal import Decimal

from settlement.files.downloads import Channel, fetch
from settlement.files.models import Download
from settlement.models import Portfolio
from settlement.statements.models import Amount, MonthlyStatement, PriceLine
from settlement.statements.prices.operations import enter_prices, span_of
from tests.access.expectations import (
    BRPS,
    FRPS,
    FSPS,
    OPERATOR,
    SUPPLIERS,
    TSOS,
    WHOLE_MARKET,
    one,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import PARTIES, named
from tests.support import factories as make

NEEDS = ["settlement"]
PROPOSED = "65.4321"
SECRETS = {f"{PROPOSED} prices:ours": "fsp supplier federal", "key:supplier": "supplier operator federal"}
FIXED = ["api-statements-totals", "api-statements-corrections"]


def build(m):
    def entered(viewer, price, **more):
        span = span_of(first_day=date(2025, 5, 1), last_day=date(2025, 5, 31), price=Decimal(price))
        return enter_prices(spans=[span], **m.by(viewer), **more)

    m.default_prices = entered("operator", "70", reference=named("prices:default"))
    m.proposed_prices = entered("fsp", PROPOSED, counterparty=m.party["supplier"], reference=named("prices:ours"))
    own = MonthlyStatement.objects.filter(run=m.published)
    m.statement = own.get(party=m.party["supplier"])
    m.brp_statement = own.get(party=m.party["brp_a"])
    m.amount = Amount.objects.get(run=m.published, fsp=m.party["fsp"], supplier=m.party["supplier"])
    fetch(file=m.file, channel=Channel.SFTP, key=named("key:supplier"), **m.by("supplier"))
    m.download = Download.objects.latest("pk")


def expectations(m):
    traders, federal = (*SUPPLIERS, *FSPS), ("federal",)
    statement, the_two = one(m.statement, ("supplier", *federal)), ("fsp", "supplier", *federal)
    yield from read("statements api-statements-list", (*traders, *BRPS, *federal))
    yield from show("statement statement-pdf api-statements-detail api-statements-pdf", statement)
    yield from show("api-statements-totals api-statements-head-points api-statements-amounts", statement)
    yield from show("api-statements-quarters", statement)
    yield from show("api-statements-corrections", one(m.brp_statement, ("brp", *federal)))
    yield from show("statement-table", row(statement.seen_by, pk=m.statement.pk, table="prices", kind="csv"))
    yield from read("amounts api-amounts-list", (*traders, *federal))
    yield from show("amount api-amounts-detail api-amounts-lines", one(m.amount, the_two))

    proposed = one(m.proposed_prices, the_two)
    yield from read("price-lists api-price-lists-list", (*traders, *OPERATOR, *federal))
    yield from show("listed-prices api-price-lists-detail api-price-lists-lines", proposed)
    line, other = {"first_day": "2025-04-01", "last_day": "2025-04-30", "price": "80"}, PARTIES["other_supplier"]
    yield from read("enter-prices", (*traders, *OPERATOR), changes=True)
    yield from post("enter-prices", (*FSPS, *OPERATOR), body=line | {"counterparty": other}, told=SUPPLIERS)
    body = {"counterparty": other, "lines": [line]}
    yield from post("api-price-lists-list", FSPS, body=body, told=(*SUPPLIERS, *OPERATOR))
    yield from read("accept-prices withdraw-prices", ("fsp", "supplier"), proposed, changes=True)
    answers = "accept-prices refuse-prices api-price-lists-accept api-price-lists-refuse"
    yield from post(answers, ("supplier",), proposed, told=("fsp",))
    yield from post("withdraw-prices api-price-lists-withdraw", ("fsp",), proposed, told=("supplier",))

    yield from show("about-file", row(("supplier", *WHOLE_MARKET, *OPERATOR), name=m.file.name))
    yield from read("downloads api-downloads-list", (*traders, *BRPS, *TSOS, *FRPS, *OPERATOR, *federal))
    yield from show("api-downloads-detail", one(m.download, ("supplier", *OPERATOR, *federal)))


def grow(m, days):
    number = next(numbers)
    run = again(m.published, first_day=date(2019, 1, 1), number=number)
    again(m.statement, run=run)
    again(m.statement, run=run, party=m.party["fsp"], role="FSP")
    again(m.amount, run=run, first_day=days.lower)
    again(m.amount, fsp=make.party("FSP"))
    again(m.amount.lines.first())
    again(Portfolio.objects.filter(run=m.published, regime="CM").first(), supply_point=make.ean(8_000_000 + number))
    again(m.proposed_prices)
    again(PriceLine.objects.filter(price_list=m.proposed_prices).first())
    again(m.download)
    again(m.download, party=m.party["fsp"], role="FSP", key="")


def places(m):
    return [f"/prices/{m.proposed_prices.pk}/", f"/api/v1/price-lists/{m.proposed_prices.pk}/lines/"]
