"""What settlement shows, or warns of, because of an agreement."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse

from foundation.periods import period
from registry.access import COMMAND_LINE
from registry.agreements.guarantees.operations import record_guarantee
from registry.models import Party
from settlement.guarantees import shortfalls
from settlement.models import Activation, Run
from settlement.runs.operations import confirm_run, publish_run
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.market import DSO, FSP, NOW, OTHER_SUPPLIER, Market
from tests.support.portal import client_for, rows

pytestmark = pytest.mark.django_db

START, LATER = "2025-06-17T15:00", "2025-06-18T15:00"
UP, DOWN = make.ean(1), make.ean(2)


@pytest.fixture
def fsp():
    """It owes one supplier for 100 kWh, and another owes it for 50."""
    market = Market()
    market.point()
    market.point(supplier=OTHER_SUPPLIER)
    market.moves(UP, START, 777, 377)
    market.moves(DOWN, LATER, 100, 300)
    market.activate(START, [400], [UP])
    market.activate(LATER, [-200], [DOWN])
    market.settle()
    return Party.objects.get(enterprise_number=FSP)


def test_the_tso_is_warned_when_a_guarantee_falls_a_cent_short_for_a_month_that_is_open(fsp):
    tso, today = make.actor("TSO"), NOW.date()

    def warnings(amount=None, days=0):
        if amount:
            values = {"bank": "B", "reference": "1", "valuation_eur_per_mwh": Decimal(120), "first_day": today}
            record_guarantee(actor=tso, fsp=fsp, amount_eur=Decimal(amount), **values)
        return [todo.title for todo in shortfalls(tso, today + timedelta(days))]

    short = [f"The bank guarantee of {fsp} falls short"]
    assert warnings() == [f"{fsp} has no bank guarantee"]
    assert (warnings("12.00"), warnings("11.99"), warnings(days=400)) == ([], short, short)
    assert not list(shortfalls(make.actor("supplier"), today))
    confirm_run(actor=tso, run=(run := Run.objects.get()), now=NOW)
    publish_run(actor=COMMAND_LINE, run=run, now=NOW)
    assert (warnings(days=30), warnings(days=31)) == (short, [])


def test_once_a_mandate_has_ended_the_fsp_sees_its_volumes_but_no_meter_data(fsp):
    activation = Activation.objects.earliest("start").pk
    urls = [reverse("activation", args=[activation]), reverse("activation-point", args=[activation, UP])]
    own = client_for(make.member("FSP", fsp))
    dso = client_for(make.member("DSO", Party.objects.get(enterprise_number=DSO)))
    assert all("777.000" in own.get(url).text for url in urls)
    make.agreement("mandate", fsp=fsp, ean=UP, period=period(date(2025, 1, 1), date(2025, 6, 30)))
    for url in urls:
        page = own.get(url)
        assert rows(page, "quarters")[0][1:] == ["—", "—", "—", "400.000", "400.000"]
        assert not any(kw in page.text for kw in ("777.0", "377.0"))
        assert "777.000" in dso.get(url).text
    volumes = api_for("FSP", fsp).get(f"/api/v1/activations/{activation}/volumes/").json()["results"]
    [row] = [row for row in volumes if row["delivery_point"] == UP]
    assert (row["baseline_kw"], row["measured_kw"], row["delivered_kw"][0]) == ([], [], "400.000")
