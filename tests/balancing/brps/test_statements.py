import shutil
import subprocess
from datetime import date
from decimal import Decimal

import pytest

from balancing.brps.imbalance import imbalance_rows
from balancing.brps.models import Allocation, ImbalanceStatement, SystemQuarter
from balancing.brps.statements import record_payment
from balancing.brps.todos import todos
from foundation.calendar import Month
from foundation.problems import Refused
from tests.balancing.brps.support import JUNE, TUESDAY, faults, priced, send, stored, uploaded
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.notices import at
from tests.support.portal import csv_rows

ALLOCATED = "brp,start,injection_kw,offtake_kw,kind"
# One MW for a day at 100 EUR/MWh.
MW_DAY = 240_000


def amounts(statements, *brps):
    assert set(statements) == {brp.party for brp in brps}
    return [statements[brp.party].amount_cents for brp in brps]


def fetch(statement, what):
    return api_for("BRP", statement.brp).get(f"/api/v1/imbalance-statements/{statement.pk}/{what}/")


def test_imbalance_is_injection_less_offtake_and_losses_from_every_source(grid):
    brp, other = grid.brp(), grid.brp()
    when = f"{brp.party.enterprise_number},2025-06-17 00:00"
    stored(grid.tso, "brp-allocations", ALLOCATED, f"{when},9000,1000,", f"{when},700,300,border")
    stored(make.actor("DSO"), "brp-allocations", ALLOCATED, f"{when},500,4500,")
    stored(make.actor("DSO"), "brp-allocations", ALLOCATED, f"{when},1000,0,")
    stored(make.actor("CDSO"), "brp-allocations", ALLOCATED, f"{when},60,20.5,")
    stored(grid.tso, "brp-losses", "start,end,percent", "2025-06-17 00:00,2025-06-17 00:15,1.5")
    stored(grid.tso, "imbalance-prices", "start,price", "2025-06-17 00:00,-80")
    for seller, buyer, mw, intraday in ((other, brp, 2, False), (brp, other, 0.5, True)):
        send(seller, "sell", mw, buyer, intraday=intraday)
        send(buyer, "buy", mw, seller, intraday=intraday)
    # A schedule is a forecast: only its trades are settled.
    send(brp, "offtake", 99)

    first = imbalance_rows(brp)[0]

    names = ["injection", "offtake", "bought", "sold", "losses", "imbalance"]
    assert [first[f"{name}_w"] for name in names] == [11_260_000, 5_820_500, 2_000_000, 500_000, 60_000, 6_879_500]
    assert first["amount_cents"] == 13_759


def test_an_allocation_gets_a_new_version_only_when_it_changes(grid):
    number, dso = grid.brp().party.enterprise_number, make.actor("DSO")
    summer, winter = (f"{number},2025-10-26T02:00+0{hours}:00,0" for hours in (2, 1))
    for rows, version in (([f"{summer},1,", f"{winter},2,"], 1), ([f"{summer},1,"], 1), ([f"{winter},3,"], 2)):
        stored(dso, "brp-allocations", ALLOCATED, *rows)
        assert Allocation.objects.get().version == version
    assert Allocation.objects.get().offtake_w == [*[None] * 8, 1000, None, None, None, 3000, *[None] * 87]


def test_wrong_allocations_are_named_and_nothing_is_stored(grid):
    when = f"{grid.brp().party.enterprise_number},2025-06-17 00:00"
    rows = [f"{when},0,1,", f"{when},0,2,", f"{when},-1,0,", f"{when},0,1,metered"]
    rows.append(f"{grid.tso.party.enterprise_number},2025-06-17 00:00,0,1,")
    upload = uploaded(make.actor("DSO"), "brp-allocations", ALLOCATED, *rows)
    assert faults(upload) == [(3, "offtake_kw"), (4, "injection_kw"), (5, "kind"), (6, "brp")]
    assert not Allocation.objects.exists()


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("2025-06-17 00:45,2025-06-17 02:00,1", "end"),
        ("2025-06-17 02:00,2025-06-17 02:00,1", "end"),
        ("2025-06-17 01:00,2027-06-17 02:00,1", "end"),
        ("2025-06-17 01:00,2025-06-17 02:00,-0.1", "percent"),
        ("2025-06-17 01:00,2025-06-17 02:00,100.1", "percent"),
    ],
)
def test_wrong_losses_are_named(grid, row, column):
    upload = uploaded(grid.tso, "brp-losses", "start,end,percent", "2025-06-17 00:00,2025-06-17 01:00,1", row)
    assert faults(upload) == [(3, column)]


def test_a_month_is_billed_once_it_is_over_and_has_every_price_and_loss_percentage(grid):
    brp, last = grid.brp(), SystemQuarter.objects.filter(pk=JUNE.quarters[-1])
    priced(JUNE)
    with pytest.raises(Refused, match="not over"):
        grid.bill(on="2025-06-30")
    for field, why in (("stated_price", "imbalance price"), ("loss_percent", "loss percentage")):
        last.update(**{field: None})
        with pytest.raises(Refused, match=f"{why} of .*23:45"):
            grid.bill()
        last.update(**{field: 0})
    statement = grid.bill(on="2025-07-01")[brp.party]
    assert (statement.amount_cents, statement.due_on) == (0, date(2025, 8, 3))


@pytest.fixture
def october(grid):
    """Each quarter of its long day is 1.234567 MW short, with 0.05 MW of a mismatch, at -33.33 EUR/MWh."""
    month, day = Month(2025, 10), date(2025, 10, 26)
    brp, other = grid.brp(make.party("BRP", name="Schorre Balancing")), grid.brp()
    priced(month, price=Decimal("-33.33"))
    grid.allocate(brp, day, offtake=2.234567)
    send(other, "sell", 1.1, brp, day=day)
    send(brp, "buy", 1, other, day=day)
    return grid.bill(month)[brp.party]


def test_the_csv_has_every_quarter_in_cents_that_add_up_to_the_statement(october):
    assert (october.imbalance_cents, october.mismatch_cents, october.amount_cents) == (-102_900, 4200, -98_700)
    assert october.unstated == 30 * 96
    header, *rows = csv_rows(fetch(october, "csv"))
    assert len(rows) == 2980
    assert dict(zip(header, rows[25 * 96 + 12], strict=True)) == {
        "start": "2025-10-26T02:00:00+01:00",
        "injection_kw": "0.000",
        "offtake_kw": "2234.567",
        "bought_kw": "1000.000",
        "sold_kw": "0.000",
        "losses_kw": "0.000",
        "correction_kw": "0.000",
        "imbalance_kw": "-1234.567",
        "mismatch_kw": "50.000",
        "price": "-33.33",
        "imbalance_eur": "-10.29",
        "mismatch_eur": "0.42",
    }
    assert sum(Decimal(row[-2]) + Decimal(row[-1]) for row in rows) == Decimal("-987.00")
    days = fetch(october, "periods").json()["results"]
    assert [(day["first_day"], day["imbalance_eur"]) for day in days if Decimal(day["imbalance_eur"])] == [
        ("2025-10-26", "-1029.00")
    ]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler's tools are not installed")
def test_the_pdf_has_the_amounts_and_says_what_is_provisional_or_missing(october):
    pdf = fetch(october, "pdf").getvalue()
    text = " ".join(subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=pdf).decode().split())
    for words in ("Credit note for imbalance", "Schorre Balancing", "987.00 EUR", "42.00 EUR", "is provisional"):
        assert words in text
    assert "count as zero" in text


def test_a_month_that_is_sent_again_bills_only_the_difference_to_whom_it_concerns(grid):
    brp, other = grid.brp(), grid.brp()
    priced(JUNE)
    grid.allocate(brp, offtake=3)
    assert amounts(grid.bill(), brp, other) == [3 * MW_DAY, 0]
    with pytest.raises(Refused, match="nothing new"):
        grid.bill()
    grid.allocate(brp, offtake=2)
    assert amounts(grid.bill(), brp) == [-MW_DAY]
    assert list(
        ImbalanceStatement.objects.filter(brp=brp.party).order_by("pk").values_list("provisional", flat=True)
    ) == [
        False,
        True,
    ]


def test_the_quarter_settles_credit_notes_and_the_final_statement_bills_what_is_left(grid):
    november, december = Month(2025, 11), Month(2025, 12)
    brp = grid.brp(first_day=november.first_day)
    priced(november, december)
    grid.allocate(brp, november.last_day, injection=2)
    grid.allocate(brp, december.last_day, offtake=5)
    credit = grid.bill(november)[brp.party]
    assert (credit.amount_cents, credit.provisional) == (-2 * MW_DAY, True)
    with pytest.raises(Refused, match="monthly statements of December"):
        grid.bill(november, "quarter")
    assert amounts(grid.bill(december), brp) == [5 * MW_DAY]

    grid.allocate(brp, november.last_day, injection=3)
    quarter = grid.bill(november, "quarter")[brp.party]

    credit.refresh_from_db()
    assert (quarter.first_day, quarter.amount_cents) == (date(2025, 10, 1), -MW_DAY)
    assert (quarter.provisional, credit.provisional) == (False, False)
    with pytest.raises(Refused, match="wider statement"):
        grid.bill(december)

    grid.allocate(brp, december.last_day, offtake=9)
    final = grid.bill(JUNE, "year")[brp.party]

    assert (final.imbalance_cents, final.earlier_cents, final.amount_cents) == (6 * MW_DAY, 2 * MW_DAY, 4 * MW_DAY)
    months = fetch(final, "periods").json()["results"]
    assert [(row["first_day"], row["imbalance_eur"]) for row in months] == [
        ("2025-11-01", "-7200.00"),
        ("2025-12-01", "21600.00"),
    ]
    assert sum(Decimal(row[-2]) for row in csv_rows(fetch(final, "csv"))[1:]) == 14_400
    assert b"%PDF" in fetch(final, "pdf").getvalue()[:5]


def test_a_pool_is_billed_to_its_head_except_while_the_head_is_late_to_pay(grid):
    member, head, july = grid.brp(), grid.brp(), JUNE + 1
    grid.pool(member, head)
    priced(JUNE, july)
    for day in (TUESDAY, july.first_day):
        grid.allocate(member, day, offtake=5)
        grid.allocate(head, day, injection=2)
    june = grid.bill(on="2025-07-01")
    assert amounts(june, head) == [3 * MW_DAY]
    assert june[head.party].members == [member.party.pk, head.party.pk]
    assert [todo.due for todo in todos(head, TUESDAY)] == [date(2025, 8, 3)]

    assert amounts(grid.bill(july, on="2025-08-03"), head) == [3 * MW_DAY]
    assert amounts(grid.bill(july, on="2025-08-04"), member, head) == [5 * MW_DAY, -5 * MW_DAY]

    paying = {"actor": grid.tso, "statement": june[head.party], "now": at("2025-08-05 12:00")}
    for day in (date(2025, 6, 30), date(2025, 8, 6)):
        with pytest.raises(Refused, match="until today"):
            record_payment(paid_on=day, **paying)
    record_payment(paid_on=date(2025, 8, 5), **paying)
    assert amounts(grid.bill(july, on="2025-08-05"), member, head) == [-5 * MW_DAY, 5 * MW_DAY]
