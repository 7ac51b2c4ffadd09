from datetime import date

import pytest

from foundation.calendar import DAY, days_from
from foundation.periods import period
from metering.net_offtake.rule import apply_net_offtake_rule, failing, switch_rule
from onboarding.conditions.candidates import Candidate
from onboarding.conditions.regimes import unmet_regimes
from registry.access import COMMAND_LINE
from registry.models import DeliveryPoint, Notification
from registry.points.models import NetOfftakeBar
from registry.services.exclusions import excluded_on, read_exclusions
from tests.metering.grid import day_row, send
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows

pytestmark = pytest.mark.django_db
YEAR = list(days_from(date(2024, 1, 1), date(2024, 12, 31)))
APRIL = date(2025, 4, 1)


def excluded(day):
    return set(DeliveryPoint.objects.filter(excluded_on(day)).values_list("ean", flat=True))


def test_the_report_is_only_a_report_until_the_rule_is_on_and_never_changes_the_past():
    member, fsp = make.member("DSO"), make.party("FSP")
    heads = [make.head_point(dso=member.party) for _ in range(4)]
    supply = [make.supply(head) for head in heads]
    taker, even, giver, young = (make.service(make.head_meter(head), fsp).delivery_point.ean for head in heads)
    # 90% of 2024 lies between its first 329 and 330 days.
    values = [(taker, 0.001, YEAR), (even, 0, YEAR), (giver, -2, YEAR[:330]), (young, -2, YEAR[:329])]
    send(member.actor, *(day_row(ean, day, kw) for ean, kw, days in values for day in days))

    page = client_for(member).get("/meter-data/net-offtake/", {"year": 2024})
    assert [line[4:] for line in rows(page, "points")] == [
        ["0.001", "Positive"],
        ["0.000", "Not positive"],
        ["-2.000", "Not positive"],
        ["-2.000", "Too little data"],
    ]
    found = api_for("DSO", member.party).get("/api/v1/net-offtake/", {"year": 2024, "verdict": "positive"}).json()
    assert [(one["ean"], one["net_kwh"]) for one in found["results"]] == [(taker, "8.78400")]
    assert (apply_net_offtake_rule(date(2025, 2, 1)), failing({(giver, APRIL)})) == (0, set())

    switch_rule(actor=COMMAND_LINE, on=True, today=date(2025, 1, 31))
    assert not NetOfftakeBar.objects.exists()
    assert [apply_net_offtake_rule(date(2025, 2, day)) for day in (1, 2)] == [2, 0]
    edges = [APRIL - DAY, APRIL, date(2026, 3, 31), date(2026, 4, 1)]
    assert [excluded(day) for day in edges] == [set(), {even, giver}, {even, giver}, set()]
    assert len(read_exclusions(APRIL, APRIL)) == 2
    assert Notification.objects.filter(party=fsp).count() == 1

    starts = [
        Candidate(fsp=fsp, head_point=heads[2], ean=giver, product="DAID", period=period(day), max_up_w=1, max_down_w=1)
        for day in (APRIL - DAY, APRIL)
    ]
    assert [any("net offtake" in one.message for one in unmet) for unmet in unmet_regimes(starts)] == [False, True]

    june = date(2025, 6, 1)
    make.agreement("pass-through", head_point=heads[2], supplier=supply[2].supplier, period=period(june))
    assert [apply_net_offtake_rule(day) for day in (date(2025, 5, 1), date(2025, 5, 2))] == [1, 0]
    assert (excluded(june - DAY), excluded(june)) == ({even, giver}, {even})
    switch_rule(actor=COMMAND_LINE, on=False, today=june)
    assert [excluded(day) for day in (APRIL, june, june + DAY)] == [{even, giver}, {even}, set()]
