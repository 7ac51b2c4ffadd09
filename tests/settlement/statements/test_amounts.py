from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.db import DatabaseError, transaction
from django.urls import reverse

from foundation.periods import period
from foundation.problems import Refused
from registry.access import COMMAND_LINE
from registry.models import TransferPrice
from registry.notifications.models import Notification
from registry.uploads import operations as uploads
from settlement.statements.duties import follow_price_agreements
from settlement.statements.models import Amount, MonthlyStatement, PriceLine, PriceList
from settlement.statements.panels import panels
from settlement.statements.prices.operations import answer_prices, enter_prices, withdraw_prices
from settlement.statements.prices.uploading import AGREED_PRICES, DEFAULT_PRICES
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import FSP, NOW, OTHER_SUPPLIER, SUPPLIER, q
from tests.support.portal import client_for, rows
from tests.support.statements import acting, days, default_prices, party, published
from tests.support.uploads import confirmed, findings, processed

JUNE = ("2025-06-01", "2025-06-30")


def last(supplier=SUPPLIER):
    return Amount.objects.filter(supplier__enterprise_number=supplier).latest("version")


def lines():
    return [(line.day.day, line.source, line.cents) for line in last().lines.order_by("pk")]


def agreement(first, final):
    held = period(date(2025, 6, first), date(2025, 6, final))
    return make.agreement("transfer-price", fsp=party(FSP), supplier=party(SUPPLIER), period=held)


def test_each_day_has_its_own_price_and_both_parties_see_the_same_cents(market):
    TransferPrice.objects.create(agreement=agreement(1, 15), eur_per_mwh=Decimal("80.05"))
    TransferPrice.objects.create(agreement=agreement(16, 19), eur_per_mwh=Decimal("-12.3456"))
    TransferPrice.objects.create(agreement=agreement(20, 30), eur_per_mwh=None)
    default_prices(days(*JUNE, "100", down_price=Decimal(90)))
    published()
    assert lines() == [(15, "agreed", 801), (16, "agreed", -123), (20, "default", -450)]
    assert (last().cents, last(OTHER_SUPPLIER).cents) == (228, 200)

    url = reverse("amount", args=[last().pk])
    for role, number in (("FSP", FSP), ("supplier", SUPPLIER)):
        page = client_for(make.member(role, party(number))).get(url)
        assert "Fsp pays Supplier 2.28" in page.text
        assert [row[-2:] for row in rows(page, "lines")] == [
            ["80.05", "8.01"],
            ["-12.3456", "-1.23"],
            ["90.00", "-4.50"],
        ]
        assert api_for(role, party(number)).get(f"/api/v1{url}").json()["amount_eur"] == "2.28"
    with pytest.raises(DatabaseError), transaction.atomic():
        Amount.objects.update(cents=0)


def test_a_missing_or_changed_price_and_a_correction_each_add_a_version_with_the_difference(market):
    default_prices(days("2025-06-01", "2025-06-19", "100"))
    published()
    first, fsp = last(), acting("FSP", FSP)
    assert (first.cents, first.due_cents, lines()[-1]) == (None, None, (20, "no-default", None))
    assert [todo.title for todo in panels(fsp, NOW.date())] == ["A price is missing for June 2025"] * 2
    listed = rows(client_for(make.member("supplier", party(SUPPLIER))).get(reverse("amounts")))
    assert listed[0][-2:] == ["Price missing", "—"]

    default_prices(days(*JUNE, "100"))
    default_prices(days(*JUNE, "100"))
    wrong = default_prices(days("2025-06-16", "2025-06-16", "110"))
    withdraw_prices(actor=COMMAND_LINE, prices=wrong, now=NOW)
    market.meter(market.own, "2025-06-16T12:00", 300)
    market.meter(market.other, "2025-06-21T12:00", 500)
    market.load()
    published()
    assert [(one.cause, one.cents, one.due_cents) for one in first.versions().order_by("version")] == [
        ("publication", None, None),
        ("prices", 1500, 1500),
        ("prices", 1600, 100),
        ("prices", 1500, -100),
        ("correction", 1000, -500),
    ]
    assert (last(OTHER_SUPPLIER).cents, last(OTHER_SUPPLIER).due_cents) == (0, -200)
    told = [one for one in Notification.objects.filter(party=party(SUPPLIER)) if "new version" in one.title]
    assert len(told) == 3
    statement = MonthlyStatement.objects.get(role="FSP", correction=1)
    page = client_for(make.member("FSP", party(FSP))).get(reverse("statement", args=[statement.pk]))
    assert [row[-2:] for row in rows(page, "amounts")] == [["0.00", "-2.00"], ["10.00", "-5.00"]]
    assert "Difference to receive" in page.text


def test_a_loaded_agreement_has_no_price_until_both_parties_have_stated_one(market):
    default_prices(days(*JUNE, "100"))
    published()
    agreement(1, 30)
    assert (follow_price_agreements(NOW.date()), follow_price_agreements(NOW.date())) == (1, 0)
    assert {source for _day, source, _cents in lines()} == {"not-stated"}

    fsp, supplier = acting("FSP", FSP), acting("supplier", SUPPLIER)
    spans = [days("2025-06-01", "2025-06-15", "50"), days("2025-06-16", "2025-06-30", None, default_applies=True)]
    refused, offer = (enter_prices(actor=fsp, counterparty=supplier.party, spans=spans, now=NOW) for _ in range(2))
    answer_prices(actor=supplier, prices=refused, accept=False, now=NOW)
    assert last().cents is None
    assert [todo.title for todo in panels(supplier, NOW.date())] == ["Answer the prices that Fsp proposes"]
    for actor, prices, error in [
        (fsp, offer, Refused),
        (supplier, refused, Refused),
        (acting("supplier", OTHER_SUPPLIER), offer, PermissionDenied),
    ]:
        with pytest.raises(error):
            answer_prices(actor=actor, prices=prices, accept=True, now=NOW)
    answer_prices(actor=supplier, prices=offer, accept=True, now=NOW)
    assert (lines(), last().due_cents) == ([(15, "agreed", 500), (16, "default", 1000), (20, "default", -500)], -500)
    with pytest.raises(Refused, match="cannot withdraw"):
        withdraw_prices(actor=fsp, prices=offer, now=NOW)
    assert [one.is_default for one in PriceList.visible_to(COMMAND_LINE)] == [True]


def test_prices_are_uploaded_as_people_save_them_and_errors_name_their_row(market):
    def sent(actor, kind, text):
        return processed(
            uploads.receive(actor=actor, kind=kind, file=ContentFile(text.encode("utf-16"), "p.csv"), now=NOW)
        )

    operator, fsp = make.member("operator").actor, acting("FSP", FSP)
    hours = (
        "2025-10-26T02:00+02:00;2025-10-26T02:00+01:00;-5,25\n\n2025-10-26T02:00+01:00;2025-10-26T03:00+01:00;81,1234"
    )
    upload = sent(operator, DEFAULT_PRICES, f"October\nStart;END;Prijs\n{hours}\n")
    assert not PriceList.objects.exists()
    confirmed(operator, upload)
    start = q("2025-10-26T02:00+02:00")
    assert list(PriceLine.objects.order_by("start").values_list("start", "end", "down")) == [
        (start, start + 4, Decimal("-5.25")),
        (start + 4, start + 8, Decimal("81.1234")),
    ]

    head, good = "counterparty,first_day,last_day,price\n", f"{SUPPLIER},01/06/2025,15/06/2025,80\n"
    bad = [f"{SUPPLIER},15/06/2025,16/06/2025,1", f"{FSP},01/06/2025,30/06/2025,1", f"{SUPPLIER},20/06/2025,,1"]
    bad += [f"{SUPPLIER},21/06/2025,21/06/2025,{price}" for price in ("1.00001", "100000")]
    upload = sent(fsp, AGREED_PRICES, head + good + "\n".join(bad))
    assert [found[:2] for found in findings(upload)] == [
        (3, ""),
        (4, "counterparty"),
        (5, "first_day"),
        (6, "price"),
        (7, "price"),
    ]
    confirmed(fsp, sent(fsp, AGREED_PRICES, head + good + good.replace(SUPPLIER, OTHER_SUPPLIER)))
    assert list(PriceList.objects.filter(fsp=fsp.party).values_list("state", flat=True)) == ["proposed"] * 2

    api, line = api_for("operator"), {"start": "2025-06-01T00:00", "end": "2025-06-01T00:15", "price": "1"}
    bodies = (
        [line],
        [line, line],
        [line | {"end": "2025-06-01T00:20"}],
        [line | {"price": None, "default_applies": True}],
    )
    codes = [api.post("/api/v1/price-lists/", {"lines": body}, format="json").status_code for body in bodies]
    assert [code // 100 for code in codes] == [2, 4, 4, 4]
